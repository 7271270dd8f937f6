"""Cutting a number out of the scan, with its sign, in the way that needs the least damage."""

from collections.abc import Iterator
from typing import NamedTuple

from ...paper.pages import Scan
from ..align.align import Pairs
from ..align.scoring import Piece, Scorer
from ..damage import MAYBE_MINUS, Reading, silent
from ..glyphs import DIGITS, UNREADABLE
from ..tokens import Token


class ScannedNumber(NamedTuple):
    text: str  # as damage() takes it
    reading: Reading
    has_sign: bool  # the mark before the piece belongs to the number
    has_doubt: bool  # the reader was unsure of one of its digits
    agrees_but_for_doubts: bool


class Cutter:
    def __init__(self, scorer: Scorer, pairs: Pairs, scan: Scan) -> None:
        self._scorer, self._scan = scorer, scan
        self._taken = {at for piece in pairs.values() for at in piece.tokens}

    def cut(self, ours: Token, piece: Piece) -> ScannedNumber:
        scorer = self._scorer
        at = scorer.scan[piece.first].line
        line, (page, row) = self._scan.lines[at], self._scan.origins[at]
        sign, text = self._sign(ours, piece), scorer.text(piece)
        doubts = {column for column in range(piece.start, piece.end) if (row, column) in page.doubts}
        sure = MAYBE_MINUS if sign and (row, piece.start - 1) in page.doubts else sign
        sure += "".join(UNREADABLE if column in doubts else glyph for column, glyph in enumerate(text, piece.start))

        best = sign + text
        if silent(scorer.damage(ours.signed, best)):
            cuts = [best, *self._other_cuts(ours, piece, sign, text), sure]
            best = min(cuts, key=lambda each: len(silent(scorer.damage(ours.signed, each))))
        return ScannedNumber(
            best,
            scorer.damage(ours.signed, best),
            has_sign=bool(sign and line[piece.start - 1 : piece.start].strip()),
            has_doubt=any(line[column] in DIGITS for column in doubts),
            agrees_but_for_doubts=best == sure != sign + text,
        )

    def _sign(self, ours: Token, piece: Piece) -> str:
        """A mark before the number is its sign, unless the report has such a mark there too."""
        first = self._scorer.scan[piece.first]
        line, printed = self._scan.lines[first.line], self._scorer.report_lines[ours.line][: ours.start].rstrip()
        if piece.start != first.start:  # it has run together with the number before
            return "-" * (line[piece.start - 1] == "-")
        if first.sign == MAYBE_MINUS and not ours.sign:
            return MAYBE_MINUS * (line[piece.start - 1] in "«~" and not printed.endswith(("-", "=")))
        return first.sign

    def _other_cuts(self, ours: Token, piece: Piece, sign: str, text: str) -> Iterator[str]:
        tokens, printed = self._scorer.scan, self._scorer.report_lines[ours.line]
        line = self._scan.lines[tokens[piece.first].line]
        # A digit may have been read as a mark that ends a token, as in `$600.` for `3600.`.
        before, after = line[max(0, piece.start - 1) : piece.start].strip(), line[piece.end : piece.end + 1].strip()
        if before and not sign and not printed[: ours.start].rstrip().endswith(before):
            yield UNREADABLE + text
        if after and not printed[ours.end :].lstrip().startswith(after):
            yield sign + text + UNREADABLE
        for at in (piece.first - 1, piece.last + 1):  # the rest may stand in a token of its own
            if len(text) < len(ours.text) and 0 <= at < len(tokens) and at not in self._taken:
                rest = tokens[at]
                is_near = rest.number or rest.line == tokens[piece.first].line
                if is_near and len(text + rest.text) <= len(ours.text) + 1:
                    yield f"{rest.sign}{rest.text} {text}" if at < piece.first else f"{sign}{text} {rest.text}"
