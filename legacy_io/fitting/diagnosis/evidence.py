"""What the whole diff, judged again, says of a changed deck. Only this decides whether an input is named."""

from ...diffing import known
from ...diffing.damage import Damage
from ...diffing.findings import AGREEING, Finding, Verdict
from ...diffing.judge.judge import Judged
from ...paper.pages import Scan
from .cause import place_of

_MOST_LEFT = 2  # differences that no input could explain, such as a row that only the scan has


def _findings(judged: Judged) -> list[Finding]:
    return [*(cell.finding for cell in judged.cells), *judged.words]


def explained(before: Judged, after: Judged) -> list[Finding]:
    """What agrees now and did not before, and the differences that are gone."""
    now = {place_of(finding): finding for finding in _findings(after)}

    def is_explained(finding: Finding) -> bool:
        if (other := now.get(place_of(finding))) is None:
            return finding.verdict is Verdict.DIFFERS
        return bool(finding.scan) and finding.verdict not in AGREEING and other.verdict in AGREEING

    return list(filter(is_explained, _findings(before)))


def unexplained(judged: Judged, departures: known.Known, scan: Scan) -> list[Finding]:
    """The differences that are neither known departures nor likely OCR errors."""
    kinds = [[cell.finding for cell in judged.cells], judged.words]
    (numbers, words), _ = known.apply(departures, kinds, judged.covered, scan)
    return [f for f in numbers + words if f.verdict is Verdict.DIFFERS and not f.likely_misreading]


def fits(before: Judged, after: Judged, departures: known.Known, scan: Scan) -> bool:
    """Whether all that is left looks like OCR errors, or was there before and is no matter of any input's value."""
    left = unexplained(after, departures, scan)
    old = {place_of(cell.finding) for cell in before.cells if cell.finding.verdict is not Verdict.SAME}
    lost_signs = {cell.finding for cell in after.cells if cell.reading == (Damage.MINUS_LOST,)}
    if after.doubt or len(left) > _MOST_LEFT or (after.too_many_errors and not departures.departures):
        return False
    return all(place_of(finding) in old and (not finding.ours or finding in lost_signs) for finding in left)


def is_reprint(judged: Judged) -> bool:
    return not judged.doubt and all(finding.verdict is not Verdict.DIFFERS for finding in _findings(judged))


def _score(judged: Judged) -> int:
    """What is confirmed counts, and not what differs: a value that makes a page vanish explains nothing."""
    wrong_words = sum(finding.verdict is Verdict.DIFFERS for finding in judged.words)
    return sum(cell.finding.verdict in AGREEING for cell in judged.cells) - wrong_words


def is_telling(before: Judged, after: Judged, *, is_echo: bool) -> bool:
    """One likely OCR error proves nothing, since nearly any one number can be had by changing some input."""
    gain = _score(after) - _score(before)
    # An echo of another length is believed: OCR seldom invents a legible digit, and a scan that drops one drops more.
    drops_digits = any(Damage.DIGIT_LOST in cell.reading for cell in after.cells)
    believed = {
        cell.finding
        for cell in (before.cells if is_echo else ())
        if len(cell.text) > len(cell.finding.ours) or (Damage.DIGIT_LOST in cell.reading and not drops_digits)
    }
    differences = (finding for finding in explained(before, after) if finding.verdict is Verdict.DIFFERS)
    return gain >= 2 or (gain >= 0 and any(not f.likely_misreading or f in believed for f in differences))
