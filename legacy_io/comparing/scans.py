"""A subject against a scan: the judge's verdict, the diagnosis, the known departures and the account."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ..diffing import known, report
from ..diffing.align.lines import resemblance
from ..diffing.comparison import Comparison
from ..diffing.damage import decimal_of
from ..diffing.findings import AGREEING, Distance, Finding, Stretch, Verdict, distance_of, is_to_check
from ..diffing.glyphs import Glyphs
from ..diffing.ignoring import Blanked, blanked, blanked_scan
from ..diffing.judge.accounting import scan_account
from ..diffing.judge.judge import Judged, judge
from ..diffing.outcome import counts_of
from ..diffing.report import Report
from ..diffing.rereading import better_parted, reread_poor_pages
from ..fitting.diagnosis.cause import Conclusion, is_suspicious, with_evidence
from ..paper.pages import Page, Progress, Scan, no_progress
from ..wording import page_list
from .rules import Rules
from .subject import DeckRun, Subject

if TYPE_CHECKING:
    from ..fitting.method.printout import Printout
    from ..fitting.method.trial import Trial


class _Attempt(NamedTuple):
    report: Report
    template: Path | None
    scan: Scan
    judged: Judged
    blankings: tuple[Blanked, Blanked]  # what --ignore took from the report and from the scan

    @property
    def numbers(self) -> list[Finding]:
        return [cell.finding for cell in self.judged.cells]

    @property
    def confirmed(self) -> int:
        return sum(cell.finding.verdict in AGREEING for cell in self.judged.cells)


def resembles(subject: Subject) -> Callable[[Sequence[str]], bool]:
    """A test of whether some roughly read rows could be the subject's. It is prepared on first use."""

    @cache
    def test() -> Callable[[Sequence[str]], bool]:
        lines = list(subject.lines)
        if run := subject.run:
            for template in run.loaded.model.digests:
                lines += report.printed(report.records_of(run.loaded.model, template, run.evaluation))
        return resemblance(lines)

    return lambda rows: test()(rows)


def against_scan(
    subject: Subject,
    read: Scan,
    departures: known.Known,
    rules: Rules,
    progress: Progress = no_progress,
    reason: str = "",
) -> Comparison:
    """Compare with a scan. `reason` says why it is taken for one; none is needed where the subject is a deck."""
    glyphs = Glyphs(dict(departures.glyphs))

    def held_against(scan: Scan) -> _Attempt:
        return _best_report(subject, scan, glyphs, rules)

    attempt = held_against(read)
    if any(page.by_ocr for page in read.pages) and (
        better := reread_poor_pages(read, attempt.numbers, lambda other: held_against(other).numbers, progress)
    ):
        read = better
        attempt = held_against(better)
    if parted := better_parted(read, attempt.numbers, lambda other: held_against(other).numbers):
        read = parted
        attempt = held_against(parted)
    ours, template, scan, judged, blankings = attempt
    pages = sorted({ours.pages[line] for line in judged.covered})
    unread = [page for page in scan.pages if page.problem]
    doubt = judged.doubt

    numbers = [with_evidence(cell) for cell in judged.cells]
    words = judged.words
    found = Conclusion()
    if subject.run and template and not doubt and (words or any(map(is_suspicious, judged.cells))):
        from ..fitting.diagnosis.conclusion import conclusion

        printout, deck = _for_the_fit(subject.run, template, scan, glyphs, rules)
        found = conclusion(printout, deck, judged, departures, subject.run.loaded.cards)
        numbers, words = list(map(found.marked, numbers)), list(map(found.marked, words))
    (numbers, words, wording), stale = known.apply(departures, [numbers, words, judged.wording], judged.covered, scan)
    differences = [finding for finding in numbers + words if finding.verdict is Verdict.DIFFERS]
    uncovered = any(f.verdict is Verdict.MISSING and f.line - 1 not in judged.covered for f in numbers)
    if unread and (doubt or (uncovered and not differences)):
        doubt = "; ".join(_unread(page) for page in unread[:3])
    cause, diagnosis = (None, None) if doubt else found.verdict(differences, numbers + words, stale=bool(stale))

    def unconfirmed_inputs() -> Iterable[str]:
        from ..fitting.diagnosis.unconfirmed import unconfirmed
        from ..fitting.method.trial import Trial

        if not (subject.run and template) or judged.doubt:
            return ()
        printout, deck = _for_the_fit(subject.run, template, scan, glyphs, rules)
        if found.mended:
            deck = Trial(deck.model, found.mended.case, deck.arithmetic, deck.work)
        return unconfirmed(printout, deck, printout.judged(deck) if found.mended else judged)

    return Comparison(
        deck=subject.name,
        kind="scan",
        account=scan_account(ours, scan, judged, (numbers, words, wording), blankings),
        counts=counts_of(Counter(finding.verdict for finding in numbers), rules.tolerance),
        _scan=read,
        _report=tuple(ours.paged_lines()),
        _numbers=numbers.copy,
        differences=tuple(sorted(differences, key=lambda finding: finding.likely_misreading)),
        to_check=tuple(filter(is_to_check, numbers + words)),
        known=tuple(finding for finding in numbers + words + wording if finding.verdict is Verdict.KNOWN),
        words=tuple(words),
        wording=tuple(wording),
        stale=tuple(stale),
        doubt=doubt,
        cause=cause,
        diagnosis=diagnosis,
        suspects=found.suspects,
        _unconfirmed=unconfirmed_inputs,
        pages=tuple(pages),
        printout=tuple(_stretches(scan, judged.printout)),
        rules=_rules_used(scan, judged.paired, reason),
        remarks=(*map(_unread, unread), *_how_read(scan)),
        tolerance=rules.tolerance,
        _distances=partial(_distances, numbers),
        _matched=blankings[0].matched | blankings[1].matched,
        messages=subject.messages,
    )


