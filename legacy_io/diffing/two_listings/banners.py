"""The banner pages and job logs that an operating system prints around a program's output."""

import re
from collections.abc import Sequence
from itertools import groupby, takewhile

# Only a system prints these.
_MARK = re.compile(
    r"\*[A-Z*]* +(?:START|END|CONT) +(?:JOB|STC|TSU) ?[0-9 ]"  # the separator line of JES2 and HASP
    r"|\$HASP[0-9]{3} |\b(?:IEF[A-Z]?|ICH7|IAT[26]|IRR0)[0-9]{2,4}I? |J E S [23] +J O B +L O G|JES2 JOB STATISTICS"
    r"|Job \S+ \([0-9]+\) queued to "  # the flag page of VMS
    r"|\bRUNID\b.*\b(?:ACCT|ACCOUNT|USER|PROJECT)\b"  # UNIVAC's EXEC 8
)
# Few listings have any of these, which are much quicker to look for.
_WORDS_OF_MARKS = ("JOB", "STC", "TSU", "$HASP", "IEF", "ICH7", "IAT2", "IAT6", "IRR0", "J O B", "queued", "RUNID")
_SYSTEM_LINE = re.compile(
    r" *(?:[0-9]+ +)?(?://|XX|X/)"  # the job's own control cards
    r"| *[0-9]{1,2}\.[0-9]{2}\.[0-9]{2} (?:JOB|STC|TSU)"
    r"|[- 0-9,.]+(?:CARDS READ|SYSOUT \w+ \w+|MINUTES EXECUTION TIME) *$"
    r"| *\*.*(?:JOBID|JOB NAME|USER ?ID|NAME|ROOM|BUILDING|DEPARTMENT|ADDRESS|TITLE|CLASS|DESTINATION|PRINT\w* ?\w*):"
    r"|[^\w]*$"
)
_VALUE = re.compile(r"(?<![0-9.])[0-9]*\.[0-9]+(?![0-9.])|NaN")
_MOST_LINES = 200  # a longer page is a whole listing without page breaks


def banner_lines(lines: Sequence[str], pages: Sequence[int]) -> set[int]:
    """The lines of banner pages, and the system's own lines that open or close a listing. None is blank."""
    found: set[int] = set()
    text = "\n".join(lines)
    if not any(word in text for word in _WORDS_OF_MARKS):
        return found
    for order in (range(len(lines)), reversed(range(len(lines)))):
        found.update(takewhile(lambda at: _MARK.search(lines[at]), order))
    for _, group in groupby(range(len(lines)), pages.__getitem__):
        page = list(group)
        if len(page) <= _MOST_LINES and _is_banner([lines[at] for at in page]):
            found.update(page)
    return found


def _is_banner(lines: Sequence[str]) -> bool:
    """Whether a page has a system's mark, consists mostly of the system's lines, and has no other value."""
    others = 0
    for line in lines:
        if not (_SYSTEM_LINE.match(line) or _is_large_type(line) or _MARK.search(line)):
            others += 1
            if 2 * others >= len(lines) or _VALUE.search(line):
                return False
    return any(map(_MARK.search, lines))


def _is_large_type(line: str) -> bool:
    """Whether a line is part of a job's name, drawn in letters made of themselves, in strokes two or more wide."""
    return any(map(str.isalpha, line)) and all(len(word) > 1 and len(set(word)) == 1 for word in line.split())
