"""`legacy_io.read` and `legacy_io.Cards`."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, Literal

from .. import limits
from ..archive.card import Card
from ..archive.job_stream import split_jobs
from ..cards.any_program.formatted import parsed
from ..cards.any_program.hopper import BoundedLog
from ..cards.any_program.reader import CardReader
from ..cards.any_program.whole_file import Request
from ..cards.format_statement import BadFormat
from ..messages import DeckError, Message, Place
from .arguments import File, text_file

_CARDS_REMEMBERED = 100  # in which a bad FORMAT is looked for


class Reads(list[dict[str, Any]]):
    """A list with one dictionary for each READ, as `compare read --format json` prints them.

    Attributes:
        messages: The warnings and notes.
    """

    messages: tuple[Message, ...] = ()


def read(
    file: File,
    *,
    cards: str | Iterable[str] = (),
    namelist: bool = False,
    list_directed: bool = False,
    blanks: Literal["zero", "null"] | None = None,
    encoding: str | None = None,
    only: str | None = None,
    skip: str | None = None,
) -> Reads:
    """Read any FORTRAN program's cards, by FORMAT, as NAMELIST groups or as free-form values.

    Args:
        file: A path, bytes or an open file.
        cards: One FORMAT, or one for each READ. The last repeats to the end of the file.
        namelist: Read NAMELIST groups.
        list_directed: Read the free-form values of each card.
        blanks: Whether blanks in a number are zeros or are ignored. By default they are zeros, with a warning.
        encoding: As for `run`.
        only, skip: Regular expressions, for the cards to keep or to leave out.

    Returns:
        A `Reads`, which is a list of dictionaries.

    Raises:
        DeckError: A card or a FORMAT is bad.

    Example:
        >>> legacy_io.read(b"  1.5  2.5", cards="(2F5.0)")
        [{'card': 1, 'values': [1.5, 2.5]}]
    """
    statements = [cards] if isinstance(cards, str) else list(cards)
    request = Request(statements, namelist=namelist, list_directed=list_directed, blanks=blanks, only=only, skip=skip)
    source = text_file(file, encoding)
    decks = [(deck.cards, deck.messages) for deck in split_jobs(source, any_program=True)]
    found = request.reads(decks, multibyte=not encoding and source.encoding == "utf-8", kept=True)
    reads = Reads(each.as_dict() for each in found)
    reads.messages = request.log.in_order()
    return reads


class Cards:
    """A deck, to be read READ by READ as its FORTRAN program reads it. It is false once only blank cards remain.

    Each READ starts on a new card. One that meets a bad card raises `DeckError`, and the next READ goes on after it.
    The decks of a job stream follow one another, but no READ runs from one into the next.

    Args:
        file, blanks, encoding: As for `read`.

    Example:
        >>> cards = legacy_io.Cards(b"    2  1.5  2.5")
        >>> cards.read("(I5,2F5.0)"), bool(cards)
        ([2, 1.5, 2.5], False)
    """

    def __init__(self, file: File, blanks: Literal["zero", "null"] | None = None, encoding: str | None = None) -> None:
        if blanks not in (None, "zero", "null"):
            raise ValueError(f'blanks is "zero" or "null", not {blanks!r}')
        source = text_file(file, encoding)
        decks = split_jobs(source, any_program=True)
        self._log = BoundedLog()
        for message in dict.fromkeys(message for deck in decks for message in deck.messages):
            self._log.add(message)
        self._log.stop_if_errors()
        if len(decks) > 1:
            self._log.note(f"the stream holds {len(decks)} decks, which are read one after another", Place(source.name))
        multibyte = not encoding and source.encoding == "utf-8"
        self._readers = deque(CardReader(deck.cards, self._log, blanks, multibyte=multibyte) for deck in decks)
        self._recent: deque[Card] = deque(maxlen=_CARDS_REMEMBERED)

    @property
    def messages(self) -> tuple[Message, ...]:
        """The warnings and notes so far."""
        return self._log.in_order()

    def __bool__(self) -> bool:
        return not all(reader.hopper.exhausted() for reader in self._readers)

    def peek(self) -> str:
        """The text of the next card, which stays to be read. After the last card it is empty."""
        hopper = self._reader().hopper
        hopper.begin_read()
        card = hopper.peek()
        return card.text if card else ""

    def skip(self, count: int = 1) -> None:
        """Pass over cards."""
        for _ in range(self._count(count) or 0):
            with self._reading() as reader:
                reader.hopper.begin_read()
                reader.hopper.take("a card that is to be skipped")

    def read(self, format: str, count: int | None = None) -> list[Any]:
        """READ by FORMAT: a value for each descriptor, or `count` values, so that it reverts or stops early."""
        count = self._count(count)
        with self._reading() as reader:
            try:
                if re.search(r"\) ?[0-9]+$", format):
                    raise BadFormat("give the number of values as the argument `count`", format.rindex(")") + 1)
                return list(reader.formatted(parsed(format, remark=True), count).values)
            except BadFormat as problem:
                self._log.stop(str(problem), self._place_of(format, problem.offset))

    def read_list(self, count: int | None = None) -> list[Any]:
        """READ(5,*): `count` values over as many cards as they take, or all on the next card that has any.

        A null, or a value that a slash leaves out, is None.
        """
        count = self._count(count)
        with self._reading() as reader:
            found = reader.listed(count)
            while count is None and re.fullmatch(r"\s*(!.*)?", found.cards[0].text) and not reader.hopper.exhausted():
                found = reader.listed(count)
            return list(found.values)

    def read_namelist(self, group: str | None = None) -> dict[str, list[Any]]:
        """READ a NAMELIST group: the next one, or the next of this name. Cards before it are passed over."""
        name = group.lstrip("&$").upper() if group else None
        with self._reading() as reader:
            start = reader.hopper.peek()
            found = reader.group(name)
            reader.note_remarks()
            if found is None:
                wanted = f"the group &{name}" if name else "a NAMELIST group"
                if start:
                    self._log.stop(f"no card from here to the end opens {wanted}", start.place())
                reader.hopper.take(wanted)
            assert found
            assert isinstance(found.values, dict)
            return found.values

    def _reader(self) -> CardReader:
        while len(self._readers) > 1 and self._readers[0].hopper.peek() is None:
            self._readers.popleft()
        return self._readers[0]

    @contextmanager
    def _reading(self) -> Iterator[CardReader]:
        reader = self._reader()
        try:
            yield reader
            if reader.hopper.exhausted() and self._log.is_new(reader):
                reader.hopper.warn_of_cut()
            self._log.stop_if_errors()
        except DeckError:
            self._log.forget_errors()
            raise
        finally:
            self._recent += reader.hopper.taken

    def _count(self, count: float | None) -> int | None:
        """A count mostly comes from the deck, and some programs read their counts as reals."""
        if count is None or (0 <= count <= limits.VALUES_READ and count == int(count)):
            return None if count is None else int(count)
        text = f"a count must be a whole number from 0 to {limits.VALUES_READ:,}, not {count}"
        if self._recent:
            raise DeckError([Message("error", f"{text}; this card was the last to be read", self._recent[-1].place())])
        raise ValueError(text)

    def _place_of(self, format: str, offset: int) -> Place:
        """On its card, if the FORMAT came from one."""
        for card in reversed(self._recent):
            if format.strip() and (start := card.text.ljust(len(format)).find(format.rstrip())) >= 0:
                return card.place(start + offset + 1, field="FORMAT")
        return Place("FORMAT", 0, offset + 1, offset + 1, format)
