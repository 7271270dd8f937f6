"""A comparison from end to end: a subject against scans, against clean listings, or against a second deck."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from .. import files
from ..diffing import exact, known, report
from ..diffing.findings import CONFIRMING, Cause, Comparison, Finding, Stretch, Verdict, is_to_check
from ..diffing.glyphs import Glyphs
from ..diffing.judge.judge import Judged, judge
from ..diffing.report import Report
from ..job import registry
from ..job.load import Options, read_listing
from ..messages import DeckError, page_list, refuse
from ..paper.pages import Page, Scan
from ..paper.scan_files import ScanOptions, kind_of, read_scan
from .explanation import MENDED, Explanation, explain
from .probing import Trials
from .subject import Subject, second_deck, subject_of
from .two_decks import changes

_GOOD_TEXT_LAYER = 0.95  # the share of a page's numbers that it confirms
_SHORT_DOCUMENT = 12  # pages


class _Attempt(NamedTuple):
    report: Report
    template: Path | None
    scan: Scan
    judged: Judged

    @property
    def confirmed(self) -> int:
        return sum(cell.finding.verdict in CONFIRMING for cell in self.judged.cells)


def against_files(
    subject: Subject, paths: Sequence[str], options: Options, departures: known.Known, reading: ScanOptions
) -> Comparison:
    """Against scans, unless the one file is a deck itself."""
    problem = None
    try:
        if subject.run and len(paths) == 1 and (other := second_deck(paths[0], subject.run, options)) and other.run:
            found = tuple(changes(subject.run, other.run))
            return Comparison(
                subject.name, (), (), (), "", False, (), Scan([Page(other.name, 1, 1, [])]), changes=found
            )
    except DeckError as raised:
        problem = raised
    comparison = against_scans(subject, paths, departures, reading)
    if problem and (
        comparison.doubt or 4 * comparison.confirmed < len(comparison.numbers)
    ):  # so it is no printout either
        raise problem
    return comparison


def against_scans(subject: Subject, scans: Sequence[str], departures: known.Known, options: ScanOptions) -> Comparison:
    glyphs = Glyphs(dict(departures.glyphs))
    attempt = _best_report(subject, read_scan(scans, options), glyphs)
    attempt = _with_pictures_read(subject, attempt, glyphs, options)
    ours, template, scan, judged = attempt
    pages = sorted({ours.pages[line] for line in judged.covered})
    unread = [page for page in scan.pages if page.problem]
    doubt = judged.doubt

    explanation = Explanation(
        [cell.finding for cell in judged.cells], judged.words, objection="a saved listing has no inputs to try"
    )
    if subject.run and template and not doubt:
        trials = Trials(subject.run.loaded, subject.run.arithmetic, template, subject.run.evaluation)
        explanation = explain(ours, scan, glyphs, judged, trials)
    (numbers, words, wording), stale = known.apply(
        departures, [explanation.numbers, explanation.words, judged.wording], judged.covered, scan
    )
    differences = [finding for finding in numbers + words if finding.verdict is Verdict.DIFFERS]
    uncovered = any(f.verdict is Verdict.MISSING and f.line - 1 not in judged.covered for f in numbers)
    if unread and (doubt or (uncovered and not differences)):
        doubt = "; ".join(_unread(page) for page in unread[:3])
    cause = _cause(differences, explanation, stale=bool(stale)) if (differences or stale) and not doubt else None
    if not (cause or doubt) and any(map(is_to_check, numbers)):
        cause = "misreading"
    remarks = [*map(_unread, unread), *_how_read(scan)]
    remarks += [explanation.objection] if cause == "unexplained" and explanation.objection else []
    return Comparison(
        subject.name, tuple(numbers), tuple(wording), tuple(stale), doubt, False, tuple(ours.paged_lines()), scan,
        words=tuple(words), cause=cause, suspects=tuple(explanation.suspects),
        _unconfirmed=explanation.unconfirmed_inputs, pages=tuple(pages),
        printout=tuple(_stretches(scan, judged.printout)), remarks=tuple(remarks),
    )  # fmt: skip


def _cause(differences: Sequence[Finding], explanation: Explanation, *, stale: bool) -> Cause:
    if explanation.suspects and (stale or any(finding.evidence.startswith(MENDED) for finding in differences)):
        return "input"
    stands = not (stale or explanation.suspects or explanation.objection)
    return "misreading" if stands and all(finding.likely_misreading for finding in differences) else "unexplained"


def _best_report(subject: Subject, scan: Scan, glyphs: Glyphs) -> _Attempt:
    if not subject.run:
        listing = report.of_listing(exact.readings(subject.lines)[0])
        return _Attempt(listing, None, scan, judge(listing, scan, glyphs))
    model = subject.run.loaded.model
    attempts = []
    for template in (model.template, *model.digests):
        ours = report.of_run(model, template, subject.run.evaluation)
        attempts.append(_Attempt(ours, template, scan, judge(ours, scan, glyphs)))
        if not attempts[0].judged.doubt and 2 * attempts[0].confirmed > len(attempts[0].judged.cells):
            break
    return max(attempts, key=lambda attempt: (not attempt.judged.doubt, attempt.confirmed))


def _with_pictures_read(subject: Subject, attempt: _Attempt, glyphs: Glyphs, options: ScanOptions) -> _Attempt:
    """Where a PDF's text layer fits badly, the picture under it may do better."""
    scan, findings = attempt.scan, [cell.finding for cell in attempt.judged.cells]
    if not any(page.by_ocr for page in scan.pages):
        return attempt
    fits: dict[int, list[bool]] = {}
    for finding in findings:
        fits.setdefault(finding.scan_page, []).append(finding.verdict in CONFIRMING)
    lacking = bool(fits.pop(0, None))

    def is_poor(page: Page) -> bool:
        if page.number in fits:
            return sum(fits[page.number]) < _GOOD_TEXT_LAYER * len(fits[page.number]) or any(
                f.verdict is Verdict.DIFFERS and f.scan_page in (0, page.number) for f in findings
            )
        beside = (
            not fits or len(scan.pages) <= _SHORT_DOCUMENT or bool(fits.keys() & {page.number - 1, page.number + 1})
        )
        return lacking and beside

    poor = [page.by_ocr for page in scan.pages if page.by_ocr and is_poor(page)]
    read = {page.number: page for page in options.progress((by_ocr() for by_ocr in poor), len(poor))}
    if not read:
        return attempt
    other = _best_report(subject, Scan([read.get(page.number, page) for page in scan.pages]), glyphs)
    return other if other.confirmed > attempt.confirmed else attempt


