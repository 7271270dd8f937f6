"""Which lines of two listings agree, and what differs in the others.

Two listings match only if `agreement` carries through them from start to end. Lines are paired just to go on after a
difference, and to word it.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, zip_longest
from typing import NamedTuple

from ..align.in_order import landmarks, pairs_in_order
from ..findings import Verdict
from ..tolerance import Tolerance
from .agreement import agreement
from .listing import Listing
from .numbers import NumberPair, judge_numbers, numbers_in_place
from .tokens import Token

_LATER_DECIMALS = re.compile(r"[0-9](?<=\.[0-9]{3})[0-9]*")
_REAL = re.compile(r"-?[0-9]*+\.[0-9]*+(?:[EDed][ +-]?[0-9]+|[+-][0-9]++(?!\.))?")

_Key = Callable[[str], str]


class TokenChange(NamedTuple):
    """Tokens that differ, from one line of each side. One side may have none."""

    new: Sequence[Token]
    old: Sequence[Token]


def _roughly(line: str) -> str:
    return "".join(_LATER_DECIMALS.sub("", line).split())


def _without_reals(line: str) -> str:
    return "".join(_REAL.sub("#", line).split())


class Judgement:
    """Lines count from 0, among those that are compared."""

    def __init__(self, new: Listing, old: Listing, tolerance: Tolerance | None, first_line: int = 0) -> None:
        """Compare the two, with the new listing from `first_line` on."""
        self.new = new
        self.old = old
        self.tolerance = tolerance
        self.partners: dict[int, int] = {}  # for new lines, the old ones that have the same tokens but for `numbers`
        self.new_agreeing: set[int] = set()  # the lines in which nothing differs
        self.old_agreeing: set[int] = set()
        self.numbers: list[NumberPair] = []  # those that were held against each other, one by one
        self._in_place: dict[tuple[int, int], list[NumberPair] | None] = {}
        self.findings: list[NumberPair | TokenChange] = []  # what differs, in order
        self.stretches: list[tuple[range, range]] = []  # the lines that hold it
        self._compare(range(first_line, len(new.lines)), range(len(old.lines)), (str.strip, _roughly, _without_reals))
        self.covered = self._covered_lines()
        self.findings = [
            found
            for found in self.findings
            if isinstance(found, NumberPair) or found.old or found.new[0].line in self.covered
        ]

    def _compare(self, new: range, old: range, keys: Sequence[_Key]) -> None:
        """Compare two stretches. After the first difference, pair lines by one key, and the rest by looser ones."""
        new, old = self._after_agreement(new, old)
        if not (new and old and keys) or len(new) == 1 == len(old):
            self._describe(new, old)
            return
        ours = list(map(keys[0], self.new.texts[new.start : new.stop]))
        theirs = list(map(keys[0], self.old.texts[old.start : old.stop]))
        new_done, old_done = new.start, old.start
        for i, j in pairs_in_order(ours, theirs):
            if i is not None and j is not None and ours[i] == theirs[j]:
                if new_done < new[i] or old_done < old[j]:
                    self._compare(range(new_done, new[i]), range(old_done, old[j]), keys[1:])
                if not self._take_if_alike(new[i], old[j]):
                    self._compare(new[i : i + 1], old[j : j + 1], ())
                new_done, old_done = new[i] + 1, old[j] + 1
        self._compare(range(new_done, new.stop), range(old_done, old.stop), keys[1:])

    def _numbers_in_place(self, i: int, j: int) -> list[NumberPair] | None:
        if self.new.texts[i] == self.old.texts[j]:
            return []
        if (i, j) not in self._in_place:
            self._in_place[i, j] = numbers_in_place(self.new, self.old, i, j, self.tolerance)
        return self._in_place[i, j]

    def _take_if_alike(self, i: int, j: int) -> bool:
        """Enter two lines as agreeing if they do so token for token, as most do."""
        numbers = self._numbers_in_place(i, j)
        if numbers is None or (numbers and any(pair.verdict is Verdict.DIFFERS for pair in numbers)):
            return False
        self.partners[i] = j
        self.new_agreeing.add(i)
        self.old_agreeing.add(j)
        self.numbers += numbers
        return True

    def _after_agreement(self, new: range, old: range) -> tuple[range, range]:
        """Takes the lines that agree at the start of both ranges, and gives what is left."""
        i, j = new.start, old.start
        while i < new.stop and j < old.stop:
            if self._take_if_alike(i, j):
                i, j = i + 1, j + 1
            elif self._numbers_in_place(i, j):
                break
            elif found := agreement(self.new, self.old, (range(i, new.stop), range(j, old.stop)), self.tolerance):
                self.new_agreeing.update(found.new)
                self.old_agreeing.update(found.old)
                self.numbers += found.numbers
                i, j = found.new.stop, found.old.stop
            else:
                break
        return range(i, new.stop), range(j, old.stop)

    def _describe(self, new: range, old: range) -> None:
        """Finds what differs between lines that do not agree."""
        if not new and not old:
            return
        self.stretches.append((new, old))
        if len(new) == 1 == len(old) and (numbers := self._numbers_in_place(new[0], old[0])):
            self.partners[new[0]] = old[0]
            self.numbers += numbers
            self.findings += [pair for pair in numbers if pair.verdict is Verdict.DIFFERS]
            return
        ours = [token for at in new for token in self.new.tokens(at)]
        theirs = [token for at in old for token in self.old.tokens(at)]
        found: list[NumberPair | TokenChange] = []
        unmatched: list[tuple[Token | None, Token | None]] = []
        for a, b in _paired_tokens(ours, theirs, are_partners=len(new) == 1 == len(old)):
            are_numbers = a and b and a.is_number and b.is_number
            if not (a and b and (are_numbers or a.text == b.text) and a.repeats == b.repeats):
                unmatched.append((a, b))
                continue
            if unmatched:
                found += _line_by_line(unmatched)
                unmatched = []
            if are_numbers:
                self.numbers.append(judge_numbers(self.old, a, b, self.tolerance))
                if self.numbers[-1].verdict is Verdict.DIFFERS:
                    found.append(self.numbers[-1])
        found += _line_by_line(unmatched)
        self.findings += found
        changes = list(map(sides_of, found))
        self.new_agreeing.update(set(new).difference(change.new[0].line for change in changes if change.new))
        self.old_agreeing.update(set(old).difference(change.old[0].line for change in changes if change.old))

    def _covered_lines(self) -> range:
        """The new listing's pages, from the first to the last of which the old listing has anything."""
        met = self.new_agreeing.union(self.partners, (pair.new.line for pair in self.numbers))
        met.update(
            each.new[0].line for each in self.findings if isinstance(each, TokenChange) and each.new and each.old
        )
        if not met:
            return range(len(self.new.lines))
        pages = [line.page for line in self.new.lines]
        return range(pages.index(pages[min(met)]), len(pages) - pages[::-1].index(pages[max(met)]))


