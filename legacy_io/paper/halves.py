"""Two listings that stand side by side on one sheet, row for row. Their picture is that of one wide table."""

from collections.abc import Iterator
from itertools import groupby

from .pages import Page

_MIDDLE = (0.3, 0.7)  # of the print's width, where the two may part
_CROSSING = 0.1  # the share of the lines that may cross from one to the other, as a caption does
_FEWEST_LINES = 6
_MOST_TRIED = 3


def partings(page: Page) -> Iterator[Page]:
    """The page as its left side and then its right, for each band of blank columns that could part them."""
    lines = [line for line in page.lines if line.strip()]
    if len(lines) < _FEWEST_LINES:
        return
    width = max(map(len, lines))

    def is_blank(column: int) -> bool:
        return sum(bool(line[column : column + 1].strip()) for line in lines) <= _CROSSING * len(lines)

    columns = range(round(_MIDDLE[0] * width), round(_MIDDLE[1] * width))
    bands = [list(band) for blank, band in groupby(columns, is_blank) if blank]
    for band in sorted(bands, key=len, reverse=True)[:_MOST_TRIED]:
        yield _parted(page, band[len(band) // 2])


def _parted(page: Page, column: int) -> Page:
    is_cut = [not line[column : column + 1].strip() and bool(line[column:].strip()) for line in page.lines]
    right = [at for at, cut in enumerate(is_cut) if cut]
    lines = [line[:column].rstrip() if cut else line for line, cut in zip(page.lines, is_cut, strict=True)]
    moved = {at: new for new, at in enumerate(right, len(lines))}
    doubts = frozenset((moved[at], x - column) if at in moved and x >= column else (at, x) for at, x in page.doubts)

    def cut_out(at: int, start: int, end: int) -> bytes | None:
        if at >= len(lines):
            at = right[at - len(lines)]
            start = start + column
            end = end + column
        return page.cut_out(at, start, end) if page.cut_out else None

    return page._replace(lines=[*lines, *(page.lines[at][column:] for at in right)], doubts=doubts, cut_out=cut_out)
