"""What a scan has in the place of each value that a case prints, and how far each such number can be trusted."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import groupby
from math import floor, log10
from typing import NamedTuple

from ...cards.case import Key
from ...diffing.damage import value_of
from ...diffing.findings import CONFIRMING, Finding, Verdict
from ...diffing.glyphs import Glyphs
from ...diffing.judge.judge import Cell, Judged
from ...diffing.printed_number import well_formed
from ...diffing.tokens import numbers_on
from ...paper.pages import Scan
from ...printer.edit import Style
from .targets import MACHINE_ERROR, Target, Targets
from .texts import texts
from .tracing import Printed, Trace

_LARGEST = 1e40  # a number beyond this is a misread exponent
_NO_ACCIDENT = 100  # last places; a smaller number of ours may be the scan's negative by chance
_DECIMALS = re.compile(r"[.,·](\w*?)(?:[EeD] ?([-+−]?) ?([0-9]{2}))?[.,]?$")
_NOT_WORDING = re.compile(r"[\W_]")
_PAIRED = "\0"  # stands for each character of the scan that is part of a paired number

_Row = list[tuple[Printed, Cell]]


class _Placed(NamedTuple):
    printed: Printed
    cell: Cell
    in_place: bool = True  # its row's label agrees
    is_whole: bool = True  # its row has neither more numbers nor fewer, and no piece of one stands beside it


class Pairing:
    """The numbers of a case's report, each with the scan's text for it."""

    def __init__(self, traced: Trace, judged: Judged, scan: Scan, glyphs: Glyphs, style: Style) -> None:
        self._trace = traced
        self._judged = judged
        self._scan = scan
        self._glyphs = glyphs
        self._numbers = [(printed, _without_overflow_mark(cell)) for printed, cell in numbers_of(traced, judged)]
        self._noisy = self._shows_damage()
        self._signed_zero = style.signed_zero and not self._noisy

    def texts(self) -> dict[Key, str]:
        """The titles and names."""
        return texts(self._trace, self._judged, self._scan)

    @cached_property
    def targets(self) -> Targets:
        """The numbers that can be read."""
        rows = groupby(self._numbers, lambda pair: pair[0].line)
        placed = (number for line, row in rows for number in self._placed(line, list(row)))
        targets = (self._target(number) for number in placed if number.cell.text)
        return Targets([target for target in targets if target], noisy=self._noisy)

    def _scan_line(self, finding: Finding) -> int:
        return self._scan.index[finding.scan_file, finding.scan_page, finding.scan_line]

    def _shows_damage(self) -> bool:
        """Whether the scan has OCR errors, by such signs as wrong values of ours cannot give."""

        def is_damaged(cell: Cell) -> bool:
            finding = cell.finding
            text = cell.text.lstrip("-")
            if finding.verdict is Verdict.LOOK_ALIKE:
                return True
            words = self._scan.lines[self._scan_line(finding)].split()
            is_whole_word = finding.scan in words and sum(map(str.isdigit, text)) > 2
            return is_whole_word and (not well_formed(text) or (last_place(finding.ours) < 1 and "." not in text))

        numbers = (
            cell
            for printed, cell in self._numbers
            if cell.text and (not printed.source.digits or cell.finding.verdict is Verdict.LOOK_ALIKE)
        )
        return any(page.how != "text" for page in self._scan.pages) or any(map(is_damaged, numbers))

    @cached_property
    def _by_wording(self) -> dict[int, int]:
        """The scan's line for each of ours whose wording stands once on each side. No wrong value can mislead this."""
        ours, theirs = (_lines_worded_once(lines) for lines in (self._trace.lines, self._scan.lines))
        return {line: theirs[wording] for wording, line in ours.items() if wording in theirs}

    @cached_property
    def _cells_by_line(self) -> dict[int, list[Cell]]:
        """All the numbers of each line of ours, row labels included."""
        cells = defaultdict(list)
        for cell in self._judged.cells:
            cells[cell.finding.line - 1].append(cell)
        return cells

    @cached_property
    def _unpaired(self) -> list[str]:
        """The scan's lines, with the paired numbers struck out."""
        lines = list(self._scan.lines)
        for finding in (cell.finding for cell in self._judged.cells if cell.finding.line and cell.finding.scan):
            at = self._scan_line(finding)
            start = finding.scan_column - 1
            lines[at] = lines[at][:start] + _PAIRED * len(finding.scan) + lines[at][start + len(finding.scan) :]
        return lines

    def _placed(self, line: int, row: _Row) -> list[_Placed]:
        """The numbers of one line of ours. They pair in order with a line that has as many; else as the diff has it."""
        cells = self._cells_by_line[line]
        ours = self._trace.lines[line].lstrip("\f")
        found_on = {self._scan_line(cell.finding) for cell in cells if cell.finding.scan}
        is_complete = all(cell.text for cell in cells)
        partner = self._by_wording.get(line, min(found_on) if len(found_on) == 1 else None)
        if partner is not None and not (is_complete and found_on == {partner}):
            theirs = self._scan.lines[partner]
            is_alike = line in self._by_wording or len(ours.split()) == len(theirs.split())
            if is_alike and len(numbers_on(ours)) == len(numbers_on(theirs)):
                pairs = zip(numbers_on(ours), numbers_on(theirs), strict=True)
                shown = {column + 1: text for (column, _), (_, text) in pairs}
                row = [(printed, cell._replace(text=shown.get(cell.finding.column, ""))) for printed, cell in row]
                return [
                    _Placed(printed, cell, not self._noisy or line in self._by_wording, is_whole=False)
                    for printed, cell in row
                ]
        if not self._noisy:
            return [_Placed(printed, cell) for printed, cell in row]
        traced = {cell.finding for _, cell in row}
        labels_agree = all(cell.finding.verdict in CONFIRMING for cell in cells if cell.finding not in traced)
        unpaired = (word for cell in cells for words in self._words_beside(cell.finding) for word in words)
        has_surplus = any(sum(map(str.isdigit, word)) > 1 and word not in ours for word in unpaired)
        is_whole = is_complete and not has_surplus
        return [
            _Placed(printed, cell, labels_agree, is_whole and not self._has_fragment(cell.finding, ours))
            for printed, cell in row
        ]

    def _words_beside(self, finding: Finding) -> tuple[list[str], list[str]]:
        """The scan's words before a paired number and after it, as far as the next paired numbers."""
        if not finding.scan:
            return [], []
        line = self._unpaired[self._scan_line(finding)]
        start = finding.scan_column - 1
        before = line[:start].rpartition(_PAIRED)[2]
        after = line[start + len(finding.scan) :].partition(_PAIRED)[0]
        return before.split(), after.split()

    def _has_fragment(self, finding: Finding, our_line: str) -> bool:
        before, after = self._words_beside(finding)
        words = (word for word in before[-1:] + after[:1] if word not in our_line)
        return any(value_of(word, self._glyphs) is not None or any(map(str.isdigit, word)) for word in words)

    def _target(self, number: _Placed) -> Target | None:
        cell, source = number.cell, number.printed.source
        if "D" not in cell.finding.ours:  # then it is a misread zero, and starts no exponent
            cell = cell._replace(text=cell.text.replace("D", "0"))
        text = cell.text.lstrip("-~")
        ours = cell.finding.ours
        digits = source.digits
        if self._noisy and not digits and "E" not in ours and "E" in text.upper():  # a misread point, or a 3
            return None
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
        place = _free_form_place(shown, text, digits) if digits else last_place(text)
        if has_lost_point and not _DECIMALS.search(text) and last_place(ours) * 10 ** len(text) >= 1:
            place = last_place(ours)  # the FORMAT says where it stood
            shown *= place
            if ours.startswith(".") and 1 <= shown < 2:  # or it was read as a 1
                shown -= 1
        elif shown == 0 and cell.text.startswith("-"):
            shown, place = -0.26 * place, 0.48 * place  # the span that prints as -0
        if not 1 / _LARGEST < place < _LARGEST:
            return None
        has_its_form = bool(digits) or "E" in ours or last_place(text) == last_place(ours)
        is_damaged = has_lost_point or cell.finding.doubted or not (number.is_whole and has_its_form)
        return Target(
            source,
            shown / source.scale,
            place / source.scale,
            sign_unsure=shown > 0 and (self._noisy or (cell.finding.lost_sign and shown >= _NO_ACCIDENT * place)),
            plain_zero=shown == 0 and self._signed_zero,
            in_place=number.in_place,
            is_whole=not (self._noisy and is_damaged),
        )


