"""Walking the dataclasses of inputs and results."""

import dataclasses
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from ..cards.fields import Index

_PLAIN = frozenset({int, str, bool, type(None)})


class RealMap:
    """Makes copies in which every float has been converted, alone or with the rest of its tuple."""

    def __init__(
        self,
        one: Callable[[float], float],
        several: Callable[[Sequence[float]], tuple[float, ...]],
        per_item: Callable[[Any], Any],
    ) -> None:
        self._one, self._several, self._item = one, several, per_item(self.copy)

    def copy(self, value: Any) -> Any:
        if isinstance(value, tuple):
            first = value[0] if value else 0.0
            return self._several(value) if isinstance(first, float) else tuple(map(self._element, value))
        if not (names := getattr(value, "__dataclass_fields__", None)):
            return value
        one = self._one
        parts = [
            one(part) if isinstance(part, float) else part if type(part) in _PLAIN else self.copy(part)
            for part in [getattr(value, name) for name in names]
        ]
        if hasattr(value, "__post_init__") or not hasattr(value, "__dict__"):
            return type(value)(*parts)
        copied = object.__new__(type(value))  # a frozen dataclass's own constructor is several times slower
        copied.__dict__.update(zip(names, parts, strict=True))
        return copied

    def _element(self, value: Any) -> Any:
        return value if type(value) in _PLAIN else self._item(value)


class Leaf(NamedTuple):
    path: tuple[str, ...]  # attribute names, outermost first
    subscripts: Index
    per: tuple[str, ...]  # what each subscript runs over
    value: Any
    unit: str


def leaves(value: Any, leaf: Leaf | None = None) -> Iterator[Leaf]:
    """Every single value, with its name, subscripts and unit."""
    path, index, per, _, _ = leaf or Leaf((), (), (), None, "")
    for attribute in dataclasses.fields(value):
        part, details = getattr(value, attribute.name), attribute.metadata
        here = Leaf((*path, attribute.name), index, per, part, details.get("unit", ""))
        if isinstance(part, tuple):
            over = (*per, details.get("per", "element"))
            numbered = enumerate(part, details.get("first", 1))
            found = [Leaf(here.path, (*index, at), over, element, here.unit) for at, element in numbered]
        else:
            found = [here]
        for each in found:
            if dataclasses.is_dataclass(each.value):
                yield from leaves(each.value, each)
            else:
                yield each


def used_values(inputs: Any) -> dict[tuple[str, Index], Any]:
    """What the engine was given for each field, after defaults."""
    return {(leaf.path[-1], leaf.subscripts): leaf.value for leaf in leaves(inputs) if leaf.value is not None}
