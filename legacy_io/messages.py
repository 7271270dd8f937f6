"""Errors, warnings and notes, each tied to the file, card and columns that it is about."""

from collections.abc import Iterable
from copy import copy
from typing import Literal, NamedTuple, NoReturn

from . import limits
from .wording import columns

Severity = Literal["error", "warning", "note"]

_SHOWN_COLUMNS = 100


class Place(NamedTuple):
    """Where something stands. Cards and columns count from 1, and 0 means unknown.

    Attributes:
        file: The user's file.
        card, card_text: The number of its line, and that line.
        first_column, last_column: The columns.
        field: The name of the input that stands there.
    """

    file: str
    card: int = 0
    first_column: int = 0
    last_column: int = 0
    card_text: str = ""
    field: str = ""

    def overlaps(self, other: "Place") -> bool:
        """Whether the two places have a column of one card in common."""
        if self[:2] != other[:2] or not self.card:
            return False
        return self.first_column <= other.last_column and other.first_column <= self.last_column


class Message(NamedTuple):
    """An error, a warning or a note. As a string it shows the card, a ruler and a caret.

    Attributes:
        severity: "error", "warning" or "note".
        text: What is the matter.
        place: Where, as a `Place`.
        caret: The one column at fault, or 0 if it is not known.
    """

    severity: Severity
    text: str
    place: Place
    caret: int = 0

    @property
    def size(self) -> float:
        """How large the matter of a warning is, by which a sweep finds the worst of its kind. 0 if it is not known."""
        return getattr(self.text, "size", 0.0)

    def headline(self) -> str:
        """The message in one line, with its file, card and columns."""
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
    """A deck, a scan or a request cannot be used.

    Attributes:
        messages: A `Message` for every problem that was found.

    Example:
        >>> try:
        ...     legacy_io.run(legacy_io.sample("compare").read_bytes().replace(b"35000.", b"35O00."))
        ... except legacy_io.DeckError as error:
        ...     print(error.place.card, error.place.field)
        14 VCST, variable_cost, alternative 1, year 1
    """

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
    """Raise a `DeckError` with one error.

    Args:
        text: What is wrong.
        place: Where, as a `Place` or a file's name.

    Example:
        >>> refuse("no card holds this", "loan.toml")
        Traceback (most recent call last):
        legacy_io.messages.DeckError: loan.toml: error: no card holds this
    """
    raise DeckError([Message("error", text, Place(place) if isinstance(place, str) else place)]) from None


class _Text(str):
    """A text that can have attributes."""


def _sized(text: str, size: float) -> str:
    """The text carries the size, because callers and the batch journal rely on a message having four parts."""
    sized = _Text(text) if type(text) is str else copy(text)
    vars(sized)["size"] = size
    return sized


class Log:
    """Gathers one job's messages. Once columns have an error, nothing more is said about them.

    Attributes:
        messages: The messages so far.
        errors: How many errors were added.
    """

    def __init__(self, messages: Iterable[Message] = ()) -> None:
        self.messages = list(messages)
        self.errors = 0
        self._spoiled: list[Place] = []

    def error(self, text: str, place: Place, caret: int = 0) -> None:
        """Add an error, which keeps the job from running. `caret` is the one column at fault."""
        if not self.is_spoiled(place):
            self.messages.append(Message("error", text, place, caret))
            self.spoil(place)
            self.errors += 1
            if self.errors == limits.MESSAGES:
                self.stop(f"stopped after {limits.MESSAGES} errors", Place(place.file))

    def warning(self, text: str, place: Place, caret: int = 0, *, size: float = 0.0) -> None:
        """Add a warning. Of many like it, a sweep shows the one with the largest `size`."""
        if not self.is_spoiled(place):
            self.messages.append(Message("warning", _sized(text, size) if size else text, place, caret))

    def add(self, message: Message) -> None:
        """Add a message of any severity."""
        if message.severity == "note":
            self.messages.append(message)
        else:
            (self.error if message.severity == "error" else self.warning)(message.text, message.place, message.caret)

    def note(self, text: str, place: Place) -> None:
        """Add a note, which `--quiet` drops."""
        self.messages.append(Message("note", text, place))

    def spoil(self, place: Place) -> None:
        """Have nothing more said about these columns."""
        self._spoiled.append(place)

    def is_spoiled(self, place: Place) -> bool:
        """Whether any of these columns has had an error."""
        return bool(self._spoiled) and any(map(place.overlaps, self._spoiled))

    def stop(self, text: str, place: Place) -> NoReturn:
        """Add an error after which reading on would only mislead, and raise `DeckError`."""
        self.error(text, place)
        raise DeckError(self.in_order())

    def stop_if_errors(self) -> None:
        """Raise `DeckError` if there has been an error."""
        if self.errors:
            raise DeckError(self.in_order())

    def in_order(self) -> tuple[Message, ...]:
        """The messages by card and column, without repeats. Those about the whole deck come last."""
        return tuple(sorted(dict.fromkeys(self.messages), key=lambda m: (not m.place.card, m.place[1:3])))


def ruler(width: int) -> str:
    return "".join(f"....+....{tens % 10}" for tens in range(1, (width + 19) // 10))


def visible(text: str) -> str:
    """Text that is safe on a terminal, still one character a column."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else "→" if c == "\t" else "·" for c in text)
