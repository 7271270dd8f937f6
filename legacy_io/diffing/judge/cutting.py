"""Cutting a number out of the scan, with its sign, in the way that needs the least damage."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...paper.pages import Scan
from ..align.align import Pairs
from ..align.scoring import Piece, Scorer
from ..damage import MAYBE_MINUS, Damages, ambiguous_damage
from ..glyphs import DIGITS, UNREADABLE, Glyphs
from ..printed_number import well_formed
from ..tokens import Token

_LONGEST_NUMBER = 40  # characters


class ScannedNumber(NamedTuple):
    text: str  # as damage() takes it
    reading: Damages
    has_sign: bool  # the mark before the piece belongs to the number
    has_doubt: bool  # the reader was unsure of one of its digits
    agrees_but_for_doubts: bool  # `text` has UNREADABLE for each doubt, since it then needs less damage
    # These are asked only of a page that we have read.
    would_agree_but_for_doubts: bool = False  # with its doubted marks as any others, or as specks
    has_other_dash: bool = False  # only one side has a dash just before it, though it may be a hyphen
    is_sign_doubted: bool = False


class Cutter:
    def __init__(self, scorer: Scorer, pairs: Pairs, scan: Scan) -> None:
        self._scorer, self._scan = scorer, scan
        self._taken = {at for piece in pairs.values() for at in piece.tokens}

    def cut(self, ours: Token, piece: Piece) -> ScannedNumber:
        scorer = self._scorer
        at = scorer.scan[piece.first].line
        line, (page, row) = self._scan.lines[at], self._scan.origins[at]
        sign = self._sign(ours, piece)
        text = scorer.text(piece)
        doubts = {column for column in range(piece.start, piece.end) if (row, column) in page.doubts}
        sure = MAYBE_MINUS if sign and (row, piece.start - 1) in page.doubts else sign
        sure += "".join(UNREADABLE if column in doubts else glyph for column, glyph in enumerate(text, piece.start))

        best = sign + text
        if ambiguous_damage(scorer.damage(ours.signed, best)):
            cuts = [best, *self._other_cuts(ours, piece, sign, text), sure]
            best = min(cuts, key=lambda each: len(ambiguous_damage(scorer.damage(ours.signed, each))))
        return ScannedNumber(
            best,
            scorer.damage(ours.signed, best),
            has_sign=bool(sign and line[piece.start - 1 : piece.start].strip()),
            has_doubt=any(line[column] in DIGITS for column in doubts),
            agrees_but_for_doubts=best == sure != sign + text,
        )

    def cut_as_read(self, ours: Token, piece: Piece) -> ScannedNumber:
        """Cut out a number on a page that we have read, where a mark is taken for a sign only if it is one."""
        scorer = self._scorer
        cut = self.cut(ours, piece)
        at = scorer.scan[piece.first].line
        line, (page, row) = self._scan.lines[at], self._scan.origins[at]
        printed, before = scorer.report_lines[ours.line][: ours.start], line[: piece.start]
        is_sign_doubted = (row, piece.start - 1) in page.doubts
        if ours.sign and before.endswith("=") and printed.endswith("=-") and not is_sign_doubted:
            text = scorer.text(piece)  # that is our own equals sign, and the minus is not there
            return ScannedNumber(text, scorer.damage(ours.signed, text), False, cut.has_doubt, False)
        has_hyphen = printed.endswith("-") and not ours.sign
        has_other_dash = not ours.sign and (
            not before.rstrip().endswith("-") if has_hyphen else before.endswith("-") and printed[-1:] in " +"
        )
        return cut._replace(
            would_agree_but_for_doubts=bool(cut.reading) and self._may_be_ours(ours, piece),
            has_other_dash=has_other_dash and not cut.reading and not cut.text.startswith("-"),
            is_sign_doubted=is_sign_doubted,
        )

    def _may_be_ours(self, ours: Token, piece: Piece) -> bool:
        """Whether it is our number, if each doubted mark in it or beside it is a speck or another character."""
        tokens = self._scorer.scan
        line, (page, row) = self._scan.lines[tokens[piece.first].line], self._scan.origins[tokens[piece.first].line]
        start = tokens[piece.last].start if line[piece.start : piece.end].count(" ") > 1 else piece.start
        end = piece.end
        while (row, start - 1) in page.doubts:
            start -= 1
        if line[:start].endswith("-") and (ours.sign or tokens[piece.first].sign == "-"):
            start -= 1
        word_end = min(start + _LONGEST_NUMBER, f"{line} ".index(" ", end))
        read = [None if (row, column) in page.doubts else line[column] for column in range(start, word_end)]
        least = end - start  # what follows may be the rest of it, or another field
        if None not in read[: least + 1]:
            return False
        spellings = (spelling + tail for spelling in _spellings(ours.signed) for tail in ("", ",", ours.tail))
        return any(length >= least for each in spellings for length in _fitting(read, each, self._scorer.glyphs))

    def _sign(self, ours: Token, piece: Piece) -> str:
        """The scan's sign: the mark before the number, unless the report has such a mark there too."""
        first = self._scorer.scan[piece.first]
        line = self._scan.lines[first.line]
        printed = self._scorer.report_lines[ours.line][: ours.start].rstrip()
        if piece.start != first.start:  # it has run together with the number before
            return "-" if line[piece.start - 1] == "-" else ""
        if first.sign == MAYBE_MINUS and not ours.sign:
            may_be_minus = line[piece.start - 1] in "«~" and not printed.endswith(("-", "="))
            return MAYBE_MINUS if may_be_minus else ""
        return first.sign

    def _other_cuts(self, ours: Token, piece: Piece, sign: str, text: str) -> Iterator[str]:
        tokens = self._scorer.scan
        printed = self._scorer.report_lines[ours.line]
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


def _spellings(number: str) -> Iterator[str]:
    """The ways in which another compiler might print the same digits."""
    sign = "-" if number.startswith("-") else ""
    parts = well_formed(number.removeprefix("-"))
    if not parts:
        return
    bare = parts.mantissa.removeprefix("0") if parts.mantissa.startswith("0.") else parts.mantissa
    for mantissa in (bare, "0" + bare) if bare.startswith(".") else (bare,):
        if not parts.exponent:
            yield sign + mantissa
        for letter in ("E", "D", "") if parts.exponent else ():
            for exponent_sign in "-" if parts.sign == "-" else "+ ":
                yield sign + mantissa + letter + exponent_sign + parts.exponent


def _fitting(read: Sequence[str | None], spelling: str, glyphs: Glyphs) -> Iterator[int]:
    """Each count of the first characters that gives the spelling, where None may be any one character, or none."""
    places = {0}
    for count, glyph in enumerate(read, 1):
        if glyph is None:
            places |= {place + 1 for place in places}
        else:
            alike = (glyph, glyphs.read(glyph))
            places = {place + 1 for place in places if spelling[place : place + 1] in alike}
        if len(spelling) in places:
            yield count
