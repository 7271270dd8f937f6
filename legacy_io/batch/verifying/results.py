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
    """What `verify` found for one deck and its printout.

    Attributes:
        deck, printout: Their names. A job of a stream is named as in may.jcl#2.
        status: "match", "differs", "inconclusive" or "error". A file in no pair is "unpaired" or "unchecked".
        message, warnings: The verdict or the error in one line, and the pair's warnings.
        passed: It matches, or differs only as `allow_misreadings` allows.
        cause, confirmed, counts, kind, account: As in a `Comparison`. The last two are None after an error.
        numbers, differences: How many numbers the report has, and how many things differ.
        largest_departure: The largest within the tolerance. It is relative, unless only `atol` was given.
        page: Its HTML page, below the output folder.
    """

    deck: str
    printout: str
    status: Status
    message: str
    passed: bool = False
    cause: str | None = None
    confirmed: int = 0
    numbers: int = 0
    differences: int = 0
    counts: Mapping[str, int] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    largest_departure: float | None = None
    page: str = ""
    kind: str | None = None
    account: Account | None = None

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
    """The names of an archive's files, each in exactly one place. A folder that was not entered counts as a file.

    Attributes:
        checked: Those in a pair that was compared and judged.
        left_out: Those that `include` or `exclude` left out.
        neither: Those that are plainly neither deck nor printout.
        unchecked: All the others.
    """

    checked: tuple[str, ...] = ()
    left_out: tuple[str, ...] = ()
    neither: tuple[str, ...] = ()
    unchecked: tuple[str, ...] = ()


@dataclass(frozen=True, repr=False)
class Verification:
    """An archive that has been checked. It gives its pairs one by one, and is true if all of them pass.

    For proof, also test that `files.unchecked` is empty and that no pair is `in_part`.

    Attributes:
        pairs: A `PairResult` for each pair.
        unpaired: One for each deck or printout that lacks its partner.
        unchecked: One for each further file that may hold a deck or a printout.
        files: What became of every file, as a `FileAccount`.
        messages: The warnings and errors about the archive.
        all_written: False if a file for the output folder could not be written.
    """

    pairs: tuple[PairResult, ...]
    unpaired: tuple[PairResult, ...] = ()
    messages: tuple[Message, ...] = ()
    all_written: bool = True
    unchecked: tuple[PairResult, ...] = ()
    files: FileAccount = field(default_factory=FileAccount)

    @property
    def status(self) -> Literal["match", "differs", "inconclusive"]:
        """ "match" if all pairs pass, "inconclusive" if one cannot be judged or there is none, and else "differs"."""
        failed = {pair.status for pair in self.pairs if not pair.passed}
        return "inconclusive" if failed - {"differs"} or not self.pairs else "differs" if failed else "match"

    @property
    def passed(self) -> bool:
        """Whether there are pairs, and all of them pass."""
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
