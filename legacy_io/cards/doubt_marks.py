"""The marks of doubt that a transcript still has. A number with one is refused, and a text draws a warning."""

import re
from collections import defaultdict
from collections.abc import Iterable

from ..archive.card import SEQUENCE_START, Card
from ..messages import Log, Place

_CURE = "check it on the paper, and delete the dot below it"
_FIGURE = re.compile(r"[-+0-9?]|\.(?=[0-9])|(?<=[0-9])(?:\.|,(?=[0-9]))")


def report_marks(cards: Iterable[Card], values: Iterable[tuple[Place, object]], log: Log) -> None:
    """Report each mark of doubt. `values` are what has been read from the cards, each with its place."""
    marked = {card.number: card for card in cards if card.doubts}
    if not marked:
        return
    on_card = defaultdict(list)
    for place, value in values:
        if place.card in marked:
            on_card[place.card].append((place, value))
    for number, card in marked.items():
        told = set()
        for at in (at for at in card.doubts if at < len(card.text)):  # its sequence number may have been cut off
            here = (each for each in on_card[number] if each[0].first_column <= at + 1 <= each[0].last_column)
            # A figure outside every value may be a repeat count or a subscript.
            is_figure = at < SEQUENCE_START and _FIGURE.match(card.text, at)
            place, value = next(here, (card.place(at + 1), 0 if is_figure else ""))
            if place in told:
                continue
            told.add(place)
            if isinstance(value, str):
                log.warning(f'the "{card.text[at]}" of this text is marked as doubted; {_CURE}', place, at + 1)
            else:
                log.error(f'the "{card.text[at]}" of this number is marked as doubted; {_CURE}', place, at + 1)
