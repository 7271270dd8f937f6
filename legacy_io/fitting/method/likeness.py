"""A deck beside the inputs that a printout shows: which of its items is which, and in what they differ."""

from collections import defaultdict
from itertools import product
from typing import Any, NamedTuple

from rapidfuzz.distance import Levenshtein

from ...cards.case import Key
from ...cards.fields import Index
from .printout import Printout
from .structure import first_reading, first_trial, outline_of
from .trial import Trial, is_text

_MOST_PAIRS = 500  # of items; in a larger case they are taken to be in order


class Likeness(NamedTuple):
    items: dict[int, int]  # for each item of the printout, the deck's that is most like it
    shown: int  # how many inputs of those items, and of the whole case, the printout shows
    differing: dict[Key, Any]  # those of the deck's for which it shows another value, with that value
    differing_at_all: dict[Key, Any]  # the same, and those that may differ only by an OCR error


def likeness(printout: Printout, deck: Trial) -> Likeness | None:
    """Compare the deck with the printout as read without it, so that a wrong deck cannot mislead the pairing."""
    outline = outline_of(printout)
    read = first_trial(deck.model, outline, deck.arithmetic, deck.work)
    if read is None or (deck.model.item and not (printout.outline and outline.items)):
        return None
    read, targets, echoed = first_reading(printout, outline, read)
    shown: dict[int, list[Key]] = defaultdict(list)
    for key in (*echoed, *(key for key in outline.settled if is_text(deck.field(key)) and key not in echoed)):
        shown[read.item_of(key)].append(key)

    def differing(printed: int, ours: int, *, noisy: bool = targets.noisy) -> dict[Key, Any]:
        found = {}
        for key in shown[printed]:
            index: Index = (ours, *key[1][1:]) if ours else key[1]
            value = deck.value((key[0], index))
            place = echoed[key].last_place if key in echoed else 0
            if _differs(value, echoed[key].shown if place else read.value(key), place, noisy=noisy):
                found[key[0], index] = read.value(key)
        return found

    pairs = list(product(range(1, outline.items + 1), range(1, deck.case.items + 1)))
    pairs = [pair for pair in pairs if len(pairs) <= _MOST_PAIRS or pair[0] == pair[1]]
    items: dict[int, int] = {}
    for printed, ours in sorted(pairs, key=lambda pair: (len(differing(*pair)), abs(pair[0] - pair[1]))):
        if printed not in items and ours not in items.values():
            items[printed] = ours
    whole = {0: 0, **items}
    found = {key: value for pair in whole.items() for key, value in differing(*pair).items()}
    exactly = {key: value for pair in whole.items() for key, value in differing(*pair, noisy=False).items()}
    return Likeness(dict(sorted(items.items())), sum(len(shown[printed]) for printed in whole), found, exactly)


def _differs(ours: Any, theirs: Any, last_place: float, *, noisy: bool) -> bool:
    """Whether two values differ; in a noisy scan, by more than one character."""
    if last_place:
        if abs(ours - theirs) <= max(last_place, 2e-6 * abs(theirs)):
            return False
        ours, theirs = (str(round(abs(value) / last_place)) for value in (ours, theirs))
    return not (noisy or not last_place) or Levenshtein.distance(ours.strip().upper(), theirs.strip().upper()) > noisy
