"""How a number is written, what has gone wrong when it is not one, and how to write it again."""

import re
import unicodedata
from decimal import Decimal
from math import isfinite
from typing import NamedTuple

# [0-9], because \d and float() also take the digits of other scripts.
INTEGER = re.compile(r"[+-]?[0-9]+")
# Q is the exponent of quadruple precision. Without a sign after it, it is more likely a damaged 0.
REAL = re.compile(r"([+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+))(?:(?:[EeDd]|[Qq](?=[+-]))([+-]?[0-9]+)|([+-][0-9]+))?")

_LARGEST_INTEGER = 2**31 - 1
_MEANT_DIGIT = dict(zip("OoQlIi|SsBZ", "00011115582", strict=True))
_NAMED = {
    "\t": "a tab; the tab stops are unknown, so replace it with blanks up to the right column",
    ",": "a comma; a decimal mark is a point, and thousands take no separator",
    "%": "a percent sign; write a fraction, such as .15 for 15 percent",
    "$": "a dollar sign; write the number alone",
    "?": "a question mark, as for a character that is illegible",
}
# The 026 keypunch, with FORTRAN's characters, and the 029 print the same holes otherwise.
_ON_THE_026 = {"&": "+", "#": "=", "<": ")", "¤": ")", "@": "'"}
# A sign punched over a digit gives the holes of another character. These are for 0 to 9.
_OVERPUNCHED = {"+": "{ABCDEFGHI", "-": "}JKLMNOPQR"}
_MAY_BE_OVERPUNCHED = re.compile(r"([0-9]*\.?[0-9]*)([{}A-R])()|()([{}A-R])([0-9]+\.?[0-9]*|\.[0-9]+)")


class BadNumber(ValueError):
    def __init__(self, text: str, offset: int | None = None) -> None:
        super().__init__(text)
        self.offset = offset  # of the character at fault

    def caret(self, first_column: int) -> int:
        return 0 if self.offset is None else first_column + self.offset


class Fault(NamedTuple):
    offset: int
    description: str


def describe(character: str) -> str:
    """A character that has no place in a number, with the likely cure."""
    if character in _NAMED:
        return _NAMED[character]
    if character in _ON_THE_026:
        return f"the character {character}, which is how an 029 keypunch prints the {_ON_THE_026[character]} of an 026"
    if character in _MEANT_DIGIT:
        digit = _MEANT_DIGIT[character]
        return f"the letter {character}; is {'a zero (0)' if digit == '0' else f'the digit {digit}'} meant?"
    if character.isascii() and character.isprintable():
        return f"the letter {character}" if character.isalpha() else f"the character {character}"
    name = f"{unicodedata.name(character, 'control character').lower()} (U+{ord(character):04X})"
    category = unicodedata.category(character)
    if category == "Pd" or character == "−":
        return f"a word processor's dash, {name}; type a plain minus sign (-)"
    if category == "Zs":
        return f"a word processor's space, {name}; type a plain blank"
    if category == "Nd":
        return f"the {name}; type the plain digit {unicodedata.digit(character)}"
    return f"a {name}; delete it"


def stray_character(text: str) -> Fault | None:
    for offset, character in enumerate(text):
        if character not in "0123456789+-. " and not (character in "EeDd" and text[:offset].strip(" +-.")):
            return Fault(offset, describe(character))
    return None


def _keypunch_habit(text: str) -> str:
    """The clause that gives the number meant, if a habit of old keypunches explains this text."""
    if "&" in text and REAL.fullmatch(meant := text.replace("&", "+")):
        return f"then write {meant}"
    found = _MAY_BE_OVERPUNCHED.fullmatch(text)
    if not found or len(text) > 40 or not any(map(str.isdigit, text)):
        return ""
    before, letter, after = found.group(1, 2, 3) if found[2] else found.group(4, 5, 6)
    sign = "+" if letter in _OVERPUNCHED["+"] else "-"
    digit = _OVERPUNCHED[sign].index(letter)
    meant = f"{sign.strip('+')}{before}{digit}{after}"
    return f"if that is a sign punched over a digit, as keypunchers did ({sign} over {digit}), write {meant}"


def _with_habit(problem: str, text: str) -> str:
    if not (habit := _keypunch_habit(text.strip(" "))):
        return problem
    return f"{problem} Or {habit}" if problem.endswith("?") else f"{problem}; {habit}"


def explain(text: str, kind: type) -> BadNumber:
    """Why this text is not a number of this kind."""
    shown = f'"{text.strip(" ")[:40]}"'
    if fault := stray_character(text):
        return BadNumber(_with_habit(f"{shown} has {fault.description}", text), fault.offset)
    if text.count(".") > 1:
        second = text.index(".", text.index(".") + 1)
        return BadNumber(f"{shown} has two decimal points; have two numbers run together?", second)
    if kind is int and "." in text:
        return BadNumber(f"{shown} must be a whole number, without a decimal point", text.index("."))
    if text.rstrip(" +-")[-1:] in ("E", "e", "D", "d"):
        return BadNumber(_with_habit(f"{shown} has no digits in its exponent; are they in the next field?", text))
    return BadNumber(f"{shown} is not {'a whole number' if kind is int else 'a number'}")


def checked(value: float, text: str) -> float:
    if abs(value) > _LARGEST_INTEGER if isinstance(value, int) else not isfinite(value):
        raise BadNumber(f'"{text.strip()[:40]}" is too large for any of the old machines')
    return value


def parse(text: str, kind: type) -> float:
    """A number in free-form input, where no blank stands inside it."""
    if kind is int:
        if INTEGER.fullmatch(text):
            return checked(int(text), text)
    elif found := REAL.fullmatch(text):
        if found.lastindex == 1 and len(text) < 300:
            return float(text)
        return checked(float(f"{found[1]}e{found[2] or found[3] or 0}"), text)
    raise explain(text, kind)


def spellings(value: float, implied_decimals: int = 0) -> list[str]:
    """Ways to write exactly this value, the plainest first."""
    if isinstance(value, int):
        return [str(value)]
    exact = Decimal(repr(value)).normalize()
    sign = "-" if exact.is_signed() else ""
    _, digit_tuple, exponent = exact.as_tuple()
    assert isinstance(exponent, int)
    digits = "".join(map(str, digit_tuple))
    plain = f"{abs(exact):f}" + ("." if exponent >= 0 else "")
    forms = [plain, plain.lstrip("0")] if value else [plain]
    shift = exponent + implied_decimals
    if shift >= 0:
        forms.append(digits + "0" * shift)
    forms += [f"{digits[0]}.{digits[1:]}E{exponent + len(digits) - 1}", f"{digits}E{shift}", f"{digits}{shift:+d}"]
    forms += [f"{digits[:at]}.{digits[at:]}{exponent + len(digits) - at:+d}" for at in range(len(digits) + 1)]
    return [sign + form for form in forms]


def spell(value: float) -> str:
    """A value for free-form input, with its decimal point."""
    return next(text for text in spellings(value) if len(text) <= 24 and (isinstance(value, int) or "." in text))


def has_digits(text: str) -> bool:
    """Whether a number has digits other than zeros, before any exponent."""
    found = REAL.fullmatch(text)
    return bool(found and found[1].strip("+-0."))