def numbers_of(traced: Trace, judged: Judged) -> Iterator[tuple[Printed, Cell]]:
    """The judged numbers that come from an input or a result, as row labels and fixed wording do not."""
    on_line = defaultdict(list)
    for printed in traced.printed:
        on_line[printed.line + 1].append(printed)
    for cell in judged.cells:
        for printed in on_line[cell.finding.line]:
            if printed.start < cell.finding.column <= printed.end and not printed.source.is_text:
                yield printed, cell


def last_place(text: str) -> float:
    """The worth of a printed number's last digit."""
    found = _DECIMALS.search(text)
    if not found:
        return 1.0
    power = int(found[3] or 0) * (-1 if found[2] in ("-", "−") else 1)
    return float(10.0 ** (power - min(len(found[1]), 99)))


def _free_form_place(shown: float, text: str, digits: int) -> float:
    """The last place of a number that is printed without its closing zeros. More digits show another machine."""
    place = 10.0 ** (floor(log10(abs(shown) or 1e-9)) + 1 - digits)
    return max(place, MACHINE_ERROR * abs(shown)) if shown and last_place(text) < place / 2 else place


def _lines_worded_once(lines: Sequence[str]) -> dict[str, int]:
    """The lines that have numbers and wording, by that wording, if no other line has the same."""
    wordings = {}
    for at, line in enumerate(lines):
        if numbers := numbers_on(line):
            for column, text in reversed(numbers):
                line = line[:column] + line[column + len(text) :]
            wordings[at] = _NOT_WORDING.sub("", line)
    counts = Counter(wordings.values())
    return {wording: at for at, wording in wordings.items() if wording and counts[wording] == 1}


def _without_overflow_mark(cell: Cell) -> Cell:
    """Drop the percent sign that BASIC puts before a number that is too wide for its field."""
    number = cell.text.removeprefix("%")
    return cell._replace(text=number) if len(number) > len(cell.finding.ours) and well_formed(number) else cell
