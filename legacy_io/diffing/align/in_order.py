"""Pairing the lines, or the tokens, of two clean texts, in which nothing is out of order."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise, zip_longest

from rapidfuzz.distance import Levenshtein

_WINDOW = 2000  # lines that are aligned at a time, since that takes time in proportion to their square

_Pair = tuple[int | None, int | None]


def landmarks(ours: Sequence[str], theirs: Sequence[str]) -> list[tuple[int, int]]:
    """The longest rising run of the lines that each side has just once."""
    counts, their_counts = Counter(ours), Counter(theirs)
    places = {line: j for j, line in enumerate(theirs) if their_counts[line] == 1 == counts[line]}
    ends: list[int] = []
    last: list[tuple[int, int]] = []
    before = {}
    for i, line in enumerate(ours):
        if line in places:
            length = bisect_left(ends, places[line])
            before[i] = last[length - 1] if length else None
            ends[length : length + 1], last[length : length + 1] = [places[line]], [(i, places[line])]
    run = last[-1:]
    while run and (previous := before[run[-1][0]]):
        run.append(previous)
    return run[::-1]


def _between(ours: Sequence[str], theirs: Sequence[str], left: range, right: range) -> Iterator[_Pair]:
    while left and right:
        a, b = left[:_WINDOW], right[:_WINDOW]
        blocks = Levenshtein.opcodes(ours[a.start : a.stop], theirs[b.start : b.stop])
        is_last = (a, b) == (left, right)
        for block in blocks:
            yield from zip_longest(a[block.src_start : block.src_end], b[block.dest_start : block.dest_end])
            left, right = range(a.start + block.src_end, left.stop), range(b.start + block.dest_end, right.stop)
            if not is_last and block.src_end + block.dest_end >= _WINDOW:
                break  # the rest was aligned to an end that is only the window's
    yield from zip_longest(left, right)


def pairs_in_order(ours: Sequence[str], theirs: Sequence[str]) -> Iterator[_Pair]:
    """Every item of both sides, paired with an equal or a changed one, or with None where only one side has it."""
    if ours == theirs:
        yield from enumerate(range(len(ours)))
        return
    for (i0, j0), (i1, j1) in pairwise([(-1, -1), *landmarks(ours, theirs), (len(ours), len(theirs))]):
        yield from _between(ours, theirs, range(i0 + 1, i1), range(j0 + 1, j1))
        if i1 < len(ours):
            yield i1, j1
