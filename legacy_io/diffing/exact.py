"""Two clean listings, column for column."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise, product, zip_longest

from rapidfuzz.distance import Levenshtein

from ..printer.carriage import FORM_FEED
from .damage import value_of
from .findings import Finding, Verdict
from .glyphs import Glyphs
from .printed_number import numbers_that_differ, without_numbers
from .report import page_numbers
from .tolerance import Tolerance

_WINDOW = 2000  # lines that are aligned at a time, since that takes time in proportion to their square

_Pair = tuple[int | None, int | None]


def _landmarks(ours: Sequence[str], theirs: Sequence[str]) -> list[tuple[int, int]]:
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


def _pairs(ours: Sequence[str], theirs: Sequence[str]) -> Iterator[_Pair]:
    """A line that only one side has is paired with None."""
    if ours == theirs:
        yield from enumerate(range(len(ours)))
        return
    for (i0, j0), (i1, j1) in pairwise([(-1, -1), *_landmarks(ours, theirs), (len(ours), len(theirs))]):
        yield from _between(ours, theirs, range(i0 + 1, i1), range(j0 + 1, j1))
        if i1 < len(ours):
            yield i1, j1


def _is_close(ours: str, theirs: str, tolerance: Tolerance, glyphs: Glyphs) -> bool:
    pairs = numbers_that_differ(ours, theirs)
    return pairs is not None and all(tolerance.allows(value_of(a, glyphs), value_of(b, glyphs)) for a, b in pairs)


def _findings(ours: Sequence[str], theirs: Sequence[str], file: str, tolerance: Tolerance | None) -> Iterator[Finding]:
    pages, their_pages, glyphs = page_numbers(ours), page_numbers(theirs), Glyphs()
    # Within a tolerance, lines pair by their wording and their columns.
    keys = [list(map(without_numbers, lines)) if tolerance else lines for lines in (ours, theirs)]
    for i, j in _pairs(*keys):
        a, b = None if i is None else ours[i], None if j is None else theirs[j]
        verdict, column = Verdict.SAME, 0
        if a != b:
            pairs = zip_longest((a or "").lstrip(FORM_FEED), (b or "").lstrip(FORM_FEED), fillvalue=" ")
            column = next((at for at, (x, y) in enumerate(pairs, 1) if x != y), 1)
            verdict = Verdict.CLOSE if a and b and tolerance and _is_close(a, b, tolerance, glyphs) else Verdict.DIFFERS
        yield Finding(
            verdict,
            ours=a or "",
            line=0 if i is None else i + 1,
            column=column,
            page=0 if i is None else pages[i],
            scan=b or "",
            scan_file=file,
            scan_line=0 if j is None else j + 1,
            scan_column=column,
            scan_page=0 if j is None else their_pages[j],
        )


def compare(
    ours: Sequence[list[str]], theirs: Sequence[list[str]], file: str, tolerance: Tolerance | None = None
) -> tuple[list[str], list[str], list[Finding]]:
    """Takes each side's readings. Gives the two that agree best, and a finding for each line."""

    def unshared(pair: tuple[list[str], list[str]]) -> int:
        first, second = map(Counter, pair)
        return (first - second).total() + (second - first).total()

    pairs = list(product(ours, theirs))
    a, b = min(pairs, key=unshared) if len(pairs) > 1 else pairs[0]
    return a, b, list(_findings(a, b, file, tolerance))