def _unread(page: Page) -> str:
    return f"page {page.number} ({page.file}) could not be read: {page.problem}"


def _how_read(scan: Scan) -> Iterator[str]:
    for how in ("text layer", "OCR"):
        if numbers := [
            page.number for page in scan.pages if page.how == how and not (page.passed_over or page.problem)
        ]:
            yield f"read {'by OCR' if how == 'OCR' else 'from the text layer'}: scan {page_list(numbers)}"
    if numbers := [page.number for page in scan.pages if page.passed_over]:
        yield f"only skimmed, as holding no printout: scan {page_list(numbers)}; --pages has them read in full"


def _stretches(scan: Scan, printout: Sequence[int]) -> Iterator[Stretch]:
    inside = set(printout)
    lines = (at for at, line in enumerate(scan.lines) if line.strip())
    for (is_inside, file), run in groupby(lines, lambda at: (at in inside, scan.origins[at][0].file)):
        if is_inside:
            places = list(run)
            yield Stretch(file, *scan.where(places[0])[1:], *scan.where(places[-1])[1:])


def against_listings(subject: Subject, listings: Sequence[str]) -> Comparison:
    theirs = []
    for path in listings:
        if kind_of(path) != "text":
            refuse("--exact compares listings in text; leave it out for a PDF or page images", path)
        theirs += read_listing(path, None).lines
    name = " + ".join(map(files.display_name, listings))
    ours, listing, findings = exact.compare(subject.lines, theirs, name)
    doubt = "" if ours and listing else "a listing is empty"
    return Comparison(
        subject.name, tuple(findings), (), (), doubt, True, tuple(ours), Scan([Page(name, 1, 1, listing)])
    )


def verify_samples() -> Iterator[tuple[str, Comparison | DeckError]]:
    """Each sample deck that has a scan, against it."""
    for program in registry.programs().values():
        for name, deck in registry.samples(program).items():
            if program.expected and (scan := program.expected / f"{name}.scan.txt").is_file():
                try:
                    subject = subject_of(str(deck), Options(program.name))
                    found = against_scans(subject, [str(scan)], known.for_scans([str(scan)], None), ScanOptions())
                    yield f"{program.name}/{name}", found
                except DeckError as problem:
                    yield f"{program.name}/{name}", problem
