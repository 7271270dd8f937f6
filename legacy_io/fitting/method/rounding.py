"""From fitted values to those that a person would have punched, and that print the same."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import floor, log10
from typing import Any, NamedTuple

import numpy as np

from ...cards.case import Key
from .last_digits import with_last_digits
from .least_squares import LeastSquares, values_and_ranges
from .steady import coarse, steady_steps
from .targets import MACHINE_DIGIT, OUTLIER, Array, Targets, size_of
from .trial import Changes, Trial, is_quantity

_MOST_DIGITS = 10
_REACH = 3.0  # standard errors, within which a round value is looked for
# Each of these is a chance that so round a value would lie within reach by accident.
_SURE, _LIKELY = 0.01, 0.3
_LOOSE = (0.1, 0.002, 0)  # from which on an input may be moved for the last digits, in turn
_SPREAD = 0.3  # last places: the standard error of a rounded number
_STEP_BITS = 14  # few, since a step of inputs that the printout hardly tells apart is far from exact
_OPEN = 0.1  # an input is not determined if its standard error is more than this share of its size
_NO_WORSE = 0.1  # in misfit, where each further number that is missed counts 1 or more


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
    """The shorter forms of a value: zero, then the value to one digit, to two, and so on."""
    yield 0.0
    yield from (float(f"{value:.{digits}g}") for digits in range(1, min(digits_of(value), _MOST_DIGITS) + 1))


def digit_price(targets: Targets) -> float:
    """The misfit that a digit costs. On a noisy scan, a long value has probably been fitted to an OCR error."""
    return 1.0 if targets.noisy else 1e-3


def cost(trial: Trial, keys: Iterable[Key], targets: Targets) -> float:
    """The misfit, and a price for each digit of these inputs that is not read from an echo."""
    missed = targets.missed(trial)
    fitted = [key for key in keys if is_quantity(trial.field(key))]
    echoes = (targets.echoing.get(key, ()) for key in fitted)
    read = [max((targets.digits[at] for at in places if not missed[at]), default=0) for places in echoes]
    digits = sum(max(0, digits_of(trial.given(key)) - free) for key, free in zip(fitted, read, strict=True))
    return targets.misfit(trial) + digit_price(targets) * digits


def spread_of(slopes: Array, sizes: Array, blur: Array) -> tuple[Array, Array]:
    """A square root of the inputs' covariance, and each number's share in it.

    The length of each row of the first is that input's standard error. Each number is good to its blur, and an input
    is otherwise known only to within a few times its size.
    """
    scaled = np.vstack([slopes / blur[:, None] * sizes / _SPREAD, np.eye(len(sizes)) / 3])
    shares, singular, axes = np.linalg.svd(scaled, full_matrices=False)
    return sizes[:, None] * axes.T / singular, shares[: len(slopes)]


def _is_open(error: float, size: float) -> bool:
    return error > _OPEN * size


def rounded(trial: Trial, keys: Sequence[Key], solver: LeastSquares, preferred: Preferred) -> Trial:
    quantities = [key for key in keys if is_quantity(trial.field(key))]
    trial, chances = _with_round_values(trial, solver.moving(trial, quantities), solver, preferred)
    if not solver.targets.noisy and not solver.targets.far(trial).any():
        groups = (tuple(key for key in quantities if chances.get(key, 1) >= least) for least in _LOOSE)
        for loose in dict.fromkeys(groups):
            trial = with_last_digits(trial, loose, solver)
            if loose and solver.targets.missed(trial).any():  # many inputs may have to move at once
                centred = solver.centred(trial, loose, exactly=True)
                trial = min(trial, with_last_digits(centred, loose, solver), key=solver.targets.misfit)
    return shortened(trial, keys, solver.targets, preferred)


class _Step(NamedTuple):
    key: Key
    chance: float  # that its round value is an accident
    values: Changes  # that all inputs should take, once this one and those before it are fixed


def _with_round_values(
    trial: Trial, free: list[Key], solver: LeastSquares, preferred: Preferred
) -> tuple[Trial, dict[Key, float]]:
    """Fixes a few inputs at a time, and fits the others again. Gives the chance of each that was fixed, too."""
    targets = solver.targets
    refused = set[Key]()
    chances = dict[Key, float]()
    while free and not trial.work.spent and (steps := _Fixing(trial, free, solver, refused).steps(preferred)):
        while steps:
            fixed = [step.key for step in steps]
            rest = [key for key in free if key not in fixed]
            attempt = solver.solved(trial.changed(steps[-1].values), rest, from_afar=False)
            if targets.far(attempt).sum() > targets.far(trial).sum():
                attempt = solver.solved(attempt, rest)
            if attempt.evaluation and _is_as_good(attempt, trial, targets, len(steps)):
                trial, free = attempt, rest
                chances |= {step.key: step.chance for step in steps}
                break
            refused.update(fixed if len(steps) == 1 else ())
            steps = steps[: len(steps) // 2]
    return trial, chances


def _is_as_good(attempt: Trial, trial: Trial, targets: Targets, rounded_inputs: int) -> bool:
    if targets.noisy:  # many round values outweigh a few last digits, which may be misread
        return bool(targets.missed(attempt).sum() <= targets.missed(trial).sum() + rounded_inputs // 2)
    return targets.excess(attempt) <= targets.excess(trial) + 1


class _Fixing:
    """Each input that is fixed tells the others more exactly, so that one round value leads to the next."""

    def __init__(self, trial: Trial, free: Sequence[Key], solver: LeastSquares, refused: set[Key]) -> None:
        self._keys = free
        self._values, self._low, self._high = values_and_ranges(trial, free)
        self._sizes = np.array([size_of(trial, key) for key in free])
        slopes = solver.slopes(trial, free)
        offsets = solver.targets.offsets(trial)
        blur = solver.targets.blur
        self._start = self._values.copy()
        self._slopes = slopes
        near = abs(offsets) < OUTLIER * blur
        self._factors, _ = spread_of(slopes[near], self._sizes, blur[near])
        # The fit stops once all numbers print right, and the likeliest values lie in the middle of what does.
        pull = slopes.T @ np.where(near, offsets / (_SPREAD * blur) ** 2, 0)
        self._values -= self._factors @ (self._factors.T @ pull)
        self._waiting = [at for at, key in enumerate(free) if key not in refused]
        self._fixed: dict[Key, float] = {}
        self._steps: list[_Step] = []

    def _error(self, at: int) -> float:
        return float(coarse(np.linalg.norm(self._factors[at]), _STEP_BITS))

    def _fix(self, at: int, value: float, chance: float) -> None:
        row = self._factors[at].copy()
        effects = self._factors @ row / (row @ row)
        self._values += effects * (value - self._values[at])
        self._factors -= np.outer(effects, row)
        self._waiting.remove(at)
        self._fixed[self._keys[at]] = value
        moved = self._start + steady_steps(self._values - self._start, self._slopes, _STEP_BITS)
        values = dict(zip(self._keys, moved.clip(self._low, self._high).tolist(), strict=True))
        values |= self._fixed
        self._steps.append(_Step(self._keys[at], chance, values))

    def steps(self, preferred: Preferred) -> list[_Step]:
        """The inputs to fix next, each with the values that all should take once it and those before it are fixed.

        They are those that are evidently round, or else one that is left open, or else those that may well be round.
        """
        wanted = [preferred[key] for key in self._keys]
        for at in list(self._waiting):
            is_near = abs(wanted[at].value - self._values[at]) <= _REACH * self._error(at)
            if is_near and not wanted[at].is_guess and not _is_open(self._error(at), self._sizes[at]):
                self._fix(at, wanted[at].value, chance=0)
        self._fix_round(_SURE)
        left_open = [at for at in self._waiting if _is_open(self._error(at), self._sizes[at])]
        if left_open and not self._steps:
            at = max(left_open, key=lambda at: (not wanted[at].is_guess, self._error(at) / self._sizes[at]))
            self._fix(at, wanted[at].value, chance=1)
        if not self._steps:
            self._fix_round(_LIKELY)
        return self._steps

    def _round(self, at: int) -> tuple[float, int, float]:
        """The chance that the shortest value within reach lies there by accident, the input, and that value."""
        value = float(self._values[at])
        reach = _REACH * self._error(at) + MACHINE_DIGIT * abs(value)
        short = next((short for short in _shorter(value) if abs(short - value) <= reach), value)
        chance = (reach + abs(short - value)) / (last_unit(short) if short else 100 * self._sizes[at])
        return float(coarse(chance, _STEP_BITS)), at, short

    def _fix_round(self, most_chance: float) -> None:
        while self._waiting:
            chance, at, short = min(map(self._round, self._waiting))
            if not chance < most_chance:
                return
            self._fix(at, short, chance)


def shortened(trial: Trial, keys: Sequence[Key], targets: Targets, preferred: Preferred) -> Trial:
    for key in keys:
        preference = preferred[key]
        values = [None, preference.value] if preference.may_be_blank else [preference.value]
        trial = shortest(trial, key, targets, values)
    return trial


def shortest(trial: Trial, key: Key, targets: Targets, preferred: Sequence[Any] = ()) -> Trial:
    """Give an input the first value that does as well, with the others held: a preferred one, or the shortest.

    On a noisy scan, an even shorter one may win though it does a little worse.
    """
    value = trial.given(key)
    tried = []
    if value is None:
        return trial
    for each in dict.fromkeys([*preferred, *(_shorter(value) if is_quantity(trial.field(key)) else ()), value]):
        tried.append(trial if each == value else trial.changed({key: each}))
        if targets.misfit(tried[-1]) <= targets.misfit(trial) + _NO_WORSE:
            break
    if targets.noisy and tried[-1] is trial and is_quantity(trial.field(key)):
        tried += [trial.changed({key: each}) for each in _shorter(value)]
    return min(reversed(tried), key=lambda each: cost(each, [key], targets)) if targets.noisy else tried[-1]
