"""A comparison in words, for the terminal and the HTML page."""

import shlex
import textwrap
from collections.abc import Iterator, Mapping, Sequence

import click

from ...cards.fields import Value
from ...messages import visible
from ...paper.pages import Scan
from ...wording import columns, cut_short, page_list, plural, some_of, table, words
from ..findings import Finding, Stretch, Suspect, Verdict
from ..outcome import ComparisonFacts, distances, first_divergence, largest_departure
from . import listings
from .headline import conclusion

_SCREEN, _WIDTH = 24, 100  # lines and columns
_MOST_SHOWN = 5
_MOST_SHOWN_ASIDE = 3
_MOST_INPUTS = 4
_MOST_SUSPECTS = 4
_SMALL, _NEARLY_ALL = 1e-4, 0.9
_ROW_SHOWN = 30  # characters
_COLOURS = {"match": "green", "differs": "red", "inconclusive": "yellow"}


def shown(value: object) -> str:
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def in_words(value: Value, code_names: Mapping[Value, str]) -> str:
    """A code by its name, a text in quotation marks, and a number or a list as it is."""
    if value in code_names:
        return words(code_names[value])
    return f'"{value}"' if isinstance(value, str) and not value.startswith("[") else shown(value)


def place_of(finding: Finding) -> str:
    ours = f"report page {finding.page}, line {finding.line}, column {finding.column}" if finding.line else ""
    theirs = f"{finding.scan_file} page {finding.scan_page}, line {finding.scan_line}" if finding.scan_line else ""
    return "; ".join(filter(None, (ours, theirs)))


def cause_of(comparison: ComparisonFacts) -> str:
    if comparison.diagnosis and comparison.kind == "listing":
        return visible(comparison.diagnosis.text.replace("the scan", "the old listing"))
    if comparison.diagnosis:
        return visible(f"{comparison.diagnosis.text} {comparison.diagnosis.next_step}".strip())
    return "Take care: a wrong input would explain some of the known departures." if comparison.suspects else ""


def suspicion(suspect: Suspect, kind: str) -> str:
    place = suspect.place
    where = f", line {place.card}," if place.card else ""
    if place.first_column:
        where = f", card {place.card}, {columns(place.first_column, place.last_column)},"
    value, suggested = (in_words(each, suspect._code_names) for each in (suspect.value, suspect.suggested))
    is_code = suspect.value in suspect._code_names or suspect.suggested in suspect._code_names
    explains = f", which explains {plural(suspect.mends, 'more number' if suspect.second else 'number')}"
    fits = f"the {'scan' if kind == 'scan' else 'old listing'} fits {suggested}"
    return visible(
        f"{suspect.original}{where} is {value}{', where' if is_code else ';'} {fits}{explains if suspect.mends else ''}"
    )


def suspicions(comparison: ComparisonFacts) -> Iterator[tuple[str, str]]:
    """Each suspect in words, with the options to try."""
    trials: list[str] = []
    has_second = False
    for at, suspect in enumerate(comparison.suspects):
        # A suspect that explains nothing of its own is a further element of the one before.
        is_other_second = suspect.second and has_second and bool(suspect.mends)
        has_second = has_second or (suspect.second and bool(suspect.mends))
        setting = f"--set {shlex.quote(f'{suspect.name}={shown(suspect.suggested)}')}"
        if is_other_second:
            trials.pop()
            word = "or "
        elif suspect.second:
            word = "and "
        else:
            trials.clear()
            word = "or " if at else ""
        trials.append(f"leaving {suspect.name} out" if suspect.left_out else setting)
        yield word + suspicion(suspect, comparison.kind), visible(" ".join(trials))


def remarks(comparison: ComparisonFacts) -> list[str]:
    numbers, scan = comparison.numbers, comparison._scan
    counted = (
        (sum(finding.lost_sign for finding in numbers), "lost a minus sign"),
        (sum(finding.rounded for finding in numbers), "compared at the scan's precision"),
        (sum(finding.moved for finding in numbers), "found out of order"),
    )
    said = [", ".join(f"{count:,} {text}" for count, text in counted if count)]
    said += of_tolerance(comparison)
    if comparison.account.set_aside.their_lines and comparison.printout:
        spans = [_stretch(stretch, scan) for stretch in comparison.printout[:_MOST_SHOWN_ASIDE]]
        more = " and elsewhere" if len(comparison.printout) > _MOST_SHOWN_ASIDE else ""
        said.append(f"the printout was found in {' and '.join(spans)}{more}")
    return [visible(text) for text in (*said, comparison.rules, *comparison.remarks) if text]


def of_tolerance(comparison: ComparisonFacts) -> Iterator[str]:
    if comparison.kind == "listing":
        yield from listings.of_tolerance(comparison)
        return
    if largest := largest_departure(comparison):
        finding = largest.finding
        values = f": ours {finding.ours}, scan {finding.scan}"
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
    where = []
    if any(page.file != stretch.file for page in scan.pages):
        where.append(stretch.file)
    if len(scan.pages) > 1:
        where.append(page_list(range(stretch.first_page, stretch.last_page + 1)))
    if len(scan.pages) == 1 or scan.pages[0].how == "text":
        where.append(f"lines {stretch.first_line}-{stretch.last_line}")
    return ", ".join(where)


def printout_lines(comparison: ComparisonFacts) -> Iterator[int]:
    index = comparison._scan.index
    for s in comparison.printout:
        yield from range(index[s.file, s.first_page, s.first_line], index[s.file, s.last_page, s.last_line] + 1)


