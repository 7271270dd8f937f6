"""The inputs of a recovered case that its printout did not determine.

Each table of a TOML case lists its own under `not_determined`, as "name" for a blank or as "name=value". The value is
there so that giving the input another one is enough to take it off the list.

If the printout confirmed the whole report, `confirmed_results` has the first headline result of each row. As long as
the case gives those, its assumed inputs are right in their joint effect.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from textwrap import wrap

from ..cards.case import Case, Key
from ..cards.fields import Index, Value, in_brackets
from ..messages import Log, Place
from ..program.page_content import Remark
from ..wording import plural, some_of

KEY = "not_determined"
CONFIRMED_KEY = "confirmed_results"

_ENTRY = re.compile(r"(?P<name>\w+)(?:\[(?P<element>[0-9]{1,9})\])?(?:=(?P<value>.*))?")
_WIDTH = 100
_MOST_NAMED = 8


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


def confirmed_line(case: Case) -> list[str]:
    """The line for the top of a TOML case, if it has confirmed results."""
    if not case.undetermined or not case.confirmed_results:
        return []
    results = ", ".join(repr(float(f"{result:.10g}")) for result in case.confirmed_results)
    return [f"{CONFIRMED_KEY} = [{results}]  # by the printout; they tell whether this case has been edited"]


def read_confirmed(results: object, place: Place, log: Log) -> tuple[float, ...]:
    """The confirmed results of a TOML case."""
    if isinstance(results, list | tuple) and all(isinstance(each, float) for each in results):
        return tuple(results)
    log.error(f"{CONFIRMED_KEY} must be a list of numbers as `recover` wrote it; delete the line", place)
    return ()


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
        names = in_words(case, case.undetermined)
        text = (
            f"the printout did not determine {plural(len(case.undetermined), 'value')}, so these are assumed: {names}"
        )
        log.note(Remark(text, for_page=""), Place(case.file))


def in_words(case: Case, keys: Iterable[Key]) -> str:
    """The first few inputs by name, each with the number of its item if it is that of only one."""
    items = defaultdict(set)
    for name, index in keys:
        items[name].add(index[:1] if case.fields[name].item else ())
    names = [name + in_brackets(min(each)) if len(each) == 1 else name for name, each in items.items()]
    return some_of(names, _MOST_NAMED)
