"""A table of scenarios: a column for each input, and a row for each case."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from math import isclose
from typing import Any, NamedTuple

from ..job import settings
from ..job.load import Loaded
from ..job.settings import Change, NamedInput
from ..messages import DeckError, Log, Message, Place, refuse
from ..program.model import Row
from ..wording import some_of
from .tables.cell_numbers import is_number
from .tables.cells import CellReader
from .tables.columns import Column, Columns
from .tables.locate_table import table_in
from .tables.sheet import Sheet, Uncalculated, column_letters

_TOTAL = re.compile(r"(grand |sub-? ?)?(totals?|sum)\W*", re.IGNORECASE)
_MOST_LISTED = 10


class Scenario(NamedTuple):
    name: str  # its label, or else its row
    cells: Row
    changes: list[Change]


class Scenarios(NamedTuple):
    columns: list[str]
    targets: dict[str, NamedInput]  # by column; the other columns are only passed on
    rows: list[Scenario]
    messages: tuple[Message, ...] = ()


NONE = Scenarios([], {}, [Scenario("", {}, [])])


def from_file(loaded: Loaded, path: str) -> Scenarios:
    log = Log()
    return _Reader(loaded, *table_in(path, loaded.model, log), log).scenarios()


def from_records(loaded: Loaded, records: Iterable[Mapping[str, Any]]) -> Scenarios:
    """A dictionary for each row, or a data frame. None is a blank cell, and so is NaN, which pandas puts for one."""
    listed = records.to_dict("records") if hasattr(records, "to_dict") else list(records)
    headings = list(dict.fromkeys(name for record in listed for name in record))
    cells = [[record.get(name) for name in headings] for record in listed]
    rows = [[None if isinstance(cell, float) and cell != cell else cell for cell in row] for row in cells]
    return _Reader(loaded, Sheet(list(enumerate([headings, *rows]))), "<cases>", Log()).scenarios()


class _Reader:
    """The first row of its sheet holds the headings."""

    def __init__(self, loaded: Loaded, sheet: Sheet, file: str, log: Log) -> None:
        self._model = loaded.model
        self._sheet = sheet
        self._file = file
        self._log = log
        columns = Columns(loaded, sheet, file, log)
        log.stop_if_errors()
        self._inputs = [(column, column.target) for column in columns.inputs if column.target]
        self._passed_on = columns.passed_on
        width = max(len(cells) for _, cells in sheet.rows)
        self._rows = {row: cells + [None] * (width - len(cells)) for row, cells in sheet.rows[1:]}
        if not self._rows:
            refuse("the table has no rows below the names of the inputs", Place(file, sheet.rows[0][0]))
        self._spread_merged()
        self._label = self._label_column()
        self._names = self._column_names([*filter(None, [self._label]), *columns.inputs])
        numeric = [column.at for column, target in self._inputs if target.field.kind is not str]
        numbers = (cells[at] for cells in self._rows.values() for at in numeric)
        self._cells = CellReader(sheet.delimiter if width > 1 else "", numbers, log)

    def _spread_merged(self) -> None:
        """Copy a merged cell to all that it covers. One that starts among the words gives no input a value."""
        rows = list(self._rows)
        inputs = {column.at for column, _ in self._inputs}
        for merged in self._sheet.merged:
            top = self._rows.get(merged.rows[0], ())
            left = merged.columns[0]
            if left < len(top):
                for row in rows[bisect_left(rows, merged.rows.start) : bisect_left(rows, merged.rows.stop)]:
                    for at in [at for at in inputs if at in merged.columns] if left in inputs else [left]:
                        self._rows[row][at] = top[left]

    def _label_column(self) -> Column | None:
        """The first that tells the rows apart in words, or else the first."""

        def names_each_row(column: Column) -> bool:
            cells = [cells[column.at] for cells in self._rows.values()]
            return None not in cells and not any(map(is_number, cells)) and len(set(map(str, cells))) == len(cells)

        leads = self._passed_on and all(self._passed_on[0].at < column.at for column, _ in self._inputs)
        best = None if leads else next(filter(names_each_row, self._passed_on), None)
        return best or next(iter(self._passed_on), None)

    def _column_names(self, leading: Sequence[Column]) -> dict[int, str]:
        """The columns' names in the order of the output, each unlike any other there."""
        taken = {*self._model.headline_units, self._model.headline_per, "status", "message"}
        names: dict[int, str] = {}
        for column in (*leading, *(column for column in self._passed_on if column is not self._label)):
            name = column.heading or "label"
            while name in taken and not column.target:
                name += "_label"
            names[column.at] = name
            taken.add(name)
        return names

    def scenarios(self) -> Scenarios:
        rows = [self._scenario(row, cells) for row, cells in self._rows.items()]
        self._log.stop_if_errors()
        self._warn_of_hidden()
        self._warn_of_other_rows(rows)
        targets = {self._names[column.at]: target for column, target in self._inputs}
        return Scenarios(list(self._names.values()), targets, rows, tuple(self._log.messages))

    def _scenario(self, row: int, cells: list[Any]) -> Scenario:
        shown: Row = dict.fromkeys(self._names.values())
        for column in self._passed_on:
            cell = cells[column.at]
            shown[self._names[column.at]] = cell.formula if isinstance(cell, Uncalculated) else cell
        changes: list[Change] = []
        # Whatever the order of the columns, DISR[2] wins over DISR.
        for column, target in sorted(self._inputs, key=lambda pair: len(pair[1].subscripts)):
            if cells[column.at] is None:
                continue
            place = column.place(self._file, row)
            try:
                given = self._cells.value(cells[column.at], target.field, place, in_percent=column.in_percent)
                made = settings.changes_for(target, given, place)
            except DeckError as problem:
                self._log.error(problem.messages[0].text, place)
                continue
            changes += made
            shown[self._names[column.at]] = made[0][2] if settings.as_list(target.field, given) is None else given
        label = shown[self._names[self._label.at]] if self._label else None
        return Scenario(f"row {row}" if label is None else str(label), shown, changes)

    def _warn_of_hidden(self) -> None:
        rows = [str(row) for row in self._rows if row in self._sheet.hidden_rows]
        columns = [
            f"{column_letters(column.at)} ({column.heading})"
            for column, _ in self._inputs
            if any(column.at in hidden for hidden in self._sheet.hidden_columns)
        ]
        for kind, found in (("row", rows), ("column", columns)):
            if found:
                listed = some_of(found, _MOST_LISTED)
                text = f"a hidden {kind} is read like any other: {listed}; show it to keep it, or delete it"
                self._log.warning(text, Place(self._file))

    def _warn_of_other_rows(self, scenarios: Sequence[Scenario]) -> None:
        """Warn of totals, headings and footnotes.

        A first row that changes nothing is the usual way to show the case.
        """
        for row, scenario in zip(self._rows, scenarios, strict=True):
            words = (str(scenario.cells[self._names[column.at]]) for column in self._passed_on)
            if any(map(_TOTAL.fullmatch, words)) or (scenario is scenarios[-1] and self._ends_in_sums(scenarios)):
                text = "this row looks like a total, and runs as a scenario; if it is a total, delete it"
                self._log.warning(text, Place(self._file, row))
            elif not scenario.changes and scenario is not scenarios[0]:
                text = "this row gives no input, so it runs the case as it stands; if that is meant, put it first"
                self._log.warning(text, Place(self._file, row))

    def _ends_in_sums(self, scenarios: Sequence[Scenario]) -> bool:
        """Whether the last row adds up those above. In one column alone, 5, 10, 15 is no sign of a total."""
        *above, last = scenarios
        sums = [
            len(parts) > 1 and isclose(sum(parts), value)
            for name in (self._names[column.at] for column, _ in self._inputs)
            if isinstance(value := last.cells[name], int | float)
            for parts in [[each.cells[name] for each in above if isinstance(each.cells[name], int | float)]]
        ]
        return len(sums) > 1 and all(sums)
