"""The best path through two sequences, a report's and a scan's. It pairs lines, and then the tokens in them.

This is dynamic programming in a narrow band, so its time is linear. The band follows the best path so far, and the
seeds: places where the scan has something that the report has only once.
"""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Generic, NamedTuple, TypeVar

T = TypeVar("T")

_OTHER_PATHS = 3  # that the band follows beside the best
_SEEDS_AHEAD = 2
_REACH = 200  # places; farther from any seed or path, the scan holds some other text


class Move(NamedTuple, Generic[T]):
    gain: float
    report_items: int
    scan_items: int
    pairing: T


class MoveCosts(NamedTuple):
    start: float  # for a path that does not open both sides
    gap: float  # for passing over up to `near` items of either side
    jump: float  # for passing over more
    near: int
    band: int  # items on each side of a likely place


class Step(NamedTuple, Generic[T]):
    score: float
    report: int
    scan: int
    report_end: int
    scan_end: int
    move: Move[T] | None
    previous: "Step[T] | None"


class _Paths(Generic[T]):
    """The paths that end at or before the present place in the scan."""

    def __init__(self, costs: MoveCosts) -> None:
        self.costs = costs
        self.best: Step[T] = Step(0.0, 0, 0, 0, 0, None, None)
        self.start = self.best
        self.latest: dict[int, Step[T]] = {}  # by their end in the report
        # One that ends later in the report is kept here only if it is better.
        self.ends: list[int] = [0]
        self.staircase = [self.best]

    def add(self, step: Step[T]) -> None:
        if step.score > self.best.score:
            self.best = step
        other = self.latest.get(step.report_end)
        if not other or other.score <= step.score or step.scan_end - other.scan_end > self.costs.near:
            self.latest[step.report_end] = step
        at = last = bisect_left(self.ends, step.report_end)
        if self.staircase[bisect_right(self.ends, step.report_end) - 1].score >= step.score:
            return
        while last < len(self.ends) and self.staircase[last].score <= step.score:
            last += 1
        self.ends[at:last], self.staircase[at:last] = [step.report_end], [step]

    def leading_to(self, i: int, j: int, adjacent: Step[T] | None, *, may_go_back: bool) -> tuple[float, Step[T]]:
        costs = self.costs
        step = self.best if may_go_back else self.staircase[bisect_right(self.ends, i) - 1]
        score = step.score - costs.jump
        if score < -costs.start:
            score = -costs.start
            step = self.start
        for end in range(i - costs.near, i + 1):
            near = self.latest.get(end)
            if near and near.score - costs.gap > score and j - near.scan_end <= costs.near:
                score = near.score - costs.gap
                step = near
        return (adjacent.score, adjacent) if adjacent and adjacent.score >= score else (score, step)


def best_path(
    sizes: tuple[int, int],
    moves: Callable[[int, int], Iterable[Move[T]]],
    costs: MoveCosts,
    seeds: Mapping[int, int],
    hints: Mapping[int, Sequence[int]] = {},
    may_go_back: Callable[[int, int], bool] = lambda i, j: False,
) -> list[Step[T]]:
    """The steps in the scan's order.

    `moves` and `may_go_back` take a place in the report and one in the scan. For places in the scan, `seeds` has the
    one in the report where each must belong, and `hints` some where it may.
    """
    report_size, scan_size = sizes
    guides = sorted({scan_size - 1: report_size - 1, **seeds}.items())
    paths: _Paths[T] = _Paths(costs)
    ending: dict[int, dict[int, Step[T]]] = defaultdict(dict)  # by their end in the scan, and in the report
    ending[0][0] = paths.start

    def band(j: int, adjacent: Mapping[int, Step[T]]) -> Iterable[int]:
        best = paths.best
        if best.scan_end == j and best.report_end == seeds.get(j) and best.move and best.move.scan_items == 1:
            return (best.report_end,)
        if report_size <= 2 * costs.band + 1 and scan_size <= _REACH:
            return range(report_size)
        ahead = bisect_left(guides, (j, 0))
        centres = [i - (at - j) for at, i in guides[max(0, ahead - 1) : ahead + _SEEDS_AHEAD] if abs(at - j) <= _REACH]
        if j - best.scan_end <= _REACH:
            centres.append(best.report_end)
        places = {i for centre in set(centres) for i in range(centre - costs.band, centre + costs.band + 1)}
        places.update(hints.get(j, ()), sorted(adjacent, key=lambda end: -adjacent[end].score)[:_OTHER_PATHS])
        return sorted(i for i in places if 0 <= i < report_size)

    for j in range(scan_size):
        adjacent = ending.pop(j, {})
        for step in adjacent.values():
            if step.move:
                paths.add(step)
        for i in band(j, adjacent):
            if found := list(moves(i, j)):
                score, previous = paths.leading_to(i, j, adjacent.get(i), may_go_back=may_go_back(i, j))
                for move in found:
                    steps = ending[j + move.scan_items]
                    end = i + move.report_items
                    if end not in steps or steps[end].score < score + move.gain:
                        steps[end] = Step(score + move.gain, i, j, end, j + move.scan_items, move, previous)

    last: Step[T] | None = max([paths.best, *ending[scan_size].values()], key=lambda step: step.score)
    path = []
    while last and last.move:
        path.append(last)
        last = last.previous
    return path[::-1]
