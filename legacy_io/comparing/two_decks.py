"""What two decks of one program differ in."""

from collections.abc import Iterator
from typing import Any, Literal

from ..cards.fields import in_brackets
from ..diffing.findings import Change
from ..job.dataclass_walk import leaves
from ..job.evaluate import headline_rows
from .subject import Run

_Values = dict[str, tuple[Any, str]]  # by name, each with its unit


def _inputs(run: Run) -> _Values:
    fields = run.loaded.model.by_name
    return {
        leaf.path[-1] + in_brackets(leaf.subscripts): (leaf.value, leaf.unit)
        for leaf in leaves(run.evaluation.inputs)
        if leaf.path[-1] in fields
    }


def _results(run: Run) -> _Values:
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


def changes(first: Run, second: Run) -> Iterator[Change]:
    """Inputs count as the engine got them, so a blank is the same as its default."""
    yield from _changes("inputs", _inputs(first), _inputs(second))
    yield from _changes("results", _results(first), _results(second))
