"""The only door to fortranformat, which parses each FORMAT and converts each numeric field.

The library's blanks-as-zeros mode reads `     -12` as 0, and it accepts non-numbers without naming a column.
So each field is checked, and its blanks are turned to zeros, before the library sees it.
"""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

from fortranformat import FortranRecordReader

from . import numbers

_WIDTH_ONLY = re.compile(r"(F[0-9]+)(?![0-9.])")
_PLAIN = re.compile(r" *-?(?:[0-9]+\.[0-9]*|\.[0-9]+) *")  # with a point, neither blanks nor decimals matter
_REMEMBERED = 8192
_BLANK_EXPONENT_SIGN = re.compile(r"(?<=[ED]) (?=[0-9])")


class Descriptor(NamedTuple):
    letter: str  # A, F or I
    start: int  # columns before it
    width: int
    decimals: int = 0

    def __str__(self) -> str:
        return f"{self.letter}{self.width}" + (f".{self.decimals}" if self.letter == "F" else "")


class Reading(NamedTuple):
    value: float | None  # None if blank or unreadable
    problem: str = ""  # an error if there is no value, else a warning
    offset: int | None = None
    misplaced: bool = False  # the problem is one that shifted columns would cause


_plain_readings: dict[str, Reading] = {}


def descriptors(statement: str) -> list[Descriptor]:
    """The data fields of a FORMAT statement. A width-only `F8` is `F8.0`."""
    found = []
    column = 0
    for edit in FortranRecordReader(_WIDTH_ONLY.sub(r"\1.0", statement))._eds:
        if edit.name == "X":
            column += edit.num_chars
            continue
        if edit.name not in ("A", "F", "I"):
            raise ValueError(f"{statement}: only A, F, I and X descriptors are supported")
        for _ in range(edit.repeat or 1):
            found.append(Descriptor(edit.name, column, edit.width, getattr(edit, "decimal_places", 0)))
            column += edit.width
    return found


@cache
def _reader(letter: str, width: int, count: int = 1) -> Any:
    return FortranRecordReader(f"({','.join([str(Descriptor(letter, 0, width))] * count)})")


def read_numbers(fields: Sequence[tuple[str, str, int]]) -> list[Reading]:
    """The numeric fields of a card, each as its text, its letter and its implied decimals.

    A call to the library costs as much as two fields, so the plain ones go in one call, and are remembered.
    """
    if len(_plain_readings) > _REMEMBERED:
        _plain_readings.clear()
    new = [
        text for text, letter, _ in fields if letter == "F" and text not in _plain_readings and _PLAIN.fullmatch(text)
    ]
    if new:
        width = max(map(len, new))
        values = _reader("F", width, len(new)).read("".join([text.rjust(width) for text in new]))
        _plain_readings.update(zip(new, map(Reading, values), strict=True))
    return [(field[1] == "F" and _plain_readings.get(field[0])) or read_number(*field) for field in fields]


def _convert(text: str, letter: str, decimals: int) -> float | None:
    found = (numbers.INTEGER if letter == "I" else numbers.REAL).fullmatch(text)
    if not found:
        return None
    if decimals and "." not in text:
        # The library would divide after converting, and could be one bit off.
        text = f"{found[1]}E{int(found[2] or found[3] or 0) - decimals}"
    value: float = _reader(letter, len(text)).read(text)[0]
    return value


@lru_cache(maxsize=_REMEMBERED)
def read_number(field: str, letter: str, decimals: int) -> Reading:
    """One full-width field, read as FORTRAN 66 did: blanks after the first character are zeros."""
    typed = field.strip(" ")
    if not typed:
        return Reading(None)
    if typed in ("+", "-", ".", "+.", "-.") and (letter == "F" or "." not in typed):
        return Reading(0 if letter == "I" else 0.0, f'"{typed}" has no digits, and reads as 0', misplaced=True)

    body = _BLANK_EXPONENT_SIGN.sub("+", field.lstrip(" ")) if "E" in field or "D" in field else field.lstrip(" ")
    value = (
        None if typed.rstrip("+-")[-1:] in ("E", "e", "D", "d") else _convert(body.replace(" ", "0"), letter, decimals)
    )
    try:
        if value is None:
            raise numbers.explain(field, int if letter == "I" else float)
        numbers.checked(value, field)
    except numbers.BadNumber as problem:
        zeros = "; blanks after an exponent count as zeros, so right-justify it" * (
            value is not None and body[-1] == " "
        )
        return Reading(None, f"{problem}{zeros}", problem.offset, numbers.foreign_character(field) is None)

    inner_blank = " " in body.rstrip(" ")
    if not inner_blank and (not body.endswith(" ") or ("." in body and not body.strip("0123456789. "))):
        return Reading(value)
    without_blanks = _convert(body.replace(" ", ""), letter, decimals)
    if not inner_blank and value == without_blanks:
        return Reading(value)
    other = "" if without_blanks in (None, value) else f", not {without_blanks:.12g}"
    cure = "close the gap" if inner_blank else "right-justify it" + " or add a decimal point" * (letter == "F")
    return Reading(
        value, f'blanks count as zeros, so "{field}" reads as {value:.12g}{other}; {cure}', None, inner_blank
    )
