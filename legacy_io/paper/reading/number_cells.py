"""The figures of one word, from two opinions: the recogniser's, and that of the document's own typeface.

Each opinion gives log odds for every character that a cell may hold, and they are added. The shape of a number may say
that a cell holds a figure, a point or an exponent's sign. It never says which digit.
"""

import math
import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from .names import names_in
from .recogniser import Character
from .small_marks import IN_DOUBT, Ink, with_small_marks
from .typeface import CellLikeness
from .words import WordReading, text_of

DIGITS = frozenset("0123456789")
SAME_SHAPE = {"O": "0", "o": "0", "l": "1", "I": "1"}  # on many printers
OTHER_TYPE = 0.25  # a stranger glyph is not of the typeface, or is spoilt
# The recogniser takes the D of an exponent for 0, and is sure of it.
PERHAPS_EXPONENT = re.compile(r"\.[0-9]+([0-9A-Z])(?=[-+ ][0-9]{2}(?![0-9.]))")

_DIGITS_IN_ORDER = "0123456789"
_FIGURES = "0123456789.,+-DE"
_WITHOUT_COMMA = _FIGURES.replace(",", "")
_MOST_DIGITS = 8  # of the ten
_PLAIN_LEAD = 0.65
_PLAIN_LETTER = 0.5
_PLAIN_STRANGENESS = 0.1
_TYPEFACE_WEIGHT, _HALF_WEIGHT_AT = 16.0, 0.15  # log odds for a score of 1, and the strangeness that halves them
_RECOGNISER_WEIGHT, _LEAST_ODDS = 0.7, 0.01
_UNLIKELY, _RULED_OUT = 0.6, 3.0  # as handicaps
# A spoilt digit may be likelier one thing than any other, and still not be much like it.
_LEAST_EVIDENCE = 0.5
_PER_STRANGENESS = 2.0
_PER_ODDS = 0.25
_LOW = 0.7  # a mark at the end of a number that reaches no higher is a comma or a point
_TALL = 0.6  # only ink that reaches higher can be a digit
_SPECKS = set(".,;:'`")

_NUMBERS = re.compile(r"-?(?=\.?[0-9])[0-9]*(\.[0-9]+(-[0-9]*(?=\.))?)*\.?([DE]([-+][0-9]+)?)?")  # they may touch
_RUN_OF_FIGURES = re.compile(r"[-+]?[0-9.,OolI]*[0-9][0-9.,OolI]*([DE]([-+]?[0-9OolI]+|$))?")
_LONE_LETTER = re.compile(r"(?<![A-Za-z])[A-CF-Za-z](?![A-Za-z=(])")
_DECIMAL = re.compile(r"(?<![A-Za-z])[0-9]*[.,][0-9]{2,}")
_LETTERS = re.compile(r"[A-Za-z]{2,}")
_THOUSANDS = re.compile(r",[0-9]{3}$")
_EXPONENT_SIGN = re.compile(r"(?<=[0-9][DE])[^0-9 ](?=[0-9]{2})")


class Cells(NamedTuple):
    """The cells of one word."""

    middles: Sequence[float]
    likenesses: Sequence[CellLikeness]
    heights: Sequence[float]  # of the ink, where a capital has 1 and bare paper 0
    feet: Sequence[float]  # how far above the baseline it begins
    tails: Sequence[float]  # how far below the baseline it hangs
    amounts: Sequence[float]  # of ink, as shares of the most
    clear: bool  # no trace of a faded character stands on either side
    columns: str = ""  # what each cell's column holds in the rows nearby: ".", "D", "0" for any digit, or " "

    @property
    def guess(self) -> str:
        return "".join(each.best for each in self.likenesses)


class _Place(NamedTuple):
    """A place in a number."""

    expected: str
    handicap: float  # is taken off the score of anything else that the recogniser read


def is_learnt(known: frozenset[str]) -> bool:
    """Whether enough of a typeface is known for a glyph to be called unlike it."""
    return len(known & DIGITS) >= _MOST_DIGITS


def _folded(values: Mapping[str, float]) -> dict[str, float]:
    """The odds, with the share of each letter that has a digit's shape given to the digit."""
    folded = {character: value for character, value in values.items() if character not in SAME_SHAPE}
    for letter, digit in SAME_SHAPE.items():
        if values.get(letter, 0.0) > 0:
            folded[digit] = folded.get(digit, 0.0) + values[letter]
    return folded


