"""The cells of a CSV file or an xlsx workbook."""

import csv
import io
import re
import warnings
from collections.abc import Iterator
from itertools import islice, zip_longest
from typing import Any, NamedTuple

from ... import files, limits
from ...archive.containers import OLD_OFFICE_MARK, is_zip
from ...archive.decode import decode
from ...messages import DeckError, Message, Place, refuse

_DELIMITERS = ";,\t"
_NAMED_DELIMITER = re.compile(r'"?sep=(.)"?')
_SAVE_AGAIN = "save the table as xlsx or CSV"


class Percent(float):
    """A fraction that the workbook shows as a percentage."""


class Unknown(NamedTuple):
    """A formula whose result was not saved."""

    formula: str


class Sheet(NamedTuple):
    rows: list[tuple[int, list[Any]]]  # each that is not empty, with its number; an empty cell is None
    name: str = ""  # in a workbook
    delimiter: str = ""  # in a CSV file
    notes: tuple[Message, ...] = ()


def sheets(path: str) -> list[Sheet]:
    """The sheets of a workbook, or a CSV file as each delimiter would cut it."""
    data, name = files.read_bytes(path, limits.DECK_BYTES, "table"), files.display_name(path)
    if data.startswith(OLD_OFFICE_MARK):
        refuse(f"this is an old or an encrypted workbook; {_SAVE_AGAIN}", name)
    if not is_zip(data):
        return list(_delimited(data, name))
    try:
        return _workbook(data, name)
    except DeckError:
        raise
    except Exception as problem:  # the library passes on whatever its zip and XML readers raise
        refuse(f"this is not an xlsx workbook, or it is damaged ({problem}); {_SAVE_AGAIN}", name)


def _filled(cell: Any) -> Any:
    return (cell.strip() or None) if isinstance(cell, str) else cell


def _delimited(data: bytes, name: str) -> Iterator[Sheet]:
    file = decode(data, name)
    # The option is for the deck.
    notes = tuple(note._replace(text=note.text.replace("--encoding", "saving it as UTF-8")) for note in file.notes)
    named = _NAMED_DELIMITER.fullmatch(file.lines[0]) if file.lines else None
    lines = [line + "\n" for line in (["", *file.lines[1:]] if named else file.lines)]
    for delimiter in named[1] if named else _DELIMITERS:
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
        rows, start = [], 1
        try:
            for cells in reader:
                if any(map(str.strip, cells)):
                    rows.append((start, [_filled(cell) for cell in cells]))
                start = reader.line_num + 1
        except (csv.Error, ValueError) as problem:
            refuse(f"not valid CSV ({problem}); is a closing quotation mark missing?", Place(name, start))
        yield Sheet(rows, delimiter=delimiter, notes=notes)


def _workbook(data: bytes, name: str) -> list[Sheet]:
    import zipfile

    import openpyxl

    if sum(info.file_size for info in zipfile.ZipFile(io.BytesIO(data)).infolist()) > limits.ARCHIVE_BYTES:
        refuse(f"unpacks to more than {limits.ARCHIVE_BYTES // 1_000_000} MB, the limit for a workbook", name)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions that it would not write back
        values, formulas = (
            openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=saved) for saved in (True, False)
        )
        return [
            Sheet(list(_rows(sheet, twin)), sheet.title)
            for sheet, twin in zip(values.worksheets, formulas.worksheets, strict=True)
        ]


def _rows(values: Any, formulas: Any) -> Iterator[tuple[int, list[Any]]]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs write them wrongly, and rows would be lost
    both = islice(zip(values.iter_rows(), formulas.iter_rows(), strict=True), limits.WORKBOOK_ROWS)
    for number, (row, twin) in enumerate(both, 1):
        cells = [_cell(cell, other) for cell, other in zip_longest(row, twin)]
        while cells and cells[-1] is None:
            cells.pop()
        if cells:
            yield number, cells


def _cell(cell: Any, formula: Any) -> Any:
    if cell.value is None and formula.value is not None and cell.data_type != "str":  # which is a result of ""
        return Unknown(str(formula.value))
    if type(cell.value) in (int, float) and "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or ""):
        return Percent(cell.value)
    return _filled(cell.value)
