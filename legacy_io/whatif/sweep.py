"""A case run over a grid of inputs, a table of scenarios, or both."""

import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import islice, product
from math import log, prod
from typing import NamedTuple

from .. import limits, wording
from ..cards import numbers
from ..cards.fields import Field, Value
from ..export import number_text
from ..job import settings
from ..job.load import Loaded
from ..job.settings import Change
from ..job.variation import base_case_of, worker_died
from ..messages import Message, Place, refuse
from ..pool import ordered_map
from ..program.model import Row
from .naming import in_words, targets_named
from .scenarios import NONE, Scenario, Scenarios

_WITH_THOUSANDS = re.compile(r"(?<![0-9.])-?[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]*)?(?![0-9.])")


class Axis(NamedTuple):
    label: str  # the name as the user wrote it
    targets: Sequence[settings.NamedInput]  # which all get the same value
    values: Sequence[Value] = ()

    @property
    def field(self) -> Field:
        return self.targets[0].field

    @property
    def is_quantity(self) -> bool:
        """Whether its values have an order, unlike texts and codes.

        FEP's stack temperature has, though its 0 has a name.
        """
        return not (self.field.kind is str or self.field.choices or (self.field.names and not self.field.scalable))

    def changes(self, value: Value) -> list[Change]:
        place = Place(f"--vary {self.label}")
        return [(target.field.name, index, value, place) for target in self.targets for index in target.indexes]


def axis_named(loaded: Loaded, names: str) -> Axis:
    axis = Axis(names.strip(), targets_named(loaded, names))
    kinds = [(f.kind, f.unit.removesuffix("/year"), f.choices, f.names) for f in (t.field for t in axis.targets)]
    if any(kind != kinds[0] for kind in kinds):
        refuse("inputs that take one value together must have one unit; give each a --vary", f"--vary {names}")
    return axis


class SweptCase(NamedTuple):
    scenario: Scenario
    rows: list[Row]
    warnings: tuple[Message, ...]
    errors: tuple[Message, ...]

    @property
    def failed(self) -> bool:
        return bool(self.rows[0]["status"] == "failed")


