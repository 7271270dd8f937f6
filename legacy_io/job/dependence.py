"""Whether the answer of a recovered case, once it is varied, depends on inputs that its printout did not determine.

Some inputs are open only apart from each other: the printout shows their *joint effect*, as it does for COMPARE's
inputs of combustion. An answer that needs no more than that effect does not depend on their assumed values.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import isclose
from typing import Any

from ..cards.case import Case, Key
from ..cards.fields import FRACTION, Field
from ..messages import Log, Place
from ..program.model import Row
from ..program.page_content import Remark
from .dataclass_walk import used_values
from .undetermined import in_words

_UNMOVED = 1e-9  # of a result's size
_FROM_ZERO = 1000  # in an input's own unit, unless that is a fraction
_SLOPE_STEP = 1e-5  # of an input's size
_NO_SLOPE = 1e-13  # of a result's size: what is left of double precision's own rounding
_IN_PROPORTION = 1e-3
_MOST_MAGNIFIED = 10  # beyond this, the last digit that the printout confirmed is too coarse
_SAME_RESULT = 1e-7


@dataclass
class Answer:
    """A run in double precision."""

    rows: Sequence[Row]  # the headline results
    inputs: Any

    @cached_property
    def used(self) -> dict[Key, Any]:
        """The values that the engine got, defaults included."""
        return used_values(self.inputs)

    @property
    def first_results(self) -> list[Any]:
        """The first headline result of each row."""
        return [next(iter(row.values())) for row in self.rows]


Answering = Callable[[Case], Answer | None]  # None if the case does not run


def warn_of_dependence(case: Case, answer_of: Answering, log: Log) -> None:
    """Warns if the headline results of a varied case would change with an assumed input."""
    answer = answer_of(case)
    if answer is None:
        return
    harmless = set(_known_jointly(case, answer, answer_of))
    by_name = _by_name(key for key in case.undetermined if key not in harmless)
    effects = {}
    for name, keys in by_name.items():
        values = {key: answer.used.get(key, case.value(name, *key[1])) for key in keys}
        for side in (1, -1):  # one way may leave the input's range
            moved = answer_of(_with(case, {key: _other(case.fields[name], values[key], side) for key in keys}))
            if moved:
                effects[name] = _largest_change(answer.rows, moved.rows)
                break
    moving = sorted((name for name in effects if effects[name] > _UNMOVED), key=lambda name: -effects[name])
    if moving:
        names = in_words(case, [key for name in moving for key in by_name[name]])
        fact = f"these results depend on inputs that the printout did not determine: {names}"
        log.warning(Remark(f"{fact}; give them their true values", for_page=fact), Place(case.file))


def _known_jointly(case: Case, answer: Answer, answer_of: Answering) -> Iterator[Key]:
    """The assumed inputs that move this answer in just the proportions in which they move the confirmed one."""
    recovered = case.as_read
    if not recovered or not recovered.confirmed_results:
        return
    confirmed = answer_of(recovered)
    if not confirmed or len(confirmed.rows) != len(answer.rows):
        return
    before = _slopes(recovered, confirmed, answer_of)
    after = _slopes(case, answer, answer_of)
    for row, (result, recorded) in enumerate(zip(confirmed.first_results, recovered.confirmed_results, strict=False)):
        is_unedited = isinstance(result, float) and isclose(result, recorded, rel_tol=_SAME_RESULT)
        if is_unedited and before[row]:
            # An input that has now been given moves nothing, so the others are then out of proportion.
            ratios = [after[row].get(key, 0.0) / slope for key, slope in before[row].items()]
            if isclose(min(ratios), max(ratios), rel_tol=_IN_PROPORTION) and abs(ratios[0]) <= _MOST_MAGNIFIED:
                yield from before[row]


def _slopes(case: Case, answer: Answer, answer_of: Answering) -> dict[int, dict[Key, float]]:
    """For each row, how far its first result moves when each of its assumed inputs moves a little."""
    slopes: dict[int, dict[Key, float]] = defaultdict(dict)
    for name, keys in _by_name(case.undetermined).items():
        field = case.fields[name]
        has_row_each = bool(field.item) and len(answer.rows) == case.items
        if field.size or field.choices or not (has_row_each or len(keys) == len(answer.rows) == 1):
            continue
        values = {key: value for key in keys if isinstance(value := answer.used.get(key), float) and value}
        moved = answer_of(_with(case, {key: value * (1 + _SLOPE_STEP) for key, value in values.items()}))
        if moved is None:
            continue
        for key in values:
            row = key[1][0] - 1 if has_row_each else 0
            old, new = answer.first_results[row], moved.first_results[row]
            if isinstance(old, float) and isinstance(new, float) and not isclose(old, new, rel_tol=_NO_SLOPE):
                slopes[row][key] = new - old
    return slopes


def _by_name(keys: Iterable[Key]) -> dict[str, list[Key]]:
    by_name = defaultdict(list)
    for key in keys:
        by_name[key[0]].append(key)
    return by_name


def _with(case: Case, values: Mapping[Key, Any]) -> Case:
    return case.changed((*key, value, Place("")) for key, value in values.items())


def _other(field: Field, value: Any, side: int) -> Any:
    if field.choices:
        codes = list(field.choices)
        return codes[(codes.index(value) + side) % len(codes)]
    if field.kind is int:
        return value + side
    if not value:
        return side * (0.1 if field.unit.startswith(FRACTION) else float(_FROM_ZERO))
    return value * (1 + side / 10)


def _largest_change(rows: Sequence[Row], others: Sequence[Row]) -> float:
    """The largest change of a result, as a share of the larger value. It is 1 where a result is no number."""
    changes = [0.0]
    for row, other in zip(rows, others, strict=True):
        for name, old in row.items():
            new = other[name]
            if new != old:
                are_numbers = isinstance(old, int | float) and isinstance(new, int | float)
                changes.append(abs(new - old) / max(abs(new), abs(old)) if are_numbers else 1.0)
    return max(changes)
