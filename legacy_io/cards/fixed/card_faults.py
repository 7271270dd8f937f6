"""Faults that spoil a whole fixed-column card, and would otherwise draw a message for each field."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...archive.card import Card
from ...messages import Message
from .. import numbers
from ..feed import Doubt, Feed

_COLLAPSED = "the blanks seem to have collapsed, as in pasted text; put the fields back in their columns"

_WORD = re.compile(r"[^\W\d]{3}")
_MOST_MISFITS = 3


class FieldFault(NamedTuple):
    message: Message
    misplaced: bool  # shifted columns would cause this
    doubt: Doubt | None


def _looks_collapsed(text: str) -> bool:
    return " " in text.strip() and "  " not in text.strip()


def whole_card_fault(card: Card, text: str, kind: str, faults: Sequence[FieldFault], feed: Feed) -> Message | None:
    """One message for a card whose faults have a common cause.

    `text` is the part of the card that is read. Stops the reading if the cards are plainly out of step. A suspicion
    only words the message. It is an error only if a field cannot be read.
    """
    if "\t" in text.rstrip(" "):
        column = text.index("\t") + 1
        return Message("error", f"the card has {numbers.describe(chr(9))}", card.place(column), column)
    errors = [fault.message for fault in faults if fault.message.severity == "error"]
    misplaced = [fault.message for fault in faults if fault.misplaced]

    words = [error for error in errors if _WORD.search(text[error.place.first_column - 1 : error.place.last_column])]
    if len(words) > 1:
        feed.log.stop(
            f"words stand where {kind} has numbers; is a card out of place, or a count wrong?", words[0].place
        )
    if comma := next((error for error in errors if error.caret and text[error.caret - 1] == ","), None):
        return comma._replace(text=f"{comma.text}; fields are told apart by their columns, never by commas")
    if not misplaced:
        return None
    first = (errors or misplaced)[0]
    if _looks_collapsed(text) and (errors or misplaced[1:]):
        feed.collapsed.add(card.number)
        return first._replace(text=f"{first.text} ({_COLLAPSED})")
    if len(misplaced) < (2 if errors else 3):
        return None
    feed.misfits += bool(errors)
    if feed.misfits == _MOST_MISFITS:
        feed.log.stop("a third card that does not fit its columns; is a count wrong? Reading stops here", card.place())
    return first._replace(text=f"{first.text} (later fields are wrong too: have the columns shifted?)")
