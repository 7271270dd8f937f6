"""Which piece of the scan stands for which token of the report."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from . import anchors
from .scoring import Piece, Scorer

Pairs = dict[int, Piece]  # by report token

_GAP_COST = 1.6  # for any gap, so that one changed number is never taken for a loss and a stray
_WHOLE_ROWS = 0.01  # breaks a tie: a gap more likely ends where a row starts
_BAND, _WIDEST_BAND = 7, 90
_ROW = 16  # tokens in a long row
_BLOCK_GAP = 8
_LEAST_BLOCK, _LEAST_MOVED_BLOCK = 3, 10
_LEAST_MOVED_LINES = 5
_GOOD_FOR_EACH_BAD = 1.5
_MOST_PASSES = 12
_REACH = 200  # tokens; farther from any anchor, the scan holds some other text


class _Step(NamedTuple):
    score: float
    first: int  # report token
    pieces: tuple[Piece, ...]
    previous: "_Step | None"


def align(scorer: Scorer) -> Pairs:
    """First in order. Then long stretches left over on both sides, such as pages out of order, are tried again."""
    pairs: Pairs = {}
    report, scan = list(range(len(scorer.report))), list(range(len(scorer.scan)))
    for attempt in range(_MOST_PASSES):
        found = _best_path(scorer, report, scan, taken=pairs)
        kept = _in_solid_blocks(scorer, found, _LEAST_MOVED_BLOCK if attempt else _LEAST_BLOCK)
        if not kept:
            break
        pairs |= kept
        used = {at for piece in kept.values() for at in piece.tokens}
        report = [
            at for run in _long_runs(at for at in report if at not in kept) if _is_sheet(scorer, run) for at in run
        ]
        scan = [at for run in _long_runs(at for at in scan if at not in used) for at in run]
    return pairs


def _long_runs(places: Iterable[int]) -> list[list[int]]:
    runs = ([place for _, place in run] for _, run in groupby(enumerate(places), lambda pair: pair[1] - pair[0]))
    return [run for run in runs if len(run) >= _LEAST_MOVED_BLOCK]


def _is_sheet(scorer: Scorer, run: Sequence[int]) -> bool:
    """Sheets get out of order. Rows do not, and two that have changed places are a difference."""
    lines = {scorer.report[at].line for at in run}
    return len(lines) >= _LEAST_MOVED_LINES or any(scorer.borders_skimmed(line) for line in lines)


def _bands(path: Sequence[tuple[int, int]], report_size: int, scan_size: int) -> Iterator[Iterable[int]]:
    """For each scan token, the report tokens worth trying."""
    scan_places = [at for _, at in path]
    for at in range(scan_size):
        after = bisect_right(scan_places, at)
        (i0, j0), (i1, j1) = path[max(0, after - 1)], path[min(after, len(path) - 1)]
        if min(abs(at - j0), abs(j1 - at)) > _REACH:
            yield ()
            continue
        (ia, ja), (ib, jb) = path[max(0, after - _ROW)], path[min(after + _ROW, len(path) - 1)]
        if ib - ia == jb - ja == 2 * _ROW:  # deep in an unbroken run
            yield (i0,)
            continue
        early, late = sorted((i0 + at - j0, i1 + at - j1))
        low = max(0, i0 - _BAND) if after else 0
        high = min(report_size, i1 + _BAND + 1) if after < len(path) else report_size
        slack = min(_WIDEST_BAND // 4, _BAND + min(abs(at - j0), abs(j1 - at)) // 2)
        spans = [(early, late)] if late - early <= _WIDEST_BAND else [(early, early), (late, late)]
        band = {place for a, b in spans for place in range(max(low, a - slack), min(high, b + slack + 1))}
        # Among rows that are alike, the anchors may jump a row too early or too late. So try all that they jump over.
        first, last = sorted((ia + at - ja, ib + at - jb))
        spans = [(first, last)] if last - first <= 3 * _ROW else [(first, first + _ROW), (last - _ROW, last)]
        band.update(place for a, b in spans for place in range(max(0, a), min(report_size, b + 1)))
        # Outside the anchors, the two may start or end together.
        edge = at if not after else report_size - scan_size + at if after == len(path) else -1
        if 0 <= edge < report_size and abs(edge - early) <= _WIDEST_BAND:
            band.add(edge)
        yield sorted(band)


def _best_path(scorer: Scorer, report: Sequence[int], scan: Sequence[int], taken: Pairs) -> Pairs:
    """Dynamic programming along the anchors' path, over the given tokens of each side."""
    path = anchors.chain([scorer.report[at].word_key for at in report], [scorer.scan[at].word_key for at in scan])
    if not path:
        return {}
    start = _Step(0.0, 0, (), None)
    best_so_far = [(0, start)]  # a staircase: a path that ends later in the report is kept only if it is better
    ending: dict[int, dict[int, _Step]] = defaultdict(dict)  # by the next scan token, then the next report token
    ending[0][0] = start
    for j, band in zip(scan, _bands(path, len(report), len(scan)), strict=True):
        if adjacent := ending.pop(j, {}):
            best_so_far = _staircase([*best_so_far, *adjacent.items()])
        stair = 0
        for count, place in enumerate(band):
            i = report[place]
            while stair + 1 < len(best_so_far) and best_so_far[stair + 1][0] <= i:
                stair += 1
            if not count and stair > 2 * _WIDEST_BAND:
                best_so_far, stair = [best_so_far[0], *best_so_far[stair - _WIDEST_BAND :]], _WIDEST_BAND + 1
            previous = best_so_far[stair][1]
            score = previous.score - _GAP_COST + _WHOLE_ROWS * scorer.report[i].opens_line
            if i in adjacent and adjacent[i].score >= score:
                previous, score = adjacent[i], adjacent[i].score
            for gain, pieces in scorer.moves(i, j):
                steps, following = ending[pieces[-1].last + 1], i + len(pieces)
                if (following not in steps or steps[following].score < score + gain) and following - 1 not in taken:
                    steps[following] = _Step(score + gain, i, pieces, previous)

    ends = [step for steps in (dict(best_so_far), *ending.values()) for step in steps.values()]
    step: _Step | None = max(ends, key=lambda step: step.score)
    pairs: Pairs = {}
    while step:
        pairs.update(enumerate(step.pieces, step.first))
        step = step.previous
    return dict(sorted(pairs.items()))