def _rules_used(scan: Scan, paired: Iterable[int], reason: str) -> str:
    if {scan.origins[at][0].how for at in paired} == {"OCR"}:
        return "judged as a scan that we have read: no figure is excused, and doubted ones are to be checked"
    if not reason:
        return "judged as a scan, which is excused the OCR errors that it shows; --kind listing excuses none"
    return f"judged as a scan, since {reason}: it is excused the OCR errors that it shows"


def _distances(numbers: Sequence[Finding], verdict: Verdict) -> Iterator[Distance]:
    glyphs = Glyphs()
    for finding in numbers:
        if finding.verdict is verdict and finding.ours and finding.scan:
            ours, theirs = decimal_of(finding.ours, glyphs), decimal_of(finding.scan, glyphs, finding.ours)
            if ours is not None and theirs is not None and ours != theirs:
                yield distance_of(ours, theirs, finding)


def _for_the_fit(run: DeckRun, template: Path, scan: Scan, glyphs: Glyphs, rules: Rules) -> tuple["Printout", "Trial"]:
    """The scan and the deck as the fit takes them. The fit is imported only here, when it is needed."""
    from ..fitting.method.printout import Printout
    from ..fitting.method.trial import DIAGNOSIS_RUNS, Trial, Work

    model = run.loaded.model
    deck = Trial(model, run.loaded.case, run.arithmetic, Work(DIAGNOSIS_RUNS))
    return Printout(model, template, scan, glyphs, rules.tolerance, rules.ignore), deck


def _best_report(subject: Subject, read: Scan, glyphs: Glyphs, rules: Rules) -> _Attempt:
    """The scan against the listing; or against the deck's report, or a digest of it if the scan is rather that."""
    of_scan = blanked(read.lines, rules.ignore)
    scan = blanked_scan(read, of_scan)

    def attempt(whole: Report, template: Path | None) -> _Attempt:
        of_report = blanked(whole.lines, rules.ignore)
        ours = whole._replace(lines=list(of_report.lines))
        return _Attempt(ours, template, scan, judge(ours, scan, glyphs, rules.tolerance), (of_report, of_scan))

    if not subject.run:
        return attempt(report.of_listing(subject.lines), None)
    model = subject.run.loaded.model
    attempts = []
    for template in (model.template, *model.digests):
        attempts.append(attempt(report.of_run(model, template, subject.run.evaluation), template))
        if not attempts[0].judged.doubt and 2 * attempts[0].confirmed > len(attempts[0].judged.cells):
            break
    return max(attempts, key=lambda attempt: (not attempt.judged.doubt, attempt.confirmed))


def _unread(page: Page) -> str:
    return f"page {page.number} ({page.file}) could not be read: {page.problem}"


def _how_read(scan: Scan) -> Iterator[str]:
    for how in ("text layer", "OCR"):
        if numbers := [
            page.number for page in scan.pages if page.how == how and not (page.passed_over or page.problem)
        ]:
            yield f"read {'by OCR' if how == 'OCR' else 'from the text layer'}: scan {page_list(numbers)}"
    if numbers := [page.number for page in scan.pages if page.passed_over]:
        yield f"passed over, as holding no printout: scan {page_list(numbers)}; --pages has them read in full"


def _stretches(scan: Scan, printout: Sequence[int]) -> Iterator[Stretch]:
    inside = set(printout)
    lines = (at for at, line in enumerate(scan.lines) if line.strip())
    for (is_inside, file), run in groupby(lines, lambda at: (at in inside, scan.origins[at][0].file)):
        if is_inside:
            places = list(run)
            yield Stretch(file, *scan.where(places[0])[1:], *scan.where(places[-1])[1:])
