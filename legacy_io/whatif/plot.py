"""Lines for a sweep, a tornado for a sensitivity."""

import io
import re
import warnings
from collections.abc import Sequence
from math import nan
from pathlib import Path
from typing import Any

from .. import extras
from ..job.load import Loaded
from ..messages import refuse, visible
from ..program.model import Row
from .naming import item_titles
from .sweep import Axis, Ran, Sweep

_KINDS = ("png", "svg", "pdf")
_MOST_LINES = 40
_MOST_BARS = 15
_MOST_PANELS = 10
_LONGEST_TICK = 40
_DASHES = ("-", "--", ":", "-.")
_MARK = "compare sweep --plot"


def is_our_plot(content: bytes) -> bool:
    """So that drawing a plot again does not leave a backup each time."""
    return _MARK.encode() in content


def _label(name: str, unit: str) -> str:
    return name.replace("_", " ") + (f" ({unit})" if unit else "")


def _named(axis: Axis, value: Any) -> str:
    choices = axis.target.field.choices or axis.target.field.names
    return choices.get(value, str(value)) if choices else value if isinstance(value, str) else f"{value:g}"


class Plot:
    """Made before the cases run, so that whatever would stop the picture is said at once."""

    def __init__(self, path: str, loaded: Loaded, result: str) -> None:
        self.path, self.title, self._kind = path, visible(loaded.name), Path(path).suffix[1:].lower()
        self._model, self._result, self._titles = loaded.model, result, item_titles(loaded)
        self._result_label = _label(result, loaded.model.headline_units[result])
        if self._kind not in _KINDS:
            refuse("a plot's name must end in .png, .svg or .pdf", path)
        extras.require("plot", "--plot")

    def _draw(self, size: tuple[float, float], draw: Any) -> bytes:
        import matplotlib
        from matplotlib.figure import Figure

        buffer = io.BytesIO()
        # A dollar sign is a dollar sign, not the start of a formula.
        with (
            matplotlib.rc_context(
                {"text.parse_math": False, "axes.formatter.useoffset": False, "axes.formatter.limits": (-6, 10)}
            ),
            warnings.catch_warnings(),
        ):
            warnings.simplefilter("ignore")  # a glyph that the font lacks is drawn as a box
            figure = Figure(figsize=size, layout="constrained")
            figure.suptitle(self.title)
            draw(figure)
            figure.savefig(
                buffer, format=self._kind, dpi=150, metadata={"Software" if self._kind == "png" else "Creator": _MARK}
            )
        return buffer.getvalue()


class Lines(Plot):
    """One result, over the input with the most values. For a table of scenarios alone, it is bars."""

    def __init__(self, path: str, loaded: Loaded, result: str, sweep: Sweep) -> None:
        super().__init__(path, loaded, result)
        self._across = max(sweep.axes, key=lambda axis: len(axis.values), default=None)
        self._others = [axis for axis in sweep.axes if axis is not self._across]
        self._item = self._model.headline_per if loaded.case.items > 1 else ""
        self._items = range(1, loaded.case.items + 1) if self._item else range(1)
        lines = sweep.size // len(self._across.values) * len(self._items) if self._across else sweep.size
        if lines > _MOST_LINES:
            what = "lines" if self._across else "scenarios"
            refuse(
                f"this sweep would draw {lines:,} {what}, and {_MOST_LINES} is the most that can be told apart", path
            )
        self._points: dict[str, list[tuple[Any, float]]] = {}

    def add(self, case: Ran) -> None:
        for row in case.rows:
            names = [f"{axis.label} = {_named(axis, row[axis.label])}" for axis in self._others]
            across: Any = visible(case.scenario.name)
            if axis := self._across:
                names.insert(0, across)
                across = _named(axis, row[axis.label]) if axis.target.field.choices else row[axis.label]
            # A failed case is a gap in each of its lines.
            for item in [row[self._item]] if self._item and row[self._item] else self._items:
                name = ", ".join(filter(None, [*names, self._titles.get(item)]))
                self._points.setdefault(name, []).append(
                    (across, nan if row[self._result] is None else row[self._result])
                )

    def _lines(self, axes: Any, across: Axis) -> list[Any]:
        field, drawn = across.target.field, []
        for number, points in enumerate(self._points.values()):
            ordered = points if field.choices else sorted(points, key=lambda point: point[0])
            marker = "o" if len(points) <= 40 else ""
            drawn += axes.plot(*zip(*ordered, strict=True), _DASHES[number // 10], marker=marker, markersize=4)
        axes.set(xlabel=_label(str(across.target), field.unit), ylabel=self._result_label)
        axes.tick_params(axis="x", labelrotation=45 if field.choices else 0)
        return drawn

    def _bars(self, axes: Any) -> list[Any]:
        height, drawn = 0.8 / len(self._points), []
        for number, points in enumerate(self._points.values()):
            places = [at - 0.4 + height * (number + 0.5) for at in range(len(points))]
            drawn.append(axes.barh(places, [result for _, result in points], height))
            axes.set_yticks(range(len(points)), [name[:_LONGEST_TICK] for name, _ in points])
        axes.set(xlabel=self._result_label, axisbelow=True)
        axes.invert_yaxis()
        return drawn

    def drawn(self) -> bytes:
        def draw(figure: Any) -> None:
            axes = figure.subplots()
            drawn = self._lines(axes, self._across) if self._across else self._bars(axes)
            axes.grid(alpha=0.3)
            if len(drawn) > 1:
                figure.legend(drawn, list(self._points), loc="outside lower center", fontsize="small")

        return self._draw((9, 5.5 + 0.2 * len(self._points)), draw)


class Tornado(Plot):
    def _bar_label(self, row: Row) -> str:
        """With the title of the fuel or alternative in place of its number."""
        found = re.fullmatch(r"(\w+)\[([0-9]+)\]", row["input"])
        if not found or not self._model.by_name[found[1]].item:
            return _label(row["input"], "")
        return f"{_label(found[1], '')} of {self._titles[int(found[2])][:_LONGEST_TICK]}"

    def drawn(self, rows: Sequence[Row], percent: float) -> bytes:
        item = self._model.headline_per
        panels: dict[int, list[Row]] = {}
        for row in rows:
            bars = panels.setdefault(row[item] if item else 0, [])
            if row["base"] is not None and (row["swing"] or not bars) and len(bars) < _MOST_BARS:
                bars.append(row)
        shown = list(panels.items())[:_MOST_PANELS]

        def draw(figure: Any) -> None:
            for axes, (number, bars) in zip(figure.subplots(len(shown), squeeze=False)[:, 0], shown, strict=True):
                axes.set(xlabel=self._result_label, title=self._titles.get(number, "") if len(panels) > 1 else "")
                if not bars:
                    continue
                base, names = bars[0]["base"], [self._bar_label(bar) for bar in bars]
                for end, sign, colour, side in (("low", "-", "#d95f02", -0.2), ("high", "+", "#1b6ca8", 0.2)):
                    lengths = [0 if bar[end] is None else bar[end] - base for bar in bars]
                    places = [at + side for at in range(len(bars))]
                    axes.barh(places, lengths, 0.4, left=base, color=colour, label=f"input {sign}{percent:g}%")
                axes.set_yticks(range(len(bars)), names)
                axes.locator_params(axis="x", nbins=6)
                axes.use_sticky_edges = False
                axes.axvline(base, color="black", linewidth=0.8)
                axes.invert_yaxis()
                axes.legend(loc="lower right")

        return self._draw((9, sum(1.6 + 0.3 * len(bars) for _, bars in shown) + 0.5), draw)
