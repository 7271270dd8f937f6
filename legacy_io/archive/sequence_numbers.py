"""The numbers in columns 73-80 that put a dropped deck back in order."""

import re
from collections.abc import Sequence
from itertools import pairwise

from .card import SEQUENCE_START, WIDTH, Card

NUMBERS_NOT_READ = "columns 73-80 of every card hold a sequence number, and are not read"

_SEQUENCE = re.compile(r"(?:[A-Z][A-Z0-9]*?)? *([0-9]+)", re.IGNORECASE)


def is_numbered(cards: Sequence[Card]) -> bool:
    """True if every card carries a rising sequence number in columns 73-80."""
    numbers = []
    for card in cards:
        if card.is_blank:
            continue
        label = _SEQUENCE.fullmatch(card.text[SEQUENCE_START:WIDTH].strip())
        if not label or card.text[WIDTH:].strip():
            return False
        numbers.append(int(label[1]))
    # A dropped deck, or a card replaced later, breaks the order here and there.
    rises, falls = sum(a < b for a, b in pairwise(numbers)), sum(a > b for a, b in pairwise(numbers))
    return rises > 0 and rises >= 4 * falls


def unnumbered(cards: Sequence[Card]) -> tuple[Card, ...]:
    return tuple(card._replace(text=card.text[:SEQUENCE_START].rstrip(" ")) for card in cards)
