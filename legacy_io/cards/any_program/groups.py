"""A NAMELIST READ, where no declaration gives the names, kinds and shapes."""

import re
from collections.abc import Iterator
from math import prod
from typing import NamedTuple

from ... import limits
from ...archive.card import Card
from ...messages import Log, Place
from ...wording import plural
from ..fields import Value
from ..free.namelist_group import GroupReader, fortran_90
from .designators import Designator, designator
from .hopper import Hopper
from .read import Item, Read, Values, parts_of

_NOT_READ = {
    r"[-+]?(NAN|INF|INFINITY)(\(.*)?": "NaN or infinity",
    r"[-+.0-9ED]+_[A-Z0-9_]+": "a number with a kind, such as 1.0_dp,",
    r"\([^)]*": "a complex number that runs over two lines",
    r"[-+.0-9ED]*;.*": "a semicolon between values",
    r"#.*": "a remark that starts with # instead of !",
    r"\?": "a query",
    r"(?!TRUE\.?$|FALSE\.?$|[TF]\.?$|[OLI][0-9.]+$)[A-Z].*": "a text without quotation marks, or a name without =,",
}
_FORMS = "|".join(f"(?P<_{at}>{form})" for at, form in enumerate(_NOT_READ))
_IS_NOT_READ = re.compile(rf"(?:[0-9]+\*)?(?:{_FORMS})", re.IGNORECASE)

_MOST_SPELLINGS = 20

_Element = tuple[Value | complex, Place]


class _Setting(NamedTuple):
    target: Designator
    place: Place
    values: dict[int, _Element]  # by their number after the equals sign, from 0; a null has none


def read_group(hopper: Hopper, name: str) -> Read:
    """The next card opens the group."""
    reader = _Settings(hopper)
    reader.read()
    arrays = _arrays(reader.settings, hopper.log)
    values: dict[str, Values] = {}
    items: list[Item] = []
    for label, array in arrays.items():
        gap: Values = [None] * (2 if any(isinstance(value, complex) for value, _ in array.values()) else 1)
        listed = values[label] = []
        for at in range(1, max(array) + 1):
            if at not in array:
                listed += gap
                continue
            for part in parts_of(array[at][0]):
                listed.append(part)
                items.append(Item(label, len(listed), part, array[at][1]))
    return Read(hopper.taken, values, lambda: items, name)


class _Settings(GroupReader):
    def __init__(self, hopper: Hopper) -> None:
        super().__init__(hopper)
        self.settings: list[_Setting] = []
        self._lengths: dict[str, int] = {}  # of each list in the output
        self._work = 0

    def select(self, name: str, subscript: str | None, card: Card, token: re.Match[str]) -> None:
        place = card.place(token.start() + 1, token.end() - 1)
        try:
            target = designator(name if subscript is None else f"{name}({subscript})")
        except ValueError as problem:
            self.fail(f"a subscript must be a whole number or a range such as 2:5, not {problem}", place)
            return
        self.label = target.variable
        self.settings.append(_Setting(target, place, {}))

    def constant(self, text: str, place: Place) -> None:
        if (found := _IS_NOT_READ.fullmatch(text)) and found.lastgroup:
            self.fail(fortran_90(list(_NOT_READ.values())[int(found.lastgroup[1:])]), place._replace(field=self.label))
        else:
            super().constant(text, place)

    def assign(self, times: int, value: Value | complex, place: Place) -> None:
        target, _, values = self.settings[-1]
        last = self.element + times
        if target.size is not None and last > target.size:
            self.fail(f"{target.text} holds {plural(target.size, 'value')}, and this would be value {last}", place)
            return
        label, length = target.in_output(last - 1)
        before = self._lengths.get(label, 0)
        self._lengths[label] = max(before, length)
        if length > limits.ARRAY_ELEMENTS or len(self._lengths) > limits.ARRAY_ELEMENTS:
            self.log.stop(f"past the limit for a group, {limits.ARRAY_ELEMENTS:,} names or elements", place)
        self._work += max(times, length - before)
        if self._work > limits.VALUES_READ:
            self.log.stop(f"more than {limits.VALUES_READ:,} values, the limit for one READ", place)
        values.update(dict.fromkeys(range(self.element, last), (value, place)))


def _arrays(settings: list[_Setting], log: Log) -> dict[str, dict[int, _Element]]:
    """The lists by name. One element may stand in two of them, such as C(0) and C; the later setting counts in both."""
    arrays: dict[str, dict[int, _Element]] = {}
    homes: dict[tuple[str, tuple[int, ...]], dict[str, int]] = {}  # for each element, its place in each list
    for target, place, values in settings:
        if _is_substring(target, values):
            log.error(fortran_90("a substring, or a section with one text,"), place)
        others: dict[str, int] = {}
        for offset, element in values.items():
            label, at = target.in_output(offset)
            is_known = not target.needs_shape or (not offset and not target.own)
            home = homes.setdefault((target.variable, target.element(offset)), {}) if is_known else {}
            home[label] = at
            for name, position in home.items():
                arrays.setdefault(name, {})[position] = element
            others |= {name: position for name, position in home.items() if name != label}
            if len(home) > _MOST_SPELLINGS:
                log.stop(f"one element of {target.variable} is set under more than {_MOST_SPELLINGS} names", place)
        if others:
            log.warning(f"this sets again what {next(iter(others))} has set; both lists show the later value", place)
    for whole, place in _unknown_overlaps(settings):
        text = f"this may set elements that {whole.text}= sets too; without the array's bounds, each keeps its own list"
        log.warning(text, place)
    return arrays


def _is_substring(target: Designator, values: dict[int, _Element]) -> bool:
    """Whether this sets a substring. `S(2:4)='ABC'` could be an unfinished section, but hardly ever is."""
    last = target.subscripts[-1] if target.own == 1 else None
    is_range = last is not None and last.step == 1 and (last.length or 0) > 1
    return is_range and list(values) == [0] and isinstance(values[0][0], str)


def _unknown_overlaps(settings: list[_Setting]) -> Iterator[tuple[Designator, Place]]:
    """A list for the whole array, beside subscripts whose place in it depends on the bounds."""
    whole = {each.target.array: each for each in settings if each.values and each.target.needs_shape}
    for target, place, values in settings:
        if values and not target.needs_shape and (other := whole.get(target.array)):
            earliest = prod(max(1, each) for each in target.element(min(values))[-target.own :])
            if target.in_output(0)[0] != other.target.text and earliest <= max(other.values) + 1:
                yield other.target, place
