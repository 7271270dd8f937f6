"""From a grey picture to ink: the paper, its shadows, bars and rulings taken away, and the marks that are left."""

from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

Grey = NDArray[Any]  # a byte for each pixel
Boxes = NDArray[Any]  # a row for each mark: left, top, right, bottom, and the number of its pixels

HEIGHT = 24  # pixels; pages are scaled so that their commonest glyph is this tall
GLYPH_SIZES = (0.65 * HEIGHT, 1.6 * HEIGHT)

# Lengths are in glyph heights; darkness runs from 0 on paper to 255.
_PAPER_WINDOW = 2.0  # what is dark over a wider square than this is not ink
_RULING = 6.0  # a straight stroke this long is no part of a glyph
_THICKEST_RULING = 9  # pixels; more is a border or a bar
_DARK_RULING = 60  # a fainter one leaves enough of the ink that lies on it
_UNEVEN = 1.5  # by so much may a ruling be darker in places than at its faintest
_ON_A_RULING = 0.2  # of its darkness
_CROSSED = 0.2  # the most of a ruling that glyphs cover
_NEIGHBOURHOOD = 2.5  # ink is told from paper by the strongest ink within this square
_SMOOTHING = 0.04  # evens out grain and dither, and joins the dots of a print head
_OFF_THE_SHEET = 0.22  # of the paper's brightness; darker ground is the scanner's lid or the table
_INK_SHARE = 0.42  # of the strongest ink nearby
_GHOST_SHARE = 0.27  # of the page's usual ink; fainter marks show through from the other side
_TRACE = 2.5  # a trace is up to this many times fainter than ink
_FAINTEST = 16
_SPECK = 0.012 * HEIGHT**2  # pixels; half of the smallest point
_GRAIN_MARGIN = 3.0  # ink is at least this many times as dark as the paper's grain

_SPARSELY = 3  # every so many pixels are a sample of the page
# Percentiles of that sample.
_BRIGHT_PAPER = 95
_GRAIN = 70
_USUAL_INK = 75

_SOUGHT_HEIGHTS = (6, 30)  # pixels, at each halving of the picture
_SOUGHT_USUAL = 16
_SOLID = 0.75  # a mark that fills more of its box is a dot, a hole or a bar
_THINNEST = 0.3  # width over height
_SQUARE, _SQUARE_WEIGHT = 0.88, 0.15  # so wide a mark is more often a star or grain than a letter, and counts less
_LIKE_SIZE, _OTHER_SIZE = 1.1, 1.6
_SIZES_TRIED = 3


def _square(side: float) -> Grey:
    return np.ones((round(side) | 1,) * 2, np.uint8)


def darkness(grey: Grey, height: float = HEIGHT) -> Grey:
    """How much darker each pixel is than the paper around it."""
    smooth = cv2.GaussianBlur(grey, (0, 0), _SMOOTHING * height)
    paper = cv2.morphologyEx(smooth, cv2.MORPH_CLOSE, _square(_PAPER_WINDOW * height))
    dark = cv2.divide(cv2.subtract(paper, grey), paper, scale=255)
    off_the_sheet = (paper < _OFF_THE_SHEET * np.percentile(paper[::_SPARSELY, ::_SPARSELY], _BRIGHT_PAPER)).view(
        np.uint8
    )
    dark[cv2.dilate(off_the_sheet, _square(height / 2)).view(bool)] = 0
    return dark


