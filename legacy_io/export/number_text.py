"""Numbers and names as a reader of a page or a terminal wants them."""

import re
from collections.abc import Collection, Sequence
from math import floor, log10
from typing import Any

from ..cards.fields import FRACTION, Field
from ..wording import words

_DIGITS = 4
_MONEY = re.compile(r"(?P<scale>(?:million )?)\$(?P<per>[^,]*)")


def plain_unit(unit: str) -> str:
    """What a heading need say, once fractions are shown as percentages."""
    return "" if unit.startswith((FRACTION, "percent")) or unit in ("ratio", "index", "year") else unit


def dated_unit(field: Field, years: Collection[float]) -> str:
    """A unit with the calendar year of its dollars. `years` are the values of the input that gives it, if one does."""
    if len(years) == 1:
        return field.unit_in(f"{min(years):g}")
    if years:
        return field.unit_in(f"the {words(field.dollars)}")
    return field.unit_in(field.dollars) if field.dollars[-4:].isdigit() else field.unit


def heading(name: str, unit: str) -> str:
    return name if plain_unit(unit) in ("", name.lower()) else f"{name} ({unit})"


def given(value: Any, field: Field | None = None) -> str:
    """An input, with all its digits."""
    if field and value in (names := field.choices or field.names or {}):
        return words(names[value])
    if value is None or isinstance(value, str) or not isinstance(value, int | float):
        return "" if value is None else str(value).strip()
    if field and field.unit.startswith(FRACTION):
        return f"{value * 100:.10g}%"
    return f"{value:,.10g}" if abs(value) >= 10_000 else f"{value:.10g}"


def rounded(values: Sequence[Any], unit: str) -> list[str]:
    """A column of results, with the same decimals throughout."""
    scale = 100 if unit.startswith(FRACTION) else 1
    sign = "%" if unit.startswith((FRACTION, "percent")) else ""
    reals = [abs(value) * scale for value in values if isinstance(value, float) and value]
    decimals = min(8, max(0, _DIGITS - bool(sign) - 1 - floor(log10(max(reals))))) if reals else 0
    if unit in ("$", "$/year"):  # whole dollars, even where a column holds only what is left at a break-even
        decimals = 0
    return [f"{value * scale:z,.{decimals}f}{sign}" if isinstance(value, float) else given(value) for value in values]


def with_unit(figure: str, unit: str) -> str:
    """A figure with its unit, as in a sentence: `-$1,200 a year`, `1.17 MW`."""
    if not figure[-1:].isdigit():
        return figure
    if unit.startswith("percent"):
        return f"{figure}%"
    if money := _MONEY.fullmatch(unit):
        sign = "-" if figure.startswith("-") else ""
        amount = f"{sign}${figure.removeprefix('-')} {money['scale']}".rstrip()
        return amount + money["per"].replace("/", " a ")
    return f"{figure} {plain_unit(unit)}".rstrip()
