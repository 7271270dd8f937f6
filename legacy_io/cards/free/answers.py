"""BASIC's INPUT: one answer a line."""

from ...archive.card import Card
from ...messages import Place
from .. import numbers
from ..feed import Feed
from ..fields import Field
from ..fixed.fixed_field import is_control

_LONGEST_ANSWER = 255
_CURLY_QUOTES = ("“", "”", "„", "«")


class Answers:
    """BASIC's INPUT, which takes one answer a line. A bad answer gives None, once it has been reported.

    Args:
        feed: The cards, or the terminal.

    Example:
        >>> Answers(Feed([new_card("600")], Log())).number(Field("MW", "unit size"))[0]
        600.0
    """

    def __init__(self, feed: Feed) -> None:
        self._feed = feed

    def number(self, field: Field, prompt: str = "") -> tuple[float | None, Place]:
        """The next answer and its place. A terminal asks until it gets a good one."""
        while True:
            card = self._feed.take_value(field, f"the answer for {field.label()}", prompt)
            value, place = self.number_on(card, field)
            again = self._feed.interactive if value is None else self._feed.asks_again(field, value, place)
            if not again:
                return value, place

    def number_on(self, card: Card, field: Field) -> tuple[float | None, Place]:
        """The number on a card that has been taken already, and its place."""
        place = self.place(card, field.label())
        try:
            return _number(card.text.strip(" \t"), field.kind), place
        except numbers.BadNumber as problem:
            self._feed.reject(str(problem), place, problem.caret(place.first_column))
            return None, place

    def text(self, field: Field, prompt: str = "") -> tuple[str | None, Place]:
        """The next answer as a text without its quotation marks, and its place."""
        while True:
            card = self._feed.take(f"the answer for {field.label()}", prompt)
            place = self.place(card, field.label())
            text, problem = _text(card.text.strip(" \t"))
            if not problem:
                return text, place
            if not self._feed.reject(problem, place):
                return None, place

    @staticmethod
    def place(card: Card, label: str = "") -> Place:
        """The columns of the answer on this card."""
        if card.is_blank:
            return card.place(1, 1, label)
        return card.place(len(card.text) - len(card.text.lstrip(" \t")) + 1, len(card.text.rstrip(" \t")), label)

    @staticmethod
    def typed(value: float | str) -> str | None:
        """What to type for this value. None for text that INPUT cannot take."""
        if not isinstance(value, str):
            return numbers.spell(value).removesuffix(".")
        if "," not in value and not value.startswith(('"', " ")):
            return value
        return None if '"' in value else f'"{value}"'


def _number(text: str, kind: type) -> float:
    """Parse an answer. An empty one is 0. BASIC has only reals, so a whole number may have a point."""
    value = numbers.parse(text or "0", float)
    if kind is not int:
        return value
    if not value.is_integer():
        raise numbers.BadNumber(f'"{text[:40]}" must be a whole number')
    return numbers.checked(int(value), text)


def _text(text: str) -> tuple[str, str]:
    """The text without its quotation marks, and what is wrong with it."""
    if text.startswith('"'):
        text, _, rest = text[1:].partition('"')
        problem = "text follows the closing quotation mark" if rest.strip() else ""
    elif text.startswith(_CURLY_QUOTES) and "," in text:
        problem = (
            "these are a word processor's curly quotation marks, which do not protect the comma; type plain ones (\")"
        )
    else:
        problem = "a comma made BASIC ask again; put the text in quotation marks" if "," in text else ""
    if control := next(filter(is_control, text), None):
        problem = f"the text has {numbers.describe(control)}"
    if len(text) > _LONGEST_ANSWER:
        problem = f"an answer holds {_LONGEST_ANSWER} characters, and this has {len(text)}"
    return text.rstrip(" "), problem
