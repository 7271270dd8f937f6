"""A scan as the fit sees it. This is the fit's one door to the diff, which pairs our numbers with the scan's."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from weakref import WeakKeyDictionary

from ...diffing import report
from ...diffing.damage import value_of
from ...diffing.findings import CONFIRMING
from ...diffing.glyphs import Glyphs
from ...diffing.ignoring import Patterns
from ...diffing.judge.judge import Judged, judge
from ...diffing.tolerance import Tolerance
from ...paper.pages import Scan
from ...program.model import AnyModel
from ...program.outline import Outline, ScanLine
from .pairing import Pairing, last_place, numbers_of
from .targets import Target, Targets
from .tracing import Trace, trace
from .trial import Trial

_REPEATED = re.compile(r"(?<![\w.*])([0-9]{1,3})[*×](-?[0-9][0-9.]*(?:E[ +-][0-9]{2})?)")  # NAMELIST's 3*1.15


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
        self.model = model
        self.template = template
        self.scan = scan
        self.glyphs = glyphs
        self.tolerance = tolerance
        self._judged: dict[tuple[str, ...], Judged] = {}
        self._covered: WeakKeyDictionary[Trial, set[int]] = WeakKeyDictionary()
        self._lines: WeakKeyDictionary[Trial, tuple[str, ...]] = WeakKeyDictionary()

    def within(self, lines: range) -> "Printout":
        """The same printout, with all other lines of the scan blank."""
        pages = []
        start = 0
        for page in self.scan.pages:
            pages.append(
                page._replace(lines=[text if at in lines else "" for at, text in enumerate(page.lines, start)])
            )
            start += len(page.lines)
        return Printout(self.model, self.template, Scan(pages), self.glyphs, self.tolerance, self._ignore)

    @cached_property
    def outline(self) -> Outline | None:
        """What the program reads off the scan, if it can."""
        if not self.model.outline or self.template != self.model.template:
            return None
        return self.model.outline([ScanLine(text, self._number) for text in self.scan.lines if text.strip()])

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
        """The lines of the trial's own report."""
        assert trial.evaluation
        if trial not in self._lines:
            self._lines[trial] = tuple(report.printed(report.records_of(self.model, self.template, trial.evaluation)))
        return self._lines[trial]

    def looks_the_same(self, other: Trial, trial: Trial) -> bool:
        """Whether the other case prints all those lines of the trial's that the scan covers."""
        lines, others = self.lines(trial), self.lines(other)
        if trial not in self._covered:
            self._covered[trial] = self.judged(trial).covered
        is_same = Counter(lines[at] for at in self._covered[trial]) <= Counter(others)
        if is_same and len(others) == len(lines):
            self._covered[other] = self._covered[trial]
        return is_same

    def traced(self, trial: Trial) -> Trace:
        assert trial.evaluation
        return trace(self.model, self.template, trial.evaluation)

    def confirmed(self, trial: Trial, judged: Judged) -> Targets:
        """The numbers that the diff of this trial has confirmed."""
        traced = self.traced(trial)
        if tuple(line.lstrip("\f") for line in traced.lines) != self.lines(trial):  # an array or stars are written out
            judged = judge(report.of_listing(traced.lines), self._written_out, self.glyphs)
        targets = [
            Target(each.source, 0.0, last_place(cell.finding.ours) / each.source.scale, sign_unsure=False)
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

    def paired(self, trial: Trial, order: Sequence[int] = ()) -> Pairing:
        """Pair the trial's numbers with the scan's. `order` has its items as the printout ranks them."""
        assert trial.evaluation
        rankings = {}
        if self.outline and (name := self.outline.ranking):
            places = [*order, *range(1, trial.case.items + 1)]
            rankings[name] = tuple(sorted(getattr(trial.evaluation.results, name), key=places.index))
        traced = trace(self.model, self.template, trial.evaluation, rankings)
        judged = judge(report.of_listing(traced.lines), self._written_out, self.glyphs)
        return Pairing(traced, judged, self._written_out, self.glyphs, self.model.style)
