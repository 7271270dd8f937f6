"""What an alignment in order gets wrong: table cells that OCR has moved, and page numbers in place of ours."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import groupby, pairwise

from rapidfuzz.distance import Levenshtein

from ..glyphs import digits_in
from .align import Pairs
from .scoring import Piece, Scorer

_NEAR_IN_REPORT, _NEAR_IN_SCAN = 24, 48  # tokens; how far a table's cell is looked for
_LEAST_LIST = 3  # numbers
_WIDEST_FIELD = 30
_PAGE_NUMBER = re.compile(r"[0-9]{1,4}")


def _shape(text: str) -> tuple[int, bool]:
    mantissa, letter, _ = text.replace(",", ".").rstrip(".").partition("E")
    return len(mantissa.partition(".")[2]), bool(letter)


def drop_unsupported(scorer: Scorer, pairs: Pairs) -> None:
    """Drop lone pairs, since a page number or a caption may stand where the scan has lost a number of ours."""
    on_line = Counter(token.line for token in scorer.scan)
    paired = Counter(scorer.scan[at].line for piece in pairs.values() for at in piece.tokens)

    def adjoins(i: int, piece: Piece, side: int) -> bool:
        other = pairs.get(i + side)
        return other is not None and (other.first - piece.last if side > 0 else piece.first - other.last) <= 1

    for i, piece in list(pairs.items()):
        ours = scorer.report[i]
        text = scorer.text(piece)
        line = scorer.scan[piece.first].line
        if not ours.number or scorer.confirms(ours, piece):
            continue
        close = len(ours.key) > 2 and Levenshtein.distance(ours.key, scorer.glyphs.fold_number(text)) <= 1
        between = adjoins(i, piece, -1) and adjoins(i, piece, 1)
        if text.startswith("***") and ("***" in scorer.report_lines[ours.line] or len(text) > _WIDEST_FIELD):
            supported = False  # these stars are a border or the axis of a plot, and no overflow
        elif on_line[line] == 1 and _PAGE_NUMBER.fullmatch(text):
            supported = len(text) == digits_in(ours.text) and (close or between)
        else:
            supported = close or between or 2 * paired[line] > on_line[line]
        if not supported:
            del pairs[i]


def match_moved(scorer: Scorer, pairs: Pairs) -> set[int]:
    """Pair up what OCR has moved a short way, and return those tokens.

    Numbers that fill the places between two that agree, or a whole row, stay put: two swapped values differ.
    """
    report, scan = scorer.report, scorer.scan
    anchored = [i for i, piece in sorted(pairs.items()) if scorer.is_good(report[i], piece)]
    settled = {i for i in anchored if not report[i].number or scorer.confirms(report[i], pairs[i])}
    for before, after in pairwise(sorted(settled)):
        between = range(before + 1, after)
        if pairs[after].first - pairs[before].last == after - before and all(
            i in pairs and (len(between) == 1 or _fills_place(scorer, i, pairs[i])) for i in between
        ):
            settled.update(between)
    settled.update(_in_whole_rows(scorer, pairs))
    holder = {at: i for i, piece in pairs.items() for at in piece.tokens}
    guides = [pairs[i].first for i in anchored]

    def labelled(i: int, j: int) -> bool:
        return min(i, j) > 0 and not report[i - 1].number and report[i - 1].word_key == scan[j - 1].word_key

    def equal(i: int, j: int) -> bool:
        if not report[i].number:
            return len(report[i].text) > 2 and report[i].word_key == scan[j].word_key
        return (
            scan[j].key.startswith(report[i].key)
            and scorer.confirms(report[i], scorer.piece(report[i], j))
            and (digits_in(report[i].text) > 2 or labelled(i, j))
        )

    def near(i: int, j: int) -> bool:
        ours, theirs = report[i], scan[j]
        alike = (
            ours.number
            and theirs.number
            and len(ours.text) == len(theirs.text)
            and _shape(ours.text) == _shape(theirs.text)
        )
        return (
            alike and Levenshtein.distance(ours.text, theirs.text) == 1 and (digits_in(ours.text) > 2 or labelled(i, j))
        )

    def is_in_list(i: int, j: int) -> bool:
        """Whether a whole list of values stands elsewhere, and so has changed places. OCR moves only single cells."""
        return any(
            all(
                0 <= i + step < len(report)
                and 0 <= j + step < len(scan)
                and report[i + step].number
                and report[i + step].key == scan[j + step].key
                for step in range(first, first + _LEAST_LIST)
            )
            for first in range(1 - _LEAST_LIST, 1)
        )

    moved = set()
    tests: tuple[Callable[[int, int], bool], ...] = (equal, near)
    for fits in tests:
        for i in range(len(report)):
            after = bisect_left(anchored, i)
            if i in settled or not 0 < after < len(anchored) or anchored[after] - anchored[after - 1] > _NEAR_IN_REPORT:
                continue
            window = range(max(0, guides[after - 1] - _NEAR_IN_SCAN), min(len(scan), guides[after - 1] + _NEAR_IN_SCAN))
            j = next((j for j in window if holder.get(j) not in settled and fits(i, j)), None)
            if j is not None and not is_in_list(i, j):
                for displaced in (pairs.pop(holder.get(j, -1), None), pairs.pop(i, None)):
                    for at in displaced.tokens if displaced else ():
                        holder.pop(at, None)
                pairs[i], holder[j] = scorer.piece(report[i], j), i
                settled.add(i)
                moved.add(i)
    return moved


def _fills_place(scorer: Scorer, i: int, piece: Piece) -> bool:
    ours = scorer.report[i]
    alike = scorer.scan[piece.first].number and _shape(ours.text) == _shape(scorer.text(piece))
    return not ours.number or alike or scorer.confirms(ours, piece)


def _in_whole_rows(scorer: Scorer, pairs: Pairs) -> Iterator[int]:
    for _, places in groupby(range(len(scorer.report)), lambda i: scorer.report[i].line):
        row = list(places)
        if all(i in pairs and _fills_place(scorer, i, pairs[i]) for i in row) and all(
            pairs[i + 1].first - pairs[i].last <= 1 for i in row[:-1]
        ):
            yield from row
