"""Lines for a sweep, a tornado for a sensitivity."""

import io
import warnings
from collections.abc import Iterable, Sequence
from math import nan
from pathlib import Path
from typing import Any

from .. import extras
from ..messages import refuse, visible
from ..program.model import Model, Row
from .sensitivity import Sensitivity
from .sweep import Axis, Sweep

_KINDS = ("png", "svg", "pdf")
_MOST_LINES = 40
_MOST_BARS = 15
_MOST_PANELS = 10
_DASHES = ("-", "--", ":", "-.")
_MARK = "compare sweep --plot"


def is_our_plot(content: bytes) -> bool:
    """So that drawing a plot again does not leave a backup each time."""
    return _MARK.encode() in content


def _label(name: str, unit: str) -> str:
    return name.replace("_", " ") + (f" ({unit})" if unit else "")


def _result_label(model: Model[Any, Any]) -> str:
    return _label(model.lead_result, model.headline_units[model.lead_result])


def _named(axis: Axis, value: Any) -> str:
    choices = axis.target.field.choices
    return choices.get(value, str(value)) if choices else value if isinstance(value, str) else f"{value:g}"


class Plot:
    """Made before the cases run, so that whatever would stop the picture is said at once."""

    def __init__(self, path: str, title: str) -> None:
        self.path, self.title, self._kind = path, visible(title), Path(path).suffix[1:].lower()
        if self._kind not in _KINDS:
            refuse("a plot's name must end in .png, .svg or .pdf", path)
        extras.require("plot", "--plot")

    def _draw(self, size: tuple[float, float], draw: Any) -> bytes:
        import matplotlib
        from matplotlib.figure import Figure

        buffer = io.BytesIO()
        # A dollar sign is a dollar sign, not the start of a formula.
        with (
            matplotlib.rc_context({"text.parse_math": False, "axes.formatter.useoffset": False}),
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
    """The first headline result, over the input with the most values."""

    def __init__(self, path: str, title: str, sweep: Sweep, items: int) -> None:
        super().__init__(path, title)
        self._model = sweep.model
        self._across = max(sweep.axes, key=lambda axis: len(axis.values))
        self._others = [axis for axis in sweep.axes if axis is not self._across]
        self._item = self._model.headline_per if items > 1 else ""
        lines = sweep.size // len(self._across.values) * (items if self._item else 1)
        if lines > _MOST_LINES:
            refuse(f"this sweep would draw {lines:,} lines, and {_MOST_LINES} is the most that can be told apart", path)
        self._items = range(1, items + 1) if self._item else range(1)
        self._points: dict[str, list[tuple[Any, float]]] = {}

    def add(self, rows: Iterable[Row]) -> None:
        for row in rows:
            names = [f"{axis.label} = {_named(axis, row[axis.label])}" for axis in self._others]
            value, result = row[self._across.label], row[self._model.lead_result]
            across = _named(self._across, value) if self._across.target.field.choices else value
            # A failed case is a gap in each of its lines.
            for item in [row[self._item]] if self._item and row[self._item] else self._items:
                name = ", ".join([*names, *[f"{self._item} {item}"] * bool(self._item)])
                self._points.setdefault(name, []).append((across, nan if result is None else result))

    def drawn(self) -> bytes:
        def draw(figure: Any) -> None:
            axes, field = figure.subplots(), self._across.target.field
            for number, (name, points) in enumerate(self._points.items()):
                ordered = points if field.choices else sorted(points, key=lambda point: point[0])
                marker = "o" if len(points) <= 40 else ""
                axes.plot(*zip(*ordered, strict=True), _DASHES[number // 10], marker=marker, markersize=4, label=name)
            axes.set(xlabel=_label(str(self._across.target), field.unit), ylabel=_result_label(self._model))
            axes.tick_params(axis="x", labelrotation=45 if field.choices else 0)
            axes.grid(alpha=0.3)
            if len(self._points) > 1:
                figure.legend(loc="outside right center", fontsize="small")

        return self._draw((9, 5.5), draw)


class Tornado(Plot):
    def drawn(self, study: Sensitivity, rows: Sequence[Row], percent: float) -> bytes:
        item = study.model.headline_per
        panels: dict[int, list[Row]] = {}
        for row in rows:
            bars = panels.setdefault(row[item] if item else 0, [])
            if row["base"] is not None and (row["swing"] or not bars) and len(bars) < _MOST_BARS:
                bars.append(row)
        shown = list(panels.items())[:_MOST_PANELS]

        def draw(figure: Any) -> None:
            for axes, (number, bars) in zip(figure.subplots(len(shown), squeeze=False)[:, 0], shown, strict=True):
                axes.set(xlabel=_result_label(study.model), title=f"{item} {number}" if len(panels) > 1 else "")
                if not bars:
                    continue
                base, names = bars[0]["base"], [_label(bar["input"], bar["unit"]) for bar in bars]
                for end, sign, colour, side in (("low", "-", "#d95f02", -0.2), ("high", "+", "#1b6ca8", 0.2)):
                    lengths = [0 if bar[end] is None else bar[end] - base for bar in bars]
                    places = [at + side for at in range(len(bars))]
                    axes.barh(places, lengths, 0.4, left=base, color=colour, label=f"input {sign}{percent:g}%")
                axes.set_yticks(range(len(bars)), names)
                axes.use_sticky_edges = False
                axes.axvline(base, color="black", linewidth=0.8)
                axes.invert_yaxis()
                axes.legend(loc="lower right")

        return self._draw((9, sum(1.6 + 0.3 * len(bars) for _, bars in shown) + 0.5), draw)
