"""What stands before the equals sign in a NAMELIST group: a variable, with its parts and subscripts."""

import re
from math import prod
from typing import NamedTuple

from ... import limits

_SUBSCRIPT = re.compile(r"([-+]?[0-9]{1,9})|([-+]?[0-9]{1,9})?:([-+]?[0-9]{1,9})?(?::([-+]?0*[1-9][0-9]{0,8}))?")


class Subscript(NamedTuple):
    start: int
    step: int = 0  # 0 for a single element
    length: int | None = None  # of a section, if both its ends are known


class Designator(NamedTuple):
    text: str  # as written, in capitals and without blanks
    variable: str  # without any subscripts
    subscripts: tuple[Subscript, ...]  # of all its parts
    own: int  # how many of them belong to the last part

    @property
    def array(self) -> str:
        """The name without the subscripts of its last part."""
        return self.text[: self.text.rindex("(")] if self.own else self.text

    @property
    def sections(self) -> list[Subscript]:
        return [each for each in self.subscripts if each.step]

    @property
    def size(self) -> int | None:
        """How many values it takes, if it says."""
        lengths = [each.length for each in self.sections]
        return prod(length or 0 for length in lengths) if lengths and None not in lengths else None

    @property
    def needs_shape(self) -> bool:
        """Whether its elements depend on the array's bounds, if that has several subscripts or starts below 1."""
        return not (self.own or self.sections) or any(each.length is None for each in self.sections[:-1])

    def element(self, offset: int) -> tuple[int, ...]:
        """The subscripts of its value of this number, counted from 0. The first subscript runs fastest."""
        found = [each.start for each in self.subscripts]
        if self.own and not self.sections:
            found[-self.own] += offset
        for at, each in enumerate(self.subscripts):
            if each.step:
                offset, steps = divmod(offset, each.length) if each.length else (0, offset)
                found[at] += steps * each.step
        return tuple(found)

    def in_output(self, offset: int) -> tuple[str, int]:
        """A name, and a place in its list. Only a last, lone subscript from 1 is a place; others stay in the name."""
        if self.own == 1 and not any(each.step for each in self.subscripts[:-1]):
            last = self.subscripts[-1]
            if 1 <= last.start <= limits.ARRAY_ELEMENTS and last.step >= 0:
                return self.array, self.element(offset)[-1]
        return self.text, offset + 1


def designator(written: str) -> Designator:
    """Raises ValueError with the subscript that cannot be read."""
    text = "".join(written.upper().split())
    lists = [part.partition("(")[2].removesuffix(")").split(",") if "(" in part else [] for part in text.split("%")]
    subscripts = tuple(_subscript(each) for subscripts in lists for each in subscripts)
    return Designator(text, re.sub(r"\(.*?\)", "", text), subscripts, len(lists[-1]))


def _subscript(text: str) -> Subscript:
    if not (found := _SUBSCRIPT.fullmatch(text)):
        raise ValueError(text)
    if found[1]:
        return Subscript(int(found[1]))
    start, step = int(found[2] or 1), int(found[4] or 1)
    if step < 0 and not found[2]:
        raise ValueError(text)
    length = len(range(start, int(found[3]) + (1 if step > 0 else -1), step)) if found[3] else None
    return Subscript(start, step, length)
