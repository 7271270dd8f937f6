"""A comparison as one self-contained page: report and scan side by side."""

from base64 import b64encode
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import jinja2

from ..messages import visible
from . import views
from .findings import Comparison, Finding, first_divergence
from .verdicts import Verdict

_MOST_CUT_OUTS = 500


class _Mark(NamedTuple):
    start: int
    end: int
    kind: str
    tip: str


def _spans(line: str, marks: Sequence[_Mark]) -> Iterator[tuple[str, _Mark | None]]:
    line, done = visible(line.replace("\t", " ").lstrip("\f")), 0
    for mark in sorted(marks):
        if mark.start >= done:
            yield line[done : mark.start], None
            yield line[mark.start : mark.end] or " ", mark
            done = mark.end
    yield line[done:], None


class _Sheet:
    def __init__(self, comparison: Comparison) -> None:
        self.comparison, self.scan = comparison, comparison._scan
        self.ours: dict[int, list[_Mark]] = defaultdict(list)
        self.theirs: dict[int, list[_Mark]] = defaultdict(list)
        self.beside: dict[int, int] = {}  # for a line of the scan, the first line of the report that it holds
        for finding in comparison.numbers:
            self._mark(finding, finding.verdict.value)
        for finding in comparison.wording:
            self._mark(finding, "wording")

    def scan_line(self, finding: Finding) -> int | None:
        page = 1 if self.comparison.exact else finding.scan_page
        return self.scan.index.get((finding.scan_file, page, finding.scan_line))

    def _mark(self, finding: Finding, kind: str) -> None:
        line = self.scan_line(finding)
        if finding.line and line is not None:
            self.beside.setdefault(line, finding.line - 1)
        if self.comparison.exact and finding.verdict == Verdict.SAME:
            return
        tip = f"{kind}: ours {finding.ours or '-'}, scan {finding.scan or '-'}" + ", sign lost" * finding.lost_sign
        tip += f". {finding.reason}" * bool(finding.reason)
        for marks, at, column, text in (
            (self.ours, finding.line - 1 if finding.line else None, finding.column, finding.ours),
            (self.theirs, line, finding.scan_column, finding.scan),
        ):
            if at is not None:
                end = len(text) if self.comparison.exact else column - 1 + len(text)
                marks[at].append(_Mark(column - 1, end, kind, tip))

    def rows(self) -> Iterator[tuple[list[int], list[int]]]:
        """Blocks of both sides, cut wherever a line of the scan meets its line of the report."""
        cuts = [(0, 0)]
        for theirs, ours in sorted(self.beside.items()):
            if ours > cuts[-1][0] and theirs > cuts[-1][1]:
                cuts.append((ours, theirs))
        for (i0, j0), (i1, j1) in zip(
            cuts, [*cuts[1:], (len(self.comparison._report), len(self.scan.lines))], strict=True
        ):
            yield list(range(i0, i1)), list(range(j0, j1))

    def cut_out(self, finding: Finding) -> str:
        line = self.scan_line(finding)
        if line is None:
            return ""
        page, at = self.scan.origins[line]
        picture = page.cut_out and page.cut_out(
            at, finding.scan_column - 1, finding.scan_column - 1 + len(finding.scan)
        )
        return f"data:image/png;base64,{b64encode(picture).decode()}" if picture else ""


def page(comparison: Comparison) -> str:
    sheet = _Sheet(comparison)
    of_pictures = any(page.cut_out for page in sheet.scan.pages)
    doubtful = [
        f
        for f in comparison.numbers
        if f.verdict == Verdict.KNOWN or f.lost_sign or (of_pictures and f.verdict == Verdict.ILLEGIBLE)
    ]
    listed = [*comparison.differences, *doubtful][:_MOST_CUT_OUTS]
    # In the order of the pages, so that each is drawn once.
    pictures = {finding: sheet.cut_out(finding) for finding in sorted(listed, key=lambda finding: finding.scan_page)}
    values: dict[str, Any] = {
        "comparison": comparison,
        "conclusion": views.conclusion(comparison),
        "remarks": views.remarks(comparison),
        "sections": [
            ("Changed results", [f for f in comparison.differences if not f.likely_misreading], True),
            ("Likely misreadings", [f for f in comparison.differences if f.likely_misreading], True),
            ("Known, illegible or with a lost sign", doubtful, False),
            ("Wording", comparison.wording, False),
        ],
        "first": first_divergence(comparison),
        "place_of": views.place_of,
        "pictures": pictures,
        "sheet": sheet,
        "ours": lambda at: _spans(comparison._report[at], sheet.ours.get(at, ())),
        "theirs": lambda at: _spans(sheet.scan.lines[at], sheet.theirs.get(at, ())),
    }
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    return environment.from_string((Path(__file__).parent / "comparison.html.j2").read_text("utf-8")).render(values)
