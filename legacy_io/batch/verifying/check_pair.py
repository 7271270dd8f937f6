"""One pair, in a worker: run the deck, compare, and keep only what the overview needs."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ... import files, limits
from ...archive.job_stream import Deck
from ...comparing.printouts import against_printouts
from ...comparing.rules import Rules
from ...comparing.subject import Subject, subject_of, subject_of_deck
from ...diffing import known
from ...diffing.comparison import Comparison
from ...diffing.outcome import is_relative, largest_departure
from ...diffing.views import text as views
from ...diffing.views.headline import conclusion, printed
from ...job.load import Options
from ...messages import DeckError, Message, Place, refuse, visible
from ...paper.pages import Document
from ...paper.scan_files import scan_file_of
from ..sources import decks_in
from . import overview
from .pairing import Pair, job_name
from .results import PairResult
from .streams import compare_jobs


class Checking(NamedTuple):
    options: Options
    rules: Rules
    allow_misreadings: bool = False
    pages: bool = False  # whether a pair that does not match in full gets a page


class Checked(NamedTuple):
    result: PairResult
    file: str  # of the deck
    stem: str  # of the page
    page: bytes = b""
    matched: frozenset[str] = frozenset()  # the patterns of --ignore that matched


def check_pair(pair: Pair, checking: Checking) -> list[Checked]:
    """One result for each of its jobs."""
    try:
        found = _compare(pair, checking)
        return [_checked(pair, job, found[job], checking) for job in pair.jobs]
    except DeckError as problem:
        return failure(pair, checking, problem)
    except Exception as problem:  # a fault in one comparison must not end the batch
        return failure(pair, checking, f"internal error, please report it with the pair: {problem!r}")


def failure(pair: Pair, checking: Checking, problem: DeckError | str) -> list[Checked]:
    """The same error for each of the pair's jobs."""
    if isinstance(problem, str):
        problem = DeckError([Message("error", problem, Place(pair.deck.name))])
    return [_checked(pair, job, problem, checking) for job in pair.jobs]


def _compare(pair: Pair, checking: Checking) -> dict[int, Comparison | DeckError]:
    subjects, errors = {}, {}
    for job in pair.jobs:
        try:
            subjects[job] = _subject(pair, job, checking)
        except DeckError as problem:
            errors[job] = problem
    if not subjects:
        return dict(errors)
    printout = [scan_file_of(file.found) for file in pair.printout.files]
    departures = {
        job: known.read(
            scan_file_of(file.found) for of, file in pair.known if of in (0, job) and not checking.rules.exact
        )
        for job in subjects
    }
    if len(pair.jobs) > 1:
        return {**errors, **compare_jobs(subjects, printout, departures, checking.rules)}
    return {job: against_printouts(subjects[job], printout, departures[job], checking.rules) for job in subjects}


@lru_cache(maxsize=1)
def _jobs_in(data: bytes, name: str, encoding: str | None) -> Sequence[Deck]:
    """The jobs of a stream come one after another, so it is split once."""
    return decks_in(data, name, encoding)


def _subject(pair: Pair, job: int, checking: Checking) -> Subject:
    file, options = pair.deck, checking.options
    data = file.found.read(limits.DECK_BYTES, "listing" if checking.rules.listing else "deck")
    if checking.rules.listing:
        return subject_of(Document(file.name, data), options, listing=True, column_1=checking.rules.column_1)
    decks = {deck.job: deck for deck in _jobs_in(data, file.name, options.encoding)}
    if job not in decks:
        refuse("the file has changed while it was being checked", file.name)
    return subject_of_deck(decks[job], options._replace(program=pair.sample_of or options.program))


def _checked(pair: Pair, job: int, found: Comparison | DeckError, checking: Checking) -> Checked:
    deck = pair.deck.stem if pair.sample_of else job_name(pair.deck, job)
    printout = pair.printout.files[0].relative if pair.sample_of else pair.printout.name
    warnings = tuple(message.headline() for message in found.messages if message.severity == "warning")
    page = b""
    if isinstance(found, DeckError):
        first, *others = (message for message in found.messages if message.severity == "error")
        text = first.headline().removeprefix(f"{deck}: ")
        if others:
            text += f" (and {len(others):,} more)"
        result = PairResult(deck, printout, "error", text, warnings=warnings)
        if checking.pages:
            page = overview.error_page(result, found.messages)
    else:
        passed = found.status == "match" or (checking.allow_misreadings and found.cause == "misreading")
        result = PairResult(
            deck,
            printout,
            found.status,
            _in_one_line(found),
            passed=passed,
            cause=found.cause,
            confirmed=found.confirmed,
            numbers=printed(found),
            differences=len(found.differences),
            counts=found.counts,
            warnings=warnings,
            largest_departure=_largest_departure(found),
            kind=found.kind,
            account=found.account,
        )
        if checking.pages and (found.status != "match" or result.in_part):
            from ...diffing.views import html

            page = files.utf8(html.page(found))
    matched = frozenset() if isinstance(found, DeckError) else found._matched
    stem = f"{pair.deck.stem}-{job}" if job else pair.deck.stem
    return Checked(result, pair.deck.found.path, stem, page, matched)


def _largest_departure(comparison: Comparison) -> float | None:
    if not (comparison.tolerance and (largest := largest_departure(comparison))):
        return None
    return largest.relative if is_relative(comparison.tolerance) else largest.absolute


def _in_one_line(comparison: Comparison) -> str:
    """The verdict, and the likeliest cause."""
    parts = [conclusion(comparison), *views.of_tolerance(comparison)]
    if comparison.cause == "input":
        parts += [views.suspicion(suspect, comparison.kind) for suspect in comparison.suspects[:1]]
    elif comparison.cause == "misreading":
        parts.append("the deck fits: what differs looks like OCR errors")
    elif comparison.diagnosis and comparison.diagnosis.kind != "unexplained":
        text = visible(comparison.diagnosis.text).removesuffix(".")
        parts.append(text[0].lower() + text[1:])
    return "; ".join(parts)
