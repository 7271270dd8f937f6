"""The first line of the answer. It is drawn from the account, and names every place of it that is not empty."""

from collections.abc import Iterator

from ...messages import visible
from ...wording import page_list, plural
from ..account import Tally
from ..findings import UNREVIEWED, Verdict
from ..outcome import ComparisonFacts, confirmed_in_doubt


def printed(comparison: ComparisonFacts) -> int:
    """How many numbers our side has, or under --exact how many lines. A scan's findings also hold its own."""
    if comparison.kind == "listing" and not comparison.exact:
        return sum(comparison.counts.values())
    return sum(bool(finding.line) for finding in comparison.numbers)


def conclusion(comparison: ComparisonFacts) -> str:
    """The verdict, and what it rests on."""
    if comparison.changes is not None:
        return _of_two_decks(comparison)
    noun = "line" if comparison.exact else "number"
    confirmed = f"{comparison.confirmed:,} of {plural(printed(comparison), noun)} confirmed"
    if in_doubt := confirmed_in_doubt(comparison):
        confirmed += f", {in_doubt:,} of them through a doubted digit"
    if comparison.doubt:
        return visible(f"CANNOT JUDGE: {comparison.doubt} ({confirmed})")
    facts = "; ".join([confirmed, *_other_places(comparison)])
    if comparison.status == "match":
        return f"MATCH: {facts}"
    return f"DIFFERS: {', '.join(_faults(comparison))}; {facts}"


def _of_two_decks(comparison: ComparisonFacts) -> str:
    if comparison.status == "match":
        return "MATCH: the two decks have the same inputs"
    sections = [change.section for change in comparison.changes or ()]
    inputs, results = plural(sections.count("inputs"), "input"), plural(sections.count("results"), "headline result")
    return f"DIFFERS: the two decks differ in {inputs} and {results}"


def _faults(comparison: ComparisonFacts) -> Iterator[str]:
    if comparison.differences:
        yield plural(len(comparison.differences), "difference")
    if comparison.to_check:
        numbers = sum(finding not in comparison.words for finding in comparison.to_check)
        noun = "doubted number" if numbers == len(comparison.to_check) else "doubted place"
        yield f"{plural(len(comparison.to_check), noun)} to check"
    if comparison.stale:
        yield plural(len(comparison.stale), "stale known departure")


def _other_places(comparison: ComparisonFacts) -> Iterator[str]:
    account = comparison.account
    if comparison.kind == "listing" and (lacking := sum(not finding.line for finding in comparison.differences)):
        yield f"the new listing lacks text from {plural(lacking, 'line')} of the old"
    if close := comparison.counts.get(Verdict.CLOSE):
        yield f"{close:,} within the tolerance"
    unreviewed = sum(finding.reason.startswith(UNREVIEWED) for finding in comparison.known)
    if reviewed := len(comparison.known) - unreviewed:
        yield plural(reviewed, "known departure")
    if unreviewed:
        yield f"{unreviewed:,} known but still unreviewed"
    if any(account.not_confirmed):
        yield f"{_amount(account.not_confirmed)} not confirmed"
    if ignored := list(_ignored(comparison)):
        yield f"{' and '.join(ignored)} ignored"
    if comparison.kind == "scan":
        yield _coverage_of_scan(comparison)
    elif any(account.not_covered):
        yield f"{_amount(account.not_covered)} not covered, as the old listing has only {page_list(comparison.pages)}"
    if account.set_aside.their_lines:
        figures = f", {account.figures_set_aside:,} of them with figures" if account.figures_set_aside else ""
        yield f"{plural(account.set_aside.their_lines, 'line')} set aside{figures}"


def _amount(tally: Tally) -> str:
    """A place's size in words: by our numbers if there are any, since the verdict counts those first."""
    if tally.our_numbers:
        return plural(tally.our_numbers, "number")
    if lines := max(tally.our_lines, tally.their_lines):
        return plural(lines, "line")
    return f"{plural(tally.their_numbers, 'number')} of the scan"


def _ignored(comparison: ComparisonFacts) -> Iterator[str]:
    stamps, matches, banner_lines = comparison.account.ignored_as
    if stamps and comparison.kind == "scan":
        yield "1 date, time or page number" if stamps == 1 else f"{stamps:,} dates, times or page numbers"
    elif stamps:
        yield "1 date or time" if stamps == 1 else f"{stamps:,} dates or times"
    if matches:
        yield "1 match of --ignore" if matches == 1 else f"{matches:,} matches of --ignore"
    if banner_lines:
        yield plural(banner_lines, "banner line")


def _coverage_of_scan(comparison: ComparisonFacts) -> str:
    lacking, pages = comparison.account.not_covered, comparison.pages
    last = max(pages[-1], *(finding.page for finding in comparison.numbers))
    covers = "the scan covers every page"
    if len(pages) < last:
        covers = f"the scan covers report {page_list(pages)} of {last}"
    elif any(lacking):
        covers = "the scan covers part of the report"
    missing = sum(finding.verdict is Verdict.MISSING and finding.page in pages for finding in comparison.numbers)
    if missing and (len(pages) < last or not any(lacking)):
        covers += f", but lacks {plural(missing, 'number')} there"
    return f"{covers}; {_amount(lacking)} not covered" if any(lacking) else covers
