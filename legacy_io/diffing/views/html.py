"""A comparison as one self-contained page: the conclusion, the differences, and report and scan side by side."""

import re
from base64 import b64encode
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from rapidfuzz.distance import Levenshtein

from ... import html_frame
from ...messages import visible
from ...wording import page_list
from ..account import PLACES
from ..findings import Finding, Verdict
from ..glyphs import DEFAULT_TABLE
from ..outcome import ComparisonFacts
from ..report import page_numbers
from . import listings
from . import text as views
from .headline import conclusion

# On a page of two listings, which stays under 2 MB.
_MOST_CHANGES = 300
_MOST_DEPARTURES = 400
_MOST_KNOWN = 100
_LONGEST_REASON = 200  # characters
_MOST_LISTED = 250  # findings of one kind
_MOST_SET_ASIDE = 3000  # lines
_WIDEST = 134  # columns; a longer line scrolls in its cell
_AS_READ = str.maketrans({**DEFAULT_TABLE, ",": ".", **dict.fromkeys("=~«—−–", "-")})
_FIRST_VALUE = re.compile(r"[0-9]*\.[0-9]|[0-9]+\.")


class _Mark(NamedTuple):
    start: int
    end: int
    kind: str
    tip: str


def _spans(line: str, marks: Sequence[_Mark]) -> Iterator[tuple[str, _Mark | None]]:
    line = visible(line.replace("\t", " ").lstrip("\f"))
    done = 0
    for mark in sorted(marks):
        if mark.start >= done:
            yield line[done : mark.start], None
            yield line[mark.start : mark.end] or " ", mark
            done = mark.end
    yield line[done:], None


def _differing_glyphs(text: str, other: str) -> Iterator[tuple[str, bool]]:
    """The text in pieces, each with whether the other lacks it."""
    for block in Levenshtein.opcodes(text.translate(_AS_READ), other.translate(_AS_READ)):
        yield visible(text[block.src_start : block.src_end]), block.tag != "equal"


class _Sheet:
    def __init__(self, comparison: ComparisonFacts) -> None:
        self.comparison = comparison
        self.scan = comparison._scan
        self.report = comparison._report
        self._ours: dict[int, list[_Mark]] = defaultdict(list)
        self._theirs: dict[int, list[_Mark]] = defaultdict(list)
        self._beside: dict[int, int] = {}  # for a line of the scan, the first line of the report that it holds
        self._row_for: dict[int, int] = {}  # for a line of the report, from 1, a line of the scan
        for finding in comparison.numbers + comparison.words:
            self._mark(finding, finding.verdict.value)
        for finding in comparison.wording:
            self._mark(finding, "wording")
        whole = not comparison.printout
        pages = page_numbers(self.report)
        self.left = [at for at, page in enumerate(pages) if whole or page in comparison.pages]
        self.right = list(views.printout_lines(comparison))
        self.left_out = sorted(set(range(len(self.report))) - set(self.left))
        self.pages_left_out = page_list(sorted({pages[at] for at in self.left_out}))
        self.set_aside = [
            at for at in sorted(set(range(len(self.scan.lines))) - set(self.right)) if self.scan.lines[at].strip()
        ]

    def ours(self, at: int) -> Iterator[tuple[str, _Mark | None]]:
        return _spans(self.report[at], self._ours.get(at, ()))

    def theirs(self, at: int) -> Iterator[tuple[str, _Mark | None]]:
        return _spans(self.scan.lines[at], self._theirs.get(at, ()))

    def widths(self) -> list[int]:
        sides = ([self.report[at] for at in self.left], [self.scan.lines[at] for at in self.right])
        return [min(_WIDEST, max((len(line.rstrip()) for line in lines), default=0)) for lines in sides]

    def scan_line(self, finding: Finding) -> int | None:
        return self.scan.index.get((finding.scan_file, finding.scan_page, finding.scan_line))

    def _mark(self, finding: Finding, kind: str) -> None:
        line = self.scan_line(finding)
        if finding.line and line is not None:
            self._beside.setdefault(line, finding.line - 1)
            self._row_for.setdefault(finding.line, line)
        tip = f"{kind}: ours {finding.ours or '-'}, scan {finding.scan or '-'}"
        if finding.lost_sign:
            tip += ", sign lost"
        if why := finding.reason or finding.evidence:
            tip += f". {why}"
        if finding.verdict is Verdict.SAME:
            tip = ""
        for marks, at, column, text in (
            (self._ours, finding.line - 1 if finding.line else None, finding.column, finding.ours),
            (self._theirs, line, finding.scan_column, finding.scan),
        ):
            if at is not None:
                marks[at].append(_Mark(column - 1, column - 1 + len(text), kind, tip))

    def rows(self) -> Iterator[tuple[list[int], list[int]]]:
        """Blocks of both sides, cut wherever a line of the scan meets its line of the report."""
        left, right = ({line: at for at, line in enumerate(lines)} for lines in (self.left, self.right))
        cuts = [(0, 0)]
        for theirs, ours in sorted(self._beside.items()):
            if left.get(ours, 0) > cuts[-1][0] and right.get(theirs, 0) > cuts[-1][1]:
                cuts.append((left[ours], right[theirs]))
        for (i0, j0), (i1, j1) in zip(cuts, [*cuts[1:], (len(left), len(right))], strict=True):
            yield self.left[i0:i1], self.right[j0:j1]

    def label(self, finding: Finding) -> str:
        """The words and the row number that open the finding's line, or else the nearest words above it."""
        lines = [
            views.row_of(self.comparison, finding),
            *self.report[max(0, finding.line - 3) : max(0, finding.line - 1)][::-1],
        ]
        openings = (" ".join(_FIRST_VALUE.split(line, 1)[0].split()).rstrip("-$= ") for line in lines)
        return visible(next((text for text in openings if any(map(str.isalpha, text))), "")[:60])

    def cut_out(self, finding: Finding) -> str:
        """The paper at a finding; or, for what the scan lacks, all the row in which it should stand."""
        line = self.scan_line(finding)
        start = finding.scan_column - 1
        end = finding.scan_column - 1 + len(finding.scan)
        if line is None:
            line = self._row_for.get(finding.line)
            if line is None:
                return ""
            start = 0
            end = len(self.scan.lines[line])
        page, at = self.scan.origins[line]
        picture = page.cut_out and page.cut_out(at, start, end)
        return f"data:image/png;base64,{b64encode(picture).decode()}" if picture else ""


