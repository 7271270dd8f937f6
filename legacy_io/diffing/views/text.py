"""A comparison in words, for the terminal and the HTML page."""

import shlex
from collections.abc import Iterator, Sequence

import click

from ...job.explain import table
from ...messages import columns, page_list, plural, visible
from ...paper.pages import Scan
from ..findings import (
    UNREVIEWED,
    Finding,
    Outcome,
    Stretch,
    Suspect,
    Verdict,
    confirmed_in_doubt,
    distances,
    first_divergence,
    largest_departure,
)

_MOST_SHOWN, _MOST_SHOWN_ASIDE, _MOST_INPUTS = 25, 6, 12
_SMALL, _NEARLY_ALL = 1e-4, 0.9
_ROW_SHOWN = 44  # characters
_COLOURS = {"match": "green", "differs": "red", "inconclusive": "yellow"}


def shown(value: object) -> str:
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def place_of(finding: Finding) -> str:
    ours = f"report page {finding.page}, line {finding.line}, column {finding.column}" if finding.line else ""
    theirs = f"{finding.scan_file} page {finding.scan_page}, line {finding.scan_line}" if finding.scan_line else ""
    return "; ".join(filter(None, (ours, theirs)))


def printed(comparison: Outcome) -> int:
    """How many numbers the report has. The findings also hold those that only the scan has."""
    return sum(bool(finding.line) for finding in comparison.numbers)


def conclusion(comparison: Outcome) -> str:
    if comparison.changes is not None:
        counts = [sum(change.section == section for change in comparison.changes) for section in ("inputs", "results")]
        if not comparison.changes:
            return "MATCH: the two decks have the same inputs"
        return (
            f"DIFFERS: the two decks differ in {plural(counts[0], 'input')} and {plural(counts[1], 'headline result')}"
        )
    total = printed(comparison)
    facts = [f"{comparison.confirmed:,} of {plural(total, 'line' if comparison.exact else 'number')} confirmed"]
    if in_doubt := confirmed_in_doubt(comparison):
        facts[0] += f", {in_doubt:,} of them through a doubted digit"
    if comparison.counts.get(Verdict.CLOSE):
        facts.append(f"{comparison.counts[Verdict.CLOSE]:,} within the tolerance")
    if comparison.doubt:
        return visible(f"CANNOT JUDGE: {comparison.doubt} ({facts[0]})")
    if known := [f for f in comparison.numbers + comparison.words if f.reason.startswith(UNREVIEWED)]:
        facts.append(f"{len(known):,} known but still unreviewed")
    if not comparison.exact:
        last = max(finding.page for finding in comparison.numbers)
        whole = {finding.page for finding in comparison.numbers if finding.page} <= set(comparison.pages)
        covers = "every page" if whole else f"report {page_list(comparison.pages)} of {last}"
        absent = sum(f.verdict is Verdict.MISSING and f.page in comparison.pages for f in comparison.numbers)
        facts.append(f"the scan covers {covers}" + f", but lacks {plural(absent, 'number')} there" * bool(absent))
    faults = [plural(len(comparison.differences), "difference")] * bool(comparison.differences)
    faults += [f"{plural(len(comparison.to_check), 'doubted number')} to check"] * bool(comparison.to_check)
    faults += [plural(len(comparison.stale), "stale known departure")] * bool(comparison.stale)
    return "; ".join([f"DIFFERS: {', '.join(faults)}", *facts]) if faults else f"MATCH: {'; '.join(facts)}"


def cause_of(comparison: Outcome) -> str:
    if comparison.cause == "misreading" and not comparison.differences:
        return "What differs are digits that could not be read surely. Check them on the page."
    if comparison.cause == "misreading":
        return "The deck stands: no other input fits better, and this scan's misreading would give the differences."
    if comparison.cause == "unexplained":
        beyond = sum(not finding.likely_misreading for finding in comparison.differences)
        what = plural(beyond, "difference") if beyond else "what differs"
        return f"Unexplained: neither this scan's misreading nor a change of one input accounts for {what}."
    if comparison.cause == "input":
        return "An input seems to be wrong."
    return "Take care: a wrong input would explain some of the known departures." if comparison.suspects else ""


