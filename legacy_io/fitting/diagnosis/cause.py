"""From the conclusion of a diagnosis to the cause of a comparison, and to the evidence of each difference."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from ...diffing.damage import ambiguous_damage
from ...diffing.findings import Cause, Diagnosis, Finding, Suspect, Verdict, is_to_check
from ...diffing.judge.judge import Cell

if TYPE_CHECKING:
    from ..method.trial import Trial

_DOUBTED = Diagnosis("ocr_errors", "What differs are digits that could not be read surely.", "Check them on the page.")
_STALE = Diagnosis("unexplained", "Some known departures no longer hold.", "Update their file with --write-known.")
_NO_DECK = Diagnosis(
    "unexplained", "Unexplained: a listing has no inputs to try.", "Check the differences on the page."
)


def place_of(finding: Finding) -> tuple[object, ...]:
    """A finding's identity: its place in the scan if it has one, since another deck may print it elsewhere."""
    if finding.scan:
        return finding.scan_file, finding.scan_page, finding.scan_line, finding.scan_column + len(finding.scan)
    return finding.line, finding.column


def is_suspicious(cell: Cell) -> bool:
    """Whether a wrong input could lie behind it. A number that has lost a digit or its sign may be another number."""
    return cell.finding.verdict is Verdict.DIFFERS or bool(cell.reading and ambiguous_damage(cell.reading))


def with_evidence(cell: Cell) -> Finding:
    finding = cell.finding
    if finding.verdict is not Verdict.DIFFERS:
        return finding
    kinds = ", and ".join(dict.fromkeys(kind.value for kind in ambiguous_damage(cell.reading) or cell.reading))
    if not finding.ours:
        evidence = "the scan gives this twice" if finding.likely_misreading else "only the scan has this"
    elif not cell.text:
        evidence = "the scan lacks this number, though it is otherwise whole"
    elif finding.likely_misreading:
        evidence = f"like this scan's other OCR errors: {kinds}"
    elif cell.is_believed:
        evidence = "the page was read surely here"
    else:
        evidence = (
            f"beyond this scan's misreading: {'another number' if len(ambiguous_damage(cell.reading)) > 2 else kinds}"
        )
    return replace(finding, evidence=evidence)


class Conclusion(NamedTuple):
    diagnosis: Diagnosis | None = None  # None if no inputs were tried
    suspects: tuple[Suspect, ...] = ()
    evidence: Mapping[tuple[object, ...], str] = {}  # for what the suspects explain, by its place
    mended: "Trial | None" = None  # the deck as it would fit

    def marked(self, finding: Finding) -> Finding:
        """What a wrong input explains, the scan's damage no longer excuses."""
        if evidence := self.evidence.get(place_of(finding)):
            return replace(finding, verdict=Verdict.DIFFERS, likely_misreading=False, evidence=evidence)
        return finding

    def verdict(
        self, differences: Sequence[Finding], numbers: Sequence[Finding], *, stale: bool
    ) -> tuple[Cause | None, Diagnosis | None]:
        """The cause and the diagnosis. `differences` are those that no known departure covers."""
        if not (differences or stale):
            return ("misreading", _DOUBTED) if any(map(is_to_check, numbers)) else (None, None)
        if self.diagnosis and self.mended:
            is_shown = stale or any(place_of(finding) in self.evidence for finding in differences)
            return "input" if is_shown and self.diagnosis.kind != "one_number" else "unexplained", self.diagnosis
        if not self.diagnosis:
            return "unexplained", _NO_DECK if differences else _STALE
        fits = self.diagnosis.kind in ("ocr_errors", "check_digit") and all(f.likely_misreading for f in differences)
        return (
            ("unexplained", _STALE if fits else self.diagnosis) if stale or not fits else ("misreading", self.diagnosis)
        )