def _weighed(likeness: CellLikeness, read: Character | None, x: float, place: _Place) -> Character:
    scores = _folded(likeness.scores)
    odds = _folded(read.odds | {read.text: read.confidence}) if read else {}
    if place == _Place(_WITHOUT_COMMA, _RULED_OUT):  # a worn point often has a tail
        for shares in (scores, odds):
            shares["."] = shares.get(".", 0.0) + max(0.0, shares.get(",", 0.0))
    candidates = list(place.expected)
    best_score = max(scores.values())
    # The typeface cannot speak against a character that it has hardly seen, unless the cell is plainly another.
    is_read = bool(read and read.confidence > IN_DOUBT and SAME_SHAPE.get(read.text, read.text) in place.expected)
    for character in place.expected:
        if not is_read and character not in likeness.known and (character in DIGITS or len(place.expected) <= 2):
            scores[character] = best_score * min(1.0, likeness.strangeness / _PLAIN_STRANGENESS)
    if read:
        text = SAME_SHAPE.get(read.text, read.text)
        if not likeness.known & {read.text, text}:
            scores[text] = best_score
        if text not in candidates:
            candidates.append(text)
            scores[text] -= place.handicap
    weight = _TYPEFACE_WEIGHT / (1 + likeness.strangeness / _HALF_WEIGHT_AT)
    support = {
        each: math.exp(weight * scores.get(each, 0.0)) * (odds.get(each, 0.0) + _LEAST_ODDS) ** _RECOGNISER_WEIGHT
        for each in candidates
    }
    best = max(support, key=support.__getitem__)
    confidence = support[best] / sum(support.values())
    if not read and likeness.strangeness > OTHER_TYPE:
        confidence = min(confidence, IN_DOUBT)
    if read and read.text in DIGITS and read.text != best and likeness.strangeness > _PLAIN_STRANGENESS:
        confidence = min(confidence, IN_DOUBT)  # the two opinions differ, on a spoilt glyph
    evidence = scores.get(best, 0.0) - _PER_STRANGENESS * likeness.strangeness + _PER_ODDS * odds.get(best, 0.0)
    if is_learnt(likeness.known) and best in likeness.known and evidence < _LEAST_EVIDENCE:
        confidence = min(confidence, IN_DOUBT)
    return Character(best, x, confidence, {best: confidence})


def plain_number(cells: Cells) -> WordReading:
    """The word by the typeface alone, if it is a number and every cell of it is beyond doubt; or else nothing."""
    if not (cells.clear and cells.likenesses and cells.likenesses[0].known >= DIGITS):
        return []  # a digit that has never been seen would be read as the nearest that has
    for each, column in zip(cells.likenesses, cells.columns, strict=True):
        is_plain = each.best == "D" if column == "D" else each.lead > _PLAIN_LEAD
        if not is_plain or each.strangeness > _PLAIN_STRANGENESS:
            return []
    columns_of_points = [column for guess, column in zip(cells.guess, cells.columns, strict=True) if guess == "."]
    may_be_a_list = len(columns_of_points) > 1 and set(columns_of_points) != {"."}  # whose commas look like points
    if may_be_a_list or not _NUMBERS.fullmatch(cells.guess):
        return []
    return [Character(text, x, 1.0, {}) for text, x in zip(cells.guess, cells.middles, strict=True)]


def _by_cell(cells: Cells, reading: WordReading) -> list[Character | None] | None:
    """The recogniser's character for each cell; or None, if it may have seen more than the cells hold."""
    if len(reading) == len(cells.middles):
        return [None if each.text == " " else each for each in reading]
    reading = [each for each in reading if each.text != " "]
    found: list[Character | None] = [None] * len(cells.middles)
    for step in Levenshtein.opcodes(text_of(reading), cells.guess):
        if step.tag in ("equal", "replace"):
            found[step.dest_start : step.dest_end] = reading[step.src_start : step.src_end]
        elif step.tag == "delete" and (not cells.clear or any(e.strangeness > OTHER_TYPE for e in cells.likenesses)):
            is_at_an_end = step.src_start == 0 or step.src_end == len(reading)
            is_speck = _SPECKS.issuperset(text_of(reading[step.src_start : step.src_end])) and "." in cells.guess
            if not (is_at_an_end and is_speck):
                return None
    return found


def _outline(cells: Cells, read: Sequence[Character | None]) -> str:
    """The word roughly, to find its numbers by. A lone letter that would complete a decimal stands as a digit."""

    def rough(guess: str, seen: Character | None, height: float, column: str) -> str:
        if not seen or guess == column == "D":
            return guess if height else " "
        return seen.text if seen.text in "0123456789.,+-*=" or guess not in _FIGURES else guess

    text = "".join(map(rough, cells.guess, read, cells.heights, cells.columns))
    for name in _LETTERS.finditer("".join(each.text if each else " " for each in read)):
        if "." not in text:
            text = text[: name.start()] + name[0] + text[name.end() :]
    text = _with_digits_of_columns(cells, _EXPONENT_SIGN.sub("+", text))
    filled = _LONE_LETTER.sub("0", text)
    for found in _DECIMAL.finditer(filled):
        text = text[: found.start()] + found[0] + text[found.end() :]
    for places in names_in("".join(each.text if each else " " for each in read)):
        text = text[: places.start] + "N" * len(places) + text[places.stop :]
    return text


