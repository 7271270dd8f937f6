"""How well a piece of the scan fits a token of the report, and the ways in which tokens get split and joined."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein, Opcodes

from .glyphs import Glyphs
from .tokens import Token, report_tokens, scan_tokens
from .verdicts import CONFIRMING, Judgement, judge

ALIKE = 0.5  # the share of a word's characters that must agree

_VALUE = re.compile(r"[0-9]*\.[0-9]+|[0-9]{3,}\.")
_MISFIT = -0.6
_REGROUPING_COST = 0.7
_MOST_JOINED = 24


class Piece(NamedTuple):
    """The part of the scan that stands for one token of the report."""

    first: int  # scan tokens
    last: int
    start: int  # characters of their line
    end: int

    @property
    def tokens(self) -> range:
        return range(self.first, self.last + 1)


class Move(NamedTuple):
    score: float
    pieces: tuple[Piece, ...]  # one for each report token taken


def _likeness(ours: Token, text: str, word_key: str) -> float:
    """Folded, COST is half like 0.17. But a word is not misread as a well-formed value."""
    alike = Levenshtein.normalized_similarity(ours.word_key, word_key)
    return 0.0 if 0 < alike < 1 and _VALUE.fullmatch(text) else alike


class Scorer:
    def __init__(self, report_lines: Sequence[str], scan_lines: Sequence[str], glyphs: Glyphs) -> None:
        self.report_lines, self.scan_lines, self.glyphs = report_lines, scan_lines, glyphs
        self.report, self.scan = report_tokens(report_lines, glyphs), scan_tokens(scan_lines, glyphs)
        self.judge = lru_cache(maxsize=1 << 14)(self._judge)

    def _judge(self, ours: str, text: str) -> Judgement:
        return judge(ours, text, self.glyphs)

    def piece(self, ours: Token, first: int, last: int | None = None) -> Piece:
        """These scan tokens, without the tail that our number has too."""
        last = first if last is None else last
        text, cut = self.scan[last].text, len(ours.tail)
        ending = text[-cut:] if 0 < cut < len(text) else ""
        has_tail = ending == "," if ours.tail == "," else ending.isalpha()
        return Piece(first, last, self.scan[first].start, self.scan[last].end - cut * has_tail)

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
        return self.judge(ours.text, self.text(piece)).verdict in CONFIRMING

    def score(self, ours: Token, text: str, key: str, word_key: str, number: bool) -> float:
        if not ours.number:
            alike = _likeness(ours, text, word_key)
            if alike >= ALIKE:
                return 1.0 + alike * min(2.0, 0.5 * len(ours.text))
            return 0.3 if len(text) == 1 == len(ours.text) else _MISFIT
        alike = Levenshtein.normalized_similarity(ours.key, key)
        if (number or alike >= ALIKE) and self.judge(ours.text, text).verdict in CONFIRMING:
            return 3.4 + 0.3 * min(6, len(key))
        if number or alike >= ALIKE:
            return 0.8 + 2.0 * alike + 0.5 * (len(key) == len(ours.key)) + 0.4 * (len(text) == len(ours.text))
        return _MISFIT + 0.2 + 2.0 * alike

    def _score_text(self, ours: Token, text: str) -> float:
        return self.score(ours, text, self.glyphs.fold_number(text), self.glyphs.fold(text.upper()), ours.number)

    def moves(self, i: int, j: int) -> Iterator[Move]:
        """The ways to go on from report token `i` and scan token `j`."""
        ours, theirs = self.report[i], self.scan[j]
        edges = 0.3 * ((ours.opens_line and theirs.opens_line) + (ours.closes_line and theirs.closes_line))
        piece, text, key = Piece(j, j, theirs.start, theirs.end), theirs.text, theirs.key
        if ours.tail:
            piece = self.piece(ours, j)
            text = self.text(piece)
            key = self.glyphs.fold_number(text)
        yield Move(self.score(ours, text, key, theirs.word_key, theirs.number) + edges, (piece,))
        if len(text) < len(ours.text) and not theirs.closes_line:
            yield from self._split(ours, j)
        elif len(text) > len(ours.text) and not ours.closes_line:
            yield from self._joined(i, j)

    def _split(self, ours: Token, j: int) -> Iterator[Move]:
        """Several scan tokens for one of ours."""
        first = self.scan[j]
        key = first.key if ours.number else first.word_key
        if len(key) >= len(ours.key) and key != ours.key:
            return  # all of it is there, so a neighbour would only blur a difference
        length = len(first.text)
        cost = 0.1 if ours.number else _REGROUPING_COST + 0.1
        for last in range(j + 1, j + 4):
            length += len(self.scan[last].text)
            if length > len(ours.text + ours.tail) + 1:
                return
            if ours.number and self.scan[last].word_key == ours.word_key:
                return  # the number is whole there, and what stands before it is a speck
            piece = self.piece(ours, j, last)
            text = self.text(piece)
            if length >= len(ours.text) - 2 and self.likeness(ours, piece) >= 0.6:
                yield Move(self._score_text(ours, text) - cost, (piece,))
            if self.scan[last].closes_line or len(self.glyphs.fold(text)) >= len(self.glyphs.fold(ours.text)):
                return

    def _joined(self, i: int, j: int) -> Iterator[Move]:
        """One scan token for several of ours. A mark between two of ours may be in it too, misread."""
        theirs, previous = self.scan[j], self.report[i]
        ours, spans = previous.text, [(0, len(previous.text))]
        while len(ours) < len(theirs.text) and not previous.closes_line and len(spans) < _MOST_JOINED:
            part = self.report[i + len(spans)]
            ours += self.report_lines[part.line][previous.end : part.end].replace(" ", "")
            spans.append((len(ours) - len(part.text), len(ours)))
            previous = part
            one_would_do = len(theirs.text) <= max(end - start for start, end in spans)
            if one_would_do or abs(len(ours + part.tail) - len(theirs.text)) > 1 + len(ours) // 12:
                continue
            edits = Levenshtein.editops(self._comparable(ours), self._comparable(theirs.text))
            # Short numbers are so alike that a loose fit would let one long number pass for several.
            if len(edits) > (0.25 if part.number and self.report[i].number else 0.4) * len(theirs.text):
                continue
            blocks = Opcodes.from_editops(edits)
            cuts = [(_across(blocks, start), _across(blocks, end - 1) + 1) for start, end in spans]
            cuts[0], cuts[-1] = (0, cuts[0][1]), (cuts[-1][0], self.piece(part, j).end - theirs.start)
            if all(a[0] < a[1] <= b[0] < b[1] for a, b in pairwise(cuts)):
                pieces = tuple(Piece(j, j, theirs.start + start, theirs.start + end) for start, end in cuts)
                scores = [self._score_text(self.report[at], self.text(piece)) for at, piece in enumerate(pieces, i)]
                yield Move(sum(scores) - _REGROUPING_COST * (len(pieces) - 1), pieces)

    def _comparable(self, text: str) -> str:
        """Folded, but still one character for each."""
        return "".join("." if c == "," else self.glyphs.table.get(c, c) for c in text)


def _across(blocks: Opcodes, place: int) -> int:
    """Where a character of our text falls in the scan's."""
    block = next(block for block in blocks if block.src_start <= place < block.src_end)
    return min(block.dest_start + place - block.src_start, block.dest_end)
