"""List-directed input: READ(5,*)."""

import re
from collections.abc import Generator, Sequence

from ...archive.card import Card, new_card
from ...messages import Place
from .. import numbers
from ..case import Case, Key
from ..feed import Feed
from ..fields import Value
from . import freeform

DIGITS_AFTER_SLASH = "a slash ends the input, so the digits after it would be lost; write a decimal"

_TOKEN = re.compile(rf"[,/!]|{freeform.TEXT}|{freeform.COMPLEX}|[^ \t,/!]+(?:(?<=[0-9.][EeDd]) [0-9]+(?![^ \t,/!]))?")
_MORE_DIGITS = re.compile(r"[ \t,]*([+-]?\.?[0-9][^ \t]*)")

_Item = tuple[Value | None, Place]


def read_list(feed: Feed, case: Case, keys: Sequence[Key], prompt: str = "") -> None:
    """Make one READ(5,*). It starts on a new card, goes on over as many as it needs, and skips the rest of the last.

    Args:
        feed: The cards.
        case: Where the values are stored.
        keys: The name and the subscripts of each value, in order.
        prompt: What a terminal asks.

    Example:
        >>> case = Case({"load": Field("L", "load", name="load", size=2)}, "deck")
        >>> read_list(Feed([new_card("2*1.5")], Log()), case, [("load", (1,)), ("load", (2,))])
        >>> case.listed("load")
        [1.5, 1.5]
    """
    while (items := _take_items(feed, case, keys, prompt)) is None:
        pass
    for (name, index), (value, place) in zip(keys, items, strict=True):
        if value is not None or not case.has(name, *index):
            case.put(name, index, value, place)


def tokens(feed: Feed, card: Card, *, after_value: bool = False) -> Generator[tuple[str, Place], None, bool]:
    """The constants before any remark, a comma for each null, and the slash. A text may go on over further cards.

    A comma after a value only separates. So this takes, and returns for the next card, whether a value came last.
    """
    column = 0
    while (token := _TOKEN.search(card.text, column)) and token[0] != "!":
        place = card.place(token.start() + 1, token.end())
        text, card, column = freeform.whole_constant(feed, card, token)
        if text != "," or not after_value:
            yield text, place
        after_value = text != ","
    return after_value


def _take_items(feed: Feed, case: Case, keys: Sequence[Key], prompt: str) -> list[_Item] | None:
    """Take a value for each key, or give None if a terminal should ask again."""
    items: list[_Item] = []
    after_value = False
    while len(items) < len(keys):
        name, index = keys[len(items)]
        card = feed.take_value(case.fields[name], f"the value of {case.fields[name].label(index)}", prompt)
        prompt = ""
        for text, place in tokens(feed, card, after_value=after_value):
            name, index = keys[len(items)]
            field = case.fields[name]
            place = place._replace(field=field.label(index))
            try:
                times, value = freeform.constant(text, field.kind) if text not in ",/" else (1, None)
            except numbers.BadNumber as problem:
                if feed.reject(str(problem), place, problem.caret(place.first_column)):
                    return None
                feed.log.spoil(card.place())
                return items + [(None, place)] * (len(keys) - len(items))
            assert not isinstance(value, complex)
            freeform.warn_of_bare_exponent(feed, text, value, place)
            if isinstance(value, float | int) and feed.asks_again(field, value, place):
                return None
            items += [(value, place)] * min(len(keys) if text == "/" else times, len(keys) - len(items))
            if len(items) == len(keys):
                return None if place.card == card.number and _has_bad_rest(feed, card, place) else items
            freeform.warn_of_thousands(feed, place, is_real=field.kind is float)
        punched = card.text.partition("!")[0].rstrip()
        after_value = not punched.endswith(",") if punched else after_value
    return items


def _has_bad_rest(feed: Feed, card: Card, last: Place) -> bool:
    """Whether more digits follow the last value, so that it was cut in two. A remark may follow it."""
    rest = card.text[last.last_column :]
    if rest.startswith("/") and rest[1:2].isdigit():
        return feed.reject(DIGITS_AFTER_SLASH, last)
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
    """Punch the cards for some free-form READs.

    Args:
        case: The values.
        reads: The keys of each READ, as for `read_list`.
        cards: The deck that was read, if any. Only its cards with a changed value are touched.

    Returns:
        The whole deck.

    Example:
        >>> case = Case({"rate": Field("R", "rate", name="rate", default=0.25)}, "case")
        >>> punch_lists(case, [[("rate", ())]], [])[0].text
        '0.25'
    """
    deck = {card.number: card for card in cards}
    fresh = []
    for keys in reads:
        entries = [case.entry(name, *index) for name, index in keys]
        values = [freeform.spell(case.value(name, *index)) for name, index in keys]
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
