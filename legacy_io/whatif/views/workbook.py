"""A study's rows as an xlsx workbook."""

import io
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from ...cards.fields import FRACTION
from ...messages import visible
from ...program.model import Row

_NARROWEST, _WIDEST = 14, 120


def workbook(units: Mapping[str, str], rows: Iterable[Row], summary: Iterable[str]) -> bytes:
    """The rows as an xlsx file. `units` has every column. `summary` is read last, and fills a second sheet."""
    book = Workbook(write_only=True)
    sheet = book.create_sheet("Results")
    sheet.freeze_panes = "A2"
    for at, name in enumerate(units, 1):
        sheet.column_dimensions[get_column_letter(at)].width = min(max(_NARROWEST, len(name) + 3), _WIDEST)
    headings: Sequence[Any] = [_cell(sheet, name, "") for name in units]
    for heading in headings:
        heading.font = Font(bold=True)
    sheet.append(headings)
    for row in rows:
        sheet.append([_cell(sheet, row[name], unit) for name, unit in units.items()])
    sheet = book.create_sheet("Summary")
    sheet.column_dimensions["A"].width = _WIDEST
    for line in summary:
        sheet.append([_cell(sheet, line, "")])
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def _cell(sheet: Any, value: Any, unit: str) -> Any:
    if value is None or isinstance(value, int | date):
        return value
    if isinstance(value, float):
        cell = WriteOnlyCell(sheet, value)
        cell.number_format = "0.00%" if unit.startswith(FRACTION) else "#,##0" if abs(value) >= 10_000 else "General"
        return cell
    cell = WriteOnlyCell(sheet, visible(str(value)))
    cell.data_type = "s"  # a user's text that starts with = is no formula
    return cell