def suspicion(suspect: Suspect) -> str:
    place = suspect.place
    where = f", line {place.card}," if place.card else ""
    if place.first_column:
        where = f", card {place.card}, {columns(place.first_column, place.last_column)},"
    value, suggested = (f'"{v}"' if isinstance(v, str) else shown(v) for v in (suspect.value, suspect.suggested))
    mends = plural(suspect.mends, "more number" if suspect.second else "number")
    return visible(f"{suspect.original}{where} is {value}; the scan fits {suggested}, which mends {mends}")


def suspicions(comparison: Outcome) -> Iterator[tuple[str, str]]:
    """Each with the option to try."""
    options: list[str] = []
    for at, suspect in enumerate(comparison.suspects):
        options = [*options * suspect.second, f"--set {shlex.quote(f'{suspect.name}={shown(suspect.suggested)}')}"]
        yield ("and " if suspect.second else "or " * bool(at)) + suspicion(suspect), visible(" ".join(options))


def remarks(comparison: Outcome) -> list[str]:
    numbers, scan = comparison.numbers, comparison._scan
    counted = (
        (sum(finding.lost_sign for finding in numbers), "lost a minus sign"),
        (sum(finding.rounded for finding in numbers), "compared at the scan's precision"),
        (sum(finding.moved for finding in numbers), "found out of order"),
    )
    said = [", ".join(f"{count:,} {text}" for count, text in counted if count)]
    said += _of_tolerance(comparison)
    aside = sum(bool(line.strip()) for line in scan.lines) - sum(
        bool(scan.lines[at].strip()) for at in printout_lines(comparison)
    )
    if aside and comparison.printout:
        spans = [_stretch(stretch, scan) for stretch in comparison.printout[:_MOST_SHOWN_ASIDE]]
        more = " and elsewhere" * (len(comparison.printout) > _MOST_SHOWN_ASIDE)
        said.append(f"the printout was found in {' and '.join(spans)}{more}; {plural(aside, 'other line')} set aside")
    return [visible(text) for text in (*said, *comparison.remarks) if text]


def _of_tolerance(comparison: Outcome) -> Iterator[str]:
    if largest := largest_departure(comparison):
        finding = largest.finding
        values = "" if comparison.exact else f": ours {finding.ours}, scan {finding.scan}"
        size = f"{largest.relative:.2g} relative and {largest.absolute:.2g} absolute"
        yield f"the largest departure within the tolerance is {size}, on line {finding.line}{values}"
    # On a scan with OCR errors, a tolerance would hide those in the last digits.
    is_clean = not comparison.counts[Verdict.LOOK_ALIKE] and all(page.how == "text" for page in comparison._scan.pages)
    if comparison.tolerance or comparison.cause == "input" or not is_clean:
        return
    large = {each.finding for each in distances(comparison, Verdict.DIFFERS) if each.relative >= _SMALL}
    small = {each.finding for each in distances(comparison, Verdict.DIFFERS)} - large
    if small and len(small) >= _NEARLY_ALL * len(comparison.differences):
        share = f"{len(small):,} of the" if len(small) < len(comparison.differences) else "all"
        yield f"{share} differences are under 1e-4 of their value, as on another machine; --rtol 1e-4 allows them"


def _stretch(stretch: Stretch, scan: Scan) -> str:
    where = [stretch.file] * any(page.file != stretch.file for page in scan.pages)
    where += [page_list(range(stretch.first_page, stretch.last_page + 1))] * (len(scan.pages) > 1)
    by_line = len(scan.pages) == 1 or scan.pages[0].how == "text"
    return ", ".join(where + [f"lines {stretch.first_line}-{stretch.last_line}"] * by_line)


def printout_lines(comparison: Outcome) -> Iterator[int]:
    index = comparison._scan.index
    for s in comparison.printout:
        yield from range(index[s.file, s.first_page, s.first_line], index[s.file, s.last_page, s.last_line] + 1)


def sections(comparison: Outcome) -> list[tuple[str, list[Finding]]]:
    return [
        ("Differences", [finding for finding in comparison.differences if not finding.likely_misreading]),
        ("Likely misreadings", [finding for finding in comparison.differences if finding.likely_misreading]),
        ("Doubted digits that disagree: check these on the page", list(comparison.to_check)),
    ]


