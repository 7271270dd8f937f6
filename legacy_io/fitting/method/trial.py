"""A case that is run again and again with other values, and the limit on that work."""

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from math import inf
from typing import Any

from ...cards.case import Case, Key
from ...cards.fields import FRACTION, Field, Value, in_brackets
from ...job.dataclass_walk import used_values
from ...job.evaluate import Evaluation, evaluate
from ...messages import DeckError, Log, Place
from ...program.model import AnyModel

Changes = Mapping[Key, Value | None]  # None leaves an input blank

DIAGNOSIS_RUNS, RECOVERY_RUNS = 20_000, 40_000
RECOVERED = "<recovered>"  # the file of a case that was built from a printout

_LARGEST_FRACTION = 1.5
_ITEMS_IN_A_RUN = 10  # a run of a larger case counts as several


class Work:
    """Counts runs and not seconds, so that an answer never depends on the speed of the machine."""

    def __init__(self, runs: float, progress: Callable[[int], None] = lambda runs: None) -> None:
        self._runs = runs
        self._left = runs
        self._progress = progress

    def count(self, runs: float) -> None:
        self._left -= runs
        self._progress(int(self._runs - self._left))

    @property
    def spent(self) -> bool:
        return self._left <= 0


class Trial:
    """A case with what it gives. Nothing is run until it is asked for."""

    def __init__(self, model: AnyModel, case: Case, arithmetic: str, work: Work) -> None:
        self.model = model
        self.case = case
        self.arithmetic = arithmetic
        self.work = work

    def changed(self, changes: Changes) -> "Trial":
        # A value that comes from the case's own file means what it would in TOML; any other, what --set would.
        place = Place(self.case.file if self.case.file == RECOVERED else "")
        case = self.case.changed((name, index, value, place) for (name, index), value in changes.items())
        return Trial(self.model, case, self.arithmetic, self.work)

    def _run(self, arithmetic: str) -> Evaluation | None:
        self.work.count(max(1, self.case.items / _ITEMS_IN_A_RUN))
        try:
            return evaluate(self.model, self.case, arithmetic, Log(), reviewed=False, varied=True)
        except DeckError:
            return None

    @cached_property
    def evaluation(self) -> Evaluation | None:
        """The run of this case, or None if a value is out of its range or the program refuses it."""
        return self._run(self.arithmetic)

    @cached_property
    def in_double(self) -> Evaluation | None:
        """The run in double precision, for slopes, which the old machines' rounding would drown."""
        return self._run("double")

    @cached_property
    def _used(self) -> dict[Key, Any]:
        return used_values(self.evaluation.inputs) if self.evaluation else {}

    def field(self, key: Key) -> Field:
        return self.case.fields[key[0]]

    def given(self, key: Key) -> Any:
        return self.case.given(key[0], *key[1])

    def value(self, key: Key) -> Any:
        """The value as given, or else what the program takes for the blank."""
        given = self.given(key)
        return self._used.get(key, self.field(key).blank) if given is None else given

    def reach(self, key: Key) -> tuple[float, float]:
        """Where a fit may take a quantity. A fraction stays near what a fraction can be, if it is there now."""
        field = self.field(key)
        value = self.value(key)
        low, high = bounds(field)
        if field.unit.startswith(FRACTION) and abs(value) <= _LARGEST_FRACTION:
            low = max(low, 0 if field.unit == FRACTION else -1)
            high = min(high, _LARGEST_FRACTION)
        return min(low, value), max(high, value)

    def item_of(self, key: Key) -> int:
        """The number of the input's item, or 0 for an input of the whole case."""
        return key[1][0] if self.field(key).item else 0

    def inputs(self) -> Iterator[Key]:
        """Every input but the count of the items."""
        for field in self.model.fields:
            for index in self.case.indexes(field):
                if field.added and self.given((field.name, index)) is None:  # no old printout can point to it
                    continue
                if field.name != self.model.deck.count and (not field.item or index[0] >= field.first_item):
                    yield field.name, index


def name_of(key: Key) -> str:
    """An input's name, as --set takes it."""
    return key[0] + in_brackets(key[1])


def is_quantity(field: Field) -> bool:
    """Whether it can take any value in a range, unlike a text, a code or a whole number."""
    return field.kind is float and not field.choices


def is_text(field: Field) -> bool:
    return field.kind is str and not field.choices


def bounds(field: Field) -> tuple[float, float]:
    return (field.valid.low, field.valid.high) if field.valid else (-inf, inf)


def typical(field: Field) -> Any:
    """A value to start from, which the declaration alone gives."""
    if field.default is not None or field.kind is str or field.choices:
        return next(iter(field.choices)) if field.choices and field.default is None else field.blank
    low, high = bounds(field)
    usual = 0.1 if field.unit.startswith(FRACTION) else 1
    return field.kind(
        usual
        if not field.valid or field.valid.admits(usual)
        else (low + high) / 2
        if high - low < inf
        else _inside(low, high)
    )


def _inside(low: float, high: float) -> float:
    return low + max(1, abs(low)) if low > -inf else high - max(1, abs(high))
