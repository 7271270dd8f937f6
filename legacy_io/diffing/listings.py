"""A listing as the paper showed it, on either side of a comparison."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ..messages import Message
from ..paper.pages import Page, Scan
from ..printer import carriage, listing
from ..printer.carriage import FORM_FEED
from ..printer.column_one import CONTROLS, ColumnOne, decide


class Printed(NamedTuple):
    readings: list[list[str]]  # lines with form feeds: first as column 1 was decided, then as else the bytes allow
    messages: tuple[Message, ...] = ()


def on_paper(text: str) -> list[str]:
    """Blanks at the end of a line, and paper moved before the first line or after the last, leave no trace."""
    lines = [line.rstrip(" ") for line in text.split("\n")]
    while lines and not lines[-1].strip(FORM_FEED):
        lines.pop()
    return [lines[0].lstrip(FORM_FEED), *lines[1:]] if lines else []


def printed(lines: Sequence[str], name: str, column_1: ColumnOne | None) -> Printed:
    """No other reading drops a character that the first one keeps."""
    records, messages = listing.records_of(lines, name, column_1)
    found = [records]
    if not column_1:
        found.append(listing.with_form_feeds(lines))
    if any(line.rstrip("\r").endswith(FORM_FEED) for line in lines):
        found.append(listing.with_form_feeds(lines, feeds_alone=True))
    distinct = [each for at, each in enumerate(found) if each not in found[:at]]
    return Printed([on_paper(carriage.to_text(each)) for each in distinct], messages)


def without_carriage_control(scan: Scan, column_1: ColumnOne | None) -> tuple[Scan, tuple[Message, ...]]:
    """A scan in text may be a listing itself. Its lines and columns keep their numbers."""
    pages: list[Page] = []
    messages: tuple[Message, ...] = ()
    for _, group in groupby(scan.pages, lambda page: page.file):
        of_file = list(group)
        first = of_file[0]
        if first.how == "text" and (column_1 or (len(of_file) == 1 and first.first_line == 1)):
            decision = decide([line for page in of_file for line in page.lines], first.file, column_1)
            messages += decision.messages
            if decision.is_control:
                of_file = [page._replace(lines=list(_blanked(page.lines, bool(column_1)))[::-1]) for page in of_file]
        pages += of_file
    return Scan(pages), messages


def _blanked(lines: Sequence[str], of_every_line: bool) -> Iterator[str]:
    """From the last line up, so that an overprint can be passed to the line that it strikes."""
    over = ""
    for at in reversed(range(len(lines))):
        line = lines[at]
        text = " " + line[1:] if line and (of_every_line or line[0] in CONTROLS) else line
        text = carriage.overprint(text, over) if over else text
        over = text if at and line.startswith("+") else ""
        yield "" if over else text
