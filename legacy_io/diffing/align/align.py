"""Which piece of the scan stands for which token of the report: in each pair of lines, and then between the pairs."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from math import inf

from ..tokens import Token
from .path import Move, MoveCosts, best_path
from .scoring import Piece, Scorer

Pairs = dict[int, Piece]  # by report token

# Any gap costs the same, so that one changed number is never taken for a loss and a stray.
_COSTS = MoveCosts(start=1.0, gap=1.6, jump=1.6, near=0, band=8)
_SURE_GAIN = 2.0  # of two tokens that surely belong together
_SURE_LIKENESS = 0.75
_BLOCK_GAP = 8  # tokens
_LEAST_BLOCK = 3
_LEAST_SPILL = 3  # characters
_GOOD_FOR_EACH_BAD = 1.5


class _Side:
    """Finds tokens by their lines."""

    def __init__(self, tokens: Sequence[Token]) -> None:
        self._lines = [token.line for token in tokens]

    def on(self, first: int, last: int) -> range:
        return range(bisect_left(self._lines, first), bisect_right(self._lines, last))


def align(scorer: Scorer, lines: Mapping[int, int]) -> Pairs:
    """Pair the tokens of both sides. `lines` gives the scan's line for lines of the report, in the scan's order."""
    ours, theirs = _Side(scorer.report), _Side(scorer.scan)
    alone = {i: _in_line(scorer, ours.on(i, i), theirs.on(j, j)) for i, j in lines.items()}
    frayed = {i for i, j in lines.items() if not _is_whole(scorer, alone[i], ours.on(i, i), theirs.on(j, j))}
    # A line that has been cut, or joined to another, is aligned with what stands beside it.
    for (i0, j0), (i1, j1) in pairwise([(-1, -1), *lines.items(), (len(scorer.report_lines), len(scorer.scan_lines))]):
        if frayed.isdisjoint((i0, i1)):
            continue
        if ours.on(i0 + 1, i1 - 1) or theirs.on(j0 + 1, j1 - 1) or _spills(scorer, (i0, j0), (i1, j1)):
            for i in frayed.intersection((i0, i1)):
                alone.pop(i, None)

    pairs = {i: piece for found in alone.values() for i, piece in found.items()}
    kept = [(i, lines[i]) for i in alone]
    paired = [-1, *sorted(alone), len(scorer.report_lines)]
    following = dict(pairwise(paired))
    preceding = {after: before for before, after in pairwise(paired)}
    for (i0, j0), (i1, j1) in pairwise([(-1, -1), *kept, (paired[-1], len(scorer.scan_lines))]):
        if not (scan := theirs.on(j0 + 1, j1 - 1)):
            continue
        # Where pages are out of order, the report's lines after the one pair are not those before the next.
        gaps = dict.fromkeys([ours.on(i0 + 1, following[i0] - 1), ours.on(preceding[i1] + 1, i1 - 1)])
        if report := [i for gap in gaps for i in gap if i not in pairs]:
            found = _best_pairs(scorer, report, scan)
            pairs |= {
                i: at for i, at in found.items() if lines.get(scorer.report[i].line) == scorer.scan[at.first].line
            }
            pairs.update(_in_solid_blocks(scorer, found, report, scan, (i0 >= 0, i1 < paired[-1])))
    return dict(sorted(pairs.items()))


def _in_line(scorer: Scorer, report: range, scan: range) -> Pairs:
    return (_one_for_one(scorer, report, scan) or _best_pairs(scorer, report, scan)) if report and scan else {}


def _is_whole(scorer: Scorer, pairs: Pairs, report: range, scan: range) -> bool:
    """Every token has its partner, and the two lines agree at both ends."""
    if len(pairs) < len(report) or len({at for piece in pairs.values() for at in piece.tokens}) < len(scan):
        return False
    return all(scorer.is_good(scorer.report[i], pairs[i]) for i in (*report[:1], *report[-1:]))


def _spills(scorer: Scorer, first: tuple[int, int], second: tuple[int, int]) -> bool:
    """Whether one of two neighbouring lines is longer in the scan, and the other shorter."""
    if first[0] < 0 or second[0] >= len(scorer.report_lines):
        return False
    least, most = sorted(
        len("".join(scorer.scan_lines[j].split())) - len("".join(scorer.report_lines[i].split()))
        for i, j in (first, second)
    )
    return min(most, -least) >= _LEAST_SPILL


def _one_for_one(scorer: Scorer, report: range, scan: range) -> Pairs:
    """Pair tokens in order without a search, if no more than one is in doubt. Most lines are so."""
    pairs: Pairs = {}
    i = report.start
    j = scan.start
    unsure = 0
    while i < report.stop and j < scan.stop and unsure <= 1:
        gain, pieces = max(scorer.moves(i, j))
        pairs.update(enumerate(pieces, i))
        i += len(pieces)
        j = pieces[-1].last + 1
        if gain < _SURE_GAIN:
            unsure += 1
    return pairs if (i, j) == (report.stop, scan.stop) and unsure <= 1 else {}


def _best_pairs(scorer: Scorer, report: Sequence[int], scan: Sequence[int]) -> Pairs:
    def moves(i: int, j: int) -> Iterator[Move[tuple[Piece, ...]]]:
        for gain, pieces in scorer.moves(report[i], scan[j]):
            ours = len(pieces)
            theirs = pieces[-1].last + 1 - scan[j]
            if i + ours <= len(report) and j + theirs <= len(scan) and report[i + ours - 1] == report[i] + ours - 1:
                yield Move(gain, ours, theirs, pieces)

    neighbours = list(pairwise(scorer.report[at].word_key for at in report))
    counts = Counter(neighbours)
    places = {pair: i for i, pair in enumerate(neighbours) if counts[pair] == 1}
    scanned = enumerate(pairwise(scorer.scan[at].word_key for at in scan))
    seeds = {j: places[pair] for j, pair in scanned if pair in places}
    path = best_path((len(report), len(scan)), moves, _COSTS, seeds)
    return {i: piece for step in path if step.move for i, piece in enumerate(step.move.pairing, report[step.report])}


def _in_solid_blocks(
    scorer: Scorer, pairs: Pairs, report: Sequence[int], scan: Sequence[int], edges: tuple[bool, bool]
) -> Iterator[tuple[int, Piece]]:
    """Drops what matched by chance, such as a caption's words against a page that the scan lacks.

    `edges` says whether a pair of lines stands before these tokens, and after them.
    """
    blocks: list[list[int]] = []
    for i, piece in pairs.items():
        if not blocks or not _continues(scorer, abs(i - blocks[-1][-1]), pairs[blocks[-1][-1]], piece):
            blocks.append([])
        blocks[-1].append(i)
    for block in blocks:
        from_edge = max(abs(block[0] - report[0]), pairs[block[0]].first - scan[0]) <= _BLOCK_GAP
        to_edge = max(abs(report[-1] - block[-1]), scan[-1] - pairs[block[-1]].last) <= _BLOCK_GAP
        held_before, held_after = edges[0] and from_edge, edges[1] and to_edge
        # At a loose end, the sheet's own number or heading may stand where our report goes on.
        sure = [scorer.scan[pairs[i].first].line for i in block if _is_sure(scorer, scorer.report[i], pairs[i])]
        first, last = -inf if held_before else min(sure, default=inf), inf if held_after else max(sure, default=-inf)
        trimmed = [i for i in block if first <= scorer.scan[pairs[i].first].line <= last]
        if _is_solid(scorer, block, pairs, (_LEAST_BLOCK, 1, 0)[held_before + held_after]):
            yield from ((i, pairs[i]) for i in trimmed)


def _is_sure(scorer: Scorer, ours: Token, piece: Piece) -> bool:
    """Whether a pair is beyond chance. A short token is equal too often, unless it is all that its line has."""
    is_alone = scorer.scan[piece.first].opens_line and scorer.scan[piece.last].closes_line
    return (len(ours.text) > 2 or is_alone) and scorer.likeness(ours, piece) >= _SURE_LIKENESS


def _is_solid(scorer: Scorer, block: Sequence[int], pairs: Pairs, least: int) -> bool:
    """Whether a block pairs well. One number for another counts neither way, since a wrong deck gives that."""
    odd = [i for i in block if not scorer.is_good(scorer.report[i], pairs[i])]
    bad = sum(not (scorer.report[i].number and scorer.scan[pairs[i].first].number) for i in odd)
    if least == _LEAST_BLOCK:  # a run of bare numbers, as in a deck, is not the table that has words between them
        bad += sum(not scorer.report[i].number for i in range(block[0], block[-1]) if i not in pairs)
    return len(block) - len(odd) >= max(least, _GOOD_FOR_EACH_BAD * bad)


def _continues(scorer: Scorer, report_step: int, last: Piece, piece: Piece) -> bool:
    scan_step = piece.first - last.last
    next_on_line = scan_step == 1 and not scorer.scan[piece.first].opens_line
    return report_step == 1 or next_on_line or max(report_step, scan_step) <= _BLOCK_GAP
