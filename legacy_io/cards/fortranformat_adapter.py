"""The one door to fortranformat, which checks edit descriptors and converts the numbers of fixed-column cards.

It gets only numbers that are known to be well formed, since it accepts non-numbers and names no column.

Its public reader sets itself up anew for each call, which makes a batch of COMPARE decks more than a tenth slower.
So numbers go to its private converters, and pyproject.toml pins its version.
"""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from typing import Any

from fortranformat import FortranRecordReader
from fortranformat._input import read_float, read_integer

_ANY_WIDTH = 9999
_START = {"position": 0, "scale": 0, "blanks_as_zeros": False, "exception_on_fail": True}  # the converters' state


@cache
def _parsed(edit: str) -> Any:
    return FortranRecordReader(f"({edit})")._eds[0]


def is_valid_edit(edit: str) -> bool:
    """Whether this is an edit descriptor, such as `F8.2`."""
    try:
        _parsed(edit)
    except Exception:  # the library has two unrelated classes for this
        return False
    return True


@lru_cache(maxsize=8192)  # the decks of an archive share most of their numbers
def to_real(text: str) -> float:
    """The value of a real number without blanks."""
    value: float = read_float(_parsed(f"F{_ANY_WIDTH}.0"), _START.copy(), text)[0]
    return value


@lru_cache(maxsize=1024)
def to_integer(text: str, letter: str = "I") -> int:
    """The value of a whole number, in the base of the descriptor I, B, O or Z."""
    value: int = read_integer(_parsed(f"{letter}{_ANY_WIDTH}"), _START.copy(), text)[0]
    return value


def row_reader(edits: Sequence[str]) -> Callable[[str], list[Any]]:
    """A function that converts numbers which follow each other, by descriptors such as `F8.0` and `I2`."""
    converters = [(read_float if edit.startswith("F") else read_integer, _parsed(edit)) for edit in edits]

    def read(row: str) -> list[Any]:
        state = _START.copy()
        return [convert(edit, state, row)[0] for convert, edit in converters]

    return read
