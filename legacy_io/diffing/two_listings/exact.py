"""Two listings, column for column."""

import re
from collections import Counter
from collections.abc import Sequence, Set
from dataclasses import replace
from functools import partial
from itertools import product, zip_longest

from ...paper.pages import Page, Scan
from ...printer.carriage import FORM_FEED
from ..account import account_of
from ..align.in_order import pairs_in_order
from ..comparison import Comparison
from ..findings import Finding, Verdict
from ..ignoring import Patterns
from ..listings import Paper
from ..outcome import counts_of
from ..report import page_numbers
from ..tolerance import Tolerance
from .lines import Line
from .listing import Listing
from .numbers import NumberPair, judge_numbers
from .verdict import distances_of, doubt_of, lines_by_number, tolerance_needed

_RULES = "judged column for column: only trailing blanks, and paper moved at the start or the end, are excused"
_NO_LINE = Line("", "", 0, 0, 0)
_NUMERALS = re.compile(r" *-?[0-9.][-+0-9.EDed]*")


def compare(
    ours: Sequence[Paper], theirs: Sequence[Paper], name: str, tolerance: Tolerance | None, patterns: Patterns
) -> Comparison:
    """Takes each side's readings, and compares the two that agree best. A finding is a whole line."""
    new_paper, old_paper = _best_readings(ours, theirs)
    new, old = (Listing(_lines(paper), patterns, exact=True) for paper in (new_paper, old_paper))
    file = old_paper.places[0][0] if old_paper.lines else ""
    new_texts, old_texts = _with_page_breaks(new, new_paper), _with_page_breaks(old, old_paper)
    findings, departing = [], []
    new_differing, old_differing = set(), set()
    for i, j in pairs_in_order(_keys(new_texts, tolerance), _keys(old_texts, tolerance)):
        ours_there = (_NO_LINE, None) if i is None else (new.lines[i], new_texts[i])
        theirs_there = (_NO_LINE._replace(file=file), None) if j is None else (old.lines[j], old_texts[j])
        finding = _finding(*ours_there, *theirs_there)
        if finding.verdict is Verdict.DIFFERS and i is not None and j is not None:
            is_same_page_break = finding.ours.startswith(FORM_FEED) == finding.scan.startswith(FORM_FEED)
            numbers = _numbers_that_differ(new, old, i, j, tolerance) if is_same_page_break else []
            if tolerance and numbers and all(pair.verdict is not Verdict.DIFFERS for pair in numbers):
                finding = replace(finding, verdict=Verdict.CLOSE)
            departing += [(pair, finding) for pair in numbers]
        if finding.verdict is Verdict.DIFFERS:
            new_differing.add(i)
            old_differing.add(j)
        findings.append(finding)
    _enter(new, new_differing)
    old.counts.update(new.counts)  # most lines are in both
    _enter(old, old_differing)
    differing = [pair for pair, _ in departing if pair.verdict is Verdict.DIFFERS]
    return Comparison(
        deck=name,
        kind="listing",
        account=account_of(new.ledger, old.ledger),
        counts=counts_of(Counter(finding.verdict for finding in findings), tolerance),
        _scan=Scan([Page(file, 1, 1, old_paper.lines)]),
        _report=lines_by_number(new),
        _numbers=findings.copy,
        differences=tuple(finding for finding in findings if finding.verdict is Verdict.DIFFERS),
        doubt=doubt_of(new, old),
        exact=True,
        rules=_RULES,
        tolerance=tolerance,
        tolerance_needed=tolerance_needed(differing, tolerance),
        _has_whole_differences=any(not pair.values for pair in differing),
        _distances=partial(distances_of, departing),
        _matched=new.matched | old.matched,
    )


def _best_readings(ours: Sequence[Paper], theirs: Sequence[Paper]) -> tuple[Paper, Paper]:
    def lines_not_shared(pair: tuple[Paper, Paper]) -> int:
        first, second = (Counter(paper.lines) for paper in pair)
        return (first - second).total() + (second - first).total()

    pairs = list(product(ours, theirs))
    return min(pairs, key=lines_not_shared) if len(pairs) > 1 else pairs[0]


def _lines(paper: Paper) -> list[Line]:
    places = zip(paper.lines, paper.places, page_numbers(paper.lines), strict=True)
    return [Line(text.lstrip(FORM_FEED), *place, page, at) for at, (text, place, page) in enumerate(places, 1)]


def _with_page_breaks(listing: Listing, paper: Paper) -> list[str]:
    """The lines as they are compared."""
    return [
        FORM_FEED + text.rstrip(" ") if paper.lines[line.paper_line - 1].startswith(FORM_FEED) else text.rstrip(" ")
        for line, text in zip(listing.lines, listing.texts, strict=True)
    ]


def _keys(texts: list[str], tolerance: Tolerance | None) -> list[str]:
    """The keys by which lines pair. Within a tolerance, that is their wording."""
    return [_NUMERALS.sub("#", text) for text in texts] if tolerance else texts


def _finding(ours: Line, a: str | None, theirs: Line, b: str | None) -> Finding:
    column = 0
    if a != b:
        pairs = zip_longest((a or "").lstrip(FORM_FEED), (b or "").lstrip(FORM_FEED), fillvalue=" ")
        column = next((at for at, (x, y) in enumerate(pairs, 1) if x != y), 1)
    return Finding(
        Verdict.SAME if a == b else Verdict.DIFFERS,
        ours=a or "",
        line=ours.number,
        column=column,
        page=ours.page,
        scan=b or "",
        scan_file=theirs.file,
        scan_line=theirs.number,
        scan_column=column,
        scan_page=theirs.page,
    )


def _numbers_that_differ(new: Listing, old: Listing, i: int, j: int, tolerance: Tolerance | None) -> list[NumberPair]:
    """The numbers in which two lines differ, if nothing else does. A longer one may push its line along."""
    ours, theirs = new.tokens(i), old.tokens(j)
    if len(ours) != len(theirs):
        return []
    pairs = []
    our_end = 0
    their_end = 0
    for a, b in zip(ours, theirs, strict=True):
        are_numbers = a.is_number and b.is_number and a.repeats == b.repeats
        has_same_gap = new.texts[i][our_end : a.start] == old.texts[j][their_end : b.start]
        is_in_place = has_same_gap or a.end == b.end or a.start == b.start
        if not is_in_place or not (are_numbers or new.shown([a]) == old.shown([b])):
            return []
        if a.text != b.text:
            pairs.append(judge_numbers(old, a, b, tolerance))
        our_end, their_end = a.end, b.end
    return pairs


def _enter(listing: Listing, differing: Set[int | None]) -> None:
    """Enter a side's lines in its ledger. Even an empty line counts, and a line's numbers go where it goes."""
    agree = [at for at in range(len(listing.lines)) if at not in differing]
    differ = [at for at in differing if at is not None]
    listing.ledger.lines.update(agrees=len(agree), differs=len(differ))
    listing.ledger.numbers.update(agrees=listing.count_numbers(agree), differs=listing.count_numbers(differ))
    listing.ledger.failing = len(differ)
