"""The single things that a comparison finds. docs/data.md has the same as JSON."""

import sys
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum
from typing import Literal, NamedTuple

from ..cards.fields import Value
from ..messages import Place

UNREVIEWED = "UNREVIEWED"

Status = Literal["match", "differs", "inconclusive"]
Kind = Literal["listing", "scan"]
Cause = Literal["misreading", "input", "unexplained"]
DiagnosisKind = Literal[
    "input", "two_inputs", "several_inputs", "one_number", "check_digit", "ocr_errors", "last_digits", "missing_item",
    "out_of_order", "swapped_cards", "slid_field", "another_case", "work_limit", "unexplained",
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
    line: int = 0  # of the report, as `compare run` prints it; between two listings, of the file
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
    _code_names: Mapping[Value, str] = field(default_factory=dict, repr=False, compare=False)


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


class Distance(NamedTuple):
    """How far a number of ours lies from the printout's."""

    relative: float  # to the larger of the two
    absolute: float
    finding: Finding


def distance_of(ours: Decimal, theirs: Decimal, finding: Finding) -> Distance:
    """The distance between two unequal values. One that a float cannot hold is given as the largest float."""
    departure = abs(ours - theirs)
    return Distance(float(departure / max(abs(ours), abs(theirs))), min(float(departure), sys.float_info.max), finding)


def is_to_check(finding: Finding) -> bool:
    return finding.doubted and finding.verdict is Verdict.ILLEGIBLE
