"""What one READ gives."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, NamedTuple

from ...archive.card import Card
from ...messages import Place
from ..fields import Value

Values = list[Value | None]


class Item(NamedTuple):
    name: str  # a descriptor, or a NAMELIST variable
    element: int
    value: Value | None
    place: Place


class Read(NamedTuple):
    cards: Sequence[Card]
    values: Values | dict[str, Values]  # by name, for a NAMELIST group
    items: Callable[[], Iterable[Item]]  # each value that stands on a card; places are dear, so they are made on demand
    group: str = ""
    layout: Hashable = None  # the same for all READs by FORMAT that have the same fields in the same columns

    def as_dict(self) -> dict[str, Any]:
        if self.group:
            return {"card": self.cards[0].number, "group": self.group, "values": self.values}
        return {"card": self.cards[0].number, "values": self.values}

    @property
    def size(self) -> int:
        return sum(map(len, self.values.values())) if isinstance(self.values, dict) else len(self.values)


def parts_of(value: Value | complex | None) -> Values:
    """The value as a list, in which a complex number is two values."""
    return [value.real, value.imag] if isinstance(value, complex) else [value]
