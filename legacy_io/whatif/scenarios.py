"""A table of scenarios: a column for each input, and a row for each case."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date, time
from decimal import Decimal
from itertools import zip_longest
from typing import Any, NamedTuple

from rapidfuzz.distance import OSA

from .. import files
from ..cards.fields import Field
from ..job import settings
from ..job.load import Loaded
from ..job.settings import Change, Target
from ..messages import DeckError, Log, Message, Place, plural, refuse, suggestion
from ..program.model import AnyModel, Row
from .tables import cell_numbers
from .tables.sheet import Percent, Sheet, Unknown, sheets

_ROWS_TO_HEADER = 50


class Scenario(NamedTuple):
    name: str  # its label, or else its row
    cells: Row
    changes: list[Change]


class Scenarios(NamedTuple):
    columns: list[str]
    targets: list[Target]
    rows: list[Scenario]
    messages: tuple[Message, ...] = ()


NONE = Scenarios([], [], [Scenario("", {}, [])])


def from_file(loaded: Loaded, path: str) -> Scenarios:
    name, found = files.display_name(path), sheets(path)
    headers = [(sheet, *_header(loaded.model, sheet)) for sheet in found if sheet.rows]
    if not headers:
        refuse("the table is empty", name)
    if found[0].delimiter:
        sheet, at, header = max(headers, key=lambda each: (_inputs_in(loaded.model, each[2]), len(each[2])))
    else:
        sheet, at, header = max(headers, key=lambda each: bool(_inputs_in(loaded.model, each[2])))
    log = Log(sheet.notes)
    if len(headers) > 1 and sheet.name:
        log.note(f"only the sheet {sheet.name!r} is read", Place(name))
    for number, cells in sheet.rows[:at]:
        if sum(cell is not None for cell in cells) > 1:
            log.warning("this row stands above the names of the inputs, and is not read", Place(name, number))
    rows = [(sheet.rows[at][0], header), *sheet.rows[at + 1 :]]
    return _Reader(loaded, sheet._replace(rows=rows), name, log).scenarios()


def from_records(loaded: Loaded, records: Iterable[Mapping[str, Any]]) -> Scenarios:
    """A dictionary for each row, or a data frame. None is a blank cell, and so is NaN, which pandas puts for one."""
    listed = records.to_dict("records") if hasattr(records, "to_dict") else list(records)
    header = list(dict.fromkeys(name for record in listed for name in record))
    cells = [[record.get(name) for name in header] for record in listed]
    rows = [[None if isinstance(cell, float) and cell != cell else cell for cell in row] for row in cells]
    return _Reader(loaded, Sheet(list(enumerate([header, *rows]))), "<cases>", Log()).scenarios()


def _inputs_in(model: AnyModel, cells: Sequence[Any]) -> int:
    return sum(isinstance(cell, str) and settings.field_named(model, cell) is not None for cell in cells)


def _header(model: AnyModel, sheet: Sheet) -> tuple[int, list[Any]]:
    """The first row that names an input; or else the widest, whose names will be refused."""
    rows = [_rejoined(cells) for _, cells in sheet.rows[:_ROWS_TO_HEADER]]
    widest = max(range(len(rows)), key=lambda at: sum(cell is not None for cell in rows[at]))
    at = next((at for at, cells in enumerate(rows) if _inputs_in(model, cells)), widest)
    return at, rows[at]


def _rejoined(cells: Sequence[Any]) -> list[Any]:
    """A comma cuts RVAL[2,5] in two, unless it was quoted."""
    joined: list[Any] = []
    for cell in cells:
        if (
            joined
            and isinstance(cell, str)
            and cell.rstrip("])").isdigit()
            and str(joined[-1]).count("[") > str(joined[-1]).count("]")
        ):
            joined[-1] += f",{cell}"
        else:
            joined.append(cell)
    return joined


def _column_name(at: int) -> str:
    return (_column_name(at // 26 - 1) if at >= 26 else "") + chr(ord("A") + at % 26)


class _Reader:
    """The first row of its sheet is the header."""

    def __init__(self, loaded: Loaded, sheet: Sheet, file: str, log: Log) -> None:
        self.model, self.case, self.sheet, self.file, self.log = loaded.model, loaded.case, sheet, file, log
        (self.header_row, self.header), *self.rows = sheet.rows
        self.label: int | None = None
        self.targets: dict[int, Target] = {}
        self._read_header()
        self.marks = cell_numbers.decimal_marks(
            cell
            for at, target in self.targets.items()
            if target.field.kind is not str
            for cell in self._column(at)
            if isinstance(cell, str)
        )

    def _column(self, at: int) -> Iterator[Any]:
        return (cells[at] for _, cells in self.rows if at < len(cells) and cells[at] is not None)

    def _place(self, row: int, at: int) -> Place:
        heading = self.header[at] if at < len(self.header) and row != self.header_row else None
        return Place(self.file, row, field=f"column {_column_name(at)}" + (f" ({heading})" if heading else ""))

    def _read_header(self) -> None:
        known = list(settings.spellings(self.model))
        width = max(len(cells) for _, cells in self.sheet.rows)
        for at, heading in zip_longest(range(width), self.header):
            name, place = "" if heading is None else str(heading), self._place(self.header_row, at)
            if not name and next(self._column(at), None) is None:
                continue
            if settings.field_named(self.model, name):
                self._add_target(at, name, place)
            elif self.label is None and not self.targets and _inputs_in(self.model, self.header):
                self.label = at
                if _is_misspelt(name, known) and all(cell_numbers.shown(str(cell)) for cell in self._column(at)):
                    self.log.warning(f"{name} is no input, so it is taken as a label{suggestion(name, known)}", place)
            elif name:
                self.log.error(settings.no_such_input(self.model, name), place)
            else:
                row = next(row for row, cells in self.rows if at < len(cells) and cells[at] is not None)
                cause = "; is there a comma in a number that is not quoted?" * (self.sheet.delimiter == ",")
                self.log.error(f"this cell has no heading{cause}", self._place(row, at))
        self.log.stop_if_errors()
        if not self.rows:
            refuse("the table has no rows below the names of the inputs", Place(self.file, self.header_row))

    def _add_target(self, at: int, name: str, place: Place) -> None:
        try:
            target = settings.resolve(self.model, self.case, name, place)
        except DeckError as problem:
            self.log.error(f"{name}: {problem.messages[0].text}", place)
            return
        if any(str(target) == str(other) for other in self.targets.values()):
            self.log.error(f"{name} has two columns", place)
        self.targets[at] = target

    def scenarios(self) -> Scenarios:
        columns = {at: str(self.header[at]) for at in self.targets}
        if self.label is not None:
            name = str(self.header[self.label] or "label") if self.label < len(self.header) else "label"
            taken = {*self.model.headline_units, self.model.headline_per, "status", "message"}
            columns = {self.label: f"{name}_label" if name in taken else name, **columns}
        rows = [self._scenario(row, cells + [None] * len(self.header), columns) for row, cells in self.rows]
        self.log.stop_if_errors()
        return Scenarios(list(columns.values()), list(self.targets.values()), rows, tuple(self.log.messages))

    def _scenario(self, row: int, cells: list[Any], columns: Mapping[int, str]) -> Scenario:
        shown: Row = dict.fromkeys(columns.values())
        name = f"row {row}"
        if self.label is not None and (label := cells[self.label]) is not None:
            shown[columns[self.label]] = label.formula if isinstance(label, Unknown) else label
            name = str(shown[columns[self.label]])
        changes: list[Change] = []
        # Whatever the order of the columns, DISR[2] wins over DISR.
        for at, target in sorted(self.targets.items(), key=lambda column: len(column[1].subscripts)):
            if cells[at] is None:
                continue
            place = self._place(row, at)
            try:
                given = self._value(cells[at], target.field, place)
                made = settings.changes_for(target, given, place)
            except DeckError as problem:
                self.log.error(problem.messages[0].text, place)
                continue
            changes += made
            shown[columns[at]] = made[0][2] if settings.as_list(target.field, given) is None else given
        return Scenario(name, shown, changes)

    def _value(self, cell: Any, field: Field, place: Place) -> object:
        if isinstance(cell, Unknown):
            refuse(
                f"the result of {cell.formula} was not saved; open the workbook in a spreadsheet, and save it", place
            )
        if field.kind is str:
            return f"{cell:%Y-%m-%d}" if isinstance(cell, date) else str(cell)
        if isinstance(cell, date | time):
            refuse(
                "the spreadsheet has made a date or a time of this number; type it again in a number's format", place
            )
        if isinstance(cell, Percent):
            return _share(Decimal(repr(float(cell))) * 100, field)
        if not isinstance(cell, str) or not (number := cell_numbers.shown(cell)):
            return cell
        usual = "," if self.sheet.delimiter == ";" else "."
        mark = next(iter(self.marks)) if len(self.marks) == 1 else usual
        value = number.readings.get(mark, next(iter(number.readings.values())))
        if number.is_ambiguous and len(self.marks) != 1 and (self.marks or "," in cell or mark == ","):
            (other,) = set(number.readings.values()) - {value}
            unsure = f"the other cells show {plural(len(self.marks), 'decimal mark')}"
            self.log.warning(f"{cell} is read as {value}, not {other}; {unsure}", place)
        return _share(value, field) if number.percent else float(value)


def _share(percent: Decimal, field: Field) -> float:
    return float(percent if field.unit.startswith("percent") else percent / 100)


def _is_misspelt(name: str, known: Iterable[str]) -> bool:
    stem = name.partition("[")[0].lower()
    return any(OSA.distance(stem, spelling.lower()) <= 1 + len(stem) // 8 for spelling in known)
