"""One printout that holds several jobs. Their reports look alike, so each line of it may speak for one job only."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from ...comparing.printouts import against_printouts, printed_listing, with_messages, with_warnings_of_account
from ...comparing.rules import Rules
from ...comparing.scans import against_scan
from ...comparing.subject import Subject
from ...diffing import listings, report
from ...diffing.account import Tally
from ...diffing.comparison import Comparison
from ...diffing.judge.additions import has_figures
from ...diffing.known import Known
from ...diffing.tokens import numbers_on, stamps_on
from ...messages import Message
from ...paper.pages import Document, Scan, ScanFile, name_of
from ...paper.scan_files import ScanOptions, read_scan
from .locating import locate

_Compare = Callable[[int, Known], Comparison]  # holds a job against its own part of the printout


def compare_jobs(
    subjects: Mapping[int, Subject], printout: Sequence[ScanFile], known: Mapping[int, Known], rules: Rules
) -> dict[int, Comparison]:
    """A comparison for each job, by its number."""
    prepare = _as_listings if rules.exact or rules.kind == "listing" else _as_scan
    compare, messages = prepare(subjects, printout, rules)
    found = {job: compare(job, known[job]) for job in subjects}

    # A departure that is known of the whole printout belongs to one job, and is not stale in the others.
    used = {entry for job in found for entry in known[job].departures if entry not in found[job].stale}
    for job, comparison in found.items():
        if of_others := used.intersection(comparison.stale):
            own = known[job]._replace(departures=tuple(e for e in known[job].departures if e not in of_others))
            found[job] = compare(job, own)
    return {job: with_messages(comparison, messages) for job, comparison in found.items()}


def _as_scan(
    subjects: Mapping[int, Subject], printout: Sequence[ScanFile], rules: Rules
) -> tuple[_Compare, Sequence[Message]]:
    scan, messages = listings.without_carriage_control(read_scan(printout, ScanOptions(ocr=rules.ocr)), rules.column_1)
    parts = locate({job: _forms(subject) for job, subject in subjects.items()}, scan.lines)

    def compare(job: int, known: Known) -> Comparison:
        lines = parts.get(job, range(0))
        comparison = against_scan(subjects[job], _only(scan, lines), known, rules)
        if start := _after_banner(scan, comparison):
            comparison = against_scan(subjects[job], _only(scan, range(start, lines.stop)), known, rules)
            comparison = _with_set_aside(comparison, scan.lines[lines.start : start])
        return with_warnings_of_account(comparison)

    return compare, messages


def _forms(subject: Subject) -> list[Sequence[str]]:
    """The lines of the job's report, and of each digest that its program has."""
    if not (run := subject.run):
        return [subject.lines]
    model = run.loaded.model
    return [subject.lines, *(report.of_run(model, digest, run.evaluation).lines for digest in model.digests)]


def _after_banner(scan: Scan, comparison: Comparison) -> int:
    """The line after a banner that was taken for results, or 0. A system prints a job's number and time above it."""
    lines = [(scan.index[f.scan_file, f.scan_page, f.scan_line], f) for f in comparison.numbers if f.scan_line]
    first = min((line for line, finding in lines if finding.line), default=0)
    above = [line for line, finding in lines if line < first and not finding.line]
    wordings = set(map(_wording, comparison._report)) if above else set()
    return max(above) + 1 if above and not any(_wording(scan.lines[at]) in wordings for at in above) else 0


def _wording(line: str) -> str:
    return "".join(filter(str.isalpha, line))


def _with_set_aside(comparison: Comparison, lines: Iterable[str]) -> Comparison:
    """The comparison, with these lines of the printout entered in its account."""
    account = comparison.account
    printed = [line for line in lines if line.strip()]
    numbers = account.set_aside.their_numbers + sum(len(numbers_on(line)) + stamps_on(line) for line in printed)
    set_aside = Tally(their_numbers=numbers, their_lines=account.set_aside.their_lines + len(printed))
    figures = account.figures_set_aside + sum(map(has_figures, printed))
    return replace(comparison, account=replace(account, set_aside=set_aside, figures_set_aside=figures))


def _only(scan: Scan, lines: range) -> Scan:
    """The scan cut down to these lines, each still with its page and its number. An unread page stays."""
    pages = []
    for _, group in groupby((scan.origins[line] for line in lines), lambda origin: origin[0].number):
        origins = list(group)
        page = origins[0][0]
        kept = {at for _, at in origins}
        first = 0 if page.cut_out or page.doubts else min(kept)  # these two count lines from the top
        text = [page.lines[at] if at in kept else "" for at in range(first, max(kept) + 1)]
        doubts = frozenset(doubt for doubt in page.doubts if doubt[0] in kept)
        pages.append(page._replace(first_line=page.first_line + first, lines=text, doubts=doubts, by_ocr=None))
    pages += [page for page in scan.pages if page.problem and not page.lines]
    return Scan(sorted(pages, key=lambda page: page.number))


def _as_listings(
    subjects: Mapping[int, Subject], printout: Sequence[ScanFile], rules: Rules
) -> tuple[_Compare, Sequence[Message]]:
    """Prepare to compare jobs as listings. Every line counts, so the printout is read once, and then cut."""
    theirs = printed_listing(printout, rules)
    ours = {line for subject in subjects.values() for line in subject.lines}
    lines = min((paper.lines for paper in theirs.readings), key=lambda lines: sum(line not in ours for line in lines))
    name = name_of(printout[0])
    parts = locate({job: [subject.lines] for job, subject in subjects.items()}, lines)

    def compare(job: int, known: Known) -> Comparison:
        part = parts.get(job, range(0))
        document = Document(f"{name}, from line {part.start + 1}", "".join(f"{lines[at]}\n" for at in part).encode())
        return against_printouts(subjects[job], [document], known, rules._replace(column_1="text"))

    return compare, theirs.messages
