"""One field of a fixed-column card. fortranformat converts each number.

The library's blanks-as-zeros mode reads `     -12` as 0, and it accepts non-numbers without naming a column.
So each field is checked, and its blanks are turned to zeros, before the library sees it.
"""

import re
from typing import NamedTuple

from .. import numbers
from ..feed import Doubt
from ..fields import Value
from ..format_statement import BASES, REAL_LETTERS, Descriptor
from ..fortranformat_adapter import to_integer, to_real

# With a point, neither blanks nor implied decimals matter, unless the blanks follow an exponent.
PLAIN_REAL = r" *+(?:-?+(?:[0-9]{1,30}+\.[0-9]{0,30}+|\.[0-9]{1,30}+)(?:[ED][-+][0-9]{2}| *+))?+"
_PLAIN_REALS = re.compile(rf"(?:{PLAIN_REAL}\n)*+")
_PLAIN_INTEGER = re.compile(r" *[0-9]{1,9}")
_BLANK_EXPONENT_SIGN = re.compile(r"(?<=[ED]) (?=[0-9])")
_BLANKS_AFTER_SIGN = re.compile(r"(?<=[-+]) +")  # as leading zeros they change nothing
_LONGEST_WORD = 128  # bits
_LOGICAL = re.compile(r" *\.?([TF])", re.IGNORECASE)


class FieldValue(NamedTuple):
    value: Value | None  # None if blank or unreadable
    problem: str = ""  # an error if there is no value, else a warning
    offset: int | None = None
    misplaced: bool = False  # the problem is one that shifted columns would cause
    doubt: Doubt | None = None


def plain_reals(fields: list[str]) -> list[Value | None] | None:
    """The values of a card's real fields, if each is blank or a number with its point. Most cards are so."""
    if not _PLAIN_REALS.fullmatch("\n".join([*fields, ""])):
        return None
    return [to_real(bare) if bare else None for bare in map(str.strip, fields)]


def read_field(field: str, slot: Descriptor) -> FieldValue:
    if slot.letter == "A":
        if not field.isprintable() and (control := next(filter(is_control, field), None)):
            return FieldValue(None, f"the text has {numbers.describe(control)}", field.index(control))
        return FieldValue(field.rstrip(" "))
    if not field.strip(" "):
        return FieldValue(None)
    if slot.letter == "I" and _PLAIN_INTEGER.fullmatch(field):
        return FieldValue(to_integer(field))
    if slot.letter in BASES:
        return _read_in_base(field, slot)
    if slot.letter != "L":
        return _read_number(field, slot)
    if found := _LOGICAL.match(field):
        return FieldValue(found[1] in "Tt")
    return FieldValue(None, f'"{field.strip()[:40]}" is no logical value, which starts with T or F', misplaced=True)


def is_control(character: str) -> bool:
    """Whether a character would move the paper or the cursor, or cannot be stored as text."""
    return (
        character < " "
        or "\x7f" <= character <= "\x9f"
        or character in "\u2028\u2029"
        or "\ud800" <= character <= "\udfff"
    )


def _convert(text: str, slot: Descriptor) -> float | None:
    if slot.letter == "I":
        return to_integer(text) if numbers.INTEGER.fullmatch(text) else None
    if not (found := numbers.REAL.fullmatch(text)):
        return None
    # The library would divide after converting, and could be one bit off.
    exponent = found[2] or found[3]
    power = int(exponent) if exponent else -slot.scale
    if "." not in text:
        power -= slot.decimals
    return to_real(f"{found[1]}E{power}")


def _read_in_base(field: str, slot: Descriptor) -> FieldValue:
    """Read a B, O or Z field, whose bits are taken as a number without a sign."""
    digits = "0123456789ABCDEF"[: BASES[slot.letter]]
    if wrong := next((each for each in field if each not in f" {digits}{digits.lower()}"), None):
        problem = f'"{field.strip()[:40]}" has {numbers.describe(wrong)}; {slot} takes the digits 0 to {digits[-1]}'
        return FieldValue(None, problem, field.index(wrong))
    closed_up = to_integer(field.replace(" ", ""), slot.letter)
    value = closed_up if slot.zeros is False else to_integer(field.replace(" ", "0"), slot.letter)
    if value.bit_length() > _LONGEST_WORD:
        return FieldValue(None, f'"{field.strip()[:40]}" has more than {_LONGEST_WORD} bits')
    if slot.zeros is None and value != closed_up:
        problem = f'blanks count as zeros, so "{field[:40]}" reads as {value}, not {closed_up}; right-justify it'
        return FieldValue(value, problem, doubt=Doubt.BLANKS)
    return FieldValue(value)


def _read_number(field: str, slot: Descriptor) -> FieldValue:
    """Read a numeric field. Unless BN says otherwise, blanks after the first character are zeros."""
    typed = field.strip(" ")
    is_real = slot.letter in REAL_LETTERS
    if typed in ("+", "-", ".", "+.", "-.") and (is_real or "." not in typed):
        return FieldValue(0.0 if is_real else 0, f'"{typed}" has no digits, and reads as 0', misplaced=True)

    body = _BLANK_EXPONENT_SIGN.sub("+", field.lstrip(" ")) if "E" in field or "D" in field else field.lstrip(" ")
    closed_up = body.replace(" ", "")
    no_exponent = typed.rstrip("+- ")[-1:] in ("E", "e", "D", "d")
    value = None if no_exponent else _convert(closed_up if slot.zeros is False else body.replace(" ", "0"), slot)
    try:
        if value is None:
            raise numbers.explain(field, float if is_real else int)
        numbers.checked(value, field)
        if not value and numbers.has_digits(closed_up):
            raise numbers.BadNumber(f'"{typed[:40]}" is too small for any of the old machines')
    except numbers.BadNumber as problem:
        padded = value is not None and body[-1] == " " and slot.zeros is not False
        zeros = "; blanks after an exponent count as zeros, so right-justify it" if padded and is_real else ""
        misplaced = numbers.stray_character(field) is None
        return FieldValue(None, f"{problem}{zeros}", problem.offset, misplaced, Doubt.BLANKS if padded else None)

    inner_blank = " " in _BLANKS_AFTER_SIGN.sub("", body).rstrip(" ")
    other = value if body == closed_up else _convert(closed_up, slot)
    if slot.zeros is None and (inner_blank or other != value):
        instead = "" if other in (None, value) else f", not {other:.12g}"
        if inner_blank:
            cure = "close the gap"
        elif is_real:
            cure = "right-justify it or add a decimal point"
        else:
            cure = "right-justify it"
        warning = f'blanks count as zeros, so "{field}" reads as {value:.12g}{instead}; {cure}'
        return FieldValue(value, warning, None, inner_blank, Doubt.BLANKS)
    if slot.decimals and value and "." not in typed:
        meant = _convert(closed_up, slot._replace(decimals=0))
        return FieldValue(
            value,
            f'"{typed}" has no point, so {slot} implies one and it reads as {value:.12g}, not {meant:.12g}; '
            "add a point to settle it",
            doubt=Doubt.IMPLIED_POINT,
        )
    return FieldValue(value)
