"""`legacy_io.sweep` and `legacy_io.solve`."""

import os
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ..cards.fields import Value
from .arguments import Arithmetic, Deck, FilePath, Settings, loaded_from, options_of


def sweep(
    deck: Deck,
    vary: Mapping[str, str | Iterable[Value]] | Iterable[str] = (),
    *,
    cases: FilePath | Iterable[Settings] | None = None,
    sensitivity: float | None = None,
    result: str | None = None,
    jobs: int = 1,
    program: str | None = None,
    arithmetic: Arithmetic = "original",
    set: Settings | None = None,
    encoding: str | None = None,
) -> Iterator[dict[str, Any]]:
    """The rows of `compare sweep`. `vary` maps names to values; with `sensitivity`, names alone will do.

    `cases` is a table of scenarios: a CSV or xlsx file, or one dictionary for each row.
    """
    from ..whatif import scenarios
    from ..whatif.sensitivity import Sensitivity
    from ..whatif.sweep import Sweep

    if jobs < 1:
        raise ValueError("jobs must be at least 1")
    if sensitivity is not None and cases is not None:
        raise ValueError("give cases or sensitivity, not both")
    loaded = loaded_from(deck, options_of(program, arithmetic, set, encoding))
    if sensitivity is not None:
        study = Sensitivity(loaded, arithmetic, [vary] if isinstance(vary, str) else list(vary), sensitivity, result)
        return iter(study.ranked(list(study.trials(jobs))))
    if not isinstance(vary, Mapping) and (vary or cases is None):
        raise ValueError("without sensitivity, vary must map each name to its values")
    table = None
    if isinstance(cases, str | os.PathLike):
        table = scenarios.from_file(loaded, os.fspath(cases))
    elif cases is not None:
        table = scenarios.from_records(loaded, cases)
    grid = Sweep(loaded, arithmetic, vary.items() if isinstance(vary, Mapping) else (), table)
    return (row for case in grid.cases(jobs) for row in case.rows)


def solve(
    deck: Deck,
    vary: str | Mapping[str, str | tuple[float, float]],
    until: str,
    *,
    program: str | None = None,
    arithmetic: Arithmetic = "original",
    set: Settings | None = None,
    encoding: str | None = None,
) -> list[dict[str, Any]]:
    """The rows of `compare solve`. `vary` maps one name to its range. With no crossing, it raises `DeckError`."""
    from ..whatif.solve import Search

    if isinstance(vary, str):
        vary = dict([vary.partition("=")[::2]])
    if not isinstance(vary, Mapping) or len(vary) != 1:
        raise ValueError("vary must map one name to its range")
    ((name, ends),) = vary.items()
    search = Search(loaded_from(deck, options_of(program, arithmetic, set, encoding)), arithmetic, name, ends, until)
    return [row for case in search.solve().sweep.cases(1) for row in case.rows]
