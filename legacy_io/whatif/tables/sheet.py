"""The cells of a table, whichever kind of file held them."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from ...messages import Message

SAVE_AGAIN = "save the table as xlsx or CSV"
RECALCULATE = "open the workbook in a spreadsheet, recalculate it and save it"


class Percent(float):
    """A fraction that the workbook shows as a percentage."""


class PercentSign(float):
    """A number after which the workbook's format only prints a sign: 8 is shown as 8%."""


class Uncalculated(NamedTuple):
    """A formula whose result is not in the workbook."""

    formula: str


class Merged(NamedTuple):
    rows: range  # by their numbers
    columns: range  # from 0


class Sheet(NamedTuple):
    rows: list[tuple[int, list[Any]]]  # each that is not empty, with its number; an empty cell is None
    name: str = ""  # in a workbook
    delimiter: str = ""  # in a CSV file
    messages: tuple[Message, ...] = ()  # which count only if this sheet is the one that is read
    is_hidden: bool = False
    hidden_rows: Collection[int] = ()
    hidden_columns: Sequence[range] = ()
    merged: Sequence[Merged] = ()


def filled(cell: Any) -> Any:
    return (cell.strip() or None) if isinstance(cell, str) else cell


def column_letters(at: int) -> str:
    return (column_letters(at // 26 - 1) if at >= 26 else "") + chr(ord("A") + at % 26)
