"""The one grammar of a printed number, for the report and the scan alike.

An exponent has the letter E or D, or none; a sign, a blank or neither; and one to three digits.
"""

import re
from typing import NamedTuple

NO_NUMBER = r"\*{3,}|(?<![A-Za-z0-9])(?:NaN(?:[QS]\b)?|NAN|nan|N/A|Inf(?:inity)?|INF(?:INITY)?|inf)(?![A-Za-z0-9])"


def exponent_digits(digit: str) -> str:
    """Where fields touch, as in 0.1E+010.2E+01, an exponent has two digits."""
    return rf"(?:{digit}{{2}}(?=[0-9]?\.[0-9])|{digit}{{1,3}}(?![0-9]|\.[0-9]))"


# A point after the digits shows that the sign opens the next number, as in 1.25-3.50.
BARE_EXPONENT = r"[+−-][0-9]{1,3}(?![0-9.])"
NUMBER = (
    rf"(?:[0-9]+\.[0-9]*|\.[0-9]+)(?:[EDed][ +-]?{exponent_digits('[0-9]')}|{BARE_EXPONENT})?"
    r"|[0-9]+(?:[EDe][+-][0-9]{1,3}(?![0-9.]))?"
)

_WELL_FORMED = re.compile(r"([0-9]+\.?[0-9]*|\.[0-9]+)(?:(?:[EDed]|(?=[+−-]))[ ]?([+−-]?)([0-9]{1,3}))?")
_WITH_LETTER = re.compile(r"(.*?[^+−-])[EeDdF£€] ?([-+−=~]?) ?([^\sE+−-]{1,3}?)[.,]?")
_WITHOUT_LETTER = re.compile(r"(.+?)(?: ?([-+−=~]) ?| )([^\s+−-]{1,3}?)[.,]?")
_POINT = re.compile("[.,·]")


class Parts(NamedTuple):
    mantissa: str
    sign: str = ""  # of the exponent
    exponent: str = ""  # its digits


def well_formed(text: str) -> Parts | None:
    """The parts of an unsigned number that a program could have printed."""
    found = _WELL_FORMED.fullmatch(text)
    return Parts(found[1], found[2] or "", found[3] or "") if found else None


def _decimals(mantissa: str) -> int:
    return len(_POINT.split(mantissa.replace(" ", ""))[-1]) if _POINT.search(mantissa) else -1


def shaped_like(ours: Parts, text: str) -> Parts:
    """The parts of a scan's number. OCR reads an exponent's D as 0, and the place of our letter shows which it is."""
    decimals = _decimals(ours.mantissa)
    if found := _WITH_LETTER.fullmatch(text):
        return Parts(found[1], found[2], found[3])
    if not ours.exponent:
        return Parts(text)
    if found := _WITHOUT_LETTER.fullmatch(text):
        parts = Parts(found[1], found[2] or "", found[3])
    elif _decimals(text) == decimals + 1 + len(ours.exponent) and text[-len(ours.exponent) - 1] in "0Oo":
        parts = Parts(text[: -len(ours.exponent)], "", text[-len(ours.exponent) :])
    else:
        return Parts(text)
    last = parts.mantissa[-1]
    is_letter = last not in "123456789" and (
        _decimals(parts.mantissa) == decimals + 1 or len(parts.mantissa) == len(ours.mantissa) + 1
    )
    return parts._replace(mantissa=parts.mantissa[:-1]) if is_letter else parts


def may_have_lost_exponent(ours: Parts, scan: Parts) -> bool:
    """Whether the scan has our decimals, with or without a letter after them, and then stops."""
    return bool(ours.exponent) and not scan.exponent and 0 <= _decimals(scan.mantissa) - _decimals(ours.mantissa) <= 1
