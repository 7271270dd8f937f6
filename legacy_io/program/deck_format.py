"""How a program's cards are read and punched."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from ..archive.card import Card
from ..cards.case import Case
from ..cards.feed import Feed
from ..messages import Log, Message


@dataclass(frozen=True, kw_only=True, eq=False)
class DeckFormat:
    read: Callable[[Feed, Case], None]  # cards to a case
    punch: Callable[[Case, Sequence[Card]], list[Card]] | None = None  # given the cards that were read, if any
    # Where a card cannot mean all that a name can, these restate a case for TOML, and for the punch.
    as_named: Callable[[Case], Case] = lambda case: case
    as_punched: Callable[[Case, Log], Case] = lambda case, log: case
    # For a deck that does not read: the errors to give instead, if a habit of the program's own explains it.
    cause: Callable[[Sequence[Card]], Sequence[Message]] = lambda cards: []
    positions: Mapping[str, str] = field(default_factory=dict)  # where fields stand, if `Field.on` is not enough
    count: str = ""  # the field that says how many items there are
    fixed_columns: bool = True  # if not, sequence numbers in columns 73-80 are dropped before reading
    cards_in_step: bool = True  # each card is known by its place in the deck alone
    dialogue: bool = False  # the program asked questions, and can ask them again at a terminal
