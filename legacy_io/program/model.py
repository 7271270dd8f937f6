"""What an archived program must provide. docs/adding-a-program.md walks through one."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Generic, TypeVar

from ..archive.card import Card
from ..arithmetic import DOUBLE, Arithmetic
from ..cards.case import Case
from ..cards.feed import Feed
from ..cards.fields import Field, Index
from ..messages import Log
from ..printer.edit import Style

Inputs = TypeVar("Inputs")
Results = TypeVar("Results")

Row = dict[str, Any]


class Refusal(Exception):
    """Raised by an engine where the original stopped or divided by zero. It names the input most to blame."""

    def __init__(self, text: str, name: str, index: Index = ()) -> None:
        super().__init__(text)
        self.name, self.index = name, index


@dataclass(frozen=True, kw_only=True, eq=False)
class Model(Generic[Inputs, Results]):
    fields: Sequence[Field]
    read: Callable[[Feed, Case], None]  # cards to a case
    build: Callable[[Case, Log], Inputs]  # defaults, and the checks that need no results
    compute: Callable[[Inputs, Arithmetic], Results]
    template: Path
    headline: Callable[[Results], Sequence[Row]]  # for summaries and sweeps
    headline_units: Mapping[str, str]  # its columns, the most telling first

    review: Callable[[Case, Inputs, Results, Log], None] = lambda case, inputs, results, log: None
    punch: Callable[[Case, Sequence[Card]], list[Card]] | None = None  # given the cards that were read, if any
    arithmetic: Arithmetic = DOUBLE
    style: Style = field(default_factory=Style)
    positions: Mapping[str, str] = field(default_factory=dict)  # where fields stand, if `Field.on` is not enough
    count: str = ""  # the field that says how many items there are
    headline_per: str = ""  # what the headline has one row for, if it has several
    summary_row: Callable[[Results], int] = lambda results: 0
    digests: Sequence[Path] = ()  # tables compiled from several cases, which a scan may show instead of the report
    fixed_columns: bool = True
    cards_in_step: bool = True  # each card is known by its place in the deck alone
    dialogue: bool = False

    @cached_property
    def by_name(self) -> dict[str, Field]:
        return {declared.name: declared for declared in self.fields}

    @property
    def lead_result(self) -> str:
        """The headline column that plots draw and sensitivities rank by."""
        return next(iter(self.headline_units))

    @cached_property
    def item(self) -> str:
        """What a deck may have several of: "alternative", "fuel"."""
        return next((declared.item for declared in self.fields if declared.item), "")


@dataclass(frozen=True, kw_only=True, eq=False)
class Program:
    """A program's name plate. It is cheap to import; the model is loaded only to run a deck."""

    name: str
    title: str
    source: str
    recognise: Callable[[Sequence[str]], float]  # how much these cards look like its deck, 0 to 1
    load: Callable[[], Model[Any, Any]]
    decks: Path | None = None  # <name>.dat
    expected: Path | None = None  # <name>.scan.txt
    sample: str = "sample"
