"""What each column of a table is: an input, or words to pass on."""

import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from rapidfuzz.distance import OSA

from ...cards.fields import Field
from ...job import settings
from ...job.load import Loaded
from ...messages import DeckError, Log, Place
from ...program.model import AnyModel
from ...wording import suggestion, with_aside
from .cell_numbers import is_number
from .sheet import Sheet, Uncalculated, column_letters

_WITH_UNIT = re.compile(r"(.*?)[\s,]*(?:[(\[]([^()\[\]]*[^()\[\]0-9,\s][^()\[\]]*)[)\]]|(%))", re.DOTALL)
_PERCENT = re.compile(r"(in)?(%|percent|pct\.?)((/|per|a)(year|yr)|p\.?a\.?)?")


class Column(NamedTuple):
    at: int
    heading: str
    target: settings.NamedInput | None = None  # None if its cells are only passed on
    in_percent: bool = False  # by its heading

    def place(self, file: str, row: int) -> Place:
        return Place(file, row, field=with_aside(f"column {column_letters(self.at)}", self.heading))


def inputs_named(model: AnyModel, cells: Sequence[Any]) -> int:
    return sum(isinstance(cell, str) and _field_of(model, cell) is not None for cell in cells)


def _name_and_unit(heading: str) -> tuple[str, str]:
    """Part a heading such as `Discount rate (%)` into its name and its unit. A subscript is no unit."""
    found = _WITH_UNIT.fullmatch(heading[:200])
    return (found[1], "".join((found[2] or found[3]).split()).lower()) if found else (heading, "")


def _field_of(model: AnyModel, heading: str) -> Field | None:
    """A column headed `title`, or FEP's `name`, is a label: no one gives every alternative or fuel the same."""
    name = _name_and_unit(heading)[0]
    field = settings.field_named(model, name)
    return None if field and field.item and field.kind is str and name.lower() in ("name", "title") else field


class Columns:
    """The first row of the sheet holds the headings."""

    def __init__(self, loaded: Loaded, sheet: Sheet, file: str, log: Log) -> None:
        self._model = loaded.model
        self._case = loaded.case
        self._file = file
        self._log = log
        self._delimiter = sheet.delimiter
        (self._heading_row, headings), *rows = sheet.rows
        self._names_an_input = bool(inputs_named(self._model, headings))
        self.inputs: list[Column] = []
        self.passed_on: list[Column] = []
        for at in range(max(len(cells) for _, cells in sheet.rows)):
            heading = headings[at] if at < len(headings) else None
            cells = {row: cells[at] for row, cells in rows if at < len(cells) and cells[at] is not None}
            if isinstance(heading, Uncalculated):
                log.error("this heading is a formula that has no saved result", self._heading_place(at))
            elif heading is not None or cells:
                self._add(Column(at, "" if heading is None else " ".join(str(heading).split())), cells)

    def _heading_place(self, at: int) -> Place:
        return Column(at, "").place(self._file, self._heading_row)

    def _add(self, column: Column, cells: dict[int, Any]) -> None:
        numbers = [row for row, cell in cells.items() if is_number(cell) or isinstance(cell, Uncalculated)]
        counts_rows = [str(cell) for cell in cells.values()] == [str(count) for count in range(1, len(cells) + 1)]
        is_words = 2 * len(numbers) < len(cells) or not cells
        is_first = not self.inputs and not self.passed_on
        if field := _field_of(self._model, column.heading):
            self._add_input(column, field)
        elif not column.heading and not is_first and (self._delimiter or not is_words):
            cause = "; is there a comma in a number that is not quoted?" if self._delimiter == "," else ""
            self._log.error(f"this cell has no heading{cause}", column.place(self._file, next(iter(cells))))
        elif self._names_an_input and (is_first or is_words or (counts_rows and len(cells) > 1)):
            self.passed_on.append(column)
            # An input under a name that we do not know must not be lost in silence.
            stray = numbers if not counts_rows and not (is_first and is_words) else []
            self._doubt_words(column, cells.values(), stray)
        else:
            cause = "a column of numbers must be an input, but " if self._names_an_input else ""
            self._log.error(cause + settings.no_such_input(self._model, column.heading), self._heading_place(column.at))

    def _doubt_words(self, column: Column, cells: Iterable[Any], numbers: Sequence[int]) -> None:
        known, words = list(settings.spellings(self._model)), list(cells)
        coded = next((field.name for field in self._model.fields if words and _are_codes(field, words)), "")
        misspelt = [name for name in known if _is_misspelt(column.heading, name)]
        if not any(map(is_number, words)):  # only an input that takes words can be meant
            misspelt = [name for name in misspelt if _takes_words(settings.spellings(self._model)[name])]
        if numbers or coded or misspelt:
            meant = f"; did you mean {coded}?" if coded else suggestion(column.heading, misspelt or known)
            text = f"{column.heading or 'this'} is no input, so it is taken as a label{meant}"
            self._log.warning(text, column.place(self._file, numbers[0] if numbers else self._heading_row))

    def _add_input(self, column: Column, field: Field) -> None:
        place = self._heading_place(column.at)
        (name, unit) = _name_and_unit(column.heading)
        try:
            target = settings.resolve(self._model, self._case, name, place)
        except DeckError as problem:
            self._log.error(f"{name}: {problem.messages[0].text}", place)
            return
        own_unit = "".join(field.unit.split()).lower()
        in_percent = bool(_PERCENT.fullmatch(unit))
        if not in_percent and unit not in ("", own_unit, own_unit.partition("/")[0]):
            text = f"{column.heading}: {field.name} is read in {field.unit or 'plain numbers'}, and is not converted"
            self._log.error(f"{text}; if the cells are so, take the unit out of the heading", place)
        if any(str(target) == str(other.target) for other in self.inputs):
            self._log.error(f"{name} has two columns", place)
        self.inputs.append(column._replace(target=target, in_percent=in_percent))


def _takes_words(field: Field) -> bool:
    return bool(field.choices or field.names)


def _are_codes(field: Field, cells: Sequence[Any]) -> bool:
    names = {settings.folded(name) for name in (field.choices or field.names or {}).values()}
    return all(settings.folded(str(cell)) in names for cell in cells)


def _is_misspelt(heading: str, name: str) -> bool:
    stem = settings.folded(heading.partition("[")[0])
    return len(stem) > 2 and OSA.distance(stem, settings.folded(name)) <= 1 + len(stem) // 8
