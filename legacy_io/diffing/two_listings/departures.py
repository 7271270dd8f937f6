"""Known departures between two listings.

An entry may give its line as the file counts it, or as the paper did. It may be for a whole difference, or there may
be one for each number of it. The second way of each is how a scan's are given, and how versions up to 1.2 wrote all.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from ..findings import Departure, Finding, Verdict
from ..known import Known
from .judge import TokenChange
from .lines import Line
from .listing import Listing


class Departures:
    """Hands out each entry of a known-departure file once."""

    def __init__(self, known: Known, new: Listing, old: Listing) -> None:
        self._new, self._old = new, old
        self._unused = dict.fromkeys(known.departures)
        self._by_line: dict[tuple[bool, int], list[Departure]] = defaultdict(list)
        for entry in self._unused:
            self._by_line[bool(entry.ours), entry.line if entry.ours else entry.scan_line].append(entry)

    def marked(self, finding: Finding, tokens: TokenChange) -> Finding:
        """The finding as a known one, if entries cover all of it."""
        if not self._unused:
            return finding
        entries = [self._for_whole(finding, tokens)]
        if not entries[0]:
            entries = list(self._for_its_numbers(finding, tokens))
        found = [entry for entry in entries if entry]
        for entry in found:
            self._unused.pop(entry, None)
        if not found or len(found) < len(entries) or finding.verdict is Verdict.CLOSE:
            return finding
        return replace(finding, verdict=Verdict.KNOWN, reason=found[0].reason)

    def stale(self, covered: range) -> Iterator[Departure]:
        """The entries that no longer fit. One for a place that was not compared may still."""
        if not self._unused:
            return
        new = self._new
        for line in (*new.dropped, *(line for at, line in enumerate(new.lines) if at not in covered)):
            for entry in self._on(line):
                self._unused.pop(entry, None)
        for line, compared in zip(new.lines, new.texts, strict=True):
            for entry in self._on(line):
                span = slice(max(0, entry.column - 1), entry.column + len(entry.ours))
                if line.text[span] != compared[span]:
                    self._unused.pop(entry, None)
        yield from self._unused

    def _on(self, line: Line) -> Iterator[Departure]:
        entries = (*self._by_line[True, line.number], *self._by_line[True, line.paper_line])
        return (entry for entry in entries if entry.ours in line.text)

    def _for_whole(self, finding: Finding, tokens: TokenChange) -> Departure | None:
        if tokens.new:
            return self._at(self._new.lines[tokens.new[0].line], finding.column, finding.ours, finding.scan)
        return next((entry for entry in self._by_line[False, finding.scan_line] if entry.scan == finding.scan), None)

    def _for_its_numbers(self, finding: Finding, tokens: TokenChange) -> Iterator[Departure | None]:
        """The entries that a finding needs: one for each new number, and one for all the old ones together."""
        for token in tokens.new:
            if token.is_number:
                yield self._at(self._new.lines[token.line], token.start + 1, token.text, "")
        if numbers := [token for token in tokens.old if token.is_number]:
            entries = self._by_line[False, finding.scan_line]
            whole = self._old.shown(numbers).lstrip("-")
            yield next((entry for entry in entries if entry.scan.lstrip("-") == whole), None)

    def _at(self, line: Line, column: int, ours: str, theirs: str) -> Departure | None:
        for number, columns in ((line.number, [column]), (line.paper_line, [column, column - 1])):
            for entry in self._by_line[True, number]:
                is_there = entry in self._unused and entry.column in columns
                if is_there and entry.ours == ours and entry.scan.removeprefix("+") == theirs.removeprefix("+"):
                    return entry
        return None
