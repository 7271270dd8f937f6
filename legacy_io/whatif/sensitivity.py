"""Each input moved down and up by a percentage, one at a time, and ranked by effect."""

from collections.abc import Iterator, Sequence
from copy import copy
from typing import Any, NamedTuple

from ..cards.fields import FRACTION, Field, Index
from ..export import number_text
from ..job.dataclass_walk import used_values
from ..job.evaluate import evaluate, headline_rows
from ..job.load import Loaded
from ..job.settings import Change, NamedInput
from ..job.variation import VariedRun, base_case_of, worker_died
from ..messages import Log, Place, refuse
from ..pool import ordered_map
from ..program.model import Row
from .naming import result_named, targets_named, winners

WAYS = ("down", "up")

_Element = tuple[Field, Index]


class Moved(NamedTuple):
    """What moves in one pair of runs."""

    targets: Sequence[NamedInput]
    values: dict[_Element, float]
    is_part: bool = False  # one item of an input that also moves for all items together

    @property
    def name(self) -> str:
        return "+".join(map(str, self.targets))

    @property
    def field(self) -> Field:
        return self.targets[0].field

    @property
    def moves_shared_input_alone(self) -> bool:
        """Whether it moves one item's value of an input that all must share, such as the discount rate."""
        return self.is_part and self.field.common


def _scaled(value: float, share: float) -> float:
    if isinstance(value, int):
        return value + round(value * share)
    return float(f"{value * (1 + share):.12g}")


def _moved(field: Field, value: float, share: float) -> float:
    """The value moved by a share. It stops at the whole of a share, or at an end of its range that is allowed."""
    moved = _scaled(value, share)
    valid = field.valid
    if field.unit == FRACTION and value <= 1 and (not valid or valid.admits(1)):
        moved = min(moved, 1.0)
    if valid and not valid.strict:
        moved = type(value)(min(max(moved, valid.low), valid.high))
    return moved


def together_and_alone(whole: Moved) -> Iterator[Moved]:
    """An input for all its items, and then for each of them."""
    yield whole
    field = whole.field
    targets = whole.targets
    values = whole.values
    items = dict.fromkeys(index[0] for (_, index), value in values.items() if value and field.item and not targets[1:])
    if len(items) > 1:
        for item in items:
            own = {element: value for element, value in values.items() if element[1][0] == item}
            yield Moved([NamedInput(field, (item,), [index for _, index in own])], own, is_part=True)


