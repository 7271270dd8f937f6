"""`--ignore`: patterns whose matches are blanked on both sides before anything is compared."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..messages import Message, Place
from ..paper.pages import Scan

Patterns = tuple[re.Pattern[str], ...]


class Blanked(NamedTuple):
    """Lines after the blanking. Each keeps its length, so that columns stay the file's own."""

    lines: Sequence[str]
    removed: dict[int, list[str]]  # the matches, by line
    matched: frozenset[str] = frozenset()  # the patterns that had one


def compiled(patterns: Iterable[str]) -> Patterns:
    """Raises ValueError for one that is no regular expression."""
    found = []
    for pattern in dict.fromkeys(patterns):
        try:
            found.append(re.compile(pattern))
        except (re.error, OverflowError, RecursionError) as problem:
            raise ValueError(f"{pattern!r} is not a regular expression: {problem}") from None
    return tuple(found)


def blanked(lines: Sequence[str], patterns: Patterns) -> Blanked:
    """The lines with blanks for all that the patterns match."""
    if not patterns:
        return Blanked(lines, {})
    kept = list(lines)
    matched = set()
    removed: dict[int, list[str]] = {}
    for at, line in enumerate(lines):
        for pattern in patterns:
            for start, end in _spans(pattern, line):
                matched.add(pattern.pattern)
                if (text := kept[at][start:end]).strip():
                    removed[at] = [*removed.get(at, ()), text]
                    kept[at] = kept[at][:start] + " " * len(text) + kept[at][end:]
    return Blanked(kept, removed, frozenset(matched))


def _spans(pattern: re.Pattern[str], line: str) -> list[tuple[int, int]]:
    """Where a pattern matches. `^` may stand before a blank column 1 or after it, since only one side may have that."""
    if pattern.search(line):
        return [found.span() for found in pattern.finditer(line) if found[0].strip()]
    if "^" in pattern.pattern and line.startswith(" "):
        return [(found.start() + 1, found.end() + 1) for found in pattern.finditer(line[1:]) if found[0].strip()]
    return []


def blanked_scan(scan: Scan, blanking: Blanked) -> Scan:
    """The scan with the lines of `blanking` in place of its own."""
    if not blanking.removed:
        return scan
    lines = iter(blanking.lines)
    return Scan([page._replace(lines=[next(lines) for _ in page.lines]) for page in scan.pages])


def idle_warnings(patterns: Patterns, matched: Iterable[str]) -> tuple[Message, ...]:
    """One for each pattern that has matched nothing, since it is probably mistyped."""
    used = set(matched)
    return tuple(
        Message("warning", f"the pattern '{pattern.pattern}' matches nothing on either side", Place("--ignore"))
        for pattern in patterns
        if pattern.pattern not in used
    )
