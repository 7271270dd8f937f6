"""NAMELIST input, driven by field declarations, with a card and columns on every value."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, islice, takewhile
from typing import NamedTuple

from ..archive.card import SEQUENCE_START, WIDTH, Card
from ..messages import Place, plural, suggestion
from . import freeform, numbers
from .case import Case
from .feed import Feed
from .fields import Field, Index

OPENING = re.compile(r"[ \t]*[&$] ?(?!END\b)([A-Z][A-Z0-9]*)(?![^ \t,/&$])", re.IGNORECASE)
TOKEN = re.compile(
    r"(?P<comma>,)|(?P<name>(?<![A-Z0-9_])[A-Z][A-Z0-9_]*)[ \t]*(?:\((?P<subscript>[^()=]{0,40})\)[ \t]*)?="
    rf"|(?P<end>/|[&$] ?END\b|\$(?![A-Z0-9.]))|(?P<group>[&$] ?[A-Z][A-Z0-9]*)|(?P<value>{freeform.CONSTANT}|[&$=])",
    re.IGNORECASE,
)


class Group(NamedTuple):
    name: str
    fields: Sequence[Field]


def opened_group(card: Card) -> str | None:
    """The name of the group that starts at this card's first non-blank character, if one does."""
    opening = OPENING.match(card.text)
    return opening[1].upper() if opening else None


def read_groups(feed: Feed, case: Case, groups: Sequence[Group]) -> None:
    """One READ for each group, in order.

    Neighbouring groups whose fields belong to an item are read over and over, once for each item, while the deck has
    more. As in FORTRAN, a variable that a later item leaves out keeps the value of the item before.
    """
    for repeated, run in runs_of(groups):
        more = True
        while more:
            index: Index = ()
            for group in run:
                _skip_to(feed, case, group, groups)
                if repeated and not index:
                    index = (case.add_item(feed.log, feed.cards[feed.position].place()),)
                _carry_over(case, group, index)
                _GroupReader(feed, case, group, index).read()
            following = (name for _, name in _openings(feed) if any(name == group.name for group in groups))
            more = repeated and next(following, None) in [group.name for group in run]


def runs_of(groups: Sequence[Group]) -> list[tuple[bool, list[Group]]]:
    return [(repeated, list(run)) for repeated, run in groupby(groups, lambda g: any(f.item for f in g.fields))]


def _openings(feed: Feed) -> Iterator[tuple[Card, str | None]]:
    return ((card, opened_group(card)) for card in islice(feed.cards, feed.position, None))


def _skip_to(feed: Feed, case: Case, group: Group, groups: Sequence[Group]) -> None:
    """A READ passes over cards until it meets its own group."""
    names = [each.name for each in groups]
    order = f"the order is {', '.join(names)}"
    skipped = list(takewhile(lambda opening: opening[1] != group.name, _openings(feed)))
    passed = [(card, name) for card, name in skipped if name]
    feed.position += len(skipped)
    if feed.peek() is None:
        card, name = passed[0] if passed else (feed.cards[-1], None)
        found = f"&{name} stands in its place" if name else "the deck ends without it"
        feed.log.stop(f"group &{group.name} is missing: {found}; {order}", card.place())
    for card, name in passed:
        if name in names[names.index(group.name) + 1 :] and all(name != later for _, later in _openings(feed)):
            feed.log.stop(f"&{name} stands before &{group.name}, so it would be passed over; {order}", card.place())
    for card, name in skipped:
        if name:
            feed.log.warning(f"&{name} is passed over: the program is looking for &{group.name}", card.place())
        elif not passed and _assigns_to(card, case):
            feed.log.warning("this card stands outside any group, and is not read", card.place())


def _carry_over(case: Case, group: Group, item: Index) -> None:
    for field in group.fields if item else ():
        entries = case.entries.setdefault(field.name, {})
        for before, index in zip(elements_of(field, (item[0] - 1,)), elements_of(field, item), strict=True):
            if before in entries:
                entries[index] = entries[before]


def elements_of(field: Field, item: Index) -> list[Index]:
    own = item if field.item else ()
    return [(*own, at) for at in range(1, field.size + 1)] if field.size else [own]


def _assigns_to(card: Card, case: Case) -> bool:
    first = next((token for token in TOKEN.finditer(card.text) if not token["comma"]), None)
    return bool(first and first["name"] and any(first["name"].upper() == f.original for f in case.fields.values()))


