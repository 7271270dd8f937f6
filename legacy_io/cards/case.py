"""A case: the values as given, each with its place, before any default is applied.

A deck, a TOML file and `--set` all end here, so that one set of checks serves them all.
"""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from .. import limits
from ..messages import DeckError, Log, Place
from .fields import FRACTION, Field, Index, Value

_NO_ENTRIES: Mapping[Index, "Entry"] = {}


class Entry(NamedTuple):
    value: Value | None  # None for a blank or unreadable field
    place: Place  # where the value was given
    slot: Place | None = None  # where the deck holds this field, even after a setting has replaced the value

    @property
    def changed(self) -> bool:
        """True if the value did not come from a card."""
        return self.place is not self.slot


class Case:
    def __init__(self, fields: Mapping[str, Field], file: str) -> None:
        self.fields = fields
        self.file = file
        self.items = 0  # how many alternatives, fuels or runs
        self.entries: dict[str, dict[Index, Entry]] = {}

    def put(self, name: str, index: Index, value: Value | None, place: Place) -> None:
        """Record a value read from a card."""
        self.entries.setdefault(name, {})[index] = Entry(value, place, place)

    def add_item(self, log: Log, place: Place) -> int:
        """Start one more alternative, fuel or run, at this card. Gives its number."""
        if self.items == limits.ITEMS:
            item = next((field.item for field in self.fields.values() if field.item), "item")
            log.stop(f"more than {limits.ITEMS:,} {item}s, the limit for one deck", place)
        self.items += 1
        return self.items

    def count_items(self) -> None:
        """An item counts once a value of it has been read, whether or not the reader has said how many there are."""
        for name, field in self.fields.items():
            if field.item and (last := max(self.entries.get(name, ()), default=())):
                self.items = max(self.items, last[0])

    def changed(self, changes: Iterable[tuple[str, Index, Value, Place]]) -> "Case":
        """A copy with other values, which still knows where the deck held the old ones."""
        copy = Case(self.fields, self.file)
        copy.items = self.items
        copy.entries = dict(self.entries)
        for name, index, value, place in changes:
            old = copy.entries.get(name, {})
            copy.entries[name] = {**old, index: Entry(value, place, old[index].slot if index in old else None)}
        return copy

    def entry(self, name: str, *index: int) -> Entry | None:
        return self.entries.get(name, _NO_ENTRIES).get(index)

    def given(self, name: str, *index: int) -> Any:
        """The value as given, or None for a blank."""
        entry = self.entries.get(name, _NO_ENTRIES).get(index)
        return entry.value if entry else None

    def value(self, name: str, *index: int) -> Any:
        """The value as given, or what a blank stands for."""
        given = self.given(name, *index)
        return self.fields[name].blank if given is None else given

    def values(self, fields: Iterable[Field], *index: int) -> dict[str, Any]:
        """Keyword arguments for an inputs dataclass."""
        values: dict[str, Any] = {}
        for field in fields:
            if field.size:
                values[field.name] = tuple(self.value(field.name, *index, at) for at in range(1, field.size + 1))
            else:
                entry = self.entries.get(field.name, _NO_ENTRIES).get(index)
                values[field.name] = field.blank if entry is None or entry.value is None else entry.value
        return values

    def at(self, name: str, *index: int) -> Place:
        """Where a message about this value belongs."""
        entry = self.entry(name, *index)
        return (entry.place if entry else Place(self.file))._replace(field=self.fields[name].label(index))

    def indexes(self, field: Field) -> list[Index]:
        """Every element that a field has in this case. A list for each item is as long as it was given."""
        if field.item and field.size:
            return sorted(self.entries.get(field.name, ()))
        count = self.items if field.item else field.size
        return [(at,) for at in range(1, count + 1)] if field.item or field.size else [()]

    def deciding(self, log: Log, name: str, *index: int) -> int:
        """A whole number that decides which cards follow. If it is bad, reading on would only mislead."""
        self.check_range(self.fields[name], index, log)
        if log.errors and log.is_spoiled(self.at(name, *index)):
            raise DeckError(log.in_order())
        return int(self.value(name, *index))

    def warn_of_omitted(self, log: Log) -> None:
        """For free-form input, where a value that is left out is not a zero."""
        for field in self.fields.values():
            entries = self.entries.get(field.name, _NO_ENTRIES)
            for index in self.indexes(field):
                if index not in entries or entries[index].value is None:
                    log.warning("not given: undefined in the original, and taken as 0", self.at(field.name, *index))
                    break

    def check_ranges(self, log: Log, *, complete: bool = True) -> None:
        """Hold each value against its declaration. In a `complete` case, what is absent counts as blank."""
        for field in self.fields.values():
            if field.valid or field.choices or field.unit.startswith(FRACTION):
                for index in self.indexes(field) if complete else self.entries.get(field.name, ()):
                    self.check_range(field, index, log)

    def check_range(self, field: Field, index: Index, log: Log) -> None:
        given = self.given(field.name, *index)
        value: Any = field.blank if given is None else given
        if field.choices:
            if value not in field.choices:
                codes = ", ".join(f"{code} ({name})" if name != code else name for code, name in field.choices.items())
                log.error(f"must be one of {codes}, not {value!r}", self.at(field.name, *index))
            return
        percentage = field.unit.startswith(FRACTION) and abs(value) > 1
        cure = f"; if {value:g} percent is meant, write {value / 100:g}" if percentage and abs(value) <= 100 else ""
        if field.valid and not field.valid.admits(value):
            found = "blank" if given is None else f"{value:.10g}"
            why = f": {field.valid.why}" if field.valid.why else ""
            log.error(f"must be {field.valid}, not {found}{why}{cure}", self.at(field.name, *index))
        elif percentage:
            log.warning(f"is a fraction, so this is {value * 100:g} percent{cure}", self.at(field.name, *index))
