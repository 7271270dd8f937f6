"""The account of a comparison: every number and every line of either side stands in exactly one place.

A line counts if it is not blank, and stands in the worst place that anything on it has. A date, a clock time or a
page's number counts as one number.
"""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, get_args

AccountPlace = Literal["agrees", "differs", "not_confirmed", "ignored", "not_covered", "set_aside"]
PLACES: tuple[AccountPlace, ...] = get_args(AccountPlace)


class Tally(NamedTuple):
    """What one place of an `Account` holds.

    Attributes:
        our_numbers, our_lines: How many of the report, or of the new listing.
        their_numbers, their_lines: How many of the old printout.
    """

    our_numbers: int = 0
    our_lines: int = 0
    their_numbers: int = 0
    their_lines: int = 0


class Ignored(NamedTuple):
    """Why things were ignored. What both sides have counts once.

    Attributes:
        stamps: Dates and clock times, and in a scan page numbers too.
        matches: Matches of the patterns that were to be ignored.
        banner_lines: Lines of a system's banner pages.
    """

    stamps: int = 0
    matches: int = 0
    banner_lines: int = 0


@dataclass(frozen=True)
class Account:
    """Where the numbers and the lines of both sides ended. Each stands in the `Tally` of exactly one place.

    Attributes:
        agrees: What is the same, a look-alike, or within the tolerance.
        differs: The differences, known departures included.
        not_confirmed: What a scan has illegible, doubted or lost.
        ignored, ignored_as: What was ignored, and why.
        not_covered: What we print on pages that the old printout lacks.
        set_aside, figures_set_aside: What the scan has outside the printout, and how many of those lines have figures.
        failing: How many lines differ or are to be checked, and have no known departure.
    """

    agrees: Tally = Tally()
    differs: Tally = Tally()
    not_confirmed: Tally = Tally()
    ignored: Tally = Tally()
    not_covered: Tally = Tally()
    set_aside: Tally = Tally()
    failing: int = 0
    ignored_as: Ignored = Ignored()
    figures_set_aside: int = 0

    @property
    def is_partial(self) -> bool:
        """Whether results on either side were held against nothing."""
        return any(self.not_covered) or bool(self.figures_set_aside)

    def as_dict(self) -> dict[str, Any]:
        """The account as the JSON has it."""
        return {
            **{place: getattr(self, place)._asdict() for place in PLACES},
            "failing": self.failing,
            "ignored_as": self.ignored_as._asdict(),
            "figures_set_aside": self.figures_set_aside,
        }


@dataclass
class Ledger:
    """One side of an account, while it is being made."""

    numbers: Counter[AccountPlace] = field(default_factory=Counter)
    lines: Counter[AccountPlace] = field(default_factory=Counter)
    failing: int = 0  # lines
    stamps: int = 0
    matches: int = 0
    banner_lines: int = 0


def account_of(ours: Ledger, theirs: Ledger, figures_set_aside: int = 0) -> Account:
    """The account of two sides."""
    tallies = (Tally(ours.numbers[p], ours.lines[p], theirs.numbers[p], theirs.lines[p]) for p in PLACES)
    ignored_as = Ignored(
        stamps=max(ours.stamps, theirs.stamps),
        matches=max(ours.matches, theirs.matches),
        banner_lines=max(ours.banner_lines, theirs.banner_lines),
    )
    return Account(
        **dict(zip(PLACES, tallies, strict=True)),
        failing=ours.failing + theirs.failing,
        ignored_as=ignored_as,
        figures_set_aside=figures_set_aside,
    )
