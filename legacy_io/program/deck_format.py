"""How a program's cards are read and punched."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from ..archive.card import Card
from ..cards.case import Case
from ..cards.feed import Feed
from ..messages import Log, Message


@dataclass(frozen=True, kw_only=True, eq=False)
class DeckFormat:
    """How a program's cards are read and punched.

    Attributes:
        read: `read(feed, case)` takes each card from the feed, and stores its values in the case.
        punch: `punch(case, old_cards)` gives the deck. To give up, it calls `refuse`.
        as_named, as_punched: Restate a case for TOML or for cards, where a card cannot mean all that a name can.
            `Case.is_literal` tells which values were given by name.
        cause: `cause(cards)` gives the messages for a deck that does not read, if a habit of the program explains it.
        positions: Where each field stands, from `Layout.positions`.
        count: The field that says how many items follow.
        fixed_columns: False for free-form input, from which sequence numbers in columns 73-80 are dropped.
        cards_in_step: Each card is known by its place in the deck alone.
        dialogue: The program asked questions, which `run --program NAME` can ask again at a terminal.
    """

    read: Callable[[Feed, Case], None]
    punch: Callable[[Case, Sequence[Card]], list[Card]] | None = None
    as_named: Callable[[Case], Case] = lambda case: case
    as_punched: Callable[[Case, Log], Case] = lambda case, log: case
    cause: Callable[[Sequence[Card]], Sequence[Message]] = lambda cards: []
    positions: Mapping[str, str] = field(default_factory=dict)
    count: str = ""
    fixed_columns: bool = True
    cards_in_step: bool = True
    dialogue: bool = False
