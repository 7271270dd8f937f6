"""A CSV file, as each delimiter would cut it."""

import csv
import re
from collections.abc import Iterator, Sequence

from ...archive.decode import decode
from ...messages import Message, Place
from .sheet import Sheet, filled

_DELIMITERS = ";,\t|"  # a single column takes the first, so that its commas stay in its numbers
_NAMED_DELIMITER = re.compile(r'"?sep=(.)"?')


def sheets(data: bytes, name: str) -> Iterator[Sheet]:
    file = decode(data, name, cure="saving it as UTF-8")  # --encoding is for the deck
    named = _NAMED_DELIMITER.fullmatch(file.lines[0]) if file.lines else None
    lines = ["", *file.lines[1:]] if named else file.lines
    for delimiter in named[1] if named else _DELIMITERS:
        sheet = _cut(lines, delimiter, name)
        yield sheet._replace(messages=(*file.notes, *sheet.messages))


def _cut(lines: Sequence[str], delimiter: str, name: str) -> Sheet:
    """A stray quotation mark makes one cell of the rows that follow it."""
    rows: list[tuple[int, list[str | None]]] = []
    faults = []
    start = 1
    try:
        reader = csv.reader([line + "\n" for line in (*lines, "")], delimiter=delimiter, skipinitialspace=True)
        for cells in reader:
            if cells and reader.line_num > len(lines):
                raise csv.Error("the file ends inside a cell")
            if len(cells) > 1 and any(line.count(delimiter) >= len(cells) - 1 for line in _later_lines(cells)):
                text = f"lines {start} to {reader.line_num} are read as one row; is a quotation mark out of place?"
                faults.append(Message("warning", text, Place(name, start)))
            if any(map(str.strip, cells)):
                rows.append((start, [filled(cell) for cell in cells]))
            start = reader.line_num + 1
    except (csv.Error, ValueError) as problem:
        text = f"not valid CSV ({problem}); is a closing quotation mark missing?"
        faults.append(Message("error", text, Place(name, start)))
    return Sheet(rows, delimiter=delimiter, messages=tuple(faults))


def _later_lines(cells: Sequence[str]) -> Iterator[str]:
    return (line for cell in cells for line in cell.split("\n")[1:])
