"""What only the scan has. Inside the printout it is an added row or line; around it, it is set aside."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import groupby, pairwise, takewhile
from typing import NamedTuple

from rapidfuzz import fuzz

from ...paper.pages import Scan
from ..align.align import Pairs
from ..align.scoring import Piece, Scorer
from ..glyphs import UNREADABLE, digits_in
from ..report import Report
from ..tokens import Token, numbers_on
from .running_heads import has_rule, may_be_rule, running_heads

_LONGEST_INSERT = 12  # lines within a page; more are another text that interrupts the printout
_LONGEST_INSERT_AT_AN_EDGE = 2
_LONGEST_SUBHEADING = 2  # lines
_SAME_NOTICE = _SAME_ROW = 85  # percent
_CAPTION = re.compile(r"\b(figure|fig|table|page|appendix|exhibit|section|sheet|job)\W{0,3}\s*$", re.IGNORECASE)
_PROSE = re.compile(r"(?:\b[a-z]{2,}\b.*?){5}")
_SECTION_HEADING = re.compile(r"\W*[1-9][0-9]?\.[0-9]{1,2}[^0-9]*")  # or a page's number within its section
_ALARM = re.compile(r"\b(NOT VALID|INVALID|ERROR|ABEND|OVERFLOW|DIVIDE CHECK)\b")
_YEAR_OR_TIME = re.compile(r"(18|19|20)[0-9]{2}[.,]?|[0-2]?[0-9](\.[0-5]?[0-9]){2}")
_DECIMAL = re.compile(r"[.,][0-9]")
_WORD = re.compile(r"[^\W\d_]{3}")


class Additions(NamedTuple):
    printout: list[int]  # lines of the scan
    rows: list[Piece]  # numbers that the report lacks
    notices: list[int]  # lines that say something about the results
    lines: list[int]  # other added lines


def _skeleton(line: str) -> str:
    """What the rows of a table have in common."""
    return " ".join(re.sub(r"-?[0-9.,]*[0-9][0-9.,]*(?:[ED]?[+-][0-9]+|[ED] ?[0-9]+)?", "0", line).split())


def _printout(report: Report, pages: Scan, found: Mapping[int, int]) -> set[int]:
    """The lines that hold ours, and the short stretches between and beside them."""
    scan = pages.lines
    inside = set(found)
    skeletons = cache(lambda: {_skeleton(line) for line in report.lines})
    for before, after in pairwise([-1, *sorted(found), len(scan)]):
        stretch = [at for at in range(before + 1, after) if scan[at].strip()]
        within_page = before in found and after in found and report.pages[found[before]] == report.pages[found[after]]
        if len(stretch) <= (_LONGEST_INSERT if within_page else _LONGEST_INSERT_AT_AN_EDGE):
            inside.update(stretch)
            continue
        # Rows like our own go on with the table. Many of them are another printout, unless they are one table.
        for edge, lines in ((before, stretch), (after, stretch[::-1])):
            alike = list(takewhile(lambda at: _skeleton(scan[at]) in skeletons(), lines[: _LONGEST_INSERT + 1]))
            if edge in found and all("0" in _skeleton(scan[at]) for at in alike):
                inside.update(alike if len(alike) <= _LONGEST_INSERT else ())
            if edge in found:
                inside.update(_rest_of_table(pages, edge, lines))
    return inside if found else set()


def _rest_of_table(scan: Scan, edge: int, beyond: Sequence[int]) -> list[int]:
    """The lines beyond a row of ours that go on with its table, if need be after a subheading on the same page."""
    row = _skeleton(scan.lines[edge])
    rest: list[int] = []
    for count, at in enumerate(beyond if row.count("0") > 1 else (), 1):
        line = scan.lines[at]
        is_on_page = scan.origins[at][0] is scan.origins[edge][0]
        follows = count == len(rest) + 1
        if (follows or is_on_page) and fuzz.ratio(_skeleton(line), row) >= _SAME_ROW:
            rest += beyond[len(rest) : count]
        elif count - len(rest) > _LONGEST_SUBHEADING:
            break
    return rest


def additions(scorer: Scorer, pairs: Pairs, report: Report, pages: Scan, found: Mapping[int, int]) -> Additions:
    """Find what only the scan has. `found` gives, for lines of the scan, a line of the report that each holds."""
    scan = pages.lines
    inside = _printout(report, pages, found)
    rows = list(_extra_rows(scorer, pairs, inside))
    if rows:
        heads = running_heads(scan, [page.number for page, _ in pages.origins])
        held = sorted(found)

        def is_furniture(row: Piece) -> bool:
            line = scorer.scan[row.first].line
            after = bisect_left(held, line)
            first = found[line] if line in found else found[held[after - 1]] + 1 if after else 0
            end = first + 1 if line in found else found[held[after]] if after < len(held) else len(report.lines)
            is_rule = all(may_be_rule(scorer.scan[at].text) for at in row.tokens)
            return line in heads or (is_rule and any(map(has_rule, report.lines[first:end])))

        rows = [row for row in rows if not is_furniture(row)]
    with_rows = {scorer.scan[row.first].line for row in rows}
    added = [at for at in sorted(inside - found.keys() - with_rows) if _WORD.search(scan[at])]
    printed = "\n".join(report.lines) if added else ""
    unprinted = [line for line in report.conditional_wording if len(line.split()) > 3 and line not in printed]
    placed = set(found.values())  # an alarm may be one of our own that the scan has out of its place
    unplaced = "\n".join(line for at, line in enumerate(report.lines) if at not in placed) if added else ""
    notices = [
        at
        for at in added
        if ((alarm := _ALARM.search(scan[at])) and alarm[0] not in unplaced)
        or any(fuzz.ratio(" ".join(scan[at].split()), " ".join(line.split())) >= _SAME_NOTICE for line in unprinted)
    ]
    return Additions(sorted(inside), rows, notices, [at for at in added if at not in notices])


def _extra_rows(scorer: Scorer, pairs: Pairs, inside: set[int]) -> Iterator[Piece]:
    """For each line of the printout, the stretch of numbers that the report does not have."""
    scan = scorer.scan
    used = {
        at
        for i, piece in pairs.items()
        if scorer.report[i].number or _stands_for_word(scorer, scorer.report[i], piece)
        for at in piece.tokens
    }
    for i, piece in pairs.items():  # the rest of a number that a line break has cut
        rest = scan[piece.last + 1 : piece.last + 2]
        if rest and scorer.glyphs.fold_number(scorer.text(piece) + rest[0].text) == scorer.report[i].key:
            used.add(piece.last + 1)
    for line, places in groupby(range(len(scan)), lambda at: scan[at].line):
        if line not in inside:
            continue
        on_line = list(places)
        text = scorer.scan_lines[line]
        loose = [at for at in on_line if at not in used and _is_figure(scorer, scan[at], text)]
        texts = [scan[at].text for at in loose]
        unpaired = 2 * len(used.intersection(on_line)) < len(on_line)
        if not loose or (unpaired and _PROSE.search(text)):
            continue
        if any(map(_is_value, texts)) or (unpaired and _is_row(texts, len(on_line), loose[-1] == on_line[-1])):
            yield Piece(loose[0], loose[-1], scan[loose[0]].start, scan[loose[-1]].end)


def _stands_for_word(scorer: Scorer, ours: Token, piece: Piece) -> bool:
    """Whether these digits may be a misread word, as `0,0,` for `O.D.`. A clean number is a number."""
    text = scorer.text(piece)
    return ours.from_deck or len(text) == 1 or text.count(",") + text.count(".") > 1 or scorer.is_good(ours, piece)


def _is_value(text: str) -> bool:
    """Whether a number is more than a page number or a speck could be."""
    return digits_in(text) > 4 or (digits_in(text) > 2 and ("." in text or "," in text))


def has_figures(line: str) -> bool:
    """Whether a line outside the printout could be a row of results, as prose, a page number or a caption could not."""
    if _PROSE.search(line) or _SECTION_HEADING.fullmatch(line):
        return False
    numbers = [
        text.lstrip("-")
        for column, text in numbers_on(line)
        if not (_YEAR_OR_TIME.fullmatch(text) or _is_a_name(line[max(0, column - 14) : column]))
    ]
    words = line.split()
    return any(_DECIMAL.search(text) for text in numbers) or (
        bool(numbers) and _is_row(numbers, len(words), words[-1].endswith(numbers[-1]))
    )


def _is_a_name(before: str) -> bool:
    """Whether the number after this text is a caption's, or part of a report's code, as in CR-174720."""
    return (before[-1:] == "-" and before[-2:-1].isalnum()) or bool(_CAPTION.search(before))


def _is_row(numbers: Sequence[str], tokens: int, ends_in_number: bool) -> bool:
    """Whether a line with these short numbers is a table's row, or a label with its value."""
    if ends_in_number and tokens > 2 and (digits_in(numbers[-1]) > 3 or _DECIMAL.search(numbers[-1])):
        return True
    substantial = len(numbers) > 3 or any(digits_in(text) > 2 or _DECIMAL.search(text) for text in numbers)
    return len(numbers) > 1 and 3 * len(numbers) >= tokens and substantial


def _is_figure(scorer: Scorer, token: Token, line: str) -> bool:
    """A legible number that is not a year, a time or part of a name."""
    before = line[max(0, token.start - 14) : token.start]
    if not token.number or UNREADABLE in scorer.glyphs.read(token.text.partition("E")[0]):
        return False
    return not (token.text[0].isalpha() or _YEAR_OR_TIME.fullmatch(token.text) or _is_a_name(before))
