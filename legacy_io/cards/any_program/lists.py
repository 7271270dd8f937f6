"""A list-directed READ, where no declaration gives the kinds of its values."""

import re
from collections.abc import Iterator
from itertools import islice

from ... import limits
from ...messages import Place
from .. import numbers
from ..fields import Value
from ..free import freeform
from ..free.list_directed import DIGITS_AFTER_SLASH, tokens
from .hopper import Hopper
from .read import Item, Read, Values, parts_of

# A bare word is a text, unless it is a logical value, or a number whose first digit was typed as a letter.
_WORD = re.compile(r"(?!(?i:[TF]|TRUE|FALSE)\.?$|[OolI][0-9]*\.[0-9]|[OolI][0-9]+$)[^\W\d_]")


def read_list(hopper: Hopper, count: int | None, number: int) -> Read:
    """Read `count` free-form values over as many cards as they take, or one card's. A slash leaves the rest None."""
    wanted = f"the values of READ {number}"
    found = tokens(hopper, hopper.take(wanted)) if not count else _tokens_across(hopper, wanted)
    elements = islice(_elements(hopper, found), limits.VALUES_READ + 1 if count is None else count)
    values: Values = []
    items = []
    taken = 0
    for value, place in elements:
        taken += 1
        for part in parts_of(value):
            values.append(part)
            items.append(Item("", len(values), part, place))
    values += [None] * ((count or 0) - taken)
    return Read(hopper.taken, values, lambda: items)


def _tokens_across(hopper: Hopper, wanted: str) -> Iterator[tuple[str, Place]]:
    after_value = False
    while True:
        after_value = yield from tokens(hopper, hopper.take(wanted), after_value=after_value)


def _constant(text: str) -> freeform.Constant:
    if text == ",":
        return freeform.Constant(1, None)
    return freeform.Constant(1, text) if _WORD.match(text) else freeform.constant(text, None)


def _elements(hopper: Hopper, found: Iterator[tuple[str, Place]]) -> Iterator[tuple[Value | complex | None, Place]]:
    for text, place in found:
        if text == "/":
            if place.card_text[place.last_column :][:1].isdigit():
                hopper.log.error(DIGITS_AFTER_SLASH, place)
            return
        try:
            times, value = _constant(text)
        except numbers.BadNumber as problem:
            hopper.log.error(str(problem), place, problem.caret(place.first_column))
            times, value = 1, None
        freeform.warn_of_thousands(hopper, place, is_real=False)
        freeform.warn_of_bare_exponent(hopper, text, value, place)
        yield from [(value, place)] * times
