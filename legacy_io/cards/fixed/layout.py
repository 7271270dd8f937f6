"""A FORMAT statement matched to the declared fields that it reads."""

from collections.abc import Sequence

from ...archive.card import WIDTH, Card, new_card
from ...messages import Place, refuse
from ...wording import columns
from .. import numbers
from ..case import Case, Key
from ..cut import Cut
from ..entries import Entry
from ..feed import Feed
from ..fields import Field, Index, Value
from ..format_statement import BASES, BadFormat, Descriptor, FormatStatement
from .fixed_card import FixedCard


class Layout:
    """One READ by a FORMAT. With a slash, or with more fields than descriptors, it reads several cards.

    Args:
        name: What messages call the card.
        statement: The FORMAT. One that does not suit the fields raises `ValueError`.
        fields: What is read, in order. A text takes as many A descriptors as it needs, and an array one for each
            element.

    Example:
        >>> rate = Field("R", "interest rate", name="rate")
        >>> case = Case({"rate": rate}, "deck")
        >>> Layout("the loan card", "(F6.4)", [rate]).read(Feed([new_card(" .0725")], Log()), case)
        >>> case.value("rate")
        0.0725
    """

    def __init__(self, name: str, statement: str, fields: Sequence[Field]) -> None:
        self.name = name
        try:
            parsed = FormatStatement(statement)
        except BadFormat as problem:
            raise ValueError(f"{statement}, at character {problem.offset + 1}: {problem}") from None
        whole_arrays = len(set(fields)) == len(fields) and (
            parsed.fields > len(fields) or not _by_element(parsed, fields)
        )
        self.fields = tuple(field for field in fields for _ in range((whole_arrays and field.size) or 1))
        self._cards = [FixedCard(name, slots) for slots in _fitted(parsed, self.fields, f"{statement} for {name}")]
        self.slots = [slot for card in self._cards for slot in card.slots]
        self._keys: dict[Index, list[Key]] = {}

    def positions(self) -> dict[str, str]:
        """Where each field stands, for the field reference."""
        return {
            field.name: f"{self.name}, {columns(slot.start + 1, slot.start + slot.width)}, {slot}"
            for field, slot in reversed(list(zip(self.fields, self.slots, strict=True)))
        }

    def keys(self, *index: int) -> list[Key]:
        """The name and subscripts of each value that is read. `index` is the item's number, if the card is repeated."""
        if index not in self._keys:
            self._keys[index] = [self._key(at, field, index) for at, field in enumerate(self.fields)]
        return self._keys[index]

    def _key(self, at: int, field: Field, index: Index) -> Key:
        own = index[: len(field.dimensions)]
        return field.name, (*own, at - self.fields.index(field) + 1) if field.size and len(own) < len(
            field.dimensions
        ) else own

    def read(self, feed: Feed, case: Case, *index: int, wanted: str = "") -> None:
        """Read the next card into the case."""
        keys = self.keys(*index)
        done = 0
        for fixed in self._cards:
            card = feed.take(wanted or self.name)
            own = keys[done : done + len(fixed.slots)]
            done = done + len(fixed.slots)
            if index and own and all(not at and case.has(name) for name, at in own):
                feed.log.stop(
                    f"the program is declared wrongly: {self.name} is repeated, so this one would replace the one "
                    "before; its fields need fields_of(..., item=...)",
                    card.place(),
                )
            case.store(own, _cut(fixed, card, feed, case, own))

    def cut(self, card: Card, feed: Feed, case: Case, keys: Sequence[Key]) -> Cut:
        """Read a card whose values decide what they are. `keys` name them in messages; `case.store` keeps them."""
        return _cut(self._cards[0], card, feed, case, keys)

    def punch(self, case: Case, *index: int) -> Card:
        """The card with the case's values. Of a card that was read, only the changed fields are touched."""
        cards = self.punch_cards(case, *index)
        if len(cards) > 1:
            refuse(f"the program is declared wrongly: {self.name} takes several cards, so it needs punch_cards", "")
        return cards[0]

    def punch_cards(self, case: Case, *index: int) -> list[Card]:
        """The same as `punch`, for a READ that takes several cards."""
        keys = iter(self.keys(*index))
        return [_punched(case, [next(keys) for _ in fixed.slots], fixed.slots) for fixed in self._cards]

    def punch_keys(self, case: Case, keys: Sequence[Key]) -> Card:
        """The card with the values of these keys, as the counterpart of `cut`."""
        return _punched(case, keys, self.slots)

    def punch_entries(self, case: Case, keys: Sequence[Key], entries: Sequence[Entry | None]) -> Card:
        """The same as `punch_keys`, with these entries in place of the case's."""
        return _punched(case, keys, self.slots, entries)


