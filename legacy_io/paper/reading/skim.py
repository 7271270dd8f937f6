"""Whether a page is worth reading in full, told from a coarse picture and a few phrases of it."""

import re
from collections.abc import Iterator, Sequence

import cv2
import numpy as np
from PIL import Image

from ..geometry import ink, picture_quality, straighten
from ..geometry.ink import GLYPH_SIZES, HEIGHT, Grey
from ..geometry.rows import find_rows
from ..pages import Resembles
from .legibility import legibility
from .strips import Phrase, phrases
from .words import look_at, text_of

_LONGEST_SIDE = 2400  # pixels
_GLYPH = 14  # pixels; the height at which glyphs are found
_MOST_MARKS = 20_000
_UPRIGHT, _LEGIBLE = 0.85, 0.45  # of legibility

_SAMPLES, _PROSE_SAMPLES = 5, 2  # phrases
_FEWEST_PROSE_PHRASES = 8
_FEWEST_LETTERS = 12  # in a phrase that shows whether it is prose
_SMALL_LETTER = 0.85  # of the height of the phrase's tall letters
_SMALL_LETTERS = 0.35  # their share in prose; a printer's capitals and digits have none
_TALL_LETTERS = 90  # their percentile
_MOSTLY = 0.6

_VALUE = re.compile(r"[0-9]\.|\.[0-9]|[=$]\s*-?[0-9]")
_WHOLE_NUMBER = re.compile(r"(?<!\S)-?[0-9]+(?!\S)")
_PAGE_NUMBER = re.compile(r"(?i)\W*(page)?\W*[0-9]{1,3}\W*")
_SENTENCE = re.compile(r"(\b[a-z]{2,}\b.*){4}")


def _shrunk(grey: Grey, scale: float) -> Grey:
    return cv2.resize(grey, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA) if scale < 1 else grey


def _upright(grey: Grey) -> tuple[Grey, list[Phrase]] | None:
    """The page's ink and its phrases; or None, if it takes more care to make them out."""
    heights = ink.glyph_heights(grey)
    if not heights:
        return None
    height = min(heights[0], _GLYPH)
    dark = ink.darkness(_shrunk(grey, height / heights[0]), height)
    scale = HEIGHT / height
    inked = ink.ink_mask(dark, height)
    marks = ink.marks(inked)
    glyphs = scale * ink.centres(ink.glyph_shaped(marks, *(size / scale for size in GLYPH_SIZES)))
    if not glyphs.size or len(marks) > _MOST_MARKS:
        return None
    angle = straighten.direction(glyphs)
    best = _LEGIBLE
    page = None
    for turn in (angle, angle + np.pi):
        level = straighten.levelled(glyphs, turn)
        places = straighten.mapped(glyphs, level)
        matrix = straighten.shifted(*(4 * HEIGHT - places.min(axis=0))) @ level @ straighten.scaled(scale)
        size = np.ptp(places, axis=0) + 8 * HEIGHT
        coarse = (straighten.scaled(1 / scale) @ matrix)[:2]
        marks = ink.marks(cv2.warpAffine(inked, coarse, (size / scale).astype(int).tolist(), flags=cv2.INTER_NEAREST))
        marks = np.rint(marks * [scale, scale, scale, scale, scale**2]).astype(np.int64)
        rows = find_rows(marks, marks[:0])
        view = cv2.warpAffine(dark, matrix[:2], size.astype(int).tolist())
        if (found := legibility(view, rows, upside_down=False, count=1)) > best:
            best = found
            page = (view, [phrase for row in rows for phrase in phrases(row)])
        if found > _UPRIGHT:
            break
    return page


def _letter_heights(phrase: Phrase) -> Grey:
    row, blots = phrase
    heights = np.concatenate([ink.sizes(blot.marks)[1] for blot in blots])
    return heights.compress(heights > row.height / 2)


def _looks_like_prose(phrase: Phrase) -> bool:
    letters = _letter_heights(phrase)
    return letters.size >= _FEWEST_LETTERS and bool(
        np.mean(letters < _SMALL_LETTER * np.percentile(letters, _TALL_LETTERS)) > _SMALL_LETTERS
    )


def _texts(dark: Grey, wanted: Sequence[Phrase]) -> Iterator[str]:
    for row, blots in wanted:
        (line,) = look_at(dark, [row._replace(blots=list(blots))])
        yield " ".join(filter(None, map(text_of, line)))


def _spread(every: Sequence[Phrase], count: int) -> list[Phrase]:
    """An even sample with the first and the last, since a printout may begin or end on this page."""
    return [every[at] for at in np.linspace(0, len(every) - 1, min(count, len(every))).astype(int)]


def _could_be_printout(text: str) -> bool:
    if _PAGE_NUMBER.fullmatch(text) or _SENTENCE.search(text):
        return False
    whole_numbers = len(_WHOLE_NUMBER.findall(text))
    return bool(_VALUE.search(text)) or whole_numbers > 1 or (whole_numbers == 1 and text == text.upper())


def _is_only_prose(dark: Grey, prose: Sequence[Phrase], others: Sequence[Phrase]) -> bool:
    """Every phrase that does not look like running text is read, with a few that do."""
    if len(prose) < max(_FEWEST_PROSE_PHRASES, len(others)):
        return False
    sample = "".join(_texts(dark, _spread(prose[1:-1], _PROSE_SAMPLES)))
    return sum(map(str.islower, sample)) > _MOSTLY * len(sample) and not any(
        map(_could_be_printout, _texts(dark, others))
    )


def may_hold_printout(image: Image.Image, resembles: Resembles | None) -> bool:
    """Whether a page is worth reading, as it is in doubt. Without `resembles`, only a page of prose is not."""
    grey = np.asarray(image)
    page = _upright(picture_quality.as_positive(_shrunk(grey, _LONGEST_SIDE / max(grey.shape))))
    if not page:
        return True
    dark, every = page
    looks = list(map(_looks_like_prose, every))
    prose, others = ([each for each, like in zip(every, looks, strict=True) if like == kind] for kind in (True, False))
    if not resembles:
        return not _is_only_prose(dark, prose, others)
    long = [phrase for phrase in others if _letter_heights(phrase).size >= _FEWEST_LETTERS]
    sample = _spread(long, _SAMPLES)
    sample += _spread(
        [phrase for phrase in others if _letter_heights(phrase).size < _FEWEST_LETTERS], _SAMPLES - len(sample)
    )
    return resembles(list(_texts(dark, sample + prose[len(prose) // 2 :][:1])))