class _GroupReader:
    def __init__(self, feed: Feed, case: Case, group: Group, item: Index) -> None:
        self.item = item
        self.feed, self.case, self.group, self.log = feed, case, group, feed.log
        self.by_name = {field.original: field for field in group.fields}
        self.field: Field | None = None
        self.element = 0  # how many elements of `field` have been passed
        self.after_value = False
        self.skipping = False  # after an error, up to the next name

    def read(self) -> None:
        first = card = self.feed.take(f"group &{self.group.name}")
        opening = OPENING.match(card.text)
        assert opening
        column = opening.end()
        while True:
            for token in TOKEN.finditer(card.text, column):
                if token["comma"]:
                    self.element += not self.after_value
                    self.after_value = False
                elif token["name"]:
                    self._select(card, token)
                elif token["value"]:
                    self._assign(card, token)
                else:
                    self._close(card, token)
                    return
            following = self.feed.peek()
            if following is None or opened_group(following):
                until = f"the next group, on card {following.number}" if following else "the deck ends"
                self.log.error(f"group &{self.group.name} has no &END before {until}", first.place(1, opening.end()))
                return
            card, column = self.feed.take("&END"), 0

    def _close(self, card: Card, token: re.Match[str]) -> None:
        rest = card.text[token.end() :]
        if token["group"]:
            self.log.error(f'"{token[0][:20]}" is not &END', card.place(token.start() + 1, token.end()))
        elif "=" in rest or rest[:1].isdigit():
            place = card.place(token.start() + 1, len(card.text.rstrip()))
            self.log.error(
                f'"{token[0]}" ends the group, so the rest of the card would be lost; start a new card', place
            )

    def _select(self, card: Card, token: re.Match[str]) -> None:
        name, subscript = token["name"].upper(), token["subscript"]
        self.field = field = self.by_name.get(name)
        self.element, self.after_value, self.skipping = 0, False, False
        if field and subscript is None:
            return
        place = card.place(token.start() + 1, token.end() - 1, field.label() if field else "")
        if field is None:
            home = next((other.on for other in self.case.fields.values() if other.original == name), None)
            hint = f"; it belongs to {home}" if home else suggestion(name, list(self.by_name))
            self._fail(f"&{self.group.name} has no variable {name[:40]}{hint}", place)
        elif not field.size:
            self._fail(f"{name} is not an array, and takes no subscript", place)
        elif numbers.INTEGER.fullmatch(subscript.strip()) and 1 <= int(subscript) <= field.size:
            self.element = int(subscript) - 1
        else:
            self._fail(f"the subscript must be 1 to {field.size}, not {subscript}", place)

    def _assign(self, card: Card, token: re.Match[str]) -> None:
        if self.skipping:
            return
        text, field = token[0], self.field
        place = Place(card.file, card.number, token.start() + 1, token.end(), card.text)
        if token.span() == (SEQUENCE_START, WIDTH) and text.isdigit() and text[0] == "0":
            self._fail("this looks like a sequence number, but not every card has one; blank it", place)
            return
        if field is None or text.upper() in self.by_name:
            fault = None if text.isascii() else numbers.foreign_character(text)
            self._fail(
                f'"{text[:40]}" has {fault.description}' if fault else f'expected NAME=, not "{text[:40]}"', place
            )
            return
        try:
            times, value = freeform.constant(text, field.kind)
        except numbers.BadNumber as problem:
            self._fail(str(problem), place._replace(field=field.label()), problem.caret(place.first_column))
            return
        self.element += times
        self.after_value = True
        if value is None:
            return
        if self.element > (field.size or 1):
            self._fail(
                f"{field.original} holds {plural(field.size or 1, 'value')}, and this would be value {self.element}; "
                "a decimal mark is a point, and thousands take no separator",
                place._replace(field=field.label()),
            )
            return
        for index in elements_of(field, self.item)[self.element - times : self.element]:
            self.case.put(field.name, index, value, place)
        if (field.kind is int or "E" in text) and not card.text[token.end() :].strip():
            self.log.warning(
                "read as written, but IBM FORTRAN took the blanks that follow as zeros; add a comma",
                place._replace(field=field.label()),
            )

    def _fail(self, text: str, place: Place, caret: int = 0) -> None:
        self.log.error(text, place, caret)
        self.skipping = True
        # What the slip kept from being read is not missing as well.
        for field in self.group.fields:
            for index in elements_of(field, self.item):
                if self.case.entry(field.name, *index) is None:
                    self.case.put(field.name, index, None, place)
