"""Which lines of the report the scan should have, if it lost nothing. It may well hold only some of the pages."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from ...paper.pages import Scan
from ..report import Report

_LONGEST_GAP = 20  # lines; more have been left out on purpose
_LONGEST_GAP_AT_AN_EDGE = 2  # a typed copy may stop anywhere, but hardly a row or two before the end of a page


def covered_lines(report: Report, scan: Scan, worded: Sequence[int], found: Mapping[int, int]) -> set[int]:
    """`worded` are the report's lines that have a word or a number, and `found` gives the scan's line for some."""
    covered = set(found)
    pages = {report.pages[line] for line in found}
    typed = all(page.how == "text" for page in scan.pages)
    for is_found, places in groupby(range(len(worded)), lambda at: worded[at] in found):
        if is_found:
            continue
        run = list(places)
        lines = [worded[at] for at in run]
        if run[0] > 0 and run[-1] + 1 < len(worded) and all(report.pages[line] in pages for line in lines):
            before, after = (scan.origins[found[worded[at]]][0] for at in (run[0] - 1, run[-1] + 1))
            if len(run) <= _LONGEST_GAP and (before is after or typed):
                covered.update(lines)
                continue
        for page, part in groupby(lines, report.pages.__getitem__):
            on_page = list(part)
            if typed and page in pages and len(on_page) <= _LONGEST_GAP_AT_AN_EDGE:
                covered.update(on_page)
    return covered
