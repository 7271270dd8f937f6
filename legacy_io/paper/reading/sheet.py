"""A sheet as it was scanned, to its printed pages: upright, level and of one size."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import cv2
import numpy as np

from ..geometry import ink, straighten
from ..geometry.curl import Curl, find_curl
from ..geometry.ink import GLYPH_SIZES, HEIGHT, Grey
from ..geometry.rows import Blot, Row, find_rows
from ..geometry.specks import find_specks
from ..geometry.straighten import Matrix, Points
from .gutter import Edges, find_gutter
from .legibility import legibility

_MOST_PIXELS = 60_000_000  # when scaled; only grain that is taken for tiny type asks for more
_MOST_MARKS = 40_000  # three times what a printer can put on a sheet; more is the grain of a picture
_BORDER = 12 * HEIGHT  # kept around the glyphs, for words that fell apart

_WAIST = 0.1  # of a row's height, on either side of its middle
_STRIKE = 60  # as a darkness

# Of legibility.
_PLAINLY_UPRIGHT = 0.9
_RIGHT_SIZE = 0.7
_HOPELESS = 0.15


class View(NamedTuple):
    dark: Grey
    rows: list[Row]
    matrix: Matrix  # from the picture to `dark`, but for the curl
    curl: Curl | None


class _Sheet(NamedTuple):
    dark: Grey
    glyphs: Points
    reach: Points  # of all that may be type
    matrix: Matrix  # from the picture to `dark`


class _Trial(NamedTuple):
    legibility: float
    sheet: _Sheet
    angle: float
    view: View | None  # if it has been made at this angle


def _with_strikes(row: Row, ruled: Grey, clean: Grey) -> Row:
    def is_struck(blot: Blot) -> bool:
        middle = round(blot.baseline - row.height / 2)
        reach = round(_WAIST * row.height)
        side = round(row.pitch)
        waist = np.s_[middle - reach : middle + reach, max(0, blot.left - side) : blot.right + side]
        return bool(ruled[waist].size) and cv2.subtract(ruled[waist], clean[waist]).mean(axis=1).max() > _STRIKE

    return row._replace(blots=[blot._replace(struck_through=is_struck(blot)) for blot in row.blots])


def _view(sheet: _Sheet, angle: float) -> View:
    matrix = straighten.squared(sheet.glyphs, sheet.reach, angle)
    places = straighten.mapped(np.vstack([sheet.glyphs, sheet.reach]), matrix)
    matrix = straighten.shifted(*(_BORDER - places.min(axis=0))) @ matrix
    width, height = np.ptp(places, axis=0) + 2 * _BORDER
    dark = cv2.warpPerspective(sheet.dark, matrix, (int(width), int(height)))
    curl = find_curl(straighten.mapped(sheet.glyphs, matrix))
    ruled = curl.flattened(dark) if curl else dark
    dark = ink.without_rulings(ruled, mended=True)
    marks, traces = ink.marks_and_traces(dark)
    rows = find_rows(marks, traces) if len(marks) + len(traces) < _MOST_MARKS else []
    if specks := find_specks(dark, rows):
        for left, top, right, bottom, _ in specks:
            dark[top - 1 : bottom + 1, left - 1 : right + 1] = 0
        rows = find_rows(marks[~(marks[:, None] == np.array(specks)).all(axis=2).any(axis=1)], traces)
    rows = [_with_strikes(row, ruled, dark) for row in rows]
    return View(dark, rows, matrix @ sheet.matrix, curl)


def _ways_up(sheet: _Sheet) -> Iterator[_Trial]:
    """The likeliest first."""
    along = straighten.direction(sheet.glyphs)
    for angle in (along, along + np.pi / 2):
        view = _view(sheet, angle)
        yield _Trial(legibility(view.dark, view.rows, upside_down=False), sheet, angle, view)
        yield _Trial(legibility(view.dark, view.rows, upside_down=True), sheet, angle + np.pi, None)


def _best(trials: Iterable[_Trial], enough: float) -> _Trial | None:
    best = None
    for trial in trials:
        if not best or trial.legibility > best.legibility:
            best = trial
        if best.legibility >= enough:
            break
    return best


def _side(sheet: _Sheet, whole: View, edges: Edges) -> _Sheet:
    """The sheet with only the ink within these edges."""
    left, top, right, bottom = edges
    corners = np.array([(left, top), (right, top), (right, bottom), (left, bottom)])
    outline = straighten.mapped(corners, sheet.matrix @ np.linalg.inv(whole.matrix))
    kept = cv2.fillConvexPoly(np.zeros_like(sheet.dark), outline.astype(np.int32), 1)

    def within(points: Points) -> Points:
        return points.compress(kept[tuple(points.astype(int).T[::-1])], axis=0)

    return _Sheet(sheet.dark * kept, within(sheet.glyphs), within(sheet.reach), sheet.matrix)


def _at_size(grey: Grey, glyph_height: float) -> _Trial | None:
    scale = HEIGHT / glyph_height
    if grey.size * scale**2 > _MOST_PIXELS:
        return None
    how = cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC
    dark = ink.darkness(cv2.resize(grey, None, fx=scale, fy=scale, interpolation=how))
    marks = ink.marks(ink.ink_mask(ink.without_rulings(dark)))
    glyphs = ink.glyph_shaped(marks, *GLYPH_SIZES)
    if not glyphs.size or len(marks) > _MOST_MARKS:
        return None
    shorter = np.minimum(*ink.sizes(marks))
    words = marks[(shorter > GLYPH_SIZES[0]) & (shorter < GLYPH_SIZES[1])]  # whose glyphs have run together
    reach = np.vstack([glyphs[:, :2], words[:, :2], words[:, 2:4] - 1])
    return _best(_ways_up(_Sheet(dark, ink.centres(glyphs), reach, straighten.scaled(scale))), _PLAINLY_UPRIGHT)


def views(grey: Grey, glyph_heights: Sequence[float]) -> list[View]:
    """The pages on a sheet: one, or two side by side, or none if nothing reads as type of these sizes."""
    best = _best(filter(None, (_at_size(grey, height) for height in glyph_heights)), _RIGHT_SIZE)
    if not best or best.legibility < _HOPELESS:
        return []
    whole = best.view or _view(best.sheet, best.angle)
    corners = straighten.mapped(np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * grey.shape[::-1], whole.matrix)
    edges = Edges(*corners.min(axis=0), *corners.max(axis=0))
    cut = find_gutter(whole.dark, whole.rows, edges)
    if cut is None:
        return [whole]
    sides = [_side(best.sheet, whole, part) for part in (edges._replace(right=cut), edges._replace(left=cut))]
    return [_view(side, best.angle) for side in sides] if all(side.glyphs.size for side in sides) else [whole]
