"""A scan as the fit sees it. This is the fit's one door to the diff, which pairs our numbers with the scan's."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby
from math import floor, log10
from pathlib import Path
from weakref import WeakKeyDictionary

from ...cards.case import Key
from ...diffing import report
from ...diffing.damage import value_of
from ...diffing.findings import CONFIRMING, Verdict
from ...diffing.glyphs import Glyphs
from ...diffing.ignoring import Patterns
from ...diffing.judge.judge import Cell, Judged, judge
from ...diffing.printed_number import well_formed
from ...diffing.tokens import numbers_on
from ...diffing.tolerance import Tolerance
from ...paper.pages import Scan
from ...printer.edit import Style
from ...program.model import AnyModel
from ...program.outline import Outline, ScanLine
from .targets import Target, Targets
from .texts import texts
from .tracing import Printed, Trace, trace
from .trial import Trial

_LARGEST = 1e40  # a number beyond this is a misread exponent
_NO_ACCIDENT = 100  # last places; a smaller number of ours may be the scan's negative by chance
_REPEATED = re.compile(r"(?<![\w.*])([0-9]{1,3})[*×](-?[0-9][0-9.]*(?:E[ +-][0-9]{2})?)")  # NAMELIST's 3*1.15
_DECIMALS = re.compile(r"[.,·](\w*?)(?:[EeD] ?([-+−]?) ?([0-9]{2}))?[.,]?$")


class Printout:
    def __init__(
        self,
        model: AnyModel,
        template: Path,
        scan: Scan,
        glyphs: Glyphs,
        tolerance: Tolerance | None = None,
        ignore: Patterns = (),
    ) -> None:
        self._ignore = ignore
        self.model, self.template, self.scan, self.glyphs, self.tolerance = model, template, scan, glyphs, tolerance
        self._judged: dict[tuple[str, ...], Judged] = {}
        self._lines: WeakKeyDictionary[Trial, tuple[str, ...]] = WeakKeyDictionary()

    @cached_property
    def outline(self) -> Outline | None:
        return self.outline_of(range(len(self.scan.lines)))

    def outline_of(self, lines: range) -> Outline | None:
        if not self.model.outline or self.template != self.model.template:
            return None
        texts = self.scan.lines[lines.start : lines.stop]
        return self.model.outline([ScanLine(text, self._number) for text in texts if text.strip()])

    def _number(self, word: str) -> float | None:
        return value_of(word.replace("=", "-"), self.glyphs) if word else None

    def judged(self, trial: Trial) -> Judged:
        """The whole diff, as `compare diff` would make it."""
        assert trial.evaluation
        if (lines := self.lines(trial)) not in self._judged:
            ours = report.of_run(self.model, self.template, trial.evaluation)
            self._judged[lines] = judge(ours.ignoring(self._ignore), self.scan, self.glyphs, self.tolerance)
        return self._judged[lines]

    def lines(self, trial: Trial) -> tuple[str, ...]:
        """Of the trial's own report."""
        assert trial.evaluation
        if trial not in self._lines:
            self._lines[trial] = tuple(report.printed(report.records_of(self.model, self.template, trial.evaluation)))
        return self._lines[trial]

    def traced(self, trial: Trial) -> Trace:
        assert trial.evaluation
        return trace(self.model, self.template, trial.evaluation)

    def confirmed(self, trial: Trial, judged: Judged) -> Targets:
        """The numbers that the diff of this trial has confirmed."""
        traced = self.traced(trial)
        if tuple(line.lstrip("\f") for line in traced.lines) != self.lines(trial):  # an array or stars are written out
            judged = judge(report.of_listing(traced.lines), self._written_out, self.glyphs)
        targets = [
            Target(each.source, 0.0, _last_place(cell.finding.ours) / each.source.scale, sign_unsure=False)
            for each, cell in numbers_of(traced, judged)
            if cell.finding.verdict in CONFIRMING
        ]
        return Targets(targets, noisy=False)

    @cached_property
    def _written_out(self) -> Scan:
        def repeated(found: re.Match[str]) -> str:
            return ", ".join([found[2]] * int(found[1]))

        pages = self.scan.pages
        return Scan([page._replace(lines=[_REPEATED.sub(repeated, line) for line in page.lines]) for page in pages])

    def paired(self, trial: Trial, order: Sequence[int] = ()) -> "Pairing":
        """`order` has the case's items as the printout ranks them, if that is not their own order."""
        assert trial.evaluation
        rankings = {}
        if self.outline and (name := self.outline.ranking):
            places = [*order, *range(1, trial.case.items + 1)]
            rankings[name] = tuple(sorted(getattr(trial.evaluation.results, name), key=places.index))
        traced = trace(self.model, self.template, trial.evaluation, rankings)
        judged = judge(report.of_listing(traced.lines), self._written_out, self.glyphs)
        return Pairing(traced, judged, self._written_out, self.glyphs, self.model.style)


