"""A case's values as dictionaries by name and subscripts, which a program may also assign to."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from ..messages import Place
from .fields import Index, Value


class Entry(NamedTuple):
    value: Value | None  # None for a blank or unreadable field
    place: Place  # where the value was given
    slot: Place | None = None  # where the deck holds this field, even after a setting has replaced the value

    @property
    def changed(self) -> bool:
        """True if the value did not come from a card."""
        return self.place is not self.slot


_Put = Callable[[str, Index, Entry], None]


class _OfOneName(dict[Index, Entry]):
    def __init__(self, name: str, put: _Put) -> None:
        self._name, self._put = name, put

    def __setitem__(self, index: Index, entry: Entry) -> None:
        super().__setitem__(index, entry)
        self._put(self._name, index, entry)


class Entries(dict[str, dict[Index, Entry]]):
    def __init__(self, entries: Iterable[tuple[str, Index, Entry]], put: _Put) -> None:
        self._put = put
        for name, index, entry in entries:
            dict.__setitem__(self.setdefault(name), index, entry)

    def setdefault(self, name: str, entries: Any = None) -> dict[Index, Entry]:
        if name not in self:
            self[name] = entries or {}
        return self[name]

    def __setitem__(self, name: str, entries: Mapping[Index, Entry]) -> None:
        super().__setitem__(name, _OfOneName(name, self._put))
        for index, entry in entries.items():
            self[name][index] = entry
