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
    """Run a case again and again with other inputs.

    Args:
        deck: A deck or a case, as for `run`.
        vary: For each input's name its values, as a list or as text such as "8:80:10". Several inputs make a grid. With
            `sensitivity`, it is the names of the inputs to move, or empty for all.
        cases: Scenarios, as a CSV or xlsx file, a data frame, or one dictionary for each.
        sensitivity: Move each input down and up by this percentage, one at a time.
        result: The headline result by which a sensitivity ranks the inputs. By default it is the first.
        jobs: How many processes to use.
        program, arithmetic, set, encoding: As for `run`.

    Returns:
        The rows of `compare sweep`'s CSV, as dictionaries. A case that fails keeps its row, with the status "failed".

    Example:
        >>> rows = legacy_io.sweep(legacy_io.sample("cogen"), {"tax_rate": [0.46, 0]})
        >>> [(row["tax_rate"], row["return_on_investment"]) for row in rows]
        [(0.46, 31.1), (0.0, 44.0)]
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
    """Find the value of one input at which a headline result reaches a number, or another result.

    Args:
        deck: A deck or a case, as for `run`.
        vary: The input and its range, as {"wood_price[2]": (20, 120)} or "wood_price[2]=20:120".
        until: The condition, as in "net_present_value[2]=0" or "present_value[2]=present_value[3]".
        program, arithmetic, set, encoding: As for `run`.

    Returns:
        The rows that `sweep` would give for each such value.

    Raises:
        DeckError: The result does not cross within the range.

    Example:
        >>> rows = legacy_io.solve(legacy_io.sample("compare/mill"), "wood_price[2]=20:120", "net_present_value[2]=0")
        >>> round(rows[0]["wood_price[2]"], 2)
        58.32
    """
    from ..whatif.solve import CrossingSearch

    if isinstance(vary, str):
        vary = dict([vary.partition("=")[::2]])
    if not isinstance(vary, Mapping) or len(vary) != 1:
        raise ValueError("vary must map one name to its range")
    ((name, ends),) = vary.items()
    search = CrossingSearch(
        loaded_from(deck, options_of(program, arithmetic, set, encoding)), arithmetic, name, ends, until
    )
    return [row for case in search.solve().sweep.cases(1) for row in case.rows]
