"""What a sensitivity has found: whether the choice is safe, and a tornado or a table for each alternative."""

from collections import Counter
from collections.abc import Sequence
from math import nan

from ... import wording
from ...export import number_text
from ...job.load import Loaded
from ...job.variation import VariedRun
from ...program.model import Row
from ...program.page_content import Chart, Table
from ..naming import item_in_words, winners
from ..sensitivity import WAYS, Moved, Sensitivity
from .safety import Safety, move_in_words
from .study_summary import StudySummary

_MOST_BARS = 15
_MOST_PANELS = 10
_NOISE = 1e-6  # of a result; the old machines' rounding can move it this much
_ENDS = ("low", "high")


def sum_up_sensitivity(
    loaded: Loaded, study: Sensitivity, trials: Sequence[VariedRun], rows: Sequence[Row], *, on_page: bool
) -> StudySummary:
    """Sum up a sensitivity's significant `rows`. A page has a table only where its chart does not show them all."""
    model, result = loaded.model, study.result
    item = model.headline_per
    unit = model.headline_units[result]
    moves = {moved.name: moved for moved in study.inputs}
    ways = [f"{way.capitalize()} {study.percent:g}%" for way in WAYS]
    first = winners(model, study.headline)
    tables: list[Table] = []
    charts: list[Chart] = []
    for number in sorted(range(1, len(study.headline) + 1), key=lambda number: number not in first):
        if not (own := [row for row in rows if not item or row[item] == number]):
            continue
        own.sort(key=lambda row: None not in (row["low"], row["high"]))  # to lose the result is the largest swing
        title = wording.capitalised(model.words_for(result))
        if len(study.headline) > 1:
            title += f" of {item_in_words(loaded, number)}"
        labels = _labels(loaded, study, [moves[row["input"]] for row in own], number)
        base = study.headline[number - 1][result]
        series = {
            way: [nan if row[end] is None else row[end] for row in own[:_MOST_BARS]]
            for way, end in zip(ways, _ENDS, strict=True)
        }
        charts.append(Chart(title, unit, labels[:_MOST_BARS], series, base=base, tornado=True))
        if not on_page or len(own) > _MOST_BARS or len(charts) > _MOST_PANELS:
            tables.append(_table(title, unit, base, ways, labels, own))
    safety = Safety(loaded, study, trials)
    failures = Counter(trial.errors for trial in trials if not trial.rows)
    return StudySummary([safety.in_words(rows)], tables, charts[:_MOST_PANELS], failures, safety.table())


def significant_rows(rows: Sequence[Row]) -> list[Row]:
    """The rows that swing the result, or lose it."""
    return [
        row
        for row in rows
        if row["base"] is not None
        if row["swing"] > _NOISE * abs(row["base"]) or None in (row["low"], row["high"])
    ]


def _table(title: str, unit: str, base: float, ways: list[str], labels: Sequence[str], rows: Sequence[Row]) -> Table:
    now, *texts = number_text.rounded([base, *(row[key] for row in rows for key in (*_ENDS, "swing"))], unit)
    cells = [[label, *(text or "no result" for text in texts[3 * at : 3 * at + 3])] for at, label in enumerate(labels)]
    return Table(f"{title}, now {number_text.with_unit(now, unit)}", ["Input", *ways, "Swing"], cells)


def _labels(loaded: Loaded, study: Sensitivity, moves: Sequence[Moved], number: int) -> list[str]:
    """The inputs of one alternative's chart. Its own need not say whose they are."""
    labels = []
    for moved in moves:
        label = move_in_words(loaded, moved)
        is_own = moved.field.item == loaded.model.headline_per and any(at[:1] == (number,) for _, at in moved.values)
        if is_own and not study.is_named and sum(other.field is moved.field for other in moves) == 1:
            label = wording.words(moved.field.name)
        stop = study.stop_of(moved)
        labels.append(f"{label} (stops at {stop})" if stop else label)
    return labels
