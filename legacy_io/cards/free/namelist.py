"""NAMELIST input, driven by field declarations, with a card and columns on every value."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, islice, takewhile
from typing import NamedTuple

from ...archive.card import Card
from ...messages import Place
from ...wording import plural, suggestion
from .. import numbers
from ..case import Case
from ..feed import Feed
from ..fields import Field, Index, Value
from .namelist_group import STRAY_SETTING, GroupReader, assigned_name, opened_group


class Group(NamedTuple):
    """A NAMELIST group.

    Attributes:
        name: Its name, in capitals and without the ampersand.
        fields: Its variables, which the cards give by their original names.
    """

    name: str
    fields: Sequence[Field]


def read_groups(feed: Feed, case: Case, groups: Sequence[Group]) -> None:
    """Make one NAMELIST READ for each group.

    Neighbouring groups whose fields belong to an item are read over and over, once for each item, while the deck has
    more. As in FORTRAN, a variable that a later item leaves out keeps the value of the item before.

    Args:
        feed: The cards.
        case: Where the values are stored.
        groups: Each `Group`, in order.

    Example:
        >>> rate = Field("R", "rate", name="rate")
        >>> case = Case({"rate": rate}, "deck")
        >>> read_groups(Feed([new_card(" &LOAN R=.25 &END")], Log()), case, [Group("LOAN", [rate])])
        >>> case.value("rate")
        0.25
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
                _DeclaredReader(feed, case, group, index).read()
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
            feed.log.warning(STRAY_SETTING, card.place())


def _carry_over(case: Case, group: Group, item: Index) -> None:
    for field in group.fields if item else ():
        for before, index in zip(elements_of(field, (item[0] - 1,)), elements_of(field, item), strict=True):
            if entry := case.entry(field.name, *before):
                case.put_entry(field.name, index, entry)


def elements_of(field: Field, item: Index) -> list[Index]:
    own = item if field.item else ()
    return [(*own, at) for at in range(1, field.size + 1)] if field.size else [own]


def _assigns_to(card: Card, case: Case) -> bool:
    name = assigned_name(card)
    return any(name == field.original for field in case.fields.values())


class _DeclaredReader(GroupReader):
    def __init__(self, feed: Feed, case: Case, group: Group, item: Index) -> None:
        super().__init__(feed)
        self._case = case
        self._group = group
        self._item = item
        self._by_name = {field.original: field for field in group.fields}

    def is_name(self, word: str) -> bool:
        return word in self._by_name

    def select(self, name: str, subscript: str | None, card: Card, token: re.Match[str]) -> None:
        field = self._by_name.get(name)
        if field:
            self._field = field
            self.kind = field.kind
            self.label = field.plain_label
            if subscript is None:
                return
        place = card.place(token.start() + 1, token.end() - 1, self.label if field else "")
        if field is None:
            home = next((other.on for other in self._case.fields.values() if other.original == name), None)
            hint = f"; it belongs to {home}" if home else suggestion(name, list(self._by_name))
            self.fail(f"&{self._group.name} has no variable {name[:40]}{hint}", place)
        elif not field.size:
            self.fail(f"{name} is not an array, and takes no subscript", place)
        elif subscript and numbers.INTEGER.fullmatch(subscript.strip()) and 1 <= int(subscript) <= field.size:
            self.element = int(subscript) - 1
        else:
            self.fail(f"the subscript must be 1 to {field.size}, not {subscript}", place)

    def assign_real(self, name: str, value: float, place: Place) -> bool:
        field = self._by_name.get(name)
        if not field or field.size or field.kind is not float:
            return False
        self._field = field
        self.kind = float
        self.label = field.plain_label
        self._case.put(field.name, self._item if field.item else (), value, place)
        return True

    def assign(self, times: int, value: Value | complex, place: Place) -> None:
        assert not isinstance(value, complex)  # no field is of that kind
        field = self._field
        last = self.element + times
        if last > (field.size or 1):
            self.fail(
                f"{field.original} holds {plural(field.size or 1, 'value')}, and this would be value {last}; "
                "a decimal mark is a point, and thousands take no separator",
                place._replace(field=self.label),
            )
            return
        if field.width and len(str(value)) > field.width:
            self.fail(
                f"holds {plural(field.width, 'character')}, and the text has more", place._replace(field=self.label)
            )
            return
        own = self._item if field.item else ()
        for at in range(self.element + 1, last + 1):
            self._case.put(field.name, (*own, at) if field.size else own, value, place)
        text, end = place.card_text, place.last_column
        if (
            text[end : end + 1] != ","
            and not text[end:].strip()
            and field.kind is not str
            and (field.kind is int or "E" in text[place.first_column - 1 :])
        ):
            self.log.warning(
                "read as written, but IBM FORTRAN took the blanks that follow as zeros; add a comma",
                place._replace(field=self.label),
            )

    def fail(self, text: str, place: Place, caret: int = 0) -> None:
        super().fail(text, place, caret)
        # What the error kept from being read is not missing as well.
        for field in self._group.fields:
            for index in elements_of(field, self._item):
                if not self._case.has(field.name, *index):
                    self._case.put(field.name, index, None, place)