class Sensitivity:
    """A name moves for all items together, and then for each alone. A default moves like a given value."""

    def __init__(
        self, loaded: Loaded, arithmetic: str, names: Sequence[str], percent: float, result: str | None = None
    ) -> None:
        if not 0 < percent <= 100:
            refuse(f"must be above 0 and at most 100, not {percent:g}", "--sensitivity")
        self.model = loaded.model
        self._base = base_case_of(loaded, arithmetic)
        self.percent = percent
        self.result = result_named(self.model, result, "--result")
        self._shares = (-percent / 100, percent / 100)
        evaluation = evaluate(self.model, loaded.case, arithmetic, Log(loaded.log.messages))
        self.headline = headline_rows(self.model, evaluation.results)
        self.used = used = used_values(evaluation.inputs)
        self.is_named = bool(names)
        self.whole: list[Moved] = []  # each input, for all its items together
        every = [
            field.name
            for field in self.model.fields
            if self._scales(field) and loaded.case.indexes(field) and field.first_item <= max(1, loaded.case.items)
        ]
        for name in names or every:
            targets = targets_named(loaded, name)
            values = {
                (target.field, index): used[key]
                for target in targets
                for index in target.indexes
                if (key := (target.field.name, index)) in used and self._scales(target.field)
            }
            if {field for field, _ in values} == {target.field for target in targets}:
                self.whole.append(Moved(targets, values))
            elif names:
                refuse("this is not a quantity that a percentage can move in this deck", f"--vary {name}")
        # Scripts rely on the rows, so an input that the original lacked has one only if it is given or named.
        listed = (
            moved for moved in self.whole
            if names or not moved.field.added or any(loaded.case.has(field.name, *at) for field, at in moved.values)
        )  # fmt: skip
        self.inputs = [each for moved in listed for each in together_and_alone(moved)]
        item = [self.model.headline_per] if self.model.headline_per else []
        self.columns = [*item, "rank", "input", "original", "unit", "value", "value_low", "value_high"]
        self.columns += ["result", "base", "low", "high", "swing", "message"]
        if self.model.ranked_by:
            self.columns += ["winner_low", "winner_high"]

    @property
    def size(self) -> int:
        return 2 * len(self.inputs)

    def of(self, inputs: list[Moved]) -> "Sensitivity":
        """The same study with other moves."""
        other = copy(self)
        other.inputs = inputs
        return other

    def _scales(self, field: Field) -> bool:
        return field.scalable and field.kind is not str and not field.choices and field.name != self.model.deck.count

    def trials(self, jobs: int) -> Iterator[VariedRun]:
        """Run each input down, and then up. Each item has a place of its own, since each keeps its own value."""
        changes: list[list[Change]] = [
            [
                (field.name, index, _moved(field, value, share), Place(f"--vary {moved.name}", field=str(index[:1])))
                for (field, index), value in moved.values.items()
                if value
            ]
            for moved in self.inputs
            for share in self._shares
        ]
        return ordered_map(self._base.trial, changes, jobs, worker_died)

    def paired(self, trials: Sequence[VariedRun]) -> Iterator[tuple[Moved, tuple[VariedRun, VariedRun]]]:
        return zip(self.inputs, zip(trials[::2], trials[1::2], strict=True), strict=True)

    def ranked(self, trials: Sequence[VariedRun]) -> list[Row]:
        rows: list[Row] = []
        for at, headline in enumerate(self.headline):
            found: list[Row] = []
            together: Row = {}
            for moved, pair in self.paired(trials):
                row = self._row(at, moved, pair)
                together = together if moved.is_part else row
                # An alternative has rows of its own already. There, one that moves alone is seldom news.
                repeats = not row["swing"] or (row["low"], row["high"]) == (together["low"], together["high"])
                if not (moved.is_part and moved.field.item == self.model.headline_per and repeats):
                    found.append(row)
            for rank, row in enumerate(sorted(found, key=lambda row: -row["swing"]), 1):
                cells = {**headline, **row, "rank": rank}
                rows.append({column: cells[column] for column in self.columns})
        return rows

    def _row(self, at: int, moved: Moved, pair: tuple[VariedRun, VariedRun]) -> Row:
        field = moved.field
        own = not moved.is_part and len(moved.targets) == 1 and field.item and field.item == self.model.headline_per
        values = {element: value for element, value in moved.values.items() if not own or element[1][0] == at + 1}
        value = next(iter(values.values())) if len(set(values.values())) == 1 else None
        base = self.headline[at][self.result]
        low, high = (trial.rows[at][self.result] if trial.rows else None for trial in pair)
        reached: list[Any] = [result for result in (low, base, high) if result is not None]
        remarks = [
            f"{way}: {remark}"
            for way, share, trial in zip(WAYS, self._shares, pair, strict=True)
            for remark in (_held(values, share), trial.message)
            if remark
        ]
        if value is not None and _scaled(value, self._shares[1]) == value:
            remarks = [f"this percentage does not move {value:g}"]
        first = ["=".join(map(str, winners(self.model, trial.rows))) or None for trial in pair]
        return {
            "input": moved.name,
            "original": "+".join(filter(None, dict.fromkeys(target.field.original for target in moved.targets))),
            "unit": field.unit if len({target.field.unit for target in moved.targets}) == 1 else "",
            "value": value,
            "value_low": None if value is None else _moved(field, value, self._shares[0]),
            "value_high": None if value is None else _moved(field, value, self._shares[1]),
            "result": self.result,
            "base": base,
            "low": low,
            "high": high,
            "swing": max(reached) - min(reached) if reached else 0.0,
            "message": "; ".join(remarks),
            "winner_low": first[0],
            "winner_high": first[1],
        }

    def stop_of(self, moved: Moved) -> str:
        """Where the input stopped short, if it did."""
        return next(filter(None, (_stop(moved.values, share) for share in self._shares)), "")


def _stop(values: dict[_Element, float], share: float) -> str:
    stops = (
        number_text.given(moved, field)
        for (field, _), value in values.items()
        if (moved := _moved(field, value, share)) != _scaled(value, share)
    )
    return next(stops, "")


def _held(values: dict[_Element, float], share: float) -> str:
    return f"stops at {stop}, the end of its range" if (stop := _stop(values, share)) else ""
