"""The one test by which lines of two listings agree: token follows token, until both sides are at the end of a line.

It excuses spacing, wrapping, the spelling of a number, a date for a date, and what the tolerance allows.
"""

from typing import NamedTuple

from ..findings import Verdict
from ..tolerance import Tolerance
from .listing import Listing
from .numbers import NumberPair, judge_numbers
from .tokens import Token

_OF_A_NUMBER = "0123456789."


class Agreement(NamedTuple):
    """Lines that agree. Each side has one, or several if they are wrapped otherwise."""

    new: range
    old: range
    numbers: list[NumberPair]


class _Reader:
    """Gives the tokens of some lines one by one."""

    def __init__(self, listing: Listing, lines: range) -> None:
        self.listing, self.lines = listing, lines
        self.next_line = lines.start
        self.left: list[Token] = []  # of the present line, last first
        self.repeat_counts: list[int] = []
        self.is_after_number = False

    def has_more(self) -> bool:
        if not self.left and self.next_line < self.lines.stop:
            self.left = self.listing.tokens(self.next_line)[::-1]
            if "*" in self.listing.texts[self.next_line]:
                self.repeat_counts += [token.repeats for token in self.left if token.repeats > 1]
            self.next_line += 1
        return bool(self.left)

    def take(self) -> Token:
        self.is_after_number = self.left[-1].is_number
        return self.left.pop()

    def is_at_comma(self) -> bool:
        return self.is_after_number and bool(self.left) and self.left[-1].text == ","


def agreement(new: Listing, old: Listing, lines: tuple[range, range], tolerance: Tolerance | None) -> Agreement | None:
    """The fewest lines at the start of each range that agree, if any do."""
    ours, theirs = _Reader(new, lines[0]), _Reader(old, lines[1])
    numbers = []
    while ours.has_more() and theirs.has_more():
        a, b = ours.take(), theirs.take()
        if a.is_number and b.is_number:
            numbers.append(judge_numbers(old, a, b, tolerance))
            if numbers[-1].verdict is Verdict.DIFFERS:
                return None
            if a.repeats != b.repeats:
                reader, longer = (ours, a) if a.repeats > b.repeats else (theirs, b)
                reader.left.append(longer._replace(repeats=abs(a.repeats - b.repeats)))
        elif a.text != b.text or a.repeats != b.repeats:
            reader, longer, shorter = (ours, a, b) if len(a.text) > len(b.text) else (theirs, b, a)
            if not _is_spaced_otherwise(longer, shorter):
                return None
            reader.left.append(longer._replace(text=longer.text[len(shorter.text) :], is_number=False))
        # A compiler that writes a list with repeat counts has its own habit with commas too.
        if ours.repeat_counts != theirs.repeat_counts and ours.is_at_comma() != theirs.is_at_comma():
            (ours if ours.is_at_comma() else theirs).take()
        if not ours.left and not theirs.left:
            return Agreement(range(lines[0].start, ours.next_line), range(lines[1].start, theirs.next_line), numbers)
    return None


def _is_spaced_otherwise(longer: Token, shorter: Token) -> bool:
    """Whether one token is the start of the other, as NODE is of NODE12. A blank between digits is no mere spacing."""
    cut = len(shorter.text)
    if longer.repeats > 1 or shorter.repeats > 1 or not longer.text.startswith(shorter.text):
        return False
    return not (longer.text[cut - 1] in _OF_A_NUMBER and longer.text[cut].isdigit())
