"""The account of a report against a scan. What the judge has not paired is not confirmed, and never agrees."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...paper.pages import Scan
from ..account import Account, AccountPlace, Ledger, account_of
from ..findings import AGREEING, Finding, Verdict, is_to_check
from ..ignoring import Blanked
from ..report import Report
from ..tokens import numbers_on, stamps_on
from .additions import has_figures
from .judge import Judged

_WORST_FIRST: tuple[AccountPlace, ...] = ("differs", "not_confirmed", "agrees")


class _Entry(NamedTuple):
    """A finding as it bears on one side. Columns count from 0."""

    start: int
    end: int
    place: AccountPlace
    fails: bool


def _entry(finding: Finding, column: int, text: str, *, is_wording: bool) -> _Entry:
    place: AccountPlace = "not_confirmed"
    if finding.verdict in AGREEING:
        place = "agrees"
    elif finding.verdict is Verdict.KNOWN or (finding.verdict is Verdict.DIFFERS and not is_wording):
        place = "differs"
    fails = not is_wording and (finding.verdict is Verdict.DIFFERS or is_to_check(finding))
    return _Entry(column - 1, column - 1 + len(text), place, fails)


def _worst(entries: Iterable[_Entry], otherwise: AccountPlace) -> AccountPlace:
    return min((entry.place for entry in entries), key=_WORST_FIRST.index, default=otherwise)


def scan_account(
    report: Report,
    scan: Scan,
    judged: Judged,
    findings: tuple[Sequence[Finding], Sequence[Finding], Sequence[Finding]],
    blankings: tuple[Blanked, Blanked],
) -> Account:
    """The account of a scan. `findings` are the numbers, the words and the wording, with known departures marked."""
    numbers, words, wording = findings
    on_our_line, on_their_line = defaultdict(list), defaultdict(list)
    for group in (numbers, words, wording):
        for found in group:
            if found.line:
                on_our_line[found.line - 1].append(_entry(found, found.column, found.ours, is_wording=group is wording))
            if found.scan_line:
                entry = _entry(found, found.scan_column, found.scan, is_wording=group is wording)
                on_their_line[scan.index[found.scan_file, found.scan_page, found.scan_line]].append(entry)

    ours, theirs = Ledger(), Ledger()
    pages = {report.pages[at] for at in judged.covered}
    same_rules = _same_rules(report, scan, judged)
    our_paired = judged.our_paired.union(same_rules.values())
    for at, line in enumerate(report.lines):
        columns = [(column, text) for column, text in numbers_on(line) if report.is_number(at, column)]
        if at in judged.uncovered or report.pages[at] not in pages:
            _enter_whole(ours, line, len(columns), "not_covered")
        else:
            _enter(ours, line, columns, on_our_line[at], is_paired=at in our_paired, is_equal=False)

    inside = set(judged.printout)
    figures = 0
    for at, line in enumerate(scan.lines):
        if at in inside or at in on_their_line or at in same_rules:
            is_paired = at in judged.paired or at in same_rules
            _enter(theirs, line, numbers_on(line), on_their_line[at], is_paired=is_paired, is_equal=at in judged.equal)
        else:
            _enter_whole(theirs, line, len(numbers_on(line)), "set_aside")
            figures += has_figures(line)
    for ledger, blanking in zip((ours, theirs), blankings, strict=True):
        _enter_ignored(ledger, blanking)
    return account_of(ours, theirs, figures)


def _same_rules(report: Report, scan: Scan, judged: Judged) -> dict[int, int]:
    """Lines of only dashes or stars are not paired by the judge. Beside a pair, equal ones agree all the same."""
    ours, theirs = ([at for at, line in enumerate(side.lines) if line.strip()] for side in (report, scan))
    our_rank, their_rank = ({at: rank for rank, at in enumerate(lines)} for lines in (ours, theirs))
    taken = set(judged.our_paired)
    rules = {}
    for their_line, our_line in judged.paired.items():
        for step in (1, -1):
            i, j = our_rank[our_line] + step, their_rank[their_line] + step
            while 0 <= i < len(ours) and 0 <= j < len(theirs):
                is_free = ours[i] not in taken and theirs[j] not in judged.paired and theirs[j] not in rules
                if not is_free or report.lines[ours[i]].split() != scan.lines[theirs[j]].split():
                    break
                taken.add(ours[i])
                rules[theirs[j]] = ours[i]
                i, j = i + step, j + step
    return rules


def _enter_whole(ledger: Ledger, line: str, numbers: int, place: AccountPlace) -> None:
    if line.strip():
        ledger.lines[place] += 1
        ledger.numbers[place] += numbers + stamps_on(line)


def _enter(
    ledger: Ledger,
    line: str,
    numbers: Sequence[tuple[int, str]],
    entries: Sequence[_Entry],
    *,
    is_paired: bool,
    is_equal: bool,
) -> None:
    """Enters a line of the printout. Each of its numbers goes where the findings that overlap it go."""
    if not line.strip():
        return
    worst = _worst(entries, "agrees")
    ledger.lines[worst if is_paired or worst == "differs" else "not_confirmed"] += 1
    ledger.failing += any(entry.fails for entry in entries)
    stamps = stamps_on(line)
    ledger.stamps += stamps
    ledger.numbers["ignored"] += stamps
    if worst == "agrees" and (is_equal or len(entries) == len(numbers)):
        ledger.numbers["agrees"] += len(numbers)
        return
    for column, text in numbers:
        overlapping = (entry for entry in entries if entry.start < column + len(text) and column < entry.end)
        ledger.numbers[_worst(overlapping, "not_confirmed")] += 1


def _enter_ignored(ledger: Ledger, blanking: Blanked) -> None:
    for at, matches in blanking.removed.items():
        ledger.matches += len(matches)
        ledger.numbers["ignored"] += sum(len(numbers_on(text)) + stamps_on(text) for text in matches)
        if not blanking.lines[at].strip():
            ledger.lines["ignored"] += 1
