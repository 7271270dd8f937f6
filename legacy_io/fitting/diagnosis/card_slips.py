"""The slips of a card reader or a punch: two cards that have changed places, and a field that has slid by a column.

Each is undone on the cards themselves, which are then read again.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from ...archive.card import Card
from ...cards.case import Case, Key
from ...cards.feed import Feed
from ...diffing.findings import Diagnosis
from ...messages import DeckError, Log
from ...wording import columns
from ..method.structure import differing_echoes, echoes
from ..method.trial import Trial, is_text, name_of
from . import evidence
from .search import Search

_MOST_PAIRS = 1200  # of cards that are not neighbours
_MOST_JUDGED = 3  # of each kind of slip
_MOST_CARDS = 400


class CardSlip(NamedTuple):
    diagnosis: Diagnosis
    cure: str  # in a few words
    mended: Trial


class _Repair(NamedTuple):
    cards: Sequence[Card]
    diagnosis: Diagnosis
    cure: str


def card_slip(search: Search, cards: Sequence[Card], about: Collection[Key] = ()) -> CardSlip | None:
    """The slip without which the deck would fit, if there is one. `about` narrows the search to some inputs."""
    if not cards or len(cards) > _MOST_CARDS:
        return None
    deck = search.deck
    on_card = _inputs_by_card(search.deck, cards)
    doubted, suspected = _suspected(search, on_card)
    wanted = {at for at, keys in on_card.items() if any(key in about for key in keys)}
    distant = [pair for pair in combinations(range(len(cards)), 2) if pair[1] - pair[0] > 1]
    if about:
        distant = [pair for pair in distant if wanted.intersection(pair)]
    else:
        distant = [pair for pair in distant if doubted.intersection(pair) or suspected.issuperset(pair)]
    distant.sort(key=lambda pair: (-len(doubted.intersection(pair)), -len(suspected.intersection(pair))))
    slid = ((at, key) for at in sorted(wanted if about else suspected) for key in on_card[at])
    searches = (
        (_exchange(cards, *pair) for pair in pairwise(range(len(cards)))),
        (repair for at, key in slid for repair in _slides(deck, cards, at, key)),
        (_exchange(cards, *pair) for pair in distant[:_MOST_PAIRS]),
    )
    return next(filter(None, (_best(search, repairs) for repairs in searches)), None)


def _inputs_by_card(deck: Trial, cards: Sequence[Card]) -> dict[int, list[Key]]:
    """The inputs that each card gives, by its place among the cards."""
    places = {card.number: at for at, card in enumerate(cards)}
    on_card: dict[int, list[Key]] = {at: [] for at in range(len(cards))}
    for key in deck.inputs():
        if (number := deck.case.at(key[0], *key[1]).card) in places:
            on_card[places[number]].append(key)
    return on_card


def _suspected(search: Search, on_card: dict[int, list[Key]]) -> tuple[set[int], set[int]]:
    """The cards with an echo that differs; and those and all others that the printout does not clear."""
    deck, targets = search.deck, search.targets
    echoed = echoes(targets)
    differing = differing_echoes(deck, targets)
    items = {target.source.item for target in targets.only(targets.missed(deck)).targets}
    doubted = {at for at, keys in on_card.items() if any(key in differing for key in keys)}

    def is_cleared(key: Key) -> bool:
        is_of_right_item = deck.item_of(key) and not {0, deck.item_of(key)} & items
        return key in echoed or is_text(deck.field(key)) or bool(is_of_right_item and deck.field(key).size)

    return doubted, doubted | {at for at, keys in on_card.items() if not keys or not all(map(is_cleared, keys))}


def _exchange(cards: Sequence[Card], first: int, second: int) -> _Repair:
    other = list(cards)
    other[first], other[second] = cards[second], cards[first]
    named = f"{cards[first].number} and {cards[second].number}"
    text = f"Cards {named} seem to have changed places: with them exchanged, the deck fits."
    return _Repair(other, Diagnosis("swapped_cards", text, "Exchange them."), f"exchanging cards {named}")


def _slides(deck: Trial, cards: Sequence[Card], at: int, key: Key) -> Iterator[_Repair]:
    """The card with this field moved back by a column each way, alone or with the rest of the card."""
    place = deck.case.at(key[0], *key[1])
    if not deck.model.deck.fixed_columns or not place.first_column or is_text(deck.field(key)):
        return
    start = place.first_column - 1
    end = place.last_column
    line = cards[at].text.ljust(end + 1)
    texts = {}
    if not line[start].strip():
        texts["right", False] = line[:start] + line[start + 1 : end + 1] + " " + line[end + 1 :]
        texts["right", True] = line[:start] + line[start + 1 :]
    if start and not line[end - 1].strip():
        texts["left", False] = line[: start - 1] + " " + line[start - 1 : end - 1] + line[end:]
    if start:
        texts["left", True] = line[: start - 1] + " " + line[start - 1 :]
    where = f"card {place.card}, {columns(place.first_column, place.last_column)}"
    for (side, with_the_rest), text in texts.items():
        what = f"{name_of(key)} and all that follows it" if with_the_rest else name_of(key)
        sentence = f"A field seems to have slid: {what} ({where}) stands one column too far {side}."
        diagnosis = Diagnosis("slid_field", sentence, "Moved back, the deck fits.")
        other = [*cards[:at], cards[at]._replace(text=text.rstrip()), *cards[at + 1 :]]
        yield _Repair(other, diagnosis, f"moving {name_of(key)} back on card {place.card}")


def _read_again(deck: Trial, cards: Sequence[Card], settings: Sequence[Key]) -> Trial | None:
    case = Case(deck.case.fields, deck.case.file)
    log = Log()
    try:
        deck.model.deck.read(Feed(cards, log), case)
    except DeckError:
        return None
    case.count_items()
    if log.errors:
        return None
    return Trial(deck.model, case, deck.arithmetic, deck.work).changed({key: deck.given(key) for key in settings})


def _best(search: Search, repairs: Iterable[_Repair]) -> CardSlip | None:
    """The first repair that the whole diff bears out, of the few with which most numbers agree."""
    deck, targets = search.deck, search.targets
    keys = list(deck.inputs())
    settings = [key for key in keys if deck.case.is_setting(key[0], *key[1])]
    tried = {tuple(map(deck.given, keys))}
    better = []
    for repair in repairs:
        trial = None if deck.work.spent else _read_again(deck, repair.cards, settings)
        if trial and (values := tuple(map(trial.given, keys))) not in tried:
            tried.add(values)
            if targets.misfit(trial) < targets.misfit(deck):
                better.append((repair, trial))
    for repair, trial in sorted(better, key=lambda each: targets.misfit(each[1]))[:_MOST_JUDGED]:
        if search.fits(trial) and evidence.is_telling(search.judged, search.printout.judged(trial), is_echo=False):
            names = tuple(name_of(key) for key in keys if trial.given(key) != deck.given(key))
            return CardSlip(repair.diagnosis._replace(inputs=names), repair.cure, trial)
    return None
