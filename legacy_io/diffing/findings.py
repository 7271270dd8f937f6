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
    """What a comparison says of one number. Only the first two confirm it.

    Attributes:
        SAME: It has the same value.
        LOOK_ALIKE: It has the same value once letters are read as the digits that they look like.
        ILLEGIBLE: It is damaged, but every legible digit agrees.
        MISSING: The scan lacks it.
        KNOWN: It differs, and is listed as a known departure.
        DIFFERS: The printout has something else.
        CLOSE: It is within the tolerance.
    """

    SAME = "same"
    LOOK_ALIKE = "look-alike"
    ILLEGIBLE = "illegible"
    MISSING = "missing"
    KNOWN = "known"
    DIFFERS = "differs"
    CLOSE = "close"


CONFIRMING = (Verdict.SAME, Verdict.LOOK_ALIKE)
AGREEING = (*CONFIRMING, Verdict.CLOSE)


@dataclass(frozen=True, slots=True)
class Finding:
    """One number, or one piece of wording, on both sides. Places count from 1, and are 0 on a side that lacks it.

    Attributes:
        verdict: A `Verdict`.
        ours, page, line, column: Its text and its place in our report, or in the new listing's file.
        scan, scan_file, scan_page, scan_line, scan_column: The same in the old printout.
        lost_sign: The scan lacks its minus sign.
        rounded: It was compared at the scan's precision.
        moved: It was found out of order.
        likely_misreading: It differs as an OCR error would.
        reason: The reason of its known departure.
        evidence: For a difference, the input or the kind of OCR error that would explain it.
        doubted: The reader was unsure of a digit on which the verdict rests.
    """

    verdict: Verdict
    ours: str = ""
    line: int = 0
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
    evidence: str = ""
    doubted: bool = False


@dataclass(frozen=True)
class Departure:
    """An entry of a known-departure file.

    Attributes:
        scan, ours: The text of each side.
        reason: Why the difference is accepted.
        line, column: Its place in our report.
        scan_line: Its place where only the scan has a number.
        file: The known-departure file.
    """

    scan: str
    ours: str
    reason: str
    line: int = 0
    column: int = 0
    scan_line: int = 0
    file: str = field(default="", compare=False)


@dataclass(frozen=True)
class Suspect:
    """An input with which another value would fit the printout better.

    Attributes:
        name, value, suggested: The input, its value and the better one, as `--set` takes them.
        mends: How many numbers and words that would explain.
        original: Its name in the original program, with its subscripts.
        place: Where the deck gives it.
        second: It comes on top of the first suspect, and not in its stead.
        left_out: The deck should not give it at all, and `suggested` is what the program then takes.
    """

    name: str
    value: Value
    suggested: Value
    mends: int
    original: str
    place: Place
    second: bool = False
    left_out: bool = False
    _code_names: Mapping[Value, str] = field(default_factory=dict, repr=False, compare=False)


class Diagnosis(NamedTuple):
    """What the differences point to.

    Attributes:
        kind: Such as "input", "swapped_cards" or "ocr_errors". docs/data.md lists them.
        text: The same in a sentence.
        next_step: What to do, unless that is to try the suspects.
        inputs: The inputs that it is about, as `--set` names them.
    """

    kind: DiagnosisKind
    text: str
    next_step: str = ""
    inputs: tuple[str, ...] = ()


@dataclass(frozen=True)
class Change:
    """An input or a headline result in which two decks differ.

    Attributes:
        section, name, unit: What it is.
        first, second: Its value for each deck, or None if that deck lacks it.
    """

    section: Literal["inputs", "results"]
    name: str
    first: Value | None
    second: Value | None
    unit: str


@dataclass(frozen=True)
class Stretch:
    """Lines of a scan that hold the printout.

    Attributes:
        file: The scan's file.
        first_page, first_line, last_page, last_line: Where they start and end, counted from 1.
    """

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
