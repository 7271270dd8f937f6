"""Whether a sheet holds two pages side by side, and where they part. The rows of a wide table must stay whole."""

from typing import NamedTuple

import numpy as np

from ..geometry.ink import Grey
from ..geometry.rows import Row
from .words import look_at, text_of

_WIDE = 1.1  # a sheet with two pages is at least this many times as wide as tall
_MIDDLE = (0.42, 0.58)  # of the sheet's width, which a gutter must reach into
_HEAD_AND_FOOT = 0.05  # of the sheet's height, where a stamp may cross the gutter
_FEWEST_ROWS = 3
_PAIRED = 0.7  # of a table's rows to the right of a gap, at least so many go on from the left
_ROW_FOR_ROW = 0.9  # sides with so many of their rows in common were printed together
_LABELS = 8  # rows that are read to learn whether they open with words

# In columns.
_SHORTEST_WORD = 2.5  # less may be a staple, the shadow of the fold, or a letter that lies on its side
_NARROWEST_GUTTER, _TWO_MARGINS = 3, 10
_LONGEST_LINE = 140  # of any printer


class Edges(NamedTuple):
    """The edges of the sheet, where its rows are level."""

    left: float
    top: float
    right: float
    bottom: float


def _opens_with_words(dark: Grey, rows: list[Row]) -> bool:
    openings = [row._replace(blots=row.blots[:1]) for row in rows[:: 1 + len(rows) // _LABELS]]
    texts = [text_of(line[0]) for line in look_at(dark, openings)]
    return 2 * sum(sum(map(str.isalpha, text)) > 1 for text in texts) > len(texts)


def find_gutter(dark: Grey, rows: list[Row], edges: Edges) -> float | None:
    """How far across the sheet it is."""
    width, height = edges.right - edges.left, edges.bottom - edges.top
    if width < _WIDE * height or not rows:
        return None
    pitch = rows[0].pitch
    foot = _HEAD_AND_FOOT * height
    body = [
        row._replace(blots=[blot for blot in row.blots if blot.right - blot.left > _SHORTEST_WORD * pitch])
        for row in rows
        if edges.top + foot < row.blots[0].baseline < edges.bottom - foot
    ]
    spans = np.array(sorted((blot.left, blot.right) for row in body for blot in row.blots)).reshape(-1, 2)
    starts, ends = np.maximum.accumulate(spans[:, 1])[:-1], spans[1:, 0]
    gaps = (ends - starts) * (ends > edges.left + _MIDDLE[0] * width) * (starts < edges.left + _MIDDLE[1] * width)
    if not gaps.size or gaps.max() < _NARROWEST_GUTTER * pitch:
        return None
    play = _NARROWEST_GUTTER * pitch / 2
    cut = float(np.clip(edges.left + width / 2, starts[gaps.argmax()] + play, ends[gaps.argmax()] - play))

    lefts = [row for row in body if row.blots and row.blots[0].left < cut]
    rights = [row._replace(blots=blots) for row in body if (blots := [blot for blot in row.blots if blot.left > cut])]
    if min(len(lefts), len(rights)) < _FEWEST_ROWS:
        return None
    paired = sum(row.blots[-1].left > cut for row in lefts)
    if np.ptp(spans) > _LONGEST_LINE * pitch or paired < _PAIRED * len(rights):
        return cut
    if paired > _ROW_FOR_ROW * max(len(lefts), len(rights)) or gaps.max() < _TWO_MARGINS * pitch:
        return None
    return cut if _opens_with_words(dark, rights) else None
