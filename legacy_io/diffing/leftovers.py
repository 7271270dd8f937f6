"""What an in-order alignment leaves over: moved table cells, page numbers, and rows that only the scan has."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from rapidfuzz.distance import Levenshtein

from .align import Pairs
from .glyphs import DIGITS, UNREADABLE
from .scoring import Piece, Scorer
from .tokens import Token

_NEAR_IN_REPORT, _NEAR_IN_SCAN = 24, 48  # tokens; how far a table's cell is looked for
_CAPTION = re.compile(r"\b(figure|fig|table|page|appendix|exhibit|section|sheet)\W{0,3}\s*$", re.IGNORECASE)
_PAGE_NUMBER = re.compile(r"[0-9]{1,4}")
_YEAR = re.compile(r"(18|19|20)[0-9]{2}[.,]?")
_DECIMAL = re.compile(r"[.,][0-9]")


def _digits(text: str) -> int:
    return sum(character in DIGITS for character in text)


def _shape(text: str) -> tuple[int, bool]:
    mantissa, letter, _ = text.replace(",", ".").rstrip(".").partition("E")
    return len(mantissa.partition(".")[2]), bool(letter)


def drop_unsupported(scorer: Scorer, pairs: Pairs) -> None:
    """A page number or a caption may stand where the scan has lost one of ours. That is no difference."""
    on_line = Counter(token.line for token in scorer.scan)
    paired = Counter(scorer.scan[at].line for piece in pairs.values() for at in piece.tokens)

    def adjoins(i: int, piece: Piece, side: int) -> bool:
        other = pairs.get(i + side)
        return other is not None and (other.first - piece.last if side > 0 else piece.first - other.last) <= 1

    for i, piece in list(pairs.items()):
        ours, text, line = scorer.report[i], scorer.text(piece), scorer.scan[piece.first].line
        if not ours.number or scorer.confirms(ours, piece):
            continue
        close = len(ours.key) > 2 and Levenshtein.distance(ours.key, scorer.glyphs.fold_number(text)) <= 1
        between = adjoins(i, piece, -1) and adjoins(i, piece, 1)
        if on_line[line] == 1 and _PAGE_NUMBER.fullmatch(text):
            supported = len(text) == _digits(ours.text) and (close or between)
        else:
            supported = close or between or 2 * paired[line] > on_line[line]
        if not supported:
            del pairs[i]


def match_moved(scorer: Scorer, pairs: Pairs) -> set[int]:
    """Pair up what OCR has moved a short way, and return those tokens.

    A number between two that agree, or in a row that the scan has whole, stays put: two swapped values differ.
    """
    report, scan = scorer.report, scorer.scan
    anchored = [i for i, piece in sorted(pairs.items()) if scorer.is_good(report[i], piece)]
    settled = {i for i in anchored if not report[i].number or scorer.confirms(report[i], pairs[i])}
    settled |= {i for i in pairs if {i - 1, i + 1} <= settled and pairs[i + 1].first - pairs[i - 1].last == 2}
    settled.update(_in_whole_rows(scorer, pairs))
    holder = {at: i for i, piece in pairs.items() for at in piece.tokens}
    guides = [pairs[i].first for i in anchored]

    def labelled(i: int, j: int) -> bool:
        return min(i, j) > 0 and not report[i - 1].number and report[i - 1].word_key == scan[j - 1].word_key

    def equal(i: int, j: int) -> bool:
        if not report[i].number:
            return len(report[i].text) > 2 and report[i].word_key == scan[j].word_key
        return (
            scan[j].key.startswith(report[i].key)
            and scorer.confirms(report[i], scorer.piece(report[i], j))
            and (_digits(report[i].text) > 2 or labelled(i, j))
        )

    def near(i: int, j: int) -> bool:
        ours, theirs = report[i], scan[j]
        alike = (
            ours.number
            and theirs.number
            and len(ours.text) == len(theirs.text)
            and _shape(ours.text) == _shape(theirs.text)
        )
        return (
            alike and Levenshtein.distance(ours.text, theirs.text) == 1 and (_digits(ours.text) > 2 or labelled(i, j))
        )

    moved = set()
    tests: tuple[Callable[[int, int], bool], ...] = (equal, near)
    for fits in tests:
        for i in range(len(report)):
            after = bisect_left(anchored, i)
            if i in settled or not 0 < after < len(anchored) or anchored[after] - anchored[after - 1] > _NEAR_IN_REPORT:
                continue
            window = range(max(0, guides[after - 1] - _NEAR_IN_SCAN), min(len(scan), guides[after - 1] + _NEAR_IN_SCAN))
            j = next((j for j in window if holder.get(j) not in settled and fits(i, j)), None)
            if j is not None:
                for displaced in (pairs.pop(holder.get(j, -1), None), pairs.pop(i, None)):
                    for at in displaced.tokens if displaced else ():
                        holder.pop(at, None)
                pairs[i], holder[j] = scorer.piece(report[i], j), i
                settled.add(i)
                moved.add(i)
    return moved


def _fills_place(scorer: Scorer, i: int, piece: Piece) -> bool:
    ours = scorer.report[i]
    alike = scorer.scan[piece.first].number and _shape(ours.text) == _shape(scorer.text(piece))
    return not ours.number or alike or scorer.confirms(ours, piece)


def _stands_for_word(scorer: Scorer, ours: Token, piece: Piece) -> bool:
    """A word may be read as digits, as `0,0,` for `O.D.`; but a clean number in a word's place is a number."""
    text = scorer.text(piece)
    return len(text) == 1 or text.count(",") + text.count(".") > 1 or scorer.is_good(ours, piece)