def row_of(comparison: Outcome, finding: Finding) -> str:
    """The line on which a finding stands, without its padding."""
    scan = comparison._scan
    if finding.line:
        return " ".join(comparison._report[finding.line - 1].split())
    at = scan.index.get((finding.scan_file, finding.scan_page, finding.scan_line))
    return "" if at is None else " ".join(scan.lines[at][max(0, finding.scan_column - _ROW_SHOWN) :].split())


def _rows(comparison: Outcome, title: str, findings: Sequence[Finding], most: int) -> Iterator[str]:
    if not findings:
        return
    yield ""
    yield click.style(f"{title} ({len(findings):,})", bold=True)
    several_files = len({page.file for page in comparison._scan.pages}) > 1
    for finding in findings[:most]:
        ours = f"line {finding.line}" if finding.line else "scan only"
        theirs = f"{finding.scan_file} " * several_files + f"page {finding.scan_page} line {finding.scan_line}"
        row = row_of(comparison, finding)
        row = "" if row == " ".join(finding.scan.split()) else row[:_ROW_SHOWN] + "..." * (len(row) > _ROW_SHOWN)
        yield visible(
            f"  {ours:<10} ours {finding.ours or '-':>12}   scan {finding.scan[:200] or '-':>12}"
            f"   {f'({theirs})' if finding.scan_line else '':<18}  {row}".rstrip()
        )
        if finding.evidence and comparison.cause != "input":
            yield visible(f"{'':13}{finding.evidence}")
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


def change_rows(comparison: Outcome) -> Iterator[tuple[str, list[list[str]]]]:
    """For inputs and for results, a table with its heading row."""
    for section, title in (("inputs", "input"), ("results", "headline result")):
        rows = [
            [
                change.name,
                *("-" if value is None else shown(value) for value in (change.first, change.second)),
                change.unit,
            ]
            for change in comparison.changes or ()
            if change.section == section
        ]
        if rows:
            yield title, [[title, comparison.deck, comparison._scan.pages[0].file, "unit"], *rows]


def terminal(comparison: Outcome) -> Iterator[str]:
    """With colour codes, for the caller to strip where there is no terminal."""
    yield click.style(conclusion(comparison), fg=_COLOURS[comparison.status], bold=True)
    if comparison.changes is not None:
        for _, rows in change_rows(comparison):
            yield from ["", *map(visible, table(rows))]
        return
    if comparison.exact:
        yield from remarks(comparison)
        yield from _exact_rows(comparison.differences)
        return
    if cause := cause_of(comparison):
        yield cause
    for text, options in suspicions(comparison):
        yield from (f"  {text}", f"    try {options}")
    yield ", ".join(f"{count:,} {verdict}" for verdict, count in comparison.counts.items())
    yield from remarks(comparison)
    if comparison.doubt:
        return
    if names := comparison.unconfirmed_inputs:
        more = f", and {len(names) - _MOST_INPUTS:,} more" * (len(names) > _MOST_INPUTS)
        yield f"the scan cannot confirm {', '.join(names[:_MOST_INPUTS])}{more}"
    if first := first_divergence(comparison):
        yield visible(f"first divergence: {place_of(first)}")
    for title, findings in sections(comparison):
        yield from _rows(comparison, title, findings, _MOST_SHOWN)
    lost = [finding for finding in comparison.numbers if finding.lost_sign and finding.verdict is Verdict.ILLEGIBLE]
    yield from _rows(comparison, "Lost signs", lost, _MOST_SHOWN_ASIDE)
    wording = [finding for finding in comparison.wording if finding.verdict is not Verdict.KNOWN]
    yield from _rows(comparison, "Added lines, which never fail", [f for f in wording if not f.line], _MOST_SHOWN_ASIDE)
    yield from _rows(comparison, "Fixed wording, which never fails", [f for f in wording if f.line], _MOST_SHOWN_ASIDE)
    if comparison.stale:
        yield ""
        yield click.style(f"Stale known departures ({len(comparison.stale):,})", bold=True)
    for entry in comparison.stale[:_MOST_SHOWN]:
        where = f"line {entry.line}, column {entry.column}" if entry.ours else f"scan line {entry.scan_line}"
        yield visible(f'  {entry.file}: {where} no longer has ours "{entry.ours}" against scan "{entry.scan}"')
