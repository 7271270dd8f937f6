"""From fitted values to those that a person would have punched, and that print the same."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import floor, log10
from typing import Any, NamedTuple

import numpy as np

from ...cards.case import Key
from .least_squares import LeastSquares
from .targets import MACHINE_DIGIT, OUTLIER, Array, Targets, size_of
from .trial import Changes, Trial, is_quantity

_MOST_DIGITS = 10
# A value is rounded to one within so many standard errors, if one so round would lie there with less than this chance.
_EVIDENCE = ((4.0, 0.01), (2.0, 0.3))
_OPEN = 0.1  # an input is not determined if its standard error is more than this share of its size
_NO_WORSE = 0.1  # in misfit, where each further number that is missed counts 1 or more
_MOST_PASSES = 4
_NUDGES = (0.001, 0.005, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.45, 0.6, 0.9)  # last places past the edge of a rounding


class Preference(NamedTuple):
    """The value that an input should get back, if it does as well as any."""

    value: Any
    is_guess: bool = False  # and so no likelier than its neighbours, unlike an echo or a default
    may_be_blank: bool = False


Preferred = Mapping[Key, Preference]


def digits_of(value: Any) -> int:
    """The significant ones. A blank, a zero and a text have none."""
    if not value or isinstance(value, str):
        return 0
    return len(f"{abs(value):.14e}".partition("e")[0].replace(".", "").rstrip("0"))


def last_unit(value: float) -> float:
    """The worth of the last significant digit: 10 for 250."""
    return float(10.0 ** (floor(log10(abs(value))) + 1 - digits_of(value)))


def _shorter(value: float) -> Iterator[float]:
    """Zero, and then the value to one digit, to two, and so on."""
    yield 0.0
    yield from (float(f"{value:.{digits}g}") for digits in range(1, min(digits_of(value), _MOST_DIGITS) + 1))


def digit_price(targets: Targets) -> float:
    """In misfit. On a noisy scan, a long value that serves one number more has probably been fitted to an OCR error."""
    return 1.0 if targets.noisy else 1e-3


def cost(trial: Trial, keys: Iterable[Key], targets: Targets) -> float:
    """The misfit, and a price for each digit that these inputs take to write."""
    digits = sum(digits_of(trial.given(key)) for key in keys if is_quantity(trial.field(key)))
    return targets.misfit(trial) + digit_price(targets) * digits


def error_factors(slopes: Array, offsets: Array, sizes: Array) -> Array:
    """A square root of the inputs' covariance: the length of each row is that input's standard error.

    Each number is good to half a last place, and an input is otherwise known only to within a few times its size.
    """
    scaled = np.vstack([slopes[abs(offsets) < OUTLIER] * sizes / 0.3, np.eye(len(sizes)) / 3])
    _, singular, axes = np.linalg.svd(scaled, full_matrices=False)
    factors: Array = sizes[:, None] * axes.T / singular
    return factors


def is_open(error: float, size: float) -> bool:
    return error > _OPEN * size


def rounded(trial: Trial, keys: Sequence[Key], solver: LeastSquares, preferred: Preferred) -> Trial:
    quantities = [key for key in keys if is_quantity(trial.field(key))]
    trial, free = _with_round_values(trial, solver.moving(trial, quantities), solver, preferred)
    for loose in (free, quantities):
        trial = _last_digits_mended(trial, loose, solver)
    return shortened(trial, keys, solver.targets, preferred)


def _with_round_values(
    trial: Trial, free: list[Key], solver: LeastSquares, preferred: Preferred
) -> tuple[Trial, list[Key]]:
    """Fixes a few inputs at a time, and fits the others again. Gives those that stayed free, too."""
    targets, refused = solver.targets, set[Key]()
    while free and not trial.work.spent and (steps := _Fixing(trial, free, solver, refused).steps(preferred)):
        while steps:
            fixed = [key for key, _ in steps]
            rest = [key for key in free if key not in fixed]
            attempt = solver.solved(trial.changed(steps[-1][1]), rest, from_afar=False)
            if targets.far(attempt).sum() > targets.far(trial).sum():
                attempt = solver.solved(attempt, rest)
            if attempt.evaluation and _is_as_good(attempt, trial, targets, len(steps)):
                trial, free = attempt, rest
                break
            refused.update(fixed if len(steps) == 1 else ())
            steps = steps[: len(steps) // 2]
    return trial, free


def _is_as_good(attempt: Trial, trial: Trial, targets: Targets, rounded_inputs: int) -> bool:
    if targets.noisy:  # many round values outweigh a few last digits, which may be misread
        return bool(targets.missed(attempt).sum() <= targets.missed(trial).sum() + rounded_inputs // 2)
    return targets.excess(attempt) <= targets.excess(trial) + 1


class _Fixing:
    """Each input that is fixed tells the others more exactly, so that one round value leads to the next."""

    def __init__(self, trial: Trial, free: Sequence[Key], solver: LeastSquares, refused: set[Key]) -> None:
        self._trial, self._keys = trial, free
        self._values = np.array([trial.value(key) for key in free], dtype=float)
        self._sizes = np.array([size_of(trial, key) for key in free])
        self._factors = error_factors(solver.slopes(trial, free), solver.targets.offsets(trial), self._sizes)
        self._waiting = [at for at, key in enumerate(free) if key not in refused]
        self._fixed: dict[Key, float] = {}
        self._steps: list[tuple[Key, Changes]] = []

    def _error(self, at: int) -> float:
        return float(np.linalg.norm(self._factors[at]))

    def _fix(self, at: int, value: float) -> None:
        row = self._factors[at].copy()
        effects = self._factors @ row / (row @ row)
        self._values += effects * (value - self._values[at])
        self._factors -= np.outer(effects, row)
        self._waiting.remove(at)
        self._fixed[self._keys[at]] = value
        self._steps.append((self._keys[at], dict(zip(self._keys, self._values.tolist(), strict=True)) | self._fixed))

    def steps(self, preferred: Preferred) -> list[tuple[Key, Changes]]:
        """The inputs to fix next, each with the values that all should take once it and those before it are fixed.

        They are those that are evidently round, or else one that is left open, or else those that may well be round.
        """
        wanted = [preferred[key] for key in self._keys]
        for at in list(self._waiting):
            is_near = abs(wanted[at].value - self._values[at]) <= _EVIDENCE[0][0] * self._error(at)
            if is_near and not wanted[at].is_guess and not is_open(self._error(at), self._sizes[at]):
                self._fix(at, wanted[at].value)
        self._fix_round(*_EVIDENCE[0])
        left_open = [at for at in self._waiting if is_open(self._error(at), self._sizes[at])]
        if left_open and not self._steps:
            at = max(left_open, key=lambda at: (not wanted[at].is_guess, self._error(at) / self._sizes[at]))
            self._fix(at, wanted[at].value)
        if not self._steps:
            self._fix_round(*_EVIDENCE[1])
        return self._steps

    def _fix_round(self, errors: float, chance: float) -> None:
        for at in sorted(self._waiting, key=lambda at: self._error(at) / self._sizes[at]) * 2:
            value = float(self._values[at])
            reach = errors * self._error(at) + MACHINE_DIGIT * abs(value)
            short = next((short for short in _shorter(value) if abs(short - value) <= reach), value)
            if at in self._waiting and 2 * reach < chance * (last_unit(short) if short else 100 * self._sizes[at]):
                self._fix(at, short)


def _last_digits_mended(trial: Trial, keys: Sequence[Key], solver: LeastSquares) -> Trial:
    """The old arithmetic is not smooth, so what the fit leaves in the last place is mended by trying."""
    targets = solver.targets
    keys = [key for key in keys if is_quantity(trial.field(key))]
    best, seen = trial, {targets.missed(trial).tobytes()}
    for turn in range(0 if targets.noisy else _MOST_PASSES):
        before = trial
        for key in keys:
            missed = targets.missed(trial).sum()
            if not missed or trial.work.spent:
                return best
            others = [trial.changed({key: value}) for value in _nudged(trial, key, solver)]
            others = [other for other in others if other.evaluation and _notices(other) == _notices(trial)]
            # Later, one miss may be traded for another, which a further input can perhaps mend.
            traded = [
                o for o in others if targets.missed(o).sum() <= missed and targets.missed(o).tobytes() not in seen
            ]
            trial = min(traded if turn and traded else [trial, *others], key=targets.misfit)
            best = min(best, trial, key=targets.misfit)
            seen.add(targets.missed(trial).tobytes())
        if turn and trial is before:
            break
    return best


def _notices(trial: Trial) -> list[bool]:
    """The results that are true or false. The least nudge can turn one, and bring a notice into the report."""
    results = trial.evaluation and trial.evaluation.results
    return [value for value in getattr(results, "__dict__", {}).values() if isinstance(value, bool)]


def _nudged(trial: Trial, key: Key, solver: LeastSquares) -> list[float]:
    value, offsets, slopes = trial.value(key), solver.targets.offsets(trial), solver.slopes(trial, [key])[:, 0]
    if not slopes.any():  # an input that cancels out still decides how the machine rounds on the way
        return [float(f"{value * (1 + side * nudge / 5):.3g}") for nudge in _NUDGES for side in (1, -1)]
    # A number that is printed with more digits than the machine held moves in steps of several last places.
    grains = np.maximum(1, 4 * MACHINE_DIGIT * abs(solver.targets.shown) / solver.targets.last_place)
    missed = np.flatnonzero((abs(offsets) > 0.5) & (slopes != 0))
    reach = [at for at in missed if (abs(offsets[at]) - 0.5) * abs(slopes / slopes[at] / grains).max() < OUTLIER]
    aims = [(at, 0.5 - nudge * grain) for at in reach[:2] for grain in {1, grains[at]} for nudge in _NUDGES]
    aims += [(at, 0.5 + nudge * grains[at]) for at in reach[:2] if grains[at] > 1 for nudge in _NUDGES]
    return [float(value + (np.sign(offsets[at]) * aim - offsets[at]) / slopes[at]) for at, aim in aims]


def shortened(trial: Trial, keys: Sequence[Key], targets: Targets, preferred: Preferred) -> Trial:
    for key in keys:
        trial = shortest(trial, key, targets, [*[None] * preferred[key].may_be_blank, preferred[key].value])
    return trial


def shortest(trial: Trial, key: Key, targets: Targets, preferred: Sequence[Any] = ()) -> Trial:
    """With the first value that does as well, all other inputs held: one of the preferred, or the fewest digits.

    On a noisy scan, an even shorter one may win though it does a little worse.
    """
    value, tried = trial.given(key), []
    if value is None:
        return trial
    for each in dict.fromkeys([*preferred, *(_shorter(value) if is_quantity(trial.field(key)) else ()), value]):
        tried.append(trial if each == value else trial.changed({key: each}))
        if targets.misfit(tried[-1]) <= targets.misfit(trial) + _NO_WORSE:
            break
    if targets.noisy and tried[-1] is trial and is_quantity(trial.field(key)):
        tried += [trial.changed({key: each}) for each in _shorter(value)]
    return min(reversed(tried), key=lambda each: cost(each, [key], targets)) if targets.noisy else tried[-1]