def _staircase(steps: list[tuple[int, _Step]]) -> list[tuple[int, _Step]]:
    steps.sort(key=lambda pair: pair[0])
    kept = steps[:1]
    for pair in steps:
        if pair[1].score > kept[-1][1].score:
            kept.append(pair)
    return kept


def _in_solid_blocks(scorer: Scorer, pairs: Pairs, least: int) -> Pairs:
    """Drop what matched by chance, such as a caption's words against a page that the scan lacks."""
    blocks: list[list[int]] = []
    for i, piece in pairs.items():
        if not blocks or not _continues(scorer, i - blocks[-1][-1], pairs[blocks[-1][-1]], piece):
            blocks.append([])
        blocks[-1].append(i)
    return {i: pairs[i] for block in blocks if _is_solid(scorer, block, pairs, least) for i in block}


def _is_solid(scorer: Scorer, block: Sequence[int], pairs: Pairs, least: int) -> bool:
    """One number for another counts neither way: that is what a wrong deck gives."""
    odd = [i for i in block if not scorer.is_good(scorer.report[i], pairs[i])]
    bad = sum(not (scorer.report[i].number and scorer.scan[pairs[i].first].number) for i in odd)
    return len(block) - len(odd) >= max(least, _GOOD_FOR_EACH_BAD * bad)


def _continues(scorer: Scorer, report_step: int, last: Piece, piece: Piece) -> bool:
    scan_step = piece.first - last.last
    next_on_line = scan_step == 1 and not scorer.scan[piece.first].opens_line
    return report_step == 1 or next_on_line or max(report_step, scan_step) <= _BLOCK_GAP
