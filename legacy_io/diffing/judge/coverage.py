"""What the scan should have of the report. It may well hold only some of the pages, but not a page with holes in it."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import groupby

from ...paper.pages import Scan
from ..findings import CONFIRMING, Finding
from ..report import Report

_SHEET, _FULL_SHEET = 66, 60  # lines; most printers skipped the perforation
_LONGEST_GAP = 20  # lines; between two sheets, more have been left out on purpose
# A copy may stop anywhere, but hardly just short of the end of a page.
_LONGEST_GAP_AT_AN_EDGE = 10
_SHORT_GAP_AT_AN_EDGE = 2
_EDGE_SHARE = 0.2
_WELL_READ = 0.8  # the share of a page's numbers that are confirmed, of those found
_LEAST_COLUMN = 3  # numbers


def covered_lines(report: Report, scan: Scan, worded: Sequence[int], found: Mapping[int, int]) -> set[int]:
    """The lines of the report that the scan should have.

    `worded` are the report's lines that have a word or a number, and `found` gives the scan's line for some.
    """
    covered = set(found)
    pages = {report.pages[line] for line in found}
    lengths = Counter(report.pages[line] for line in worded)
    for is_found, places in groupby(range(len(worded)), lambda at: worded[at] in found):
        if is_found:
            continue
        run = list(places)
        lines = [worded[at] for at in run]
        if run[0] > 0 and run[-1] + 1 < len(worded) and all(report.pages[line] in pages for line in lines):
            before, after = (scan.origins[found[worded[at]]][0] for at in (run[0] - 1, run[-1] + 1))
            # A text without page breaks may hold some of the sheets of a report that has none either.
            is_one_sheet = before is after and (before.how != "text" or lengths[report.pages[lines[0]]] <= _SHEET)
            if len(run) <= _LONGEST_GAP or is_one_sheet:
                covered.update(lines)
                continue
        for page, part in groupby(lines, report.pages.__getitem__):
            on_page = list(part)
            longest = max(_SHORT_GAP_AT_AN_EDGE, min(_LONGEST_GAP_AT_AN_EDGE, _EDGE_SHARE * lengths[page]))
            if page in pages and len(on_page) <= longest and not _is_overleaf(report, scan, on_page[0], found):
                covered.update(on_page)
    return covered


def _is_overleaf(report: Report, scan: Scan, line: int, found: Mapping[int, int]) -> bool:
    """Whether the line follows a pictured sheet that is full, on a page of ours that is too long for one sheet."""
    start = bisect_left(report.pages, report.pages[line])
    end = bisect_right(report.pages, report.pages[line])
    sheets = [scan.origins[found[at]][0] for at in range(start, line) if at in found]
    return end - start > _SHEET and line - start >= _FULL_SHEET and bool(sheets) and sheets[-1].how != "text"


def lost_rows_and_columns(numbers: Sequence[Finding]) -> set[Finding]:
    """The numbers that the scan lacks by the row or by the column, on a page that is otherwise well read."""
    lost = set()
    for _, group in groupby(numbers, lambda finding: finding.page):
        page = list(group)
        absent = [finding for finding in page if not finding.scan]
        confirmed = sum(finding.verdict in CONFIRMING for finding in page)
        if not absent or confirmed < _WELL_READ * (len(page) - len(absent)):
            continue
        in_row = Counter(finding.line for finding in page)
        absent_in_row = Counter(finding.line for finding in absent)
        absent_in_column = Counter(map(_last_column, absent))
        lost |= {
            finding
            for finding in absent
            if 2 * absent_in_row[finding.line] > in_row[finding.line]
            or absent_in_column[_last_column(finding)] >= _LEAST_COLUMN
        }
    return lost


def _last_column(finding: Finding) -> int:
    return finding.column + len(finding.ours)
