"""Charts as a picture."""

import io
import warnings
from collections.abc import Sequence
from math import isnan
from pathlib import Path
from textwrap import fill
from typing import Any

from ... import extras
from ...messages import refuse, visible
from ...program.brief import Chart

_KINDS = ("png", "svg", "pdf")
_MOST_DOTS = 40
_LONGEST_TICK = 60
_DASHES = ("-", "--", ":", "-.")
# A dollar sign is a dollar sign, not the start of a formula.
_STYLE = {"text.parse_math": False, "axes.formatter.useoffset": False, "axes.formatter.limits": (-6, 10)}


class Plot:
    """Made before the cases run, so that whatever would stop the picture is said at once."""

    def __init__(self, path: str, title: str) -> None:
        self.path, self._title, self._kind = path, visible(title), Path(path).suffix[1:].lower()
        if self._kind not in _KINDS:
            refuse("a plot's name must end in .png, .svg or .pdf", path)
        extras.require("plot", "--plot")

    def drawn(self, charts: Sequence[Chart]) -> bytes:
        import matplotlib
        from matplotlib.figure import Figure

        charts = charts or [Chart("no input moves the result", "", [], {"": []})]
        heights = [
            5.5 + 0.2 * len(chart.series) if chart.across else 1.8 + 0.17 * len(chart.labels) * len(chart.series)
            for chart in charts
        ]
        buffer = io.BytesIO()
        with matplotlib.rc_context(_STYLE), warnings.catch_warnings():  # type: ignore[arg-type]
            warnings.simplefilter("ignore")  # a glyph that the font lacks is drawn as a box
            figure = Figure(figsize=(9, sum(heights) + 0.5), layout="constrained")
            figure.suptitle(self._title)
            panels = figure.subplots(len(charts), squeeze=False, height_ratios=heights)[:, 0]
            for axes, chart in zip(panels, charts, strict=True):
                drawn = (_lines if chart.across else _bars)(axes, chart)
                axes.set_axisbelow(True)
                axes.grid(alpha=0.3)
            if len(drawn) > 1:
                figure.legend(drawn, list(charts[-1].series), loc="outside lower center", fontsize="small")
            figure.savefig(buffer, format=self._kind, dpi=150)
        return buffer.getvalue()


def _scale_label(chart: Chart) -> str:
    return chart.title[:1].lower() + chart.title[1:] + f" ({chart.unit})" * bool(chart.unit)


def _lines(axes: Any, chart: Chart) -> list[Any]:
    marker, across = "o" * (len(chart.labels) <= _MOST_DOTS), chart.positions or chart.labels
    if chart.positions and chart.labels[0].endswith("%"):
        axes.xaxis.set_major_formatter(lambda value, _: f"{value * 100:.6g}%")
    axes.set(xlabel=chart.across, ylabel=_scale_label(chart))
    return [
        axes.plot(across, values, _DASHES[number // 10], marker=marker, markersize=4)[0]
        for number, values in enumerate(chart.series.values())
    ]


def _bars(axes: Any, chart: Chart) -> list[Any]:
    height, drawn = 0.8 / len(chart.series), []
    for number, values in enumerate(chart.series.values()):
        places = [at - 0.4 + height * (number + 0.5) for at in range(len(values))]
        lengths = [0 if isnan(value) else value - chart.base for value in values]
        drawn.append(axes.barh(places, lengths, height, left=chart.base, color=f"C{number}"))
        for place, value in zip(places, values, strict=True):
            if isnan(value):
                axes.text(chart.base, place, " no result", color=f"C{number}", va="center", fontsize="small")
    axes.set_yticks(range(len(chart.labels)), [label[:_LONGEST_TICK] for label in chart.labels])
    axes.set_xlabel(fill(_scale_label(chart), 70))
    axes.locator_params(axis="x", nbins=6)
    axes.use_sticky_edges = False
    axes.axvline(chart.base, color="black", linewidth=0.8)
    axes.invert_yaxis()
    return drawn
