"""The answer for two listings. It speaks of new and old, and puts the worst first."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import click

from ...messages import visible
from ...wording import cut_short, plural, table
from ..findings import Distance, Finding, Verdict
from ..outcome import ComparisonFacts, distances, largest_departure
from ..tolerance import Tolerance

_MOST_SHOWN = 5
_WIDTH = 133  # columns of a line that are shown
_ROW_SHOWN = 30  # characters


class Excerpt(NamedTuple):
    """A line of one side, cut to the printer's width, around what differs."""

    before: str
    marked: str
    after: str


class Texts:
    """The lines on which the findings of a comparison stand."""

    def __init__(self, comparison: ComparisonFacts) -> None:
        self._exact, self._new = comparison.exact, comparison._report
        scan = comparison._scan
        self._old = {scan.where(at)[::2]: line for at, line in enumerate(scan.lines) if line.strip()}
        self.several_files = len({page.file for page in scan.pages}) > 1

    def new(self, finding: Finding) -> Excerpt:
        """The new listing's line."""
        return self._excerpt(self._new[finding.line - 1], finding.ours, finding.column)

    def old(self, finding: Finding) -> Excerpt:
        """The old listing's line."""
        line = self._old.get((finding.scan_file, finding.scan_line), "")
        return self._excerpt(line, finding.scan, finding.scan_column)

    def _excerpt(self, line: str, text: str, column: int) -> Excerpt:
        start = column - 1
        if self._exact:
            line = text.lstrip("\f") + ("  (on a new page)" if text.startswith("\f") else "")
            text = line[start:]
        elif line[start : start + len(text)] != text:  # it is overprinted, or shares its line with another page
            line, start = text, 0
        first = 0 if start + len(text) <= _WIDTH else max(0, start - _ROW_SHOWN)
        end = min(start + len(text), first + _WIDTH)
        before = line[first:start]
        after = line[end : first + _WIDTH].rstrip()
        return Excerpt(*(visible(part.replace("\t", " ")) for part in (before, line[start:end], after)))

    def place(self, finding: Finding) -> str:
        """Where a finding stands, by the files' own lines."""
        old = f"{finding.scan_file} line {finding.scan_line}" if self.several_files else f"old line {finding.scan_line}"
        if finding.line and finding.scan_line:
            return visible(f"new line {finding.line}, {old}")
        return (
            f"only in new, line {finding.line}"
            if finding.line
            else visible(f"only in {old.replace(' line', ', line')}")
        )


def worst_first(comparison: ComparisonFacts) -> tuple[list[Finding], list[Distance]]:
    """The words and lines that differ, in order; and then the numbers, by their relative departure."""
    largest: dict[Finding, Distance] = {}
    for distance in sorted(distances(comparison, Verdict.DIFFERS), key=lambda each: each[:2], reverse=True):
        largest.setdefault(distance.finding, distance)
    return [finding for finding in comparison.differences if finding not in largest], list(largest.values())


def remarks(comparison: ComparisonFacts) -> list[str]:
    """The remarks on the tolerance, and on the rules."""
    return [visible(text) for text in (*of_tolerance(comparison), comparison.rules, *comparison.remarks)]


def of_tolerance(comparison: ComparisonFacts) -> Iterator[str]:
    """How much of the tolerance was used, and which would let the numbers pass."""
    if largest := largest_departure(comparison):
        finding = largest.finding
        values = "" if comparison.exact else f": new {finding.ours}, old {finding.scan}"
        size = f"{largest.relative:.2g} relative and {largest.absolute:.2g} absolute"
        yield f"the largest departure within the tolerance is {size}, on new line {finding.line}{values}"
    if needed := comparison.tolerance_needed:
        text = f"the numbers that differ would pass with {as_options(needed)}"
        if comparison._has_whole_differences:
            text += ", but for whole numbers, which have no tolerance"
        if needed.atol > (comparison.tolerance or Tolerance()).atol:
            text += "; some differ by half their size or more, so take that --atol only if they are noise about zero"
        yield text
    elif comparison._has_whole_differences:
        yield "no tolerance would let the numbers pass, since whole numbers have none"


