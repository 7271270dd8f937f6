"""A card: one line of the user's file, which knows where it came from."""

from typing import NamedTuple

from ..messages import Place

DOUBT_MARK = "\N{COMBINING DOT BELOW}"  # after a character that our reader of paper was unsure of
WIDTH = 80
SEQUENCE_START = 72  # columns 73-80 may hold a sequence number


class Card(NamedTuple):
    file: str
    number: int  # the line in the user's file; 0 for a newly punched card
    text: str

    def place(self, first: int = 0, last: int = 0, field: str = "") -> Place:
        """These columns, or all that is punched."""
        if not first:
            first, last = 1, max(1, len(self.text.rstrip()))
        return Place(self.file, self.number, first, last or first, self.text, field)

    @property
    def is_blank(self) -> bool:
        return not self.text.strip()


def new_card(text: str) -> Card:
    return Card("", 0, text)
