"""The cells of a number that are too low to hold a digit, told by where their ink lies and not by its shape.

Drum printers strike a point like a short 1, and a minus like a blob. Neither opinion of `figures` knows those.
"""

import re
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from ..pages import UNREAD
from .names import names_in
from .recogniser import Character

IN_DOUBT = 0.7  # as a confidence

# In heights of a capital.
_HIGHEST_POINT, _HIGHEST_DASH = 0.6, 0.85
_LOWEST_DASH, _ON_THE_LINE = 0.4, 0.15
_LEAST_TAIL = 0.1
_TWO_BARS = 0.37  # an equals sign is as tall, even where its bars have run together
_CROSS = 0.5  # a plus is as tall
_UNLIKE, _WHOLLY_UNLIKE = 0.25, 0.5  # as the strangeness of a cell to the typeface
_SCRAP = 0.4  # of the ink of a glyph
_STAR_FOR_PLUS = re.compile(r"\.[0-9]+(\*)[0-9]{2}$")  # an exponent without its letter
_FIGURES = re.compile(r"[0-9.]*")


class Ink(NamedTuple):
    """The ink of one cell."""

    x: float
    top: float  # 0 for bare paper
    foot: float
    tail: float
    amount: float  # as a share of the most that any cell of its word has
    strangeness: float
    column: str  # what the rows nearby hold there


def with_small_marks(read: Sequence[Character | None], cells: Sequence[Ink]) -> list[Character]:
    """A character for each cell: a blank for bare paper and for a speck, and UNREAD for ink that gave none."""
    text = "".join(each.text if each else UNREAD if ink.top else " " for each, ink in zip(read, cells, strict=True))
    found = []
    for at, (each, ink) in enumerate(zip(read, cells, strict=True)):
        mark = _mark(text, at, ink)
        if _is_comma(text, at, cells):
            found.append(Character(",", ink.x, 1.0, {}))
        elif mark == " " or (not mark and text[at] == " "):
            found.append(Character(" ", ink.x, 1.0, {}))
        elif mark or not each:
            found.append(Character(mark or UNREAD, ink.x, IN_DOUBT, {}))
        else:
            found.append(each._replace(x=ink.x))
    return found


def _is_comma(text: str, at: int, cells: Sequence[Ink]) -> bool:
    """A comma hangs below the line. On some printers a point does too, so it must hang lower than the word's points."""
    if text[at] not in ".,; " + UNREAD or cells[at].top > _HIGHEST_POINT or cells[at].tail < _LEAST_TAIL:
        return False
    points = [ink.tail for place, ink in enumerate(cells) if text[place] == "." and place != at]
    if not points:
        return text[at] in " " + UNREAD and not _figures(text[at + 1 :])
    is_one_of_two = "." in _figures(text[:at][::-1]) + _figures(text[at + 1 :])
    return cells[at].tail - median(points) >= _LEAST_TAIL and (text[at] != "." or is_one_of_two)


def _mark(text: str, at: int, ink: Ink) -> str:
    """What the cell holds, if its place says something other than what was read."""
    before, after = _figures(text[:at][::-1]), _figures(text[at + 1 :])
    has_point = "." in before + after
    if (plus := _STAR_FOR_PLUS.search(text)) and plus.start(1) == at:
        return "+"
    if text[at] in "-" + UNREAD and ink.top - ink.foot >= _TWO_BARS and after and "," in text:
        with_sign = text[:at] + "-" + text[at + 1 :]
        if any(name.stop == at for name in names_in(with_sign)):
            return "="
    if text[at] == "-" and after and ink.top - ink.foot >= _CROSS and ink.strangeness >= _UNLIKE:
        return "-"  # but in doubt, since it may be a worn plus
    if text[at] == UNREAD and after and _LOWEST_DASH < ink.top <= _HIGHEST_DASH and ink.foot > _ON_THE_LINE:
        return "-"
    is_a_scrap = ink.strangeness > _WHOLLY_UNLIKE and ink.amount < _SCRAP and ink.column == " "
    if is_a_scrap and text[at] in "'`;:" + UNREAD and (ink.top > _HIGHEST_POINT or ink.top < _ON_THE_LINE):
        return " "  # of a ruling, or of the next row
    if ink.top > _HIGHEST_POINT or (ink.strangeness < _UNLIKE and text[at] != UNREAD):
        return ""
    if has_point and text[at] in ".'`" + UNREAD and not (text[:at].strip(" .") and text[at + 1 :].strip(" .")):
        return " "  # a number has one point, so this one at its edge is a speck
    is_a_comma = text[at] == "," and bool(text[:at].strip(" -"))
    may_be_a_point = after and not has_point and not is_a_comma and not text[:at].endswith(("D", "E"))
    if may_be_a_point and ink.top and ink.foot <= _ON_THE_LINE and text[at] != ".":
        return "."
    return " " if text[at] == UNREAD and not (before and after) else ""


def _figures(text: str) -> str:
    found = _FIGURES.match(text)
    return found[0] if found else ""
