"""The value that a cell gives to its input."""

from collections.abc import Iterable
from datetime import date, time, timedelta
from decimal import Decimal
from typing import Any

from ...cards.fields import Field
from ...job import settings
from ...messages import Log, Place, refuse
from . import cell_numbers
from .sheet import RECALCULATE, Percent, PercentSign, Uncalculated


class CellReader:
    """Reads a table's cells, given its `delimiter` and, as `numbers`, all its cells under numeric inputs."""

    def __init__(self, delimiter: str, numbers: Iterable[Any], log: Log) -> None:
        self._delimiter, self._log = delimiter, log
        self._marks = cell_numbers.decimal_marks(cell for cell in numbers if isinstance(cell, str))

    def value(self, cell: Any, field: Field, place: Place, *, in_percent: bool) -> object:
        if isinstance(cell, Uncalculated):
            refuse(f"the result of {cell.formula} was not saved; {RECALCULATE}", place)
        if field.kind is str:
            return f"{cell:%Y-%m-%d}" if isinstance(cell, date) else str(cell)
        if isinstance(cell, date | time | timedelta):
            cure = "type it again in a number's format"
            refuse(f"the spreadsheet has made a date or a time of this number; {cure}", place)
        if isinstance(cell, Percent):
            return settings.from_percent(field, Decimal(repr(float(cell))) * 100, place)
        if isinstance(cell, PercentSign) and not in_percent:
            self._log.warning(f"the cell shows {cell:g}%, but holds {cell:g}, and that is what is read", place)
        if isinstance(cell, str) and (shown := cell_numbers.shown(cell)):
            number = self._reading(cell, shown, place)
            if shown.percent:
                return settings.from_percent(field, number, place)
        elif isinstance(cell, int | float) and not isinstance(cell, bool):
            number = Decimal(repr(float(cell)))
        else:
            return cell
        if in_percent and 0 < abs(number) < 1:
            self._log.warning(f"by the heading this is {number} percent; write the % sign to settle it", place)
        return settings.from_percent(field, number, place) if in_percent else float(number)

    def _reading(self, cell: str, shown: cell_numbers.Shown, place: Place) -> Decimal:
        """Read `1,428` by the decimal mark of the other cells. Commas between cells also prove a point."""
        is_proved = len(self._marks) == 1 or (not self._marks and self._delimiter == "," and "," not in cell)
        mark = next(iter(self._marks)) if len(self._marks) == 1 else "," if self._delimiter == ";" else "."
        number = shown.readings.get(mark, next(iter(shown.readings.values())))
        if shown.is_ambiguous and not is_proved:
            (other,) = set(shown.readings.values()) - {number}
            cure = "write it without a thousands separator, or with a fourth decimal"
            self._log.warning(f"{cell} is read as {number}, not {other}; to settle it, {cure}", place)
        return number
