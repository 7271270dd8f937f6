"""Walking the dataclasses of inputs and results."""

import dataclasses
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import repeat
from typing import Any, NamedTuple

from ..cards.fields import Index
from .reuse import by_identity

_PLAIN = frozenset({int, str, bool, type(None)})


class RealConverter:
    """Makes copies in which every float has been converted, alone or with the rest of its tuple."""

    def __init__(
        self,
        one: Callable[[float], float],
        several: Callable[[Sequence[float]], tuple[float, ...]],
        *,
        remembering: bool,
    ) -> None:
        self._one, self._several = one, several
        self._record = by_identity(self._copy_record) if remembering else self._copy_record

    def copy(self, value: Any) -> Any:
        if not isinstance(value, tuple):
            return self._record(value) if hasattr(value, "__dataclass_fields__") else value
        return self._several(value) if not value or isinstance(value[0], float) else tuple(self._parts(value))

    def _copy_record(self, record: Any) -> Any:
        names = record.__dataclass_fields__
        parts = self._parts(map(getattr, repeat(record), names))
        if hasattr(record, "__post_init__") or not hasattr(record, "__dict__"):
            return type(record)(*parts)
        copied = object.__new__(type(record))  # a frozen dataclass's own constructor is several times slower
        copied.__dict__.update(zip(names, parts, strict=True))
        return copied

    def _parts(self, parts: Iterable[Any]) -> list[Any]:
        one = self._one
        return [
            one(part) if isinstance(part, float) else part if type(part) in _PLAIN else self.copy(part)
            for part in parts
        ]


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
        part = getattr(value, attribute.name)
        details = attribute.metadata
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
