"""A line of a clean listing as tokens. Every character that is not blank belongs to one."""

import re
from collections.abc import Iterator, Sequence
from decimal import Context, Decimal, InvalidOperation
from itertools import pairwise
from typing import NamedTuple

from ..printed_number import BARE_EXPONENT, well_formed
from .stamps import STAMP

_ROWS_NEARBY = 3  # above and below; they may show where a table's fields end
_STRICT = Context(traps=[InvalidOperation])
_LONGEST_NUMBER = 100  # characters

# Where the next field touches it, an exponent has two digits.
_EXPONENT = rf"(?:[EDed][ +-]?(?:[0-9]{{3}}(?![0-9.])|[0-9]{{2}}|[0-9](?!\.[0-9]))|{BARE_EXPONENT})"
_POINT = r"\.(?!\.)"  # more of them lead the eye to a value
_REAL = rf"(?:[0-9]++{_POINT}|\.(?=[0-9]))[0-9]*+(?:{_POINT}[0-9]*+)*{_EXPONENT}?"  # fields that touch have more points
_NUMBER = rf"-?(?:{_REAL}|[0-9]++(?:[EDe][+-][0-9]{{1,3}}(?![0-9.]))?)"
_WORD = r"[^\W\d]++(?:[0-9]++(?!\.[0-9])[^\W\d]*+)*+"
_LEAD = r"\s*+(?:\+(?<![^\W\d].)(?<!\).)(?=\.?[0-9]))?"  # blanks, and a number's plus sign
_OTHER = rf"{_WORD}|\.+|\*+|{STAMP}+|-+(?![0-9.])|."
_TOKEN = re.compile(rf"({_LEAD})(?:({_NUMBER})|({_OTHER}))")
_COUNTED = re.compile(rf"\s*+(?:({_NUMBER})|{_OTHER})")
_TOUCHING = re.compile(r"\.[0-9]++\.")
_REPEAT_COUNT = re.compile(r"[2-9]|[1-9][0-9]{1,5}")
_NUMBERS_APART = re.compile(r"[-+ 0-9.EDed]*[0-9.]")
_DECIMALS = re.compile(r"\.([0-9]*)")
_ENDS_A_SENTENCE = re.compile(r"[^\W\d] $")


class Token(NamedTuple):
    text: str  # of a number, without its plus sign or its repeat count
    line: int  # among the lines that are compared
    start: int
    end: int
    is_number: bool = False
    repeats: int = 1  # as in 3*1.5


def parts_of(line: str) -> list[tuple[str, str, str]]:
    """For each token, what stands before it; and its text, as a number or else as something other.

    Repeat counts and fields that touch are left for `tokens_on`.
    """
    return _TOKEN.findall(line.rstrip())


def is_plain(line: str) -> bool:
    """Whether the line can have no repeat count and no fields that touch, so that its parts are its tokens."""
    return "*" not in line and not _TOUCHING.search(line)


def tokens_on(lines: Sequence[str], at: int) -> list[Token]:
    """The numbers, words and marks of one line. A date or a clock time is one token, with the text STAMP."""
    tokens: list[Token] = []
    end = 0
    for lead, number, other in parts_of(lines[at]):
        start = end + len(lead)
        end = start + len(number or other)
        if other:
            tokens.append(Token(STAMP if other[0] == STAMP else other, at, start, end))
        elif number.count(".") > 1:
            tokens += _touching(lines, Token(number, at, start, end, True))
        elif tokens and tokens[-1].text == "*" and lead in ("", "+") and _ends_in_repeat_count(tokens):
            count = tokens[-2]
            tokens[-2:] = [Token(number, at, count.start, end, True, int(count.text))]
        else:
            tokens.append(Token(number, at, start, end, True))
    return tokens


def _ends_in_repeat_count(tokens: Sequence[Token]) -> bool:
    if len(tokens) < 2 or tokens[-2].end != tokens[-1].start or tokens[-2].repeats > 1:
        return False
    return bool(_REPEAT_COUNT.fullmatch(tokens[-2].text))


def count_numbers(line: str) -> int:
    """How many numbers a plain line has. Most lines are never cut into tokens, and this is quicker."""
    found = _COUNTED.findall(line.rstrip())
    return len(found) - found.count("")


def value_of(text: str) -> Decimal | None:
    """The value of a number, with the places that it prints. None if it is no one number."""
    if len(text) > _LONGEST_NUMBER:
        return None
    try:
        return Decimal(text, _STRICT)
    except InvalidOperation:  # it has one of FORTRAN's own exponents
        parts = well_formed(text.removeprefix("-"))
    if not parts:
        return None
    sign = "-" if text.startswith("-") else ""
    exponent_sign = "+" if parts.sign in "+" else "-"
    return Decimal(f"{sign}{parts.mantissa}E{exponent_sign}{parts.exponent or 0}")


def _touching(lines: Sequence[str], run: Token) -> Iterator[Token]:
    """Part a run of digits with several points. If nothing shows where, it stays whole and has no value."""
    line = lines[run.line]
    if ends := field_ends(lines, run) or _ends_of_equal_fields(line, run):
        for start, end in pairwise([run.start, *ends]):
            yield Token(line[start:end], run.line, start, end, True)
    elif run.text.endswith(".") and _ENDS_A_SENTENCE.search(line[max(0, run.start - 2) : run.start]):
        yield run._replace(text=run.text[:-1], end=run.end - 1)
        yield Token(".", run.line, run.end - 1, run.end)
    else:
        yield run


def field_ends(lines: Sequence[str], run: Token) -> list[int]:
    """The columns at which the fields of a run end, if a row nearby has such fields with blanks between them."""
    _, at, start, end, *_ = run
    for row in lines[max(0, at - _ROWS_NEARBY) : at + _ROWS_NEARBY + 1]:
        if " " not in row[start:end].strip() or not _NUMBERS_APART.fullmatch(row, start, end):
            continue
        fields = [each for each in _TOKEN.finditer(row) if each[2] and start < each.end() <= end]
        ends = [each.end() for each in fields]
        if len(ends) > 1 and ends[-1] == end:
            pieces = [lines[at][first:last] for first, last in pairwise([start, *ends])]
            if [_decimals(piece) for piece in pieces] == [_decimals(each[2]) for each in fields]:
                return ends
    return []


def _decimals(text: str) -> list[int]:
    return [len(digits) for digits in _DECIMALS.findall(text)]


def _ends_of_equal_fields(line: str, run: Token) -> list[int]:
    """Where a run ends its fields if one FORMAT item, such as 8F9.4, has printed them all."""
    points = [column for column in range(run.start, run.end) if line[column] == "."]
    widths = {after - before for before, after in pairwise(points)}
    ends = [point + run.end - points[-1] for point in points]
    if len(widths) > 1 or ends[0] > points[1] or not run.text.lstrip("-").replace(".", "").isdigit():
        return []
    field_start = ends[0] - widths.pop()
    before = len(line[: run.start].rstrip())
    # The first field is full, or else its blanks reach back just to what stands before it, or to column 1.
    if field_start == run.start or (field_start < run.start and before <= field_start <= max(before, 1)):
        return ends
    return []
