"""The printed lines of a listing, each with its place in the file."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ...messages import Message
from ...paper.pages import Page
from ...printer.carriage import lines_advanced, overprint
from ...printer.column_one import CONTROLS, ColumnOne
from ..listings import column_one_of


class Line(NamedTuple):
    """A line that is not blank."""

    text: str  # as the file has it, but with a blank for its carriage control
    file: str
    number: int  # in the file
    page: int
    paper_line: int  # as `compare print` counts them


class Sides(NamedTuple):
    new: list[Line]
    old: list[Line]
    messages: tuple[Message, ...]  # on column 1 of the old listing


def both_sides(
    new: Sequence[Page], old: Sequence[Page], new_column_1: ColumnOne | None, column_1: ColumnOne | None
) -> Sides:
    """Where only one side seems to have carriage control, column 1 is kept in both if they then agree better."""
    new_controls, _ = _files_with_control(new, new_column_1)
    old_controls, messages = _files_with_control(old, column_1)
    # A side without carriage control shows overprints as the paper did. If both have it, no strike may hide another.
    merge = bool(new_controls) != bool(old_controls)
    sides = Sides(
        list(_lines(new, new_controls, is_certain=bool(column_1), merge=merge)),
        list(_lines(old, old_controls, is_certain=bool(column_1), merge=merge)),
        messages,
    )
    if not merge or column_1:
        return sides
    as_text = Sides(list(_lines(new, set())), list(_lines(old, set())), ())
    return min(sides, as_text, key=_lines_not_shared)


def _files_with_control(pages: Sequence[Page], column_1: ColumnOne | None) -> tuple[set[str], tuple[Message, ...]]:
    files = set()
    messages: tuple[Message, ...] = ()
    for file, group in groupby(pages, lambda page: page.file):
        decision = column_one_of(list(group), column_1)
        messages += decision.messages
        if decision.is_control:
            files.add(file)
    return files, messages


def _lines_not_shared(sides: Sides) -> int:
    new, old = (Counter("".join(line.text.split()) for line in lines) for lines in (sides.new, sides.old))
    return (new - old).total() + (old - new).total()


def _lines(
    pages: Sequence[Page], controls: set[str], *, is_certain: bool = False, merge: bool = False
) -> Iterator[Line]:
    """The lines of these pages. Unless the user has made it certain, column 1 loses only a known control."""
    page_number = paper_line = 0
    last = None
    for page in pages:
        page_number += 1
        has_control = page.file in controls
        for number, text in enumerate(page.lines, page.first_line):
            control = " "
            if has_control and text and (is_certain or text[0] in CONTROLS):
                control = text[0]
                text = " " + text[1:]
            if control == "1" and number > page.first_line:
                page_number += 1
            paper_line += 1 if control == " " else lines_advanced(control)
            if merge and last and last.paper_line == paper_line:
                last = last._replace(text=overprint(last.text, text))
            elif text.strip():
                if last:
                    yield last
                last = Line(text, page.file, number, page_number, paper_line)
    if last:
        yield last