def _with_digits_of_columns(cells: Cells, outline: str) -> str:
    """Where the rows nearby have digits, so has this one: if it looks like a digit, or is spoilt and among digits."""
    is_a_number = 2 * sum(each in "0123456789." for each in outline) >= len(outline)
    glyphs = list(outline)
    for at, (likeness, column, height) in enumerate(zip(cells.likenesses, cells.columns, cells.heights, strict=True)):
        if column == "0" and height > _TALL and outline[at] not in "0123456789*= ":
            is_spoilt = likeness.strangeness > _PLAIN_STRANGENESS and (at > 0 or outline[at].isalpha())
            looks_like_one = DIGITS.issuperset(cells.guess) and likeness.strangeness < _HALF_WEIGHT_AT
            if (is_a_number and is_spoilt) or (looks_like_one and set(cells.columns) == {"0"}):
                glyphs[at] = "0"
    return "".join(glyphs)


def _place(cells: Cells, outline: str, run: re.Match[str], at: int, *, may_be_exponent: bool) -> _Place:
    """What the shape of its number, and the rows above and below, say of a cell."""
    stops = run[0].count(".") + run[0].count(",")
    column = cells.columns[at]
    if outline[max(0, at - 1) : at + 1] in ("D+", "E+"):
        return _Place("+-", _RULED_OUT)
    if at == len(outline) - 1 and stops and cells.heights[at] < _LOW and outline[at] not in ".,":
        return _Place(".,", _RULED_OUT)
    if outline[at] in ".," and at < run.end() - 1:
        if column == ".":
            return _Place(_WITHOUT_COMMA, _RULED_OUT)
        if stops == 1 and not _THOUSANDS.search(run[0]):
            return _Place(_WITHOUT_COMMA, _UNLIKELY)
    if may_be_exponent and column == "D" and cells.guess[at] not in DIGITS - {"0"} | {"E"}:
        return _Place("D", _RULED_OUT)
    if column == "0" and outline[at].isdigit() and cells.heights[at] > _TALL and not may_be_exponent:
        return _Place(_DIGITS_IN_ORDER, _RULED_OUT if stops else _UNLIKELY)
    if not stops:
        return _Place(_FIGURES, 0.0)
    is_before_the_point = not {".", ","} & set(outline[run.start() : at])
    return _Place(
        _FIGURES.rstrip("DE") if is_before_the_point else _FIGURES, _RULED_OUT if column == "0" else _UNLIKELY
    )


def _is_in_a_name(run: re.Match[str]) -> bool:
    beside = run.string[max(0, run.start() - 1) : run.start()] + run.string[run.end() : run.end() + 1]
    return any(map(str.isalpha, beside)) and not _DECIMAL.search(run[0])


def _letter(likeness: CellLikeness, read: Character | None, x: float) -> Character | None:
    """A character outside numbers. The typeface overrules the recogniser only where it is plain, and with no figure."""
    is_plain = likeness.lead > _PLAIN_LETTER and likeness.strangeness < _PLAIN_STRANGENESS
    may_be_wrong = not read or read.text in likeness.known or read.confidence < IN_DOUBT
    if is_plain and may_be_wrong and likeness.best in likeness.known.difference(DIGITS, ".,+-", SAME_SHAPE):
        return Character(likeness.best, x, 1.0, {})
    return read


def combined(cells: Cells, reading: WordReading, following: str) -> WordReading:
    """The recogniser's reading, with its numbers weighed cell by cell. `following` is the row's next word."""
    if not cells.likenesses or not cells.likenesses[0].scores or (read := _by_cell(cells, reading)) is None:
        return reading
    outline = _outline(cells, read)
    runs = [run for run in _RUN_OF_FIGURES.finditer(outline) if not _is_in_a_name(run)]
    for at, likeness in enumerate(cells.likenesses):
        if not any(run.start() <= at < run.end() for run in runs):
            read[at] = _letter(likeness, read[at], cells.middles[at])
    exponents = {found.start(1) for found in PERHAPS_EXPONENT.finditer(f"{outline} {following}")}
    for run in runs:
        for at in range(*run.span()):
            likeness, seen = cells.likenesses[at], read[at]
            if at in exponents and seen and seen.text == "0" and "D" in likeness.known:
                seen = seen._replace(odds=seen.odds | {"D": seen.confidence})
            if seen or likeness.strangeness < OTHER_TYPE or (cells.columns[at] == "0" and cells.heights[at] > _TALL):
                place = _place(cells, outline, run, at, may_be_exponent=at in exponents)
                read[at] = _weighed(likeness, seen, cells.middles[at], place)
    strangeness = (each.strangeness for each in cells.likenesses)
    return with_small_marks(
        read,
        list(
            map(Ink, cells.middles, cells.heights, cells.feet, cells.tails, cells.amounts, strangeness, cells.columns)
        ),
    )
