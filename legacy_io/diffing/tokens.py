"""A report and a scan as runs of tokens. A scan keeps no spacing, so only their order counts."""

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from .. import limits
from ..messages import refuse
from ..printer.origins import FIXED, VALUE
from .damage import MAYBE_MINUS
from .glyphs import DIGITS, Glyphs
from .printed_number import BARE_EXPONENT, NO_NUMBER, NUMBER, exponent_digits
from .report import TITLE, Report

_MONTH = r"(?i:JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)[A-Za-z]{0,6}"
_YEAR = r"(?:19|20)?[0-9]{2}"
PAGE_MARK = r"(?i:PAGE(?: NO\.?)?) +[0-9]{1,5}(?: OF +[0-9]{1,5})?"
# What changes from run to run of the same deck.
_STAMP = (
    rf"(?<![\w.])(?P<stamp>[0-9]{{1,2}}/[ 0-9]?[0-9]/{_YEAR}|[0-9]{{2}}-[0-9]{{2}}-{_YEAR}"
    r"|(?:19|20)[0-9]{2}-[0-9]{2}-[0-9]{2}"
    rf"|[0-9]{{1,2}}[ -]?{_MONTH}[ -]?{_YEAR}|{_MONTH}\.? +[0-9]{{1,2}}, +{_YEAR}|DATE +[0-9]{{5,8}}"
    rf"|[0-9]{{1,2}}:[0-9]{{2}}(?::[0-9]{{2}}(?:\.[0-9]+)?)?|{PAGE_MARK})(?![0-9]|\.[0-9])"
)
_REPORT = re.compile(
    rf"(?=[\w.$¢*&])(?:{_STAMP}|[$¢]|{NO_NUMBER}|&?[^\W\d_][\w.&']*"
    rf"|(?P<number>{NUMBER})(?P<tail>[A-Z]{{1,2}}\b|%|,(?= ))?)"
)
# A D before a blank may be a damaged 0. Whether it opens an exponent is left for our number to say.
_SCAN = re.compile(
    rf"{_STAMP}|(?=\S{{0,4}}[0-9])[^\s-]{{2}}-[^\s-]{{2}}-[^\s-]{{4}}(?!\w)|[$¢]"  # a date, however damaged
    rf"|(?P<no_number>{NO_NUMBER})"
    rf"|(?![A-Za-z]{{3}})[\w.,]{{0,16}}[0-9][\w.,]{{0,24}}"
    rf"(?:[Ee][ +−-]|[Dd][+−-]){exponent_digits('[0-9OoIlS]')}(?![A-Za-z])"
    rf"|[\w.,]{{0,16}}(?:[0-9]\.|[.,][0-9])\w{{0,24}}(?!.0,[0-9]){BARE_EXPONENT}"
    r"|[^\s\x00-\x1f\x7f()\[\]{}=/\\$¢*×:+−–—~«»<>-]+"
)
_VALUE_AND_COMMA = re.compile(r"((?:[0-9]\.|\.[0-9])\w{0,24}(?:(?!.0,)[+-][0-9]{1,3})?),(?=[\w.+-])")
_LIST = re.compile(r"(?<![0-9])(?:[0-9]{1,12},){3,}[0-9]+")
_THOUSANDS = re.compile(r"[0-9]{1,3}(?:,[0-9]{3})+")
_DIGIT = re.compile("[0-9]")
_HAS_POINT = re.compile(r"[0-9]*\.[0-9]|[0-9]+\.")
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
    number: bool  # in a scan: at least half of it is digits, or it stands for a number, as stars do
    sign: str = ""  # "-"; in a scan also "+", or MAYBE_MINUS
    tail: str = ""  # what clings to a number of the report: the M of 128.1M, or a list's comma
    origin: str = FIXED
    has_exponent: bool = False  # in the report
    opens_line: bool = False
    closes_line: bool = False

    @property
    def signed(self) -> str:
        return self.sign + self.text

    @property
    def from_deck(self) -> bool:
        return self.origin in (VALUE, TITLE)


