"""Rows cut out for the recogniser, with their wide gaps closed up, and its characters put back where they stood."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import cv2
import numpy as np

from ..geometry.ink import Grey
from ..geometry.rows import Blot, Row
from .recogniser import STRIP_HEIGHT, Character, recognise

_LONGEST = 45  # characters in a strip; the model was trained on short lines
_SIDE = 0.7  # pitches of paper that are kept on either side of a word
_ABOVE, _BELOW = 0.2, 0.3  # of the row's height; more would take in the next row
_HALO = 2  # pixels of a mark's soft edge
_END = 8  # pixels of paper at the ends of a strip
_NARROWEST = 96
_PAPER, _FULL_INK = 50, 99  # the percentiles of a word's darkness that are made white and black


class Look(NamedTuple):
    """One way to show the ink to the recogniser. What it misreads in one, it seldom misreads alike in another."""

    height: int  # of a capital, in pixels
    pitch: int
    blur: float = 0.0
    gamma: float = 1.0  # under 1, faint strokes are strengthened
    upside_down: bool = False


Phrase = tuple[Row, Sequence[Blot]]


def phrases(row: Row) -> Iterator[Phrase]:
    """The row, in nearly equal parts that are short enough."""
    ends = np.cumsum([(blot.right - blot.left) / row.pitch + 1 for blot in row.blots])
    if ends.size:
        parts = (ends - 0.5) * np.ceil(ends[-1] / _LONGEST) // ends[-1]
        for part in np.unique(parts):
            yield row, [row.blots[at] for at in np.flatnonzero(parts == part)]


def _cut(dark: Grey, row: Row, blot: Blot, span: tuple[float, float]) -> Grey:
    """The word, without what reaches in from the rows above and below."""
    left, right = map(round, span)
    top, bottom = round(blot.baseline - (1 + _ABOVE) * row.height), round(blot.baseline + _BELOW * row.height)
    cut = cv2.getRectSubPix(
        dark, (max(1, right - left), bottom - top), ((left + right - 1) / 2, (top + bottom - 1) / 2)
    )
    own = np.zeros(cut.shape, bool)
    own[round(_ABOVE * row.height) : blot.baseline - top + 1] = True
    for box in (blot.marks[:, :4] - (left, top, left, top) + (-_HALO, -_HALO, _HALO, _HALO)).clip(0).tolist():
        own[box[1] : box[3], box[0] : box[2]] = True
    return np.where(own, cut, 0)


def _piece(dark: Grey, row: Row, blot: Blot, span: tuple[float, float], look: Look) -> Grey:
    cut = _cut(dark, row, blot, span)
    across = look.pitch / row.pitch if row.fixed else look.height / row.height
    height = min(STRIP_HEIGHT, round(look.height * (1 + _ABOVE + _BELOW)))
    cut = cv2.resize(cut, (max(1, round(cut.shape[1] * across)), height), interpolation=cv2.INTER_LINEAR)
    if look.blur:
        cut = cv2.GaussianBlur(cut, (0, 0), look.blur)
    paper, full = np.percentile(cut, (_PAPER, _FULL_INK))
    shades = ((cut - paper) / max(full - paper, cut.max() / 2, 1)).clip(0, 1) ** look.gamma
    spare = STRIP_HEIGHT - height
    return np.pad((255 * shades).astype(np.uint8), ((spare - spare // 2, spare // 2), (0, 0)))


def _spans(row: Row, blots: Sequence[Blot]) -> list[tuple[float, float]]:
    """Each word with the paper beside it, but none of its neighbours in the row."""
    spans = []
    for blot in blots:
        before = max((other.right for other in row.blots if other.left < blot.left), default=-np.inf)
        after = min((other.left for other in row.blots if other.left > blot.left), default=np.inf)
        side = _SIDE * row.pitch
        spans.append(
            (max(blot.left - side, (before + blot.left) / 2), min(blot.right + side, (blot.right + after) / 2))
        )
    return spans


def read_phrases(dark: Grey, wanted: Sequence[Phrase], look: Look) -> list[list[Character]]:
    """The characters of each word of each phrase, with `x` on the page."""
    strips, places = [], []
    for row, blots in wanted:
        spans = _spans(row, blots)
        pieces = [_piece(dark, row, blot, span, look) for blot, span in zip(blots, spans, strict=True)]
        edges = np.cumsum([_END, *(piece.shape[1] for piece in pieces)])
        strip = np.pad(np.hstack(pieces), ((0, 0), (_END, max(_END, _NARROWEST - edges[-1]))))
        strips.append(strip[::-1, ::-1] if look.upside_down else strip)
        places.append((spans, edges))
    words: list[list[Character]] = []
    for characters, (spans, edges) in zip(recognise(strips), places, strict=True):
        found: list[list[Character]] = [[] for _ in spans]
        for character in characters:
            at = int(np.searchsorted(edges[1:-1], character.x))
            found[at].append(character._replace(x=float(np.interp(character.x, edges[at : at + 2], spans[at]))))
        words += found
    return words
