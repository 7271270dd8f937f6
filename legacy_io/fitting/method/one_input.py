"""The best value of one input, with all others held. It needs no smooth model, and so also serves codes and steps."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ...cards.case import Key
from ...cards.fields import FRACTION
from .steady import coarse
from .targets import Array, Targets, misfit_of
from .trial import Trial, bounds, is_quantity, is_text, typical

_FACTORS = (-1, 0, 0.001, 0.01, 0.1, 0.5, 2, 10, 100, 1000)
_FROM_ZERO = (0.01, 0.1, 10, 100, 1e3, 1e4, 1e5, 1e6)
_WIDE_STEP = 0.2  # of an input's size, to see a result that moves in steps
_MOST_ROUNDS = 8
_STEP_BITS = 30
_MOST_VOTES = 40
_CLOSELY = 20  # last places, that a number would move if the input were doubled
_OTHER_ITEMS = 3
_WHOLE_REACH = 20  # whole numbers on each side that are all tried


def best_value(trial: Trial, key: Key, targets: Targets) -> Trial:
    """The trial itself, unless another value does better."""
    if is_text(trial.field(key)):
        return trial
    values = _starts(trial, key)
    trial = refine_input(trial, key, targets)
    if not targets.missed(trial).any():
        return trial
    # A start on the same plateau, as beyond a limit of supply, would lead nowhere.
    starts = (trial.changed({key: value}) for value in values)
    others = (start for start in starts if abs(targets.misfit(start) - targets.misfit(trial)) > 0.5)
    start = min(others, key=targets.misfit, default=trial)
    return min(trial, refine_input(start, key, targets), key=targets.misfit) if start.evaluation else trial


def refine_input(best: Trial, key: Key, targets: Targets) -> Trial:
    """Improve one input by Newton's method, from its present value."""
    if best.field(key).choices:
        return best
    for _ in range(_MOST_ROUNDS):
        if not targets.missed(best).any():
            break
        value = best.value(key)
        kind = best.field(key).kind
        values = dict.fromkeys(value + (round(step) if kind is int else step) for step in _steps(best, key, targets))
        low, high = best.reach(key)
        others = (best.changed({key: kind(min(max(value, low), high))}) for value in values)
        better = min([best, *others], key=targets.misfit)
        if better is best:
            break
        best = better
    return best


def is_sensible(trial: Trial, key: Key, value: Any) -> bool:
    """Whether a fitted value may replace the trial's: it draws no warning, and only a rate of growth turns negative."""
    field = trial.field(key)
    old = trial.value(key)
    if field.choices:
        return True
    return not field.doubt(value) and (value >= 0 or old < 0 or value == -old or field.unit.startswith(f"{FRACTION}/"))


class Support(NamedTuple):
    """How many of the numbers that follow an input closely agree, and how many are missed."""

    agreeing: int
    missed: int


def support(trial: Trial, key: Key, targets: Targets) -> Support:
    if trial.field(key).choices:
        return Support(0, 0)
    if is_quantity(trial.field(key)):
        following = abs(targets.slopes(trial, key) * trial.value(key)) > _CLOSELY
    else:
        following = abs(_whole_slopes(trial, key, targets)) > 1
    missed = targets.missed(trial)[following]
    return Support(int((~missed).sum()), int(missed.sum()))


def other_codes(trial: Trial, key: Key, reach: int = _WHOLE_REACH) -> list[Any]:
    """The other choices of a code, or the whole numbers near a whole number."""
    field = trial.field(key)
    value = trial.value(key)
    low, high = bounds(field)
    near = field.choices or [each for each in range(value - reach, value + reach + 1) if low <= each <= high]
    return [each for each in near if each != value]


def _starts(trial: Trial, key: Key) -> list[Any]:
    """Values to try far from the present one: a point or a unit may be wrong, and items often share a value."""
    field = trial.field(key)
    value = trial.value(key)
    starts = [] if is_quantity(field) else other_codes(trial, key)
    if not field.choices:
        starts += [
            typical(field),
            *(field.kind((value or typical(field)) * factor) for factor in (_FACTORS if value else _FROM_ZERO)),
        ]
        items = range(1, min(trial.case.items, _OTHER_ITEMS) + 1) if field.item else ()
        starts += [trial.value((field.name, (item, *key[1][1:]))) for item in items]
        low, high = trial.reach(key)
        starts = [start for start in starts if low <= start <= high]
    return [start for start in dict.fromkeys(starts) if start != trial.given(key)]


def _steps(trial: Trial, key: Key, targets: Targets) -> Iterator[float]:
    """The best steps for an input. Each missed number votes for the step that would mend it."""
    offsets = targets.offsets(trial)
    slopes = slopes_of(trial, key, targets)
    yield from _best_step(offsets, slopes)
    if is_quantity(trial.field(key)) and ((abs(offsets) > 0.5) & (slopes == 0)).any():
        wide = targets.slopes(trial, key, _WIDE_STEP)
        yield from _best_step(offsets, np.where(slopes == 0, wide, 0.0))


def slopes_of(trial: Trial, key: Key, targets: Targets) -> Array:
    """How many last places each number moves for a unit of a quantity, or a step of a whole number."""
    return targets.slopes(trial, key) if is_quantity(trial.field(key)) else _whole_slopes(trial, key, targets)


def _whole_slopes(trial: Trial, key: Key, targets: Targets) -> Array:
    """How many last places each number moves when a whole number is one more."""
    moved = trial.changed({key: trial.value(key) + 1})
    if not moved.evaluation:
        return np.zeros(len(targets.shown))
    is_unmoved = targets.values(moved) == targets.values(trial)
    return np.where(is_unmoved, 0.0, coarse(targets.offsets(moved) - targets.offsets(trial), _STEP_BITS))


def _best_step(offsets: Array, slopes: Array) -> Iterator[float]:
    offsets, slopes = offsets[slopes != 0], slopes[slopes != 0]
    voters = np.flatnonzero(abs(offsets) > 0.5)
    if len(voters):
        steps = (-offsets / slopes)[voters[:: 1 + len(voters) // _MOST_VOTES]]
        misfits = misfit_of(offsets + steps[:, None] * slopes)
        if misfits.min() < misfit_of(offsets):
            step = float(coarse(steps[misfits.argmin()], _STEP_BITS))
            yield from (step, step / 2)
