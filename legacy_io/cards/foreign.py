"""Any program's cards: by FORMATs, as NAMELIST groups without declarations, or as list-directed values."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from itertools import chain, islice, repeat
from typing import Any, Literal, NamedTuple

from .. import limits
from ..archive.card import Card
from ..archive.job_stream import Deck, refuse_long_cards
from ..archive.sequence_numbers import NUMBERS_NOT_READ, numbering, unnumbered
from ..messages import DeckError, Log, Message, Place, plural, refuse
from . import numbers
from .feed import Feed
from .fields import Value
from .fixed.fixed_card import FixedCard
from .fixed.fixed_field import IMPLIES
from .format_statement import BadFormat, Descriptor, FormatStatement
from .free.list_directed import values_on
from .free.namelist_group import STRAY_SETTING, GroupReader, assigned_name, opened_group

Blanks = Literal["zero", "null"]

_COUNTED = re.compile(r"(.*\))\s*([0-9]{1,9})\s*", re.DOTALL)
_BLANK: dict[str, Value] = {"I": 0, "L": False}


class Item(NamedTuple):
    name: str  # a descriptor, or a NAMELIST variable
    element: int
    value: Value | None
    place: Place | None  # None for an element that is left out


class Read(NamedTuple):
    """What one READ gave."""

    cards: Sequence[Card]
    items: list[Item]
    group: str = ""

    def as_dict(self) -> dict[str, Any]:
        if not self.group:
            return {"card": self.cards[0].number, "values": [item.value for item in self.items]}
        values: dict[str, list[Value | None]] = {}
        for item in self.items:
            values.setdefault(item.name, []).append(item.value)
        return {"card": self.cards[0].number, "group": self.group, "values": values}


class Reader(NamedTuple):
    reads: Callable[[Feed], Iterator[Read]]
    fixed_columns: bool = False

    def read(self, decks: Sequence[Deck]) -> tuple[list[Read], tuple[Message, ...]]:
        """Each deck of a stream from its start. An error in any of them raises."""
        log = Log()
        reads: list[Read] = []
        room = limits.VALUES_READ
        for deck in decks:
            for message in deck.messages:
                log.add(message)
            if not deck.cards or any(message.severity == "error" for message in deck.messages):
                continue
            refuse_long_cards(deck.cards)
            feed = Feed(deck.cards, log)
            if not self.fixed_columns and numbering(deck.cards):
                log.note(NUMBERS_NOT_READ, Place(deck.name))
                feed = Feed(unnumbered(deck.cards), log)
            for read in self.reads(feed):
                reads.append(read)
                if (room := room - len(read.items) - 1) < 0:
                    log.stop(f"more than {limits.VALUES_READ:,} values, the limit for one file", read.cards[0].place())
            feed.warn_of_cut()
        messages = _thinned(log.in_order())
        if log.errors:
            raise DeckError(messages)
        return reads, messages


def _thinned(messages: Sequence[Message]) -> tuple[Message, ...]:
    """Some decks leave out the point on every card. Once for each field says enough."""
    seen = set()
    kept = []
    for message in messages:
        if IMPLIES in message.text:
            if message.place[2:4] in seen:
                continue
            seen.add(message.place[2:4])
            message = message._replace(text=f"{message.text} (said only once for these columns)")
        kept.append(message)
    warnings = [message for message in kept if message.severity == "warning"]
    if len(warnings) <= limits.MESSAGES:
        return tuple(kept)
    more = Message("warning", f"and {len(warnings) - limits.MESSAGES:,} more warnings", Place(warnings[0].place.file))
    return (*(message for message in kept if message.severity != "warning"), *warnings[: limits.MESSAGES], more)


def reader(statements: Sequence[str], *, namelist: bool, list_directed: bool, blanks: Blanks | None) -> Reader:
    if bool(statements) + namelist + list_directed != 1 or blanks not in (None, *["zero", "null"] * bool(statements)):
        raise ValueError("give one of cards, namelist and list_directed; blanks is zero or null, and goes with cards")
    return _by_formats(statements, blanks) if statements else Reader(_namelist if namelist else _list_directed)


def _by_formats(statements: Sequence[str], blanks: Blanks | None) -> Reader:
    """One FORMAT for each READ in turn, and the last to the end. A number after one says how many values it reads."""
    layouts = [_cards_of(statement, None if blanks is None else blanks == "zero") for statement in statements]

    def reads(feed: Feed) -> Iterator[Read]:
        for number, layout in enumerate(chain(layouts, repeat(layouts[-1])), 1):
            if feed.exhausted() and number >= len(layouts):
                return
            yield _formatted(feed, layout, number)

    return Reader(reads, fixed_columns=True)


def _cards_of(statement: str, zeros: bool | None) -> list[FixedCard]:
    counted = _COUNTED.fullmatch(statement)
    try:
        parsed = FormatStatement(counted[1] if counted else statement)
    except BadFormat as problem:
        refuse(str(problem), Place("--cards", 0, problem.offset + 1, problem.offset + 1, statement))
    values = int(counted[2]) if counted else parsed.fields
    if values > limits.FORMAT_EDITS or (values > parsed.fields and not parsed.reverts):
        refuse(
            f"{statement[:60]} cannot read {values:,} values: the limit is {limits.FORMAT_EDITS:,}, "
            "and its last group needs a field",
            "--cards",
        )

    @cache
    def fixed(slots: tuple[Descriptor, ...]) -> FixedCard:
        if any(slot.start + slot.width > limits.CARD_COLUMNS for slot in slots):
            refuse(f"{statement[:60]} goes past the limit of {limits.CARD_COLUMNS:,} columns on one card", "--cards")
        return FixedCard("this FORMAT", slots, tight=False)

    cards = []
    for slots in parsed.cards(values, zeros):
        cards.append(fixed(tuple(slots)))
        if len(cards) > limits.FILE_CARDS:
            refuse(f"{statement[:60]} reads more than {limits.FILE_CARDS:,} cards, the limit for one file", "--cards")
    return cards


def _formatted(feed: Feed, layout: Sequence[FixedCard], number: int) -> Read:
    cards: list[Card] = []
    items: list[Item] = []
    for fixed in layout:
        if cards and not fixed.slots and feed.peek() is None:  # a closing slash, at the end of the file
            continue
        cards.append(feed.take(f"card {len(cards) + 1} of READ {number}" if cards else f"READ {number}"))
        cut = fixed.cut(cards[-1], feed, partial(_label, fixed, len(items)))
        for at, (slot, value) in enumerate(zip(fixed.slots, cut.values, strict=True)):
            if isinstance(value, str) and slot.continues:  # so that the pieces of a 20A4 can be joined
                value = value.ljust(slot.width)
            items.append(
                Item(str(slot), len(items) + 1, _BLANK.get(slot.letter, 0.0) if value is None else value, cut.place(at))
            )
    return Read(cards, items)


def _label(fixed: FixedCard, before: int, at: int) -> str:
    return f"value {before + at + 1}, {fixed.slots[at]}"


def _list_directed(feed: Feed) -> Iterator[Read]:
    """Nothing says how many values a READ wants, so each takes one card."""
    while not feed.exhausted():
        start = feed.position
        values = list(islice(values_on(feed, feed.take("a card")), limits.VALUES_READ + 1))
        if values:
            items = [Item("", at, value, place) for at, (value, place) in enumerate(values, 1)]
            yield Read(feed.cards[start : feed.position], items)


class _Undeclared(GroupReader):
    def __init__(self, feed: Feed) -> None:
        super().__init__(feed)
        self.arrays: dict[str, dict[int, tuple[Value | None, Place]]] = {}

    def select(self, name: str, subscript: str | None, card: Card, token: re.Match[str]) -> None:
        """With no shape known, only one subscript from 1 up is a place in a list. Others stay in the name."""
        parts = [] if subscript is None else "".join(subscript.split()).split(",")
        self.label = name
        if not all(numbers.INTEGER.fullmatch(bound) for part in parts for bound in part.split(":", 1)):
            self.fail(
                f"a subscript must be a whole number, not {subscript}", card.place(token.start() + 1, token.end() - 1)
            )
        elif len(parts) == 1 and 1 <= (first := int(parts[0].partition(":")[0])) <= limits.ARRAY_ELEMENTS:
            self.element = first - 1
        elif parts:
            self.label = f"{name}({','.join(parts)})"

    def assign(self, values: Sequence[Value | None], place: Place) -> None:
        array = self.arrays.setdefault(self.label, {})
        if self.element + len(values) > limits.ARRAY_ELEMENTS or len(self.arrays) > limits.ITEMS:
            self.log.stop(
                f"past the limit for a group, {limits.ITEMS:,} names of {limits.ARRAY_ELEMENTS:,} elements", place
            )
        array.update((at, (value, place)) for at, value in enumerate(values, self.element + 1))
        if len(values) > 1 or self.element > len(array):  # only a repeat or a subscript can outgrow the file
            self._check_size(place)

    def _check_size(self, place: Place) -> None:
        if sum(max(array, default=0) for array in self.arrays.values()) > limits.VALUES_READ:
            self.log.stop(f"more than {limits.VALUES_READ:,} values, the limit for one file", place)


def _namelist(feed: Feed) -> Iterator[Read]:
    remarks, groups = [], 0
    while card := feed.peek():
        start = feed.position
        if not (name := opened_group(card)):
            feed.take("a card")
            if assigned_name(card):
                feed.log.warning(STRAY_SETTING, card.place())
            remarks += [card] * (not card.is_blank)
            continue
        reader = _Undeclared(feed)
        reader.read()
        groups += 1
        items = [
            Item(variable, at, *array.get(at, (None, None)))
            for variable, array in reader.arrays.items()
            for at in range(1, max(array) + 1)
        ]
        yield Read(feed.cards[start : feed.position], items, name)
    if not groups:
        feed.log.error(
            "no card opens a NAMELIST group, with &NAME or $NAME",
            remarks[0].place() if remarks else Place(feed.cards[0].file),
        )
    elif remarks:
        feed.log.note(
            f"{plural(len(remarks), 'card')} outside the groups taken as remarks, from card {remarks[0].number} on",
            Place(remarks[0].file),
        )
