"""NAMELIST input, driven by field declarations, with a card and columns on every value."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..archive.card import WIDTH, Card, new_card
from ..archive.job_stream import SEQUENCE_START
from ..messages import Place, plural, suggestion
from . import freeform, numbers
from .case import Case
from .feed import Feed
from .fields import Field, Index

_OPENING = re.compile(r"[ \t]*[&$] ?(?!END\b)([A-Z][A-Z0-9]*)(?![^ \t,/&$])", re.IGNORECASE)
_TOKEN = re.compile(
    r"(?P<comma>,)|(?P<name>(?<![A-Z0-9_])[A-Z][A-Z0-9_]*)[ \t]*(?:\((?P<subscript>[^()=]{0,40})\)[ \t]*)?="
    rf"|(?P<end>/|[&$] ?END\b|\$(?![A-Z0-9.]))|(?P<group>[&$] ?[A-Z][A-Z0-9]*)|(?P<value>{freeform.CONSTANT}|[&$=])",
    re.IGNORECASE,
)


class Group(NamedTuple):
    name: str
    fields: Sequence[Field]


def opened_group(card: Card) -> str | None:
    """The name of the group that starts at this card's first non-blank character, if one does."""
    opening = _OPENING.match(card.text)
    return opening[1].upper() if opening else None


def read_groups(feed: Feed, case: Case, groups: Sequence[Group]) -> None:
    """One READ for each group, in order. Each skips cards until it meets its own group, as the original did."""
    names = [group.name for group in groups]
    openings = [(card, opened_group(card)) for card in feed.cards]
    for at, group in enumerate(groups):
        ahead = openings[feed.position :]
        start = next((n for n, (_, name) in enumerate(ahead) if name == group.name), None)
        passed = [(card, name) for card, name in ahead[:start] if name]
        early = next(((card, name) for card, name in passed if name in names[at + 1 :]), None)
        if start is None:
            card, name = passed[0] if passed else (feed.cards[-1], None)
            found = f"&{name} stands in its place" if name else "the deck ends without it"
            feed.log.stop(f"group &{group.name} is missing: {found}; the order is {', '.join(names)}", card.place())
        if early and not any(name == early[1] for _, name in ahead[start:]):
            feed.log.stop(
                f"&{early[1]} stands before &{group.name}, so it would be passed over; the order is {', '.join(names)}",
                early[0].place(),
            )
        for card, name in ahead[:start]:
            if name:
                feed.log.warning(f"&{name} is passed over: the program is looking for &{group.name}", card.place())
            elif not passed and _assigns_to(card, case):
                feed.log.warning("this card stands outside any group, and is not read", card.place())
        feed.position += start
        _GroupReader(feed, case, group).read()


def _assigns_to(card: Card, case: Case) -> bool:
    first = next((token for token in _TOKEN.finditer(card.text) if not token["comma"]), None)
    return bool(first and first["name"] and any(first["name"].upper() == f.original for f in case.fields.values()))


class _GroupReader:
    def __init__(self, feed: Feed, case: Case, group: Group) -> None:
        self.feed, self.case, self.group, self.log = feed, case, group, feed.log
        self.by_name = {field.original: field for field in group.fields}
        self.field: Field | None = None
        self.element = 0  # how many elements of `field` have been passed
        self.after_value = False
        self.skipping = False  # after an error, up to the next name

    def read(self) -> None:
        first = card = self.feed.take(f"group &{self.group.name}")
        opening = _OPENING.match(card.text)
        assert opening
        column = opening.end()
        while True:
            for token in _TOKEN.finditer(card.text, column):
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
        elements = range(self.element + 1, self.element + times + 1)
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
        for element in elements:
            self.case.put(field.name, (element,) if field.size else (), value, place)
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
            for index in self.case.indexes(field):
                if self.case.entry(field.name, *index) is None:
                    self.case.put(field.name, index, None, place)


def punch_groups(case: Case, groups: Sequence[Group], cards: Sequence[Card]) -> list[Card]:
    """The deck for these groups. Existing `cards` are kept, and only changed values are touched."""
    if not cards:
        return [card for group in groups for card in _punch_group(case, group)]
    deck = list(cards)
    edits: list[tuple[Place, str]] = []
    additions: dict[str, list[str]] = {}
    for group in groups:
        for field in group.fields:
            for index, entry in case.entries.get(field.name, {}).items():
                if not entry.changed:
                    continue
                text = numbers.spell(case.value(field.name, *index))
                slot = entry.slot
                if slot and "*" not in slot.card_text[slot.first_column - 1 : slot.last_column]:
                    edits.append((slot, text))
                else:
                    additions.setdefault(group.name, []).append(f"{_target(field, index)}={text},")
    position = {card.number: at for at, card in enumerate(deck)}
    for slot, text in sorted(edits, reverse=True):
        deck[position[slot.card]] = freeform.replace_columns(deck[position[slot.card]], *slot[2:4], text)
    for name, items in additions.items():
        _insert_before_end(deck, name, items)
    unchanged = set(cards)
    # Columns 73-80 may hold sequence numbers, unless the deck has data there.
    width = WIDTH if any(len(card.text) > SEQUENCE_START for card in cards) else SEQUENCE_START
    return [part for card in deck for part in ([card] if card in unchanged else _folded(card, width))]


def _target(field: Field, index: Index) -> str:
    return f"{field.original}({index[0]})" if index else field.original


def _insert_before_end(deck: list[Card], group: str, items: list[str]) -> None:
    """The last mention of a name wins, so new values go just before the group's end."""
    start = next(at for at, card in enumerate(deck) if opened_group(card) == group)
    for at in range(start, len(deck)):
        card = deck[at]
        opening = _OPENING.match(card.text)
        for token in _TOKEN.finditer(card.text, opening.end() if opening else 0):
            if token["end"]:
                head = card.text[: token.start()]
                gap = " " * (not head.endswith((" ", ",")))
                deck[at] = card._replace(text=head + gap + "".join(items) + " " + card.text[token.start() :])
                return


def _folded(card: Card, width: int) -> list[Card]:
    """Break a long card after commas."""
    cards = []
    while len(card.text.rstrip()) > width and (cut := card.text.rfind(",", 2, width) + 1):
        cards.append(card._replace(text=card.text[:cut]))
        card = new_card(" " + card.text[cut:])
    return [*cards, card]


def _punch_group(case: Case, group: Group) -> list[Card]:
    items = []
    for field in group.fields:
        given = [(index, case.given(field.name, *index)) for index in case.indexes(field)]
        if all(value is not None for _, value in given):
            items.append(f"{field.original}={','.join(numbers.spell(value) for _, value in given)},")
        else:
            items += [f"{_target(field, index)}={numbers.spell(value)}," for index, value in given if value is not None]
    return [*_folded(new_card(f" &{group.name} {''.join(items)}"), SEQUENCE_START), new_card(" &END")]
