"""Verdicts on a page that we have read ourselves. Nothing is excused there: the reader has marked what it doubted."""

from ...paper.pages import Scan
from ..damage import MAYBE_MINUS, VISIBLE, Damage
from ..findings import Verdict
from .cutting import ScannedNumber

_NO_SURE_SIGN = MAYBE_MINUS + "="


def is_believed(scan: Scan, line: int) -> bool:
    """Whether our own reader has read this line of the scan."""
    return scan.origins[line][0].how == "OCR"


def doubts_on(scan: Scan, line: int, start: int, end: int) -> set[int]:
    """The columns within a span of a line of which the reader was unsure."""
    page, row = scan.origins[line]
    return {column for column in range(start, end) if (row, column) in page.doubts} if page.doubts else set()


def believed_verdict(cut: ScannedNumber) -> Verdict:
    """The verdict on a page that we read: ILLEGIBLE if it disagrees only where it is doubted or plainly spoilt."""
    if cut.has_other_dash:
        return Verdict.ILLEGIBLE if cut.is_sign_doubted else Verdict.DIFFERS
    if not cut.reading:
        return Verdict.SAME
    has_sure_signs = not any(mark in cut.text for mark in _NO_SURE_SIGN)
    if set(cut.reading) == {Damage.LOOK_ALIKE} and has_sure_signs and not cut.agrees_but_for_doubts:
        return Verdict.LOOK_ALIKE
    return Verdict.ILLEGIBLE if VISIBLE.issuperset(cut.reading) or cut.would_agree_but_for_doubts else Verdict.DIFFERS
