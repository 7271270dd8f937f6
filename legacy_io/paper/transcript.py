"""A scan as the lines that were printed, column for column. For a deck, the layout is data."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from ..archive.card import with_marks
from ..messages import DeckError, Message, Place, refuse
from ..printer.carriage import overprint
from ..wording import page_list
from .pages import Page, PrintedBlock, Progress, Scan, ScanFile, name_of, no_progress
from .scan_files import ScanOptions, files_of, kind_of, read_scan

# A line's pitch, in columns. Printers set 6 or 8 lines and 10 or 12 columns to the inch.
_USUAL_LINE_PITCH, _WIDEST_LINE_PITCH = 1.67, 2.4
_SAME_STEP = 1.25  # steps between lines that differ by less than this factor are alike
_BETWEEN_LINES = 0.7  # of a line's pitch; what is nearer to a line is a blot or a piece of it, and no card
_MOST_EMPTY = 66  # lines in one gap
_MISPLACED = 4  # columns by which a sheet may lie otherwise on the scanner
_FEWEST_IN_COMMON = 20  # pairs of fields that must start or end in the same columns, to place a page by them
# The $ or & that opens a NAMELIST group is read as S from worn type, and surely so.
_S_FOR_GROUP_MARK = re.compile(r" *(S)(?:END$|[A-Z][A-Z0-9]* +[A-Z][A-Z0-9]*(?:\([0-9,]+\))?=\S*,)")


class TranscribedLine(NamedTuple):
    """One line, without its marks. Its page is None if it is an empty line between printed ones."""

    text: str
    doubts: tuple[int, ...] = ()  # columns, from 0
    page: Page | None = None
    block: PrintedBlock | None = None
    at: int = 0  # among the page's lines
    indent: int = 0  # blanks that were put before the page's own line


@dataclass(frozen=True, eq=False, repr=False)
class Transcript:
    """What `transcribe` read. As a string it is its `text`.

    Attributes:
        messages: The warnings and notes. A page that could not be read is an error among them.
    """

    messages: tuple[Message, ...]
    _name: str
    _lines: Sequence[TranscribedLine] = field(repr=False)

    @property
    def text(self) -> str:
        """The lines, with a dot below (U+0323) after each doubted character."""
        return "".join(with_marks(line.text, line.doubts) + "\n" for line in self._lines)

    @property
    def doubts(self) -> tuple[Place, ...]:
        """The line, as `card`, and the column of each doubted character."""
        return tuple(
            Place(self._name, number, column + 1, column + 1, line.text)
            for number, line in enumerate(self._lines, 1)
            for column in line.doubts
        )

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<Transcript of {self._name}: {len(self._lines):,} lines, {len(self.doubts):,} doubted characters>"


def transcribe(scans: Sequence[ScanFile], pages: str | None, ocr: bool, progress: Progress = no_progress) -> Transcript:
    """Reads every page in full, since there is no report by which to choose among them."""
    name = name_of(scans[0])
    for file in files_of(scans):
        if kind_of(file) == "text":
            read_scan([file], ScanOptions())  # which says why a file cannot be read
            refuse("this is no PDF and no PNG, JPEG or TIFF picture, so there is nothing to transcribe", name_of(file))
    scan = read_scan(scans, ScanOptions(pages or "1-", ocr, progress))
    # A text layer over a picture is someone else's OCR, which has kept neither the columns nor its doubts.
    scan = Scan(list(progress(map(_from_picture, scan.pages), len(scan.pages))))
    messages = [
        Message("error", f"page {page.number} could not be read: {page.problem}", Place(page.file))
        for page in scan.pages
        if page.problem
    ]
    blocks = [(page, block) for page in scan.pages for block in page.blocks if block.lines and not page.problem]
    if not blocks:
        raise DeckError(messages or [Message("error", "no print was found", Place(name))])
    indents, unproved = _indents(blocks)
    if unproved:
        text = f"no fields show where column 1 of {page_list(unproved)} is, so it is told from its place on the sheet"
        messages.append(Message("warning", f"{text}; check that its cards line up with the others", Place(name)))
    if layers := [page.number for page in scan.pages if page.how == "text layer"]:
        text = f"the PDF's own text is taken for {page_list(layers)}, and has no doubts; --ocr reads the picture"
        messages.append(Message("note", text, Place(name)))
    text = "the leftmost print is taken as column 1, and blank cards at the top or the foot of a page cannot be seen"
    messages.append(Message("note", text, Place(name)))
    lines = [
        line for (page, block), indent in zip(blocks, indents, strict=True) for line in _lines(page, block, indent)
    ]
    return Transcript(tuple(messages), name, lines)


def _from_picture(page: Page) -> Page:
    read = page.by_ocr() if page.by_ocr else page
    return page if read.problem else read


def _lines(page: Page, block: PrintedBlock, indent: int) -> list[TranscribedLine]:
    pitch = _line_pitch([below - above for above, below in pairwise(block.levels)])
    lines: list[TranscribedLine] = []
    last_level = block.levels[0] - pitch
    for at, level in zip(block.lines, block.levels, strict=True):
        doubted = {column for line, column in page.doubts if line == at}
        if opener := _S_FOR_GROUP_MARK.match(page.lines[at]):
            doubted.add(opener.start(1))
        doubts = tuple(sorted(column + indent for column in doubted))
        line = TranscribedLine(" " * indent + page.lines[at], doubts, page, block, at, indent)
        if level - last_level < _BETWEEN_LINES * pitch and _have_room(lines[-1].text, line.text):
            lines[-1] = lines[-1]._replace(text=overprint(lines[-1].text, line.text), doubts=lines[-1].doubts + doubts)
        else:
            lines += [TranscribedLine("")] * min(_MOST_EMPTY, round((level - last_level) / pitch) - 1)
            lines.append(line)
            last_level = level
    return lines


def _have_room(first: str, second: str) -> bool:
    return all(" " in pair for pair in zip(first, second, strict=False))


def _line_pitch(steps: Sequence[float]) -> float:
    """The commonest step between lines that a printer could make as one. If all are wider, they hold empty lines."""
    singles = [step for step in steps if 1 < step <= _WIDEST_LINE_PITCH]
    if not singles:
        least = min((step for step in steps if step > 1), default=_USUAL_LINE_PITCH)
        return least / round(least / _USUAL_LINE_PITCH)
    alike = [[other for other in singles if step / _SAME_STEP < other < step * _SAME_STEP] for step in singles]
    commonest: list[float] = max(alike, key=len)
    return median(commonest)


def _edges(page: Page, block: PrintedBlock) -> Counter[tuple[int, bool]]:
    """The columns in which fields start, but for each line's first, and those in which they end."""
    edges: Counter[tuple[int, bool]] = Counter()
    for line in page.lines[block.lines.start : block.lines.stop]:
        first = len(line) - len(line.lstrip())
        for column, (glyph, following) in enumerate(pairwise(line[first:] + " "), first):
            if (glyph == " ") != (following == " "):
                edges[column, glyph == " "] += 1
    return edges


