"""A feed that holds only the cards of the present READ, and a log that does not grow with the file."""

from collections import deque
from collections.abc import Iterable

from ... import limits
from ...archive.card import SEQUENCE_START, Card
from ...archive.job_stream import refuse_long_cards
from ...archive.sequence_numbers import numbering
from ...messages import Log, Message, Place
from ..feed import Doubt, Feed


class BoundedLog(Log):
    """Keeps the first warnings, and counts the rest."""

    def __init__(self) -> None:
        super().__init__()
        self._warnings = 0
        self._said: set[object] = set()

    def warning(self, text: str, place: Place, caret: int = 0, *, size: float = 0.0) -> None:
        self._warnings += 1
        if self._warnings <= limits.MESSAGES:
            super().warning(text, place, caret, size=size)

    def is_new(self, subject: object) -> bool:
        """Whether this subject comes up for the first time, for what is said only once."""
        new = subject not in self._said
        self._said.add(subject)
        return new

    def in_order(self) -> tuple[Message, ...]:
        if (more := self._warnings - limits.MESSAGES) <= 0:
            return super().in_order()
        file = self.messages[0].place.file
        return (*super().in_order(), Message("warning", f"and {more:,} more warnings", Place(file)))

    def forget_errors(self) -> None:
        self.messages = [message for message in self.messages if message.severity != "error"]
        self.errors = 0
        self._spoiled = []


def _unnumbered(card: Card) -> Card:
    return card._replace(text=card.text[:SEQUENCE_START])


class Hopper(Feed):
    """The feed for any program's cards. It first goes through them all, for what only the whole deck tells."""

    full_cards = False  # a text that runs over two lines is joined, as compilers that read files do
    log: BoundedLog

    def __init__(self, cards: Iterable[Card], log: BoundedLog) -> None:
        super().__init__((), log)
        self.characters = 0
        padded_to_72 = False
        for count, card in enumerate(cards, 1):
            text = card.text
            self.characters += (length := len(text))
            if length > self.longest:
                self.longest = length
                refuse_long_cards([card])
            if length == SEQUENCE_START and text[-1] == " ":
                padded_to_72 = True
            if text and not text.isspace():
                self._punched = count
        self._last = card
        self.may_be_cut = padded_to_72 and self.longest == SEQUENCE_START
        self.numbering = numbering(cards)
        self.drops_numbers = False  # for the present READ
        self.taken: list[Card] = []  # by the present READ
        self._coming = iter(cards)
        self._seen: deque[Card] = deque()

    def begin_read(self, *, drops_numbers: bool = False) -> None:
        self.taken = []
        self.drops_numbers = drops_numbers

    def peek(self, ahead: int = 0) -> Card | None:
        while len(self._seen) <= ahead:
            if (card := next(self._coming, None)) is None:
                return None
            self._seen.append(card)
        card = self._seen[ahead]
        return _unnumbered(card) if self.drops_numbers else card

    def take(self, wanted: str, prompt: str = "") -> Card:
        if (card := self._seen.popleft() if self._seen else next(self._coming, None)) is None:
            self._ends_before(wanted, self._last)
        if self.drops_numbers:
            card = _unnumbered(card)
        self.position += 1
        self.taken.append(card)
        return card

    def report(self, message: Message, doubt: Doubt | None) -> None:
        if doubt is Doubt.BLANKS:
            message = message._replace(text=f"{message.text}; --blanks null ignores blanks")
        elif doubt is Doubt.IMPLIED_POINT:  # some decks leave out the point on every card
            if not self.log.is_new((doubt, message.place.first_column, message.place.last_column)):
                return
            message = message._replace(text=f"{message.text} (said only once for these columns)")
        self.log.add(message)

    def _is_padded_to_72(self) -> bool:
        return self.may_be_cut
