"""What a sensitivity has found: a table and a tornado for each alternative, and what changes the winner."""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import nan

from ...export import figures
from ...job.load import Loaded
from ...job.variation import Trial
from ...program.brief import Chart, Table
from ...program.model import Row
from ..naming import in_words, item_in_words, item_titles, winners, winners_in_words
from ..sensitivity import WAYS, Moved, Sensitivity
from .findings import Findings

_MOST_BARS = 15
_MOST_PANELS = 10
_NOISE = 1e-6  # of a result; the old machines' rounding can move it this much
_ENDS = ("low", "high")


def of_sensitivity(loaded: Loaded, study: Sensitivity, trials: Sequence[Trial], rows: Sequence[Row]) -> Findings:
    item, unit, result = loaded.model.headline_per, loaded.model.headline_units[study.result], study.result
    names = {moved.name: _name_of(loaded, study, moved) for moved in study.inputs}
    ways = [f"{way.capitalize()} {study.percent:g}%" for way in WAYS]
    shown, tables, charts = telling(study, rows), [], []
    for number, headline in enumerate(study.headline, 1):
        if own := [row for row in shown if not item or row[item] == number]:
            title = figures.capitalised(figures.words(result))
            title += f" of {item_in_words(loaded, number)}" if len(study.headline) > 1 else ""
            labels, base = [names[row["input"]] for row in own], headline[result]
            tables.append(_table(title, unit, base, ways, labels, own))
            series = {
                f"Input {way.lower()}": [nan if row[end] is None else row[end] for row in own[:_MOST_BARS]]
                for way, end in zip(ways, _ENDS, strict=True)
            }
            charts.append(Chart(title, unit, labels[:_MOST_BARS], series, base=base))
    leader = f"The input that most moves the {figures.words(result)} is the {charts[0].labels[0]}." if charts else ""
    answers = list(_changes_of_winner(loaded, study, trials)) or [leader or "No input moves this result."]
    fair = (trial for moved, pair in study.paired(trials) for trial in pair if not moved.is_unfair)
    return Findings(answers, tables, charts[:_MOST_PANELS], Counter(trial.message for trial in fair if not trial.rows))


def telling(study: Sensitivity, rows: Sequence[Row]) -> list[Row]:
    """The rows that swing the result, or lose it."""
    unfair = {moved.name for moved in study.inputs if moved.is_unfair}
    return [
        row
        for row in rows
        if row["base"] is not None and row["input"] not in unfair
        if row["swing"] > _NOISE * abs(row["base"]) or None in (row["low"], row["high"])
    ]


def _table(title: str, unit: str, base: float, ways: list[str], labels: Sequence[str], rows: Sequence[Row]) -> Table:
    now, *texts = figures.rounded([base, *(row[key] for row in rows for key in (*_ENDS, "swing"))], unit)
    cells = [[label, *(text or "no result" for text in texts[3 * at : 3 * at + 3])] for at, label in enumerate(labels)]
    return Table(f"{title}, now {figures.with_unit(now, unit)}", ["Input", *ways, "Swing"], cells)


def _name_of(loaded: Loaded, study: Sensitivity, moved: Moved) -> str:
    name = in_words(moved.targets)
    if moved.is_part and moved.field.item != loaded.model.headline_per:  # a fuel is known by its name
        name = f"{figures.words(moved.field.name)} of {item_titles(loaded)[moved.targets[0].subscripts[0]]}"
    stop = study.stop_of(moved)
    return name + f" (stops at {stop})" * bool(stop)


def _changes_of_winner(loaded: Loaded, study: Sensitivity, trials: Sequence[Trial]) -> Iterator[str]:
    """One alternative's input is named only if that of all together does not do the same."""
    if not (first := winners(loaded.model, study.headline)):
        return
    changes: dict[tuple[int, ...], list[str]] = {}
    together: list[tuple[int, ...]] = []
    for moved, pair in study.paired(trials):
        found = [winners(loaded.model, trial.rows) for trial in pair]
        together = together if moved.is_part else found
        for way, new, of_all in zip(WAYS, found, together, strict=True):
            if new not in ((), first) and not moved.is_unfair and not (moved.is_part and new == of_all):
                changes.setdefault(new, []).append(f"{in_words(moved.targets)} {way}")
    yield f"As given, {winners_in_words(loaded, first)}."
    if not changes:
        yield f"No input that was tried changes that by moving {study.percent:g}%."
    for new, causes in changes.items():
        winner = figures.capitalised(winners_in_words(loaded, new))
        which = "any one of these moves" if len(causes) > 1 else "this move"
        yield f"{winner} after {which} of {study.percent:g}%: {'; '.join(causes)}."
