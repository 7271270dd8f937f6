"""What a comparison found. docs/data.md has the same as JSON."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import asdict, dataclass, field
from enum import StrEnum
from functools import cached_property
from math import isfinite
from typing import Any, Literal, NamedTuple

from ..cards.fields import Value
from ..messages import Message, Place
from ..paper.pages import Scan
from .damage import value_of
from .glyphs import Glyphs
from .printed_number import numbers_that_differ
from .tolerance import Tolerance

SCHEMA = 1
UNREVIEWED = "UNREVIEWED"

Status = Literal["match", "differs", "inconclusive"]
Cause = Literal["misreading", "input", "unexplained"]
DiagnosisKind = Literal[
    "input", "two_inputs", "several_inputs", "one_number", "check_digit", "ocr_errors", "last_digits", "missing_item",
    "out_of_order", "another_case", "work_limit", "unexplained",
]  # fmt: skip


class Verdict(StrEnum):
    SAME = "same"
    LOOK_ALIKE = "look-alike"
    ILLEGIBLE = "illegible"
    MISSING = "missing"
    KNOWN = "known"
    DIFFERS = "differs"
    CLOSE = "close"  # within the tolerance, if one was given


CONFIRMING = (Verdict.SAME, Verdict.LOOK_ALIKE)
AGREEING = (*CONFIRMING, Verdict.CLOSE)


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
    reason: str = ""  # of a known departure
    evidence: str = ""  # for a difference: the input that would explain it, or what OCR error it would take
    doubted: bool = False  # the reader was unsure of a digit on which the verdict rests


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


@dataclass(frozen=True)
class Suspect:
    """An input with which another value would fit the scan better."""

    name: str  # as --set takes it
    value: Value
    suggested: Value
    mends: int  # how many numbers and words
    original: str  # the name in the original program, with its subscripts
    place: Place
    second: bool = False  # it comes on top of the first suspect, and not in its stead
    left_out: bool = False  # the deck should not give it at all, and `suggested` is what the program then takes


class Diagnosis(NamedTuple):
    """What the evidence shows about the differences. It says more than the `Cause`."""

    kind: DiagnosisKind
    text: str
    next_step: str = ""  # where there are suspects, it is to try them
    inputs: tuple[str, ...] = ()  # those that it is about, as --set names them


@dataclass(frozen=True)
class Change:
    """An input or a headline result in which two decks differ. None stands for one that a deck lacks."""

    section: Literal["inputs", "results"]
    name: str
    first: Value | None
    second: Value | None
    unit: str


@dataclass(frozen=True)
class Stretch:
    """Lines of a scan file that hold the printout."""

    file: str
    first_page: int
    first_line: int
    last_page: int
    last_line: int


@dataclass(frozen=True, eq=False)
class Outcome:
    """Users get it as a `Comparison`."""

    deck: str
    numbers: tuple[Finding, ...]  # in the report's order
    wording: tuple[Finding, ...]  # fixed wording that differs, and added lines; this never fails a comparison
    stale: tuple[Departure, ...]
    doubt: str  # why the scan cannot be judged, if it cannot
    exact: bool  # then `numbers` holds whole lines
    _report: tuple[str, ...] = field(repr=False)
    _scan: Scan = field(repr=False)
    words: tuple[Finding, ...] = ()  # words from the deck or the results that differ
    cause: Cause | None = None
    suspects: tuple[Suspect, ...] = ()
    _unconfirmed: Callable[[], Iterable[str]] = field(default=tuple, repr=False)
    pages: tuple[int, ...] = ()  # of the report, that the scan covers
    printout: tuple[Stretch, ...] = ()
    remarks: tuple[str, ...] = ()  # on the scan's pages, and on what could not be tried
    changes: tuple[Change, ...] | None = None  # given only where the other file is a deck too
    tolerance: Tolerance | None = None
    messages: tuple[Message, ...] = ()  # warnings and notes on the deck and on how the files were read
    diagnosis: Diagnosis | None = None

    def __repr__(self) -> str:
        return f"<Comparison of {self.deck}: {self.status}, {self.confirmed} confirmed, cause {self.cause}>"

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "unconfirmed_inputs": self.unconfirmed_inputs, "_unconfirmed": tuple}

    @cached_property
    def unconfirmed_inputs(self) -> tuple[str, ...]:
        """Found on first use, since it runs the deck for each input."""
        return tuple(self._unconfirmed())

    @cached_property
    def counts(self) -> dict[str, int]:
        counted = Counter(finding.verdict for finding in self.numbers)
        return {
            verdict.value: counted[verdict] for verdict in Verdict if self.tolerance or verdict is not Verdict.CLOSE
        }

    @property
    def confirmed(self) -> int:
        return sum(self.counts[verdict] for verdict in CONFIRMING)

    @cached_property
    def differences(self) -> tuple[Finding, ...]:
        """Likely misreadings come last."""
        differing = (finding for finding in self.numbers + self.words if finding.verdict is Verdict.DIFFERS)
        return tuple(sorted(differing, key=lambda finding: finding.likely_misreading))

    @cached_property
    def to_check(self) -> tuple[Finding, ...]:
        """Numbers that disagree only in digits of which the reader was unsure. Look at them on the page."""
        return tuple(filter(is_to_check, self.numbers))

    @property
    def status(self) -> Status:
        if self.doubt:
            return "inconclusive"
        return "differs" if self.differences or self.to_check or self.stale or self.changes else "match"

    def as_dict(self) -> dict[str, Any]:
        """What `--format json` prints."""
        first, largest = first_divergence(self), largest_departure(self)
        return {
            "schema": SCHEMA,
            "deck": self.deck,
            "status": self.status,
            "doubt": self.doubt or None,
            "exact": self.exact,
            "cause": self.cause,
            "diagnosis": self.diagnosis and {**self.diagnosis._asdict(), "inputs": list(self.diagnosis.inputs)},
            "suspects": [_suspect(suspect) for suspect in self.suspects],
            "unconfirmed_inputs": list(self.unconfirmed_inputs),
            "confirmed": self.confirmed,
            "confirmed_in_doubt": confirmed_in_doubt(self),
            "counts": self.counts,
            "tolerance": self.tolerance and self.tolerance._asdict(),
            "largest_departure": largest and {**largest._asdict(), "finding": _finding(largest.finding)},
            "lost_signs": sum(finding.lost_sign for finding in self.numbers),
            "pages": list(self.pages),
            "printout": [asdict(stretch) for stretch in self.printout],
            "remarks": list(self.remarks),
            "first_divergence": _finding(first) if first else None,
            **{
                name: list(map(_finding, getattr(self, name)))
                for name in ("differences", "to_check", "numbers", "words", "wording")
            },
            "stale": [asdict(departure) for departure in self.stale],
            "changes": None if self.changes is None else [asdict(change) for change in self.changes],
        }


def is_to_check(finding: Finding) -> bool:
    return finding.doubted and finding.verdict is Verdict.ILLEGIBLE


def confirmed_in_doubt(comparison: Outcome) -> int:
    return sum(finding.doubted and finding.verdict in CONFIRMING for finding in comparison.numbers)


class Distance(NamedTuple):
    """How far a number of ours lies from the scan's."""

    relative: float  # to the larger of the two
    absolute: float
    finding: Finding


