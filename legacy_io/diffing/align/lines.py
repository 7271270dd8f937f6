"""Which line of the scan is which line of the report. Lines that have been joined or cut up may find no partner."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

from rapidfuzz import fuzz
from rapidfuzz.distance import Indel

from ..glyphs import Glyphs
from .path import Move, MoveCosts, Step, best_path

_SAME_TEXT, _SAME_SHAPE = 0.7, 0.85  # the least likeness of two lines that pair
_TELLING_LINE = 12  # characters; a shorter line is more often alike by chance
_TELLING_WORD = 4
_LONGEST_PIECE = 48
_HINTS = 3
_TOP_OF_PAGE = 3  # lines
# In units of one long line that agrees throughout.
_COSTS = MoveCosts(start=0.1, gap=0.1, jump=2.0, near=6, band=4)
_ANY_PAIR, _EQUAL_PAIR = 0.1, 0.3
_LEAST_STRETCH = 1.5

_DIGITS_AS_ZERO = str.maketrans("123456789,D", "000000000.E", "+-")
_OUTLINE = str.maketrans("123456789DEO,", "000000000000.", " \t+-*")
_PUNCTUATION = re.compile(r"[^\w ]|_")


class Lines:
    """The lines of one side that have a letter or a digit."""

    def __init__(self, lines: Sequence[str], pages: Sequence[int], glyphs: Glyphs) -> None:
        folded = (
            (at, glyphs.fold_words(_PUNCTUATION.sub("", line.replace("\t", " ")))) for at, line in enumerate(lines)
        )
        kept = [(at, words) for at, words in folded if words]
        self.numbers = [at for at, _ in kept]
        self.words = [words for _, words in kept]
        self.keys = ["".join(words) for words in self.words]
        self.shapes = [" ".join(lines[at].upper().translate(_DIGITS_AS_ZERO).split()) for at in self.numbers]
        self.pages = [pages[at] for at in self.numbers]

    def opens_page(self, at: int) -> bool:
        return at < _TOP_OF_PAGE or self.pages[at - _TOP_OF_PAGE] != self.pages[at]

    @cached_property
    def _index(self) -> dict[str, list[int]]:
        index = defaultdict(list)
        for at, (key, words) in enumerate(zip(self.keys, self.words, strict=True)):
            for word in {key, *words}:
                if len(word) >= _TELLING_WORD:
                    index[word].append(at)
        return index

    def like(self, other: "Lines", at: int) -> tuple[list[int], bool]:
        """Lines that are like the other side's, by the rarest word they share; and whether no others have that word."""
        key = other.keys[at]
        shared = [found for word in (key, *other.words[at]) if (found := self._index.get(word))]
        fewest = min(map(len, shared), default=0)
        votes = Counter(line for found in shared if len(found) == fewest for line in found[:_HINTS])
        lines = [line for line, _ in votes.most_common(_HINTS)]
        return [line for line in lines if Indel.normalized_similarity(self.keys[line], key) >= _SAME_TEXT], fewest == 1


def resemblance(report: Sequence[str]) -> Callable[[Sequence[str]], bool]:
    """A quick test of whether any of some rows, or parts of rows, could be this report's, whatever the digits."""
    outlines = "\n".join(dict.fromkeys(map(_outline, report)))
    words = {word for line in report for word in line.split() if len(word) >= _TELLING_WORD and word.isdigit()}

    def resembles(rows: Sequence[str]) -> bool:
        pieces = (outline[:_LONGEST_PIECE] for outline in map(_outline, rows) if len(outline) >= _TELLING_LINE)
        # Any run of digits is like any other, so such a row must have some of our very numbers.
        return any(
            fuzz.partial_ratio(piece, outlines, score_cutoff=100 * _SAME_SHAPE)
            for piece in pieces
            if "." in piece or len(piece.replace("0", "")) >= _TELLING_LINE / 2
        ) or any(len(words.intersection(row.split())) > 1 for row in rows)

    return resembles


def _outline(line: str) -> str:
    return line.upper().translate(_OUTLINE)


def pair_lines(report: Lines, scan: Lines) -> dict[int, int]:
    """Pair lines of the report with lines of the scan, in the scan's order."""

    def moves(i: int, j: int) -> Iterator[Move[None]]:
        likeness = Indel.normalized_similarity(report.keys[i], scan.keys[j])
        # A wrong deck changes every digit of a row, but not its shape.
        if likeness >= _SAME_TEXT or Indel.normalized_similarity(report.shapes[i], scan.shapes[j]) >= _SAME_SHAPE:
            # Any two rows of a table are half alike, so the gain has to rise steeply.
            gain = likeness**4 + (_EQUAL_PAIR if likeness == 1 else _ANY_PAIR)
            yield Move(gain * min(1.0, len(report.keys[i]) / _TELLING_LINE), 1, 1, None)

    def may_go_back(i: int, j: int) -> bool:
        """Whether the pairing may jump back here. Pages get out of order, but swapped rows are a difference."""
        return report.opens_page(i) or scan.opens_page(j)

    found = {j: report.like(scan, j) for j in range(len(scan.keys))}
    seeds = {j: lines[0] for j, (lines, is_only) in found.items() if lines and is_only}
    hints = {j: lines for j, (lines, _) in found.items() if lines}
    path = best_path((len(report.keys), len(scan.keys)), moves, _COSTS, seeds, hints, may_go_back)
    pairs = {step.report: step.scan for step in _once_each(path)}
    return {
        report.numbers[i]: scan.numbers[j]
        for i, j in pairs.items()
        if len(report.keys[i]) >= _TELLING_LINE or pairs.get(i - 1) == j - 1 or pairs.get(i + 1) == j + 1
    }


def _gain(steps: Sequence[Step[None]]) -> float:
    return sum(step.move.gain for step in steps if step.move)


def _once_each(path: Sequence[Step[None]]) -> list[Step[None]]:
    """Where the scan has a page twice, or another case's too, the stretch that fits our lines best keeps them."""
    stretches: list[list[Step[None]]] = []
    for step in path:
        if not stretches or not 0 <= step.report - stretches[-1][-1].report_end <= _COSTS.near:
            stretches.append([])
        stretches[-1].append(step)
    kept: dict[int, Step[None]] = {}
    for stretch in sorted(stretches, key=_gain, reverse=True):
        contested = [step for step in stretch if step.report in kept]
        free = [step for step in stretch if step.report not in kept]
        if _gain(contested) > _gain([kept[step.report] for step in contested]) + _COSTS.jump / 2:
            kept |= {step.report: step for step in stretch}
        elif _gain(free) > _LEAST_STRETCH:
            kept |= {step.report: step for step in free}
    return sorted(kept.values(), key=lambda step: step.scan)
