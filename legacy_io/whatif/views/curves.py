"""One result of a sweep as a chart, gathered while the cases run."""

from math import nan
from typing import Any

from ...export import number_text
from ...job.load import Loaded
from ...messages import visible
from ...program.page_content import Chart
from ..naming import in_words, input_heading, item_titles
from ..sweep import Sweep, SweptCase

MOST_LINES = 40


class Curves:
    """Lines over the input with the most values. Over scenarios or codes, which have no order, they are bars."""

    def __init__(self, loaded: Loaded, result: str, sweep: Sweep) -> None:
        self._result = result
        self._unit = loaded.model.headline_units[result]
        self._titles = item_titles(loaded)
        self._loaded = loaded
        self._words = loaded.model.words_for(result)
        self._across = max(sweep.axes, key=lambda axis: len(axis.values), default=None)
        self._others = [axis for axis in sweep.axes if axis is not self._across]
        self._item = loaded.model.headline_per if loaded.case.items > 1 else ""
        self._items = range(1, loaded.case.items + 1) if self._item else range(1)
        self._scenarios = {id(scenario): number for number, scenario in enumerate(sweep.table.rows, 1)}
        self._names_repeat = len({scenario.name for scenario in sweep.table.rows}) < len(sweep.table.rows)
        self._points: dict[str, list[tuple[Any, float]]] = {}
        self.count = sweep.size // len(self._across.values) * len(self._items) if self._across else sweep.size
        self.kind = "lines" if self._across else "scenarios"

    def add(self, run: SweptCase) -> None:
        scenario = visible(run.scenario.name)
        if self._names_repeat:
            scenario += f" ({self._scenarios[id(run.scenario)]})"
        for row in run.rows:
            names = [
                f"{in_words(axis.targets)} {number_text.given(row[axis.label], axis.field)}" for axis in self._others
            ]
            across = row[self._across.label] if self._across else scenario
            value = nan if row[self._result] is None else row[self._result]
            # A failed case is a gap in each of its lines.
            for item in self._items if run.failed or not self._item else [row[self._item]]:
                name = ", ".join(filter(None, [scenario if self._across else "", *names, self._titles.get(item)]))
                self._points.setdefault(name or self._words, []).append((across, value))

    def chart(self) -> Chart:
        axis = self._across
        title = f"Effect of {in_words(axis.targets) if axis else 'the scenario'} on the {self._words}"
        field = axis.field if axis else None
        is_quantity = bool(axis and axis.is_quantity)
        points = {
            name: sorted(each, key=lambda point: point[0]) if is_quantity else each
            for name, each in self._points.items()
        }
        across = [at for at, _ in next(iter(points.values()))]
        labels = [number_text.given(at, field) for at in across]
        series = {name: [value for _, value in each] for name, each in points.items()}
        if axis and is_quantity:
            heading = input_heading(self._loaded, axis.targets)
            return Chart(title, self._unit, labels, series, heading, across, across_unit=axis.field.unit)
        return Chart(title, self._unit, labels, series)
