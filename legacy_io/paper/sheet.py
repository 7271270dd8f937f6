"""A sheet as it was scanned, to its printed pages: upright, level and of one size."""

from typing import NamedTuple

import cv2
import numpy as np

from . import ink, straighten
from .curl import Curl, find_curl
from .gutter import Edges, find_gutter
from .ink import HEIGHT, Grey
from .rows import Row, find_rows
from .specks import find_specks
from .straighten import Matrix, Points
from .strips import phrases, read_phrases
from .words import FIRST_LOOK

_MOST_PIXELS = 40_000_000  # when scaled; only grain that is taken for tiny type asks for more
_GLYPH_SIZES = (0.65 * HEIGHT, 1.6 * HEIGHT)
_BORDER = 12 * HEIGHT  # kept around the glyphs, for words that fell apart

_PROBES = 3  # phrases that are read to learn which way is up
_SURE = 0.9
_LYING = 0.8  # the weight of a probe whose glyphs are wider than tall; the recogniser can read them on their sides
_PLAINLY_UPRIGHT = 0.9  # the share of a probe's glyphs that are read surely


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


def _view(sheet: _Sheet, angle: float) -> View:
    matrix = straighten.squared(sheet.glyphs, sheet.reach, angle)
    places = straighten.mapped(np.vstack([sheet.glyphs, sheet.reach]), matrix)
    matrix = straighten.shifted(*(_BORDER - places.min(axis=0))) @ matrix
    width, height = np.ptp(places, axis=0) + 2 * _BORDER
    dark = cv2.warpPerspective(sheet.dark, matrix, (int(width), int(height)))
    curl = find_curl(straighten.mapped(sheet.glyphs, matrix))
    dark = ink.without_rulings(curl.flattened(dark) if curl else dark)
    marks, traces = ink.marks_and_traces(dark)
    rows = find_rows(marks, traces)
    if specks := find_specks(dark, rows):
        for left, top, right, bottom, _ in specks:
            dark[top - 1 : bottom + 1, left - 1 : right + 1] = 0
        rows = find_rows(marks[~(marks[:, None] == np.array(specks)).all(axis=2).any(axis=1)], traces)
    return View(dark, rows, matrix @ sheet.matrix, curl)


def _legibility(view: View, *, upside_down: bool) -> float:
    """Of a few of the fullest phrases, the share that is read surely as letters and digits."""
    every = [phrase for row in view.rows for phrase in phrases(row)]
    every.sort(key=lambda phrase: -sum(int((ink.sizes(blot.marks)[1] > _GLYPH_SIZES[0]).sum()) for blot in phrase[1]))
    probes = every[: 3 * _PROBES : 3]
    words = read_phrases(view.dark, probes, FIRST_LOOK._replace(upside_down=upside_down))
    sure = sum(each.confidence > _SURE and not each.text.isspace() for word in words for each in word)
    marks = [blot.marks for _, blots in probes for blot in blots]
    widths, heights = ink.sizes(ink.glyph_shaped(np.vstack([np.empty((0, 5)), *marks]), *_GLYPH_SIZES))
    weight = _LYING if 2 * (widths > heights).sum() > len(widths) else 1.0
    return (
        weight * sure / max(1.0, sum((blot.right - blot.left) / row.pitch for row, blots in probes for blot in blots))
    )


def _upright(sheet: _Sheet) -> tuple[float, View]:
    """The angle at which the text runs, by reading a little of it each way."""
    tried: list[tuple[float, float, View | None]] = []
    along = straighten.direction(sheet.glyphs)
    for angle in (along, along + np.pi / 2):
        view = _view(sheet, angle)
        tried.append((_legibility(view, upside_down=False), angle, view))
        if tried[-1][0] < _PLAINLY_UPRIGHT:
            tried.append((_legibility(view, upside_down=True), angle + np.pi, None))
        if tried[-1][0] >= _PLAINLY_UPRIGHT:
            break
    _, angle, best = max(tried, key=lambda trial: trial[0])
    return angle, best or _view(sheet, angle)


def _side(sheet: _Sheet, whole: View, edges: Edges) -> _Sheet:
    """The sheet with only the ink within these edges."""
    left, top, right, bottom = edges
    corners = np.array([(left, top), (right, top), (right, bottom), (left, bottom)])
    outline = straighten.mapped(corners, sheet.matrix @ np.linalg.inv(whole.matrix))
    kept = cv2.fillConvexPoly(np.zeros_like(sheet.dark), outline.astype(np.int32), 1)

    def within(points: Points) -> Points:
        return points.compress(kept[tuple(points.astype(int).T[::-1])], axis=0)

    return _Sheet(sheet.dark * kept, within(sheet.glyphs), within(sheet.reach), sheet.matrix)


def _pages(sheet: _Sheet, grey: Grey) -> list[View]:
    angle, whole = _upright(sheet)
    corners = straighten.mapped(np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * grey.shape[::-1], whole.matrix)
    edges = Edges(*corners.min(axis=0), *corners.max(axis=0))
    cut = find_gutter(whole.dark, whole.rows, edges)
    if cut is None:
        return [whole]
    sides = [_side(sheet, whole, part) for part in (edges._replace(right=cut), edges._replace(left=cut))]
    return [_view(side, angle) for side in sides] if all(side.glyphs.size for side in sides) else [whole]


def views(grey: Grey, glyph_height: float) -> list[View]:
    """One, or two where pages lie side by side, or none if nothing looks like type."""
    scale = min(HEIGHT / glyph_height, (_MOST_PIXELS / grey.size) ** 0.5)
    dark = ink.darkness(
        cv2.resize(grey, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC)
    )
    marks = ink.marks(ink.inked(ink.without_rulings(dark)))
    glyphs = ink.glyph_shaped(marks, *_GLYPH_SIZES)
    if not glyphs.size:
        return []
    shorter = np.minimum(*ink.sizes(marks))
    words = marks[(shorter > _GLYPH_SIZES[0]) & (shorter < _GLYPH_SIZES[1])]  # whose glyphs have run together
    reach = np.vstack([glyphs[:, :2], words[:, :2], words[:, 2:4] - 1])
    return _pages(_Sheet(dark, ink.centres(glyphs), reach, straighten.scaled(scale)), grey)
