"""A report and a scan as runs of tokens. A scan keeps no spacing, so only their order counts."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from .glyphs import DIGITS, Glyphs

_DATE = r"[0-9]{2}-[0-9]{2}-[0-9]{4}"
_REPORT = re.compile(
    rf"{_DATE}|[$¢]|[^\W\d_][\w.&']*"
    r"|(?P<number>(?:[0-9]+\.[0-9]*|\.[0-9]+)(?:E[ +-][0-9]{2})?|[0-9]+)(?P<tail>[A-Z]{1,2}\b|,(?= ))?"
)
_SCAN = re.compile(
    r"(?=\S{0,4}[0-9])[^\s-]{2}-[^\s-]{2}-[^\s-]{4}(?!\w)|[$¢]"  # a date, however damaged
    r"|[\w.,]{0,16}[0-9][\w.,]{0,16}E[ +−-][0-9OoIlS]{2}(?![A-Za-z])"
    r"|[^\s()\[\]{}=/\\$¢*×:+−–—~«»<>-]+"
)
_RULINGS = "|!_.,;'`"  # alone, these are a table's lines or specks
_MINUS = "-−–"
_MINUS_LOOK_ALIKES = "=~«—"


@dataclass(slots=True)
class Token:
    text: str  # without its sign
    line: int  # from 0
    start: int
    end: int
    key: str  # folded as a number
    word_key: str  # folded as a word
    number: bool  # in a scan: at least half of it is digits
    sign: str = ""  # "-", or "?" for a mark that may be one
    tail: str = ""  # what clings to a number of the report: the M of 128.1M, or a list's comma
    opens_line: bool = False
    closes_line: bool = False


def _sign(line: str, start: int) -> str:
    """A dash is no minus where it joins words or belongs to a row of dashes."""
    mark, before = line[start - 1 : start], line[max(0, start - 2) : max(0, start - 1)]
    if mark and mark in _MINUS and not before.isalnum() and not (before and before in _MINUS):
        return "-"
    nearby = line[max(0, start - 3) : start].rstrip()[-1:]
    return "?" if (mark and mark in _MINUS_LOOK_ALIKES) or (nearby and nearby in _MINUS) else ""


def _tokens(lines: Sequence[str], pattern: re.Pattern[str], glyphs: Glyphs) -> Iterator[Token]:
    for number, line in enumerate(lines):
        found = []
        for match in pattern.finditer(line):
            text, (start, end) = match[0], match.span()
            if not text.strip(_RULINGS):
                continue
            word_key, tail = glyphs.fold(text.upper()), ""
            if pattern is _REPORT:
                is_number, tail = bool(match["number"]), match["tail"] or ""
                text, end = text.removesuffix(tail), end - len(tail)
            else:
                digits = sum(character in DIGITS for character in text)
                is_number = 0 < len(text.strip(".,")) <= 2 * digits and text.count("-") < 2
            key = glyphs.fold_number(text)
            found.append(Token(text, number, start, end, key, word_key, is_number, _sign(line, start), tail))
        if found:
            found[0].opens_line = found[-1].closes_line = True
        yield from found


def report_tokens(lines: Sequence[str], glyphs: Glyphs) -> list[Token]:
    """A date, and digits inside a word such as IN81, are wording."""
    return list(_tokens(lines, _REPORT, glyphs))


def scan_tokens(lines: Sequence[str], glyphs: Glyphs) -> list[Token]:
    return list(_tokens(lines, _SCAN, glyphs))
