"""A report held against a scan: one verdict for each number."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...paper.pages import Scan
from ..align.align import align
from ..align.scoring import Piece, Scorer
from ..align.skim import equal_lines
from ..damage import HARMLESS, MAYBE_MINUS, Damage, Reading
from ..findings import Finding, Verdict
from ..glyphs import UNREADABLE, Glyphs
from ..report import Report
from ..tokens import Token, numbers_on
from . import leftovers
from .additions import additions
from .coverage import covered_lines
from .misreading import Misreading, silent
from .words import count_wording, judged_words

_LEAST_LEGIBLE = 10
_LEAST_LEGIBLE_SHARE = 0.25
_REPEAT_REACH = 3  # tokens


class Cell(NamedTuple):
    """One number, with what it takes to try another value in its place."""

    finding: Finding
    text: str = ""  # the scan's, as damage() takes it; empty if the scan lacks it
    reading: Reading = ()


class Judged(NamedTuple):
    cells: list[Cell]  # in the report's order, with the rows that only the scan has
    words: list[Finding]
    wording: list[Finding]
    misreading: Misreading
    covered: set[int]  # lines of the report
    printout: list[int]  # lines of the scan
    doubt: str


def judge(report: Report, scan: Scan, glyphs: Glyphs) -> Judged:
    return _Judge(report, scan, glyphs).judged()


class _Judge:
    def __init__(self, report: Report, scan: Scan, glyphs: Glyphs) -> None:
        self.report, self.scan = report, scan
        self.skimmed = equal_lines(report.lines, scan.lines)
        self.scorer = Scorer(report, scan.lines, glyphs, self.skimmed)
        self.pairs = align(self.scorer)
        leftovers.drop_unsupported(self.scorer, self.pairs)
        self.misreading = Misreading(of_pictures=any(page.how != "text" for page in scan.pages))
        count_wording(self.scorer, self.pairs, self._covered(), self.misreading)
        self.misreading.lines += len(self.skimmed)
        self.moved = leftovers.match_moved(self.scorer, self.pairs) if self.misreading.moves_cells else set()
        self.holder = {at: i for i, piece in self.pairs.items() for at in piece.tokens}

    def _lines_found(self) -> Iterator[tuple[int, int]]:
        """Lines of the report, each with a line of the scan that has some of it."""
        yield from self.skimmed.items()
        yield from ((self.scorer.report[i].line, self.scorer.scan[piece.first].line) for i, piece in self.pairs.items())

    def _covered(self) -> set[int]:
        worded = sorted({token.line for token in self.scorer.report} | self.skimmed.keys())
        return covered_lines(self.report, self.scan, worded, dict(self._lines_found()))

    def judged(self) -> Judged:
        scorer, covered = self.scorer, self._covered()
        read = {
            i: self._read(ours, self.pairs[i])
            for i, ours in enumerate(scorer.report)
            if ours.number and i in self.pairs
        }
        for i, (_, reading) in read.items():
            self.misreading.count_number(scorer.report[i].signed, reading)
        cells = list(self._skimmed_cells())
        cells += [self._cell(i, read.get(i), covered) for i, ours in enumerate(scorer.report) if ours.number]

        added = additions(scorer, self.pairs, self.report, self.scan.lines, {j: i for i, j in self._lines_found()})
        placed = [((cell.finding.line, cell.finding.column), cell) for cell in cells]
        starts = sorted(self.holder)
        for piece in added.rows:
            before = bisect_right(starts, piece.first)
            ours = scorer.report[self.holder[starts[before - 1]]] if before else None
            finding = replace(self._finding(Verdict.DIFFERS, [], piece), likely_misreading=self._is_repeat(piece))
            placed.append(((ours.line + 1, ours.end + 1) if ours else (0, 0), Cell(finding)))
        cells = [cell for _, cell in sorted(placed, key=lambda pair: pair[0])]

        words = [self._whole_line(at) for at in added.notices]
        wording: list[Finding] = []
        for run in judged_words(scorer, self.pairs, covered, self.misreading):
            finding = self._finding(run.verdict, [scorer.report[i] for i in run.places], run.piece)
            (words if run.fails else wording).append(finding)
        wording += map(self._whole_line, added.lines)
        doubt = _doubt([cell.finding for cell in cells])
        return Judged(cells, words, wording, self.misreading, covered, added.printout, doubt)

    def _skimmed_cells(self) -> Iterator[Cell]:
        report, misreading = self.report, self.misreading
        for i, j in self.skimmed.items():
            line, other, page = report.lines[i], self.scan.lines[j], report.pages[i]
            file, scan_page, scan_line = self.scan.where(j)
            misreading.letters += len(line.replace(" ", "")) // 2  # near enough, and the rest are digits
            misreading.words += 1
            ours = numbers_on(line)
            for (column, text), (scan_column, _) in zip(
                ours, ours if line == other else numbers_on(other), strict=False
            ):
                if not report.origins or report.is_number(i, column):
                    misreading.count_number(text, ())
                    yield Cell(
                        Finding(
                            Verdict.SAME,
                            text,
                            i + 1,
                            column + 1,
                            page,
                            text,
                            file,
                            scan_line,
                            scan_column + 1,
                            scan_page,
                        ),
                        text,
                    )

    def _finding(self, verdict: Verdict, ours: Sequence[Token], piece: Piece | None, signed: bool = False) -> Finding:
        found = Finding(verdict)
        if ours:
            line, start = ours[0].line, ours[0].start - (ours[0].number and ours[0].sign == "-")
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

    def _sign(self, ours: Token, piece: Piece) -> str:
        """A mark before the number is its sign, unless the report has such a mark there too."""
        first = self.scorer.scan[piece.first]
        line, printed = self.scan.lines[first.line], self.report.lines[ours.line][: ours.start].rstrip()
        if piece.start != first.start:  # it has run together with the number before
            return "-" * (line[piece.start - 1] == "-")
        if first.sign == MAYBE_MINUS and not ours.sign:
            return MAYBE_MINUS * (line[piece.start - 1] in "«~" and not printed.endswith(("-", "=")))
        return first.sign

    def _read(self, ours: Token, piece: Piece) -> tuple[str, Reading]:
        """Of the ways to cut the number out of the scan, the one that needs the least damage."""
        sign, text = self._sign(ours, piece), self.scorer.text(piece)
        best = sign + text, self.scorer.damage(ours.signed, sign + text)
        if not silent(best[1]):
            return best
        others = ((each, self.scorer.damage(ours.signed, each)) for each in self._other_cuts(ours, piece, sign, text))
        return min(best, *others, best, key=lambda pair: len(silent(pair[1])))

    def _other_cuts(self, ours: Token, piece: Piece, sign: str, text: str) -> Iterator[str]:
        scorer, printed = self.scorer, self.report.lines[ours.line]
        at = scorer.scan[piece.first].line
        line, (page, row) = self.scan.lines[at], self.scan.origins[at]
        if page.doubts:
            sure = "".join(
                UNREADABLE if (row, column) in page.doubts else line[column] for column in range(piece.start, piece.end)
            )
            yield (MAYBE_MINUS if sign and (row, piece.start - 1) in page.doubts else sign) + sure
        # A digit may have been read as a mark that ends a token, as in `$600.` for `3600.`.
        before, after = line[max(0, piece.start - 1) : piece.start].strip(), line[piece.end : piece.end + 1].strip()
        if before and not sign and not printed[: ours.start].rstrip().endswith(before):
            yield UNREADABLE + text
        if after and not printed[ours.end :].lstrip().startswith(after):
            yield sign + text + UNREADABLE
        if len(text) < len(ours.text):  # the rest may stand in a token of its own
            if piece.first and piece.first - 1 not in self.holder:
                yield f"{scorer.scan[piece.first - 1].sign}{scorer.scan[piece.first - 1].text} {text}"
            if piece.last + 1 < len(scorer.scan) and piece.last + 1 not in self.holder:
                yield f"{sign}{text} {scorer.scan[piece.last + 1].text}"

    def _cell(self, i: int, read: tuple[str, Reading] | None, covered: set[int]) -> Cell:
        ours, misreading = self.scorer.report[i], self.misreading
        if read is None:
            if ours.line not in covered or misreading.loses_text:
                return Cell(self._finding(Verdict.MISSING, [ours], None))
            lone = misreading.would_give(ours.text, (Damage.DIGIT_LOST,) * len(ours.key))
            return Cell(replace(self._finding(Verdict.DIFFERS, [ours], None), likely_misreading=lone))
        (text, reading), piece = read, self.pairs[i]
        verdict = misreading.verdict(ours.signed, reading)
        mark = self.scan.lines[self.scorer.scan[piece.first].line][piece.start - 1 : piece.start].strip()
        signed = bool(mark and self._sign(ours, piece))
        finding = self._finding(verdict, [ours], piece, signed)
        if reading or i in self.moved:
            finding = replace(
                finding,
                lost_sign=Damage.MINUS_LOST in reading,
                rounded=Damage.ROUNDED in reading and verdict is not Verdict.DIFFERS,
                moved=i in self.moved,
                likely_misreading=verdict is Verdict.DIFFERS
                and misreading.would_give(ours.signed, _as_silent(reading)),
            )
        return Cell(finding, text, reading)

    def _is_repeat(self, piece: Piece) -> bool:
        """A scan that has lost its lines may also give a few words twice."""
        near = self.scorer.scan[max(0, piece.first - _REPEAT_REACH) : piece.last + _REPEAT_REACH + 1]
        return self.misreading.moves_cells and [token.text for token in near].count(self.scorer.text(piece)) > 1


def _as_silent(reading: Reading) -> Reading:
    """Damage that this scan has not earned is as unlikely as a lost digit, whatever it looks like."""
    if silent(reading):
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
