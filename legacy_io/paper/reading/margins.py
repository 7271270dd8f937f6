"""The words that are no part of what was printed: dirt, film edges, sprocket holes, staples and handwriting."""

from collections import Counter
from collections.abc import Sequence
from itertools import compress, pairwise
from statistics import fmean

import numpy as np

from ..geometry import grid, ink
from ..geometry.rows import Row
from ..pages import UNREAD
from .recogniser import Character
from .words import ReadWord, is_ornament, text_of

_SHORT = 2  # characters
_MARGIN = 3  # columns beyond the longer words
_FEWEST_IN_A_COLUMN = 3
_SMUDGE = 0.6  # a glyph or two, read with less certainty and as no digit, are dirt
_SURE = 0.9
# Of the height of the type.
_LEAST_GLYPH = 0.5  # a word of lower marks is a speck, unless it is a dash
_LEAST_DIGIT, _TALLEST_WORD = 0.72, 1.3


def _height(word: ReadWord) -> int:
    return int(word.blot.marks[:, 3].max() - word.blot.marks[:, 1].min())


def _is_dirt(word: ReadWord, row: Row) -> bool:
    if _height(word) < _LEAST_GLYPH * row.height and not is_ornament(word.reading):
        return True
    if 2 * text_of(word.reading).count(UNREAD) > sum(map(str.isalnum, text_of(word.reading))):
        return True
    return len(word.reading) <= _SHORT and not any(
        e.text.isdigit() or (e.confidence > _SMUDGE and e.text != ".") for e in word.reading
    )


def _is_misshapen(word: ReadWord, type_height: float) -> bool:
    """Whether a word is too low or too tall to be what it was read as. A worn number keeps its size."""
    if len(word.blot.cells) == 1 and text_of(word.reading).isdigit() and _height(word) < _LEAST_DIGIT * type_height:
        return True  # a filled-in star or equals sign
    return word.is_other_type and ink.sizes(word.blot.marks)[1].max() > _TALLEST_WORD * type_height


def _is_of_type(word: ReadWord) -> bool:
    return _LEAST_GLYPH * ink.HEIGHT < _height(word) <= _TALLEST_WORD * ink.HEIGHT


def _is_long(word: ReadWord) -> bool:
    return sum(map(str.isalnum, text_of(word.reading))) > _SHORT


def _may_stand_in_the_margin(word: ReadWord, line: Sequence[ReadWord]) -> bool:
    text = text_of(word.reading)
    confidences = [each.confidence for each in word.reading]
    if not any(map(str.isdigit, text)):
        return len(text) > _SHORT and (not word.is_other_type or fmean(confidences) > _SURE)
    return not word.is_other_type and (
        len(text) > _SHORT or (word.whole and min(confidences) > _SURE and len(line) > 1)
    )


def _within(line: Sequence[ReadWord], body: Sequence[tuple[float, float]], pitch: float) -> list[ReadWord]:
    """The words within the body, and those that lead up to it, as the letters of a spaced heading do."""
    kept = [
        any(left < word.blot.right and word.blot.left < right for left, right in body)
        or _may_stand_in_the_margin(word, line)
        for word in line
    ]
    neighbours = list(pairwise(range(len(line))))
    for inner, outer in neighbours + [pair[::-1] for pair in reversed(neighbours)]:
        first, second = (line[at].blot for at in sorted((inner, outer)))
        is_near = second.left - first.right < _MARGIN * pitch
        kept[outer] |= kept[inner] and is_near and line[outer].whole and not line[outer].is_other_type
    return list(compress(line, kept))


def printed_words(rows: Sequence[Row], lines: Sequence[Sequence[ReadWord]]) -> list[list[ReadWord]]:
    """The words of each row without the margins, which lie beyond all the longer words of the page's own type."""
    height = grid.type_height(rows)
    pitch = rows[0].pitch
    every = lines
    lines = [
        [word for word in line if not (_is_dirt(word, row) or _is_misshapen(word, height))]
        for row, line in zip(rows, lines, strict=True)
    ]
    long = [word.blot for line in lines for word in line if _is_long(word) and word.whole and not word.is_other_type]
    left = min((blot.left for blot in long), default=-np.inf) - _MARGIN * pitch
    right = max((blot.right for blot in long), default=np.inf) + _MARGIN * pitch
    # A column of short numbers is of the body too, with those among them that are worn.
    short = Counter(
        round(word.blot.right / pitch)
        for line in lines
        for word in line
        if not left < word.blot.right < right and _may_stand_in_the_margin(word, line)
    )
    columns = [((end - 1) * pitch, end * pitch) for end, count in short.items() if count >= _FEWEST_IN_A_COLUMN]
    kept = [_within(line, [(left, right), *columns], pitch) for line in lines]
    starts, ends = ([getattr(word.blot, side) for line in kept for word in line] for side in ("left", "right"))
    body = min(starts, default=0) - pitch / 2, max(ends, default=0) + pitch / 2
    return [_with_unread(*each, body) for each in zip(kept, every, rows, strict=True)]


def _with_unread(
    kept: Sequence[ReadWord], every: Sequence[ReadWord], row: Row, body: tuple[float, float]
) -> list[ReadWord]:
    """Put back, as doubted, any ink of the type's size that stands in a row of print and within its margins."""
    if not kept and not (len(every) == 1 and text_of(every[0].reading).isalnum() and _is_of_type(every[0])):
        return []  # but a card may hold one character, which is hard to read alone
    words = list(kept)
    for word in every:
        is_inside = body[0] <= word.blot.left and word.blot.right <= body[1]
        is_of_size = _height(word) >= _LEAST_DIGIT * row.height
        if is_inside and is_of_size and not any(word is other for other in kept):
            middles = word.blot.cells or [(word.blot.left + word.blot.right) / 2]
            reading = word.reading if text_of(word.reading).strip() else [Character(UNREAD, x, 0, {}) for x in middles]
            words.append(word._replace(reading=[each._replace(confidence=0.0, odds={}) for each in reading]))
    return sorted(words, key=lambda word: word.blot.left)
