"""A listing, as the records that printed it."""

import re
from collections.abc import Sequence

from ..messages import Message
from .carriage import FORM_FEED, overprint, to_records
from .column_one import CONTROLS, ColumnOne, decide

_AROUND_FEED = re.compile(r"\r*\f\r*")


def struck(line: str) -> str:
    """A line as the paper shows it: a carriage return or a backspace strikes over what is there."""
    if line.isprintable():
        return line
    paper: list[str] = []
    column = 0
    for part in re.split("([\b\r])", line.expandtabs()):
        if part in ("\b", "\r"):
            column = max(0, column - 1) if part == "\b" else 0
        else:
            paper[column : column + len(part)] = overprint("".join(paper[column : column + len(part)]), part)
            column += len(part)
    return "".join(paper)


def _without_idle_returns(lines: Sequence[str]) -> list[str]:
    """Drop the carriage returns before and after each movement of the paper, where they strike nothing."""
    return [_AROUND_FEED.sub(FORM_FEED, line).strip("\r") if "\r" in line else line for line in lines]


def with_carriage_control(lines: Sequence[str]) -> list[str]:
    return [(line[:1] or " ") + struck(line[1:]) for line in _without_idle_returns(lines)]


def with_form_feeds(lines: Sequence[str], *, feeds_alone: bool = False) -> list[str]:
    """The records of lines with form feeds. With `feeds_alone`, one on a line of its own makes no empty line."""
    lines = _without_idle_returns(lines)
    if feeds_alone:
        lines = "\n".join(lines).replace("\f\n", "\f").split("\n")
    return [record[0] + struck(record[1:]) for record in to_records(lines)]


def records_of(lines: Sequence[str], name: str, column_1: ColumnOne | None) -> tuple[list[str], tuple[Message, ...]]:
    """A listing's records, and what is to be said about its column 1."""
    decision = decide(lines, name, column_1)
    if not decision.is_control:
        return with_form_feeds(lines), decision.messages
    if not column_1:  # a guess drops no character that is not a control
        lines = [line if line.lstrip("\r")[:1] in CONTROLS else " " + line for line in lines]
    return with_carriage_control(lines), decision.messages
