"""The words of a report. Those that come from the deck or the results are judged; the rest only measure the scan."""

from collections import Counter
from collections.abc import Iterator, Set
from itertools import groupby
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from ...printer.origins import CONDITIONAL, FIXED, VALUE
from ..align.align import Pairs
from ..align.scoring import ALIKE, Piece, Scorer
from ..findings import Verdict
from ..report import TITLE
from .error_rates import ErrorRates

_SAME_WORD = 0.6  # fixed wording that agrees so far is not even listed
_LEAST_NOTICE = 4  # words
_MOST_OF_A_NOTICE = 2 / 3
_PUNCTUATION = ".,;&"
_CURRENCY = ("$", "¢")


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
    """As in CQUAD1 for CQUAD2."""
    changed = [a + b for a, b in zip(ours, text, strict=False) if a != b]
    return len(ours) == len(text) and bool(changed) and all(pair.isdigit() for pair in changed)


def _is_reflowed(scorer: Scorer, pieces: list[Piece]) -> bool:
    """Whether a line of ours starts in the middle of a line of the scan."""
    if not pieces or not pieces[0].first:
        return False
    first, before = scorer.scan[pieces[0].first], scorer.scan[pieces[0].first - 1]
    return before.line == first.line and len(before.text) > 2 and (before.number or not first.number)


def judged_words(scorer: Scorer, pairs: Pairs, covered: Set[int], rates: ErrorRates) -> Iterator[Words]:
    report = scorer.report
    paired = Counter(report[i].line for i in pairs)
    # A line of words alone that only some decks print is a notice. Other prose may share a few of its words.
    notices = {
        line: len(row)
        for line, tokens in groupby(report, lambda token: token.line)
        if len(row := list(tokens)) >= _LEAST_NOTICE and all(t.origin == CONDITIONAL and not t.number for t in row)
    }
    present = {line for line, count in paired.items() if count >= _MOST_OF_A_NOTICE * notices.get(line, 0)}

    def kind(i: int) -> tuple[int, Verdict | None, bool, int]:
        ours, piece = report[i], pairs.get(i)
        judged = ours.origin == VALUE and len(ours.text) > 1 and not ours.text[0].isdigit()
        verdict, fails = None, False
        if ours.number or ours.line not in covered:
            pass
        elif piece is None and ours.line not in present:
            fails = (judged or ours.line in notices) and not rates.loses_text
            verdict = Verdict.MISSING if fails else None
        elif piece is None:  # symbols are too often garbled to be listed
            verdict, fails = Verdict.MISSING if len(ours.text) > 1 else None, judged and not rates.loses_text
        elif ours.text in _CURRENCY:
            verdict = Verdict.DIFFERS if scorer.text(piece) in set(_CURRENCY) - {ours.text} else None
        elif (likeness := scorer.likeness(ours, piece)) < 1:
            fails = judged and not rates.would_garble(likeness)
            fails |= not rates.noise and ours.origin != TITLE and _has_other_digit(ours.text, scorer.text(piece))
            verdict = Verdict.DIFFERS if fails or likeness < _SAME_WORD or ours.text[0].isdigit() else None
        return ours.line, verdict, fails, scorer.scan[piece.first].line if piece else -1

    for (_, verdict, fails, _), run in groupby(range(len(report)), kind):
        if verdict:
            places = list(run)
            pieces = sorted(pairs[i] for i in places if i in pairs)
            whole = pieces[0]._replace(last=pieces[-1].last, end=pieces[-1].end) if pieces else None
            yield Words(Verdict.DIFFERS if fails else verdict, places, whole, fails)
