"""What an archived program must provide. docs/adding-a-program.md walks through one."""

import dataclasses
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from types import MappingProxyType
from typing import Any, Generic, TypeVar

from ..arithmetic import DOUBLE, Arithmetic
from ..cards.case import Case
from ..cards.fields import Field, Index
from ..messages import Log
from ..printer.edit import Style
from .deck_format import DeckFormat
from .outline import Outline, ScanLine
from .page_content import Brief

Inputs = TypeVar("Inputs")
Results = TypeVar("Results")

Row = dict[str, Any]


class Refusal(Exception):
    """Raised by an engine where the original stopped or divided by zero. It names the input most to blame."""

    def __init__(self, text: str, name: str, index: Index = ()) -> None:
        super().__init__(text)
        self.text, self.name, self.index = text, name, index


_OF_THE_DECK = frozenset(attribute.name for attribute in dataclasses.fields(DeckFormat))


@dataclass(frozen=True, init=False, eq=False)
class Model(Generic[Inputs, Results]):
    """The arguments of `DeckFormat` may be given here too, in place of `deck`, and read back as attributes."""

    fields: Sequence[Field]
    deck: DeckFormat
    build: Callable[[Case, Log], Inputs]  # defaults, and the checks that need no results
    compute: Callable[[Inputs, Arithmetic], Results]
    review: Callable[[Case, Inputs, Results, Log], None]  # the warnings that need results
    arithmetic: Arithmetic
    template: Path
    style: Style
    digests: Sequence[Path]  # tables compiled from several cases, which a scan may show instead of the report
    headline: Callable[[Results], Sequence[Row]]  # for summaries and sweeps
    headline_units: Mapping[str, str]  # its columns, the most telling first
    headline_words: Mapping[str, str]  # what a page calls a column, where its name would not do
    headline_per: str  # what the headline has one row for, if it has several
    ranked_by: str  # if the rows compete: the column whose highest value wins
    pays_by: str  # if an investment is judged: the column that is positive as long as it pays
    dated: str  # a sentence or two: what is built in and dated, and which `input` brings it up to date
    summary_row: Callable[[Results], int]
    brief: Callable[[Inputs, Results], Brief] | None  # for the HTML page, which otherwise shows the headline
    outline: Callable[[Sequence[ScanLine]], Outline] | None  # for `recover`, where a deck is not flat

    def __init__(
        self,
        *,
        fields: Sequence[Field],
        deck: DeckFormat | None = None,
        build: Callable[[Case, Log], Inputs],
        compute: Callable[[Inputs, Arithmetic], Results],
        review: Callable[[Case, Inputs, Results, Log], None] = lambda case, inputs, results, log: None,
        arithmetic: Arithmetic = DOUBLE,
        template: Path,
        style: Style = Style(),
        digests: Sequence[Path] = (),
        headline: Callable[[Results], Sequence[Row]],
        headline_units: Mapping[str, str],
        headline_words: Mapping[str, str] = MappingProxyType({}),
        headline_per: str = "",
        ranked_by: str = "",
        pays_by: str = "",
        dated: str = "",
        summary_row: Callable[[Results], int] = lambda results: 0,
        brief: Callable[[Inputs, Results], Brief] | None = None,
        outline: Callable[[Sequence[ScanLine]], Outline] | None = None,
        **of_the_deck: Any,
    ) -> None:
        if unknown := sorted(of_the_deck.keys() - _OF_THE_DECK):
            raise TypeError(f"Model takes no argument {unknown[0]}")
        if deck is None and "read" not in of_the_deck:
            raise TypeError("Model needs deck=DeckFormat(read=...)")
        deck = dataclasses.replace(deck, **of_the_deck) if deck else DeckFormat(**of_the_deck)
        given = locals()
        vars(self).update({attribute.name: given[attribute.name] for attribute in dataclasses.fields(Model)})

    def __getattr__(self, name: str) -> Any:
        if name not in _OF_THE_DECK:
            raise AttributeError(f"Model has no attribute {name!r}")
        return getattr(self.deck, name)

    @cached_property
    def by_name(self) -> dict[str, Field]:
        return {declared.name: declared for declared in self.fields}

    @property
    def lead_result(self) -> str:
        """The headline column that plots draw and sensitivities rank by."""
        return next(iter(self.headline_units))

    def words_for(self, result: str) -> str:
        """What pages and sentences call a headline result."""
        return self.headline_words.get(result, result.replace("_", " "))

    @cached_property
    def item(self) -> str:
        """What a deck may have several of: "alternative", "fuel"."""
        return next((declared.item for declared in self.fields if declared.item), "")


AnyModel = Model[Any, Any]
