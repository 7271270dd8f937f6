"""What stands on a page beside the results: running heads, rules, and the axes of printer plots."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby

from ..tokens import PAGE_MARK

_EDGE = 2  # lines at the top and at the foot of a page
_LEAST_PAGES = 3
_RULE_GLYPHS = 4  # OCR reads a rule as only a few different characters

_PAGE_MARK = re.compile(rf"\b{PAGE_MARK}\b")
_RULE = re.compile(r"([^\w\s]|[_I]) ?(?:\1 ?){4}")
_DECIMAL = re.compile(r"[0-9]\.|\.[0-9]")
_PAGE_NUMBER = re.compile(r"^\W*[0-9]+\b|\b[0-9]+\W*$")
_WORD = re.compile(r"[^\W\d_]{3}")


def running_heads(lines: Sequence[str], pages: Sequence[int]) -> set[int]:
    """Lines that give the page's number, or that stand at the edge of several pages with nothing else changed."""
    heads = {at for at, line in enumerate(lines) if _PAGE_MARK.search(line) and not _DECIMAL.search(line)}
    at_edges = defaultdict(list)
    for _, page in groupby((at for at, line in enumerate(lines) if line.strip()), pages.__getitem__):
        printed = list(page)
        for at in {*printed[:_EDGE], *printed[-_EDGE:]}:
            if _WORD.search(lines[at]) and not _DECIMAL.search(lines[at]):
                at_edges["".join(_PAGE_NUMBER.sub("", lines[at], count=1).split())].append(at)
    return heads.union(*(found for found in at_edges.values() if len({pages[at] for at in found}) >= _LEAST_PAGES))


def has_rule(line: str) -> bool:
    return bool(_RULE.search(line))


def may_be_rule(text: str) -> bool:
    """Whether digits in the scan could be a rule or an axis, misread."""
    return not _DECIMAL.search(text) and len(set(text)) <= min(_RULE_GLYPHS, max(1, len(text) // 2))
