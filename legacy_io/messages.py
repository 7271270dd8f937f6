"""Errors, warnings and notes, each tied to the file, card and columns that it is about."""

from collections.abc import Iterable
from copy import copy
from typing import Literal, NamedTuple, NoReturn

from . import limits
from .wording import columns

Severity = Literal["error", "warning", "note"]

_SHOWN_COLUMNS = 100


class Place(NamedTuple):
    """Where something stands. `card` is the line of the user's file; all count from 1, and 0 means unknown."""

    file: str
    card: int = 0
    first_column: int = 0
    last_column: int = 0
    card_text: str = ""
    field: str = ""

    def overlaps(self, other: "Place") -> bool:
        if self[:2] != other[:2] or not self.card:
            return False
        return self.first_column <= other.last_column and other.first_column <= self.last_column


class Message(NamedTuple):
    severity: Severity
    text: str
    place: Place
    caret: int = 0  # the one column at fault, where it is known

    @property
    def size(self) -> float:
        """How large the matter of a warning is, by which a sweep finds the worst of its kind. 0 if it is not known."""
        return getattr(self.text, "size", 0.0)

    def headline(self) -> str:
        place = self.place
        where = f"{place.file}:{place.card}" if place.card else place.file
        about = columns(place.first_column, place.last_column) if place.first_column else ""
        if place.field:
            about = f"{about} ({place.field})" if about else place.field
        return visible(": ".join(part for part in (where, self.severity, about, self.text) if part))

    def __str__(self) -> str:
        """The headline, over the card, a ruler and a caret."""
        place = self.place
        if not place.first_column:
            if not place.card_text:
                return self.headline()
            return f"{self.headline()}\n    {visible(place.card_text[:_SHOWN_COLUMNS]).rstrip()}"
        first, last = (self.caret, self.caret) if self.caret else (place.first_column, place.last_column)
        start = 0 if first <= _SHOWN_COLUMNS else (first - 41) // 10 * 10
        end = min(max(len(place.card_text.rstrip(" ")), last), start + _SHOWN_COLUMNS)
        marks = " " * (first - 1) + "^" * (last - first + 1)
        lines = (visible(place.card_text[start:end]), ruler(end)[start:], marks[start:end])
        return "\n".join([self.headline(), *(f"    {line}".rstrip(" ") for line in lines)])


class DeckError(Exception):
    """A deck, a scan or a request cannot be used. `messages` holds every problem found, with its place."""

    def __init__(self, messages: Iterable[Message]) -> None:
        super().__init__()
        self.messages = tuple(messages)

    def __reduce__(self) -> tuple[type["DeckError"], tuple[tuple[Message, ...]]]:
        return DeckError, (self.messages,)

    @property
    def place(self) -> Place:
        """Where the first error stands."""
        return next(message.place for message in self.messages if message.severity == "error")

    def __str__(self) -> str:
        return "\n".join(str(message) for message in self.messages)


def refuse(text: str, place: Place | str) -> NoReturn:
    raise DeckError([Message("error", text, Place(place) if isinstance(place, str) else place)]) from None


class _Text(str):
    """A text that can have attributes."""


def _sized(text: str, size: float) -> str:
    """The text carries the size, because callers and the batch journal rely on a message having four parts."""
    sized = _Text(text) if type(text) is str else copy(text)
    vars(sized)["size"] = size
    return sized


class Log:
    """Gathers one job's messages. Once columns have an error, nothing more is said about them."""

    def __init__(self, messages: Iterable[Message] = ()) -> None:
        self.messages = list(messages)
        self.errors = 0
        self._spoiled: list[Place] = []

    def error(self, text: str, place: Place, caret: int = 0) -> None:
        if not self.is_spoiled(place):
            self.messages.append(Message("error", text, place, caret))
            self.spoil(place)
            self.errors += 1
            if self.errors == limits.MESSAGES:
                self.stop(f"stopped after {limits.MESSAGES} errors", Place(place.file))

    def warning(self, text: str, place: Place, caret: int = 0, *, size: float = 0.0) -> None:
        if not self.is_spoiled(place):
            self.messages.append(Message("warning", _sized(text, size) if size else text, place, caret))

    def add(self, message: Message) -> None:
        if message.severity == "note":
            self.messages.append(message)
        else:
            (self.error if message.severity == "error" else self.warning)(message.text, message.place, message.caret)

    def note(self, text: str, place: Place) -> None:
        self.messages.append(Message("note", text, place))

    def spoil(self, place: Place) -> None:
        self._spoiled.append(place)

    def is_spoiled(self, place: Place) -> bool:
        return bool(self._spoiled) and any(map(place.overlaps, self._spoiled))

    def stop(self, text: str, place: Place) -> NoReturn:
        """An error after which reading on would only mislead."""
        self.error(text, place)
        raise DeckError(self.in_order())

    def stop_if_errors(self) -> None:
        if self.errors:
            raise DeckError(self.in_order())

    def in_order(self) -> tuple[Message, ...]:
        """By card and column, without repeats; messages about the whole deck come last."""
        return tuple(sorted(dict.fromkeys(self.messages), key=lambda m: (not m.place.card, m.place[1:3])))


def ruler(width: int) -> str:
    return "".join(f"....+....{tens % 10}" for tens in range(1, (width + 19) // 10))


def visible(text: str) -> str:
    """Text that is safe on a terminal, still one character a column."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else "→" if c == "\t" else "·" for c in text)
