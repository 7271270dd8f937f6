"""Where the bars, ticks and labels of a chart stand. The page's template draws them as SVG."""

from math import ceil, floor, log10
from typing import NamedTuple

from ..program.brief import Chart

WIDTH = 720

_TICKS = 5
_PLOT_HEIGHT, _BAR_HEIGHT = 240, 18
_LETTER = 7  # pixels
_LONGEST_LABEL = 40
_MOST_LABELS = 25


class Bar(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    series: int
    tip: str


class Text(NamedTuple):
    x: float
    y: float
    anchor: str
    text: str


class Rule(NamedTuple):
    x1: float
    y1: float
    x2: float
    y2: float
    is_zero: bool


class Drawing(NamedTuple):
    height: float
    bars: list[Bar]
    rules: list[Rule]
    texts: list[Text]


def _ticks(chart: Chart) -> dict[float, str]:
    """Round values that enclose all the bars and zero."""
    values = [0.0, *(value for series in chart.series.values() for value in series)]
    rough = max(max(values) / _TICKS - min(values) / _TICKS, 1e-6)
    power = floor(log10(rough))
    step = next(size for digit in (1, 2, 5, 10) if (size := digit * 10.0**power) >= rough)
    low = floor(min(values) / step)
    ticks = [at * step for at in range(low, max(low + 1, ceil(max(values) / step)) + 1)]
    return {tick: f"{tick:,.{max(0, -power)}f}" if step < 1e12 else f"{tick:.3g}" for tick in ticks}


def _tip(chart: Chart, name: str, at: int, value: float) -> str:
    return f"{name}, {chart.across} {chart.labels[at]}: {value:,.2f} {chart.unit}"


def drawing(chart: Chart) -> Drawing:
    return _upright(chart) if chart.across else _lying(chart)


def _upright(chart: Chart) -> Drawing:
    ticks = _ticks(chart)
    left, top = _LETTER * max(map(len, ticks.values())) + 12, 10
    slot = (WIDTH - left) / max(1, len(chart.labels))
    width = 0.8 * slot / max(1, len(chart.series))

    def y(value: float) -> float:
        return top + _PLOT_HEIGHT * (max(ticks) - value) / (max(ticks) - min(ticks))

    bars = [
        Bar(
            left + slot * (at + 0.1) + width * number,
            min(y(0), y(value)),
            width,
            abs(y(value) - y(0)),
            number,
            _tip(chart, name, at, value),
        )
        for number, (name, values) in enumerate(chart.series.items())
        for at, value in enumerate(values)
    ]
    bottom, every = top + _PLOT_HEIGHT, ceil(len(chart.labels) / _MOST_LABELS) or 1
    texts = [Text(left - 6, y(tick) + 4, "end", text) for tick, text in ticks.items()]
    texts += [Text(left + slot * (at + 0.5), bottom + 16, "middle", label) for at, label in enumerate(chart.labels)][
        ::every
    ]
    texts.append(Text((left + WIDTH) / 2, bottom + 34, "middle", chart.across))
    return Drawing(bottom + 40, bars, [Rule(left, y(tick), WIDTH, y(tick), not tick) for tick in ticks], texts)


def _lying(chart: Chart) -> Drawing:
    ticks, labels = _ticks(chart), [label[:_LONGEST_LABEL] for label in chart.labels]
    left, right = _LETTER * max(map(len, labels), default=0) + 24, WIDTH - 50
    slot = _BAR_HEIGHT * len(chart.series) + 8

    def x(value: float) -> float:
        return left + (right - left) * (value - min(ticks)) / (max(ticks) - min(ticks))

    bars, texts = [], [Text(left - 6, slot * (at + 0.5) + 4, "end", label) for at, label in enumerate(labels)]
    for number, (name, values) in enumerate(chart.series.items()):
        for at, value in enumerate(values):
            y = slot * at + 4 + _BAR_HEIGHT * number
            bars.append(
                Bar(min(x(0), x(value)), y, abs(x(value) - x(0)), _BAR_HEIGHT - 2, number, _tip(chart, name, at, value))
            )
            texts.append(Text(max(x(0), x(value)) + 4, y + 12, "start", f"{value:,.2f}"))
    bottom = slot * len(labels)
    texts += [Text(x(tick), bottom + 16, "middle", text) for tick, text in ticks.items()]
    return Drawing(bottom + 22, bars, [Rule(x(tick), 0, x(tick), bottom, not tick) for tick in ticks], texts)