class Pairing:
    """What the scan has in the place of each value that a case prints."""

    def __init__(self, traced: Trace, judged: Judged, scan: Scan, glyphs: Glyphs, style: Style) -> None:
        self._trace, self._judged, self._scan, self._glyphs = traced, judged, scan, glyphs
        self._numbers = [(printed, _without_overflow_mark(cell)) for printed, cell in numbers_of(traced, judged)]
        self._noisy = self._shows_damage()
        self._signed_zero = style.signed_zero and not self._noisy

    def _shows_damage(self) -> bool:
        """Only by such signs as wrong values of ours cannot give: a word in a number's place that no program prints."""

        def is_damaged(cell: Cell) -> bool:
            finding, text = cell.finding, cell.text.lstrip("-")
            if finding.verdict is Verdict.LOOK_ALIKE:
                return True
            line = self._scan.lines[self._scan.index[finding.scan_file, finding.scan_page, finding.scan_line]]
            is_whole_word = finding.scan in line.split() and sum(map(str.isdigit, text)) > 2
            return is_whole_word and (not well_formed(text) or (_last_place(finding.ours) < 1 and "." not in text))

        numbers = (
            cell
            for printed, cell in self._numbers
            if cell.text and (not printed.source.digits or cell.finding.verdict is Verdict.LOOK_ALIKE)
        )
        return any(page.how != "text" for page in self._scan.pages) or any(map(is_damaged, numbers))

    @cached_property
    def targets(self) -> Targets:
        rows = groupby(self._numbers, lambda pair: pair[0].line)
        numbers = (pair for line, row in rows for pair in self._in_their_columns(line, list(row)))
        targets = (self._target(printed, cell) for printed, cell in numbers if cell.text)
        return Targets([target for target in targets if target], noisy=self._noisy)

    def _in_their_columns(self, line: int, row: list[tuple[Printed, Cell]]) -> list[tuple[Printed, Cell]]:
        """The diff lets a row slip where a wrong value of ours equals its neighbour's. Equally long rows cannot."""
        lines = {self._scan.index[f.scan_file, f.scan_page, f.scan_line] for _, c in row if (f := c.finding).scan}
        if len(lines) != 1 or all(cell.text for _, cell in row):
            return row
        ours, theirs = self._trace.lines[line].lstrip("\f"), self._scan.lines[lines.pop()]
        if len(numbers_on(ours)) != len(numbers_on(theirs)) or len(ours.split()) != len(theirs.split()):
            return row
        texts = {column + 1: text for (column, _), (_, text) in zip(numbers_on(ours), numbers_on(theirs), strict=True)}
        return [(printed, cell._replace(text=texts.get(cell.finding.column, ""))) for printed, cell in row]

    def _target(self, printed: Printed, cell: Cell) -> Target | None:
        text, ours, digits = cell.text.lstrip("-~"), cell.finding.ours, printed.source.digits
        has_lost_point = self._noisy and "." in ours and not _DECIMALS.search(text)
        if has_lost_point and (digits or "E" in ours):  # only a leading zero shows where it stood
            if not text.startswith("0"):
                return None
            shown = value_of(cell.text.replace("0", "0.", 1), self._glyphs, ours)
            text = text.replace("0", "0.", 1)
        else:
            shown = value_of(cell.text, self._glyphs, ours)
        if shown is None or not abs(shown) < _LARGEST or not any(map(str.isdigit, text)):
            return None
        place = 10.0 ** (floor(log10(abs(shown) or 1e-9)) + 1 - digits) if digits else _last_place(text)
        if has_lost_point and not _DECIMALS.search(text) and _last_place(ours) * 10 ** len(text) >= 1:
            place = _last_place(ours)  # the FORMAT says where it stood
            shown *= place
            shown -= ours.startswith(".") and 1 <= shown < 2  # or it was read as a 1
        elif shown == 0 and cell.text.startswith("-"):
            shown, place = -0.26 * place, 0.48 * place  # the span that prints as -0
        if not 1 / _LARGEST < place < _LARGEST:
            return None
        sign_unsure = shown > 0 and (self._noisy or (cell.finding.lost_sign and shown >= _NO_ACCIDENT * place))
        scale = printed.source.scale
        return Target(printed.source, shown / scale, place / scale, sign_unsure, shown == 0 and self._signed_zero)

    def texts(self) -> dict[Key, str]:
        return texts(self._trace, self._judged, self._scan)


def numbers_of(traced: Trace, judged: Judged) -> Iterator[tuple[Printed, Cell]]:
    """The judged numbers that come from an input or a result, as row labels and fixed wording do not."""
    on_line = defaultdict(list)
    for printed in traced.printed:
        on_line[printed.line + 1].append(printed)
    for cell in judged.cells:
        for printed in on_line[cell.finding.line]:
            if printed.start < cell.finding.column <= printed.end and not printed.source.is_text:
                yield printed, cell


def _without_overflow_mark(cell: Cell) -> Cell:
    """BASIC puts a percent sign before a number that is too wide for its field."""
    number = cell.text.removeprefix("%")
    return cell._replace(text=number) if len(number) > len(cell.finding.ours) and well_formed(number) else cell


def _last_place(text: str) -> float:
    found = _DECIMALS.search(text)
    if not found:
        return 1.0
    power = int(found[3] or 0) * (-1 if found[2] in ("-", "−") else 1)
    return float(10.0 ** (power - min(len(found[1]), 99)))
