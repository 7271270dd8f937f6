"""One printout that holds several jobs. Their reports look alike, so each line of it may speak for one job only."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate, groupby

from ...archive.decode import TextFile
from ...comparing.printouts import against_printouts
from ...comparing.rules import Rules
from ...comparing.scans import against_scan
from ...comparing.subject import Subject
from ...diffing import listings
from ...diffing.comparison import Comparison
from ...diffing.findings import Verdict
from ...diffing.known import Known
from ...paper.pages import Document, Scan, ScanFile
from ...paper.scan_files import ScanOptions, read_scan

_BANNER_LINES = 200  # what a system may print between two jobs; with more, the search only takes longer


def compare_jobs(
    subjects: Mapping[int, Subject], printout: Sequence[ScanFile], known: Mapping[int, Known], rules: Rules
) -> dict[int, Comparison]:
    """By the job's number."""
    if rules.exact or rules.kind == "listing":
        return dict(zip(subjects, _column_for_column(list(subjects.values()), printout, rules), strict=True))
    scan, messages = listings.without_carriage_control(read_scan(printout, ScanOptions(ocr=rules.ocr)), rules.column_1)
    found = _find_each(subjects, scan, known, rules)

    # A departure that is known of the whole printout belongs to one job, and is not stale in the others.
    used = {entry for job in found for entry in known[job].departures if entry not in found[job].stale}
    for job, comparison in found.items():
        if of_others := used.intersection(comparison.stale):
            own = known[job]._replace(departures=tuple(e for e in known[job].departures if e not in of_others))
            comparison = against_scan(subjects[job], comparison._scan, own, rules)
        found[job] = replace(comparison, messages=comparison.messages + messages)
    return found


def _find_each(
    subjects: Mapping[int, Subject], scan: Scan, known: Mapping[int, Known], rules: Rules
) -> dict[int, Comparison]:
    """A job that is found whole where it is due takes those lines. The others share the rest, the likeliest first."""
    found: dict[int, Comparison] = {}
    free = dict.fromkeys(range(len(scan.lines)))

    def locate(job: int, lines: Iterable[int]) -> Comparison:
        """As a listing, so that no inputs are tried."""
        return against_scan(replace(subjects[job], run=None), _only(scan, lines), known[job], rules)

    def take(job: int, lines: Iterable[int], trial: Comparison) -> int:
        """Gives the line after the last that is taken."""
        start, last = _after_banner(scan, trial), -1
        found[job] = against_scan(subjects[job], _only(scan, (at for at in lines if at >= start)), known[job], rules)
        for part in () if found[job].doubt else found[job].printout:
            last = scan.index[part.file, part.last_page, part.last_line]
            for line in range(scan.index[part.file, part.first_page, part.first_line], last + 1):
                free.pop(line, None)
        return last + 1

    due, reach, places = 0, 0, {}
    for job, subject in subjects.items():
        reach += len(subject.lines) + _BANNER_LINES
        near = range(due, min(due + reach, len(scan.lines)))
        if _is_whole(trial := locate(job, near)):
            due, reach = take(job, near, trial), 0
        else:
            places[job] = due + len(subject.lines) // 2

    def likelihood(job: int) -> tuple[bool, bool, float]:
        trial = locate(job, free)
        return _is_whole(trial), places[job] in free, trial.confirmed / max(1, len(trial.numbers))

    for job in sorted(places, key=likelihood, reverse=True):
        take(job, free, locate(job, free))
    return found


def _is_whole(trial: Comparison) -> bool:
    """All that the report has is there. What else is there is judged afterwards."""
    return not (trial.doubt or trial.counts[Verdict.MISSING] or any(finding.line for finding in trial.differences))


def _after_banner(scan: Scan, trial: Comparison) -> int:
    """A system prints the job's number and the time above a report. Those are no results that the report lacks."""
    lines = [(scan.index[f.scan_file, f.scan_page, f.scan_line], f) for f in trial.numbers if f.scan_line]
    first = min((line for line, finding in lines if finding.line), default=0)
    above = [line for line, finding in lines if line < first and not finding.line]
    wordings = set(map(_wording, trial._report)) if above else set()
    return max(above) + 1 if above and not any(_wording(scan.lines[at]) in wordings for at in above) else 0


def _wording(line: str) -> str:
    return "".join(filter(str.isalpha, line))


def _only(scan: Scan, lines: Iterable[int]) -> Scan:
    """These lines of the scan, each still with its page and its number."""
    pages = []
    for _, group in groupby((scan.origins[line] for line in lines), lambda origin: origin[0].number):
        origins = list(group)
        page, kept = origins[0][0], {at for _, at in origins}
        first = 0 if page.cut_out or page.doubts else min(kept)  # these two count lines from the top
        text = [page.lines[at] if at in kept else "" for at in range(first, max(kept) + 1)]
        doubts = frozenset(doubt for doubt in page.doubts if doubt[0] in kept)
        pages.append(page._replace(first_line=page.first_line + first, lines=text, doubts=doubts, by_ocr=None))
    return Scan(pages)


def _column_for_column(subjects: Sequence[Subject], printout: Sequence[ScanFile], rules: Rules) -> Iterator[Comparison]:
    """Here every line counts, so the printout is cut where it aligns with the end of each report."""
    reports = Subject(TextFile("", [line for subject in subjects for line in subject.lines]), column_1="text")
    whole = against_printouts(reports, printout, Known(), rules._replace(exact=True, ignore=()))
    ours = list(accumulate((finding.line for finding in whole.numbers), max))
    theirs = [0, *accumulate(bool(finding.scan_line) for finding in whole.numbers)]
    cuts = [theirs[bisect_right(ours, end)] for end in accumulate(len(subject.lines) for subject in subjects[:-1])]
    lines, name = whole._scan.lines, whole._scan.pages[0].file
    for subject, start, end in zip(subjects, [0, *cuts], [*cuts, len(lines)], strict=True):
        part = Document(f"{name}, from line {start + 1}", "".join(line + "\n" for line in lines[start:end]).encode())
        comparison = against_printouts(subject, [part], Known(), rules._replace(column_1="text"))
        yield replace(comparison, messages=comparison.messages + whole.messages)