class Sweep:
    """Checks the whole grid when it is made. Nothing runs until `cases` is iterated."""

    def __init__(
        self,
        loaded: Loaded,
        arithmetic: str,
        vary: Iterable[tuple[str, str | Iterable[Value]]],
        table: Scenarios | None = None,
    ) -> None:
        self.model = loaded.model
        self._base = base_case_of(loaded, arithmetic)
        self.table = table or NONE
        self.axes: list[Axis] = []
        for name, given in vary:
            self.axes.append(self._axis(loaded, name, given))
        if not self.axes and not table:
            refuse("name at least one input with --vary, or use --cases or --sensitivity", "")
        item = [self.model.headline_per] if self.model.headline_per else []
        self._results = [*item, *self.model.headline_units]
        self.columns = [*self.table.columns, *(axis.label for axis in self.axes), *self._results, "status", "message"]

    def _axis(self, loaded: Loaded, name: str, given: str | Iterable[Value]) -> Axis:
        place = Place(f"--vary {name}")
        axis = axis_named(loaded, name)
        earlier = [*self.table.targets.values(), *(target for other in self.axes for target in other.targets)]
        covered = {change[:2] for change in axis.changes(0)}
        if any(covered >= {(other.field.name, index) for index in other.indexes} for other in earlier):
            refuse("this is varied twice", place)
        room = limits.SWEEP_CASES // self.size
        listed = (
            _parse_values(given, axis.field, room, place) if isinstance(given, str) else list(islice(given, room + 1))
        )
        if len(listed) > room:
            _refuse_size(place)
        if not listed:
            refuse("give values, as NAME=A,B,C or NAME=FROM:TO:COUNT", place)
        values = [settings.convert(axis.field, value, place) for value in listed]
        if isinstance(given, str) and axis.field.kind is not str:
            self._warn_of_thousands(given, loaded.case.given(axis.field.name, *axis.targets[0].indexes[0]), place)
        return axis._replace(values=values)

    def _warn_of_thousands(self, text: str, present: float | None, place: Place) -> None:
        """Warn of `100,200,300` if one number would be nearer to the deck's than three are."""
        for number in _WITH_THOUSANDS.findall(text):
            parts = number.split(",")
            whole = number.replace(",", "")
            if ",0" in number or (
                present
                and abs(log(abs(float(whole) / present))) < min(abs(log(abs(float(part) / present))) for part in parts)
            ):
                readings = f"{number} is the {len(parts)} values {', '.join(f'{float(part):g}' for part in parts)}"
                doubt = (
                    f"a comma separates values, so {readings}; if {whole} is meant, leave out the thousands separators"
                )
                self._base = self._base._replace(messages=(*self._base.messages, Message("warning", doubt, place)))

    @property
    def units(self) -> dict[str, str]:
        """The unit of each column."""
        inputs = {**self.table.targets, **{axis.label: axis.targets[0] for axis in self.axes}}
        units = {name: target.field.unit for name, target in inputs.items()} | dict(self.model.headline_units)
        return {name: units.get(name, "") for name in self.columns}

    @property
    def size(self) -> int:
        return len(self.table.rows) * prod(len(axis.values) for axis in self.axes)

    def case_in_words(self, run: SweptCase) -> str:
        """Which case this is: `unit size 600 and units 4`."""
        parts = [
            f"{in_words(axis.targets)} {number_text.given(run.rows[0][axis.label], axis.field)}" for axis in self.axes
        ]
        return wording.listed([f"“{run.scenario.name}”", *parts] if self.table.columns else parts)

    def _points(self) -> Iterator[tuple[Scenario, list[tuple[Axis, Value]]]]:
        for scenario in self.table.rows:
            for point in product(*(axis.values for axis in self.axes)):
                yield scenario, list(zip(self.axes, point, strict=True))

    def cases(self, jobs: int) -> Iterator[SweptCase]:
        """Run each scenario over the whole grid. The last input changes fastest."""
        changes = (
            [*scenario.changes, *(change for axis, value in point for change in axis.changes(value))]
            for scenario, point in self._points()
        )
        trials = ordered_map(self._base.trial, changes, jobs, worker_died)
        for (scenario, point), trial in zip(self._points(), trials, strict=True):
            varied = {**scenario.cells, **{axis.label: value for axis, value in point}}
            status = {"status": "ok" if trial.rows else "failed", "message": trial.message}
            rows = [{**varied, **row, **status} for row in trial.rows or [dict.fromkeys(self._results)]]
            yield SweptCase(scenario, rows, trial.warnings, trial.errors)


def _refuse_size(place: Place) -> None:
    refuse(f"the grid would have more than {limits.SWEEP_CASES:,} cases, which is the limit", place)


def _parse_values(text: str, field: Field, room: int, place: Place) -> list[Value]:
    if ":" not in text or field.kind is str:
        return [*text.split(",")] if text.strip() else []
    try:
        start, stop, count = (part.strip() for part in text.split(":"))
        wanted = numbers.parse(count[:400], float)
        # Exact, so that .1:.3:3 gives .2 and not .19999999999999998.
        first, last = (Fraction(repr(settings.number(end, field, place))) for end in (start, stop))
    except numbers.BadNumber as problem:
        refuse(str(problem), place)
    except ValueError:
        refuse("a range is FROM:TO:COUNT, as in .1:.2:11", place)
    steps = int(wanted) - 1
    if steps + 1 != wanted or steps < 0 or (not steps and first != last):
        refuse(f"the last part of FROM:TO:COUNT is how many values to take, 2 or more, not {count}", place)
    if steps >= room:
        _refuse_size(place)
    return [float(first + (last - first) * step / (steps or 1)) for step in range(steps + 1)]
