"""A number of the new listing against one of the old."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from ..findings import Verdict
from ..tolerance import Tolerance
from .listing import Listing
from .tokens import Token, field_ends, is_plain, parts_of, value_of

_Values = tuple[tuple[Decimal, Decimal], ...]


class NumberPair(NamedTuple):
    new: Token
    old: Token
    verdict: Verdict  # same, close or differs
    # The values that a tolerance must allow. There are none for whole numbers, to which no tolerance applies.
    values: _Values = ()


def judge_numbers(old: Listing, a: Token, b: Token, tolerance: Tolerance | None) -> NumberPair:
    """Judge two numbers. Those of equal value are the same, however they are spelt."""
    verdict, values = _judge_fields([(a.text, b.text)], tolerance)
    # A whole number that touches a real one looks like more of its digits, but the rows nearby tell them apart.
    if verdict is Verdict.CLOSE and (ends := field_ends(old.texts, b)):
        cuts = [None, *(end - b.end for end in ends[:-1]), None]
        fields = [(a.text[start:end], b.text[start:end]) for start, end in pairwise(cuts)]
        verdict, values = _judge_fields(fields, tolerance)
    return NumberPair(a, b, verdict, values)


def _judge_fields(fields: Sequence[tuple[str, str]], tolerance: Tolerance | None) -> tuple[Verdict, _Values]:
    verdict = Verdict.SAME
    values: _Values = ()
    for text, other in fields:
        if text == other:
            continue
        ours, theirs = value_of(text), value_of(other)
        if ours is None or theirs is None:
            return Verdict.DIFFERS, ()
        if ours == theirs:
            continue
        if text.lstrip("-").isdigit() and other.lstrip("-").isdigit():
            return Verdict.DIFFERS, ()
        values += ((ours, theirs),)
        is_close = verdict is not Verdict.DIFFERS and tolerance and tolerance.allows(ours, theirs)
        verdict = Verdict.CLOSE if is_close else Verdict.DIFFERS
    return verdict, values


def numbers_in_place(
    new: Listing, old: Listing, i: int, j: int, tolerance: Tolerance | None
) -> list[NumberPair] | None:
    """The numbers that are printed otherwise, if the two lines have the same words and marks in the same order."""
    if not (is_plain(new.texts[i]) and is_plain(old.texts[j])):
        return None
    ours, theirs = parts_of(new.texts[i]), parts_of(old.texts[j])
    if len(ours) != len(theirs):
        return None
    pairs = []
    count = our_end = their_end = 0
    for (our_lead, a, our_text), (their_lead, b, their_text) in zip(ours, theirs, strict=True):
        if our_text != their_text:
            return None
        count += not our_text
        our_end += len(our_lead + a + our_text)
        their_end += len(their_lead + b + their_text)
        if a != b:
            tokens = Token(a, i, our_end - len(a), our_end, True), Token(b, j, their_end - len(b), their_end, True)
            pairs.append(judge_numbers(old, *tokens, tolerance))
    new.counts[new.texts[i]] = old.counts[old.texts[j]] = count
    return pairs
