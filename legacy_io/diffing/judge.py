"""A report held against a scan: one verdict for each number."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, groupby
from typing import NamedTuple

from ..paper.pages import Scan
from ..printer.carriage import FORM_FEED
from . import leftovers
from .align import Pairs, align
from .findings import Finding
from .glyphs import UNREADABLE, Glyphs
from .scoring import Piece, Scorer
from .tokens import Token
from .verdicts import CONFIRMING, Verdict

_LEAST_LEGIBLE = 10
_LEAST_ALIGNED_SHARE, _LEAST_LEGIBLE_SHARE = 0.4, 0.25
_SAME_WORD = 0.6
_CURRENCY = ("$", "¢")


class Findings(NamedTuple):
    numbers: list[Finding]
    wording: list[Finding]
    doubt: str


def page_numbers(lines: Sequence[str]) -> list[int]:
    return list(accumulate(line.startswith(FORM_FEED) if at else 1 for at, line in enumerate(lines)))


class _Judge:
    def __init__(self, report: Sequence[str], scan: Scan, glyphs: Glyphs) -> None:
        self.scan, self.pages = scan, page_numbers(report)
        self.lines = [line.lstrip(FORM_FEED) for line in report]
        self.scorer = Scorer(self.lines, scan.lines, glyphs)
        self.pairs: Pairs = align(self.scorer)
        leftovers.drop_unsupported(self.scorer, self.pairs)
        self.moved = leftovers.match_moved(self.scorer, self.pairs)

    def finding(self, verdict: Verdict, ours: Sequence[Token], piece: Piece | None, signed: bool = False) -> Finding:
        found = Finding(verdict)
        if ours:
            line, start = ours[0].line, ours[0].start - (ours[0].number and ours[0].sign == "-")
            found = Finding(verdict, self.lines[line][start : ours[-1].end], line + 1, start + 1, self.pages[line])
        if piece is None:
            return found
        line, start = self.scorer.scan[piece.first].line, piece.start - signed
        file, page, number = self.scan.where(line)
        text = self.scan.lines[line][start : piece.end]
        return replace(found, scan=text, scan_file=file, scan_line=number, scan_column=start + 1, scan_page=page)

    def number(self, i: int) -> Finding:
        ours, piece = self.scorer.report[i], self.pairs.get(i)
        if piece is None:
            return self.finding(Verdict.MISSING, [ours], None)
        first, text = self.scorer.scan[piece.first], self.scorer.text(piece)
        verdict, rounded, one_digit, lost_sign = self.scorer.judge(ours.text, text)
        line = self.scan.lines[first.line]
        if verdict == Verdict.DIFFERS and self._is_fragment(ours, piece, line):
            verdict = Verdict.ILLEGIBLE

        sign = first.sign if piece.start == first.start else ""
        if verdict in CONFIRMING and ours.sign == "-" and sign != "-":
            verdict, lost_sign = Verdict.LOOK_ALIKE, lost_sign or not sign
        elif verdict in CONFIRMING and sign == "-" and not ours.sign and ours.text.strip("0."):
            dash_for_point = ours.text.startswith(".") and "." not in self.scorer.glyphs.read(text)
            verdict, one_digit = Verdict.ILLEGIBLE if dash_for_point else Verdict.DIFFERS, False
        signed = sign == "-" or bool(sign and ours.sign == "-" and line[piece.start - 1] != " ")
        return replace(
            self.finding(verdict, [ours], piece, signed),
            lost_sign=lost_sign,
            rounded=rounded,
            moved=i in self.moved,
            likely_misreading=one_digit and verdict == Verdict.DIFFERS,
        )

    def _is_fragment(self, ours: Token, piece: Piece, line: str) -> bool:
        """Too short, with the rest beside it: in the next token, or as a mark that the report lacks (`$600.`)."""
        scorer, text, printed = self.scorer, line[piece.start : piece.end], self.lines[ours.line]
        if len(scorer.glyphs.fold(text)) >= len(scorer.glyphs.fold(ours.text)):
            return False
        before, after = line[max(0, piece.start - 1) : piece.start].strip(), line[piece.end : piece.end + 1].strip()
        blotted = [UNREADABLE + text] * bool(
            before and before not in printed[max(0, ours.start - 1) : ours.start] + "-"
        )
        blotted += [text + UNREADABLE] * bool(after and after != printed[ours.end : ours.end + 1])
        joined = [token.text + text for token in scorer.scan[max(0, piece.first - 1) : piece.first]]
        joined += [text + token.text for token in scorer.scan[piece.last + 1 : piece.last + 2]]
        return any(scorer.judge(ours.text, each).verdict == Verdict.ILLEGIBLE for each in blotted) or any(
            scorer.glyphs.fold(each).startswith(scorer.glyphs.fold(ours.text)) for each in joined
        )

    def numbers(self) -> list[Finding]:
        report = self.scorer.report
        placed = [(i, self.number(i)) for i, token in enumerate(report) if token.number]
        holder = {piece.first: i for i, piece in self.pairs.items()}
        starts = sorted(holder)
        for piece in leftovers.extra_rows(self.scorer, self.pairs):
            before = bisect_right(starts, piece.first)
            placed.append((holder[starts[before - 1]] if before else -1, self.finding(Verdict.DIFFERS, [], piece)))
        placed.sort(key=lambda pair: pair[0])
        return _with_neighbours_weighed(_with_dropouts_excused([finding for _, finding in placed]))

    def wording(self) -> Iterator[Finding]:
        """Our words that the scan has otherwise, or lacks on a line that it has. Symbols are too often garbled."""
        report, scorer = self.scorer.report, self.scorer
        present = {report[i].line for i in self.pairs}

        def kind(i: int) -> tuple[int, Verdict | None, int]:
            ours, piece = report[i], self.pairs.get(i)
            verdict = None
            if ours.number or ours.line not in present:
                pass
            elif piece is None:
                verdict = Verdict.MISSING if len(ours.text) > 1 else None
            elif ours.text in _CURRENCY:
                verdict = Verdict.DIFFERS if scorer.text(piece) in set(_CURRENCY) - {ours.text} else None
            elif scorer.likeness(ours, piece) < (1 if ours.text[0].isdigit() else _SAME_WORD):
                verdict = Verdict.DIFFERS
            return ours.line, verdict, scorer.scan[piece.first].line if piece else -1

        for (_, verdict, _), run in groupby(range(len(report)), kind):
            if verdict:
                places = list(run)
                pieces = sorted(self.pairs[i] for i in places if i in self.pairs)
                whole = pieces[0]._replace(last=pieces[-1].last, end=pieces[-1].end) if pieces else None
                yield self.finding(verdict, [report[i] for i in places], whole)

    def aligned_share(self) -> float:
        """Of the scan's tokens, margin specks aside."""
        scorer = self.scorer
        good = {
            at
            for i, piece in self.pairs.items()
            if scorer.report[i].number or scorer.is_good(scorer.report[i], piece)
            for at in piece.tokens
        }
        solid = [at for at, token in enumerate(scorer.scan) if len(token.text) > 2]
        return len(good.intersection(solid)) / len(solid) if solid else 0.0


