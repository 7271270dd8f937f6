"""Where a PDF's text layer fits the report badly, the picture under it may do better."""

from collections import Counter
from collections.abc import Callable, Sequence

from ..paper.pages import Page, Progress, Scan
from .findings import CONFIRMING, Finding, Verdict

_GOOD_TEXT_LAYER = 0.95  # the share of a page's numbers that it confirms
_SHORT_DOCUMENT = 12  # pages


def _confirmed(numbers: Sequence[Finding]) -> Counter[int]:
    return Counter(finding.scan_page for finding in numbers if finding.verdict in CONFIRMING)


def better_read(
    scan: Scan, numbers: Sequence[Finding], judge: Callable[[Scan], Sequence[Finding]], progress: Progress
) -> Scan | None:
    """The scan with each page as it confirms more, if that changes any. `judge` gives the findings for another scan."""
    found, confirmed = Counter(finding.scan_page for finding in numbers), _confirmed(numbers)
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