def _opening(dark: Grey, shape: tuple[int, int]) -> Grey:
    """Morphological opening with a rectangular kernel of this height and width."""
    bar = np.ones(shape, np.uint8)
    eroded = cv2.erode(dark, bar, borderValue=0)
    return cv2.dilate(eroded, bar, anchor=((shape[1] - 1) // 2, (shape[0] - 1) // 2))


def _level_rulings(dark: Grey, height: float) -> Grey:
    """The horizontal rulings, thickened, since a ruling wanders by a pixel."""
    return _opening(cv2.dilate(dark, np.ones((3, 1), np.uint8)), (1, round(_RULING * height) | 1))


def _ruling_thickness(dark: Grey, rulings: Grey) -> int:
    """An upper percentile of the thin rulings' thickness in pixels, or 0 if there are none."""
    dark, rulings = (np.ascontiguousarray(each[:, :: 4 * _SPARSELY]) for each in (dark, rulings))
    ruled = (rulings > _DARK_RULING) & (dark > rulings / 2) & (_opening(dark, (_THICKEST_RULING, 1)) < rulings / 2)
    if ruled.sum() < _RULING * HEIGHT / _SPARSELY:
        return 0
    for thickness in range(2, _THICKEST_RULING):
        if (_opening(dark, (thickness, 1))[ruled] > rulings[ruled] / 2).mean() < _CROSSED:
            return thickness
    return 0


def without_rulings(dark: Grey, height: float = HEIGHT, *, mended: bool = False) -> Grey:
    """Remove the rulings. If `mended`, put back what is thicker than a level one: points, and strokes that cross it."""
    rulings = _level_rulings(dark, height)
    clean = cv2.subtract(dark, rulings)
    if mended and (thickness := _ruling_thickness(dark, rulings)):
        thick = _opening(dark, (thickness + 1, 1))
        thick = cv2.subtract(thick, _level_rulings(thick, height))
        is_ink = thick > cv2.convertScaleAbs(rulings, alpha=_ON_A_RULING)
        clean = np.where(is_ink & (rulings > _DARK_RULING), dark, cv2.addWeighted(dark, 1, rulings, -_UNEVEN, 0))
    upright = _opening(cv2.dilate(clean, np.ones((1, 3), np.uint8)), (round(_RULING * height) | 1, 1))
    return cv2.subtract(clean, upright)


def ink_mask(dark: Grey, height: float = HEIGHT, leniency: float = 1.0) -> Grey:
    """A mask with 1 where there is ink. The threshold follows a ribbon that fades over the page."""
    smooth = cv2.GaussianBlur(dark, (0, 0), _SMOOTHING * height)
    sample = smooth[::_SPARSELY, ::_SPARSELY]
    floor = max(_FAINTEST, _GRAIN_MARGIN * float(np.percentile(sample, _GRAIN)))
    parting, _ = cv2.threshold(sample.copy(), 0, 255, cv2.THRESH_OTSU)
    if (strong := sample[sample > max(parting, floor)]).size:
        floor = max(floor, _GHOST_SHARE / leniency * float(np.percentile(strong, _USUAL_INK)))
    nearby = cv2.convertScaleAbs(cv2.dilate(smooth, _square(_NEIGHBOURHOOD * height)), alpha=_INK_SHARE / leniency)
    ink: Grey = (smooth > np.maximum(nearby, min(255, round(floor)))).view(np.uint8)
    return ink


def marks(ink: Grey) -> Boxes:
    corners = np.count_nonzero(ink[1:, 1:] > ink[:-1, 1:] | ink[1:, :-1]) + sum(ink.shape)  # each may start a mark
    labels = cv2.CV_16U if corners < np.iinfo(np.uint16).max else cv2.CV_32S  # the smaller are much quicker
    found: Boxes = cv2.connectedComponentsWithStats(ink, ltype=labels)[2][1:].astype(np.int64)
    found[:, 2:4] += found[:, :2]
    return found


def marks_and_traces(dark: Grey) -> tuple[Boxes, Boxes]:
    """The marks, and apart from them the fainter ones, among which are the points of a worn ribbon."""
    found = marks(ink_mask(dark))
    found = found[found[:, 4] >= _SPECK]
    traces = marks(ink_mask(dark, leniency=_TRACE))
    covered = np.zeros(dark.shape, bool)
    covered[tuple(centres(found).astype(int).T[::-1])] = True
    traces = traces[traces[:, 4] >= _SPECK]
    alone = [not covered[top:bottom, left:right].any() for left, top, right, bottom, _ in traces.tolist()]
    return found, traces[np.array(alone, bool)]


def sizes(boxes: Boxes) -> tuple[NDArray[Any], NDArray[Any]]:
    """The widths and the heights of the boxes."""
    return boxes[:, 2] - boxes[:, 0], boxes[:, 3] - boxes[:, 1]


def centres(boxes: Boxes) -> NDArray[Any]:
    middles: NDArray[Any] = (boxes[:, :2] + boxes[:, 2:4]) / 2
    return middles


def glyph_shaped(boxes: Boxes, least: float, most: float) -> Boxes:
    """The marks that could be one glyph, whichever way up the page is, and whose longer side is within bounds."""
    longer = np.maximum(*sizes(boxes))
    shorter = np.minimum(*sizes(boxes))
    hollow = boxes[:, 4] < _SOLID * longer * shorter
    return boxes.compress((least <= longer) & (longer <= most) & (shorter >= _THINNEST * longer) & hollow, axis=0)


def _unruled_marks(dark: Grey) -> Boxes:
    """The marks of a page. If rulings tie a row's glyphs together, they are removed first."""
    found = marks(ink_mask(dark, _SOUGHT_USUAL))
    if found[np.maximum(*sizes(found)) > max(dark.shape) / 3, 4].sum() < found[:, 4].sum() / 2:
        return found
    return marks(ink_mask(without_rulings(dark, _SOUGHT_USUAL, mended=True), _SOUGHT_USUAL))


def glyph_heights(grey: Grey) -> list[float]:
    """The likely sizes of a glyph, the likeliest first. Dots and fragments join as the picture shrinks, and words
    run together, so their sizes wander; the size of whole glyphs comes up again and again."""
    found = [np.empty(0)]
    weights = [np.empty(0)]
    scale = 1
    while min(grey.shape) > _SOUGHT_HEIGHTS[1]:
        glyphs = glyph_shaped(_unruled_marks(darkness(grey, _SOUGHT_USUAL)), *_SOUGHT_HEIGHTS)
        longer = np.maximum(*sizes(glyphs))
        shorter = np.minimum(*sizes(glyphs))
        found.append(longer * scale)
        weights.append(longer * scale * np.where(shorter > _SQUARE * longer, _SQUARE_WEIGHT, 1))
        grey = cv2.resize(grey, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
        scale = 2 * scale
    heights, which = np.unique(np.concatenate(found), return_inverse=True)
    votes = np.bincount(which, np.concatenate(weights))
    apart = np.abs(np.log(heights[:, None] / heights))
    likely: list[float] = []
    while votes.any() and len(likely) < _SIZES_TRIED:
        best = np.argmax((apart <= np.log(_LIKE_SIZE)) @ votes)
        likely.append(float(np.average(heights, weights=votes * (apart[best] <= np.log(_LIKE_SIZE)))))
        votes[apart[best] < np.log(_OTHER_SIZE)] = 0
    return likely
