"""Counts, lists and tables in words, for every message and page."""

from collections.abc import Iterable, Sequence
from itertools import groupby


def listed(parts: Sequence[object]) -> str:
    """The parts as in `a, b and c`."""
    *first, last = map(str, parts)
    return f"{', '.join(first)} and {last}" if first else last


def some_of(parts: Sequence[object], most: int) -> str:
    """At most so many of the parts, as in `a, b and 3 more`."""
    if len(parts) <= most:
        return listed(parts)
    return listed([*parts[:most], f"{len(parts) - most:,} more"])


def words(name: str) -> str:
    return name.replace("_", " ")


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def columns(first: int, last: int) -> str:
    return f"column {first}" if first == last else f"columns {first}-{last}"


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def page_list(numbers: Iterable[int]) -> str:
    """The pages in words, as in `page 3` or `pages 1-4, 7`."""
    runs = [[number for _, number in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])]
    spans = ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
    return f"page {spans}" if sum(map(len, runs)) == 1 else f"pages {spans}"


def suggestion(name: str, known: Sequence[str]) -> str:
    """The clause that offers a known name which is one slip away, or two in a long name. Empty if there is none."""
    from rapidfuzz.distance import OSA

    def folded(text: str) -> str:
        return text[:80].strip().upper().translate(str.maketrans("0 -", "O__"))

    typed = folded(name)
    slips = 0 if len(typed) < 3 else 1 if len(typed) < 10 else 2
    distances = {candidate: OSA.distance(typed, folded(candidate)) for candidate in known}
    near = [candidate for candidate, distance in distances.items() if distance <= slips]
    return f"; did you mean {min(near, key=distances.__getitem__)}?" if near else ""


def table(rows: Sequence[Sequence[str]], indent: str = "", right_from: int = 1000) -> list[str]:
    """The rows in aligned columns, of which those from `right_from` on are right-justified."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        indent
        + "  ".join(
            cell.rjust(width) if at >= right_from else cell.ljust(width)
            for at, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in rows
    ]


def with_aside(text: str, aside: str) -> str:
    """The text with the aside after it in brackets, if there is one."""
    return f"{text} ({aside})" if aside else text


def cut_short(text: str, width: int) -> str:
    """At most so many characters of the text, and three dots if it goes on."""
    return f"{text[:width]}..." if len(text) > width else text
