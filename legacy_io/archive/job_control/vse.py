"""IBM's DOS/VSE, with POWER's cards around it: the data follow // EXEC, up to /* or /&."""

import re
from collections.abc import Sequence

from ..card import Card
from ..evidence import Evidence
from .content import sort_out
from .parts import Part, Role, first_text, stretches

NAME = "DOS/VSE"
OPENER = "// EXEC"

_OPENING = re.compile(r"\* \$\$ |// +JOB +\w")
_CONTROL = ("// ", "/*", "/&", "/+", "/.", "* $$")
_EXEC = re.compile(r"// +EXEC\b", re.IGNORECASE)
_MVS_DD = re.compile(r"//\S* +DD ", re.IGNORECASE)


def evidence(cards: Sequence[Card]) -> Evidence:
    first = first_text(cards)
    opens = _OPENING.match(first) or (first.startswith("// ") and any(card.text.startswith("/&") for card in cards))
    runs = any(_EXEC.match(card.text) for card in cards)
    return Evidence.PROVED if opens and runs and not any(_MVS_DD.match(card.text) for card in cards) else Evidence.NONE


def read(cards: Sequence[Card]) -> list[Part]:
    parts = []
    for control, following in stretches(cards, lambda card: card.text.startswith(_CONTROL)):
        parts.append(Part(Role.CONTROL, [control] if control else []))
        only_comments = all(card.text.startswith("* ") for card in following)
        if control and _EXEC.match(control.text) and not only_comments:
            parts += sort_out(following, Part(Role.DATA, ()))
        else:
            parts.append(Part(Role.CONTROL, [card for card in following if card.text.startswith("* ")]))
            rest = [card for card in following if not card.text.startswith("* ")]
            parts += sort_out(rest, Part(Role.STRAY, (), "a program reads only the cards that follow its // EXEC"))
    return parts
