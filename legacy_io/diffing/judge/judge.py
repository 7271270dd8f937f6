"""A report held against a scan: one verdict for each number."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ...paper.pages import Scan
from ..align import out_of_place
from ..align.align import align
from ..align.lines import Lines, pair_lines
from ..align.scoring import Piece, Scorer
from ..damage import HARMLESS, Damage, Damages, ambiguous_damage, decimal_of
from ..findings import Finding, Verdict
from ..glyphs import Glyphs
from ..report import Report
from ..tokens import Token, numbers_on
from ..tolerance import Tolerance
from .additions import additions
from .belief import believed_verdict, doubts_on, is_believed
from .coverage import covered_lines, lost_rows_and_columns
from .cutting import Cutter, ScannedNumber
from .error_rates import ErrorRates
from .running_heads import running_heads
from .words import count_wording, judged_words

_LEAST_LEGIBLE = 10
_LEAST_LEGIBLE_SHARE = 0.25
_REPEAT_REACH = 3  # tokens
_WORD = re.compile(r"[^\W\d_]{3,}")


class Cell(NamedTuple):
    """One number, with what it takes to try another value in its place."""

    finding: Finding
    text: str = ""  # the scan's, as damage() takes it; empty if the scan lacks it
    reading: Damages = ()
    is_believed: bool = False  # it stands on a page that we have read


class Judged(NamedTuple):
    cells: list[Cell]  # in the report's order, with the rows that only the scan has
    words: list[Finding]
    wording: list[Finding]
    rates: ErrorRates
    covered: set[int]  # lines of the report
    uncovered: set[int]  # lines of the report that have a word or a number, and that the scan need not have
    printout: list[int]  # lines of the scan
    paired: dict[int, int]  # for lines of the scan, a line of the report that each holds
    our_paired: set[int]  # the lines of the report of which the scan has something
    equal: set[int]  # the lines of the scan that are ours word for word
    doubt: str

    @property
    def too_many_errors(self) -> bool:
        """Whether more digits differ than OCR errors would explain, in a scan with this much visible damage."""
        return not self.rates.explains(sum(len(ambiguous_damage(cell.reading)) for cell in self.cells))


def judge(report: Report, scan: Scan, glyphs: Glyphs, tolerance: Tolerance | None = None) -> Judged:
    return _Judge(report, scan, glyphs, tolerance).judged()


def _paired_lines(report: Report, scan: Scan, glyphs: Glyphs) -> dict[int, int]:
    ours, theirs = (
        {at: line for at, text in enumerate(side.lines) if (line := text.strip())} for side in (report, scan)
    )
    # Where equal lines stand on both sides of every other line, there is nothing to search for.
    equal = [True, *map(str.__eq__, ours.values(), theirs.values()), True]
    if len(ours) == len(theirs) and len(ours) > 1 and all(a or b for a, b in pairwise(equal)):
        return dict(zip(ours, theirs, strict=True))
    scan_pages = [page.number for page, _ in scan.origins]
    return pair_lines(Lines(report.lines, report.pages, glyphs), Lines(scan.lines, scan_pages, glyphs))


def _equal_lines(report: Report, scan: Scan, lines: dict[int, int]) -> dict[int, int]:
    """The pairs of lines that need no closer look."""
    in_doubt = {(page.number, row) for page in scan.pages for row, _ in page.doubts}
    return {
        i: j
        for i, j in lines.items()
        if report.lines[i].split() == scan.lines[j].split()
        and (scan.origins[j][0].number, scan.origins[j][1]) not in in_doubt
    }


class _Judge:
    def __init__(self, report: Report, scan: Scan, glyphs: Glyphs, tolerance: Tolerance | None) -> None:
        self.report = report
        self.scan = scan
        self.glyphs = glyphs
        self.tolerance = tolerance
        lines = _paired_lines(report, scan, glyphs)
        self.equal = _equal_lines(report, scan, lines)
        self.scorer = Scorer(report, scan.lines, glyphs, self.equal)
        self.pairs = align(self.scorer, lines) if self.scorer.report else {}
        out_of_place.drop_unsupported(self.scorer, self.pairs)

        self.rates = ErrorRates(of_text_layer=any(page.how == "text layer" for page in scan.pages))
        count_wording(self.scorer, self.pairs, self._coverage()[0], self.rates)
        words = _WORD.findall("\n".join(report.lines[line] for line in self.equal))
        self.rates.count_equal_lines(len(self.equal), words)
        may_move = self.rates.moves_cells and not any(page.how == "OCR" for page in scan.pages)
        self.moved = out_of_place.match_moved(self.scorer, self.pairs) if may_move else set()
        self._found_lines = sorted(dict(self._lines_found()).items())

    def _is_believed_near(self, line: int) -> bool:
        """Whether we have read the page on which this line of the report stands, or should stand."""
        nearest = max(0, bisect_right(self._found_lines, (line, len(self.scan.lines))) - 1)
        return bool(self._found_lines) and is_believed(self.scan, self._found_lines[nearest][1])

    def _has_loose_doubt(self, line: int) -> bool:
        """Whether the scan's row for this line of the report has doubted ink that stands for nothing of ours."""
        at = dict(self._found_lines).get(line)
        if at is None:
            return False
        pieces = [piece for piece in self.pairs.values() if self.scorer.scan[piece.first].line == at]
        doubts = doubts_on(self.scan, at, 0, len(self.scan.lines[at]))
        return any(not any(piece.start - 1 <= column < piece.end for piece in pieces) for column in doubts)

    def _lines_found(self) -> Iterator[tuple[int, int]]:
        """Lines of the report, each with a line of the scan that has some of it."""
        yield from self.equal.items()
        yield from ((self.scorer.report[i].line, self.scorer.scan[piece.first].line) for i, piece in self.pairs.items())

    def _coverage(self) -> tuple[set[int], set[int]]:
        """The lines of the report that the scan should have, and those with words or numbers that it need not."""
        found = dict(self._lines_found())
        absent = {token.line for token in self.scorer.report} - found.keys()
        if not absent:
            return set(found), set()
        absent -= running_heads(self.report.lines, self.report.pages)  # the paper may have other page breaks
        covered = covered_lines(self.report, self.scan, sorted(absent | found.keys()), found)
        return covered, absent - covered

    def judged(self) -> Judged:
        scorer = self.scorer
        covered, uncovered = self._coverage()
        paired = {j: i for i, j in self._lines_found()}
        added = additions(scorer, self.pairs, self.report, self.scan, paired)
        cells = self._cells(covered)
        placed = [((cell.finding.line, cell.finding.column), cell) for cell in cells] if added.rows else []
        holder = {at: scorer.report[i] for i, piece in self.pairs.items() for at in piece.tokens}
        starts, equal = sorted(holder), sorted((j, i) for i, j in self.equal.items())
        for piece in added.rows:
            # It goes after the last of ours that comes before it in the scan.
            before, line = bisect_right(starts, piece.first), bisect_right(equal, (scorer.scan[piece.first].line, -1))
            last = [(-1, 0, 0)]
            last += [(scorer.scan[at].line, holder[at].line + 1, holder[at].end + 1) for at in starts[:before][-1:]]
            last += [(j, i + 1, len(self.report.lines[i]) + 1) for j, i in equal[line - 1 : line]]
            placed.append((max(last)[1:], Cell(self._added(piece))))
        if placed:
            cells = [cell for _, cell in sorted(placed, key=lambda pair: pair[0])]

        words = [self._whole_line(at) for at in added.notices]
        wording: list[Finding] = []
        for run in judged_words(scorer, self.pairs, covered, self.rates, self.scan, self._is_believed_near):
            finding = self._finding(run.verdict, [scorer.report[i] for i in run.places], run.piece)
            finding = replace(finding, doubted=run.fails and run.verdict is Verdict.ILLEGIBLE)
            (words if run.fails else wording).append(finding)
        wording += map(self._whole_line, added.lines)
        return Judged(
            cells,
            words,
            wording,
            self.rates,
            covered=covered,
            uncovered=uncovered,
            printout=added.printout,
            paired=paired,
            our_paired={i for i, _ in self._lines_found()},
            equal=set(self.equal.values()),
            doubt=_doubt([cell.finding for cell in cells]),
        )

    def _cells(self, covered: set[int]) -> list[Cell]:
        """One for each number of the report. All are counted before any is judged."""
        tokens = self.scorer.report
        cutter = Cutter(self.scorer, self.pairs, self.scan)
        believed = {i for i, piece in self.pairs.items() if is_believed(self.scan, self.scorer.scan[piece.first].line)}
        cuts = {
            i: (cutter.cut_as_read if i in believed else cutter.cut)(ours, self.pairs[i])
            for i, ours in enumerate(tokens)
            if ours.number and i in self.pairs
        }
        close = {i for i, cut in cuts.items() if self._is_close(tokens[i], cut)}
        cells = list(self._cells_of_equal_lines())
        self.rates.count_equal_numbers([cell.text for cell in cells])
        for i, cut in cuts.items():
            self.rates.count_number(tokens[i].signed, () if i in close else cut.reading)
        if not tokens:
            return sorted(cells, key=lambda cell: cell.finding.line)

        for i, ours in enumerate(tokens):
            if i in close:
                cells.append(Cell(self._finding(Verdict.CLOSE, [ours], self.pairs[i], cuts[i].has_sign), cuts[i].text))
            elif ours.number:
                found = self._as_read if i in believed else self._found
                cells.append(found(i, cuts[i]) if i in cuts else self._absent(ours, covered))
        cells.sort(key=lambda cell: (cell.finding.line, cell.finding.column))
        lost = lost_rows_and_columns([cell.finding for cell in cells if cell.finding.line - 1 in covered])
        return [
            Cell(replace(cell.finding, verdict=Verdict.DIFFERS, likely_misreading=False))
            if not cell.text and cell.finding in lost and not cell.finding.doubted
            else cell
            for cell in cells
        ]

    def _cells_of_equal_lines(self) -> Iterator[Cell]:
        report = self.report
        for i, j in self.equal.items():
            line = report.lines[i]
            other = self.scan.lines[j]
            page = report.pages[i]
            if not (ours := numbers_on(line)):
                continue
            file, scan_page, scan_line = self.scan.where(j)
            for (column, text), (at, _) in zip(ours, ours if line == other else numbers_on(other), strict=False):
                if not report.origins or report.is_number(i, column):
                    finding = Finding(
                        Verdict.SAME, text, i + 1, column + 1, page, text, file, scan_line, at + 1, scan_page
                    )
                    yield Cell(finding, text)

    def _finding(self, verdict: Verdict, ours: Sequence[Token], piece: Piece | None, signed: bool = False) -> Finding:
        found = Finding(verdict)
        if ours:
            line = ours[0].line
            start = ours[0].start - (ours[0].number and ours[0].sign == "-")
            found = Finding(
                verdict, self.report.lines[line][start : ours[-1].end], line + 1, start + 1, self.report.pages[line]
            )
        return (
            self._with_scan(found, self.scorer.scan[piece.first].line, piece.start - signed, piece.end)
            if piece
            else found
        )

    def _with_scan(self, finding: Finding, line: int, start: int, end: int) -> Finding:
        file, page, number = self.scan.where(line)
        text = self.scan.lines[line][start:end]
        return replace(finding, scan=text, scan_file=file, scan_line=number, scan_column=start + 1, scan_page=page)

    def _whole_line(self, at: int) -> Finding:
        line = self.scan.lines[at]
        return self._with_scan(Finding(Verdict.DIFFERS), at, len(line) - len(line.lstrip()), len(line.rstrip()))

    def _is_close(self, ours: Token, cut: ScannedNumber) -> bool:
        if not self.tolerance or HARMLESS.issuperset(cut.reading):
            return False
        if ours.text.isdigit() and not self.report.origins:
            return False  # in a listing this is a count or a label; two of our own programs print money so
        value, other = decimal_of(ours.signed, self.glyphs), decimal_of(cut.text, self.glyphs, ours.signed)
        return value != other and self.tolerance.allows(value, other)  # if equal, it is damaged and proves nothing

    def _absent(self, ours: Token, covered: set[int]) -> Cell:
        if ours.line in covered and self._is_believed_near(ours.line):
            doubted = self._has_loose_doubt(ours.line)
            finding = self._finding(Verdict.ILLEGIBLE if doubted else Verdict.DIFFERS, [ours], None)
            return Cell(replace(finding, doubted=doubted))
        if ours.line not in covered or self.rates.loses_text:
            return Cell(self._finding(Verdict.MISSING, [ours], None))
        lone = self.rates.would_give(ours.text, (Damage.DIGIT_LOST,) * len(ours.key))
        return Cell(replace(self._finding(Verdict.DIFFERS, [ours], None), likely_misreading=lone))

    def _found(self, i: int, cut: ScannedNumber) -> Cell:
        ours = self.scorer.report[i]
        reading = cut.reading
        is_unread = cut.agrees_but_for_doubts and not ambiguous_damage(reading)
        verdict = Verdict.ILLEGIBLE if is_unread else self.rates.verdict(ours.signed, reading)
        finding = self._finding(verdict, [ours], self.pairs[i], cut.has_sign)
        if reading or cut.has_doubt or i in self.moved:
            differs = verdict is Verdict.DIFFERS
            finding = replace(
                finding,
                lost_sign=Damage.MINUS_LOST in reading,
                rounded=Damage.ROUNDED in reading and not differs,
                moved=i in self.moved,
                likely_misreading=differs and self.rates.would_give(ours.signed, _as_ambiguous(reading)),
                doubted=cut.agrees_but_for_doubts if verdict is Verdict.ILLEGIBLE else cut.has_doubt,
            )
        return Cell(finding, cut.text, reading)

    def _as_read(self, i: int, cut: ScannedNumber) -> Cell:
        verdict = believed_verdict(cut)
        finding = self._finding(verdict, [self.scorer.report[i]], self.pairs[i], cut.has_sign or cut.has_other_dash)
        doubted = verdict is Verdict.ILLEGIBLE or cut.has_doubt
        return Cell(
            replace(finding, lost_sign=Damage.MINUS_LOST in cut.reading, doubted=doubted),
            cut.text,
            cut.reading,
            is_believed=True,
        )

    def _added(self, piece: Piece) -> Finding:
        """The finding for numbers that only the scan has.

        If all are doubted they may be dirt, and are to be checked.
        """
        tokens = [self.scorer.scan[at] for at in piece.tokens if self.scorer.scan[at].number]
        finding = self._finding(Verdict.DIFFERS, [], piece)
        if not is_believed(self.scan, tokens[0].line):
            return replace(finding, likely_misreading=self._is_repeat(piece))
        if all(doubts_on(self.scan, token.line, token.start, token.end) for token in tokens):
            return replace(finding, verdict=Verdict.ILLEGIBLE, doubted=True)
        return finding

    def _is_repeat(self, piece: Piece) -> bool:
        """A scan that has lost its lines may also give a few words twice."""
        near = self.scorer.scan[max(0, piece.first - _REPEAT_REACH) : piece.last + _REPEAT_REACH + 1]
        return self.rates.moves_cells and [token.text for token in near].count(self.scorer.text(piece)) > 1


def _as_ambiguous(reading: Damages) -> Damages:
    """Count damage that the rest of the scan does not show as lost digits, since it is as unlikely."""
    if ambiguous_damage(reading):
        return reading
    return (Damage.DIGIT_LOST,) * (2 if HARMLESS.isdisjoint(reading) else 1)


def _doubt(numbers: Sequence[Finding]) -> str:
    found = [finding for finding in numbers if finding.line and finding.scan]
    if not found:
        return "no printout of this report was found in the scan"
    values = [finding.verdict is not Verdict.ILLEGIBLE for finding in found if len(finding.ours) > 2]  # not row labels
    if sum(values) < _LEAST_LEGIBLE_SHARE * len(values):
        return f"only {sum(values)} of the {len(values)} values found are legible"
    legible = sum(finding.verdict is not Verdict.ILLEGIBLE for finding in found)
    enough = max(1, min(_LEAST_LEGIBLE, sum(bool(finding.line) for finding in numbers) // 2))
    return f"only {legible} legible numbers were found, and {enough} are needed" if legible < enough else ""
