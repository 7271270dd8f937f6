"""Dates and clock times, which change from run to run. The forms are narrow, since what they match is not compared."""

import re
import string
from functools import lru_cache

STAMP = "\ud800"  # fills the place of each; no decoded text has a lone surrogate of this half

_DAY = r"(?:[12][0-9]|3[01]|0?[1-9])"
_MONTH = r"(?:1[0-2]|0?[1-9])"
_LONG_YEAR = r"(?:19|20)[0-9]{2}"
_YEAR = r"(?:19|20)?[0-9]{2}"
_MONTH_NAME = (
    r"(?:JAN(?:UARY)?|FEB(?:RUARY)?|MAR(?:CH)?|APR(?:IL)?|MAY|JUNE?|JULY?|AUG(?:UST)?|SEP(?:T|TEMBER)?|OCT(?:OBER)?"
    r"|NOV(?:EMBER)?|DEC(?:EMBER)?)"
)
_WEEKDAY = r"(?:(?:MON|TUES?|WED(?:NES)?|THU(?:RS)?|FRI|SAT(?:UR)?|SUN)(?:DAY)?,? +)?"
_HOUR, _MINUTE = r"(?:2[0-4]|[01]?[0-9])", r"(?:[0-5][0-9]| [0-9]|[0-9])"
_HALF_DAY = r" ?[AP]M\b"
_ZONE = r"(?:Z| (?:UTC|GMT|[ECMP][SD]T|CES?T)\b|[+-][01][0-9]:?[03]0)?"

_CLOCK = rf"{_HOUR}:{_MINUTE}:{_MINUTE}(?:\.[0-9]+)?(?:{_HALF_DAY})?{_ZONE}"
# These could as well be a ratio or a section's number, unless something beside them says that they are times.
_WEAK_CLOCK = rf"{_HOUR}(?::[0-5][0-9]|\.[0-5][0-9]\.[0-5][0-9]\.?)"
_DATE = "|".join(
    [
        rf"{_MONTH}/ ?{_DAY}/ ?{_YEAR}|{_DAY}/ ?{_MONTH}/ ?{_YEAR}|{_YEAR}/ ?{_MONTH}/ ?{_DAY}",
        rf"{_LONG_YEAR}-{_MONTH}-{_DAY}|{_DAY}-{_DAY}-{_LONG_YEAR}|(?=..-..-..){_MONTH}-{_DAY}-{_YEAR}",
        rf"{_DAY}\.{_MONTH}\.{_LONG_YEAR}",
        rf"{_DAY}[ -]?{_MONTH_NAME}[ -]?{_YEAR}",
        rf"{_MONTH_NAME}\.? +{_DAY}(?:, *{_YEAR}| +{_LONG_YEAR}| +{_CLOCK} +{_LONG_YEAR})",
    ]
)
_STAMP = (
    r"(?<![\w.:/])(?<![0-9]-)(?:"
    rf"{_WEEKDAY}(?:{_DATE})(?:T{_CLOCK}|\.? +(?:{_CLOCK}|{_WEAK_CLOCK}(?:{_HALF_DAY})?))?"
    rf"|{_CLOCK}|{_WEAK_CLOCK}{_HALF_DAY}|(?<!\()(?:[01][0-9]|2[0-3]):[0-5][0-9](?!\))"
    rf"|(?:TIME|AT)[ :=]+(?P<after_word>{_WEAK_CLOCK})"
    r")(?![0-9]|[.:/-][0-9])"
)
# Most lines have none, and this is much quicker to look for.
_HINT = re.compile(r"[:/](?<=[0-9].) ?[0-9]|-[0-9]{1,2}-|\.[0-9]{1,2}\.[0-9]")
_MONTH_HINT = re.compile("JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC")
_CAPITALS = str.maketrans(string.ascii_lowercase, string.ascii_uppercase)  # str.upper may lengthen other letters


@lru_cache(maxsize=1 << 14)  # listings repeat their lines, and the two sides share most
def masked(line: str) -> str:
    """The line with STAMP in each column of its dates and clock times."""
    capitals = line.upper() if line.isascii() else line.translate(_CAPITALS)
    if _HINT.search(line) or _MONTH_HINT.search(capitals):
        for found in re.finditer(_STAMP, capitals):  # compiled only now, since that is slow
            start, end = found.span("after_word" if found["after_word"] else 0)
            line = line[:start] + STAMP * (end - start) + line[end:]
    return line
