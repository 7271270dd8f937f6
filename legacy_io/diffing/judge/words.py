"""The words of a report. Those from the deck or the results are judged, and so are the digits in any word."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Set
from itertools import groupby
from typing import Literal, NamedTuple, get_args

from rapidfuzz.distance import Levenshtein

from ...paper.pages import Scan
from ...printer.origins import CONDITIONAL, FIXED, VALUE
from ..align.align import Pairs
from ..align.scoring import ALIKE, Piece, Scorer
from ..findings import Verdict
from ..glyphs import Glyphs
from ..report import TITLE
from ..tokens import Token
from .belief import doubts_on
from .error_rates import ErrorRates

_SAME_WORD = 0.6  # fixed wording that agrees so far is not even listed
_LEAST_NOTICE = 4  # words
_MOST_OF_A_NOTICE = 2 / 3
_PUNCTUATION = ".,;&"
_CURRENCY = ("$", "¢")
_FIGURE = re.compile(r"\.?[0-9]")

_Figures = Literal["agree", "doubted", "spoilt", "differ"]  # from best to worst


class Words(NamedTuple):
    """A run of our tokens on one line, and what the scan has for it."""

    verdict: Verdict
    places: list[int]
    piece: Piece | None
    fails: bool


def count_wording(scorer: Scorer, pairs: Pairs, covered: Set[int], rates: ErrorRates) -> None:
    for line, places in groupby(range(len(scorer.report)), lambda i: scorer.report[i].line):
        row = list(places)
        if line not in covered:
            continue
        rates.lines += 1
        rates.lines_reflowed += _is_reflowed(scorer, [pairs[i] for i in row if i in pairs])
        # A lost row with its label may be a wrong deck. Other lost words can only be the scan's.
        whole = all(i in pairs for i in row if scorer.report[i].number)
        for i in row:
            ours = scorer.report[i]
            if ours.number or ours.origin != FIXED or len(ours.text) < 3 or not ours.text[0].isalpha():
                continue
            rates.words += 1
            if i not in pairs:
                rates.words_lost += whole
                continue
            rates.letters += len(ours.text)
            if (likeness := scorer.likeness(ours, pairs[i])) < 1:
                rates.word_likenesses.append(likeness)
            if likeness >= ALIKE and not _has_other_digit(ours.text, scorer.text(pairs[i])):  # or it is another word
                texts = (text.upper().strip(_PUNCTUATION) for text in (ours.text, scorer.text(pairs[i])))
                rates.visibly_misread += Levenshtein.distance(*texts)


def _has_other_digit(ours: str, text: str) -> bool:
    """Whether only digits of the word differ, as in CQUAD1 for CQUAD2."""
    changed = [a + b for a, b in zip(ours, text, strict=False) if a != b]
    return len(ours) == len(text) and bool(changed) and all(pair.isdigit() for pair in changed)


def _is_reflowed(scorer: Scorer, pieces: list[Piece]) -> bool:
    """Whether a line of ours starts in the middle of a line of the scan."""
    if not pieces or not pieces[0].first:
        return False
    first, before = scorer.scan[pieces[0].first], scorer.scan[pieces[0].first - 1]
    return before.line == first.line and len(before.text) > 2 and (before.number or not first.number)


def _is_result(ours: Token) -> bool:
    return ours.origin == VALUE and len(ours.text) > 1 and not ours.text[0].isdigit()


def _has_figures(ours: Token) -> bool:
    return ours.origin != TITLE and any(map(str.isdigit, ours.text))


def _compare_figures(ours: str, text: str, doubts: Set[int], glyphs: Glyphs) -> _Figures:
    """The digits of a word such as B4, and its points before digits, against what the scan has in their places."""
    found: _Figures = "agree"
    read = [glyphs.table.get(glyph, "." if glyph == "," else glyph) for glyph in text]
    for step in Levenshtein.editops([glyphs.table.get(glyph, glyph) for glyph in ours], read):
        is_gained = step.tag == "insert"
        if not (text[step.dest_pos].isdigit() if is_gained else _FIGURE.match(ours, step.src_pos)):
            continue
        if step.dest_pos in doubts or (step.tag == "delete" and step.dest_pos - 1 in doubts):
            here: _Figures = "doubted"
        elif step.tag == "replace" and text[step.dest_pos].isdigit():
            here = "differ"
        else:
            here = "spoilt"
        found = max(found, here, key=get_args(_Figures).index)
    return found


def judged_words(
    scorer: Scorer, pairs: Pairs, covered: Set[int], rates: ErrorRates, scan: Scan, is_believed: Callable[[int], bool]
) -> Iterator[Words]:
    """Judge the words. `is_believed` says of a line of the report whether we have read its page ourselves."""
    report = scorer.report
    paired = Counter(report[i].line for i in pairs)
    # A line of words alone that only some decks print is a notice. Other prose may share a few of its words.
    notices = {
        line: len(row)
        for line, tokens in groupby(report, lambda token: token.line)
        if len(row := list(tokens)) >= _LEAST_NOTICE and all(t.origin == CONDITIONAL and not t.number for t in row)
    }
    present = {line for line, count in paired.items() if count >= _MOST_OF_A_NOTICE * notices.get(line, 0)}

    def of_lost_word(ours: Token) -> tuple[Verdict | None, bool]:
        believed = is_believed(ours.line)
        must_be_there = _is_result(ours) or (ours.line in notices and ours.line not in present)
        if (believed and _has_figures(ours)) or (must_be_there and (believed or not rates.loses_text)):
            return Verdict.DIFFERS, True
        # Symbols are too often garbled to be listed.
        return Verdict.MISSING if _has_figures(ours) or (ours.line in present and len(ours.text) > 1) else None, False

    def of_found_word(ours: Token, piece: Piece) -> tuple[Verdict | None, bool]:
        text = scorer.text(piece)
        believed = is_believed(ours.line)
        if ours.text in _CURRENCY:
            return Verdict.DIFFERS if text in set(_CURRENCY) - {ours.text} else None, False
        if text == ours.text:
            return None, False
        doubts = {at - piece.start for at in doubts_on(scan, scorer.scan[piece.first].line, piece.start, piece.end)}
        figures = _compare_figures(ours.text, text, doubts, scorer.glyphs) if _has_figures(ours) else "agree"
        if figures == "differ" and (believed or scorer.is_listing or _is_result(ours) or not rates.noise):
            return Verdict.DIFFERS, True
        if believed and figures != "agree":
            return Verdict.ILLEGIBLE, True
        likeness = scorer.likeness(ours, piece)
        if _is_result(ours) and believed:
            letters = {scorer.glyphs.fold("".join(filter(str.isalnum, each.upper()))) for each in (ours.text, text)}
            if len(letters) == 1:
                return None, False
            return Verdict.ILLEGIBLE if doubts else Verdict.DIFFERS, True
        if likeness < 1 and _is_result(ours) and not rates.would_garble(likeness):
            return Verdict.DIFFERS, True
        is_listed = figures != "agree" or likeness < _SAME_WORD or (likeness < 1 and ours.text[0].isdigit())
        return Verdict.DIFFERS if is_listed else None, False

    def kind(i: int) -> tuple[int, Verdict | None, bool, int]:
        ours = report[i]
        piece = pairs.get(i)
        if ours.number or ours.line not in covered:
            return ours.line, None, False, -1
        if piece is None:
            return ours.line, *of_lost_word(ours), -1
        return ours.line, *of_found_word(ours, piece), scorer.scan[piece.first].line

    for (_, verdict, fails, _), run in groupby(range(len(report)), kind):
        if verdict:
            places = list(run)
            pieces = sorted(pairs[i] for i in places if i in pairs)
            whole = pieces[0]._replace(last=pieces[-1].last, end=pieces[-1].end) if pieces else None
            yield Words(verdict, places, whole, fails)
