"""A VAX command procedure: a command has $ in column 1, and a program reads the lines that follow its command."""

import re
from collections.abc import Sequence

from ..card import Card
from .content import sort_out
from .parts import Part, Role, first_text

NAME = "DCL"
OPENER = "$ RUN"

_VERB = re.compile(r"\$\s*(?:\w+:(?!=)\s*)?(\w*)")
# A NAMELIST group may open with $ in column 1 as well, but then a name and an equals sign follow it.
_UNMISTAKABLE = re.compile(
    r"\$\s*(!|\w+\s*:=|(R|RUN?|MCR|SET|JOB|ON|ASSIGN|DEFINE|CREATE|FOR|FORTRAN|LINK)(/\S+)?\s+[^\s=(,]+(\s*$|\s+[^\s=(]))",
    re.IGNORECASE,
)
_DOLLARS = re.compile(r'/DOL\w*\s*[=:]\s*"?([^"\s]+)', re.IGNORECASE)
_MAKES_A_FILE = ("CREATE", "COPY")
_READS_NO_DECK = (
    "",
    "TYPE",
    "MAIL",
    "EDIT",
    "SET",
    "ASSIGN",
    "DEFINE",
    "EXIT",
    "EOJ",
    "EOD",
    "LINK",
    "WRITE",
    "DELETE",
)


def claims(cards: Sequence[Card]) -> bool:
    return first_text(cards).startswith("$") and any(_UNMISTAKABLE.match(card.text) for card in cards)


def read(cards: Sequence[Card]) -> list[Part]:
    parts: list[Part] = []
    inputs: list[tuple[str, Sequence[Card]]] = []  # each with the command that reads it
    verb, at = "", 0
    while at < len(cards):
        start, closer = at, "$"
        if found := _VERB.match(cards[at].text):
            while cards[at].text.partition("!")[0].rstrip().endswith("-") and at + 1 < len(cards):
                at += 1
            at += 1
            if found[1].upper() == "DECK":  # the lines up to $ EOD are data, even if they start with $
                closer = named[1] if (named := _DOLLARS.search(cards[start].text)) else "$EOD"
            else:
                verb = found[1].upper()
        parts.append(Part(Role.CONTROL, cards[start:at]))
        start = at
        while at < len(cards) and not _closes(cards[at].text, closer):
            at += 1
        inputs.append((verb, cards[start:at]))
        if at < len(cards) and not closer.startswith("$"):
            parts.append(Part(Role.CONTROL, [cards[at]]))
            at += 1

    # A procedure may instead write the deck into a file, for the program to open.
    inline = any(verb not in _MAKES_A_FILE + _READS_NO_DECK and _has_data(lines) for verb, lines in inputs)
    for verb, lines in inputs:
        unread = verb in _READS_NO_DECK or (inline and verb in _MAKES_A_FILE)
        why = "a program reads only the lines between its command and the next line that starts with $"
        parts += sort_out(lines, Part(Role.STRAY, (), why) if unread else Part(Role.DATA, ()))
    return parts


def _closes(text: str, closer: str) -> bool:
    if closer == "$EOD":
        return text.startswith("$") and text[1:].strip().upper().startswith("EOD")
    return text.startswith(closer)


def _has_data(lines: Sequence[Card]) -> bool:
    return sort_out(lines, Part(Role.DATA, ()))[-1].role is Role.DATA
