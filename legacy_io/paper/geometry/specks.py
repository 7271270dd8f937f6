"""Dirt among the glyphs, which the recogniser would take for points."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from . import ink
from .ink import Boxes
from .rows import Row

# Lengths are in heights of the row.
_DOT = 0.35  # a dot is no wider or taller
_ROUND = 1.5  # nor longer than this many times its breadth
_ALONE = 0.15  # a dot with ink as near as this, along the row, is part of a glyph
_POINT_RISES = (-0.2, 0.42)  # of a point's middle above the baseline
_FLAT = 1.15  # a wider dot than this may be the minus of narrow type
_OFF_THE_GRID = 0.25  # pitches from where the page's points stand in their column
_GRID_REACH = 6  # pitches; glyphs this near tell where the columns are
_FEWEST_POINTS = 10
_LEAST_POINT = 0.4  # of the area of the page's usual point
_SOLID_INK = 0.7  # of the darkness of the page's usual point; a worn point is small too, but faint


class _Dot(NamedTuple):
    mark: Boxes
    low: bool
    flat: bool
    inside: bool  # with glyphs of its word on both sides
    place: complex  # in its column, as a turn of a circle; 0 if that cannot be told


def _dots(row: Row) -> Iterator[_Dot]:
    for blot in row.blots:
        widths, heights = ink.sizes(blot.marks)
        longer = np.maximum(widths, heights)
        middles = ink.centres(blot.marks)
        glyphs = middles[(heights > 2 * _DOT * row.height) & (widths < row.pitch), 0]
        for at in np.flatnonzero((longer < _DOT * row.height) & (longer <= _ROUND * np.minimum(widths, heights))):
            x, y = middles[at]
            near = np.maximum(blot.marks[:, 0] - x, x - blot.marks[:, 2]) < _ALONE * row.height
            by_a_point = (longer < _DOT * row.height) & (_LEAST_POINT * blot.marks[:, 4] > blot.marks[at, 4])
            if (near & ~by_a_point).sum() == 1:
                steps = (x - glyphs[np.abs(x - glyphs) < _GRID_REACH * row.pitch]) / row.pitch
                place = complex(np.exp(2j * np.pi * steps).sum()) if row.fixed else 0j
                low = _POINT_RISES[0] < (blot.baseline - y) / row.height < _POINT_RISES[1]
                yield _Dot(
                    blot.marks[at], low, widths[at] > _FLAT * heights[at], 0 < (glyphs < x).sum() < len(glyphs), place
                )


def find_specks(dark: ink.Grey, rows: Sequence[Row]) -> list[Boxes]:
    """The lone dots that do not stand, or do not look, as the page's points do."""

    def strength(dot: _Dot) -> int:
        return int(dark[dot.mark[1] : dot.mark[3], dot.mark[0] : dot.mark[2]].max())

    dots = [dot for row in rows for dot in _dots(row)]
    points = [dot for dot in dots if dot.low and dot.place]
    if len(points) < _FEWEST_POINTS:
        return []
    place = sum(dot.place for dot in points)
    area, usual = np.median([dot.mark[4] for dot in points]), np.median(list(map(strength, points)))
    return [
        dot.mark
        for dot in dots
        if strength(dot) > _SOLID_INK * usual
        and (
            not (dot.low or dot.flat)
            or dot.mark[4] < _LEAST_POINT * area
            or (not dot.inside and dot.place and abs(np.angle(dot.place / place)) > 2 * np.pi * _OFF_THE_GRID)
        )
    ]
