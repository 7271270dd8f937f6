"""A comparison for the terminal, and as JSON."""

from collections.abc import Iterator, Sequence

import click

from ..messages import plural, visible
from .findings import Comparison, Finding, first_divergence
from .known import UNREVIEWED
from .verdicts import Verdict

_MOST_SHOWN, _MOST_SHOWN_ASIDE = 25, 6
_COLOURS = {"match": "green", "differs": "red", "inconclusive": "yellow"}


def place_of(finding: Finding) -> str:
    ours = f"report page {finding.page}, line {finding.line}, column {finding.column}" if finding.line else ""
    theirs = f"{finding.scan_file} page {finding.scan_page}, line {finding.scan_line}" if finding.scan_line else ""
    return "; ".join(filter(None, (ours, theirs)))


def conclusion(comparison: Comparison) -> str:
    noun = "line" if comparison.exact else "number"
    total = sum(bool(finding.line) for finding in comparison.numbers)
    confirmed = f"{comparison.confirmed:,} of {plural(total, noun)} confirmed"
    if comparison.doubt:
        return f"CANNOT JUDGE: {comparison.doubt} ({confirmed})"
    faults = [plural(len(comparison.differences), "difference")] * bool(comparison.differences)
    faults += [plural(len(comparison.stale), "stale known departure")] * bool(comparison.stale)
    return f"DIFFERS: {', '.join(faults)}; {confirmed}" if faults else f"MATCH: {confirmed}"


def remarks(comparison: Comparison) -> list[str]:
    numbers = comparison.numbers
    counted = (
        (sum(finding.lost_sign for finding in numbers), "lost a minus sign"),
        (sum(finding.rounded for finding in numbers), "compared at the scan's precision"),
        (sum(finding.moved for finding in numbers), "found out of order"),
        (sum(finding.reason.startswith(UNREVIEWED) for finding in numbers), "known but still unreviewed"),
    )
    return [f"{count:,} {text}" for count, text in counted if count]


def _rows(comparison: Comparison, title: str, findings: Sequence[Finding], most: int) -> Iterator[str]:
    if not findings:
        return
    yield ""
    yield click.style(f"{title} ({len(findings):,})", bold=True)
    several_files = len({page.file for page in comparison._scan.pages}) > 1
    for finding in findings[:most]:
        ours = f"line {finding.line}" if finding.line else "scan only"
        theirs = f"{finding.scan_file} " * several_files + f"page {finding.scan_page} line {finding.scan_line}"
        row = " ".join(comparison._report[finding.line - 1].split()) if finding.line else ""
        yield visible(
            f"  {ours:<10} ours {finding.ours or '-':>12}   scan {finding.scan or '-':>12}"
            f"   {f'({theirs})' if finding.scan_line else '':<18}  {row[:44]}{'...' * (len(row) > 44)}".rstrip()
        )
    if len(findings) > most:
        yield f"  and {len(findings) - most:,} more; --format json or html has them all"


def _exact_rows(findings: Sequence[Finding]) -> Iterator[str]:
    for finding in findings[:_MOST_SHOWN]:
        yield ""
        yield click.style(visible(place_of(finding)), bold=True)
        for side, number, text in (("ours  ", finding.line, finding.ours), ("theirs", finding.scan_line, finding.scan)):
            eject = "  (on a new page)" * text.startswith("\f")
            yield f"  {side} " + (f"|{visible(text.lstrip(chr(12)))}{eject}" if number else "(no such line)")
        yield " " * (9 + finding.column) + "^"
    if len(findings) > _MOST_SHOWN:
        yield f"and {len(findings) - _MOST_SHOWN:,} more; --format json or html has them all"


def terminal(comparison: Comparison) -> Iterator[str]:
    """With colour codes, for the caller to strip where there is no terminal."""
    yield click.style(conclusion(comparison), fg=_COLOURS[comparison.status], bold=True)
    if comparison.exact:
        yield from _exact_rows(comparison.differences)
        return
    yield ", ".join(f"{count:,} {verdict}" for verdict, count in comparison.counts.items())
    if aside := remarks(comparison):
        yield ", ".join(aside)
    if comparison.doubt:
        return
    if first := first_divergence(comparison):
        yield visible(f"first divergence: {place_of(first)}")
    changed = [finding for finding in comparison.differences if not finding.likely_misreading]
    if changed and changed[0] is not first:
        yield visible(f"first changed result: {place_of(changed[0])}")
    yield from _rows(comparison, "Changed results", changed, _MOST_SHOWN)
    misread = comparison.differences[len(changed) :]
    yield from _rows(comparison, "Likely misreadings: one digit, with neighbours that agree", misread, _MOST_SHOWN)
    yield from _rows(comparison, "Lost signs", [f for f in comparison.numbers if f.lost_sign], _MOST_SHOWN_ASIDE)
    wording = [finding for finding in comparison.wording if finding.verdict != Verdict.KNOWN]
    yield from _rows(comparison, "Wording, which never fails a comparison", wording, _MOST_SHOWN_ASIDE)
    if comparison.stale:
        yield ""
        yield click.style(f"Stale known departures ({len(comparison.stale):,})", bold=True)
    for entry in comparison.stale[:_MOST_SHOWN]:
        where = f"line {entry.line}, column {entry.column}" if entry.ours else f"scan line {entry.scan_line}"
        yield visible(f'  {entry.file}: {where} no longer has ours "{entry.ours}" against scan "{entry.scan}"')
