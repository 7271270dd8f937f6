"""The one door to fortranformat, which checks edit descriptors and converts the numbers of fixed-column cards.

It gets only numbers that are known to be well formed, since it accepts non-numbers and names no column.
"""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache
from typing import Any

from fortranformat import FortranRecordReader

_ANY_WIDTH = 9999


@cache
def _reader(edits: str) -> Any:
    return FortranRecordReader(f"({edits})")


def is_valid_edit(edit: str) -> bool:
    """Whether this is an edit descriptor, such as `F8.2`."""
    try:
        _reader(edit)
    except Exception:  # the library has two unrelated classes for this
        return False
    return True


@lru_cache(maxsize=8192)  # the decks of an archive share most of their numbers
def to_real(text: str) -> float:
    """The value of a real number without blanks."""
    value: float = _reader(f"F{_ANY_WIDTH}.0").read(text)[0]
    return value


@lru_cache(maxsize=1024)
def to_integer(text: str, letter: str = "I") -> int:
    """The value of a whole number, in the base of the descriptor I, B, O or Z."""
    value: int = _reader(f"{letter}{_ANY_WIDTH}").read(text)[0]
    return value


def row_reader(edits: Sequence[str]) -> Callable[[str], list[Any]]:
    """A function that converts numbers which follow each other, by descriptors such as `F8.0` and `I2`."""
    if not edits:
        return lambda row: []
    read: Callable[[str], list[Any]] = FortranRecordReader(f"({','.join(edits)})").read
    return read
