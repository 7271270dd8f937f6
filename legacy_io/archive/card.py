"""A card: one line of the user's file, which knows where it came from."""

from collections.abc import Iterable
from itertools import accumulate
from typing import NamedTuple

from ..messages import Place

DOUBT_MARK = "\N{COMBINING DOT BELOW}"  # after a character that our reader of paper was unsure of
WIDTH = 80
SEQUENCE_START = 72  # columns 73-80 may hold a sequence number


class Card(NamedTuple):
    """One line of a deck.

    Attributes:
        file, number: The user's file and its line. The number is 0 for a newly punched card.
        text: The card's columns.
        doubts: The columns, from 0, that had a mark of doubt. The marks themselves take no column.
    """

    file: str
    number: int
    text: str
    doubts: tuple[int, ...] = ()

    def place(self, first: int = 0, last: int = 0, field: str = "") -> Place:
        """The place of these columns, or by default of all that is punched."""
        if not first:
            first = 1
            last = max(1, len(self.text.rstrip()))
        return Place(self.file, self.number, first, last or first, self.text, field)

    @property
    def is_blank(self) -> bool:
        """Whether nothing is punched."""
        return not self.text.strip()


def new_card(text: str) -> Card:
    """Make a card that comes from no file.

    Args:
        text: Its columns.

    Returns:
        A `Card` with the number 0.

    Example:
        >>> new_card("LOAN 1").text
        'LOAN 1'
    """
    return Card("", 0, text)


def without_marks(line: str) -> tuple[str, tuple[int, ...]]:
    """The line without its marks of doubt, and the columns, from 0, of the characters that had one."""
    if DOUBT_MARK not in line:
        return line, ()
    *marked, rest = line.split(DOUBT_MARK)
    text = "".join([*marked, rest])
    return text, tuple(sorted({max(0, end - 1) for end in accumulate(map(len, marked)) if text}))


def with_marks(line: str, doubts: Iterable[int]) -> str:
    """The line with a mark of doubt after each of these columns, which count from 0."""
    for column in sorted(doubts, reverse=True):
        line = line[: column + 1] + DOUBT_MARK + line[column + 1 :]
    return line
