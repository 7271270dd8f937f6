"""UNIVAC's EXEC 8: a control card has @ in column 1, and the data follow @XQT."""

import re
from collections.abc import Sequence

from ...messages import Message
from ..card import Card
from ..evidence import Evidence
from .content import sort_out
from .parts import Part, Role, first_text, stretches

NAME = "EXEC 8"
OPENER = "@XQT"

_COMMAND = re.compile(r"@ *(?:\w+: *)?(\w*)\S* *(\S*)")
_TRANSLATORS = ("FOR", "RFOR", "FTN", "ASM", "MASM", "COB", "MAP", "PDP")
_COMMANDS = {"RUN", "ASG", "ELT", "FIN", *_TRANSLATORS}


def evidence(cards: Sequence[Card]) -> Evidence:
    commands = {command[0] for command in map(_command, cards) if command}
    proved = first_text(cards).startswith("@") and ("XQT" in commands or len(commands & _COMMANDS) > 1)
    return Evidence.PROVED if proved else Evidence.NONE


def _command(card: Card | None) -> tuple[str, str] | None:
    found = card and _COMMAND.match(card.text)
    return (found[1].upper(), found[2]) if found else None


def _added_file(card: Card) -> str | None:
    command = _command(card)
    return command[1] if command and command[0] == "ADD" else None


def read(cards: Sequence[Card]) -> list[Part]:
    parts = []
    for control, following in stretches(cards, lambda card: card.text.startswith("@") and _added_file(card) is None):
        name, _ = _command(control) or ("", "")
        parts.append(Part(Role.CONTROL, [control] if control else []))
        if name == "XQT":
            refusals = [
                Message("error", f"@ADD pulls in the file {file}; put its cards here instead", card.place())
                for card in following
                if (file := _added_file(card)) is not None
            ]
            parts.append(Part(Role.DATA, following, refusals=tuple(refusals)))
            continue
        parts.append(Part(Role.CONTROL, [card for card in following if card.text.startswith("@")]))
        rest = [card for card in following if not card.text.startswith("@")]
        if name in _TRANSLATORS:
            parts.append(Part(Role.SOURCE, rest))
        else:
            parts += sort_out(rest, Part(Role.STRAY, (), "a program reads only the cards that follow its @XQT"))
    return parts
