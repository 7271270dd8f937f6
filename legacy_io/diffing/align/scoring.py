"""How well a piece of the scan fits a token of the report, and the ways in which tokens get split and joined.

These scores only decide which piece stands for which token. No verdict depends on them otherwise.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache, partial
from itertools import pairwise
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein, Opcodes

from ..damage import HARMLESS, Damage, damage
from ..glyphs import Glyphs
from ..printed_number import may_have_lost_exponent, shaped_like, well_formed
from ..report import Report
from ..tokens import Token, report_tokens, scan_tokens, within_limit

ALIKE = 0.5  # the share of a word's characters that must agree

_VALUE = re.compile(r"[0-9]*\.[0-9]+|[0-9]{3,}\.")
_SAME_DIGITS = HARMLESS | {Damage.POINT_LOST}

# What a pair is worth, by how surely it is no accident. Longer tokens agree less often by chance.
_EQUAL_NUMBER = 3.4
_EACH_DIGIT = 0.3
_MOST_DIGITS = 6
_OTHER_NUMBER = 0.8
_NUMBER_LIKENESS = 2.0
_AS_MANY_DIGITS = 0.5
_AS_LONG = 0.4
_ALIKE_WORD = 1.0
_EACH_LETTER = 0.5
_MOST_LETTERS = 4
_SYMBOL_FOR_SYMBOL = 0.3
_WORD_FOR_NUMBER, _MISFIT = -0.4, -0.6
_AT_LINE_END = 0.3  # both open their lines, or both close them
_SPLIT_NUMBER_COST = 0.1
_SPLIT_WORD_COST = 0.8
_JOIN_COST = 0.7

_LEAST_SPLIT_LIKENESS = 0.6
_MOST_EDITS_IN_JOINED_NUMBERS, _MOST_EDITS_IN_JOINED_WORDS = 0.25, 0.4  # shares of the glyphs
_MOST_JOINED = 24
_EXPONENT = re.compile(r"[0-9?]{1,3}\.?")
_LONGEST_EXPONENT = 5  # characters, with its sign and a comma


class Piece(NamedTuple):
    """The part of the scan that stands for one token of the report."""

    first: int  # scan tokens
    last: int
    start: int  # characters of their line
    end: int

    @property
    def tokens(self) -> range:
        return range(self.first, self.last + 1)


class Fit(NamedTuple):
    score: float
    pieces: tuple[Piece, ...]  # one for each report token taken


def _likeness(ours: Token, text: str, word_key: str) -> float:
    """How like our word a text is. Folded, COST is half like 0.17, but no word is misread as a well-formed value."""
    alike = Levenshtein.normalized_similarity(ours.word_key, word_key)
    return 0.0 if 0 < alike < 1 and _VALUE.fullmatch(text) else alike


def _may_be_equal(ours: Token, key: str) -> bool:
    """Whether one may be the other with more decimals, or rounded, or with an exponent."""
    shared = min(len(ours.key), len(key)) - (len(key) < len(ours.key))
    return ours.key[:shared] == key[:shared] or (ours.has_exponent and ours.key[:1] == key[:1])


def _is_all_of(ours: Token, theirs: Token) -> bool:
    """Whether their token is all of ours, but for an exponent, which may be a token of its own."""
    if ours.has_exponent:
        return ours.key.startswith(theirs.key) and len(ours.key) - len(theirs.key) <= 3
    return theirs.word_key == ours.word_key


class Scorer:
    def __init__(self, report: Report, scan_lines: Sequence[str], glyphs: Glyphs, equal: Mapping[int, int]) -> None:
        """Cut both sides into tokens, but for the lines that `equal` pairs as the same word for word."""
        self.report_lines = report.lines
        self.scan_lines = scan_lines
        self.glyphs = glyphs
        self.is_listing = report.origins is None
        self.report = within_limit(report_tokens(report, glyphs, equal))
        self.scan = within_limit(scan_tokens(scan_lines, glyphs, set(equal.values())))
        self.damage = lru_cache(maxsize=1 << 14)(partial(damage, glyphs=glyphs))

    def _has_digits(self, ours: Token, text: str, key: str) -> bool:
        """Whether the text has our digits, signs aside. Most pairs can be told apart without a closer look."""
        return text == ours.text or (_may_be_equal(ours, key) and _SAME_DIGITS.issuperset(self.damage(ours.text, text)))

    def piece(self, ours: Token, first: int, last: int | None = None) -> Piece:
        """The piece of the scan that these tokens make, without the tail that our number has too."""
        last = first if last is None else last
        text = self.scan[last].text
        cut = len(ours.tail)
        ending = text[-cut:] if 0 < cut < len(text) else ""
        has_tail = ending.isalpha() if ours.tail.isalpha() else ending == ours.tail
        end = self.scan[last].end
        return Piece(first, last, self.scan[first].start, end - cut if has_tail else end)

    def text(self, piece: Piece) -> str:
        return self.scan_lines[self.scan[piece.first].line][piece.start : piece.end]

    def likeness(self, ours: Token, piece: Piece) -> float:
        text = self.text(piece)
        if ours.number:
            return Levenshtein.normalized_similarity(ours.key, self.glyphs.fold_number(text))
        return _likeness(ours, text, self.glyphs.fold(text.upper()))

    def is_good(self, ours: Token, piece: Piece) -> bool:
        """Whether the two agree well enough to be evidence for the alignment."""
        return self.likeness(ours, piece) >= ALIKE or (ours.number and self.confirms(ours, piece))

    def confirms(self, ours: Token, piece: Piece) -> bool:
        text = self.text(piece)
        return self._has_digits(ours, text, self.glyphs.fold_number(text))

    def score(self, ours: Token, text: str, key: str, word_key: str, number: bool) -> float:
        if not ours.number:
            alike = _likeness(ours, text, word_key)
            if alike >= ALIKE:
                return _ALIKE_WORD + alike * _EACH_LETTER * min(_MOST_LETTERS, len(ours.text))
            return _SYMBOL_FOR_SYMBOL if len(text) == 1 == len(ours.text) else _MISFIT
        alike = Levenshtein.normalized_similarity(ours.key, key)
        if (number or alike >= ALIKE) and self._has_digits(ours, text, key):
            return _EQUAL_NUMBER + _EACH_DIGIT * min(_MOST_DIGITS, len(key))
        if number or alike >= ALIKE:
            lengths = _AS_MANY_DIGITS if len(key) == len(ours.key) else 0
            if len(text) == len(ours.text):
                lengths += _AS_LONG
            return _OTHER_NUMBER + _NUMBER_LIKENESS * alike + lengths
        return _WORD_FOR_NUMBER + _NUMBER_LIKENESS * alike

    def _score_text(self, ours: Token, text: str) -> float:
        return self.score(ours, text, self.glyphs.fold_number(text), self.glyphs.fold(text.upper()), ours.number)

    def moves(self, i: int, j: int) -> Iterator[Fit]:
        """The ways to go on from report token `i` and scan token `j`."""
        ours, theirs = self.report[i], self.scan[j]
        edges = _AT_LINE_END * ((ours.opens_line and theirs.opens_line) + (ours.closes_line and theirs.closes_line))
        piece = Piece(j, j, theirs.start, theirs.end)
        text = theirs.text
        key = theirs.key
        if ours.tail:
            piece = self.piece(ours, j)
            text = self.text(piece)
            key = self.glyphs.fold_number(text)
        if ours.number and (whole := self._with_exponent(ours, j)):
            yield Fit(self._score_text(ours, self.text(whole)) + edges, (whole,))
            following = "" if ours.closes_line else self.report[i + 1].text
            if ours.has_exponent and following != self.scan[j + 1].text:
                return  # without its exponent, it might agree where the whole does not
        yield Fit(self.score(ours, text, key, theirs.word_key, theirs.number) + edges, (piece,))
        if len(text) < len(ours.text) and not theirs.closes_line:
            yield from self._split(ours, j)
        elif len(text) > len(ours.text) and not ours.closes_line:
            yield from self._joined(i, j)

    def _with_exponent(self, ours: Token, j: int) -> Piece | None:
        """This scan token and the next, if that is its exponent: 1.5D 02, or by our number's shape 1.50 02."""
        first = self.scan[j]
        if first.closes_line or not first.number or self.scan[j + 1].end - first.end > _LONGEST_EXPONENT:
            return None
        whole = self.piece(ours, j, j + 1)
        text = self.text(whole)
        if not ours.has_exponent:
            return whole if well_formed(text) else None
        shape = well_formed(ours.text)
        is_exponent = _EXPONENT.fullmatch(self.glyphs.read(self.scan[j + 1].text))
        is_cut_short = shape and may_have_lost_exponent(shape, shaped_like(shape, first.text))
        return whole if is_exponent and (is_cut_short or well_formed(text)) else None

    def _split(self, ours: Token, j: int) -> Iterator[Fit]:
        """The ways in which several tokens of the scan may stand for one of ours."""
        first = self.scan[j]
        key = first.key if ours.number else first.word_key
        if len(key) >= len(ours.key) and key != ours.key:
            return  # all of it is there, so a neighbour would only blur a difference
        length = len(first.text)
        cost = _SPLIT_NUMBER_COST if ours.number else _SPLIT_WORD_COST
        for last in range(j + 1, j + 4):
            length += len(self.scan[last].text)
            if length > len(ours.text + ours.tail) + 1:
                return
            if ours.number and _is_all_of(ours, self.scan[last]):
                return  # the number is whole there, and what stands before it is a speck
            piece = self.piece(ours, j, last)
            text = self.text(piece)
            if length >= len(ours.text) - 2 and self.likeness(ours, piece) >= _LEAST_SPLIT_LIKENESS:
                yield Fit(self._score_text(ours, text) - cost, (piece,))
            if self.scan[last].closes_line or len(self.glyphs.fold(text)) >= len(self.glyphs.fold(ours.text)):
                return

    def _joined(self, i: int, j: int) -> Iterator[Fit]:
        """One scan token for several of ours. A mark between two of ours may be in it too, misread."""
        theirs, previous = self.scan[j], self.report[i]
        if j and self.scan[j - 1].line == theirs.line and self.scan[j - 1].text == previous.text:
            return  # the first of them is there in its own right, so this is one token with a surplus glyph
        ours = previous.text
        spans = [(0, len(previous.text))]
        while len(ours) < len(theirs.text) and not previous.closes_line and len(spans) < _MOST_JOINED:
            part = self.report[i + len(spans)]
            ours += self.report_lines[part.line][previous.end : part.end].replace(" ", "")
            spans.append((len(ours) - len(part.text), len(ours)))
            previous = part
            if not theirs.closes_line and self.scan[j + 1].text == part.text:
                return  # and likewise the last
            one_would_do = len(theirs.text) <= max(end - start for start, end in spans)
            if one_would_do or abs(len(ours + part.tail) - len(theirs.text)) > 1 + len(ours) // 12:
                continue
            edits = Levenshtein.editops(self._comparable(ours), self._comparable(theirs.text))
            # Short numbers are so alike that a loose fit would let one long number pass for several.
            numbers = part.number and self.report[i].number
            if len(edits) > (_MOST_EDITS_IN_JOINED_NUMBERS if numbers else _MOST_EDITS_IN_JOINED_WORDS) * len(
                theirs.text
            ):
                continue
            blocks = Opcodes.from_editops(edits)
            cuts = [(_across(blocks, start), _across(blocks, end - 1) + 1) for start, end in spans]
            cuts[0], cuts[-1] = (0, cuts[0][1]), (cuts[-1][0], self.piece(part, j).end - theirs.start)
            if all(a[0] < a[1] <= b[0] < b[1] for a, b in pairwise(cuts)):
                pieces = tuple(Piece(j, j, theirs.start + start, theirs.start + end) for start, end in cuts)
                scores = [self._score_text(self.report[at], self.text(piece)) for at, piece in enumerate(pieces, i)]
                yield Fit(sum(scores) - _JOIN_COST * (len(pieces) - 1), pieces)

    def _comparable(self, text: str) -> str:
        """The text with its look-alikes folded, still one character for each."""
        return "".join("." if c == "," else self.glyphs.table.get(c, c) for c in text)


def _across(blocks: Opcodes, place: int) -> int:
    """Where a character of our text falls in the scan's."""
    block = next(block for block in blocks if block.src_start <= place < block.src_end)
    return min(block.dest_start + place - block.src_start, block.dest_end)
