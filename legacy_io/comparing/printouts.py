"""A comparison from end to end: a subject against scans, against clean listings, or against a second deck."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from .. import limits
from ..diffing import exact, known, listings, report
from ..diffing.align.lines import resemblance
from ..diffing.comparison import Comparison
from ..diffing.findings import AGREEING, Finding, Stretch, Verdict
from ..diffing.glyphs import Glyphs
from ..diffing.judge.judge import Judged, judge
from ..diffing.report import Report
from ..diffing.text_layers import better_read
from ..diffing.tolerance import Tolerance
from ..fitting.diagnosis.cause import Conclusion, is_suspicious, with_evidence
from ..job.load import Options, text_of
from ..messages import DeckError, page_list, refuse
from ..paper.pages import Page, Progress, Scan, ScanFile, in_memory, name_of, no_progress
from ..paper.scan_files import ScanOptions, kind_of, read_scan
from ..printer.column_one import ColumnOne
from .subject import Run, Subject, second_deck
from .two_decks import changes

if TYPE_CHECKING:
    from ..fitting.method.printout import Printout
    from ..fitting.method.trial import Trial

_LEAST_OF_A_PRINTOUT = 0.25  # the share of our numbers that a file must confirm, if it also looks like a bad deck


class Rules(NamedTuple):
    """How printouts are read and judged."""

    exact: bool = False
    tolerance: Tolerance | None = None
    column_1: ColumnOne | None = None
    ocr: bool = False
    pages: str | None = None


class _Attempt(NamedTuple):
    report: Report
    template: Path | None
    scan: Scan
    judged: Judged

    @property
    def numbers(self) -> list[Finding]:
        return [cell.finding for cell in self.judged.cells]

    @property
    def confirmed(self) -> int:
        return sum(cell.finding.verdict in AGREEING for cell in self.judged.cells)


def against_files(
    subject: Subject,
    printouts: Sequence[ScanFile],
    options: Options,
    departures: known.Known,
    rules: Rules,
    progress: Progress = no_progress,
) -> Comparison:
    """Against printouts, unless the one file is a deck itself."""
    problem = None
    try:
        may_be_deck = len(printouts) == 1 and not rules.exact
        if may_be_deck and subject.run and (other := second_deck(printouts[0], subject.run, options)) and other.run:
            found, named = tuple(changes(subject.run, other.run)), Scan([Page(other.name, 1, 1, [])])
            return Comparison(subject.name, (), (), (), "", False, (), named, changes=found, messages=subject.messages)
    except DeckError as raised:
        problem = raised
    comparison = against_printouts(subject, printouts, departures, rules, progress)
    if problem and (comparison.doubt or comparison.confirmed < _LEAST_OF_A_PRINTOUT * len(comparison.numbers)):
        raise problem
    return comparison


def against_printouts(
    subject: Subject,
    printouts: Sequence[ScanFile],
    departures: known.Known,
    rules: Rules,
    progress: Progress = no_progress,
) -> Comparison:
    if rules.exact:
        return _against_listings(subject, printouts, rules)
    read = read_scan(printouts, ScanOptions(rules.pages, rules.ocr, progress, _resemblance(subject)))
    scan, messages = listings.without_carriage_control(read, rules.column_1)
    comparison = against_scan(subject, scan, departures, rules, progress)
    return replace(comparison, messages=comparison.messages + messages) if messages else comparison


def _resemblance(subject: Subject) -> Callable[[Sequence[str]], bool]:
    @cache
    def test() -> Callable[[Sequence[str]], bool]:
        lines = list(subject.lines)
        if run := subject.run:
            for template in run.loaded.model.digests:
                lines += report.printed(report.records_of(run.loaded.model, template, run.evaluation))
        return resemblance(lines)

    return lambda rows: test()(rows)


def against_scan(
    subject: Subject, scan: Scan, departures: known.Known, rules: Rules, progress: Progress = no_progress
) -> Comparison:
    glyphs = Glyphs(dict(departures.glyphs))

    def held_against(scan: Scan) -> _Attempt:
        return _best_report(subject, scan, glyphs, rules.tolerance)

    attempt = held_against(scan)
    if any(page.by_ocr for page in scan.pages) and (
        better := better_read(scan, attempt.numbers, lambda other: held_against(other).numbers, progress)
    ):
        attempt = held_against(better)
    ours, template, scan, judged = attempt
    pages = sorted({ours.pages[line] for line in judged.covered})
    unread = [page for page in scan.pages if page.problem]
    doubt = judged.doubt

    numbers, words = [with_evidence(cell) for cell in judged.cells], judged.words
    found = Conclusion()
    if subject.run and template and not doubt and (words or any(map(is_suspicious, judged.cells))):
        from ..fitting.diagnosis.conclusion import conclusion

        found = conclusion(*_for_the_fit(subject.run, template, scan, glyphs, rules), judged, departures)
        numbers, words = list(map(found.marked, numbers)), list(map(found.marked, words))
    (numbers, words, wording), stale = known.apply(departures, [numbers, words, judged.wording], judged.covered, scan)
    differences = [finding for finding in numbers + words if finding.verdict is Verdict.DIFFERS]
    uncovered = any(f.verdict is Verdict.MISSING and f.line - 1 not in judged.covered for f in numbers)
    if unread and (doubt or (uncovered and not differences)):
        doubt = "; ".join(_unread(page) for page in unread[:3])
    cause, diagnosis = (None, None) if doubt else found.verdict(differences, numbers, stale=bool(stale))

    def unconfirmed_inputs() -> Iterable[str]:
        from ..fitting.diagnosis.unconfirmed import unconfirmed

        if not (subject.run and template) or judged.doubt:
            return ()
        printout, deck = _for_the_fit(subject.run, template, scan, glyphs, rules)
        deck = deck.changed(found.changes)
        return unconfirmed(printout, deck, printout.judged(deck) if found.changes else judged)

    return Comparison(
        subject.name, tuple(numbers), tuple(wording), tuple(stale), doubt, False, tuple(ours.paged_lines()), scan,
        words=tuple(words), cause=cause, suspects=found.suspects, _unconfirmed=unconfirmed_inputs, pages=tuple(pages),
        printout=tuple(_stretches(scan, judged.printout)), remarks=(*map(_unread, unread), *_how_read(scan)),
        tolerance=rules.tolerance, messages=subject.messages, diagnosis=diagnosis,
    )  # fmt: skip


def _for_the_fit(run: Run, template: Path, scan: Scan, glyphs: Glyphs, rules: Rules) -> tuple["Printout", "Trial"]:
    """The fit is imported only here, for a diagnosis or when the unconfirmed inputs are asked for."""
    from ..fitting.method.printout import Printout
    from ..fitting.method.trial import DIAGNOSIS_RUNS, Trial, Work

    model = run.loaded.model
    deck = Trial(model, run.loaded.case, run.arithmetic, Work(DIAGNOSIS_RUNS))
    return Printout(model, template, scan, glyphs, rules.tolerance), deck


def _best_report(subject: Subject, scan: Scan, glyphs: Glyphs, tolerance: Tolerance | None) -> _Attempt:
    if not subject.run:
        listing = report.of_listing(subject.lines)
        return _Attempt(listing, None, scan, judge(listing, scan, glyphs, tolerance))
    model = subject.run.loaded.model
    attempts = []
    for template in (model.template, *model.digests):
        ours = report.of_run(model, template, subject.run.evaluation)
        attempts.append(_Attempt(ours, template, scan, judge(ours, scan, glyphs, tolerance)))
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


def _against_listings(subject: Subject, files: Sequence[ScanFile], rules: Rules) -> Comparison:
    texts = []
    for file in files:
        if kind_of(file) != "text":
            refuse("--exact compares listings in text; leave it out for a PDF or page images", name_of(file))
        name, data = in_memory(file, limits.DECK_BYTES, "listing")
        texts.append(text_of(data, name, None, listing=True))
    name = " + ".join(text.name for text in texts)
    theirs = listings.printed([line for text in texts for line in text.lines], name, rules.column_1)
    ours, listing, findings = exact.compare(subject.readings, theirs.readings, name, rules.tolerance)
    doubt = "" if ours and listing else "a listing is empty"
    messages = (*subject.messages, *(note for text in texts for note in text.notes), *theirs.messages)
    return Comparison(
        subject.name, tuple(findings), (), (), doubt, True, tuple(ours), Scan([Page(name, 1, 1, listing)]),
        tolerance=rules.tolerance, messages=messages,
    )  # fmt: skip
