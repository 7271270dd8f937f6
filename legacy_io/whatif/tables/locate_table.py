"""Which sheet, which delimiter and which row of headings make a file's table."""

import os
from collections.abc import Sequence
from typing import Any

from ... import files, limits
from ...archive.containers import OLD_OFFICE_MARK, is_zip
from ...messages import Log, Place, refuse
from ...program.model import AnyModel
from . import cell_numbers, columns, delimited
from .sheet import SAVE_AGAIN, Sheet

_ROWS_TO_HEADINGS = 50


def file_and_sheet(path: str) -> tuple[str, str]:
    """Part `plans.xlsx#2027` into its file and its sheet, unless a file has that whole name."""
    for at, character in enumerate(path):
        if character == "#" and not os.path.exists(path) and os.path.isfile(path[:at]):
            return path[:at], path[at + 1 :]
    return path, ""


def table_in(path: str, model: AnyModel, log: Log) -> tuple[Sheet, str]:
    """The table from its headings on, and the file's name."""
    path, wanted = file_and_sheet(path)
    data = files.read_bytes(path, limits.DECK_BYTES, "table")
    name = files.display_name(path)
    if data.startswith(OLD_OFFICE_MARK):
        refuse(f"this is an old or an encrypted workbook; {SAVE_AGAIN}", name)
    if is_zip(data):
        from . import workbook

        sheet = _chosen_sheet(workbook.sheets(data, name), wanted, model, name, log)
    elif wanted:
        refuse("only a workbook has sheets", name)
    else:
        sheet = max(delimited.sheets(data, name), key=lambda each: _merit(model, each))
    for message in sheet.messages:
        log.add(message)
    log.stop_if_errors()
    if not sheet.rows:
        refuse("the table is empty", name)
    at, headings = _headings(model, sheet)
    for number, cells in sheet.rows[:at]:
        given = [cell for cell in cells if cell is not None]
        if len(given) > 1 or cell_numbers.is_number(given[0]):
            log.warning("this row stands above the names of the inputs, and is not read", Place(name, number))
    return sheet._replace(rows=[(sheet.rows[at][0], headings), *sheet.rows[at + 1 :]]), name


def _chosen_sheet(sheets: Sequence[Sheet], wanted: str, model: AnyModel, name: str, log: Log) -> Sheet:
    if wanted:
        named = next((sheet for sheet in sheets if sheet.name.casefold() == wanted.casefold()), None)
        return named or refuse(f"there is no sheet {wanted!r}, only {', '.join(repr(s.name) for s in sheets)}", name)
    used = sorted((sheet for sheet in sheets if sheet.rows), key=lambda sheet: sheet.is_hidden)
    chosen, *others = [sheet for sheet in used if _merit(model, sheet)[0]] or used[:1] or [Sheet([])]
    if others:
        unread = ", ".join(f"{sheet.name!r} (hidden)" if sheet.is_hidden else repr(sheet.name) for sheet in others)
        cure = f"choose one with --cases '{name}#{chosen.name}'"
        log.warning(f"the sheet {chosen.name!r} is read, but inputs are also named in {unread}; {cure}", Place(name))
    elif chosen.is_hidden:
        cure = f"--cases '{name}#{chosen.name}' says that it is meant"
        log.warning(f"the sheet that is read, {chosen.name!r}, is hidden; {cure}", Place(name))
    elif len(used) > 1:
        log.note(f"only the sheet {chosen.name!r} names an input, so only it is read", Place(name))
    return chosen


def _merit(model: AnyModel, sheet: Sheet) -> tuple[int, int]:
    """How many inputs its headings name, and how many headings it has."""
    headings = _headings(model, sheet)[1] if sheet.rows else []
    return columns.inputs_named(model, headings), len(headings)


def _headings(model: AnyModel, sheet: Sheet) -> tuple[int, list[Any]]:
    """The first of the rows that name most inputs; or else the widest, whose names will be refused."""
    rows = [_rejoined(cells) for _, cells in sheet.rows[:_ROWS_TO_HEADINGS]]
    named = [columns.inputs_named(model, cells) for cells in rows]
    merits = named if any(named) else [sum(cell is not None for cell in cells) for cells in rows]
    at = merits.index(max(merits))
    return at, rows[at]


def _rejoined(cells: Sequence[Any]) -> list[Any]:
    """A comma cuts RVAL[2,5] in two, unless it was quoted."""
    joined: list[Any] = []
    for cell in cells:
        is_open = bool(joined) and str(joined[-1]).count("[") > str(joined[-1]).count("]")
        if is_open and isinstance(cell, str) and cell.rstrip("])").isdigit():
            joined[-1] += f",{cell}"
        else:
            joined.append(cell)
    return joined