def as_options(tolerance: Tolerance) -> str:
    """The options that give this tolerance."""
    given = {"--rtol": tolerance.rtol, "--atol": tolerance.atol, "--last-digit": tolerance.last_digit}
    return " ".join(f"{option} {value:.15g}" for option, value in given.items() if value)


def terminal(comparison: ComparisonFacts) -> Iterator[str]:
    """What follows the first line, with colour codes."""
    yield from remarks(comparison)
    if comparison.doubt or comparison.status == "match":
        return
    texts = Texts(comparison)
    (changes, departures) = worst_first(comparison)
    if changes:
        runs = list(_in_runs(changes))
        yield from _title("Changed words and lines", len(changes), sum(map(len, runs[:_MOST_SHOWN])))
        for run in runs[:_MOST_SHOWN]:
            lines = len({(finding.line, finding.scan_line) for finding in run})
            more = f", and {plural(lines - 1, 'more line')} after it" if lines > 1 else ""
            yield from _both_lines(comparison, texts, run[0], more)
    if departures:
        yield from _title("Numbers, the largest departure first", len(departures), _MOST_SHOWN)
        yield from _departures(comparison, texts, departures[:_MOST_SHOWN])
    if comparison.stale:
        yield from _title("Stale known departures", len(comparison.stale), _MOST_SHOWN)
    for entry in comparison.stale[:_MOST_SHOWN]:
        where = f"line {entry.line}, column {entry.column}" if entry.ours else f"old line {entry.scan_line}"
        yield visible(f'  {entry.file}: {where} no longer has new "{entry.ours}" against old "{entry.scan}"')


def _title(title: str, count: int, shown: int) -> Iterator[str]:
    more = f"; {count - shown:,} are left out here, and --format json has them all" if count > shown else ""
    yield from ("", click.style(f"{title} ({count:,}{more})", bold=True))


def _in_runs(changes: Sequence[Finding]) -> Iterator[list[Finding]]:
    """Lines that only one side has, and that follow each other, are told together; and so are the changes in a line."""
    run = [changes[0]]
    for finding in changes[1:]:
        last = run[-1]
        only_new = not (last.scan_line or finding.scan_line) and 0 < finding.line - last.line <= _MOST_SHOWN
        only_old = not (last.line or finding.line) and 0 < finding.scan_line - last.scan_line <= _MOST_SHOWN
        if not (only_new or only_old or (finding.line, finding.scan_line) == (last.line, last.scan_line)):
            yield run
            run = []
        run.append(finding)
    yield run


def _both_lines(comparison: ComparisonFacts, texts: Texts, finding: Finding, note: str) -> Iterator[str]:
    yield f"  {texts.place(finding)}{note}"
    for side, line, excerpt_of in (("new", finding.line, texts.new), ("old", finding.scan_line, texts.old)):
        if line:
            excerpt = excerpt_of(finding)
            yield f"    {side} |{excerpt.before}{click.style(excerpt.marked, bold=True)}{excerpt.after}"
    if comparison.exact and finding.line and finding.scan_line:
        yield " " * (9 + len(max(texts.new(finding).before, texts.old(finding).before, key=len))) + "^"


def _departures(comparison: ComparisonFacts, texts: Texts, departures: Sequence[Distance]) -> Iterator[str]:
    if comparison.exact:
        for relative, _, finding in departures:
            yield from _both_lines(comparison, texts, finding, f", by {relative:.2g} relative")
        return
    rows = [["place", "new", "old", "relative", "row"]]
    for relative, _, finding in departures:
        new = texts.new(finding).marked
        row = " ".join("".join(texts.new(finding)).split())
        row = cut_short(row, _ROW_SHOWN)
        rows.append([texts.place(finding), new, texts.old(finding).marked, f"{relative:.2g}", row])
    yield from table(rows, indent="  ")
