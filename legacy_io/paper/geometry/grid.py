"""The columns of fixed type, and the picture of each cell: the room that one character takes."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from . import ink
from .ink import Boxes, Grey
from .rows import Blot, Row

# A cell's picture, in pixels. It has paper around it, since a printer does not strike every glyph in its place.
CELL_WIDTH, CELL_HEIGHT, PLAY = 20, 36, 3
_CAPITAL, _BELOW = 24, 7

_REACH = 5  # pitches; glyphs this near tell where the columns are, on paper that has stretched
_LOWEST_GLYPH = 0.55  # of the row's height
_OVERHANG = 0.25  # pitches by which ink may spread into the next cell
_FULL_INK = 0.98  # the quantile of a word's darkness that is made black
_TRACE = 50  # of 255; anything darker may be what is left of a character


class Grid(NamedTuple):
    """Places along a row, and their columns. The middle of a cell has a whole number."""

    places: NDArray[Any]
    columns: NDArray[Any]

    def column(self, x: Any) -> Any:
        return np.interp(x, self.places, self.columns)

    def place(self, column: Any) -> Any:
        return np.interp(column, self.columns, self.places)


def grid_of(rows: Sequence[Row]) -> Grid:
    """The columns to which these rows keep."""
    pitch = rows[0].pitch
    marks: Boxes = np.vstack([blot.marks for row in rows for blot in row.blots])
    widths, heights = ink.sizes(marks)
    joined = np.ceil(widths / pitch - _OVERHANG).clip(1)  # glyphs that touch
    middles = ink.centres(marks)[:, 0] + (joined - 1) % 2 * pitch / 2
    # A narrow mark may be half of a glyph, and a low one a speck.
    weights = np.minimum(widths / pitch, 1) ** 2 * np.where(heights > _LOWEST_GLYPH * rows[0].height, 1, 0.1)
    places = np.arange(marks[:, 0].min() - 2 * pitch, marks[:, 2].max() + 4 * pitch, 2 * pitch)
    nearness = (1 + ((places[:, None] - middles) / (_REACH * pitch)) ** 2) ** -2
    turns = np.unwrap(np.angle(nearness @ (weights * np.exp(2j * np.pi * middles / pitch)))) / (2 * np.pi)
    return Grid(places, places / pitch - turns)


def _with_cells(blot: Blot, grid: Grid) -> Blot:
    left, right = grid.column([blot.left, blot.right])
    spare = min(_OVERHANG, (right - left) / 2)
    first = round(left + spare)
    return blot._replace(cells=tuple(grid.place(np.arange(first, max(first, round(right - spare)) + 1)).tolist()))


def with_cells(row: Row) -> Row:
    """Each word of fixed type learns which cells its ink takes."""
    if not row.fixed:
        return row
    grid = grid_of([row])
    return row._replace(blots=[_with_cells(blot, grid) for blot in row.blots])


def type_height(rows: Sequence[Row]) -> float:
    """Of the capitals and digits of most of a page's fixed type."""
    heights = [row.height for row in rows if row.fixed for blot in row.blots for _ in blot.cells]
    return float(np.median(heights)) if heights else ink.HEIGHT


def cell_pictures(dark: Grey, row: Row, blot: Blot, height: float) -> Grey:
    """Of a word's cells and the one on either side of it, at one size and one strength of ink."""
    middles = np.array([blot.cells[0] - row.pitch, *blot.cells, blot.cells[-1] + row.pitch])
    across = (np.arange(CELL_WIDTH + 2 * PLAY) - PLAY - (CELL_WIDTH - 1) / 2) * row.pitch / CELL_WIDTH
    down = (np.arange(CELL_HEIGHT + 2 * PLAY) - PLAY - CELL_HEIGHT + _BELOW + 0.5) * height / _CAPITAL
    xs, ys = np.meshgrid((middles[:, None] + across - 0.5).ravel(), blot.baseline + down - 0.5)
    strip = cv2.remap(dark, xs.astype(np.float32), ys.astype(np.float32), cv2.INTER_LINEAR)
    shades = np.sort(strip[::2, ::2], axis=None)
    paper = float(shades[len(shades) // 2])
    full = max(paper + 1, float(shades[int(_FULL_INK * len(shades))]), float(shades[-1]) / 2)
    strip = ((strip - paper) * (255 / (full - paper))).clip(0, 255).astype(np.uint8)
    return strip.reshape(len(down), len(middles), len(across)).swapaxes(0, 1)


def are_bare(cells: Grey) -> list[bool]:
    """For each, whether there is only paper where a glyph, a point or a sign would stand."""
    foot = PLAY + CELL_HEIGHT - _BELOW
    smooth = cv2.blur(cells.reshape(-1, cells.shape[2]), (3, 3)).reshape(cells.shape)
    darkest = smooth[:, foot - _CAPITAL + PLAY : foot, 2 * PLAY + 1 : -2 * PLAY - 1].max(axis=(1, 2))
    return [bool(each < _TRACE) for each in darkest]
