"""A case: the values as given, each with its place, before any default is applied.

A deck, a TOML file and `--set` all end here, so that one set of checks serves them all.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import copy
from itertools import product
from typing import Any, NamedTuple, TypeVar

from .. import limits
from ..messages import DeckError, Log, Message, Place
from .cut import Cut
from .entries import Entries, Entry
from .fields import Field, Index, Value

T = TypeVar("T")
Key = tuple[str, Index]

NAMED_SCHEMA = 2  # of TOML cases: from here on, a value means what it says, and not what a card would


class _OnCard(NamedTuple):
    keys: Sequence[Key]
    cut: Cut


class Case:
    """The values of one job as they were given, each with its place, before any default is applied.

    A value is known by its field's name and its subscripts: first its item's number, and then its element's.

    Attributes:
        fields: The program's fields, by name.
        file: The name of the deck or the TOML file.
        items: How many alternatives, fuels or runs it has.
    """

    def __init__(self, fields: Mapping[str, Field], file: str) -> None:
        self.fields = fields
        self.file = file
        self.items = 0  # how many alternatives, fuels or runs
        # If it came from a TOML file: its schema, its program, and the required inputs that it lacks.
        self.schema = 0
        self.program = ""
        self.left_out: tuple[Key, ...] = ()
        # If it was recovered from a printout: the inputs whose values are only assumed, and the results confirmed.
        self.undetermined: tuple[Key, ...] = ()
        self.confirmed_results: tuple[float, ...] = ()
        self.as_read: Case | None = None  # if it has assumed inputs, and values were changed after it was read
        self._added_elements: tuple[Key, ...] = ()
        self._values: dict[Key, Value | None] = {}
        self._origins: dict[Key, Entry | Place | _OnCard] = {}
        self._unchecked: frozenset[str] | None = None  # once every range has been found good: the names set since
        self._built: dict[int, tuple[Any, list[Message]]] = {}  # by item

    def put(self, name: str, index: Index, value: Value | None, place: Place) -> None:
        """Record a value read from a card."""
        key = (name, index)
        self._values[key] = value
        self._origins[key] = place
        self._unchecked = None

    def put_entry(self, name: str, index: Index, entry: Entry) -> None:
        """Record a value together with its origin."""
        self._values[name, index], self._origins[name, index] = entry.value, entry
        if self.undetermined:
            self.undetermined = tuple(key for key in self.undetermined if key != (name, index))
        if self._unchecked is not None:
            self._unchecked |= {name}
        if self._built:
            own = self.fields[name].item
            self._built = {item: built for item, built in self._built.items() if own and item != index[0]}

    def store(self, keys: Sequence[Key], cut: Cut) -> None:
        """Record the first values of a card, one for each key."""
        self._values.update(zip(keys, cut.values, strict=False))
        self._unchecked = None
        self._origins.update(dict.fromkeys(keys, _OnCard(keys, cut)))

    def add_item(self, log: Log, place: Place) -> int:
        """Start one more alternative, fuel or run at this card, and give its number."""
        if self.items == limits.ITEMS:
            item = next((field.item for field in self.fields.values() if field.item), "item")
            log.stop(f"more than {limits.ITEMS:,} {item}s, the limit for one deck", place)
        self.items += 1
        return self.items

    def count_items(self) -> None:
        """Raise `items` to the highest item of which a value has been read."""
        per_item = {name for name, field in self.fields.items() if field.item}
        if per_item:
            self.items = max([self.items, *[index[0] for name, index in self._values if index and name in per_item]])

    def changed(self, changes: Iterable[tuple[str, Index, Value | None, Place]]) -> "Case":
        """A copy with other values, which still knows where the deck held the old ones. None blanks a value."""
        other = copy(self)
        other._values, other._origins = self._values.copy(), self._origins.copy()
        other._built = self._built.copy()
        if self.undetermined:
            other.as_read = self.as_read or self
        for name, index, value, place in changes:
            old = other.entry(name, *index)
            other.put_entry(name, index, Entry(value, place, old.slot if old else None))
            if old is None and len(index) == 2 and value is not None:
                other._added_elements += ((name, index),)
        return other

    def built_items(self, build: Callable[["Case", int, Log], T], log: Log) -> tuple[T, ...]:
        """Build each item by `build(case, number, log)`. A copy builds again only the items that it has changed."""
        items = []
        for number in range(1, self.items + 1):
            if number in self._built and not log.errors:
                item, messages = self._built[number]
                log.messages += messages
            else:
                before = len(log.messages)
                item = build(self, number, log)
                if not log.errors:
                    self._built[number] = item, log.messages[before:]
            items.append(item)
        return tuple(items)

    @property
    def entries(self) -> dict[str, dict[Index, Entry]]:
        """Every value with its place, by name and subscripts."""
        return Entries(((*key, self._entry(key)) for key in self._origins), self._put_or_remove)

    def _put_or_remove(self, name: str, index: Index, entry: Entry | None) -> None:
        self.put_entry(name, index, entry or Entry(None, Place(self.file)))
        if entry is None:
            del self._values[name, index], self._origins[name, index]

    def _entry(self, key: Key) -> Entry:
        origin = self._origins[key]
        if isinstance(origin, Entry):
            return origin
        place = origin.cut.place(origin.keys.index(key)) if isinstance(origin, _OnCard) else origin
        return Entry(self._values[key], place, place)

    def entry(self, name: str, *index: int) -> Entry | None:
        """One value with its origin, or None if the case lacks it."""
        return self._entry((name, index)) if (name, index) in self._origins else None

    def has(self, name: str, *index: int) -> bool:
        """Whether the value was given, or its field was there and blank."""
        return (name, index) in self._values

    def is_absent(self, name: str, item: Index) -> bool:
        """Whether not even a blank field stands for it. `item` is empty for an input of the whole case."""
        return (name, (*item, 1) if self.fields[name].size else item) not in self._values

    def is_used(self, name: str, item: Index) -> bool:
        """Whether the other inputs leave it any effect."""

        def lookup(other: str) -> Any:
            field = self.fields[other]
            index = item if field.item else ()
            return self.listed(other, *index) if field.size else self.value(other, *index)

        used = self.fields[name].used
        return not used or bool(used[1](lookup))

    def is_setting(self, name: str, *index: int) -> bool:
        """Whether it was given on top of the file, as by --set."""
        origin = self._origins.get((name, index))
        return isinstance(origin, Entry) and origin.changed and origin.place.file != self.file

    def is_literal(self, name: str, *index: int) -> bool:
        """Whether it was given by name, so that the accidents of the cards do not apply to it."""
        return self.given(name, *index) is not None and (self.schema >= NAMED_SCHEMA or self.is_setting(name, *index))

    def given(self, name: str, *index: int) -> Any:
        """The value as given, or None for a blank."""
        return self._values.get((name, index))

    def value(self, name: str, *index: int) -> Any:
        """The value as given, or what a blank stands for."""
        given = self._values.get((name, index))
        return self.fields[name].blank if given is None else given

    def values(self, fields: Iterable[Field], *index: int) -> dict[str, Any]:
        """The values of these fields, defaults included, as keyword arguments for an inputs dataclass."""
        values: dict[str, Any] = {}
        for field in fields:
            if field.size:
                values[field.name] = tuple([self.value(field.name, *index, at) for at in range(1, field.size + 1)])
            else:
                given = self._values.get((field.name, index))
                values[field.name] = field.blank if given is None else given
        return values

    def listed(self, name: str, *item: int) -> list[Any]:
        """An array as far as it was given, with None for a blank field. A setting can end it early."""
        values: list[Any] = []
        while (key := (name, (*item, len(values) + 1))) in self._values:
            if self._values[key] is None and self.is_setting(name, *key[1]):
                break
            values.append(self._values[key])
        return values

    def at(self, name: str, *index: int) -> Place:
        """Where a message about this value belongs."""
        entry = self.entry(name, *index)
        return (entry.place if entry else Place(self.file))._replace(field=self.fields[name].label(index))

    def indexes(self, field: Field) -> list[Index]:
        """Every element that a field has in this case. A list for each item is as long as it was given."""
        if field.item and field.size:
            every = product(range(1, self.items + 1), range(1, field.size + 1))
            return [index for index in every if (field.name, index) in self._values]
        count = self.items if field.item else field.size
        return [(at,) for at in range(1, count + 1)] if field.item or field.size else [()]

    def deciding(self, log: Log, name: str, *index: int) -> int:
        """A whole number that decides which cards follow. If it is bad, reading on would only mislead."""
        self.check_range(self.fields[name], index, log)
        if log.errors and log.is_spoiled(self.at(name, *index)):
            raise DeckError(log.in_order())
        return int(self.value(name, *index))

    def warn_of_omitted(self, log: Log) -> None:
        """Warn of each input that free-form cards have left out, since that is not a zero."""
        for field in self.fields.values():
            for index in self.indexes(field):
                if field.punched and self._values.get((field.name, index)) is None:
                    log.warning("not given: undefined in the original, and taken as 0", self.at(field.name, *index))
                    break

    def check_ranges(self, log: Log, *, complete: bool = True) -> None:
        """Hold each value against its declaration. In a `complete` case, what is absent counts as blank."""
        for name, (item, element) in self._added_elements:
            if element > len(self.listed(name, item)):
                whole = f"{name}[{item}]=[A,B,...]"
                log.error(
                    f"the list does not reach this far; give all of it, as in {whole}", self.at(name, item, element)
                )
        changed, good = self._unchecked, complete
        for field in self.fields.values():
            if field.is_checked and (changed is None or field.name in changed):
                for index in self.indexes(field):
                    given = self._values.get((field.name, index))
                    if (complete or (field.name, index) in self._values) and not field.is_plainly_valid(given):
                        self.check_range(field, index, log)
                        good = False
        if good:
            self._unchecked = frozenset()

    def check_range(self, field: Field, index: Index, log: Log) -> None:
        """Hold one value against its declaration."""
        given = self.given(field.name, *index)
        value: Any = field.blank if given is None else given
        if field.choices:
            if value not in field.choices:
                codes = ", ".join(f"{code} ({name})" if name != code else name for code, name in field.choices.items())
                log.error(f"must be one of {codes}, not {value!r}", self.at(field.name, *index))
            return
        if field.valid and not field.valid.admits(value):
            found = f"{value:.10g}" if given is not None else "blank"
            wanted = f"must be {field.valid}"
            wanted = f"{wanted}, not {found}" if self.has(field.name, *index) else f"is missing, and {wanted}"
            why = f": {field.valid.why}" if field.valid.why else ""
            log.error(f"{wanted}{why}{field.percent_cure(value)}", self.at(field.name, *index))
        elif field.kind is not str and (doubt := field.doubt(value)):
            log.warning(doubt, self.at(field.name, *index), size=field.excess(value))
