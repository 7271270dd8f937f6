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
    """Raised by an engine where the original stopped, or divided by zero.

    Args:
        text: What went wrong.
        name, index: The input that is most to blame, and its subscripts.
    """

    def __init__(self, text: str, name: str, index: Index = ()) -> None:
        super().__init__(text)
        self.text = text
        self.name = name
        self.index = index


_OF_THE_DECK = frozenset(attribute.name for attribute in dataclasses.fields(DeckFormat))


@dataclass(frozen=True, init=False, eq=False)
class Model(Generic[Inputs, Results]):
    """All that a program does: how it reads, computes and prints.

    The arguments of `DeckFormat` may be given here too, in place of `deck`, and read back as attributes.

    Attributes:
        fields, deck: All its fields, and its `DeckFormat`.
        build: `build(case, log)` makes the inputs, and tells the log of any problem that needs no results.
        compute: `compute(inputs, arithmetic)` makes the results. It reads and prints nothing, and may raise `Refusal`.
        review: `review(case, inputs, results, log)` gives the warnings that need the results.
        arithmetic, style: Its machine's `Arithmetic`, and its compiler's `Style`.
        template: The report, as a Jinja template of `inputs` and `results`.
        digests: Templates of tables compiled from several cases, which a scan may show in place of the report.
        headline: `headline(results)` gives the rows for summaries and sweeps.
        headline_units, headline_words: The unit of each column, the main one first, and what pages call a column.
        headline_per, summary_row: What the rows count if there are several, and which of them a batch shows.
        ranked_by: If the rows compete, the column whose highest value wins.
        pays_by: If an investment is judged, the column that is positive as long as it pays.
        dated: A sentence or two on what is built in and dated, with the names of inputs in backticks.
        brief: `brief(inputs, results)` gives a `Brief` for the HTML page, which otherwise shows the headline.
        outline: `outline(lines)` gives `recover` an `Outline`. It is needed only if the deck's form or the report's
            words vary.
    """

    fields: Sequence[Field]
    deck: DeckFormat
    build: Callable[[Case, Log], Inputs]
    compute: Callable[[Inputs, Arithmetic], Results]
    review: Callable[[Case, Inputs, Results, Log], None]
    arithmetic: Arithmetic
    template: Path
    style: Style
    digests: Sequence[Path]
    headline: Callable[[Results], Sequence[Row]]
    headline_units: Mapping[str, str]
    headline_words: Mapping[str, str]
    headline_per: str
    ranked_by: str
    pays_by: str
    dated: str
    summary_row: Callable[[Results], int]
    brief: Callable[[Inputs, Results], Brief] | None
    outline: Callable[[Sequence[ScanLine]], Outline] | None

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
        """The fields by their names."""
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
