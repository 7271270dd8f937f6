"""Charts as a picture."""

import io
import warnings
from collections.abc import Sequence
from math import isnan, prod
from pathlib import Path
from textwrap import fill
from typing import Any

from ... import extras
from ...cards.fields import FRACTION
from ...export import number_text
from ...messages import refuse, visible
from ...program.page_content import Chart

_KINDS = ("png", "svg", "pdf")
_MOST_DOTS = 40
_LONGEST_TICK = 60
_DASHES = ("-", "--", ":", "-.")
# A dollar sign is a dollar sign, not the start of a formula.
_STYLE = {"text.parse_math": False, "axes.formatter.useoffset": False, "axes.formatter.limits": (-6, 10)}


class Plot:
    """A picture to draw. It is made before the cases run, so that whatever would stop it is said at once."""

    def __init__(self, path: str, title: str, deck: str) -> None:
        self._deck = visible(Path(deck).name)
        self.path = path
        self._title = visible(title)
        self._kind = Path(path).suffix[1:].lower()
        if self._kind not in _KINDS:
            refuse("a plot's name must end in .png, .svg or .pdf", path)
        extras.require("plot", "--plot")

    def drawn(self, charts: Sequence[Chart]) -> bytes:
        import matplotlib
        from matplotlib.figure import Figure

        charts = charts or [Chart("No input moves the result", "", [], {"": []})]
        heights = [
            5.5 + 0.2 * len(chart.series)
            if chart.across
            else 1.8 + 0.17 * len(chart.labels) * max(2, len(chart.series))
            for chart in charts
        ]
        buffer = io.BytesIO()
        with matplotlib.rc_context(_STYLE), warnings.catch_warnings():  # type: ignore[arg-type]
            warnings.simplefilter("ignore")  # a glyph that the font lacks is drawn as a box
            figure = Figure(figsize=(9, sum(heights) + 0.5), layout="constrained")
            if self._title:
                figure.suptitle(fill(self._title, 80), fontweight="bold")
            panels = figure.subplots(len(charts), squeeze=False, height_ratios=heights)[:, 0]
            for axes, chart in zip(panels, charts, strict=True):
                drawn = (_lines if chart.across else _bars)(axes, chart)
                axes.set_title(fill(visible(chart.title), 70))
                axes.set_axisbelow(True)
                axes.grid(alpha=0.3)
            if len(drawn) > 1:
                figure.legend(drawn, list(charts[-1].series), loc="outside lower center", fontsize="small")
            figure.text(0.995, 0.005, self._deck, ha="right", va="bottom", fontsize="x-small", color="gray")
            figure.savefig(buffer, format=self._kind, dpi=150)
        return buffer.getvalue()


def _scale(axis: Any, chart: Chart) -> None:
    """Label the axis of the result. Only a tornado's title is the result's name alone."""
    label = chart.unit
    if chart.unit.startswith(FRACTION):
        axis.set_major_formatter(_percentage)
        label = "percent"
    if chart.tornado:
        name = chart.title[:1].lower() + chart.title[1:]
        label = f"{name} ({label})" if label else name
    axis.set_label_text(fill(label, 70))


def _percentage(value: float, _: object) -> str:
    return f"{value * 100:.6g}%"


def _lines(axes: Any, chart: Chart) -> list[Any]:
    marker = "o" if len(chart.labels) <= _MOST_DOTS else ""
    across = chart.positions or chart.labels
    if chart.positions and chart.across_unit.startswith(FRACTION):
        axes.xaxis.set_major_formatter(_percentage)
    axes.set_xlabel(chart.across)
    _scale(axes.yaxis, chart)
    return [
        axes.plot(across, values, _DASHES[number // 10], marker=marker, markersize=4)[0]
        for number, values in enumerate(chart.series.values())
    ]


def _bars(axes: Any, chart: Chart) -> list[Any]:
    drawn = []
    for number, values in enumerate(chart.series.values()):
        lanes = [_lanes(chart, at) for at in range(len(values))]
        places = [at - 0.4 + 0.8 * (number % count + 0.5) / count for at, count in enumerate(lanes)]
        lengths = [0 if isnan(value) else value - chart.base for value in values]
        drawn.append(axes.barh(places, lengths, [0.8 / count for count in lanes], left=chart.base, color=f"C{number}"))
        for place, value in zip(places, values, strict=True):
            if isnan(value):
                axes.text(chart.base, place, " no result", color=f"C{number}", va="center", fontsize="small")
    axes.set_yticks(range(len(chart.labels)), [label[:_LONGEST_TICK] for label in chart.labels])
    _scale(axes.xaxis, chart)
    if chart.tornado:
        (base,) = number_text.rounded([chart.base], chart.unit)
        axes.secondary_xaxis("top").set_xticks([chart.base], [f"As given: {number_text.with_unit(base, chart.unit)}"])
    axes.locator_params(axis="x", nbins=6)
    axes.use_sticky_edges = False
    axes.axvline(chart.base, color="black", linewidth=0.8)
    axes.invert_yaxis()
    return drawn


def _lanes(chart: Chart, at: int) -> int:
    """How many bars lie side by side at a label. A tornado's two make one line, if they reach opposite ways."""
    if chart.tornado and prod(series[at] - chart.base for series in chart.series.values()) <= 0:
        return 1
    return len(chart.series)
