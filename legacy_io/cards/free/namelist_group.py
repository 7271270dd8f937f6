"""The syntax of one NAMELIST group. What its names mean is for a subclass to say."""

import re
from abc import ABC, abstractmethod

from ...archive.card import SEQUENCE_START, WIDTH, Card
from ...messages import Place
from .. import numbers
from ..feed import Feed
from ..fields import Value
from . import freeform

_NAME, _SUBSCRIPTS = r"[A-Z][A-Z0-9_]*+", r"\([^()=]{0,40}\)[ \t]*+"

OPENING = re.compile(r"[ \t]*[&$] ?(?!END\b)([A-Z][A-Z0-9_]*(?:[-.][A-Z0-9_]+)*)(?![^ \t,/&$!])", re.IGNORECASE)
TOKEN = re.compile(
    r"(?P<comma>,)"
    rf"|(?P<setting>(?P<name>(?<![A-Z0-9_])(?:{_NAME}[ \t]*+(?:{_SUBSCRIPTS})?%[ \t]*+){{0,20}}{_NAME})[ \t]*+"
    rf"(?:\((?P<subscript>[^()=]{{0,40}})\)[ \t]*+(?P<substring>{_SUBSCRIPTS})?)?=)"
    r"|(?P<end>/|[&$] ?END\b|\$(?![A-Z0-9.]))|(?P<group>[&$] ?[A-Z][A-Z0-9]*)|(?P<remark>!.*)"
    rf"|(?P<value>{freeform.TEXT}|{freeform.COMPLEX}|[^ \t,/&$=!]+(?:(?<=[0-9.][ED]) [0-9]+(?![^ \t,/&$]))?|[&$=])",
    re.IGNORECASE,
)
STRAY_SETTING = "this card stands outside any group, and is not read"
_REAL_SETTING = re.compile(r"[ ,]*([A-Z][A-Z0-9]*)=(-?(?:[0-9]{1,30}\.[0-9]{0,30}|\.[0-9]{1,30})),")
_PLAIN = re.compile(r"[-0-9.]+")


def fortran_90(what: str) -> str:
    return f"{what} is not read here; the Python package f90nml reads more of Fortran 90's NAMELIST"


def opened_group(card: Card) -> str | None:
    """The name of the group that starts at this card's first non-blank character, if one does."""
    opening = OPENING.match(card.text)
    return opening[1].upper() if opening else None


def assigned_name(card: Card) -> str | None:
    """The variable that this card starts by setting, if it does."""
    first = next((token for token in TOKEN.finditer(card.text) if not token["comma"]), None)
    return first["name"].upper() if first and first["name"] else None


class GroupReader(ABC):
    def __init__(self, feed: Feed) -> None:
        self.feed, self.log = feed, feed.log
        self.kind: type | None = None  # of the variable that is being set, if it is declared
        self.label = ""
        self.element = 0  # how many of its elements have been passed
        self._named = self._after_value = self._skipping = False

    @abstractmethod
    def select(self, name: str, subscript: str | None, card: Card, token: re.Match[str]) -> None:
        """Start on `NAME=` or `NAME(subscript)=`. This may set `kind`, `label` and `element`, or `fail`."""

    @abstractmethod
    def assign(self, times: int, value: Value | complex, place: Place) -> None:
        """The value goes to so many elements, after the first `element`."""

    def is_name(self, word: str) -> bool:
        """Whether a word that stands where a value should is a name without its equals sign."""
        return False

    def assign_real(self, name: str, value: float, place: Place) -> bool:
        """Take `NAME=1.5,` in one step if NAME is a single real, as in most of any deck. Say whether that was done."""
        return False

    def fail(self, text: str, place: Place, caret: int = 0) -> None:
        """Log an error, and read nothing more up to the next name."""
        self.log.error(text, place, caret)
        self._skipping = True

    def read(self) -> None:
        """The feed's next card opens the group."""
        first = card = self.feed.take("a group")
        opening = OPENING.match(card.text)
        assert opening
        column = opening.end()
        while True:
            while token := TOKEN.search(card.text, self._after_reals(card, column)):
                column = token.end()
                kind = token.lastgroup
                if kind == "comma":
                    self.element += not self._after_value
                    self._after_value = False
                elif kind == "setting":
                    self.element = 0
                    self._named = True
                    self._after_value = False
                    self._skipping = False
                    self.select(token["name"].upper(), token["subscript"], card, token)
                    if token["substring"]:
                        self.fail(fortran_90("a substring"), card.place(token.start() + 1, token.end() - 1))
                elif kind == "value":
                    card, column = self._value(card, token)
                elif kind != "remark":
                    self._close(card, token)
                    return
            following = self.feed.peek()
            if following is None or opened_group(following):
                until = f"the next group, on card {following.number}" if following else "the deck ends"
                self.log.error(f"group &{opening[1].upper()} has no &END before {until}", first.place(1, opening.end()))
                return
            card = self.feed.take("&END")
            column = 0

    def _after_reals(self, card: Card, column: int) -> int:
        while found := _REAL_SETTING.match(card.text, column):
            start, end = found.span(2)
            if not self.assign_real(
                found[1], float(found[2]), Place(card.file, card.number, start + 1, end, card.text)
            ):
                break
            self.element = 1
            self._named = True
            self._after_value = False
            self._skipping = False
            column = end + 1
        return column

    def _close(self, card: Card, token: re.Match[str]) -> None:
        rest = card.text[token.end() :].partition("!")[0]
        if token["group"]:
            self.log.error(f'"{token[0][:20]}" is not &END', card.place(token.start() + 1, token.end()))
        elif "=" in rest or rest[:1].isdigit():
            place = card.place(token.start() + 1, len(card.text.rstrip()))
            self.log.error(
                f'"{token[0]}" ends the group, so the rest of the card would be lost; start a new card', place
            )

    def _value(self, card: Card, token: re.Match[str]) -> tuple[Card, int]:
        """Gives the card and the column at which the value ends."""
        text = token[0]
        last_card = card
        end = token.end()
        plain = _PLAIN.fullmatch(text)
        if not plain:
            text, last_card, end = freeform.whole_constant(self.feed, card, token)
        place = Place(card.file, card.number, token.start() + 1, end if last_card is card else token.end(), card.text)
        if self._skipping:
            pass
        elif end == WIDTH and token.start() == SEQUENCE_START and text.isdigit() and text[0] == "0":
            self.fail("this looks like a sequence number, but not every card has one; blank it", place)
        elif not self._named or (not plain and self.is_name(text.upper())):
            fault = None if text.isascii() else numbers.stray_character(text)
            self.fail(
                f'"{text[:40]}" has {fault.description}' if fault else f'expected NAME=, not "{text[:40]}"', place
            )
        else:
            self.constant(text, place)
        return last_card, end

    def constant(self, text: str, place: Place) -> None:
        try:
            times, value = freeform.constant(text, self.kind)
        except numbers.BadNumber as problem:
            self.fail(str(problem), place._replace(field=self.label), problem.caret(place.first_column))
            return
        if value is not None:
            freeform.warn_of_bare_exponent(self.feed, text, value, place._replace(field=self.label))
            self.assign(times, value, place)
        self.element += times
        self._after_value = True
        if len(text) <= 4 and text.lstrip("+-").isdigit() and not self._skipping:
            freeform.warn_of_thousands(self.feed, place._replace(field=self.label), is_real=self.kind is float)
