"""A case run over a grid of inputs."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import islice, product
from math import prod
from typing import NamedTuple

from .. import limits
from ..cards import numbers
from ..cards.fields import Index, Value
from ..job import settings
from ..job.load import Loaded
from ..job.variation import Base, Trial, base_of, worker_died
from ..messages import Place, refuse
from ..pool import ordered_map
from ..program.model import Row


class Axis(NamedTuple):
    label: str  # the name as the user wrote it
    target: settings.Target
    values: Sequence[Value]


class Sweep:
    """Checks the whole grid when it is made. Nothing runs until `cases` is iterated."""

    def __init__(self, loaded: Loaded, arithmetic: str, vary: Iterable[tuple[str, str | Iterable[Value]]]) -> None:
        self.model, self._base = loaded.model, base_of(loaded, arithmetic)
        self.axes: list[Axis] = []
        for name, given in vary:
            place = Place(f"--vary {name}")
            target = settings.resolve(self.model, loaded.case, name, place)
            if any(
                axis.target.field is target.field and set(target.indexes) >= set(axis.target.indexes)
                for axis in self.axes
            ):
                refuse("this is varied twice", place)
            room = limits.SWEEP_CASES // self.size
            listed = (
                _parse_values(given, target, room, place) if isinstance(given, str) else list(islice(given, room + 1))
            )
            if len(listed) > room:
                _refuse_size(place)
            if not listed:
                refuse("give values, as NAME=A,B,C or NAME=FROM:TO:COUNT", place)
            self.axes.append(
                Axis(name.strip(), target, [settings.convert(target.field, value, place) for value in listed])
            )
        if not self.axes:
            refuse("name at least one input with --vary, or use --sensitivity", "")
        self._results = [*[self.model.headline_per] * bool(self.model.headline_per), *self.model.headline_units]
        self.columns = [*(axis.label for axis in self.axes), *self._results, "status", "message"]

    @property
    def size(self) -> int:
        return prod(len(axis.values) for axis in self.axes)

    def _grid(self) -> Iterator[tuple[Value, ...]]:
        return product(*(axis.values for axis in self.axes))

    def cases(self, jobs: int) -> Iterator[list[Row]]:
        """The rows of each case in turn. The last input changes fastest."""
        elements = [(axis.target.field.name, axis.target.indexes, Place(f"--vary {axis.label}")) for axis in self.axes]
        trials = ordered_map(partial(_grid_point, self._base, elements), self._grid(), jobs, worker_died)
        for point, (rows, message) in zip(self._grid(), trials, strict=True):
            varied = {axis.label: value for axis, value in zip(self.axes, point, strict=True)}
            status = {"status": "ok" if rows else "failed", "message": message}
            yield [{**varied, **row, **status} for row in rows or [dict.fromkeys(self._results)]]


def _grid_point(base: Base, elements: Sequence[tuple[str, list[Index], Place]], point: Sequence[Value]) -> Trial:
    return base.trial(
        [
            (name, index, value, place)
            for (name, indexes, place), value in zip(elements, point, strict=True)
            for index in indexes
        ]
    )


def _refuse_size(place: Place) -> None:
    refuse(f"the grid would have more than {limits.SWEEP_CASES:,} cases, which is the limit", place)


def _parse_values(text: str, target: settings.Target, room: int, place: Place) -> list[Value]:
    if ":" not in text or target.field.kind is str:
        return [*text.split(",")] if text.strip() else []
    try:
        start, stop, count = (part.strip() for part in text.split(":"))
        wanted = numbers.parse(count[:400], float)
        # Exact, so that .1:.3:3 gives .2 and not .19999999999999998.
        first, last = (Fraction(repr(numbers.parse(end[:400], float))) for end in (start, stop))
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
