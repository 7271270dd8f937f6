"""What a sweep has found, as a sentence and a table."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from ... import wording
from ...export import number_text
from ...job.load import Loaded
from ...program.model import AnyModel, Row
from ...wording import plural
from ..naming import in_words, input_heading, item_titles, winners, winners_in_words
from ..sweep import Axis, Sweep, SweptCase
from .study_summary import StudySummary, WideTable

_MOST_STRETCHES = 4


def sum_up_sweep(loaded: Loaded, sweep: Sweep, runs: Sequence[SweptCase], result: str) -> StudySummary:
    model = loaded.model
    rows = [row for run in runs for row in run.rows]
    items = [row[model.headline_per] for row in rows] if model.headline_per and loaded.case.items > 1 else []
    results = {}
    unmoved = set()
    for name in _distinct_results(model, rows, result):
        unit = model.headline_units[name]
        heading = number_text.heading(wording.capitalised(model.words_for(name)), unit)
        results[heading] = [
            "failed" if row["status"] == "failed" and name == result else text
            for row, text in zip(rows, number_text.rounded([row[name] for row in rows], unit), strict=True)
        ]
        by_run = [tuple(row[name] for row in run.rows) for run in runs if not run.failed]
        if name != result and len(by_run) > 1 and len(set(by_run)) == 1:
            unmoved.add(heading)
    keys, text_keys = _keys(loaded, sweep, rows)
    grid = WideTable(keys, text_keys, model.headline_per, items, item_titles(loaded), results, unmoved)
    failures = Counter(run.errors for run in runs if run.failed)
    return StudySummary([_answer(loaded, sweep, runs, result)], [grid], [], failures)


def _keys(loaded: Loaded, sweep: Sweep, rows: Sequence[Row]) -> tuple[dict[str, list[str]], set[str]]:
    """The columns that say which case a row is, and the headings of those that hold words."""
    inputs = {name: Axis(name, [target]) for name, target in sweep.table.targets.items()}
    inputs |= {axis.label: axis for axis in sweep.axes}
    keys = {}
    text_keys = set()
    for name in (*sweep.table.columns, *(axis.label for axis in sweep.axes)):
        axis = inputs.get(name)
        heading = wording.capitalised(input_heading(loaded, axis.targets)) if axis else name
        keys[heading] = [number_text.given(row[name], axis.field if axis else None) for row in rows]
        if not axis or axis.field.kind is str or axis.field.choices:
            text_keys.add(heading)
    return keys, text_keys


def _distinct_results(model: AnyModel, rows: Sequence[Row], first: str) -> list[str]:
    """The results worth a column. One may be empty or repeat another, as COMPARE's second ratio can."""
    columns = {first: [row[first] for row in rows]}
    for name in model.headline_units:
        values = [row[name] for row in rows]
        if values not in columns.values() and any(value is not None for value in values):
            columns[name] = values
    return list(columns)


def _answer(loaded: Loaded, sweep: Sweep, runs: Sequence[SweptCase], result: str) -> str:
    firsts = [() if run.failed else winners(loaded.model, run.rows) for run in runs]
    if not any(firsts):
        return _range_of(loaded.model, result, runs)
    if len(set(firsts)) == 1:
        winner = wording.capitalised(winners_in_words(loaded, firsts[0]))
        return f"{winner} in every case." if len(runs) > 1 else f"{winner}."
    if len(sweep.axes) == 1 and not sweep.table.columns and (axis := sweep.axes[0]).is_quantity:
        stretches = groupby(sorted(zip(axis.values, firsts, strict=True)), lambda point: point[1])
        clauses = [
            f"{winners_in_words(loaded, first)} {_span([number_text.given(value, axis.field) for value, _ in points])}"
            for first, points in stretches
            if first
        ]
        if len(clauses) <= _MOST_STRETCHES:
            return f"As the {in_words(axis.targets)} rises, {wording.listed(clauses)}."
    counts = Counter(filter(None, firsts)).most_common()
    clauses = [f"{winners_in_words(loaded, first)} in {count:,}" for first, count in counts]
    return f"Of {plural(len(runs), 'case')}, {wording.listed(clauses)}."


def _span(values: Sequence[str]) -> str:
    return f"from {values[0]} to {values[-1]}" if len(values) > 1 else f"at {values[0]}"


def _range_of(model: AnyModel, result: str, runs: Sequence[SweptCase]) -> str:
    words = model.words_for(result)
    unit = model.headline_units[result]
    values = [row[result] for run in runs for row in run.rows if row[result] is not None]
    if not values:
        return f"No case gives the {words}."
    low, high = (number_text.with_unit(text, unit) for text in number_text.rounded([min(values), max(values)], unit))
    return f"{wording.capitalised(words)}: {low if low == high else f'from {low} to {high}'}."
