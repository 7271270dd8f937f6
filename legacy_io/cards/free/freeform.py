"""What NAMELIST and list-directed input share: constants, repeats, nulls and separators."""

import re
from typing import NamedTuple

from ... import limits
from ...archive.card import WIDTH, Card
from ...messages import Place
from .. import numbers
from ..feed import Feed
from ..fields import Value
from ..fixed.fixed_field import is_control

# A text runs to its closing quote, or on to the next card.
TEXT = r"""(?:[0-9]+\*)?(?:'(?:[^']|'')*'?|"(?:[^"]|"")*"?)"""
COMPLEX = r"(?:[0-9]+\*)?\([^()]*\)"

_REPEAT = re.compile(r"([0-9]{1,20})\*(.*)", re.DOTALL)
_CLOSED_TEXT = re.compile(r"""(?:[0-9]+\*)?('(?:[^']|'')*+'|"(?:[^"]|"")*+")""", re.DOTALL)
_OPEN_TEXT = re.compile(r"""(?:[0-9]+\*)?['"]""")
_HOLLERITH = re.compile(r"(?:[0-9]+\*)?([0-9]{1,4})H")
_LOGICAL = re.compile(r"\.([TF])[A-Z]*\.?|([TF])(?:RUE|ALSE)?\.?", re.IGNORECASE)
_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}(?P<groups>(?:,[0-9]{3})+)(?P<point>\.[0-9]*)?(?![\w.*])")
_MOST_CARDS_OF_TEXT = 50
_MOST_DIGITS = 300  # of a whole number; past them a double would overflow
_BARE_EXPONENT = re.compile(r"(?:[0-9]+\*)?[-+]?[0-9]+[-+][0-9]+")


class Constant(NamedTuple):
    """A value and its repeat count. None is a null, which leaves an element as it was."""

    times: int
    value: Value | complex | None


def whole_constant(feed: Feed, card: Card, token: re.Match[str]) -> tuple[str, Card, int]:
    """The whole constant that a token starts, and the card and the column at which it ends."""
    text = token[0]
    end = token.end()
    if found := _HOLLERITH.match(text):
        end = token.start() + found.end() + int(found[1])
        return card.text.ljust(end)[token.start() : end], card, end
    opening = card
    while _OPEN_TEXT.match(text) and not _CLOSED_TEXT.fullmatch(text):
        if feed.peek() is None or card.number - opening.number > _MOST_CARDS_OF_TEXT:
            feed.log.stop("this text has no closing quotation mark", opening.place(token.start() + 1))
        if feed.full_cards:
            text += " " * (WIDTH - len(card.text))
        card = feed.take("the rest of a text")
        closed = _CLOSED_TEXT.match(text + card.text)
        end = closed.end() - len(text) if closed else len(card.text)
        text += card.text[:end]
    return text, card, end


def constant(text: str, kind: type | None) -> Constant:
    """Read `c`, `r*c` or `r*`. With no `kind`, its form tells. The offset of a `BadNumber` counts from its start."""
    count, offset = 1, 0
    if "*" in text and (repeat := _REPEAT.fullmatch(text)):
        count = int(repeat[1])
        text = repeat[2]
        offset = repeat.start(2)
        if not 1 <= count <= limits.REPEAT_COUNT:
            raise numbers.BadNumber(f"a repeat count must be 1 to {limits.REPEAT_COUNT:,}, not {repeat[1]}")
        if not text:
            return Constant(count, None)
    try:
        if kind is None and text.startswith("(") and text.count(",") == 1:
            return Constant(count, complex(*(numbers.parse(part.strip(), float) for part in text[1:-1].split(","))))
        return Constant(count, _value(text, kind))
    except numbers.BadNumber as problem:
        raise numbers.BadNumber(str(problem), None if problem.offset is None else problem.offset + offset) from None


def _value(text: str, kind: type | None) -> Value:
    if kind in (str, None):
        hollerith = _HOLLERITH.match(text)
        if hollerith or text[0] in "'\"":
            inside = text[hollerith.end() :] if hollerith else text[1:-1].replace(text[0] * 2, text[0])
            if control := next(filter(is_control, inside), None):
                raise numbers.BadNumber(f"the text has {numbers.describe(control)}")
            return inside.rstrip(" ") if kind else inside
        if kind is str:
            raise numbers.BadNumber(f'"{text[:40]}" is a text, and needs apostrophes around it')
        if logical := _LOGICAL.fullmatch(text):
            return (logical[1] or logical[2]) in "Tt"
        if numbers.INTEGER.fullmatch(text) and len(text) <= _MOST_DIGITS:
            return int(text)  # with no declaration to say how large it may be
        kind = float
    assert kind
    # An IBM listing prints a blank for the plus of an exponent, and such values get copied into decks.
    return numbers.parse(text.replace(" ", "+"), kind)


def warn_of_bare_exponent(feed: Feed, text: str, value: object, place: Place) -> None:
    """Warn of `1998-12`, which is a number to FORTRAN, but without a point more often a date or a range."""
    if isinstance(value, float) and _BARE_EXPONENT.fullmatch(text):
        feed.log.warning(
            f'a sign after digits starts an exponent, so "{text[:40]}" reads as {value:.12g}; '
            "write E before the sign if that is meant, or put a text in quotation marks",
            place,
        )


def warn_of_thousands(feed: Feed, place: Place, *, is_real: bool) -> None:
    """Warn of a value that a comma and three digits follow. Whole numbers may well stand so in a list."""
    text = place.card_text
    start = place.first_column - 1
    found = _THOUSANDS.match(text, start)
    if not found or re.search(r"(?<![.0-9])[0-9]{1,3},$", text[max(0, start - 5) : start]):
        return
    others = text[:start] + "," + text[found.end() :]
    odd_one_out = re.search(r"[0-9.] +[0-9.]|[0-9.] +,|, +[0-9.]", others) or (is_real and "." in others)
    if found["point"] or ",0" in found["groups"] or odd_one_out:
        values = found[0].split(",")
        whole = found[0].replace(",", "")
        feed.log.warning(
            f'a comma separates values, so "{found[0][:40]}" is read as {" and ".join(values[:4])}, '
            f"not as {whole[:40]}; thousands take no separator",
            place._replace(last_column=found.end()),
        )


def replace_columns(card: Card, first: int, last: int, text: str) -> Card:
    return card._replace(text=card.text[: first - 1] + text + card.text[last:])


def spell(value: Value) -> str:
    return "'" + value.replace("'", "''") + "'" if isinstance(value, str) else numbers.spell(value)