def _indents(blocks: Sequence[tuple[Page, PrintedBlock]]) -> tuple[list[int], list[int]]:
    """How far to move each block to the right, so that all share their column 1; and the pages where that is a guess.

    A block goes where it lies on its sheet, unless its fields plainly line up with the earlier ones elsewhere.
    """
    shifts, unproved = [0], []
    seen = _edges(*blocks[0])
    for (_, before), (page, block) in pairwise(blocks):
        edges = _edges(page, block)
        by_sheet = 0 if block.left is None or before.left is None else shifts[-1] + round(block.left - before.left)
        in_common = {
            shift: sum(count * seen[column + shift, starts] for (column, starts), count in edges.items())
            for shift in (by_sheet, 0, *range(by_sheet - _MISPLACED, by_sheet + _MISPLACED + 1))
        }
        best = max(in_common, key=in_common.__getitem__)
        is_plain = in_common[best] >= max(_FEWEST_IN_COMMON, 0 if best == by_sheet else 2 * in_common[by_sheet])
        shifts.append(best if is_plain else by_sheet)
        if not is_plain:
            unproved.append(page.number)
        seen.update({(column + shifts[-1], starts): count for (column, starts), count in edges.items()})
    return [shift - min(shifts) for shift in shifts], sorted(set(unproved))
