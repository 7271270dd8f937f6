"""Cutting one card into the fields of a FORMAT, and saying what is wrong with it."""

import re
from collections.abc import Callable, Sequence
from itertools import compress, pairwise

from ...archive.card import SEQUENCE_START, WIDTH, Card
from ...messages import Log, Message
from ..cut import Cut
from ..feed import Doubt, Feed
from ..fields import Value
from ..format_statement import REAL_LETTERS, Descriptor
from .card_faults import FieldFault, whole_card_fault
from .fixed_field import FieldValue, plain_reals, read_field

# As people write one: without a leading zero, and with two digits of exponent at most.
_ONE_NUMBER = re.compile(r"[-+]?(?!0[0-9])([0-9]+\.?[0-9]*|\.[0-9]+)(([EeDd][-+]?|[-+])[0-9]{1,2})?")


class FixedCard:
    """Cuts one kind of card into its fields.

    With `tight`, anything between the fields is warned of. Otherwise only what touches a number, and a card that is
    read as text alone may have tabs and any length.
    """

    def __init__(self, name: str, slots: Sequence[Descriptor], *, tight: bool = True) -> None:
        self.name, self.slots = name, slots
        self.end = max((slot.start + slot.width for slot in slots), default=0)
        self._width = max(WIDTH, self.end)
        self._columns = [slice(slot.start, slot.start + slot.width) for slot in slots]
        self._open_ended = not tight and any(slot.to_the_end for slot in slots)
        self._is_real = [slot.letter in REAL_LETTERS and not slot.scale for slot in slots]
        self._end_to_end = all(a.start + a.width == b.start and not b.scale for a, b in pairwise(slots))
        self._starts = {slot.start: slot for slot in slots}
        numeric = [slot for slot in slots if slot.letter != "A"]
        self._used = used = {column for slot in slots for column in range(slot.start, slot.start + slot.width)}
        beside = {column for slot in numeric for column in (slot.start - 1, slot.start + slot.width)}
        self.gaps = [at for at in range(self.end) if at not in used and (tight or at in beside)]
        self._tight = tight
        self._takes_tabs = not tight and not numeric
        self._first_late = next(
            (at for at, slot in enumerate(slots) if slot in numeric and slot.start + slot.width > SEQUENCE_START), None
        )

    def cut(self, card: Card, feed: Feed, label: Callable[[int], str]) -> Cut:
        """Read the card's fields, and log their problems. `label` names a field by its place among the slots."""
        text = card.text.rstrip(" \t")
        punched = len(text)
        text = text.ljust(self._width)
        fields = [text[columns] for columns in self._columns]
        # A number that has slid across the end of its field leaves a part without a point, so it is not plain.
        reals = plain_reals(list(compress(fields, self._is_real))) if self._end_to_end and punched <= self.end else None
        faults: list[FieldFault] = []
        values: list[Value | None]
        if reals is not None and len(reals) == len(fields):
            values = reals
        else:
            ready = iter(reals or ())
            values = [
                next(ready) if reals and is_real else self._read(at, card, text, label, faults)
                for at, is_real in enumerate(self._is_real)
            ]
        cut = Cut(card, self.slots, values)
        if self._first_late is not None:
            self._check_last_columns(cut, self._first_late, feed, label)
        too_long = punched > self._width and not self._open_ended
        if faults or self.gaps or too_long or not (self._takes_tabs or text.isprintable()):
            self._report(card, text, faults, feed)
        return cut

    def _read(
        self, at: int, card: Card, text: str, label: Callable[[int], str], faults: list[FieldFault]
    ) -> Value | None:
        slot, columns = self.slots[at], self._columns[at]
        field = text[slot.start :] if slot.to_the_end and self._open_ended else text[columns]
        if self._takes_tabs and field.replace("\t", " ").isprintable():
            return field.rstrip(" ")
        reading = read_field(field, slot)
        if text[columns.stop - 1 : columns.stop + 1].count(" ") == 0 and (slid := self._straddling(text, slot)):
            reading = FieldValue(reading.value, slid, None, True)
        if reading.problem:
            caret = 0 if reading.offset is None else slot.start + reading.offset + 1
            place = card.place(slot.start + 1, columns.stop, label(at))
            message = Message("error" if reading.value is None else "warning", reading.problem, place, caret)
            faults.append(FieldFault(message, reading.misplaced, reading.doubt))
        return reading.value

    def _check_last_columns(self, cut: Cut, late: int, feed: Feed, label: Callable[[int], str]) -> None:
        if feed.numbered:
            feed.log.stop(
                f"every card has a sequence number in columns 73-80, but {self.name} is read up to column "
                f"{self.end}, so the number would be taken as data; blank it wherever those columns are read",
                cut.card.place(SEQUENCE_START + 1, WIDTH),
            )
        if feed.longest <= SEQUENCE_START and cut.values[late - 1] is not None:
            feed.cut_short.setdefault(self.name, cut.place(late)._replace(field=label(late)))

    def _straddling(self, text: str, slot: Descriptor) -> str:
        """The warning for one number that lies across the end of this field. Fields that merely touch are no fault."""
        end = slot.start + slot.width
        left = text[slot.start : end].lstrip(" ")
        right = text[end:].partition(" ")[0]
        if slot.letter not in REAL_LETTERS or not right or ("." in left and "." in right):
            return ""
        if following := self._starts.get(end):
            if following.letter not in REAL_LETTERS or len(right) >= following.width:
                return ""
        elif end == SEQUENCE_START or end in self._used or ("." in left and len(left) >= slot.width - 1):
            return ""  # a label may touch the last field, and T may read the same columns again
        if right[0] in "+-" or not _ONE_NUMBER.fullmatch(left + right):
            return ""
        return f'"{left}{right}" runs past column {end} and is read as "{left}" and "{right}"; has it slid?'

    def _report(self, card: Card, text: str, faults: list[FieldFault], feed: Feed) -> None:
        """Say once what is wrong with a whole card, or else what is wrong with each field."""
        read = text[: self.end].replace("\t", " ") if self._takes_tabs else text[: self.end]
        if whole := whole_card_fault(card, read, self.name, faults, feed):
            feed.report(whole, Doubt.BLANKS if any(each.doubt is Doubt.BLANKS for each in faults) else None)
        for fault in () if whole else faults:
            feed.report(fault.message, fault.doubt)
        if not whole:
            self._report_unread_columns(card, text, feed.log, after_fault=bool(faults))
        elif whole.severity == "error":
            feed.log.spoil(card.place(1, self._width))

    def _report_unread_columns(self, card: Card, text: str, log: Log, *, after_fault: bool) -> None:
        stray = next((at for at in self.gaps if text[at] != " " and (self._tight or _joins_a_number(text, at))), None)
        if stray is not None and not after_fault:
            log.warning(
                f'"{text[stray]}" stands outside the fields of {self.name} and is not read', card.place(stray + 1)
            )
        if len(text) > self._width and self.slots and not self._open_ended:
            log.warning(
                f"a card has {self._width} columns; the rest is not read", card.place(self._width + 1, len(text))
            )


def _joins_a_number(text: str, at: int) -> bool:
    return text[at] in "0123456789-." and text[at + 1 : at + 2].isdigit()