def sides_of(found: NumberPair | TokenChange) -> TokenChange:
    """The tokens that a finding is about."""
    return TokenChange([found.new], [found.old]) if isinstance(found, NumberPair) else found


def _paired_tokens(
    ours: Sequence[Token], theirs: Sequence[Token], *, are_partners: bool
) -> Iterator[tuple[Token | None, Token | None]]:
    """Lines that have little in common are given whole, or words that they share by chance would cut them up."""
    if [a.is_number or a.text for a in ours] == [b.is_number or b.text for b in theirs]:
        yield from zip(ours, theirs, strict=True)
        return
    keys = [[_roughly(token.text) for token in tokens] if ours and theirs else [] for tokens in (ours, theirs)]
    pairs = list(pairs_in_order(*keys))
    shared = sum(i is not None and j is not None and keys[0][i] == keys[1][j] for i, j in pairs)
    if shared and (are_partners or 2 * shared >= max(len(ours), len(theirs))):
        yield from ((None if i is None else ours[i], None if j is None else theirs[j]) for i, j in pairs)
    else:
        yield from ((a, None) for a in ours)
        yield from ((None, b) for b in theirs)


def _line_by_line(unmatched: Sequence[tuple[Token | None, Token | None]]) -> Iterator[TokenChange]:
    sides = [a for a, _ in unmatched if a], [b for _, b in unmatched if b]
    new, old = ([list(line) for _, line in groupby(tokens, lambda token: token.line)] for tokens in sides)
    return (TokenChange(a or [], b or []) for a, b in zip_longest(new, old))


def judge(new: Listing, old: Listing, tolerance: Tolerance | None) -> Judgement:
    """The whole new listing, or from a later page on if that is where the old one starts."""
    whole = Judgement(new, old, tolerance)
    if whole.findings and (first_line := _likely_start(new, old)):
        return min(whole, Judgement(new, old, tolerance, first_line), key=lambda judged: len(judged.findings))
    return whole


def _likely_start(new: Listing, old: Listing) -> int:
    """Where the old listing starts in the new, by the first line that each has only once. Headings repeat."""
    starts = [next(lines) for _, lines in groupby(range(len(new.lines)), lambda at: new.lines[at].page)]
    if len(starts) < 2 or 2 * (len(new.lines) - len(old.lines)) < starts[1]:
        return 0
    shared = landmarks(list(map(_roughly, new.texts)), list(map(_roughly, old.texts)))
    if not shared:
        return 0
    i, j = shared[0]
    return min((start for start in starts if start <= i), key=lambda start: abs(start - (i - j)))
