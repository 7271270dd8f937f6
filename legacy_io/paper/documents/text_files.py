"""The pages of a scan that is already text."""

import re
from collections.abc import Sequence

from ... import files, limits
from ...archive import containers
from ...archive.card import without_marks
from ...archive.decode import decode
from ...messages import refuse
from ...printer.carriage import FORM_FEED
from ...printer.listing import struck
from ..pages import NOT_READ, PASSED_OVER, SAVED_FORMAT, Page, ScanFile, in_memory, name_of

_HEADING = re.compile(r"\[scan saved by compare, format ([0-9]{1,6}): (.*)\] *")


def _as_struck(line: str) -> str:
    line = line.strip("\r")
    return struck(line) if "\r" in line or "\b" in line else line


def _page(name: str, first_line: int, lines: list[str]) -> Page:
    """A page of saved text, with the marks that `Scan.text` adds taken off again."""
    how = "text"
    if heading := _HEADING.fullmatch(lines[0]):
        if int(heading[1]) > SAVED_FORMAT:
            refuse(f"this text was saved in format {heading[1]}, and this version reads up to {SAVED_FORMAT}", name)
        how = "OCR" if heading[2] == "OCR" else "text layer"
        first_line = first_line + 1
        lines = lines[1:] or [""]
    passed_over = lines[0] == PASSED_OVER
    problem = lines[0][len(NOT_READ) :] if lines[0].startswith(NOT_READ) else ""
    if passed_over or problem:
        first_line = first_line + 1
        lines = lines[1:]
    doubts: set[tuple[int, int]] = set()
    for at, line in enumerate(lines):
        lines[at], columns = without_marks(line)
        doubts.update((at, column) for column in columns)
    return Page(name, 0, first_line, lines, how=how, problem=problem, passed_over=passed_over, doubts=frozenset(doubts))


def text_pages(file: ScanFile, encoding: str | None) -> list[Page]:
    """The pages of a scan in text, not yet numbered."""
    name = files.display_name(name_of(file))
    data = in_memory(file, limits.SCAN_BYTES, "scan or listing in text").data
    lines = decode(containers.one_file(data, name), name, encoding, listing=True).lines
    if sum(line.count(FORM_FEED) for line in lines) > limits.SCAN_PAGES:
        refuse(f"more than {limits.SCAN_PAGES:,} form feeds, the limit for a scan in text", name)
    return [_page(name, start, lines) for start, lines in cut_at_form_feeds(lines)]


def cut_at_form_feeds(lines: Sequence[str]) -> list[tuple[int, list[str]]]:
    """The lines of each page as they were struck, after the number that the first has in the file."""
    pages: list[tuple[int, list[str]]] = [(1, [])]
    for number, line in enumerate(lines, 1):
        if FORM_FEED not in line:
            pages[-1][1].append(_as_struck(line))
            continue
        first, *others = (_as_struck(part) for part in line.split(FORM_FEED))
        if first:
            pages[-1][1].append(first)
        pages += [(number, [other]) for other in others]
    return [page for page in pages if page[1]]
