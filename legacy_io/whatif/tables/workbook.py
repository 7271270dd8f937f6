"""The sheets of an xlsx workbook."""

import io
import re
import warnings
from collections.abc import Iterator, Mapping
from itertools import islice, zip_longest
from typing import IO, Any
from xml.parsers import expat

from openpyxl import load_workbook
from openpyxl.reader.excel import ExcelReader
from openpyxl.utils import range_boundaries

from ... import limits
from ...archive.zips import Zip
from ...messages import DeckError, Message, Place, refuse
from .sheet import RECALCULATE, SAVE_AGAIN, Merged, Percent, PercentSign, Sheet, Uncalculated, filled

_TRUE, _FALSE = ("1", "true"), ("0", "false")
_LITERAL = re.compile(r'"[^"]*"|\\.')  # in a number format
_SPACING = re.compile(r"\[[^\]]*\]|[_*].")


def sheets(data: bytes, name: str) -> list[Sheet]:
    try:
        Zip(data, name).check()
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions that openpyxl would not write back
            return list(_sheets(data, name))
    except DeckError:
        raise
    except Exception as problem:  # the library passes on whatever its zip and XML readers raise
        refuse(f"this is not an xlsx workbook, or it is damaged ({problem}); {SAVE_AGAIN}", name)


def _sheets(data: bytes, name: str) -> Iterator[Sheet]:
    reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=True)
    reader.read()
    formulas = load_workbook(io.BytesIO(data), read_only=True)
    parts = {sheet.name: relation.target for sheet, relation in reader.parser.find_sheets()}
    # A program that writes formulas without working them out asks the next spreadsheet to do so.
    uncalculated = any(
        settings.get("fullCalcOnLoad") in _TRUE or settings.get("calcOnSave") in _FALSE
        for settings in _elements(reader.archive.open(reader.parser.workbook_part_name), "calcPr")["calcPr"]
    )
    for values in reader.wb.worksheets:
        cells = _Cells(uncalculated)
        rows = list(cells.rows(values, formulas[values.title]))
        stale = f"the workbook says that its formulas' results may be out of date; {RECALCULATE}"
        messages = (Message("warning", stale, Place(name)),) if cells.has_doubtful_result else ()
        sheet = Sheet(rows, values.title, messages=messages, is_hidden=values.sheet_state != "visible")
        yield _with_layout(sheet, reader.archive.open(parts[values.title]))


def _elements(part: IO[bytes], *tags: str) -> dict[str, list[dict[str, str]]]:
    """The attributes of each such element. Reading only, openpyxl drops these or puts defaults in their place."""
    found: dict[str, list[dict[str, str]]] = {tag: [] for tag in tags}

    def note(tag: str, attributes: dict[str, str]) -> None:
        if (local := tag.rpartition(":")[2]) in found:
            found[local].append(attributes)

    parser = expat.ParserCreate()
    parser.StartElementHandler = note
    with part:
        parser.ParseFile(part)
    return found


def _with_layout(sheet: Sheet, part: IO[bytes]) -> Sheet:
    found = _elements(part, "row", "col", "mergeCell")
    rows = set()
    number = 0
    for row in found["row"]:
        number = int(float(row.get("r", number + 1)))
        if _is_hidden(row, "ht"):
            rows.add(number)
    columns = [range(int(each["min"]) - 1, int(each["max"])) for each in found["col"] if _is_hidden(each, "width")]
    merged = [
        Merged(range(top or 1, (bottom or limits.WORKBOOK_ROWS) + 1), range((left or 1) - 1, right or 16_384))
        for left, top, right, bottom in (range_boundaries(each["ref"]) for each in found["mergeCell"])
    ]
    return sheet._replace(hidden_rows=rows, hidden_columns=columns, merged=merged)


def _is_hidden(attributes: Mapping[str, str], size: str) -> bool:
    return attributes.get("hidden") in _TRUE or float(attributes.get(size, 1)) == 0


class _Cells:
    def __init__(self, uncalculated: bool) -> None:
        self._uncalculated = uncalculated
        self.has_doubtful_result = False

    def rows(self, values: Any, formulas: Any) -> Iterator[tuple[int, list[Any]]]:
        for sheet in (values, formulas):
            sheet.reset_dimensions()  # some programs write them wrongly, and rows would be lost
        both = islice(zip(values.iter_rows(), formulas.iter_rows(), strict=True), limits.WORKBOOK_ROWS)
        for number, (row, twin) in enumerate(both, 1):
            cells = [self._cell(cell, other) for cell, other in zip_longest(row, twin)]
            while cells and cells[-1] is None:
                cells.pop()
            if cells:
                yield number, cells

    def _cell(self, cell: Any, twin: Any) -> Any:
        if twin.data_type == "f":
            is_empty_text = cell.value is None and cell.data_type == "str"
            if not cell.value if self._uncalculated else cell.value is None and not is_empty_text:
                return Uncalculated(getattr(twin.value, "text", twin.value if isinstance(twin.value, str) else "="))
            self.has_doubtful_result |= self._uncalculated
        if type(cell.value) in (int, float) and "%" in (shown := _SPACING.sub("", cell.number_format or "")):
            return (Percent if "%" in _LITERAL.sub("", shown) else PercentSign)(cell.value)
        return filled(cell.value)