def _has_minus(line: str, start: int) -> bool:
    """Whether a minus stands before this place. A dash that joins words or whole numbers, or is in a row, is none."""
    if not start or line[start - 1] not in _MINUS:
        return False
    before = line[start - 2] if start > 1 else " "
    if before in DIGITS:
        return bool(_HAS_POINT.match(line, start))
    return not (before.isalnum() or before in _MINUS)


def _scan_sign(line: str, start: int) -> str:
    if _has_minus(line, start):
        return "-"
    mark, nearby = line[start - 1 : start], line[max(0, start - 3) : start].rstrip()[-1:]
    if mark == "+":
        return "+"
    if (mark and mark in _MINUS_LOOK_ALIKES) or (nearby and nearby in _MINUS):
        return MAYBE_MINUS
    return ""


def numbers_on(line: str) -> Sequence[tuple[int, str]]:
    """The numbers on a line of a report, each with its column from 0 and its sign."""
    return _numbers_and_stamps(line)[0]


def stamps_on(line: str) -> int:
    """How many dates, clock times and page numbers a line has."""
    return _numbers_and_stamps(line)[1]


@lru_cache(maxsize=2048)  # the judge and the account ask for the same lines, mostly on both sides
def _numbers_and_stamps(line: str) -> tuple[Sequence[tuple[int, str]], int]:
    if not _DIGIT.search(line):
        return (), 0
    matches = list(_REPORT.finditer(line))
    numbers = tuple(
        (start - 1, "-" + text) if _has_minus(line, start := match.start()) else (start, text)
        for match in matches
        if (text := match["number"])
    )
    return numbers, sum(match.lastgroup == "stamp" for match in matches)


def _with_line_ends(tokens: list[Token]) -> list[Token]:
    if tokens:
        tokens[0].opens_line = tokens[-1].closes_line = True
    return tokens


def report_tokens(report: Report, glyphs: Glyphs, skipped: Container[int]) -> Iterator[Token]:
    """A date, a page number, a title, and digits inside a word such as IN81, are wording."""
    for at, line in enumerate(report.lines):
        found = []
        for match in () if at in skipped else _REPORT.finditer(line):
            text = match["number"] or match[0]
            start = match.start()
            tail = match["tail"] or ""
            number = bool(match["number"]) and report.is_number(at, start)
            keys = glyphs.fold_number(text), glyphs.fold(match[0].upper())
            sign = "-" if _has_minus(line, start) else ""
            origin = TITLE if match["stamp"] else report.origin(at, start)
            has_exponent = number and bool(text.strip(DIGITS + "."))
            found.append(Token(text, at, start, start + len(text), *keys, number, sign, tail, origin, has_exponent))
        yield from _with_line_ends(found)


def _without_separators(line: str) -> str:
    """Blank the commas that part numbers, after a point or in a list. Any other may be a misread point."""
    if "," not in line:
        return line
    line = _VALUE_AND_COMMA.sub(r"\1 ", line)
    return _LIST.sub(lambda found: found[0] if _THOUSANDS.fullmatch(found[0]) else found[0].replace(",", " "), line)


def scan_tokens(lines: Sequence[str], glyphs: Glyphs, skipped: Container[int]) -> Iterator[Token]:
    for at, line in enumerate(lines):
        found = []
        for match in (
            () if at in skipped else islice(_SCAN.finditer(_without_separators(line)), limits.ALIGNED_WORDS + 1)
        ):
            text = match[0]
            (start, end) = match.span()
            if text.strip(_RULINGS):
                digits = sum(character in DIGITS for character in text)
                number = bool(match["no_number"]) or (0 < len(text.strip(".,")) <= 2 * digits and text.count("-") < 2)
                number = number and not match["stamp"]
                keys = glyphs.fold_number(text), glyphs.fold(text.upper())
                found.append(Token(text, at, start, end, *keys, number, _scan_sign(line, start)))
        yield from _with_line_ends(found)


def within_limit(tokens: Iterator[Token]) -> list[Token]:
    listed = list(islice(tokens, limits.ALIGNED_WORDS + 1))
    if len(listed) > limits.ALIGNED_WORDS:
        refuse(
            f"more than {limits.ALIGNED_WORDS:,} words and numbers to align, which is the limit; choose some --pages",
            "",
        )
    return listed