def _with_dropouts_excused(findings: list[Finding]) -> list[Finding]:
    """On a line where OCR has damaged other numbers, ours less its first or last digit is illegible, not different."""
    damaged = {
        (finding.scan_file, finding.scan_line)
        for finding in findings
        if finding.verdict in (Verdict.LOOK_ALIKE, Verdict.ILLEGIBLE)
    }
    return [
        replace(finding, verdict=Verdict.ILLEGIBLE, rounded=False, likely_misreading=False)
        if finding.verdict == Verdict.DIFFERS
        and finding.scan in (finding.ours[1:], finding.ours[:-1])
        and (finding.scan_file, finding.scan_line) in damaged
        else finding
        for finding in findings
    ]


def _with_neighbours_weighed(findings: list[Finding]) -> list[Finding]:
    """A changed result drags others with it, in its row or its column. A misread digit stands alone."""
    differing = [at for at, finding in enumerate(findings) if finding.verdict == Verdict.DIFFERS]
    places = set(differing)
    cells = {(findings[at].line, findings[at].column + len(findings[at].ours)) for at in differing}
    for at in differing:
        finding = findings[at]
        line, end = finding.line, finding.column + len(finding.ours)
        if places & {at - 1, at + 1} or cells & {(line - 1, end), (line + 1, end)}:
            findings[at] = replace(finding, likely_misreading=False)
    return findings


def _doubt(numbers: Sequence[Finding], aligned_share: float) -> str:
    found = [finding for finding in numbers if finding.line and finding.verdict != Verdict.MISSING]
    legible = sum(finding.verdict != Verdict.ILLEGIBLE for finding in found)
    if aligned_share < _LEAST_ALIGNED_SHARE:
        return f"only {aligned_share:.0%} of the scan aligns; is it another program's, or more than the printout?"
    values = [finding.verdict != Verdict.ILLEGIBLE for finding in found if len(finding.ours) > 2]  # not row labels
    if sum(values) < _LEAST_LEGIBLE_SHARE * len(values):
        return f"only {sum(values)} of the {len(values)} values found are legible"
    enough = max(1, min(_LEAST_LEGIBLE, sum(bool(finding.line) for finding in numbers) // 2))
    if legible < enough and not any(finding.verdict == Verdict.DIFFERS for finding in found):
        return f"only {legible} legible numbers align, and {enough} are needed"
    return ""


def compare(report: Sequence[str], scan: Scan, glyphs: Glyphs) -> Findings:
    """`report` is lines of text, with a form feed before each new page."""
    judge = _Judge(report, scan, glyphs)
    numbers = judge.numbers()
    return Findings(numbers, list(judge.wording()), _doubt(numbers, judge.aligned_share()))
