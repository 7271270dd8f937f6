"""Whether a page is only prose, told by its look and by reading little of it. In doubt, it is not."""

import re
from itertools import pairwise

import numpy as np

from ..geometry import ink
from ..geometry.rows import Row
from .sheet import View
from .words import look_at, text_of

_FEWEST_PROSE_ROWS = 8
_LONG_ROW = 30  # pitches
_WIDEST_BLANK = 3  # pitches; a wider gap makes columns
_SMALL_LETTER = 0.85  # of the height of the row's tall letters
_SMALL_LETTERS = 0.35  # their share in prose; a printer's capitals and digits have none
_TALL_LETTERS = 90  # their percentile in a row
_SAMPLES = 2
_MOSTLY = 0.6

_VALUE = re.compile(r"[0-9]\.|\.[0-9]|[=$]\s*-?[0-9]")
_WHOLE_NUMBER = re.compile(r"(?<!\S)-?[0-9]+(?!\S)")
_PAGE_NUMBER = re.compile(r"(?i)\W*(page)?\W*[0-9]{1,3}\W*")
_SENTENCE = re.compile(r"(\b[a-z]{2,}\b.*){4}")


def _looks_like_prose(row: Row) -> bool:
    heights = np.concatenate([ink.sizes(blot.marks)[1] for blot in row.blots])
    letters = heights[heights > row.height / 2]
    gaps = [after.left - before.right for before, after in pairwise(row.blots)]
    return (
        row.blots[-1].right - row.blots[0].left > _LONG_ROW * row.pitch
        and max(gaps, default=0) < _WIDEST_BLANK * row.pitch
        and letters.size > 0
        and bool(np.mean(letters < _SMALL_LETTER * np.percentile(letters, _TALL_LETTERS)) > _SMALL_LETTERS)
    )


def _texts(view: View, rows: list[Row]) -> list[str]:
    return [" ".join(map(text_of, line)) for line in look_at(view.dark, rows)]


def _could_be_printout(text: str) -> bool:
    if _PAGE_NUMBER.fullmatch(text) or _SENTENCE.search(text):
        return False
    whole_numbers = len(_WHOLE_NUMBER.findall(text))
    return bool(_VALUE.search(text)) or whole_numbers > 1 or (whole_numbers == 1 and text == text.upper())


def is_prose(view: View) -> bool:
    """Every row that does not look like running text is read, with a few that do."""
    looks = [_looks_like_prose(row) for row in view.rows]
    prose = [row for row, like in zip(view.rows, looks, strict=True) if like]
    others = [row for row, like in zip(view.rows, looks, strict=True) if not like]
    if len(prose) < max(_FEWEST_PROSE_ROWS, len(others)):
        return False
    sample = "".join(_texts(view, prose[len(prose) // (2 * _SAMPLES) :: len(prose) // _SAMPLES]))
    if sum(map(str.islower, sample)) <= _MOSTLY * len(sample):
        return False
    return not any(map(_could_be_printout, _texts(view, others)))
