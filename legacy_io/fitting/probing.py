"""Asking the model: which printed numbers follow which input, and how far."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from itertools import product
from pathlib import Path
from string import digits
from typing import Any, NamedTuple

from rapidfuzz.distance import Indel

from ..cards.case import Case
from ..cards.feed import Feed
from ..cards.fields import FRACTION, Field, Index, Value, in_brackets
from ..cards.free.freeform import replace_columns
from ..diffing import report
from ..diffing.findings import CONFIRMING
from ..diffing.judge.judge import Cell
from ..diffing.tokens import numbers_on
from ..job.dataclass_walk import used_values
from ..job.evaluate import Evaluation, evaluate
from ..job.load import Loaded
from ..messages import DeckError, Log, Place

_STEPS = (0.01, -0.01, 0.3, -0.3)  # shares of the value; the larger are for an input that the smaller do not show
_STEP_FROM_ZERO, _FRACTION_STEP_FROM_ZERO = 100.0, 0.1
_LARGEST_CODE = 99
_MOST_RETYPED = 3  # fields
_MOST_LINES = 3_000_000  # printed in all the trials of one comparison, which bounds their time


class Input(NamedTuple):
    field: Field
    index_: Index
    value: Any  # as the engine got it, after defaults
    place: Place

    @property
    def subscripts(self) -> str:
        return in_brackets(self.index_)

    @property
    def name(self) -> str:
        return self.field.name + self.subscripts

    @property
    def is_code(self) -> bool:
        """Its neighbouring values tell nothing of each other."""
        return bool(self.field.choices) or (self.field.kind is int and abs(self.value) <= _LARGEST_CODE)


Changes = tuple[tuple[Input, Value], ...]
Moved = dict[int, str]  # by a cell's index, the number that a trial prints there; empty if it prints none


class Trials:
    """Runs one deck with some inputs changed."""

    def __init__(self, loaded: Loaded, arithmetic: str, template: Path, evaluation: Evaluation) -> None:
        self.loaded, self._arithmetic, self._template = loaded, arithmetic, template
        self.inputs = list(_inputs(loaded, evaluation))
        self._lines_printed = 0

    @property
    def exhausted(self) -> bool:
        return self._lines_printed > _MOST_LINES

    def _evaluate(self, changes: Changes) -> Evaluation:
        case = self.loaded.case.changed((each.field.name, each.index_, value, Place("")) for each, value in changes)
        return evaluate(self.loaded.model, case, self._arithmetic, Log(), reviewed=False, varied=True)

    def lines(self, changes: Changes) -> list[str] | None:
        """The report, or None if the deck does not run so."""
        if self.exhausted:
            return None
        try:
            lines = report.printed(report.records_of(self.loaded.model, self._template, self._evaluate(changes)))
        except DeckError:
            return None
        self._lines_printed += len(lines)
        return lines

    @cached_property
    def retyped(self) -> list[tuple[Input, Value]]:
        """A slip can make a field mean something else, as when a rate reads as a year's value. Such a field is
        warned of, so each of its digits is retyped, and the deck is read again to see what else it might give."""
        loaded, known = self.loaded, {(each.field.name, each.index_) for each in self.inputs}
        warned = {message.place[:4] for message in loaded.log.messages if message.severity == "warning"}
        found = []
        for typed in [each for each in self.inputs if each.place.card and each.place[:4] in warned][:_MOST_RETYPED]:
            for case in self._read_with_slips(typed.place):
                found += [
                    (Input(case.fields[name], index, typed.value, typed.place), entry.value)
                    for name, entries in case.entries.items()
                    for index, entry in entries.items()
                    if entry.place[:4] == typed.place[:4] and (name, index) not in known and entry.value is not None
                ]
        return found

    def _read_with_slips(self, place: Place) -> Iterator[Case]:
        loaded = self.loaded
        for column, digit in product(range(place.first_column, place.last_column + 1), digits):
            if loaded.cards and place.card_text[column - 1 : column].isdigit():
                cards = [
                    replace_columns(c, column, column, digit) if c.number == place.card else c for c in loaded.cards
                ]
                case, log = Case(loaded.case.fields, loaded.name), Log()
                with suppress(DeckError):
                    loaded.model.deck.read(Feed(cards, log), case)
                    yield case

    def report(self, changes: Changes) -> report.Report:
        return report.of_run(self.loaded.model, self._template, self._evaluate(changes))


def _inputs(loaded: Loaded, evaluation: Evaluation) -> Iterator[Input]:
    case, used = loaded.case, used_values(evaluation.inputs)
    for field in loaded.model.fields:
        if field.name == loaded.model.deck.count or field.is_title:
            continue
        for index in case.indexes(field):
            value = used.get((field.name, index), case.given(field.name, *index))
            # What no card gives and the original has no name for is our own bookkeeping.
            stated = case.entry(field.name, *index) or field.original or not field.punched
            if stated and isinstance(value, float | int | str) and (not field.item or index[0] >= field.first_item):
                yield Input(field, index, value, case.at(field.name, *index))


def as_number(text: str) -> float:
    return float(text.replace("D", "E").replace("E ", "E+"))


def last_place(text: str) -> float:
    mantissa, _, exponent = text.replace("D", "E").partition("E")
    return float(10.0 ** (int(exponent or 0) - len(mantissa.partition(".")[2])))


_numbers = lru_cache(maxsize=4096)(numbers_on)
_NO_FIGURES = str.maketrans("", "", "0123456789.- ")


def _wording(line: str) -> str:
    return line.translate(_NO_FIGURES)


class Bench:
    """A report that has been held against the scan, on which other values can be tried without aligning again."""

    def __init__(
        self, trials: Trials, changes: Changes, lines: Sequence[str], cells: Sequence[Cell], like: "Bench | None" = None
    ) -> None:
        """A bench that is `like` another has its cells in the same places, and takes over its slopes."""
        self.trials, self.changes, self.lines, self.cells, self._like = trials, changes, lines, cells, like

    @cached_property
    def _at(self) -> dict[tuple[int, int], int]:
        """By line and place among that line's numbers."""
        if self._like:
            return self._like._at
        columns = {(cell.finding.line - 1, cell.finding.column - 1): at for at, cell in enumerate(self.cells)}
        return {
            (line, place): columns[line, column]
            for line, text in enumerate(self.lines)
            for place, (column, _) in enumerate(_numbers(text))
            if (line, column) in columns
        }

    def run(self, *changes: tuple[Input, Value]) -> list[str] | None:
        return self.trials.lines(self.changes + changes)

    def moved(self, lines: Sequence[str]) -> Moved:
        """Where lines have come or gone, it tells of those that have stayed."""
        pairs: Iterable[tuple[int, str]] = enumerate(lines)
        if len(lines) != len(self.lines):
            blocks = Indel.opcodes(*([_wording(line) for line in side] for side in (self.lines, lines)))
            equal = (block for block in blocks if block.tag == "equal")
            pairs = (pair for b in equal for pair in enumerate(lines[b.dest_start : b.dest_end], b.src_start))
        moved = {}
        for line, new in pairs:
            if new != self.lines[line]:
                before, after = _numbers(self.lines[line]), _numbers(new)
                for place, (_, text) in enumerate(before):
                    now = after[place][1] if len(after) == len(before) else ""
                    if now != text and (at := self._at.get((line, place))) is not None:
                        moved[at] = now
        return moved

    def confirmed(self, cells: Moved | dict[int, float]) -> list[int]:
        return [at for at in cells if self.cells[at].finding.verdict in CONFIRMING]

    def _slopes_to(self, moved: Moved, step: float) -> dict[int, float]:
        return {
            at: (as_number(new) - as_number(self.cells[at].finding.ours)) / step for at, new in moved.items() if new
        }

    @cached_property
    def slopes(self) -> dict[Input, dict[int, float]]:
        """For each quantity that could be tried, how fast each cell follows it."""
        if self._like:
            return self._like.slopes
        slopes = {}
        for each in self.trials.inputs:
            if each.field.kind is not str and not each.field.choices:
                found = self._probe(each)
                if not self.trials.exhausted:
                    slopes[each] = found
        return slopes

    def _probe(self, each: Input) -> dict[int, float]:
        from_zero = _FRACTION_STEP_FROM_ZERO if each.field.unit.startswith(FRACTION) else _STEP_FROM_ZERO
        found: dict[int, float] = {}
        tried = set()
        for share in _STEPS:
            step = share * each.value or from_zero * share / max(_STEPS)
            step = (round(step) or (1 if share > 0 else -1)) if each.field.kind is int else step
            if abs(step) in tried:
                continue
            lines = self.run((each, each.value + step))
            if lines is None or (each.is_code and len(lines) != len(self.lines)):
                continue
            tried.add(abs(step))
            found = {at: slope for at, slope in self._slopes_to(self.moved(lines), step).items() if slope} | found
            if self.confirmed(found):
                break
        return found
