"""Counts, lists and tables in words, for every message and page."""

from collections.abc import Sequence


def listed(parts: Sequence[object]) -> str:
    """The parts as in `a, b and c`."""
    *first, last = map(str, parts)
    return f"{', '.join(first)} and {last}" if first else last


def some_of(parts: Sequence[object], most: int) -> str:
    """At most so many of the parts, as in `a, b and 3 more`."""
    if len(parts) <= most:
        return listed(parts)
    return listed([*parts[:most], f"{len(parts) - most:,} more"])
