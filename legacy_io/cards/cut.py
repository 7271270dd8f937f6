"""A fixed-column card after reading."""

from collections.abc import Sequence
from typing import NamedTuple

from ..archive.card import Card
from ..messages import Place
from .fields import Value
from .format_statement import Descriptor


class Cut(NamedTuple):
    """A card's values. Few places are ever asked for, so each is made only then."""

    card: Card
    slots: Sequence[Descriptor]
    values: list[Value | None]  # None if blank or unreadable

    def place(self, at: int) -> Place:
        slot = self.slots[at]
        return self.card.place(slot.start + 1, slot.start + slot.width)
