"""A comparison from end to end: what the other side is, and so which judge it gets."""

from collections.abc import Sequence
from dataclasses import replace

from .. import limits
from ..diffing import listings
from ..diffing.comparison import Comparison
from ..diffing.ignoring import idle_warnings
from ..diffing.judge.additions import has_figures
from ..diffing.known import Known
from ..diffing.two_listings import exact
from ..diffing.two_listings.judge import Judgement, judge
from ..diffing.two_listings.lines import both_sides
from ..diffing.two_listings.listing import Listing
from ..diffing.two_listings.verdict import comparison_of
from ..diffing.views.text import printout_lines
from ..job.load import Options, text_of
from ..messages import DeckError, Message, Place, refuse
from ..paper.documents.text_files import cut_at_form_feeds
from ..paper.pages import Page, Progress, Scan, ScanFile, in_memory, name_of, no_progress
from ..paper.scan_files import ScanOptions, page_files, read_scan
from ..paper.scan_files import kind_of as file_type
from ..wording import plural
from .kind import ocr_errors, plainly_a_scan
from .rules import Rules
from .scans import against_scan, resembles
from .subject import Subject, second_deck
from .two_decks import against_deck

_LEAST_OF_A_PRINTOUT = 0.25  # the share of our numbers that a file must confirm, if it also looks like a bad deck
_OCR_ERRORS_THAT_PROVE = 3  # with fewer, that the printout is a scan is only a guess


def against_files(
    subject: Subject,
    printouts: Sequence[ScanFile],
    options: Options,
    departures: Known,
    rules: Rules,
    progress: Progress = no_progress,
) -> Comparison:
    """Do all of `diff`: against printouts, unless the one file is a deck itself."""
    other, problem = None, None
    if subject.run and len(printouts) == 1 and not (rules.exact or rules.kind):
        try:
            other = second_deck(printouts[0], subject.run, options)
        except DeckError as raised:
            problem = raised
    if other:
        comparison = against_deck(subject, other)
    else:
        comparison = against_printouts(subject, printouts, departures, rules, progress)
    if problem and (comparison.doubt or comparison.confirmed < _LEAST_OF_A_PRINTOUT * len(comparison.numbers)):
        raise problem
    return with_messages(comparison, idle_warnings(rules.ignore, comparison._matched))


def against_printouts(
    subject: Subject,
    printouts: Sequence[ScanFile],
    departures: Known,
    rules: Rules,
    progress: Progress = no_progress,
) -> Comparison:
    """The subject against one printout, which may come in several files."""
    if rules.exact:
        return _column_for_column(subject, printouts, rules)
    read = read_scan(printouts, ScanOptions(rules.pages, rules.ocr, progress, resembles(subject)))
    guesses: tuple[Message, ...] = ()
    reason = "--kind says so" if rules.kind == "scan" else plainly_a_scan(read)
    if rules.kind == "listing" or not (reason or subject.run):
        judged, messages = _as_listings(subject, read, rules)
        errors = [] if rules.kind else ocr_errors(judged, _OCR_ERRORS_THAT_PROVE)
        if not errors:
            comparison = comparison_of(judged, subject.name, read, departures)
            comparison = with_messages(comparison, (*subject.messages, *messages))
            return with_warnings_of_account(_diagnosed(comparison, subject, departures, rules))
        text, number, line, _ = errors[0]
        reason = f"its line {line.number} has {text} for {number}"
        if len(errors) < _OCR_ERRORS_THAT_PROVE:
            guess = f"this is taken for a scan, and so excused OCR errors, only because it has {text} for {number}"
            guesses = (Message("warning", f"{guess}; --kind settles it", Place(line.file, line.number)),)
    scan, messages = listings.without_carriage_control(read, rules.column_1)
    comparison = against_scan(subject, scan, departures, rules, progress, reason)
    return with_warnings_of_account(with_messages(comparison, messages + guesses))


def with_messages(comparison: Comparison, messages: Sequence[Message]) -> Comparison:
    """The comparison with further messages."""
    return replace(comparison, messages=(*comparison.messages, *messages)) if messages else comparison


def with_warnings_of_account(comparison: Comparison) -> Comparison:
    """The comparison with a warning for the results of each side that were held against nothing."""
    account = comparison.account
    if comparison.doubt or not account.is_partial:
        return comparison
    first_file = comparison._scan.pages[0].file
    warnings = []
    lacking = account.not_covered
    if any(lacking):
        theirs, ours = ("the scan", "the report") if comparison.kind == "scan" else ("the old listing", "the new one")
        lines, numbers = plural(lacking.our_lines, "line"), plural(lacking.our_numbers, "number")
        text = f"{theirs} lacks {lines} of {ours}, with {numbers}, which could not be checked"
        warnings.append(Message("warning", text, Place(first_file)))
    if account.figures_set_aside:
        lines = plural(account.figures_set_aside, "line")
        text = f"{lines} of figures outside the printout could not be checked; the HTML page shows what is set aside"
        warnings.append(Message("warning", text, Place(_file_set_aside(comparison) or first_file)))
    return with_messages(comparison, warnings)


def _file_set_aside(comparison: Comparison) -> str:
    """The first file with a line of figures outside the printout."""
    scan = comparison._scan
    inside = set(printout_lines(comparison))
    for at, line in enumerate(scan.lines):
        if at not in inside and has_figures(line):
            return scan.origins[at][0].file
    return ""


def _as_listings(subject: Subject, old: Scan, rules: Rules) -> tuple[Judgement, tuple[Message, ...]]:
    pages = [Page(subject.name, 0, start, lines) for start, lines in cut_at_form_feeds(subject.text.lines)]
    sides = both_sides(pages, old.pages, subject.column_1, rules.column_1)
    return judge(Listing(sides.new, rules.ignore), Listing(sides.old, rules.ignore), rules.tolerance), sides.messages


def _diagnosed(comparison: Comparison, subject: Subject, departures: Known, rules: Rules) -> Comparison:
    """Where a deck made the new listing, a wrong input is looked for as it is against a scan."""
    if not subject.run or not comparison.differences:
        return comparison
    scan, _ = listings.without_carriage_control(comparison._scan, rules.column_1)
    tried = against_scan(subject, scan, departures, rules)
    if tried.cause != "input":
        return replace(comparison, diagnosis=None)
    return replace(comparison, cause=tried.cause, diagnosis=tried.diagnosis, suspects=tried.suspects)


def printed_listing(files: Sequence[ScanFile], rules: Rules) -> listings.PrintedListing:
    """The files as one listing, in each way that it can be read."""
    texts = []
    for file in page_files(files):
        if file_type(file) != "text":
            refuse("--exact compares listings in text; leave it out for a PDF or page images", name_of(file))
        name, data = in_memory(file, limits.DECK_BYTES, "listing")
        texts.append(text_of(data, name, None, listing=True))
    theirs = listings.printed(texts, rules.column_1)
    return theirs._replace(messages=(*(note for text in texts for note in text.notes), *theirs.messages))


def _column_for_column(subject: Subject, files: Sequence[ScanFile], rules: Rules) -> Comparison:
    theirs = printed_listing(files, rules)
    comparison = exact.compare(subject.readings, theirs.readings, subject.name, rules.tolerance, rules.ignore)
    return with_messages(comparison, (*subject.messages, *theirs.messages))
