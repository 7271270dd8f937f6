"""What NAMELIST and list-directed input share: constants, repeats, nulls and separators."""

import re
from typing import NamedTuple

from .. import limits
from ..archive.card import Card
from . import numbers

# An IBM listing prints a blank for the plus of an exponent, and such values get copied into decks.
CONSTANT = r"[^ \t,/&$=]*[0-9.][EeDd] [0-9]+(?![^ \t,/&$])|[^ \t,/&$=]+"
_REPEAT = re.compile(r"([0-9]+)\*(.*)", re.DOTALL)


class Constant(NamedTuple):
    """A value and its repeat count; None is a null, which leaves an element as it was."""

    times: int
    value: float | None


def constant(text: str, kind: type) -> Constant:
    """Read `c`, `r*c` or `r*`. The offset of a `BadNumber` counts from the start of `text`."""
    count, offset = 1, 0
    if "*" in text and (repeat := _REPEAT.fullmatch(text)):
        count, text, offset = int(repeat[1]), repeat[2], repeat.start(2)
        if not 1 <= count <= limits.REPEAT_COUNT:
            raise numbers.BadNumber(f"a repeat count must be 1 to {limits.REPEAT_COUNT:,}, not {repeat[1][:20]}")
        if not text:
            return Constant(count, None)
    try:
        return Constant(count, numbers.parse(text.replace(" ", "+"), kind))
    except numbers.BadNumber as problem:
        raise numbers.BadNumber(str(problem), None if problem.offset is None else problem.offset + offset) from None


def replace_columns(card: Card, first: int, last: int, text: str) -> Card:
    return card._replace(text=card.text[: first - 1] + text + card.text[last:])
