"""The value of an input at which a result reaches a number, or another result.

Results may be stepped (ranks, COGEN's return), and cases may fail. So only the side that the result is on is used: the
range is scanned, and each change of side is narrowed down by halving.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from math import log10, nan
from textwrap import shorten
from typing import NamedTuple

from .. import wording
from ..cards.fields import FRACTION, Field
from ..export import number_text
from ..job import settings
from ..job.load import Loaded
from ..job.variation import base_case_of
from ..messages import Message, Place, Severity, refuse
from ..program.model import Row
from ..program.page_content import Chart
from .naming import in_words, input_heading, item_in_words, item_titles, result_named
from .sweep import Sweep, axis_named

STEPS = 200

_PRECISION = 1e-7  # of a value
_NOISE = 1e-5  # of a value; the old machines' rounding can change sides several times within it
_MOST_CHANGES_IN_A_STEP = 4
_STEPPED, _POLE = 0.01, 10.0  # the jump at a crossing, as a multiple of the change over its step of the scan
_RESULT = re.compile(r"\s*([A-Za-z][\w-]*)\s*(?:[\[(]\s*([0-9]{1,9})\s*[\])])?\s*")


class _Term(NamedTuple):
    result: str = ""
    row: int = 0
    number: float = 0.0

    def of(self, rows: Sequence[Row]) -> float | None:
        return rows[self.row][self.result] if self.result else self.number


class _Point(NamedTuple):
    value: float
    left: float | None  # None where the case fails, or has no such result
    right: float | None
    failure: str  # empty if the case ran

    @property
    def gap(self) -> float:
        return (self.left or 0.0) - (self.right or 0.0)

    @property
    def side(self) -> int | None:
        return None if self.left is None or self.right is None else (self.gap > 0) - (self.gap < 0)


class Solution(NamedTuple):
    sweep: Sweep  # over the values that were found
    messages: list[Message]
    answer: str
    chart: Chart  # of both sides, over the range


class CrossingSearch:
    def __init__(self, loaded: Loaded, arithmetic: str, name: str, ends: str | Sequence[float], until: str) -> None:
        self._loaded = loaded
        self._base = base_case_of(loaded, arithmetic)
        self._until = until.strip()
        place = Place(f"--vary {name}")
        self._axis = axis_named(loaded, name)
        field = self._axis.field
        if not self._axis.is_quantity:
            refuse("this is a code or a text, not a quantity; try its values with `compare sweep`", place)
        parts = ends.split(":") if isinstance(ends, str) else list(ends)
        if len(parts) != 2:
            refuse("give a range, as NAME=FROM:TO", place)
        self._start, self._stop = (float(settings.convert(field, part, place)) for part in parts)
        if self._start == self._stop:
            refuse("FROM and TO must differ", place)
        self._whole, self._span = field.kind is int, abs(self._stop - self._start)
        sides = re.split("==?", until)
        if len(sides) != 2:
            refuse("expected RESULT=NUMBER or RESULT[i]=RESULT[j]", "--until")
        left, right = sorted(sides, key=lambda side: not _RESULT.fullmatch(side))
        self._left = self._term(left, "")
        self._unit = loaded.model.headline_units.get(self._left.result, "")
        self._right = self._term(right, self._unit)
        if not self._left.result or self._left == self._right:
            refuse("name a result on one side, and a number or another result on the other", "--until")
        self._messages: list[Message] = []

    def _term(self, text: str, unit: str) -> _Term:
        model = self._loaded.model
        found = _RESULT.fullmatch(text)
        if not found:
            return _Term(number=settings.number(text.strip(), Field("", "", unit), Place("--until")))
        result = result_named(model, found[1], "--until")
        rows = self._loaded.case.items if model.headline_per else 1
        if not found[2] and rows > 1:
            refuse(f"say which {model.headline_per}, as in {result}[2]", "--until")
        if not 1 <= int(found[2] or 1) <= rows:
            refuse(f"the subscript of {result} must be 1 to {rows}, not {found[2]}", "--until")
        return _Term(result, int(found[2] or 1) - 1)

    def _say(self, severity: Severity, text: str) -> None:
        self._messages.append(Message(severity, text, Place("")))

    def _at(self, value: float) -> _Point:
        value = round(value) if self._whole else value
        trial = self._base.trial(self._axis.changes(value))
        if not trial.rows:
            return _Point(value, None, None, shorten(trial.message, 160, placeholder=" ..."))
        return _Point(value, self._left.of(trial.rows), self._right.of(trial.rows), "")

    def solve(self) -> Solution:
        steps = min(STEPS, round(self._span)) if self._whole else STEPS
        inner = (self._start + (self._stop - self._start) * step / steps for step in range(1, steps))
        scan = [self._at(value) for value in (self._start, *(float(f"{value:.14g}") for value in inner), self._stop)]
        points = [scan[0], *(point for pair in pairwise(scan) for point in self._narrowed(*pair))]
        runs = [list(run) for _, run in groupby(points, lambda point: point.side)]
        found = list(self._crossings(runs, scan))
        values = found[:1] + [b for a, b in pairwise(found) if not self._are_close(a, b, _NOISE)]
        if unanswered := [point for point in scan if point.side is None]:
            some = f"{len(unanswered)} of the {len(scan)} values tried"
            first = min(unanswered, key=lambda p: not p.failure)
            reason = first.failure or "it has no such result"
            self._say(
                "warning" if first.failure else "note", f"{some} give no answer, as {first.value:.10g} does: {reason}"
            )
        if not values:
            refuse("; ".join([self._no_crossing(scan), *(message.text for message in self._messages)]), "")
        if len(values) > 1:
            listed = ", ".join(f"{value:.10g}" for value in values)
            self._say(
                "warning", f"there are several crossings, {len(values)} in this range: {self._axis.label} = {listed}"
            )
        sweep = Sweep(self._loaded, self._base.arithmetic, [(self._axis.label, values)])
        return Solution(sweep, self._messages, self._answer(values), self._chart(scan, values))

    def _term_in_words(self, term: _Term) -> str:
        if not term.result:
            return number_text.with_unit(number_text.given(term.number, Field("", "", self._unit)), self._unit)
        item = f" of {item_in_words(self._loaded, term.row + 1)}" if self._loaded.model.headline_per else ""
        repeats = term is self._right and term.result == self._left.result
        return ("that" if repeats else f"the {self._loaded.model.words_for(term.result)}") + item

    def _amount(self, value: float) -> str:
        return number_text.with_unit(number_text.given(value, self._axis.field), self._axis.field.unit)

    def _found(self, values: Sequence[float]) -> list[str]:
        """The crossings in words, to four digits or as many as the range needs."""
        digits = 4 + max(0, round(log10(max(map(abs, values)) / self._span or 1)))
        return [self._amount(value if self._whole else float(f"{value:.{digits}g}")) for value in values]

    def _answer(self, values: Sequence[float]) -> str:
        axis, case = self._axis, self._loaded.case
        found = " or ".join(self._found(values))
        verb = "equals" if self._right.result else "reaches"
        answer = f"{self._term_in_words(self._left)} {verb} {self._term_in_words(self._right)}"
        answer += (
            f" when the {in_words(axis.targets)} {'are' if len({t.field for t in axis.targets}) > 1 else 'is'} {found}."
        )
        present = {case.given(name, *index) for name, index, _, _ in axis.changes(0)} - {None}
        return wording.capitalised(answer) + (f" The case has {self._amount(*present)}." if len(present) == 1 else "")

    def _chart(self, scan: Sequence[_Point], crossings: Sequence[float]) -> Chart:
        model = self._loaded.model
        titles = item_titles(self._loaded)
        field = self._axis.field

        def name(term: _Term) -> str:
            item = titles[term.row + 1] if self._loaded.model.headline_per else ""
            result = "" if item and term.result == self._left.result else model.words_for(term.result)
            return ", ".join(filter(None, (item, result))) if term.result else f"target, {self._term_in_words(term)}"

        series = {
            name(self._left): [nan if point.left is None else point.left for point in scan],
            name(self._right): [nan if point.right is None else point.right for point in scan],
        }
        values = [point.value for point in scan]
        labels = [number_text.given(value, field) for value in values]
        title = f"Effect of {in_words(self._axis.targets)} on the {model.words_for(self._left.result)}"
        texts = self._found(crossings)
        marks = [(value, self._at(value).left or 0.0, text) for value, text in zip(crossings, texts, strict=True)]
        across = input_heading(self._loaded, self._axis.targets)
        return Chart(title, self._unit, labels, series, across, values, marks=marks)

    def _are_close(self, a: float, b: float, share: float) -> bool:
        return not self._whole and abs(a - b) <= share * max(abs(a), abs(b), self._span * _NOISE)

    def _narrowed(self, near: _Point, far: _Point) -> Iterator[_Point]:
        """The points after `near`: the two that enclose each change of side, and then `far`."""
        for _ in range(_MOST_CHANGES_IN_A_STEP):
            if near.side == far.side:
                break
            beyond = far
            while abs(near.value - beyond.value) > self._whole and not self._are_close(
                near.value, beyond.value, _PRECISION
            ):
                middle = self._at(_round_middle(near.value, beyond.value))
                near, beyond = (middle, beyond) if middle.side == near.side else (near, middle)
            yield from (near, beyond)
            near = beyond
        yield far

    def _crossings(self, runs: Sequence[Sequence[_Point]], scan: Sequence[_Point]) -> Iterator[float]:
        name = self._axis.label
        for at, run in enumerate(runs):
            first = run[0]
            last = run[-1]
            before = runs[at - 1][-1] if at else None
            if first.side == 0:
                if first.value != last.value and not self._are_close(first.value, last.value, _NOISE):
                    self._say("note", f"{self._until} holds from {name} = {first.value:.10g} to {last.value:.10g}")
                # Where it holds from the start, what is worth knowing is where it stops.
                yield last.value if not at and len(runs) > 1 else first.value
            elif before and before.side and first.side:
                ends = next(
                    pair for pair in pairwise(scan) if _between(_round_middle(before.value, first.value), *pair)
                )
                jump = abs(first.gap - before.gap)
                usual = sum(abs(end.gap) for end in ends)
                if jump > _POLE * usual:
                    self._say("note", f"near {name} = {first.value:.6g} the result changes sides through infinity")
                    continue
                if jump > _STEPPED * usual:
                    step = " to ".join(f"{_shown(end)} at {name} = {end.value:.10g}" for end in (before, first))
                    self._say("note", f"the result is stepped, and passes without being equal: it goes from {step}")
                yield first.value

    def _no_crossing(self, scan: Sequence[_Point]) -> str:
        text = f"no crossing: {self._until} is not reached for {self._axis.label} "
        text += f"from {self._start:.10g} to {self._stop:.10g}"
        if ran := [point for point in scan if point.side is not None]:
            nearest = min(ran, key=lambda point: abs(point.gap))
            text += f"; the nearest is {_shown(nearest)}, at {nearest.value:.10g}"
        if self._unit.startswith(FRACTION) and self._right.number > 1:
            text += f"; if {self._right.number:g} percent is meant, write {self._right.number:g}%"
        return text


def _shown(point: _Point) -> str:
    return f"{point.left:.7g} against {point.right:.7g}"


def _between(value: float, a: _Point, b: _Point) -> bool:
    return min(a.value, b.value) <= value <= max(a.value, b.value)


def _round_middle(a: float, b: float) -> float:
    """A number with few digits near the middle, so that an answer has no more digits than it needs."""
    middle = a / 2 + b / 2
    rounded = (float(f"{middle:.{digits}g}") for digits in range(1, 18))
    return next(value for value in rounded if abs(value - middle) <= abs(a - b) / 4)