def sections(comparison: ComparisonFacts) -> list[tuple[str, list[Finding]]]:
    return [
        ("Differences", [finding for finding in comparison.differences if not finding.likely_misreading]),
        ("Doubted digits that disagree: check these on the page", list(comparison.to_check)),
        ("Likely OCR errors", [finding for finding in comparison.differences if finding.likely_misreading]),
    ]


def row_of(comparison: ComparisonFacts, finding: Finding) -> str:
    """The line on which a finding stands, without its padding."""
    scan = comparison._scan
    if finding.line:
        return " ".join(comparison._report[finding.line - 1].split())
    at = scan.index.get((finding.scan_file, finding.scan_page, finding.scan_line))
    return "" if at is None else " ".join(scan.lines[at][max(0, finding.scan_column - _ROW_SHOWN) :].split())


def _rows(comparison: ComparisonFacts, title: str, findings: Sequence[Finding], most: int) -> Iterator[str]:
    if not findings:
        return
    more = f"; the first {most}, and --format json or html has them all" if len(findings) > most else ""
    yield click.style(f"{title} ({len(findings):,}{more})", bold=True)
    several_files = len({page.file for page in comparison._scan.pages}) > 1
    for finding in findings[:most]:
        ours = f"line {finding.line}" if finding.line else "scan only"
        theirs = f"page {finding.scan_page} line {finding.scan_line}"
        if several_files:
            theirs = f"{finding.scan_file} {theirs}"
        row = row_of(comparison, finding)
        row = "" if row == " ".join(finding.scan.split()) else cut_short(row, _ROW_SHOWN)
        yield visible(
            f"  {ours:<10} ours {finding.ours or '-':>12}   scan {finding.scan[:200] or '-':>12}"
            f"   {f'({theirs})' if finding.scan_line else '':<18}  {row}".rstrip()
        )


def change_rows(comparison: ComparisonFacts) -> Iterator[tuple[str, list[list[str]]]]:
    """A table of the changed inputs and one of the changed results, each with its heading row."""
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


def terminal(comparison: ComparisonFacts) -> Iterator[str]:
    """The lines for a terminal, with colour codes that the caller strips where there is none."""
    yield click.style(conclusion(comparison), fg=_COLOURS[comparison.status], bold=True)
    if comparison.changes is not None:
        for _, rows in change_rows(comparison):
            yield from ["", *map(visible, table(rows))]
        return
    if comparison.kind == "listing":
        if comparison.suspects or comparison.cause == "input":
            yield from _causes(comparison)
        yield from listings.terminal(comparison)
        return
    summary = list(_summary(comparison))
    yield from summary
    if not comparison.doubt:
        used = sum(1 + len(line) // _WIDTH for line in (conclusion(comparison), *summary))
        yield from _lists(comparison, _SCREEN - used - 2)


def _causes(comparison: ComparisonFacts) -> Iterator[str]:
    yield from textwrap.wrap(cause_of(comparison), _WIDTH, break_long_words=False, break_on_hyphens=False)
    for text, options in list(suspicions(comparison))[:_MOST_SUSPECTS]:
        yield from (f"  {text}", f"    try {options}")
    if others := comparison.suspects[_MOST_SUSPECTS:]:
        names = some_of([suspect.name for suspect in others], _MOST_INPUTS)
        yield f"  and likewise {names}; --format json has their values"


def _summary(comparison: ComparisonFacts) -> Iterator[str]:
    yield from _causes(comparison)
    yield ", ".join(f"{count:,} {verdict}" for verdict, count in comparison.counts.items())
    yield from remarks(comparison)
    if comparison.cause in (None, "misreading") and (names := comparison.unconfirmed_inputs):
        yield f"the scan cannot confirm {some_of(names, _MOST_INPUTS)}"
    if first := None if comparison.doubt else first_divergence(comparison):
        yield visible(f"first divergence: {place_of(first)}")


def _lists(comparison: ComparisonFacts, room: int) -> Iterator[str]:
    """What fails is always listed, if only by one row. The rest is listed where nothing fails and there is room."""
    failing = [(title, findings) for title, findings in sections(comparison) if findings]
    lists = len(failing) + bool(comparison.stale)
    most = max(1, min(_MOST_SHOWN, room // max(1, lists) - 1))
    lines = [line for title, findings in failing for line in _rows(comparison, title, findings, most)]
    if comparison.stale:
        lines.append(click.style(f"Stale known departures ({len(comparison.stale):,})", bold=True))
    for entry in comparison.stale[:most]:
        where = f"line {entry.line}, column {entry.column}" if entry.ours else f"scan line {entry.scan_line}"
        lines.append(visible(f'  {entry.file}: {where} no longer has ours "{entry.ours}" against scan "{entry.scan}"'))
    wording = [finding for finding in comparison.wording if finding.verdict is not Verdict.KNOWN]
    for title, findings in (
        ("Lost signs", [f for f in comparison.numbers if f.lost_sign and f.verdict is Verdict.ILLEGIBLE]),
        ("Added lines, which never fail", [finding for finding in wording if not finding.line]),
        ("Fixed wording, which never fails", [finding for finding in wording if finding.line]),
    ):
        rows = list(_rows(comparison, title, findings, _MOST_SHOWN_ASIDE))
        if not lists and len(lines) + len(rows) <= room:
            lines += rows
    if lines:
        yield from ["", *lines]
