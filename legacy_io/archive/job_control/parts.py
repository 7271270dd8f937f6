"""What the cards of a job stream turn out to be."""

from collections.abc import Callable, Iterator, Sequence
from enum import Enum
from typing import NamedTuple

from ...messages import Message
from ..card import Card


class Role(Enum):
    DATA = "data"
    CONTROL = "job control"
    SOURCE = "program source"
    UTILITY = "input to the linker or a utility"
    BLANK = "blank"
    STRAY = "not read"


class Part(NamedTuple):
    role: Role
    cards: Sequence[Card]
    why: str = ""  # that stray cards are not read
    refusals: tuple[Message, ...] = ()  # why data cannot be run
    unit: str = ""  # the name under which the program found this data, such as FT05F001


def stretches(cards: Sequence[Card], is_control: Callable[[Card], bool]) -> Iterator[tuple[Card | None, list[Card]]]:
    """Each control card, with the cards that follow it up to the next. The first stretch has no control card."""
    control: Card | None = None
    following: list[Card] = []
    for card in cards:
        if is_control(card):
            yield control, following
            control = card
            following = []
        else:
            following.append(card)
    yield control, following


def first_text(cards: Sequence[Card]) -> str:
    return next((card.text for card in cards if not card.is_blank), "")
