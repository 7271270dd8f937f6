"""A VAX command procedure: a command has $ in column 1, and a program reads the lines that follow its command."""

import re
from collections.abc import Sequence

from ..card import Card
from ..evidence import Evidence
from .content import sort_out
from .parts import Part, Role, first_text

NAME = "DCL"
OPENER = "$ RUN"

_VERB = re.compile(r"\$\s*(?:\w+:(?!=)\s*)?(\w*)")
# Other programs start their remarks, keywords and NAMELIST groups with $ too, so a command must have DCL's syntax.
_QUALIFIERS = r"(/\S+)?"
_OPERAND = r"\s+[-A-Z\[<'\"@][^\s=(]*"
_END = r"(\s+-)?\s*(!.*)?$"
_RUNS = re.compile(rf"\$\s*((R|RUN?|MCR|CREATE){_QUALIFIERS}{_OPERAND}(\s+/\S+)*{_END}|\w+\s*:=)", re.IGNORECASE)
_COMMAND = re.compile(
    r"\$\s*(!|@\w|\w+\s*:?==?|\w+:\s*$|(ON|IF)\s.*\bTHEN\b|WRITE\s+SYS\$|(DECK|EOD|EOJ|EXIT|LOGOUT)\b"
    r"|(SET|SHOW|JOB|PASSWORD|ASSIGN|DEASSIGN|DEFINE|COPY|RENAME|FOR|FORTRAN|LINK|DELETE|PURGE|PRINT|TYPE|GOTO)"
    rf"{_QUALIFIERS}({_OPERAND}){{1,2}}{_END})",
    re.IGNORECASE,
)
_NAMELIST = re.compile(r"\$(END\b|\w+\s+\w+(\(.*\))?\s*=)", re.IGNORECASE)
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


def evidence(cards: Sequence[Card]) -> Evidence:
    marked = [card.text for card in cards if card.text[:1] == "$" and card.text[1:].strip()]
    if not first_text(cards).startswith("$") or not any(map(_RUNS.match, marked)):
        return Evidence.NONE
    commands = sum(bool(_RUNS.match(text) or _COMMAND.match(text)) for text in marked)
    others = len(marked) - commands - sum(bool(_NAMELIST.match(text)) for text in marked)
    if others > commands:
        return Evidence.NONE
    return Evidence.PROVED if commands > 1 else Evidence.LIKELY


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
