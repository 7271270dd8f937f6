"""Points and minus signs, told by their shape and place. The recogniser, which learnt from prose, slights them."""

import re
from collections.abc import Iterator

import numpy as np

from ..geometry import ink
from ..geometry.rows import Blot, Row
from .recogniser import Character

# Lengths are in heights of the row.
_LOWEST_GLYPH = 0.5  # a mark that is not so tall may be a sign
_ALONE = 0.1  # no other mark is this near to a sign, along the row
_POINT_RISES, _DASH_RISES = (-0.05, 0.36), (0.3, 0.7)  # of the mark's middle above the baseline
# Width over height.
_COMMA_SHAPE = 0.9
_DASH_SHAPE = 1.3
_WIDEST_POINT = 1.8
_TAIL = 0.05  # a comma hangs further below the baseline
_SHORTEST_DASH = 0.25
_PLUS_HEIGHTS = (0.45, 0.8)
_SURE = 0.9
_EXPONENT_SIGN = re.compile(r"(?<=[0-9][DE])[^0-9 ](?=[0-9]{2}$)")
_BY_SHAPE_ALONE = 0.7  # the confidence of a sign that the recogniser did not see, which leaves it in doubt


def _signs(row: Row, blot: Blot) -> Iterator[tuple[float, str]]:
    """The signs and points among a word's marks, left to right."""
    widths, heights = (side / row.height for side in ink.sizes(blot.marks))
    for at in np.flatnonzero(heights < _LOWEST_GLYPH):
        left, top, right, bottom, _ = blot.marks[at].tolist()
        if (np.maximum(blot.marks[:, 0] - right, left - blot.marks[:, 2]) < _ALONE * row.height).sum() > 1:
            continue
        rise, shape = (blot.baseline - (top + bottom) / 2) / row.height, widths[at] / heights[at]
        hangs = bottom - blot.baseline > _TAIL * row.height and shape < _COMMA_SHAPE
        if _DASH_RISES[0] < rise < _DASH_RISES[1] and shape > _DASH_SHAPE and widths[at] > _SHORTEST_DASH:
            yield (left + right) / 2, "-"
        elif _POINT_RISES[0] < rise < _POINT_RISES[1] and shape < _WIDEST_POINT and not hangs:
            yield (left + right) / 2, "."


def _with_pluses(reading: list[Character], row: Row, blot: Blot) -> list[Character]:
    """An exponent's sign that is not flat is a plus. A heavy ribbon makes a blob of it."""
    reading = list(reading)
    middles = ink.centres(blot.marks)[:, 0]
    widths, heights = ink.sizes(blot.marks)
    for sign in _EXPONENT_SIGN.finditer("".join(each.text for each in reading)):
        x = blot.right - (len(reading) - sign.start() - 0.5) * row.pitch
        there = heights[(np.abs(middles - x) < row.pitch / 2) & (widths < _DASH_SHAPE * heights)] / row.height
        is_minus = sign[0] == "-" and reading[sign.start()].confidence > _SURE
        if there.size == 1 and _PLUS_HEIGHTS[0] < there[0] < _PLUS_HEIGHTS[1] and not is_minus:
            reading[sign.start()] = Character("+", x, 1.0, {"+": 1.0})
    return reading


def with_signs(reading: list[Character], row: Row, blot: Blot) -> list[Character]:
    """A number of fixed type, with each sign that its ink shows put in its column."""
    if not row.fixed or not any(each.text.isdigit() for each in reading):
        return reading
    mended = list(reading)
    for x, sign in _signs(row, blot):
        column = int((x - blot.left) / row.pitch)
        # A number has one point, so after that a comma is a comma.
        fitting = ".," if sign == "." and any(each.text == "." for each in mended) else sign
        if any(each.text in fitting and abs(each.x - x) < row.pitch for each in mended):
            continue
        seen = Character(sign, x, _BY_SHAPE_ALONE, {sign: _BY_SHAPE_ALONE})
        if column < len(mended) and not mended[column].text.isalnum() and abs(mended[column].x - x) < row.pitch:
            mended[column] = seen
        elif len(mended) < row.columns(blot):
            mended.insert(column, seen)
    return _with_pluses(mended, row, blot)
