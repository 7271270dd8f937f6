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
CELL_WIDTH = 20
CELL_HEIGHT = 36
PLAY = 3
_CAPITAL, _BELOW = 24, 7

_REACH = 5  # pitches; glyphs this near tell where the columns are, on paper that has stretched
_LOWEST_GLYPH = 0.55  # of the row's height
_OVERHANG = 0.25  # pitches by which ink may spread into the next cell
_FULL_INK = 0.98  # the quantile of a word's darkness that is made black
_CORE = 0.32  # pitches from the middle of a cell, where no neighbour reaches
_FADED, _ABOVE_THE_GRAIN = 0.25, 4  # the least darkness of a faded glyph: of the row's ink, and of its paper
_MOST_FADED = 3  # cells beyond the marks of a word
_FADED_HEIGHT, _FADED_WIDTH = 0.7, 0.35
_TRACE = 50  # of 255; anything darker may be what is left of a character


class Grid(NamedTuple):
    """Maps places along a row to their columns. The middle of a cell has a whole number."""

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
    places = np.arange(marks[:, 0].min() - 6 * pitch, marks[:, 2].max() + 8 * pitch, 2 * pitch)
    nearness = (1 + ((places[:, None] - middles) / (_REACH * pitch)) ** 2) ** -2
    turns = np.unwrap(np.angle(nearness @ (weights * np.exp(2j * np.pi * middles / pitch)))) / (2 * np.pi)
    return Grid(places, places / pitch - turns)


def _with_cells(blot: Blot, grid: Grid) -> Blot:
    left, right = grid.column([blot.left, blot.right])
    spare = min(_OVERHANG, (right - left) / 2)
    first = round(left + spare)
    return blot._replace(cells=tuple(grid.place(np.arange(first, max(first, round(right - spare)) + 1)).tolist()))


def _faded_glyph(dark: Grey, row: Row, x: float, baseline: int, least: float) -> list[int] | None:
    """The box of the cell, if traces of ink reach over most of a glyph's height and some of its width."""
    left = round(x - _CORE * row.pitch)
    right = round(x + _CORE * row.pitch)
    top = round(baseline - row.height)
    traces = dark[max(0, top) : baseline, max(0, left) : right] > least
    if traces.size and traces.any(axis=1).mean() > _FADED_HEIGHT and traces.any(axis=0).mean() > _FADED_WIDTH:
        return [left, top, right, baseline, int(traces.sum())]
    return None


def _with_faded_glyphs(dark: Grey, row: Row, grid: Grid) -> list[Blot]:
    """The row's words, with glyphs too faint or broken to be marks. Those are found because their cells are known."""
    top = round(min(b.baseline for b in row.blots) - row.height)
    bottom = max(b.baseline for b in row.blots)
    smooth = cv2.blur(dark[max(0, top) : bottom], (3, 3))
    tallest = [blot.marks[ink.sizes(blot.marks)[1].argmax()] for blot in row.blots]
    least = _FADED * float(np.median([smooth[:, left:right].max() for left, _, right, *_ in tallest]))
    least = max(least, _ABOVE_THE_GRAIN * float(np.median(smooth[::3, row.blots[0].left : row.blots[-1].right : 3])))
    marks = np.vstack([blot.marks for blot in row.blots])
    tall = np.rint(grid.column(marks[ink.sizes(marks)[1] > _LOWEST_GLYPH * row.height][:, [0, 2]] + (2, -2))).astype(
        int
    )
    seen = {column for first, last in tall.tolist() for column in range(first, last + 1)}
    words: list[Blot] = []
    for blot in row.blots:
        columns = np.rint(grid.column(_with_cells(blot, grid).cells)).astype(int).tolist()
        waiting, found = [columns[0] - 1, *columns, columns[-1] + 1], []
        for column in waiting:
            if column not in seen and columns[0] - _MOST_FADED <= column <= columns[-1] + _MOST_FADED:
                seen.add(column)
                if box := _faded_glyph(smooth, row, grid.place(column), blot.baseline - max(0, top), least):
                    found.append(np.add(box, (0, max(0, top), 0, max(0, top), 0)))
                    waiting += [column - 1, column + 1]
        own = np.vstack([blot.marks, *found])
        if words and own[:, 0].min() - words[-1].right <= row.pitch:
            own = np.vstack([words.pop().marks, own])
        words.append(blot._replace(left=int(own[:, 0].min()), right=int(own[:, 2].max()), marks=own))
    return words


def with_cells(dark: Grey, row: Row) -> Row:
    """Each word of fixed type learns which cells its ink takes."""
    if not row.fixed:
        return row
    grid = grid_of([row])
    return row._replace(blots=[_with_cells(blot, grid) for blot in _with_faded_glyphs(dark, row, grid)])


def type_height(rows: Sequence[Row]) -> float:
    """The height of the capitals and digits of most of a page's fixed type."""
    heights = [row.height for row in rows if row.fixed for blot in row.blots for _ in blot.cells]
    return float(np.median(heights)) if heights else ink.HEIGHT


def cell_pictures(dark: Grey, row: Row, blot: Blot, height: float) -> Grey:
    """The pictures of a word's cells and the one on either side, at one size and one strength of ink."""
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


def _inked_rows(cells: Grey) -> NDArray[Any]:
    """For each cell, which rows of pixels have ink, from near the top of a capital down to the baseline."""
    foot = PLAY + CELL_HEIGHT - _BELOW
    smooth = cv2.blur(cells.reshape(-1, cells.shape[2]), (3, 3)).reshape(cells.shape)
    inked: NDArray[Any] = smooth[:, foot - _CAPITAL + PLAY : foot, 2 * PLAY + 1 : -2 * PLAY - 1].max(axis=2) >= _TRACE
    return inked


def ink_amounts(cells: Grey) -> list[float]:
    """How much ink each cell has, as a share of the most that any has."""
    sums = cells[:, :, PLAY:-PLAY].sum(axis=(1, 2))
    amounts: list[float] = (sums / max(1, sums.max())).tolist()
    return amounts


def ink_tails(cells: Grey) -> list[float]:
    """How far the ink of each cell hangs below the baseline without a break, in heights of a capital."""
    below = cells[:, PLAY + CELL_HEIGHT - _BELOW :, PLAY:-PLAY].max(axis=2) >= 2 * _TRACE
    tails: list[float] = (below.cumprod(axis=1).sum(axis=1) / _CAPITAL).tolist()
    return tails


def ink_feet(cells: Grey) -> list[float]:
    """How far above the baseline the ink of each cell begins, in heights of a capital."""
    feet: list[float] = (_inked_rows(cells)[:, ::-1].argmax(axis=1) / _CAPITAL).tolist()
    return feet


def ink_heights(cells: Grey) -> list[float]:
    """How high the ink of each cell reaches, in heights of a capital; 0, if there is not a trace of any."""
    inked = _inked_rows(cells)
    heights: list[float] = (inked.any(axis=1) * (inked.shape[1] - inked.argmax(axis=1)) / _CAPITAL).tolist()
    return heights
