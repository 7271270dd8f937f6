"""What `verify` found: a little about each pair, so that a large archive fits in memory."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from ...diffing.account import Account
from ...messages import Message, visible
from ...wording import plural

SCHEMA = 1

Status = Literal["match", "differs", "inconclusive", "error", "unpaired", "unchecked"]
FilePlace = Literal["checked", "left_out", "neither", "unchecked"]

_IN_WORDS = {"match": "match", "differs": "differ", "inconclusive": "cannot be judged", "error": "failed"}
_WORST_FIRST = ("error", "inconclusive", "differs", "unpaired", "match")


@dataclass(frozen=True, slots=True)
class PairResult:
    deck: str  # as in stream.jcl#2 for a job of a stream
    printout: str
    status: Status
    message: str  # the verdict or the error, in one line
    passed: bool = False  # it matches, or differs only as `allow_misreadings` allows
    cause: str | None = None
    confirmed: int = 0
    numbers: int = 0  # in the report
    differences: int = 0
    counts: Mapping[str, int] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    largest_departure: float | None = None  # within the tolerance: relative, unless only `atol` was given
    page: str = ""  # below the output folder
    kind: str | None = None  # what the printout was taken for
    account: Account | None = None  # None if there was no comparison

    @property
    def in_part(self) -> bool:
        """Whether some results, of the report or of the printout, were held against nothing."""
        return self.account is not None and self.account.is_partial

    def __str__(self) -> str:
        return visible(f"{' against '.join(filter(None, (self.deck, self.printout)))}: {self.message}")

    def as_dict(self) -> dict[str, Any]:
        """What `--format json` prints."""
        values = {name: getattr(self, name) for name in self.__slots__}
        values["account"] = self.account and self.account.as_dict()
        values["in_part"] = self.in_part
        return {"schema": SCHEMA, **values, "warnings": list(self.warnings), "page": self.page or None}


def worst_first(results: Sequence[PairResult]) -> list[PairResult]:
    """The pairs in the order in which they need attention."""

    def rank(result: PairResult) -> tuple[int, bool, int, bool, float]:
        share = result.confirmed / max(1, result.numbers)
        fits = result.cause == "misreading"
        return _WORST_FIRST.index(result.status), fits, -result.differences, not result.in_part, share

    return sorted(results, key=rank)


class FileAccount(NamedTuple):
    """The names of an archive's files, each in exactly one place. A folder that was not entered counts as a file."""

    checked: tuple[str, ...] = ()  # in a pair that was compared and judged
    left_out: tuple[str, ...] = ()  # by `include` or `exclude`
    neither: tuple[str, ...] = ()  # plainly neither deck nor printout
    unchecked: tuple[str, ...] = ()


@dataclass(frozen=True, repr=False)
class Verification:
    """An archive that has been checked. It gives its pairs one by one, and is true if all of them pass."""

    pairs: tuple[PairResult, ...]
    unpaired: tuple[PairResult, ...] = ()  # each lacks its `deck` or its `printout`
    messages: tuple[Message, ...] = ()
    all_written: bool = True  # False if a file for the output folder could not be written
    unchecked: tuple[PairResult, ...] = ()  # the further files that may hold a deck or a printout, and why
    files: FileAccount = field(default_factory=FileAccount)

    @property
    def status(self) -> Literal["match", "differs", "inconclusive"]:
        """For the exit status 0, 1 or 2."""
        failed = {pair.status for pair in self.pairs if not pair.passed}
        return "inconclusive" if failed - {"differs"} or not self.pairs else "differs" if failed else "match"

    @property
    def passed(self) -> bool:
        return self.status == "match"

    @property
    def total(self) -> str:
        """The last line: how the pairs ended, and what was not checked."""
        parts = [f"{plural(len(self.pairs), 'pair')}: {', '.join(self._counts())}" if self.pairs else "no pairs"]
        if self.unpaired:
            parts.append(f"{len(self.unpaired):,} without a partner")
        if self.unchecked:
            parts.append(f"{plural(len(self.unchecked), 'other file' if self.unpaired else 'file')} unchecked")
        if close := [(pair.largest_departure, pair.deck) for pair in self.pairs if pair.largest_departure]:
            parts.append("the largest departure within the tolerance is {:.2g}, in {}".format(*max(close)))
        return visible("; ".join(parts))

    def _counts(self) -> Iterator[str]:
        for status, words in _IN_WORDS.items():
            pairs = [pair for pair in self.pairs if pair.status == status]
            passed = [pair for pair in pairs if pair.passed]
            asides = []
            if status == "differs" and passed:
                asides.append(f"{len(passed):,} only by OCR errors")
            if in_part := sum(pair.in_part for pair in passed):
                asides.append(f"{in_part:,} in part")
            if pairs or status in ("match", "differs"):
                yield f"{len(pairs):,} {words} ({', '.join(asides)})" if asides else f"{len(pairs):,} {words}"

    def __bool__(self) -> bool:
        return self.passed

    def __len__(self) -> int:
        return len(self.pairs)

    def __iter__(self) -> Iterator[PairResult]:
        return iter(self.pairs)

    def __getitem__(self, index: int) -> PairResult:
        return self.pairs[index]

    def __str__(self) -> str:
        return "\n".join([*(str(pair) for pair in self.pairs if pair.in_part or not pair.passed), self.total])

    def __repr__(self) -> str:
        return f"<Verification of {self.total}>"
