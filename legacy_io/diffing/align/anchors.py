"""A rough path through a report and its scan: the best rising chain of token pairs that both have.

It takes time in proportion to their length, however much they repeat themselves.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

_RARE = 6  # a pair of tokens that the report has more often is looked for only where it is expected
_COMMON_WEIGHT = 0.4
_SLIP_COST, _JUMP_COST = 0.8, 2.5
_SLIPS = (-3, -2, -1, 1, 2, 3)


class _Link(NamedTuple):
    score: float
    report: int
    scan: int
    previous: "_Link | None"


_START = _Link(0.0, -1, -1, None)


Seed = tuple[int, list[int], float]  # a place in the scan, where in the report it may belong, and what that is worth


def chain(report: Sequence[str], scan: Sequence[str]) -> list[tuple[int, int]]:
    """Places (report, scan), rising in both. The rare pairs show the way, and then the common ones fill it in."""
    places: dict[tuple[str, str], list[int]] = defaultdict(list)
    for at, pair in enumerate(pairwise(report)):
        places[pair].append(at)
    found = [(at, places[pair]) for at, pair in enumerate(pairwise(scan)) if pair in places]
    guide = _best_chain(((at, where, 1.0) for at, where in found if len(where) <= _RARE), len(report))
    guide_places = [at for _, at in guide]

    def seeds() -> Iterator[Seed]:
        for at, where in found:
            if len(where) <= _RARE:
                yield at, where, 1.0
                continue
            after = bisect_left(guide_places, at)
            expected = [i + at - j for i, j in guide[max(0, after - 1) : after + 1]] + [at * len(report) // len(scan)]
            nearest = {bisect_left(where, place) for place in expected}
            yield at, sorted({place for n in nearest for place in where[max(0, n - 2) : n + 2]}), _COMMON_WEIGHT

    return _best_chain(seeds(), len(report))


def _best_chain(seeds: Iterable[Seed], report_size: int) -> list[tuple[int, int]]:
    best_before = [_START] * (report_size + 1)  # a Fenwick tree over places in the report
    on_diagonal: dict[int, _Link] = {}
    best = _START
    for at, places, weight in seeds:
        for place in reversed(places):
            previous, node = _START, place
            while node:
                if best_before[node].score > previous.score:
                    previous = best_before[node]
                node &= node - 1
            score = previous.score - _JUMP_COST
            if score < 0:
                previous, score = _START, 0.0
            for slip in (0, *_SLIPS):
                near = on_diagonal.get(place - at + slip)
                if near and near.report < place and near.scan < at and near.score - _SLIP_COST * bool(slip) >= score:
                    previous, score = near, near.score - _SLIP_COST * bool(slip)
            link = on_diagonal[place - at] = _Link(score + weight, place, at, previous)
            node = place + 1
            while node <= report_size and link.score > best_before[node].score:
                best_before[node] = link
                node += node & -node
            if link.score > best.score:
                best = link
    path = []
    while best.previous:
        path.append((best.report, best.scan))
        best = best.previous
    return path[::-1]
