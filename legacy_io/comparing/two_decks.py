"""What two decks of one program differ in."""

from collections.abc import Iterator
from typing import Any, Literal

from ..cards.fields import in_brackets
from ..diffing.account import Account, Tally
from ..diffing.comparison import Comparison
from ..diffing.findings import Change
from ..diffing.outcome import counts_of
from ..job.dataclass_walk import leaves
from ..job.evaluate import headline_rows
from ..paper.pages import Page, Scan
from .subject import DeckRun, Subject

_Values = dict[str, tuple[Any, str]]  # by name, each with its unit


def _inputs(run: DeckRun) -> _Values:
    fields = run.loaded.model.by_name
    return {
        leaf.path[-1] + in_brackets(leaf.subscripts): (leaf.value, leaf.unit)
        for leaf in leaves(run.evaluation.inputs)
        if leaf.path[-1] in fields
    }


def _results(run: DeckRun) -> _Values:
    model = run.loaded.model
    return {
        name + (f"[{number}]" if model.headline_per else ""): (row.get(name), unit)
        for number, row in enumerate(headline_rows(model, run.evaluation.results), 1)
        for name, unit in model.headline_units.items()
    }


def _changes(section: Literal["inputs", "results"], first: _Values, second: _Values) -> Iterator[Change]:
    for name, (_, unit) in {**first, **second}.items():
        one, other = (values[name][0] if name in values else None for values in (first, second))
        if one != other:
            yield Change(section, name, one, other, unit)


def against_deck(first: Subject, second: Subject) -> Comparison:
    """Compare two decks' values. Inputs count as the engine got them, so a blank is the same as its default."""
    assert first.run and second.run
    inputs, results = ((values(first.run), values(second.run)) for values in (_inputs, _results))
    changes = (*_changes("inputs", *inputs), *_changes("results", *results))
    ours = sum(change.first is not None for change in changes)
    theirs = sum(change.second is not None for change in changes)
    same = sum(value is not None for value, _ in (*inputs[0].values(), *results[0].values())) - ours
    account = Account(
        agrees=Tally(our_numbers=same, their_numbers=same),
        differs=Tally(our_numbers=ours, their_numbers=theirs),
        failing=len(changes),
    )
    return Comparison(
        deck=first.name,
        kind="deck",
        account=account,
        counts=counts_of({}, None),
        _scan=Scan([Page(second.name, 1, 1, [])]),
        changes=changes,
        messages=first.messages,
    )
