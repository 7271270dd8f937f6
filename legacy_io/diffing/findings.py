"""What a comparison found."""

from collections import Counter
from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import Any, Literal

from ..paper.pages import Scan
from .verdicts import CONFIRMING, Verdict

SCHEMA = 1

Status = Literal["match", "differs", "inconclusive"]


@dataclass(frozen=True, slots=True)
class Finding:
    """One number, or one piece of wording. Lines, columns and pages count from 1; 0 means that side lacks it."""

    verdict: Verdict
    ours: str = ""
    line: int = 0  # of the report, as `compare run` prints it
    column: int = 0
    page: int = 0
    scan: str = ""
    scan_file: str = ""
    scan_line: int = 0
    scan_column: int = 0
    scan_page: int = 0
    lost_sign: bool = False
    rounded: bool = False
    moved: bool = False
    likely_misreading: bool = False
    reason: str = ""


@dataclass(frozen=True)
class Departure:
    """An entry of a known-departure file. Where only the scan has a number, `scan_line` gives the place."""

    scan: str
    ours: str
    reason: str
    line: int = 0
    column: int = 0
    scan_line: int = 0
    file: str = field(default="", compare=False)


@dataclass(frozen=True, eq=False)
class Comparison:
    deck: str
    numbers: tuple[Finding, ...]  # in the report's order
    wording: tuple[Finding, ...]  # only where it differs; this never fails a comparison
    stale: tuple[Departure, ...]
    doubt: str  # why the scan cannot be judged, if it cannot
    exact: bool  # then `numbers` holds whole lines
    _report: tuple[str, ...] = field(repr=False)
    _scan: Scan = field(repr=False)

    @cached_property
    def counts(self) -> dict[str, int]:
        counted = Counter(finding.verdict for finding in self.numbers)
        return {verdict.value: counted[verdict] for verdict in Verdict}

    @property
    def confirmed(self) -> int:
        return sum(self.counts[verdict] for verdict in CONFIRMING)

    @cached_property
    def differences(self) -> tuple[Finding, ...]:
        """Changed results first, then likely misreadings."""
        differing = (finding for finding in self.numbers if finding.verdict == Verdict.DIFFERS)
        return tuple(sorted(differing, key=lambda finding: finding.likely_misreading))

    @property
    def status(self) -> Status:
        return "inconclusive" if self.doubt else "differs" if self.differences or self.stale else "match"

    def as_dict(self) -> dict[str, Any]:
        """What `--format json` prints."""
        return document(self)


def first_divergence(comparison: Comparison) -> Finding | None:
    """In the report's order. It may look like a misreading: a changed input is echoed as one changed digit."""
    return next((finding for finding in comparison.numbers if finding.verdict == Verdict.DIFFERS), None)


def document(comparison: Comparison) -> dict[str, Any]:
    first = first_divergence(comparison)
    return {
        "schema": SCHEMA,
        "deck": comparison.deck,
        "status": comparison.status,
        "doubt": comparison.doubt or None,
        "exact": comparison.exact,
        "confirmed": comparison.confirmed,
        "counts": comparison.counts,
        "lost_signs": sum(finding.lost_sign for finding in comparison.numbers),
        "first_divergence": asdict(first) if first else None,
        "differences": [asdict(finding) for finding in comparison.differences],
        "numbers": [asdict(finding) for finding in comparison.numbers],
        "wording": [asdict(finding) for finding in comparison.wording],
        "stale": [asdict(departure) for departure in comparison.stale],
    }
