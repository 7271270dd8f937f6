"""The inputs of a recovered case that its printout did not determine, and whether an answer depends on them.

Each table of a TOML case lists its own under `not_determined`, as "name" for a blank or as "name=value". The value is
there so that giving the input another one is enough to take it off the list.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from textwrap import wrap
from typing import Any

from ..cards.case import Case, Key
from ..cards.fields import FRACTION, Field, Index, Value, in_brackets
from ..messages import Log, Place
from ..program.model import Row
from ..program.page_content import Remark
from ..wording import plural, some_of

KEY = "not_determined"

_ENTRY = re.compile(r"(?P<name>\w+)(?:\[(?P<element>[0-9]{1,9})\])?(?:=(?P<value>.*))?")
_WIDTH = 100
_MOST_NAMED = 8
_UNMOVED = 1e-9  # of a result's size
_FROM_ZERO = 1000  # in an input's own unit, unless that is a fraction


def toml_lines(case: Case, item: Index) -> list[str]:
    """The list for one table of a TOML case. `item` is empty for the inputs of the whole case."""
    entries = []
    for name, index in case.undetermined:
        field = case.fields[name]
        if bool(field.item) != bool(item) or index[: len(item)] != item:
            continue
        is_blank = case.given(name, *index) is None and not field.required and not field.size
        value = "" if is_blank else f"={case.value(name, *index)}"
        entries.append(f'"{name}{in_brackets(index[len(item) :])}{value}",')
    if not entries:
        return []
    return [f"{KEY} = [", *(f"    {line}" for line in wrap(" ".join(entries), _WIDTH, break_on_hyphens=False)), "]"]


def read_list(case: Case, item: Index, entries: object, place: Place, log: Log) -> Iterator[Key]:
    """The inputs on one table's list that still have the value which it gives for them."""
    if not isinstance(entries, list | tuple):
        log.error(f'{KEY} must be a list, such as ["name", "name=1.5"]', place)
        return
    for entry in entries:
        found = _ENTRY.fullmatch(entry) if isinstance(entry, str) else None
        field = case.fields.get(found["name"]) if found else None
        if not found or not field or bool(field.item) != bool(item) or bool(field.size) != bool(found["element"]):
            log.error(f"{KEY} lists {entry!r}, which names no input of this table", place)
            continue
        index = (*item, int(found["element"])) if field.size else item
        if _is_still(case.given(field.name, *index), found["value"]):
            yield field.name, index


def _is_still(given: Value | None, listed: str | None) -> bool:
    if given is None or listed is None or isinstance(given, str):
        return given == listed
    try:
        return given == float(listed)
    except ValueError:
        return False


def note(case: Case, log: Log) -> None:
    """Says which inputs are only assumed."""
    if case.undetermined:
        names = some_of(_names(case, case.undetermined), _MOST_NAMED)
        text = (
            f"the printout did not determine {plural(len(case.undetermined), 'value')}, so these are assumed: {names}"
        )
        log.note(Remark(text, for_page=""), Place(case.file))


def warn_of_dependence(
    case: Case, used: dict[Key, Any], headline_of: Callable[[Case], Sequence[Row] | None], log: Log
) -> None:
    """Warns if the headline results would change with an assumed input. `used` has the values that the engine got."""
    by_name = defaultdict(list)
    for key in case.undetermined:
        by_name[key[0]].append(key)
    rows = headline_of(case)
    effects = {}
    for name, keys in by_name.items():
        field = case.fields[name]
        for side in (1, -1):  # one way may leave the input's range
            values = (_other(field, used.get(key, case.value(name, *key[1])), side) for key in keys)
            moved = headline_of(case.changed((*key, value, Place("")) for key, value in zip(keys, values, strict=True)))
            if rows and moved:
                effects[name] = _largest_change(rows, moved)
                break
    moving = sorted((name for name in effects if effects[name] > _UNMOVED), key=lambda name: -effects[name])
    if moving:
        names = some_of(_names(case, (key for name in moving for key in by_name[name])), _MOST_NAMED)
        fact = f"these results depend on inputs that the printout did not determine: {names}"
        log.warning(Remark(f"{fact}; give them their true values", for_page=fact), Place(case.file))


def _names(case: Case, keys: Iterable[Key]) -> list[str]:
    """Each input once, with the number of its item if it is that of only one."""
    items = defaultdict(set)
    for name, index in keys:
        items[name].add(index[:1] if case.fields[name].item else ())
    return [name + in_brackets(min(each)) if len(each) == 1 else name for name, each in items.items()]


def _other(field: Field, value: Any, side: int) -> Any:
    if field.choices:
        codes = list(field.choices)
        return codes[(codes.index(value) + side) % len(codes)]
    if field.kind is int:
        return value + side
    if not value:
        return side * (0.1 if field.unit.startswith(FRACTION) else float(_FROM_ZERO))
    return value * (1 + side / 10)


def _largest_change(rows: Sequence[Row], others: Sequence[Row]) -> float:
    """The largest change of a result, as a share of the larger value. It is 1 where a result is no number."""
    changes = [0.0]
    for row, other in zip(rows, others, strict=True):
        for name, old in row.items():
            new = other[name]
            if new != old:
                are_numbers = isinstance(old, int | float) and isinstance(new, int | float)
                changes.append(abs(new - old) / max(abs(new), abs(old)) if are_numbers else 1.0)
    return max(changes)
