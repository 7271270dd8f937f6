"""The quick way through a card about which there is nothing to say, as most cards of a long file are.

One pattern checks all its fields, and fortranformat then converts its numbers in a row.
"""

import re
from collections.abc import Sequence
from operator import itemgetter

from ...archive.card import SEQUENCE_START, WIDTH
from ..fields import Value
from ..format_statement import REAL_LETTERS, Descriptor
from ..fortranformat_adapter import row_reader
from .fixed_field import PLAIN_REAL

_NOTHING = "(?!)"
_INTEGER = r" *+(?:-?+[0-9]{1,9}+)?+"


def _pattern(slot: Descriptor) -> str:
    if slot.letter == "A":
        return "[ -~]*+"
    if slot.letter == "I":
        return _INTEGER + " *+" if slot.zeros is False else _INTEGER
    return PLAIN_REAL if slot.letter in REAL_LETTERS and not slot.scale else _NOTHING


class PlainCard:
    """Reads one kind of plain card. `gaps` are the columns, from 0, that no field reads and that must be blank."""

    def __init__(self, slots: Sequence[Descriptor], gaps: Sequence[int]) -> None:
        numeric = [slot for slot in slots if slot.letter != "A"]
        self._texts = [(at, slot) for at, slot in enumerate(slots) if slot.letter == "A"]
        end = max((slot.start + slot.width for slot in slots), default=0)
        self._width = max(WIDTH, end)
        ordered = [*numeric, *(slot for _, slot in self._texts)]
        if end != SEQUENCE_START:
            gaps = [*gaps, end]
        columns = [slice(slot.start, slot.start + slot.width) for slot in ordered] + [slice(at, at + 1) for at in gaps]
        self._cut = itemgetter(*columns, slice(0, 0))
        self._is_plain = re.compile("\n".join([*map(_pattern, ordered), *[" ?"] * len(gaps), ""])).fullmatch
        edits = [f"F{slot.width}.0" if slot.letter in REAL_LETTERS else f"I{slot.width}" for slot in numeric]
        self._read_row = row_reader(edits)

    def values(self, text: str) -> list[Value | None] | None:
        """The card's values as `read_formatted` gives them, or None unless it is plain. A blank number is 0."""
        text = text.ljust(self._width)
        fields = self._cut(text)
        if len(text) > self._width or not text.isprintable() or not self._is_plain("\n".join(fields)):
            return None
        values = self._read_row("".join(fields))
        for (at, slot), field in zip(self._texts, fields[len(values) :], strict=False):
            values.insert(at, field if slot.continues else field.rstrip(" "))
        return values
