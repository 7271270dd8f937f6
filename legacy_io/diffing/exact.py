"""Two clean listings, column for column."""

from collections.abc import Iterator, Sequence
from itertools import product, zip_longest

from rapidfuzz.distance import Indel, Levenshtein

from ..printer import carriage, listing
from ..printer.carriage import FORM_FEED
from .findings import Finding, Verdict
from .report import page_numbers


def _paper(records: Sequence[str]) -> list[str]:
    """Blanks at the end of a line, and paper moved before the first line or after the last, leave no trace."""
    lines = [line.rstrip(" ") for line in carriage.to_text(records).split("\n")]
    while lines and not lines[-1].strip(FORM_FEED):
        lines.pop()
    return [lines[0].lstrip(FORM_FEED), *lines[1:]] if lines else []


def readings(lines: Sequence[str]) -> list[list[str]]:
    """What a saved listing may mean, the likeliest first. Its bytes do not always say."""
    found = [listing.with_carriage_control(lines)] if carriage.has_carriage_control(lines) else []
    found.append(listing.with_form_feeds(lines))
    if any(line.rstrip("\r").endswith(FORM_FEED) for line in lines):
        found.append(listing.with_form_feeds(lines, feeds_alone=True))
    return list(map(_paper, found))


def _findings(ours: Sequence[str], theirs: Sequence[str], file: str) -> Iterator[Finding]:
    pages, their_pages = page_numbers(ours), page_numbers(theirs)
    left: list[int] = []
    right: list[int] = []
    numbered = {line: number for number, line in enumerate({*ours, *theirs})}
    # Levenshtein's opcodes take memory in proportion to the lines, and Indel's to their square.
    for block in [*Levenshtein.opcodes([numbered[line] for line in ours], [numbered[line] for line in theirs]), None]:
        if block and block.tag != "equal":
            left += range(block.src_start, block.src_end)
            right += range(block.dest_start, block.dest_end)
            continue
        same = (
            zip(range(block.src_start, block.src_end), range(block.dest_start, block.dest_end), strict=True)
            if block
            else ()
        )
        for i, j in [*zip_longest(left, right), *same]:
            a, b = (None if at is None else lines[at] for lines, at in ((ours, i), (theirs, j)))
            pairs = zip_longest((a or "").lstrip(FORM_FEED), (b or "").lstrip(FORM_FEED), fillvalue=" ")
            column = 0 if a == b else next((at for at, (x, y) in enumerate(pairs, 1) if x != y), 1)
            yield Finding(
                Verdict.SAME if a == b else Verdict.DIFFERS,
                ours=a or "",
                line=0 if i is None else i + 1,
                column=column,
                page=0 if i is None else pages[i],
                scan=b or "",
                scan_file=file,
                scan_line=0 if j is None else j + 1,
                scan_column=column,
                scan_page=0 if j is None else their_pages[j],
            )
        left, right = [], []


def compare(ours: Sequence[str], theirs: Sequence[str], file: str) -> tuple[list[str], list[str], list[Finding]]:
    """Both listings as printed, and a finding for each line."""
    a, b = min(product(readings(ours), readings(theirs)), key=lambda pair: Indel.distance(*pair))
    return a, b, list(_findings(a, b, file))
