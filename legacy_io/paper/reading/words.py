"""What each word of a row says, and which of its figures are in doubt."""

import re
from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein

from ..geometry.ink import Grey
from ..geometry.rows import Blot, Row
from .recogniser import Character
from .signs import with_signs
from .strips import Look, phrases, read_phrases

FIRST_LOOK = Look(height=30, pitch=17)
_FURTHER_LOOKS = (Look(height=26, pitch=26, blur=1.0, gamma=0.7), Look(height=33, pitch=21, blur=0.6))
_SETTLED = 0.98  # a number with a less certain character is looked at again
_MISFIT = 0.25  # the weight of a reading that has more or fewer characters than the ink has room for
_BLANK_STEP = 1.6  # pitches between two characters that have a blank between them

_LIKE_STARS = set("*+xXkK#\"' ")
_FOR_DIGIT = {"O": "0", "o": "0", "l": "1", "I": "1"}
_FIGURE = "[0-9OolI]"
_NUMBER = re.compile(rf"(?<![A-Za-z0-9.])(?:{_FIGURE}+\.?{_FIGURE}*|\.{_FIGURE}+)(?=E(?![A-Za-z])|[^A-Za-z0-9.]|$)")
_WORD_WITH_ZEROS = re.compile(r"(?=(.*[A-Z&]){2})\(?[A-Z&0]+[.,:)]?")
_ONE_NUMBER = re.compile(r"-?[0-9]*\.?[0-9]*(E(-[0-9]+)?|,)?")
_WITH_FIGURES = re.compile(r"[0-9]|^\W*[OolI]\W*$")

WordReading = list[Character]


class ReadWord(NamedTuple):
    blot: Blot
    reading: WordReading
    whole: bool  # it has as many characters as its ink has room for
    is_other_type: bool = False  # it is unlike the page's typeface


def text_of(reading: WordReading) -> str:
    return "".join(character.text for character in reading)


def is_ornament(reading: WordReading) -> bool:
    """Whether a word is only stars or a rule."""
    return bool(marks := set(text_of(reading).strip())) and marks <= set("-=* ")


def _without_false_blanks(reading: WordReading, row: Row) -> WordReading:
    """The recogniser sees a blank beside any narrow glyph of fixed type, such as a point."""
    kept: WordReading = []
    for at, character in enumerate(reading):
        if character.text != " ":
            if (
                kept
                and reading[at - 1].text == " "
                and (not row.fixed or character.x - kept[-1].x > _BLANK_STEP * row.pitch)
            ):
                kept.append(reading[at - 1]._replace(confidence=1.0))
            kept.append(character)
    return kept


def _with_digits(reading: WordReading) -> WordReading:
    """Read O as 0 and l as 1 in a number, since many printers have one shape for both."""
    reading = list(reading)
    for number in _NUMBER.finditer(text_of(reading)):
        if re.search("[0-9]", number[0]) or re.fullmatch(r"[Oo]*\.[Oo]*", text_of(reading)):
            for at in range(*number.span()):
                digit = _FOR_DIGIT.get(reading[at].text, reading[at].text)
                odds = sum(odds for text, odds in reading[at].odds.items() if _FOR_DIGIT.get(text, text) == digit)
                reading[at] = reading[at]._replace(text=digit, confidence=odds)
    return reading


def _with_letters(reading: WordReading) -> WordReading:
    """Read such a shape as the letter in a word."""
    if not _WORD_WITH_ZEROS.fullmatch(text_of(reading)):
        return reading
    letters = re.sub("0(?=0*[A-Z&])", "O", text_of(reading))
    return [each._replace(text=letter) for each, letter in zip(reading, letters, strict=True)]


def _with_stars(reading: WordReading, row: Row, blot: Blot) -> WordReading:
    """The recogniser loses count in a run of stars, and takes some of them for letters."""
    text = text_of(reading)
    if not row.fixed or 2 * text.count("*") <= len(text) or not set(text) <= _LIKE_STARS:
        return reading
    star = max((each for each in reading if each.text == "*"), key=lambda each: each.confidence)
    return [star._replace(x=blot.left + (at + 0.5) * row.pitch) for at in range(row.columns(blot))]


def _tidied(reading: WordReading, row: Row, blot: Blot) -> WordReading:
    reading = _with_letters(_with_digits(_without_false_blanks(reading, row)))
    return with_signs(_with_stars(reading, row, blot), row, blot)


def fits(reading: WordReading, row: Row, blot: Blot) -> bool:
    return not row.fixed or len(reading) == row.columns(blot)


def _least(reading: WordReading) -> float:
    return min((character.confidence for character in reading), default=0.0)


def _agreed(readings: Sequence[WordReading], row: Row, blot: Blot) -> WordReading:
    """The best-supported reading. A character's confidence is its mean over the looks that count."""
    weights = [1.0 if fits(reading, row, blot) else _MISFIT for reading in readings]
    support: dict[str, float] = defaultdict(float)
    for reading, weight in zip(readings, weights, strict=True):
        support[text_of(reading)] += weight * _least(reading)
    best = max(readings, key=lambda reading: support[text_of(reading)])
    shares = [[0.0] * len(readings) for _ in best]
    for look, reading in enumerate(readings):
        for block in Levenshtein.opcodes(text_of(best), text_of(reading)):
            if block.tag == "equal":
                for at, same in enumerate(reading[block.dest_start : block.dest_end], block.src_start):
                    shares[at][look] = same.confidence
    return [each._replace(confidence=fmean(share, weights)) for each, share in zip(best, shares, strict=True)]


def look_at(dark: Grey, rows: Sequence[Row], look: Look = FIRST_LOOK) -> list[list[WordReading]]:
    """For each row, a reading of each of its words."""
    read = iter(read_phrases(dark, [phrase for row in rows for phrase in phrases(row)], look))
    return [[_tidied(next(read), row, blot) for blot in row.blots] for row in rows]


def is_unsure(reading: WordReading, row: Row, blot: Blot) -> bool:
    """Whether it is a number, or may be one, that is worth further looks."""
    may_be_number = not reading or bool(_WITH_FIGURES.search(text_of(reading)))
    return may_be_number and (_least(reading) < _SETTLED or not fits(reading, row, blot))


def look_again(dark: Grey, rows: Sequence[Row], readings: Sequence[Sequence[WordReading]]) -> list[list[WordReading]]:
    """What the first readings and further looks agree on."""
    further = [look_at(dark, rows, look) for look in _FURTHER_LOOKS]
    return [
        [_agreed(looks, row, blot) for blot, *looks in zip(row.blots, *lines, strict=True)]
        for row, *lines in zip(rows, readings, *further, strict=True)
    ]


def rejoined(row: Row, words: Sequence[ReadWord]) -> list[ReadWord]:
    """A number that was cut in two at a glyph too faint to be found is made one again, if the recogniser has read
    that glyph."""
    joined: list[ReadWord] = []
    for word in words:
        if row.fixed and joined and word.reading and (last := joined[-1]).reading:
            both = last.blot._replace(
                right=word.blot.right, marks=np.vstack([last.blot.marks, word.blot.marks]), cells=()
            )
            text = text_of(last.reading + word.reading)
            if _ONE_NUMBER.fullmatch(text) and len(text) == row.columns(both):
                joined[-1] = ReadWord(both, last.reading + word.reading, whole=False)
                continue
        joined.append(word)
    return joined
