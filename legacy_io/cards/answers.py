"""BASIC's INPUT: one answer a line."""

from ..archive.card import Card
from ..messages import Place
from . import numbers
from .feed import Feed
from .fields import Field
from .fixed import is_control

_LONGEST_ANSWER = 255


def answer_place(card: Card, label: str = "") -> Place:
    indent = len(card.text) - len(card.text.lstrip(" \t"))
    return card.place(indent + 1, len(card.text.rstrip(" \t")), label) if not card.is_blank else card.place(1, 1, label)


def number_on(card: Card, kind: type) -> float:
    """An empty answer is 0. BASIC has only reals, so a whole number may be written with a point."""
    text = card.text.strip(" \t")
    value = numbers.parse(text or "0", float)
    if kind is not int:
        return value
    if not value.is_integer():
        raise numbers.BadNumber(f'"{text[:40]}" must be a whole number')
    return numbers.checked(int(value), text)


def ask_number(feed: Feed, field: Field, prompt: str) -> tuple[float | None, Place]:
    """The answer and its place. None, if it is no number and a deck cannot be asked again."""
    while True:
        card = feed.take(f"the answer for {field.label()}", prompt)
        place = answer_place(card, field.label())
        try:
            value = number_on(card, field.kind)
        except numbers.BadNumber as problem:
            if feed.reject(str(problem), place, problem.caret(place.first_column)):
                continue
            return None, place
        if not feed.asks_again(field, value, place):
            return value, place


def ask_text(feed: Feed, field: Field, prompt: str) -> tuple[str | None, Place]:
    while True:
        card = feed.take(f"the answer for {field.label()}", prompt)
        place = answer_place(card, field.label())
        text = card.text.strip(" \t")
        if text.startswith('"'):
            text, _, rest = text[1:].partition('"')
            problem = "text follows the closing quotation mark" if rest.strip() else ""
        else:
            problem = "a comma made BASIC ask again; put the text in quotation marks" if "," in text else ""
        if control := next(filter(is_control, text), None):
            problem = f"the text has {numbers.describe(control)}"
        if len(text) > _LONGEST_ANSWER:
            problem = f"an answer holds {_LONGEST_ANSWER} characters, and this has {len(text)}"
        if not problem:
            return text.rstrip(" "), place
        if not feed.reject(problem, place):
            return None, place


def as_answer(value: float | str) -> str | None:
    """What to type for this value. None for text that INPUT cannot take."""
    if not isinstance(value, str):
        return numbers.spell(value).removesuffix(".")
    if "," not in value and not value.startswith(('"', " ")):
        return value
    return None if '"' in value else f'"{value}"'
