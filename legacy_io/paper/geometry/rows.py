"""The marks of a level page, gathered into rows and words before any of them is read."""

import math
from collections.abc import Sequence
from itertools import compress
from statistics import median
from typing import NamedTuple

import numpy as np

from . import ink
from .ink import HEIGHT, Boxes

# Lengths are in glyph heights.
_TALL = (0.55, 2.4)  # such marks found a row; smaller ones, such as points and dashes, only join one
_SAME_ROW = 0.55
_OVERLAPPING = 0.9
_RECENT = 5  # a row is followed by its last few marks, so that it may bend with the paper
_SLIGHT_DRIFT = 0.3
_LONG = 0.8  # of the longest row; such a row shows the course of those near it
_GUIDES, _FEWEST_IN_A_GUIDE = 5, 10  # rows, and marks
_BENDS = 2  # the degree of a row's course
_ABOVE, _BELOW = 0.1, 0.3  # how far outside a row the middle of one of its small marks may lie
_WITH_A_COMMA, _TWO_ROWS = 1.35, 1.7
_WITHIN_A_WORD = 3
_POINT_RISE, _SIGN_PLAY = 0.1, 0.2  # where the middle of a point is, and how far from its place a sign may be
_HOLE = 1.25  # a sprocket hole is at least this wide and tall, and as wide as tall
_ROUND = 0.85
_HOLE_ALONE = 1.5  # of its own width; no glyph is this near to a hole
_BASELINE_REACH = 8
_LEAST_ROW_HEIGHT = 0.8
_CAPITALS = 80  # the percentile of a row's heights at which they are, even among small letters

_USUAL_PITCH = 0.9
_PITCHES = np.arange(0.45, 1.6, 0.002) * HEIGHT
_PITCH_REACH = 8 * HEIGHT
_PITCH_PLAY = 0.05
_ON_THE_GRID = 0.6  # how well glyphs must keep to a pitch, from 0 to 1, to show that the type is fixed
_NEAR_THE_GRID = 0.35  # and then, for a worn row to count as that type
_TELLING_PAIRS = 30  # of glyphs; fewer fit some pitch by chance
_FEWEST_PAIRS, _PLAINLY_ON_THE_GRID = 10, 0.85  # unless they keep to it so well
_WIDEST_GLYPH = 1.2
_OVERHANG = 0.1  # pitches by which ink may spread beyond its columns


class Blot(NamedTuple):
    """The ink of one word."""

    left: int
    right: int
    baseline: int
    marks: Boxes
    cells: tuple[float, ...] = ()  # the middle of each, once the columns of fixed type have been found
    struck_through: bool = False  # by a ruling


class Row(NamedTuple):
    blots: list[Blot]
    height: float  # of its capitals and digits
    pitch: float
    fixed: bool  # each character takes the same width

    def columns(self, blot: Blot) -> int:
        """How many characters of fixed type a word has room for."""
        return len(blot.cells) or math.ceil((blot.right - blot.left) / self.pitch - _OVERHANG)


def _rows_of(tall: Boxes) -> list[Boxes]:
    """Group glyphs into rows, top to bottom.

    Where rows slope or bend, those followed to their ends guide the others.
    """
    tall = tall[np.argsort(tall[:, 0], kind="stable")]
    along, middles = ink.centres(tall).T
    rows = _followed(middles)
    drift = _drift(along, middles, rows)
    if np.abs(drift).max(initial=0) > _SLIGHT_DRIFT * HEIGHT:
        rows = _followed(middles - drift)
    return [tall[row] for row in rows]