def _by_element(parsed: FormatStatement, fields: Sequence[Field]) -> bool:
    """Whether arrays share the card, and so take one element each, which the index of each READ names."""
    return sum(bool(field.size) for field in fields) > 1 and parsed.fields == len(fields)


def _fitted(parsed: FormatStatement, fields: Sequence[Field], what: str) -> list[list[Descriptor]]:
    """The slots of each card, one for each field."""
    cards: list[list[Descriptor]] = []
    remaining = list(fields)
    used = 0
    for descriptors in parsed.cards(max(parsed.fields, len(fields) + sum(field.width for field in fields))):
        if not remaining and used >= parsed.fields and (descriptors or cards[-1:] == [[]] or not parsed.reverts):
            break
        cards.append([])
        while descriptors and remaining:
            slot = descriptors.pop(0)
            width = remaining.pop(0).width
            used = used + 1
            while slot.width < width and descriptors and descriptors[0].letter == "A":
                slot = slot._replace(width=slot.width + descriptors.pop(0).width)
                used = used + 1
            if slot.width < width or slot.letter in ("L", *BASES):
                raise ValueError(f"{what}: {slot} cannot hold its field, which is a number or a text of its own width")
            cards[-1].append(slot)
        if not remaining and descriptors and used < parsed.fields:
            raise ValueError(f"{what} has more descriptors than there are fields; does a text lack its width?")
    if remaining:
        raise ValueError(f"{what} has fewer descriptors than the fields need")
    return cards


def _cut(fixed: FixedCard, card: Card, feed: Feed, case: Case, keys: Sequence[Key]) -> Cut:
    return fixed.cut(card, feed, lambda at: case.fields[keys[at][0]].label(keys[at][1]))


def _punched(
    case: Case, keys: Sequence[Key], slots: Sequence[Descriptor], entries: Sequence[Entry | None] = ()
) -> Card:
    """A card with these values. Where the deck had the card, only the changed fields are touched."""
    entries = entries or [case.entry(name, *index) for name, index in keys]
    old = next((entry.slot for entry in entries if entry and entry.slot), None)
    card = Card(old.file, old.card, old.card_text) if old else new_card("")
    text = list(card.text.rstrip(" \t").ljust(max(WIDTH, *(slot.start + slot.width for slot in slots), 0)))
    touched = False
    for slot, (name, index), entry in zip(slots, keys, entries, strict=True):
        if entry is None or not entry.changed:
            continue
        touched = True
        if entry.slot:
            first, last = entry.slot.first_column, entry.slot.last_column
            text[first - 1 : last] = " " * (last - first + 1)
        if entry.value is not None:
            text[slot.start : slot.start + slot.width] = _fit(entry.value, slot, case.at(name, *index))
    return card._replace(text="".join(text).rstrip(" ").ljust(len(card.text))) if touched else card


def _fit(value: Value, slot: Descriptor, place: Place) -> str:
    if isinstance(value, str):
        return value.ljust(slot.width)
    # A scale factor applies to a number without an exponent.
    for text in (
        each for each in numbers.spellings(value, slot.decimals) if "E" in each or not slot.scale or slot.letter == "I"
    ):
        if len(text) <= slot.width:
            return text.rjust(slot.width)
    where = columns(slot.start + 1, slot.start + slot.width)
    refuse(f"{value!r} does not fit {where} ({slot}) without rounding; give fewer digits", place)
