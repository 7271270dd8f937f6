"""Where the marks of a chart stand. The page's template draws them as SVG.

Across the page, places are percentages of the width, so that a chart narrows on a phone and its text does not.
"""

from collections.abc import Iterable
from itertools import pairwise
from math import ceil, floor, isnan, log10
from typing import NamedTuple

from ..cards.fields import FRACTION
from ..program.page_content import Chart
from . import number_text

HEIGHT = 240  # pixels

_TICKS = 5
_LETTER, _BAR = 7.5, 14  # pixels
_MOST_LABELS = 7
_MOST_LETTERS = 36  # in the labels below a chart, on a phone
_MOST_DOTS, _MOST_POINTS = 30, 400


class Shape(NamedTuple):
    """A bar between two corners, or a line between two points."""

    x1: float
    y1: float
    x2: float
    y2: float
    series: int
    text: str = ""


class VerticalLayout(NamedTuple):
    margin: float  # pixels, for the values at the left
    levels: list[tuple[float, str]]
    zero: float | None
    labels: list[tuple[float, str]]
    bars: list[Shape]
    lines: list[Shape]
    dots: list[Shape]
    marks: list[Shape]


class HorizontalLayout(NamedTuple):
    base: float
    groups: list[tuple[str, list[Shape]]]


class Tornado(NamedTuple):
    base: Shape
    labels: list[tuple[float, str]]  # of the scale
    rows: list[tuple[str, list[Shape]]]  # a bar for each series


def _ticks(values: Iterable[float], unit: str = "") -> dict[float, str]:
    """Round values that enclose these."""
    known = [value for value in values if not isnan(value)] or [0.0]
    low = min(known)
    high = max(known)
    rough = max(high / _TICKS - low / _TICKS, abs(high) * 1e-4) or 1.0
    power = floor(log10(rough))
    step = next(size for digit in (1, 2, 5, 10) if (size := digit * 10.0**power) >= rough)
    first = floor(low / step + 1e-9)
    ticks = [at * step for at in range(first, max(first + 1, ceil(high / step - 1e-9)) + 1)]
    scale, suffix = (0.01, "%") if unit.startswith(FRACTION) else (1e6, "M") if step >= 1e5 else (1, "")
    if unit.startswith("percent"):
        scale, suffix = 1, "%"
    decimals = max(0, -floor(log10(step / scale) + 1e-9))
    if step >= 1e12 or decimals > 8:
        return {tick: f"{tick:.3g}" for tick in ticks}
    commas = "," if max(map(abs, ticks)) >= 10_000 else ""
    return {tick: f"{tick / scale:{commas}.{decimals}f}{suffix}" if tick else "0" for tick in ticks}


def _values(chart: Chart) -> list[float]:
    return [value for series in chart.series.values() for value in series if not isnan(value)]


def _across(chart: Chart) -> tuple[list[float], list[tuple[float, str]]]:
    """The place of each value, and the labels that fit below."""
    if len(set(chart.positions)) > 1:
        low = min(chart.positions)
        high = max(chart.positions)
        ticks = _ticks(chart.positions, FRACTION if chart.across_unit.startswith(FRACTION) else "")
        if all(isinstance(position, int) for position in chart.positions):
            ticks = {tick: text.removesuffix(".0") for tick, text in ticks.items() if round(tick, 6) % 1 == 0}
        places = [100 * (value - low) / (high - low) for value in (*chart.positions, *ticks)]
        labels = zip(places[len(chart.positions) :], ticks.values(), strict=True)
        return places[: len(chart.positions)], [(x, text) for x, text in labels if -0.01 <= x <= 100.01]
    places = [100 * (at + 0.5) / len(chart.labels) for at in range(len(chart.labels))]
    every = max(ceil(len(places) / _MOST_LABELS), ceil(sum(map(len, chart.labels)) / _MOST_LETTERS), 1)
    return places, list(zip(places, chart.labels, strict=True))[::every]


