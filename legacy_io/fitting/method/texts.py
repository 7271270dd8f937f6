"""The titles and names in a scan. Each is found by its place among the numbers, which the diff has paired."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...cards.case import Key
from ...diffing.judge.judge import Judged
from ...paper.pages import Scan
from .tracing import Printed, Trace

_Place = tuple[int, int]  # line and column, from 0


class _Anchor(NamedTuple):
    """A number that both sides have."""

    ours: _Place
    ours_end: _Place
    theirs: _Place
    theirs_end: _Place


def texts(traced: Trace, judged: Judged, scan: Scan) -> dict[Key, str]:
    anchors = []
    for f in (cell.finding for cell in judged.cells if cell.finding.line and cell.finding.scan_line):
        line = scan.index[f.scan_file, f.scan_page, f.scan_line]
        start = f.scan_column - 1
        ours = (f.line - 1, f.column - 1), (f.line - 1, f.column - 1 + len(f.ours))
        anchors.append(_Anchor(*ours, (line, start), (line, start + len(f.scan))))
    found: dict[Key, str] = {}
    for printed in traced.printed if anchors else ():
        key = printed.source.echo
        if key and key not in found and printed.source.is_text and traced.lines[printed.line].strip():
            joined = _in_a_joined_line(printed, anchors, traced.lines, scan.lines)
            found[key] = _on_its_own_line(printed, anchors, traced.lines, scan.lines) if joined is None else joined
    return found


def _on_its_own_line(printed: Printed, anchors: Sequence[_Anchor], ours: Sequence[str], theirs: Sequence[str]) -> str:
    """Read a text from the line that stands as far before the next number as ours does."""
    anchor = next((each for each in anchors if each.ours[0] >= printed.line), anchors[-1])
    our_lines, their_lines = ([at for at, line in enumerate(side) if line.strip()] for side in (ours, theirs))
    at = their_lines.index(anchor.theirs[0]) - our_lines.index(anchor.ours[0]) + our_lines.index(printed.line)
    if not 0 <= at < len(their_lines):
        return ""
    line = ours[printed.line].lstrip("\f")
    return _between(theirs[their_lines[at]], line[: printed.start], line[printed.end :])


def _in_a_joined_line(
    printed: Printed, anchors: Sequence[_Anchor], ours: Sequence[str], theirs: Sequence[str]
) -> str | None:
    """Read a text from the line of the next number, if that has all the words that we print between the two."""
    following = next((each for each in anchors if each.ours[0] > printed.line), None)
    if following is None or any(each.ours[0] == printed.line for each in anchors):
        return None
    line, end = following.theirs
    after = _stretch(ours, (printed.line, printed.end), following.ours)
    if len(theirs[line][:end].split()) <= len(after.split()):
        return None
    preceding = [each for each in anchors if each.ours < following.ours and each.theirs[0] == line]
    if preceding:
        before = _stretch(ours, preceding[-1].ours_end, (printed.line, printed.start))
        return _between(theirs[line][preceding[-1].theirs_end[1] : end], before, after)
    page = max((at for at in range(printed.line + 1) if ours[at].startswith("\f")), default=0)
    before = _stretch(ours, (page, 0), (printed.line, printed.start))
    has_page_top = theirs[line].split()[:1] == before.split()[:1]
    return _between(theirs[line][:end], before if has_page_top else "", after)


def _stretch(lines: Sequence[str], start: _Place, end: _Place) -> str:
    parts = [line.lstrip("\f") for line in lines[start[0] : end[0] + 1]]
    parts[-1] = parts[-1][: end[1]]
    return "\n".join([parts[0][start[1] :], *parts[1:]])


def _between(line: str, before: str, after: str) -> str:
    """The line without as many words at each end as the report has around the text."""
    words = list(re.finditer(r"\S+", line))[len(before.split()) :]
    words = words[: max(0, len(words) - len(after.split()))]
    if not words:
        return ""
    keeps_columns = line.startswith(before) and words[0].start() >= len(before)
    return line[len(before) if keeps_columns else words[0].start() : words[-1].end()]
