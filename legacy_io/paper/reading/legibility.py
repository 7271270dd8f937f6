"""How well a page reads as it lies, from a few of its phrases. This settles its turn and its size of type."""

from collections.abc import Sequence

import numpy as np

from ..geometry import ink
from ..geometry.ink import GLYPH_SIZES, HEIGHT, Grey
from ..geometry.rows import Blot, Row
from .strips import Phrase, phrases, read_phrases
from .words import FIRST_LOOK, is_ornament

_LONGEST = 150  # columns
_LIKE_AREA = HEIGHT // 2  # pixels
_LETTERS_IN_PROSE = 0.6  # for each usual pitch; the rest may be blanks and wide letters
_SURE = 0.9
_LYING = 0.8  # the weight of a phrase whose glyphs are wider than tall; the recogniser can read them on their sides


def _variety(phrase: Phrase) -> int:
    """How many shapes of glyph a phrase has. Many make it a good test, and a row of stars is a poor one."""
    row, blots = phrase
    marks = np.vstack([blot.marks for blot in blots])
    if sum(map(row.columns, blots)) > _LONGEST:
        return 0
    return len(np.unique(marks[ink.sizes(marks)[1] > GLYPH_SIZES[0], 4] // _LIKE_AREA))


def _fewest_characters(row: Row, blot: Blot) -> float:
    return (blot.right - blot.left) / row.pitch * (1 if row.fixed else _LETTERS_IN_PROSE)


def legibility(dark: Grey, rows: Sequence[Row], *, upside_down: bool, count: int = 3) -> float:
    """The share that is read surely, of so many of the rows' phrases."""
    every = sorted(filter(_variety, (phrase for row in rows for phrase in phrases(row))), key=_variety, reverse=True)
    chosen = every[:: max(1, len(every) // (3 * count))][:count]  # spread over the best third
    if not chosen:
        return 0.0
    words = read_phrases(dark, chosen, FIRST_LOOK._replace(upside_down=upside_down))
    lengths = [_fewest_characters(row, blot) for row, blots in chosen for blot in blots]
    sure = room = 0.0
    for word, length in zip(words, lengths, strict=True):
        if not is_ornament(word):
            sure += sum(each.confidence > _SURE and not each.text.isspace() for each in word)
            room += max(1, length, sum(not each.text.isspace() for each in word))
    marks = np.vstack([blot.marks for _, blots in chosen for blot in blots])
    widths, heights = ink.sizes(ink.glyph_shaped(marks, *GLYPH_SIZES))
    weight = _LYING if 2 * (widths > heights).sum() > len(widths) else 1.0
    return weight * sure / max(1, room)
