"""A case's values as dictionaries by name and subscripts, which a program may also change."""

from collections.abc import Callable, Iterable, Mapping, MutableMapping
from typing import Any, NamedTuple, Self, TypeVar

from ..messages import Place
from .fields import Index, Value


class Entry(NamedTuple):
    """One value of a case, with its origin.

    Attributes:
        value: The value, or None for a blank or unreadable field.
        place: Where it was given.
        slot: Where the deck holds this field, even after a setting has replaced the value.
    """

    value: Value | None
    place: Place
    slot: Place | None = None

    @property
    def changed(self) -> bool:
        """Whether the value came from elsewhere than its card."""
        return self.place is not self.slot


_Store = Callable[[str, Index, Entry | None], None]  # None removes the value
K = TypeVar("K")
V = TypeVar("V")


class _WritesThrough(dict[K, V]):
    """A dictionary that makes every change through `__setitem__` and `__delitem__`, as a plain one does not."""

    update: Any = MutableMapping.update
    popitem: Any = MutableMapping.popitem
    clear: Any = MutableMapping.clear

    def pop(self, key: K, *default: Any) -> Any:
        if key not in self:
            return super().pop(key, *default)
        value = self[key]
        del self[key]
        return value

    def setdefault(self, key: K, default: Any = None) -> V:
        if key not in self:
            self[key] = default
        return self[key]

    def __ior__(self, other: Any) -> Self:  # type: ignore[misc, override]
        self.update(other)
        return self


class _OfOneName(_WritesThrough[Index, Entry]):
    def __init__(self, name: str, store: _Store) -> None:
        self._name = name
        self._store = store

    def __setitem__(self, index: Index, entry: Entry) -> None:
        super().__setitem__(index, entry)
        self._store(self._name, index, entry)

    def __delitem__(self, index: Index) -> None:
        super().__delitem__(index)
        self._store(self._name, index, None)


class Entries(_WritesThrough[str, dict[Index, Entry]]):
    def __init__(self, entries: Iterable[tuple[str, Index, Entry]], store: _Store) -> None:
        self._store = store
        for name, index, entry in entries:
            dict.__setitem__(self.setdefault(name), index, entry)

    def __setitem__(self, name: str, entries: Mapping[Index, Entry] | None) -> None:
        new = dict(entries or {})
        self.pop(name, None)
        super().__setitem__(name, _OfOneName(name, self._store))
        self[name].update(new)

    def __delitem__(self, name: str) -> None:
        for index in self[name]:
            self._store(name, index, None)
        super().__delitem__(name)
