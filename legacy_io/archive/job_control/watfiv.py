"""The WATFOR and WATFIV compilers' own cards: $JOB, the source, $ENTRY, the data."""

import re
from collections.abc import Sequence

from ..card import SEQUENCE_START, Card
from ..evidence import Evidence
from .content import sort_out
from .parts import Part, Role, first_text, stretches

NAME = "WATFIV"
OPENER = "$ENTRY"

_CONTROL = re.compile(r"\$(JOB|COMPILE|ENTRY|DATA|STOP|IBSYS|EOF)\b(?! +\w+(\([^)]*\))? *=.*[$,] *$)", re.IGNORECASE)
_OPENS_JOB, _OPENS_DATA = ("JOB", "COMPILE"), ("ENTRY", "DATA")


def _command(text: str) -> str:
    found = _CONTROL.match(text)
    return found[1].upper() if found else ""


def evidence(cards: Sequence[Card]) -> Evidence:
    """How surely these are WATFIV's cards. $JOB and $DATA could be NAMELIST groups, unless a program is between."""
    opener = next((at for at, card in enumerate(cards) if _command(card.text) in _OPENS_DATA), None)
    if opener is None or _command(first_text(cards)) not in _OPENS_JOB:
        return Evidence.NONE
    if any(card.text[:SEQUENCE_START].strip(" \t0123456789").upper() == "END" for card in cards[:opener]):
        return Evidence.PROVED
    return Evidence.LIKELY if _command(cards[opener].text) == "ENTRY" else Evidence.NONE


def read(cards: Sequence[Card]) -> list[Part]:
    # $END closes a job, but it also closes a NAMELIST group.
    has_groups = any(re.match(r" *[$&](?!END\b)\w+ .*=", card.text) and not _command(card.text) for card in cards)
    parts = []
    for control, following in stretches(
        cards, lambda card: bool(_command(card.text)) or (card.text.startswith("$END") and not has_groups)
    ):
        command = _command(control.text) if control else ""
        parts.append(Part(Role.CONTROL, [control] if control else []))
        if command in _OPENS_DATA:
            parts.append(Part(Role.DATA, following))
        elif command in _OPENS_JOB:
            parts.append(Part(Role.SOURCE, following))
        else:
            parts += sort_out(following, Part(Role.STRAY, (), "they stand outside any job"))
    return parts
