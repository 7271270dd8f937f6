"""Fixed-column cards: a FORMAT statement matched to the fields that it reads."""

from collections.abc import Sequence

from ..archive.card import SEQUENCE_START, WIDTH, Card, new_card
from ..messages import Log, Message, Place, columns, refuse
from . import numbers
from .card_faults import Finding, whole_card_fault
from .case import Case, Entry
from .feed import Feed
from .fields import Field, Index, Value
from .fortran_format import Descriptor, Reading, descriptors, read_numbers

Key = tuple[str, Index]


class Layout:
    """One type of card. A text takes as many A descriptors as its width needs, and an array one for each element."""

    def __init__(self, name: str, statement: str, fields: Sequence[Field]) -> None:
        self.name = name
        remaining = descriptors(statement)
        whole_arrays = len(remaining) > len(fields) and len(set(fields)) == len(fields)
        self.fields = tuple(field for field in fields for _ in range((whole_arrays and field.size) or 1))
        self.slots: list[Descriptor] = []
        try:
            for field in self.fields:
                slot = remaining.pop(0)
                while slot.width < field.width:
                    slot = slot._replace(width=slot.width + remaining.pop(0).width)
                self.slots.append(slot)
        except IndexError:
            raise ValueError(f"{statement} has fewer descriptors than the fields of {name} need") from None
        if remaining:
            raise ValueError(f"{statement} has more descriptors than {name} has fields; does a text lack its width?")
        self._end = self.slots[-1].start + self.slots[-1].width
        used = {column for slot in self.slots for column in range(slot.start, slot.start + slot.width)}
        self._gaps = [column for column in range(self._end) if column not in used]

    def positions(self) -> dict[str, str]:
        """Where each field stands, for the field reference."""
        return {
            field.name: f"{self.name}, {columns(slot.start + 1, slot.start + slot.width)}, {slot}"
            for field, slot in zip(self.fields, self.slots, strict=True)
        }

    def keys(self, *index: int) -> list[Key]:
        keys = []
        for at, field in enumerate(self.fields):
            own = index[: len(field.dimensions)]
            if field.size and len(own) < len(field.dimensions):
                own += (at - self.fields.index(field) + 1,)
            keys.append((field.name, own))
        return keys

    def read(self, feed: Feed, case: Case, *index: int, wanted: str = "") -> None:
        """Read the next card into the case."""
        keys = self.keys(*index)
        card = feed.take(wanted or self.name)
        if index and all(case.entry(name, *at) and not at for name, at in keys):
            feed.log.stop(
                f"the program is declared wrongly: {self.name} is repeated, so this one would replace the one before; "
                "its fields need fields_of(..., item=...)",
                card.place(),
            )
        entries = self.cut(card, feed, case, keys)
        for (name, at), entry in zip(keys, entries, strict=True):
            case.entries.setdefault(name, {})[at] = entry

    def cut(self, card: Card, feed: Feed, case: Case, keys: Sequence[Key]) -> list[Entry]:
        """The values of the card's first fields, one for each key. Problems go to the feed's log."""
        file, number, original = card
        text = original.rstrip(" \t").ljust(WIDTH)
        slots = self.slots[: len(keys)]
        numeric = [(text[at : at + width], letter, decimals) for letter, at, width, decimals in slots if letter != "A"]
        readings = iter(read_numbers(numeric))
        entries = []
        findings = []
        for (letter, start, width, _), key in zip(slots, keys, strict=True):
            end = start + width
            place = Place._make((file, number, start + 1, end, original, ""))
            value: Value | None
            if letter == "A":
                value, reading = _read_text(text[start:end])
            else:
                reading = next(readings)
                value = reading.value
                if text[end - 1] != " " and letter == "F" and (slid := self._straddling(text, start, end)):
                    reading = Reading(value, slid, None, True)
            entries.append(Entry._make((value, place, place)))
            if reading.problem:
                caret = 0 if reading.offset is None else start + reading.offset + 1
                labelled = place._replace(field=case.fields[key[0]].label(key[1]))
                message = Message("error" if value is None else "warning", reading.problem, labelled, caret)
                findings.append(Finding(message, reading.misplaced))

        if feed.numbered and self._end > SEQUENCE_START and self.slots[-1].letter != "A":
            feed.log.stop(
                f"every card has a sequence number in columns 73-80, but {self.name} is read up to column "
                f"{self._end}, so the number would be taken as data; blank it wherever those columns are read",
                card.place(SEQUENCE_START + 1, WIDTH),
            )
        if findings or self._gaps or len(text) > WIDTH or not text.isprintable():
            self._report(card, text, findings, feed)
        return entries

    def _straddling(self, text: str, start: int, end: int) -> str | None:
        """The warning for one number that lies across the end of this field. Fields that merely touch are no fault."""
        left, right = text[start:end].rpartition(" ")[2], text[end:].partition(" ")[0]
        if not right or ("." in left and "." in right):
            return None
        following = next((slot for slot in self.slots if slot.start == end), None)
        if following and (following.letter != "F" or len(right) >= following.width):
            return None
        if right[0] in "+-" or not numbers.REAL.fullmatch(left + right) or (end == SEQUENCE_START and not following):
            return None
        return f'"{left}{right}" runs past column {end} and is read as "{left}" and "{right}"; has it slid?'

    def _report(self, card: Card, text: str, findings: list[Finding], feed: Feed) -> None:
        """Say once what is wrong with a whole card, or else what is wrong with each field."""
        whole = whole_card_fault(card, text[: self._end], self.name, findings, feed)
        for message in [whole] if whole else [finding.message for finding in findings]:
            feed.log.add(message)
        if not whole:
            self._report_unread_columns(card, text, feed.log, after_fault=bool(findings))
        elif whole.severity == "error":
            feed.log.spoil(card.place(1, WIDTH))

    def _report_unread_columns(self, card: Card, text: str, log: Log, *, after_fault: bool) -> None:
        stray = next((column for column in self._gaps if text[column] != " "), None)
        if stray is not None and not after_fault:
            log.warning(
                f'"{text[stray]}" stands outside the fields of {self.name} and is not read', card.place(stray + 1)
            )
        if len(text) > WIDTH:
            log.warning("a card has 80 columns; the rest is not read", card.place(WIDTH + 1, len(text)))

    def punch(self, case: Case, *index: int) -> Card:
        keys = self.keys(*index)
        return self.punch_entries(case, keys, [case.entry(name, *at) for name, at in keys])

    def punch_entries(self, case: Case, keys: Sequence[Key], entries: Sequence[Entry | None]) -> Card:
        """A card with these values. Where the deck had the card, only the changed fields are touched."""
        old = next((entry.slot for entry in entries if entry and entry.slot), None)
        card = Card(old.file, old.card, old.card_text) if old else new_card("")
        text = list(card.text.rstrip(" \t").ljust(WIDTH))
        touched = False
        for slot, (name, index), entry in zip(self.slots, keys, entries, strict=True):
            if entry is None or entry.value is None or not entry.changed:
                continue
            touched = True
            if entry.slot:
                first, last = entry.slot.first_column, entry.slot.last_column
                text[first - 1 : last] = " " * (last - first + 1)
            text[slot.start : slot.start + slot.width] = _fit(entry.value, slot, case.at(name, *index))
        return card._replace(text="".join(text).rstrip(" ").ljust(len(card.text))) if touched else card


def _read_text(field: str) -> tuple[str | None, Reading]:
    if not field.isprintable():
        for offset, character in enumerate(field):
            if is_control(character):
                return None, Reading(None, f"the text has {numbers.describe(character)}", offset)
    return field.rstrip(" "), Reading(None)


def is_control(character: str) -> bool:
    """True for what would move the paper or the cursor, or cannot be stored as text."""
    return (
        character < " "
        or "\x7f" <= character <= "\x9f"
        or character in "\u2028\u2029"
        or "\ud800" <= character <= "\udfff"
    )


def _fit(value: Value, slot: Descriptor, place: Place) -> str:
    if isinstance(value, str):
        return value.ljust(slot.width)
    for text in numbers.spellings(value, slot.decimals):
        if len(text) <= slot.width:
            return text.rjust(slot.width)
    where = columns(slot.start + 1, slot.start + slot.width)
    refuse(f"{value!r} does not fit {where} ({slot}) without rounding; give fewer digits", place)