def _followed(middles: Boxes) -> list[list[int]]:
    """Follow the rows from left to right. Each mark joins the row that has come nearest to it."""
    members: list[list[int]] = []
    heights = middles.tolist()
    levels = np.full(len(middles), np.inf)
    for at, middle in enumerate(heights):
        apart = np.abs(levels[: len(members) + 1] - middle)
        row = int(apart.argmin())
        if apart[row] > _SAME_ROW * HEIGHT:
            row = len(members)
            members.append([])
        members[row].append(at)
        levels[row] = median(heights[each] for each in members[row][-_RECENT:])
    # A blemish or a broken glyph can start a second row on the line of the first.
    united: list[list[int]] = []
    for marks in sorted(members, key=lambda marks: np.median(middles[marks])):
        if united and np.median(middles[marks]) - np.median(middles[united[-1]]) < _SAME_ROW * HEIGHT:
            marks = united.pop() + marks
        united.append(sorted(marks))
    return united


def _drift(along: Boxes, middles: Boxes, rows: Sequence[list[int]]) -> Boxes:
    """How far each mark lies below its row's level, by the nearest of the rows that span the page."""
    spans = [np.ptp(along[row]) for row in rows]
    guides = [
        row
        for row, span in zip(rows, spans, strict=True)
        if len(row) > _FEWEST_IN_A_GUIDE and span > _LONG * max(spans)
    ]
    if len(guides) < _GUIDES:
        return np.zeros(len(along))
    centre = float(np.median(along))
    courses = [np.polynomial.Polynomial.fit(along[row], middles[row], _BENDS) for row in guides]
    levels = np.array([course(along.clip(*course.domain)) for course in courses])
    drifts = levels - np.array([course(np.clip(centre, *course.domain)) for course in courses])[:, None]
    nearest = np.argsort(np.abs(levels - middles), axis=0)[:_GUIDES]
    drift: Boxes = np.median(np.take_along_axis(drifts, nearest, axis=0), axis=0)
    return drift


def _level(row: Boxes) -> float:
    return float(np.median(ink.centres(row)[:, 1]))


def _without_strays(rows: list[Boxes]) -> tuple[list[Boxes], list[Boxes]]:
    """The true rows, and those that are only the large commas or the fragments of the row beside them."""
    levels, tallest = np.array([_level(row) for row in rows]), np.array([ink.sizes(row)[1].max() for row in rows])
    counts = np.array([len(row) for row in rows])
    overshadowed = (np.abs(levels[:, None] - levels) < _OVERLAPPING * HEIGHT) & (counts[:, None] < counts)
    stray = overshadowed.any(axis=1) & (tallest < _LEAST_ROW_HEIGHT * HEIGHT)
    return list(compress(rows, ~stray)), list(compress(rows, stray))


def _pitch(rows: list[Boxes]) -> tuple[float, list[bool]]:
    """The step on which the page's fixed type falls, and which rows keep to it. Prose may share the page."""
    fits, pairs = np.zeros((len(rows), len(_PITCHES))), np.zeros(len(rows))
    for at, row in enumerate(rows):
        places = ink.centres(row[ink.sizes(row)[0] < _WIDEST_GLYPH * HEIGHT])[:, 0]
        apart = (places[:, None] - places).ravel()
        lengths, counts = np.unique(apart[(apart > _PITCHES[0]) & (apart < _PITCH_REACH)], return_counts=True)
        pairs[at] = counts.sum()
        fits[at] = np.cos(2 * np.pi * lengths / _PITCHES[:, None]) @ counts / max(1, pairs[at])
    support = pairs @ np.where(fits > _ON_THE_GRID, fits, 0)
    best = int(support.argmax())
    doubled = support * (np.abs(_PITCHES / _PITCHES[best] - 2) < _PITCH_PLAY)  # type keeps to half of its step too
    if doubled.max() > support[best] / 2:
        best = int(doubled.argmax())
    is_plain = _FEWEST_PAIRS <= _PLAINLY_ON_THE_GRID * pairs.sum() <= support[best]  # as on a page with a card or two
    if support[best] < _TELLING_PAIRS and not is_plain:
        return _USUAL_PITCH * HEIGHT, [False] * len(rows)
    return float(_PITCHES[best]), ((fits[:, best] > _NEAR_THE_GRID) | (pairs < _TELLING_PAIRS)).tolist()