def _in_whole_rows(scorer: Scorer, pairs: Pairs) -> Iterator[int]:
    for _, places in groupby(range(len(scorer.report)), lambda i: scorer.report[i].line):
        row = list(places)
        if all(i in pairs and _fills_place(scorer, i, pairs[i]) for i in row) and all(
            pairs[i + 1].first - pairs[i].last <= 1 for i in row[:-1]
        ):
            yield from row


def extra_rows(scorer: Scorer, pairs: Pairs) -> Iterator[Piece]:
    """For each line of the scan, the stretch of numbers that the report does not have."""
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
        on_line = list(places)
        loose = [at for at in on_line if at not in used and _is_figure(scorer, scan[at], scorer.scan_lines[line])]
        texts = [scan[at].text for at in loose]
        unpaired = 2 * len(used.intersection(on_line)) < len(on_line)
        if any(map(_is_value, texts)) or (
            loose and unpaired and _is_row(texts, len(on_line), loose[-1] == on_line[-1])
        ):
            yield Piece(loose[0], loose[-1], scan[loose[0]].start, scan[loose[-1]].end)


def _is_value(text: str) -> bool:
    """More than a page number or a speck could be."""
    return _digits(text) > 4 or (_digits(text) > 2 and ("." in text or "," in text))


def _is_row(numbers: Sequence[str], tokens: int, ends_in_number: bool) -> bool:
    """Whether a line with these short numbers is a table's row, or a label with its value."""
    if ends_in_number and tokens > 2 and (_digits(numbers[-1]) > 3 or _DECIMAL.search(numbers[-1])):
        return True
    substantial = len(numbers) > 3 or any(_digits(text) > 2 or _DECIMAL.search(text) for text in numbers)
    return len(numbers) > 1 and 3 * len(numbers) >= tokens and substantial


def _is_figure(scorer: Scorer, token: Token, line: str) -> bool:
    """A legible number that is not a year, a caption's number or part of a report's code, as in CR-174720."""
    before = line[max(0, token.start - 14) : token.start]
    if not token.number or UNREADABLE in scorer.glyphs.read(token.text.partition("E")[0]):
        return False
    coded = before[-1:] == "-" and before[-2:-1].isalnum()
    return not (coded or token.text[0].isalpha() or _YEAR.fullmatch(token.text) or _CAPTION.search(before))
