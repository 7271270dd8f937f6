"""The hopper from which a reader takes cards one at a time."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NoReturn

from ..archive.card import SEQUENCE_START, WIDTH, Card
from ..messages import Log, Message, Place
from ..wording import plural
from .case import Case
from .fields import Field


class Doubt(Enum):
    """A rule of FORTRAN by which a field may not read as its author meant."""

    BLANKS = auto()
    IMPLIED_POINT = auto()


class Feed:
    """The cards of one job, from which a reader takes one at a time. A terminal dialogue is a subclass.

    Attributes:
        cards: All the cards.
        log: Where to tell of a problem.
        position: How many cards have been taken.
    """

    interactive = False
    full_cards = True

    def __init__(self, cards: Sequence[Card], log: Log) -> None:
        self.cards = cards
        self.log = log
        self.position = 0
        self._punched = next((at for at in range(len(cards), 0, -1) if not cards[at - 1].is_blank), 0)
        self.numbered = False  # the whole deck has sequence numbers in columns 73-80
        self.longest = max([len(card.text) for card in cards], default=0)
        self.cut_short: dict[str, Place] = {}  # by type of card, a field that lies past where every card ends
        self.collapsed: set[int] = set()  # cards whose blanks seem to have collapsed
        self.misfits = 0  # cards on which most fields were wrong

    def take(self, wanted: str, prompt: str = "") -> Card:
        """The next card. `wanted` says what it should hold; `prompt` is what a terminal asks."""
        if self.position == len(self.cards):
            self._ends_before(wanted, self.cards[-1])
        self.position += 1
        return self.cards[self.position - 1]

    def take_value(self, field: Field, wanted: str, prompt: str = "") -> Card:
        """The next card, which starts with this field's number. A terminal takes a percentage for a fraction."""
        return self.take(wanted, prompt)

    def _ends_before(self, wanted: str, last: Card) -> NoReturn:
        place = Place(last.file, last.number + 1, 1, WIDTH)
        self.log.stop(f"the deck ends before {wanted}; a card is missing, here or earlier", place)

    def peek(self, ahead: int = 0) -> Card | None:
        """The next card or a later one, without taking it. It is None past the end."""
        at = self.position + ahead
        return self.cards[at] if at < len(self.cards) else None

    def exhausted(self) -> bool:
        """Whether only blank cards are left."""
        return self.position >= self._punched

    def report(self, message: Message, doubt: Doubt | None) -> None:
        """Tell of what is wrong with a fixed field."""
        self.log.add(message)

    def reject(self, text: str, place: Place, caret: int = 0) -> bool:
        """Report a bad answer. True if it can be asked for again."""
        self.log.error(text, place, caret)
        return False

    def asks_again(self, field: Field, value: float, place: Place) -> bool:
        """Whether a terminal refuses this value as out of range. A deck's ranges are checked after reading."""
        if self.interactive and field.valid and not field.valid.admits(value):
            return self.reject(f"must be {field.valid}", place)
        return False

    def deliver(self, case: Case) -> None:
        """Say that a case of a dialogue is complete, so that a terminal shows its report at once."""

    def warn_of_cut(self) -> None:
        """Warn if the cards were cut at column 72, as two kinds of short card or padding up to there show."""
        if len(self.cut_short) > 1 or (self.cut_short and self._is_padded_to_72()):
            self.log.warning(
                "no card goes past column 72, so this field reads as blank or short; if the cards were cut there, "
                "as editors for FORTRAN source do, then all that stood in columns 73-80 is lost",
                next(iter(self.cut_short.values())),
            )

    def _is_padded_to_72(self) -> bool:
        return any(card.text[SEQUENCE_START - 1 :] == " " for card in self.cards)

    def warn_of_unread(self) -> None:
        """Warn if cards are left that are not blank."""
        unread = [card for card in self.cards[self.position :] if not card.is_blank]
        if unread:
            self.log.warning(
                f"{plural(len(unread), 'card')} left unread, starting here; "
                "if not left over, a surplus card stands earlier or a count is too low",
                unread[0].place(),
            )
