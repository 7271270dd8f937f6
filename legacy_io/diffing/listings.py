"""A listing as the paper showed it, on either side of a comparison."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ..archive.decode import TextFile
from ..messages import Message
from ..paper.pages import Page, Scan
from ..printer import carriage, listing
from ..printer.carriage import FORM_FEED
from ..printer.column_one import CONTROLS, ColumnOne, Decision, decide


class Paper(NamedTuple):
    """One reading of a listing."""

    lines: list[str]  # with a form feed before each new page
    places: list[tuple[str, int]]  # the file and its line, for each


class PrintedListing(NamedTuple):
    readings: list[Paper]  # first as column 1 was decided, then as else the bytes allow
    messages: tuple[Message, ...] = ()


def on_paper(text: str) -> list[str]:
    """The lines without what leaves no trace: closing blanks, and paper moved before the first or after the last."""
    lines = [line.rstrip(" ") for line in text.split("\n")]
    while lines and not lines[-1].strip(FORM_FEED):
        lines.pop()
    return [lines[0].lstrip(FORM_FEED), *lines[1:]] if lines else []


def printed(texts: Sequence[TextFile], column_1: ColumnOne | None) -> PrintedListing:
    """The files as one listing. No other reading drops a character that the first one keeps."""
    lines = [line for text in texts for line in text.lines]
    places = [(text.name, number) for text in texts for number in range(1, len(text.lines) + 1)]
    records, messages = listing.records_of(lines, " + ".join(text.name for text in texts), column_1)
    by_feeds = list(_record_places(lines, places, feeds_alone=False))
    found = [(records, places if len(records) == len(places) else by_feeds)]
    if not column_1:
        found.append((listing.with_form_feeds(lines), by_feeds))
    if any(line.rstrip("\r").endswith(FORM_FEED) for line in lines):
        records = listing.with_form_feeds(lines, feeds_alone=True)
        found.append((records, list(_record_places(lines, places, feeds_alone=True))))
    distinct = [each for at, each in enumerate(found) if each not in found[:at]]
    return PrintedListing([_paper(*each) for each in distinct], messages)


def _record_places(
    lines: Sequence[str], places: Sequence[tuple[str, int]], *, feeds_alone: bool
) -> Iterator[tuple[str, int]]:
    """The place of each record that `with_form_feeds` makes of the lines."""
    is_after_feed = False
    for at, (line, place) in enumerate(zip(lines, places, strict=True), 1):
        if FORM_FEED not in line:
            is_after_feed = False
            yield place
            continue
        line = line.strip("\r")
        records = line.count(FORM_FEED) + (is_after_feed or not line.startswith(FORM_FEED))
        is_after_feed = feeds_alone and line.endswith(FORM_FEED) and at < len(lines)
        yield from [place] * (records - is_after_feed)


def _paper(records: Sequence[str], places: Sequence[tuple[str, int]]) -> Paper:
    lines = on_paper(carriage.to_text(records))
    of_lines: list[tuple[str, int]] = []
    for record, place in zip(records, places, strict=True):
        advanced = carriage.lines_advanced(record[:1])
        if not advanced and not of_lines:  # the first record has no line to overprint
            advanced = 1
        of_lines += [place] * advanced
    return Paper(lines, of_lines[: len(lines)])


def column_one_of(pages: Sequence[Page], column_1: ColumnOne | None) -> Decision:
    """Whether the pages of one file have carriage control. Text with form feeds has it only if the user says so."""
    first = pages[0]
    if first.how != "text" or not (column_1 or (len(pages) == 1 and first.first_line == 1)):
        return Decision(False)
    return decide([line for page in pages for line in page.lines], first.file, column_1)


def without_carriage_control(scan: Scan, column_1: ColumnOne | None) -> tuple[Scan, tuple[Message, ...]]:
    """Take the carriage control off a scan in text that is a listing itself. Lines and columns keep their numbers."""
    pages: list[Page] = []
    messages: tuple[Message, ...] = ()
    for _, group in groupby(scan.pages, lambda page: page.file):
        of_file = list(group)
        decision = column_one_of(of_file, column_1)
        messages += decision.messages
        if decision.is_control:
            of_file = [page._replace(lines=list(_blanked(page.lines, bool(column_1)))[::-1]) for page in of_file]
        pages += of_file
    return Scan(pages), messages


def _blanked(lines: Sequence[str], of_every_line: bool) -> Iterator[str]:
    """Blank column 1, from the last line up, so that an overprint can be passed to the line that it strikes."""
    over = ""
    for at in reversed(range(len(lines))):
        line = lines[at]
        text = " " + line[1:] if line and (of_every_line or line[0] in CONTROLS) else line
        text = carriage.overprint(text, over) if over else text
        over = text if at and line.startswith("+") else ""
        yield "" if over else text
