"""All that a comparison found. docs/data.md has the same as JSON."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import asdict, dataclass, field
from functools import cached_property, partial
from typing import Any, Literal

from ..messages import Message
from ..paper.pages import Scan
from .account import Account
from .findings import (
    CONFIRMING,
    Cause,
    Change,
    Departure,
    Diagnosis,
    Distance,
    Finding,
    Status,
    Stretch,
    Suspect,
    Verdict,
)
from .tolerance import Tolerance

SCHEMA = 1


def _no_distances(_: Verdict) -> Iterable[Distance]:
    return ()


@dataclass(frozen=True, eq=False, kw_only=True)
class ComparisonFacts:
    """The facts of a `Comparison`, which describes them and adds the ways to show them."""

    deck: str
    kind: Literal["listing", "scan", "deck"]
    rules: str = ""
    account: Account
    counts: dict[str, int]
    _scan: Scan = field(repr=False)
    _report: tuple[str, ...] = field(default=(), repr=False)  # by a finding's `line`
    _numbers: Callable[[], Iterable[Finding]] = field(default=tuple, repr=False)
    differences: tuple[Finding, ...] = ()
    to_check: tuple[Finding, ...] = ()
    known: tuple[Finding, ...] = ()
    words: tuple[Finding, ...] = ()
    wording: tuple[Finding, ...] = ()
    stale: tuple[Departure, ...] = ()
    doubt: str = ""
    exact: bool = False
    strict: bool = False
    cause: Cause | None = None
    diagnosis: Diagnosis | None = None
    suspects: tuple[Suspect, ...] = ()
    _unconfirmed: Callable[[], Iterable[str]] = field(default=tuple, repr=False)
    pages: tuple[int, ...] = ()
    printout: tuple[Stretch, ...] = ()
    remarks: tuple[str, ...] = ()
    changes: tuple[Change, ...] | None = None
    tolerance: Tolerance | None = None
    tolerance_needed: Tolerance | None = None
    _has_whole_differences: bool = field(default=False, repr=False)  # numbers differ that have no tolerance
    _distances: Callable[[Verdict], Iterable[Distance]] = field(default=_no_distances, repr=False)
    _matched: frozenset[str] = field(default=frozenset(), repr=False)  # the patterns of --ignore that matched
    messages: tuple[Message, ...] = ()

    def __repr__(self) -> str:
        return f"<Comparison of {self.deck}: {self.status}, {self.confirmed} confirmed, cause {self.cause}>"

    def __getstate__(self) -> dict[str, Any]:
        numbers, unconfirmed = partial(tuple, self.numbers), partial(tuple, self.unconfirmed_inputs)
        return {**vars(self), "_numbers": numbers, "_unconfirmed": unconfirmed}

    @cached_property
    def numbers(self) -> tuple[Finding, ...]:
        """A finding for each number, in the report's order. Made on first use, since a listing has very many."""
        return tuple(self._numbers())

    @cached_property
    def unconfirmed_inputs(self) -> tuple[str, ...]:
        """The inputs on which no confirmed number depends. Found on first use, since it runs the deck for each."""
        return tuple(self._unconfirmed())

    @property
    def confirmed(self) -> int:
        """How many of our numbers the printout has too, to their last digit."""
        return sum(self.counts[verdict] for verdict in CONFIRMING)

    @property
    def status(self) -> Status:
        """`match`, `differs`, or `inconclusive` if the printout cannot be judged."""
        if self.doubt:
            return "inconclusive"
        return "differs" if self.account.failing or self.stale else "match"

    @property
    def passed(self) -> bool:
        """Whether it matches; and under `strict`, without a warning."""
        has_warning = any(message.severity == "warning" for message in self.messages)
        return self.status == "match" and not (self.strict and has_warning)

    def as_dict(self) -> dict[str, Any]:
        """What `--format json` prints."""
        first = first_divergence(self)
        largest = largest_departure(self)
        return {
            "schema": SCHEMA,
            "deck": self.deck,
            "status": self.status,
            "doubt": self.doubt or None,
            "kind": self.kind,
            "rules": self.rules or None,
            "exact": self.exact,
            "account": self.account.as_dict(),
            "cause": self.cause,
            "diagnosis": self.diagnosis and {**self.diagnosis._asdict(), "inputs": list(self.diagnosis.inputs)},
            "suspects": [_suspect(suspect) for suspect in self.suspects],
            "unconfirmed_inputs": list(self.unconfirmed_inputs),
            "confirmed": self.confirmed,
            "confirmed_in_doubt": confirmed_in_doubt(self),
            "counts": self.counts,
            "tolerance": self.tolerance and self.tolerance._asdict(),
            "tolerance_needed": self.tolerance_needed and self.tolerance_needed._asdict(),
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


def counts_of(verdicts: Mapping[Verdict, int], tolerance: Tolerance | None) -> dict[str, int]:
    """A count for every verdict. `close` has one only where there is a tolerance."""
    counted = Counter(verdicts)
    return {verdict.value: counted[verdict] for verdict in Verdict if tolerance or verdict is not Verdict.CLOSE}


def confirmed_in_doubt(comparison: ComparisonFacts) -> int:
    """How many numbers agree through a digit that the reader doubted."""
    if comparison.kind != "scan":
        return 0
    return sum(finding.doubted and finding.verdict in CONFIRMING for finding in comparison.numbers)


def distances(comparison: ComparisonFacts, verdict: Verdict) -> list[Distance]:
    """The distance of each number with this verdict that has a value on both sides."""
    return list(comparison._distances(verdict))


def largest_departure(comparison: ComparisonFacts) -> Distance | None:
    """The largest departure within the tolerance: by its ratio, unless only `atol` was given."""
    return max(
        distances(comparison, Verdict.CLOSE),
        key=lambda distance: distance.relative if is_relative(comparison.tolerance) else distance.absolute,
        default=None,
    )


def is_relative(tolerance: Tolerance | None) -> bool:
    """Whether the departures within this tolerance are best measured by their ratio."""
    return tolerance is not None and bool(tolerance.rtol or tolerance.last_digit)


def first_divergence(comparison: ComparisonFacts) -> Finding | None:
    """The first difference in the report's order. In a scan, numbers come before words."""
    findings = comparison.numbers + comparison.words if comparison.kind == "scan" else comparison.differences
    return next((finding for finding in findings if finding.verdict is Verdict.DIFFERS), None)


def _finding(finding: Finding) -> dict[str, Any]:
    return {name: getattr(finding, name) for name in Finding.__slots__}


def _suspect(suspect: Suspect) -> dict[str, Any]:
    place = suspect.place
    columns = [place.first_column, place.last_column] if place.first_column else None
    details = {name: value for name, value in vars(suspect).items() if name not in ("place", "_code_names")}
    return {**details, "card": place.card or None, "columns": columns}
