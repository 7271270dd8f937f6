"""List-directed input: READ(5,*)."""

import re
from collections.abc import Sequence

from ..archive.card import Card, new_card
from ..messages import Place
from . import freeform, numbers
from .case import Case
from .feed import Feed
from .fixed import Key

_TOKEN = re.compile(r"[,/]|[^ \t,/]*[0-9.][EeDd] [0-9]+(?![^ \t,/])|[^ \t,/]+")
_MORE_DIGITS = re.compile(r"[ \t,]*([+-]?\.?[0-9][^ \t]*)")

_Item = tuple[float | None, Place]


def read_list(feed: Feed, case: Case, keys: Sequence[Key], prompt: str = "") -> None:
    """One READ. It starts on a new card, goes on over as many as it needs, and skips the rest of the last."""
    while (items := _take_items(feed, case, keys, prompt)) is None:
        pass
    for (name, index), (value, place) in zip(keys, items, strict=True):
        if value is not None or case.entry(name, *index) is None:
            case.put(name, index, value, place)


def _take_items(feed: Feed, case: Case, keys: Sequence[Key], prompt: str) -> list[_Item] | None:
    """None if a terminal should ask again."""
    items: list[_Item] = []
    after_value = False
    while len(items) < len(keys):
        name, index = keys[len(items)]
        card = feed.take(f"the value of {case.fields[name].label(index)}", prompt)
        prompt = ""
        for token in _TOKEN.finditer(card.text):
            name, index = keys[len(items)]
            place = card.place(token.start() + 1, token.end(), case.fields[name].label(index))
            if token[0] == "," and after_value:
                after_value = False
                continue
            after_value = token[0] != ","
            if token[0] in ",/":
                times, value = (len(keys) if token[0] == "/" else 1), None
            else:
                try:
                    times, value = freeform.constant(token[0], case.fields[name].kind)
                except numbers.BadNumber as problem:
                    if feed.reject(str(problem), place, problem.caret(place.first_column)):
                        return None
                    feed.log.spoil(card.place())
                    return items + [(None, place)] * (len(keys) - len(items))
                if value is not None and feed.asks_again(case.fields[name], value, place):
                    return None
            items += [(value, place)] * min(times, len(keys) - len(items))
            if len(items) == len(keys):
                return None if _has_bad_rest(feed, card, place) else items
    return items


def _has_bad_rest(feed: Feed, card: Card, last: Place) -> bool:
    """A remark may follow the values. More digits mean that a value was cut in two."""
    rest = card.text[last.last_column :]
    if rest.startswith("/") and rest[1:2].isdigit():
        return feed.reject("a slash ends the input, so the digits after it would be lost; write a decimal", last)
    if rest.lstrip(" ").startswith("%"):
        return feed.reject(f"the value is followed by {numbers.describe('%')}", last)
    if not (more := _MORE_DIGITS.match(rest)):
        return False
    place = card.place(last.last_column + more.start(1) + 1, last.last_column + more.end(1), last.field)
    if re.search("[0-9],[0-9]", card.text[: place.last_column]):
        return feed.reject(
            f'a comma separates values, so "{more[1][:20]}" would be lost; '
            "a decimal mark is a point, and thousands take no separator",
            place,
        )
    feed.log.warning(f'"{more[1][:20]}" is not read: this card has more values than the program asks for', place)
    return False


def punch_lists(case: Case, reads: Sequence[Sequence[Key]], cards: Sequence[Card]) -> list[Card]:
    """The deck for these READs. Of existing `cards`, only those with a changed value are touched."""
    deck = {card.number: card for card in cards}
    fresh = []
    for keys in reads:
        entries = [case.entry(name, *index) for name, index in keys]
        values = [numbers.spell(case.value(name, *index)) for name, index in keys]
        slots = [entry.slot for entry in entries if entry and entry.slot]
        if not slots:
            fresh.append(new_card(" ".join(values)))
        elif not any(entry and entry.changed for entry in entries):
            continue
        elif all(numbers.REAL.fullmatch(slot.card_text[slot.first_column - 1 : slot.last_column]) for slot in slots):
            for entry, slot, value in reversed(list(zip(entries, slots, values, strict=True))):
                if entry and entry.changed:
                    deck[slot.card] = freeform.replace_columns(deck[slot.card], *slot[2:4], value)
        else:  # repeats or nulls: write the whole READ out again
            for number in range(slots[0].card + 1, slots[-1].card + 1):
                del deck[number]
            deck[slots[0].card] = deck[slots[0].card]._replace(text=" ".join(values))
    return [*deck.values(), *fresh]