def page(comparison: ComparisonFacts) -> str:
    """The whole page."""
    if comparison.kind == "listing":
        opening = html_frame.opening(f"{comparison.deck} against the old listing", "listings")
        return opening + _of_listings(comparison) + html_frame.CLOSING
    opening = html_frame.opening(f"{comparison.deck} against its scan", "beside")
    return opening + _of_scan(comparison) + html_frame.CLOSING


def _rendered(template: str, comparison: ComparisonFacts, **values: Any) -> str:
    body = html_frame.templates(Path(__file__).parent).get_template(template)
    return body.render(
        values,
        comparison=comparison,
        conclusion=conclusion(comparison),
        cause=views.cause_of(comparison),
        suspicions=views.suspicions(comparison),
        warnings=[message.headline() for message in comparison.messages if message.severity == "warning"],
        places=PLACES,
    )


def _of_listings(comparison: ComparisonFacts) -> str:
    """The page for two listings: only the lines that differ, and no more of them than a browser opens at once."""
    changes, departures = listings.worst_first(comparison)
    sizes = [
        (finding, f"by {relative:.2g} relative and {absolute:.2g} absolute")
        for relative, absolute, finding in departures[:_MOST_DEPARTURES]
    ]
    known = [(finding, finding.reason[:_LONGEST_REASON]) for finding in comparison.known[:_MOST_KNOWN]]
    return _rendered(
        "listings.html.j2",
        comparison,
        remarks=listings.remarks(comparison),
        sides=("New", "Old"),
        texts=listings.Texts(comparison),
        sections=[
            ("Changed words and lines", len(changes), [(finding, "") for finding in changes[:_MOST_CHANGES]]),
            ("Numbers, the largest departure first", len(departures), sizes),
            ("Known departures", len(comparison.known), known),
        ],
        most_known=_MOST_KNOWN,
    )


def _of_scan(comparison: ComparisonFacts) -> str:
    sheet = _Sheet(comparison)
    of_pictures = any(page.cut_out for page in sheet.scan.pages)
    doubtful = [
        f
        for f in comparison.numbers + comparison.words
        if f.verdict is Verdict.KNOWN
        or (f.verdict is Verdict.ILLEGIBLE and not f.doubted and (f.lost_sign or of_pictures))
    ]
    lists = [*(findings for _, findings in views.sections(comparison)), doubtful]
    listed = [finding for findings in lists for finding in findings[:_MOST_LISTED]] if of_pictures else []
    # In the order of the pages, so that each is drawn once.
    pictures = {finding: sheet.cut_out(finding) for finding in sorted(listed, key=lambda finding: finding.scan_page)}
    return _rendered(
        "comparison.html.j2",
        comparison,
        remarks=views.remarks(comparison),
        sides=("Report", "Scan"),
        views=views,
        sheet=sheet,
        failing=views.sections(comparison),
        most_listed=_MOST_LISTED,
        passing=[
            ("Known, illegible or with a lost sign", doubtful),
            ("Wording and added lines", comparison.wording),
        ],
        pictures=pictures,
        differing_glyphs=_differing_glyphs,
        most_set_aside=_MOST_SET_ASIDE,
    )