def vertical_layout(chart: Chart) -> VerticalLayout:
    shown = _values(chart)
    if not chart.positions:  # bars start from zero
        shown.append(0.0)
    ticks = _ticks(shown, chart.unit)
    places, labels = _across(chart)

    def y(value: float) -> float:
        return HEIGHT * (max(ticks) - value) / (max(ticks) - min(ticks))

    bars, lines, dots = [], [], []
    slot = 80 / max(1, len(places))
    for number, (name, values) in enumerate(chart.series.items()):
        texts = number_text.rounded([None if isnan(value) else value for value in values], chart.unit)
        points = [
            Shape(x, y(value), x, y(value), number, f"{name}, {chart.across} {label}: {text}")
            for x, value, label, text in zip(places, values, chart.labels, texts, strict=False)
        ]
        known = [point for point in points if not isnan(point.y1)]
        if chart.positions:
            thinned = [*points[: -1 : ceil(len(points) / _MOST_POINTS) or 1], *points[-1:]]
            lines += [Shape(*a[:2], *b[:2], number) for a, b in pairwise(thinned) if not isnan(a.y1 + b.y1)]
            dots += known if len(known) <= _MOST_DOTS else []
            continue
        width = slot / len(chart.series)
        for point in known:
            left = point.x1 - slot / 2 + width * number
            bars.append(Shape(left, min(y(0), point.y1), left + width, max(y(0), point.y1), number, point.text))
    marks = []
    for across, value, text in chart.marks:
        x = 100 * (across - min(chart.positions)) / (max(chart.positions) - min(chart.positions))
        marks.append(Shape(x, y(value), x, HEIGHT, 0, text))
    margin = _LETTER * max(map(len, ticks.values())) + 8
    zero = y(0) if min(ticks) <= 0 <= max(ticks) else None
    return VerticalLayout(
        margin, [(y(tick), text) for tick, text in ticks.items()], zero, labels, bars, lines, dots, marks
    )


def _horizontal_groups(chart: Chart, low: float, high: float) -> tuple[Shape, list[tuple[str, list[Shape]]]]:
    """The base, and each label with its bars, on a scale from `low` to `high`."""
    values = [chart.base, *_values(chart)]
    texts = dict(zip(values, number_text.rounded(values, chart.unit), strict=True))

    def bar(value: float, number: int) -> Shape:
        ends = (chart.base, chart.base if isnan(value) else value)
        left, right = sorted(100 * (end - low) / (high - low or 1.0) for end in ends)
        return Shape(left, 0, right, 0, number, "no result" if isnan(value) else texts[value])

    groups = [
        (label, [bar(series[at], number) for number, series in enumerate(chart.series.values()) if at < len(series)])
        for at, label in enumerate(chart.labels)
    ]
    return bar(chart.base, 0), groups


def horizontal_layout(chart: Chart) -> HorizontalLayout:
    """Lay out bars that lie on their sides. Each has its value beside it, so there is no scale."""
    values = [chart.base, *_values(chart)]
    base, groups = _horizontal_groups(chart, min(values), max(values))
    return HorizontalLayout(base.x1, groups)


def tornado(chart: Chart) -> Tornado:
    """Lay out bars that start from the base, over a scale."""
    ticks = _ticks([chart.base, *_values(chart)], chart.unit)
    low = min(ticks)
    high = max(ticks)
    base, rows = _horizontal_groups(chart, low, high)
    labels = [(100 * (tick - low) / (high - low), text) for tick, text in ticks.items()]
    every = ceil(sum(map(len, ticks.values())) / _MOST_LETTERS)
    placed = [(label, _on_one_line(bars)) for label, bars in rows]
    return Tornado(base._replace(text=number_text.with_unit(base.text, chart.unit)), labels[::every], placed)


def _on_one_line(bars: list[Shape]) -> list[Shape]:
    """Give the bars their height. Where both reach the same way they share it, so that neither hides the other."""
    if min(bar.x2 for bar in bars) <= max(bar.x1 for bar in bars):
        return [bar._replace(y2=_BAR) for bar in bars]
    return [bar._replace(y1=_BAR * bar.series / len(bars), y2=_BAR * (bar.series + 1) / len(bars)) for bar in bars]
