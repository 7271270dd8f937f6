"""Pages that fit the report badly may do better in another reading. The report picks a reading, and never a digit."""

from collections import Counter
from collections.abc import Callable, Sequence

from ..paper.halves import partings
from ..paper.pages import Page, Progress, Scan
from .findings import CONFIRMING, Finding, Verdict
from .tokens import numbers_on

_GOOD_TEXT_LAYER = 0.95  # the share of a page's numbers that it confirms
_CLEARLY_MORE = 1.2  # times as many numbers must be confirmed, for a sheet to be parted
_SHORT_DOCUMENT = 12  # pages


def _confirmed(numbers: Sequence[Finding]) -> Counter[int]:
    return Counter(finding.scan_page for finding in numbers if finding.verdict in CONFIRMING)


def reread_poor_pages(
    scan: Scan, numbers: Sequence[Finding], judge: Callable[[Scan], Sequence[Finding]], progress: Progress
) -> Scan | None:
    """The scan with pictures read in place of text layers that confirm less, if there are any.

    `judge` gives the findings for another scan.
    """
    found = Counter(finding.scan_page for finding in numbers)
    confirmed = _confirmed(numbers)
    differing = {finding.scan_page for finding in numbers if finding.verdict is Verdict.DIFFERS}
    is_lacking = bool(found.pop(0, 0))

    def is_poor(page: Page) -> bool:
        if page.number in found:
            return confirmed[page.number] < _GOOD_TEXT_LAYER * found[page.number] or bool(differing & {0, page.number})
        is_beside = bool(found.keys() & {page.number - 1, page.number + 1})
        is_likely = not page.passed_over and (not found or len(scan.pages) <= _SHORT_DOCUMENT)
        return is_lacking and (is_beside or is_likely)

    poor = [page.by_ocr for page in scan.pages if page.by_ocr and is_poor(page)]
    read = {page.number: page for page in progress((by_ocr() for by_ocr in poor), len(poor))}
    if not read:
        return None
    by_ocr = _confirmed(judge(Scan([read.get(page.number, page) for page in scan.pages])))
    better = {number: page for number, page in read.items() if by_ocr[number] > confirmed[number]}
    return Scan([better.get(page.number, page) for page in scan.pages]) if better else None


def better_parted(scan: Scan, numbers: Sequence[Finding], judge: Callable[[Scan], Sequence[Finding]]) -> Scan | None:
    """The scan with those sheets parted that prove to hold two listings side by side, if any do."""
    confirmed = _confirmed(numbers)
    is_lacking = any(not finding.scan for finding in numbers)
    found = {page.number: sum(len(numbers_on(line)) for line in page.lines) for page in scan.pages if page.cut_out}
    if len(found) > _SHORT_DOCUMENT:  # then only the pages on which something of ours was found
        found = {number: count for number, count in found.items() if confirmed[number]}
    pages = list(scan.pages)
    for at, page in enumerate(scan.pages):
        if not (is_lacking and _CLEARLY_MORE * confirmed[page.number] < found.get(page.number, 0)):
            continue
        most = _CLEARLY_MORE * confirmed[page.number]
        for parted in partings(page):
            count = _confirmed(judge(Scan([parted])))[page.number]
            if count > most:
                most, pages[at] = count, parted
    return Scan(pages) if any(new is not old for new, old in zip(pages, scan.pages, strict=True)) else None
