"""Each input moved down and up by a percentage, one at a time, and ranked by effect."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ..cards.fields import Field, Index
from ..job import settings
from ..job.dataclass_walk import used_values
from ..job.evaluate import evaluate, headline_rows
from ..job.load import Loaded
from ..job.settings import Change
from ..job.variation import Trial, base_of, worker_died
from ..messages import Log, Place, refuse
from ..pool import ordered_map
from ..program.model import Row
from .naming import result_named


def _moved(value: float, share: float) -> float:
    if isinstance(value, int):
        return value + round(value * share)
    return float(f"{value * (1 + share):.12g}")


class _Input(NamedTuple):
    name: str
    field: Field
    values: dict[Index, float]
    part_of: str = ""  # the name that moves it together with the other items


def _together_and_alone(target: settings.Target, values: dict[Index, float]) -> Iterator[_Input]:
    field = target.field
    yield _Input(str(target), field, values)
    items = dict.fromkeys(index[0] for index, value in values.items() if value) if field.item else {}
    if len(items) > 1:
        for item in items:
            own = {index: value for index, value in values.items() if index[0] == item}
            yield _Input(f"{field.name}[{item}]", field, own, str(target))


class Sensitivity:
    """A name moves for all items together, and then for each alone. A default moves like a given value."""

    def __init__(
        self, loaded: Loaded, arithmetic: str, names: Sequence[str], percent: float, result: str | None = None
    ) -> None:
        if not 0 < percent <= 100:
            refuse(f"must be above 0 and at most 100, not {percent:g}", "--sensitivity")
        self.model, self._base = loaded.model, base_of(loaded, arithmetic)
        self._result = result_named(self.model, result, "--result")
        self._shares = (-percent / 100, percent / 100)
        evaluation = evaluate(self.model, loaded.case, arithmetic, Log(loaded.log.messages))
        self._headline = headline_rows(self.model, evaluation.results)
        used = used_values(evaluation.inputs)

        self._inputs: list[_Input] = []
        every = [field.name for field in self.model.fields if self._scales(field) and loaded.case.indexes(field)]
        for name in names or every:
            place = Place(f"--vary {name}")
            if not names and self.model.by_name[name].first_item > max(1, loaded.case.items):
                continue
            target = settings.resolve(self.model, loaded.case, name, place)
            values = {index: used[key] for index in target.indexes if (key := (target.field.name, index)) in used}
            if values and self._scales(target.field):
                self._inputs += _together_and_alone(target, values)
            elif names:
                refuse("this is not a quantity that a percentage can move in this deck", place)
        self.size = 2 * len(self._inputs)
        item = [self.model.headline_per] * bool(self.model.headline_per)
        self.columns = [*item, "rank", "input", "original", "unit", "value", "value_low", "value_high"]
        self.columns += ["result", "base", "low", "high", "swing", "message"]

    def _scales(self, field: Field) -> bool:
        return field.scalable and field.kind is not str and not field.choices and field.name != self.model.deck.count

    def trials(self, jobs: int) -> Iterator[Trial]:
        """Down, then up, for each input."""
        changes: list[list[Change]] = [
            [
                (field.name, index, _moved(value, share), Place(f"--vary {name}"))
                for index, value in values.items()
                if value
            ]
            for name, field, values, _ in self._inputs
            for share in self._shares
        ]
        return ordered_map(self._base.trial, changes, jobs, worker_died)

    def ranked(self, trials: Sequence[Trial]) -> list[Row]:
        rows: list[Row] = []
        for at, headline in enumerate(self._headline):
            found: list[Row] = []
            together: Row = {}
            for moved, down, up in zip(self._inputs, trials[::2], trials[1::2], strict=True):
                row = self._row(at, moved, down, up)
                together = together if moved.part_of else row
                # An alternative has rows of its own already. There, one that moves alone is seldom news.
                repeats = not row["swing"] or (row["low"], row["high"]) == (together["low"], together["high"])
                if not (moved.part_of and moved.field.item == self.model.headline_per and repeats):
                    found.append(row)
            for rank, row in enumerate(sorted(found, key=lambda row: -row["swing"]), 1):
                cells = {**headline, **row, "rank": rank}
                rows.append({column: cells[column] for column in self.columns})
        return rows

    def _row(self, at: int, moved: _Input, down: Trial, up: Trial) -> Row:
        name, field, values, part_of = moved
        own = not part_of and field.item and field.item == self.model.headline_per
        shown = {value for index, value in values.items() if not own or index[0] == at + 1}
        value = shown.pop() if len(shown) == 1 else None
        base = self._headline[at][self._result]
        low, high = (trial.rows[at][self._result] if trial.rows else None for trial in (down, up))
        reached: list[Any] = [result for result in (low, base, high) if result is not None]
        remarks = [f"{way}: {trial.message}" for way, trial in (("down", down), ("up", up)) if trial.message]
        if value is not None and _moved(value, self._shares[1]) == value:
            remarks = [f"this percentage does not move {value:g}"]
        return {
            "input": name,
            "original": field.original,
            "unit": field.unit,
            "value": value,
            "value_low": None if value is None else _moved(value, self._shares[0]),
            "value_high": None if value is None else _moved(value, self._shares[1]),
            "result": self._result,
            "base": base,
            "low": low,
            "high": high,
            "swing": max(reached) - min(reached) if reached else 0.0,
            "message": "; ".join(remarks),
        }
