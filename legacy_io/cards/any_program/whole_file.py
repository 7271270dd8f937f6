"""The READs of `compare read`: one kind of READ, over and over, to the end of each deck in a file."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, repeat
from typing import NamedTuple

from ... import limits
from ...archive.card import Card
from ...messages import Message, Place, refuse
from ..format_statement import BadFormat, FormatStatement
from .formatted import layout
from .hopper import BoundedLog
from .read import Read
from .reader import Blanks, CardReader

_COUNTED = re.compile(r"(.*\))\s*([0-9]{1,9})\s*", re.DOTALL)


class _Format(NamedTuple):
    text: str
    statement: FormatStatement
    values: int | None


class _Picked:
    def __init__(self, cards: Iterable[Card], picks: Callable[[str], bool]) -> None:
        self._cards, self._picks = cards, picks

    def __iter__(self) -> Iterator[Card]:
        return (card for card in self._cards if self._picks(card.text))


class Request:
    """Raises ValueError for options that do not go together, and DeckError for a bad FORMAT or pattern."""

    def __init__(
        self,
        statements: Sequence[str],
        *,
        namelist: bool,
        list_directed: bool,
        blanks: Blanks | None,
        only: str | None,
        skip: str | None,
    ) -> None:
        if bool(statements) + namelist + list_directed != 1:
            raise ValueError("give one of cards, namelist and list_directed")
        if blanks is not None and not (statements and blanks in ("zero", "null")):
            raise ValueError("blanks is zero or null, and goes with cards")
        self._formats = [_format(statement) for statement in statements]
        self._reads = self._by_formats if statements else _groups if namelist else _lists
        self._blanks = blanks
        self._only, self._skip = _pattern(only, "--only"), _pattern(skip, "--skip")
        self.log = BoundedLog()

    def reads(
        self, decks: Iterable[tuple[Iterable[Card], Sequence[Message]]], *, multibyte: bool, kept: bool
    ) -> Iterator[Read]:
        """Read each deck from its start, and raise errors at the end. READs that are `kept` in memory have a limit."""
        room = limits.VALUES_READ
        for cards, messages in decks:
            for message in messages:
                if message.severity == "error" or not message.place.card or self._picks(message.place.card_text):
                    self.log.add(message)
            if any(message.severity == "error" for message in messages):
                continue
            picked = _Picked(cards, self._picks) if self._only or self._skip else cards
            if all(card.is_blank for card in picked):
                self.log.error("--only and --skip leave no card to read", Place(next(iter(cards)).file))
                continue
            reader = CardReader(picked, self.log, self._blanks, multibyte=multibyte)
            room += 0 if kept else reader.hopper.characters  # only repeats and blank fields can outgrow a file
            for read in self._reads(reader):
                if (room := room - read.size - 1) < 0:
                    text = f"more than {limits.VALUES_READ:,} values, the limit for one file"
                    self.log.stop(text, read.cards[0].place())
                yield read
            reader.hopper.warn_of_cut()
        self.log.stop_if_errors()

    def _picks(self, text: str) -> bool:
        return not (self._only and not self._only.search(text)) and not (self._skip and self._skip.search(text))

    def _by_formats(self, reader: CardReader) -> Iterator[Read]:
        """One FORMAT for each READ in turn, and the last to the end."""
        for number, (text, statement, count) in enumerate(chain(self._formats, repeat(self._formats[-1])), 1):
            if number >= len(self._formats) and reader.hopper.exhausted():
                return
            try:
                yield reader.formatted(statement, count)
            except BadFormat as problem:
                refuse(str(problem), _place(text, problem))


def _lists(reader: CardReader) -> Iterator[Read]:
    """Read one card at a time, since nothing says how many values a READ wants."""
    while not reader.hopper.exhausted():
        if (read := reader.listed(None)).values:
            yield read


def _groups(reader: CardReader) -> Iterator[Read]:
    first = reader.hopper.peek()
    found = False
    while read := reader.group(None):
        found = True
        yield read
    if found:
        reader.note_remarks()
    elif card := reader.first_remark or first:
        reader.log.error("no card opens a NAMELIST group, with &NAME or $NAME", card.place())


def _format(text: str) -> _Format:
    """A number after the FORMAT says how many values it reads."""
    counted = _COUNTED.fullmatch(text)
    try:
        statement = FormatStatement(counted[1] if counted else text)
        count = int(counted[2]) if counted else None
        layout(statement, statement.fields if count is None else count, None)  # to refuse it before the file is read
    except BadFormat as problem:
        refuse(str(problem), _place(text, problem))
    return _Format(text, statement, count)


def _place(statement: str, problem: BadFormat) -> Place:
    return Place("--cards", 0, problem.offset + 1, problem.offset + 1, statement)


def _pattern(text: str | None, option: str) -> re.Pattern[str] | None:
    try:
        return None if text is None else re.compile(text)
    except (re.error, OverflowError, RecursionError) as problem:
        column = (getattr(problem, "pos", None) or 0) + 1
        why = getattr(problem, "msg", problem)
        refuse(f"this is no regular expression: {why}", Place(option, 0, column, column, text or ""))
