"""Walking the dataclasses of inputs and results."""

import dataclasses
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, TypeVar

from ..cards.fields import Index

T = TypeVar("T")


def map_reals(value: T, convert: Callable[[float], float]) -> T:
    """A copy in which every float has been converted."""
    mapped: Any = value
    if isinstance(value, tuple):
        if value and isinstance(value[0], float):
            mapped = tuple(map(convert, value))
        else:
            mapped = tuple([map_reals(part, convert) for part in value])
    elif names := getattr(value, "__dataclass_fields__", None):
        parts = [getattr(value, name) for name in names]
        mapped = type(value)(*[convert(p) if isinstance(p, float) else map_reals(p, convert) for p in parts])
    return mapped  # type: ignore[no-any-return]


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
