"""The numbers in columns 73-80 that put a dropped deck back in order."""

import re
from collections.abc import Iterable

from .card import SEQUENCE_START, WIDTH, Card
from .evidence import Evidence

NUMBERS_NOT_READ = "columns 73-80 of every card hold a sequence number, and are not read"
MAY_BE_NUMBERED = "columns 73-80 rise from card to card, as sequence numbers do"

_SEQUENCE = re.compile(r"([A-Z][A-Z0-9]*?)? *([0-9]+)", re.IGNORECASE)


def numbering(cards: Iterable[Card]) -> Evidence:
    """Whether every card has a rising sequence number in columns 73-80.

    The last column of a table may rise too. The proof is a form that data lack: a deck's name in front or leading
    zeros, set off from what stands before it.
    """
    rises = falls = count = touching = 0
    before, labelled = None, True
    for card in cards:
        if card.is_blank:
            continue
        label = _SEQUENCE.fullmatch(card.text[SEQUENCE_START:WIDTH].strip())
        if not label or card.text[WIDTH:].strip():
            return Evidence.NONE
        number = int(label[2])
        if before is not None:
            rises, falls = rises + (before < number), falls + (before > number)
        before = number
        count = count + 1
        labelled &= bool(label[1]) or label[2].startswith("0")
        touching += card.text[SEQUENCE_START - 1] != " "
    if not rises or rises < 4 * falls:  # a card that was replaced later breaks the order here and there
        return Evidence.NONE
    return Evidence.PROVED if labelled and touching < count else Evidence.LIKELY


def unnumbered(cards: Iterable[Card]) -> tuple[Card, ...]:
    return tuple(card._replace(text=card.text[:SEQUENCE_START].rstrip(" ")) for card in cards)
