"""One deck, READ by READ. Each method leaves its errors in the log, so that a caller may go on and gather more."""

import re
from collections.abc import Iterable
from typing import Literal

from ... import limits
from ...archive.card import SEQUENCE_START, Card
from ...archive.evidence import Evidence
from ...archive.sequence_numbers import MAY_BE_NUMBERED, NUMBERS_NOT_READ
from ...messages import Place
from ...wording import plural
from ..doubt_marks import report_marks
from ..format_statement import FormatStatement
from ..free.namelist_group import STRAY_SETTING, assigned_name, opened_group
from .formatted import layout, natural_count, read_formatted
from .groups import read_group
from .hopper import BoundedLog, Hopper
from .lists import read_list
from .read import Read

Blanks = Literal["zero", "null"]

_GROUP_ON_CARD = re.compile(r"\s*&(?!END\b)\S|[^!]*[&$](?!END\b)\S{1,63}+\s+\w+\s*(\([^()]*\))?\s*=", re.IGNORECASE)


class CardReader:
    def __init__(self, cards: Iterable[Card], log: BoundedLog, blanks: Blanks | None, *, multibyte: bool) -> None:
        self.hopper = Hopper(cards, log)
        self.log = log
        self._zeros = None if blanks is None else blanks == "zero"
        self._multibyte = multibyte
        self._reads = 0
        self.first_remark: Card | None = None  # of the cards that were passed on the way to a group
        self._remarks = 0

    def _begin(self, *, drops_numbers: bool = False) -> None:
        self._reads += 1
        self.hopper.begin_read(drops_numbers=drops_numbers)
        if drops_numbers and (card := self.hopper.peek()) and self.log.is_new((self, NUMBERS_NOT_READ)):
            self.log.note(NUMBERS_NOT_READ, Place(card.file))

    def _checked(self, read: Read) -> Read:
        for card in read.cards:
            if card.doubts:
                report_marks(read.cards, ((item.place, item.value) for item in read.items()), self.log)
                break
        return read

    def formatted(self, statement: FormatStatement, count: int | None) -> Read:
        """Raises BadFormat if the FORMAT cannot read so many values."""
        self._begin()
        cards = layout(statement, natural_count(statement, self.hopper) if count is None else count, self._zeros)
        return self._checked(read_formatted(self.hopper, cards, self._reads, multibyte=self._multibyte))

    def listed(self, count: int | None) -> Read:
        self._begin(drops_numbers=self.hopper.numbering is Evidence.PROVED)
        read = read_list(self.hopper, count, self._reads)
        if read.size > limits.VALUES_READ:
            self.log.stop(f"more than {limits.VALUES_READ:,} values, the limit for one READ", read.cards[0].place())
        if self.hopper.numbering is Evidence.LIKELY:
            late = next((item.place for item in read.items() if item.place.last_column > SEQUENCE_START), None)
            if late and self.log.is_new((self, MAY_BE_NUMBERED)):
                self.log.warning(f"{MAY_BE_NUMBERED}, but are read as data; if they are not data, blank them", late)
        return self._checked(read)

    def group(self, wanted: str | None) -> Read | None:
        """The next group, or the next of this name. None if the deck ends first."""
        # No value can follow the end of a group, so numbers on every card, that one too, are no values.
        self._begin(drops_numbers=self.hopper.numbering is not Evidence.NONE)
        while card := self.hopper.peek():
            name = opened_group(card)
            self.hopper.taken = []
            if name and wanted in (None, name):
                return self._checked(read_group(self.hopper, name))
            if name:
                self.log.warning(f"&{name} is passed over: this READ is looking for &{wanted}", card.place())
                self._pass_group(name)
            else:
                self._pass_remark(self.hopper.take("a card"))
        return None

    def _pass_group(self, name: str) -> None:
        """Pass over a group in silence, since its faults are none of this READ's."""
        log = self.hopper.log
        self.hopper.log = BoundedLog()
        try:
            read_group(self.hopper, name)
        finally:
            self.hopper.log = log

    def _pass_remark(self, card: Card) -> None:
        if _GROUP_ON_CARD.match(card.text):
            text = "this looks like a group, but is not read: a group opens a card, with &NAME or $NAME and a blank"
            self.log.warning(text, card.place())
        elif assigned_name(card):
            self.log.warning(STRAY_SETTING, card.place())
        if not card.is_blank:
            self.first_remark = self.first_remark or card
            self._remarks += 1

    def note_remarks(self) -> None:
        if first := self.first_remark:
            text = f"{plural(self._remarks, 'card')} outside the groups taken as remarks, from card {first.number} on"
            self.log.note(text, Place(first.file))
        self.first_remark, self._remarks = None, 0