def distances(comparison: Outcome, verdict: Verdict) -> Iterator[Distance]:
    """For each number with this verdict that has a value on both sides."""
    glyphs = Glyphs()
    for finding in comparison.numbers:
        if finding.verdict is verdict and finding.ours and finding.scan:
            pairs = (
                numbers_that_differ(finding.ours, finding.scan) if comparison.exact else [(finding.ours, finding.scan)]
            )
            for text, other in pairs or ():
                ours, theirs = value_of(text, glyphs), value_of(other, glyphs, text)
                if ours is not None and theirs is not None and ours != theirs and isfinite(ours - theirs):
                    yield Distance(abs(ours - theirs) / max(abs(ours), abs(theirs)), abs(ours - theirs), finding)


def largest_departure(comparison: Outcome) -> Distance | None:
    """Of the numbers within the tolerance: by their ratio, unless only `atol` was given."""
    by_ratio = bool(comparison.tolerance and comparison.tolerance.rtol)
    return max(
        distances(comparison, Verdict.CLOSE),
        key=lambda distance: distance.relative if by_ratio else distance.absolute,
        default=None,
    )


def first_divergence(comparison: Outcome) -> Finding | None:
    """In the report's order."""
    return next((f for f in comparison.numbers + comparison.words if f.verdict is Verdict.DIFFERS), None)


def _finding(finding: Finding) -> dict[str, Any]:
    return {name: getattr(finding, name) for name in Finding.__slots__}


def _suspect(suspect: Suspect) -> dict[str, Any]:
    place = suspect.place
    columns = [place.first_column, place.last_column] if place.first_column else None
    details = {name: value for name, value in vars(suspect).items() if name != "place"}
    return {**details, "card": place.card or None, "columns": columns}
