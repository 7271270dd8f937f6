"""What is the matter with a picture that gave no text."""

import cv2
import numpy as np

from . import ink
from .ink import Grey

_GLANCE = 1000  # pixels along a picture's longer side, at which it is judged as a whole
_GLANCE_GLYPH = 12
_EDGE = 0.07  # of each side, where a blank sheet may have holes and shadows
_VISIBLE = 20  # of 255 in darkness
_GRAIN = (3, 3)  # pixels at a glance
_SMEAR = 12  # pixels at a glance; less is dust
_BLANK_SHARE = 0.0005
_DARK, _BLACK = 110, 45  # of 255 in brightness
_SMALLEST_GLYPH = 9  # pixels
_SMALLEST_PAGE, _SMALL_PAGE = 900, 1800  # pixels along the longer side, about 80 and 160 dpi
_SHARP = 0.3  # the steepest step between pixels at a glance, over the contrast of the ink
_EDGES, _BRIGHTEST = 75, 95  # percentiles: of the steps, and of brightness
_LEAST_READ = 0.3  # of the ink


def _glance(grey: Grey) -> Grey:
    scale = min(1.0, _GLANCE / max(grey.shape))
    size = (max(1, round(grey.shape[1] * scale)), max(1, round(grey.shape[0] * scale)))
    return cv2.resize(grey, size, interpolation=cv2.INTER_AREA)


def _inside(picture: Grey) -> Grey:
    down, across = (int(_EDGE * side) for side in picture.shape)
    return picture[down : len(picture) - down, across : picture.shape[1] - across]


def _visible(glance: Grey) -> Grey:
    """A mask with 1 where there is more than paper, dust and rulings."""
    dark = ink.without_rulings(ink.darkness(glance, _GLANCE_GLYPH), _GLANCE_GLYPH)
    marked = (cv2.blur(dark, _GRAIN) > _VISIBLE).view(np.uint8)
    _, labels, stats, _ = cv2.connectedComponentsWithStats(marked)
    visible: Grey = marked * (stats[:, cv2.CC_STAT_AREA] > _SMEAR)[np.asarray(labels, np.int32)]
    return visible


def as_positive(grey: Grey) -> Grey:
    """Invert a picture of light type on a dark ground, as microfilm gives."""
    glance = _inside(_glance(grey))
    if np.median(glance) > _DARK:
        return grey
    relief = glance.astype(np.int64) - cv2.medianBlur(glance, _GLANCE_GLYPH | 1)
    lighter, darker = (relief > _VISIBLE).mean(), (relief < -_VISIBLE).mean()
    return 255 - grey if lighter > 2 * darker + _BLANK_SHARE else grey


def share_within(grey: Grey, outlines: Grey) -> float:
    """The share of the page's ink that lies within these shapes of four corners. It is 1 if the page is blank."""
    glance = _glance(grey)
    visible = _inside(_visible(glance))
    covered = np.zeros(glance.shape, np.uint8)
    for corners in np.rint(outlines * max(glance.shape) / max(grey.shape)).astype(np.int32):
        cv2.fillConvexPoly(covered, corners, 1)
    return 1.0 if visible.mean() < _BLANK_SHARE else float((visible & _inside(covered)).sum() / visible.sum())


def mostly_unread(grey: Grey, outlines: Grey) -> bool:
    """Whether most of a page is a smear that was not read. A sharp stamp or caption does not make up for that."""
    return share_within(grey, outlines) < _LEAST_READ and _is_blurred(_glance(grey))


def _is_blurred(glance: Grey) -> bool:
    visible = _inside(_visible(glance)).view(bool)
    steps = _inside(cv2.morphologyEx(glance, cv2.MORPH_GRADIENT, np.ones((2, 2), np.uint8)))
    contrast = _inside(cv2.morphologyEx(glance, cv2.MORPH_GRADIENT, np.ones((_GLANCE_GLYPH,) * 2, np.uint8)))
    return bool(visible.any() and np.percentile(steps[visible] / contrast[visible].clip(1), _EDGES) < _SHARP)


def is_black(grey: Grey) -> bool:
    return bool(np.percentile(_inside(_glance(grey)), _BRIGHTEST) < _BLACK)


def cause(grey: Grey, glyph_height: float) -> str:
    """Why a page could not be read. It is empty for a blank sheet."""
    glance = _glance(grey)
    if is_black(grey):
        return "the picture is black"
    if _inside(_visible(glance)).mean() < _BLANK_SHARE:
        return ""
    is_blurred = _is_blurred(glance)
    has_tiny_type = 0 < glyph_height < _SMALLEST_GLYPH and max(grey.shape) < _SMALL_PAGE and not is_blurred
    if has_tiny_type or max(grey.shape) < _SMALLEST_PAGE:
        return "the picture is too coarse; scan it at 200 dpi or more"
    if is_blurred:
        return "the picture is too blurred"
    return "no legible text was found; it may be a figure, handwriting, or very faint or broken print"