def _baselines(tall: Boxes, places: Boxes) -> Boxes:
    """The height of a row's baseline at these places along it."""
    along = ink.centres(tall)[:, 0]
    near = np.abs(along[:, None] - along) < _BASELINE_REACH * HEIGHT
    bottoms = np.sort(np.where(near, tall[:, 3], np.inf), axis=1)
    counts = near.sum(axis=1)
    smooth = bottoms[np.arange(len(tall)), [(counts - 1) // 2, counts // 2]].mean(axis=0)  # the median of each
    baselines: Boxes = np.interp(places, along, smooth)
    return baselines


def _blots(tall: Boxes, small: Boxes, pitch: float) -> list[Blot]:
    """A gap wider than the pitch holds a blank. Narrower blanks, as in prose, are left to the recogniser."""
    every = np.vstack([tall, small])
    every = every[np.argsort(every[:, 0], kind="stable")]
    gaps = every[1:, 0] - np.maximum.accumulate(every[:, 2])[:-1]
    words = np.split(every, np.flatnonzero(gaps > pitch) + 1)
    spans = np.array([(word[0, 0], word[:, 2].max()) for word in words])
    baselines = _baselines(tall, spans.mean(axis=1))
    return [
        Blot(int(left), int(right), round(baseline), word)
        for (left, right), baseline, word in zip(spans, baselines, words, strict=True)
    ]


def _without_holes(marks: Boxes) -> Boxes:
    longer = np.maximum(*ink.sizes(marks))
    shorter = np.minimum(*ink.sizes(marks))
    kept = np.ones(len(marks), bool)
    middles = ink.centres(marks)
    for at in np.flatnonzero((shorter > _HOLE * HEIGHT) & (shorter > _ROUND * longer)):
        beside = np.abs(middles - middles[at]) < (_HOLE_ALONE * longer[at], HEIGHT / 2)
        kept[at] = (beside.all(axis=1) & (longer > _TALL[0] * HEIGHT)).sum() > 1  # the capitals of a heading
    return marks[kept]


def _parted(marks: Boxes) -> Boxes:
    """Cut each mark that is touching glyphs of neighbouring rows into one for each row."""
    heights = ink.sizes(marks)[1] / HEIGHT
    middles = ink.centres(marks)
    usual = middles[(_TALL[0] <= heights) & (heights < _TWO_ROWS)]
    kept = np.ones(len(marks), bool)
    parts = []
    for at in np.flatnonzero(heights >= _TWO_ROWS):
        left, top, right, bottom, pixels = marks[at]
        beside = (np.abs(usual - middles[at]) < ((right - left) / 2 + _WITHIN_A_WORD * HEIGHT, (bottom - top) / 2)).all(
            axis=1
        )
        levels = np.sort(usual[beside, 1])
        rows = np.split(levels, np.flatnonzero(np.diff(levels) > _SAME_ROW * HEIGHT) + 1)
        if len(rows) > 1:
            kept[at] = False
            for level in map(np.median, rows):
                parts.append((left, round(level - HEIGHT / 2), right, round(level + HEIGHT / 2), pixels // len(rows)))
    return np.vstack([marks[kept], np.array(parts, np.int64).reshape(-1, 5)])


def _with_commas_parted(marks: Boxes) -> Boxes:
    """Where rows are close, a comma touches the glyph below it. Each such mark is cut in two."""
    heights = ink.sizes(marks)[1] / HEIGHT
    usual = marks[(heights >= _LEAST_ROW_HEIGHT) & (heights < _WITH_A_COMMA)]
    along = ink.centres(usual)[:, 0]
    marks = marks.copy()
    commas = []
    for at in np.flatnonzero((heights >= _WITH_A_COMMA) & (heights < _TWO_ROWS)):
        left, top, right, bottom, pixels = marks[at]
        baselines = usual[np.abs(along - (left + right) / 2) < _WITHIN_A_WORD * HEIGHT, 3]
        stands_in_a_row = (np.abs(baselines - bottom) < _POINT_RISE * HEIGHT).any()
        reaches_the_row_above = ((top < baselines) & (baselines < bottom - HEIGHT)).any()
        if stands_in_a_row and reaches_the_row_above:
            marks[at, 1], inset = bottom - HEIGHT, (right - left) // 4
            commas.append((left + inset, top, right - inset, min(bottom - HEIGHT, top + HEIGHT // 2), pixels // 5))
    return np.vstack([marks, np.array(commas, np.int64).reshape(-1, 5)])


def _rises(row: Boxes, height: float, marks: Boxes) -> Boxes:
    """How far the middle of each mark is above the row's baseline, in heights of the row."""
    along, level = ink.centres(marks).T
    rises: Boxes = (_baselines(row, along) - level) / height
    return rises


def _distances(row: Boxes, marks: Boxes) -> Boxes:
    """The distance from the middle of each mark to the row's nearest glyph, along the row and in glyph heights."""
    along = ink.centres(marks)[:, :1]
    distances: Boxes = np.maximum(row[:, 0] - along, along - row[:, 2]).clip(0).min(axis=1) / HEIGHT
    return distances


def _shared_out(small: Boxes, rows: list[Boxes], heights: list[float]) -> list[Boxes]:
    """Give each small mark to a row that it lies in; of two, to the one with a glyph beside it."""
    costs = np.full((len(rows), len(small)), np.inf)
    for cost, row, height in zip(costs, rows, heights, strict=True):
        rises = _rises(row, height, small)
        inside = (rises > -_BELOW) & (rises < 1 + _ABOVE)
        cost[inside] = np.abs(rises[inside] - 0.5) + (_distances(row, small[inside]) > _WITHIN_A_WORD)
    return [small[(costs.argmin(axis=0) == at) & np.isfinite(cost)] for at, cost in enumerate(costs)]


def _faint(row: Boxes, height: float, traces: Boxes, pitch: float) -> Boxes:
    """The traces that lie just where a glyph, a point or a minus would, in the column next to a glyph."""
    rises = _rises(row, height, traces)
    (widths, heights) = ink.sizes(traces)
    is_tall = heights >= _TALL[0] * HEIGHT
    glyphs_and_dashes = (np.abs(rises - 0.5) < _SIGN_PLAY) & (is_tall | (widths > 2 * heights))
    points = (np.abs(rises - _POINT_RISE) < _SIGN_PLAY) & ~is_tall
    traces = traces[(glyphs_and_dashes | points) & (widths < pitch) & (heights < _TWO_ROWS * HEIGHT)]
    columns = np.abs(ink.centres(traces)[:, :1] - ink.centres(row)[:, 0]).min(axis=1) / pitch
    beside: Boxes = traces[np.abs(columns - 1) < _SIGN_PLAY]
    return beside


def find_rows(marks: Boxes, traces: Boxes) -> list[Row]:
    """Find the rows of type, top to bottom."""
    marks = _with_commas_parted(_parted(_without_holes(marks)))
    sizes = ink.sizes(marks)[1] / HEIGHT
    rows, strays = _without_strays(_rows_of(marks[(_TALL[0] <= sizes) & (sizes <= _TALL[1])]))
    if not rows:
        return []
    pitch, fixed = _pitch(rows)
    heights = [max(_LEAST_ROW_HEIGHT * HEIGHT, float(np.percentile(ink.sizes(row)[1], _CAPITALS))) for row in rows]
    smalls = _shared_out(np.vstack([marks[sizes < _TALL[0]], *strays]), rows, heights)
    return [
        Row(_blots(row, np.vstack([small, _faint(row, height, traces, pitch)]), pitch), height, pitch, is_fixed)
        for row, small, height, is_fixed in zip(rows, smalls, heights, fixed, strict=True)
    ]
