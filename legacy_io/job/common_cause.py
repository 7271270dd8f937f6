"""One slip can spoil every card after it. Where that is what happened, say only that."""

from collections.abc import Sequence
from typing import Any

from .. import limits
from ..archive.card import Card
from ..cards.case import Case
from ..cards.feed import Feed
from ..cards.free.freeform import replace_columns
from ..messages import DeckError, Log, Message
from ..program.model import Model

_CARDS_SEARCHED = 32  # how far before the first error a missing or surplus card is looked for
_LONGEST_SEARCHED_DECK = 400
_HIGHEST_COUNT = 32


def common_cause(model: Model[Any, Any], feed: Feed, case: Case) -> list[Message]:
    """The messages to give in place of the log's, or none."""
    errors = [message for message in feed.log.in_order() if message.severity == "error"]
    if errors[0].place.card in feed.collapsed and not any("  " in card.text.strip() for card in feed.cards):
        return [errors[0]._replace(text=f"{errors[0].text}; the other cards are in the same state")]
    if own := model.deck.cause(feed.cards):
        return list(own)
    if (
        not model.deck.cards_in_step
        or (feed.numbered and model.deck.fixed_columns)
        or len(feed.cards) > _LONGEST_SEARCHED_DECK
    ):
        return []
    cards = list(feed.cards)
    cause = _wrong_count(model, cards, case) or _misplaced_card(model, cards, errors[0])
    return [errors[0]._replace(text=f"{errors[0].text} ({cause})")] if cause else []


def _wrong_count(model: Model[Any, Any], cards: list[Card], case: Case) -> str:
    """Try the deck with each other count. Only a reading without a single warning is evidence."""
    entry = case.entry(model.deck.count)
    if entry is None or not isinstance(entry.value, int):
        return ""
    _, number, first, last, _, _ = entry.place
    width = last - first + 1
    for count in range(1, min(_HIGHEST_COUNT, 10**width)):
        trial = [
            replace_columns(card._replace(text=card.text.ljust(last)), first, last, f"{count:{width}}")
            if card.number == number
            else card
            for card in cards
        ]
        if count != entry.value and trial_reading(model, trial) == 0:
            return f"the count on card {number} may be wrong: with {count} there, the deck reads"
    return ""


def _misplaced_card(model: Model[Any, Any], cards: list[Card], first: Message) -> str:
    """Try the deck with one card more, or one fewer, at each place before its first error."""
    at = next((at for at, card in enumerate(cards) if card.number == first.place.card), len(cards) - 1)
    # Two cards of one type are alike, so a neighbour can stand in for a missing card.
    repairs: list[tuple[int, str, int]] = []
    for n in range(max(0, at - _CARDS_SEARCHED), at + 1):
        trials = [
            ("surplus", []),
            ("missing", [cards[n], cards[n]]),
            ("missing", [cards[n]._replace(text=""), cards[n]]),
        ]
        if n > 0:
            trials.append(("missing", [cards[n - 1], cards[n]]))
        for kind, replacement in trials:
            complaints = trial_reading(model, cards[:n] + replacement + cards[n + 1 :])
            if complaints is not None:
                repairs.append((complaints, kind, n))
    if not repairs:
        return ""
    fewest, kind, _ = min(repairs)
    spots = sorted({cards[n].number for complaints, k, n in repairs if (complaints, k) == (fewest, kind)})
    if kind == "missing":
        where = (
            f"before card {spots[0]}" if len(spots) == 1 else f"between cards {max(1, spots[0] - 1)} and {spots[-1]}"
        )
        return f"a card seems to be missing {where}: with one more there, the deck reads"
    where = f"card {spots[0]}" if len(spots) == 1 else f"one of cards {spots[0]} to {spots[-1]}"
    return f"{where} seems to be surplus: without it, the deck reads"


def trial_reading(model: Model[Any, Any], cards: Sequence[Card], *, whole: bool = False) -> int | None:
    """How many warnings these cards get, or None if they have an error. With `whole`, an unread card is one."""
    if not 0 < len(cards) <= limits.JOB_CARDS or any(len(card.text) > limits.CARD_COLUMNS for card in cards):
        return None
    log = Log()
    feed = Feed(cards, log)
    case = Case(model.by_name, "")
    try:
        model.deck.read(feed, case)
        feed.warn_of_unread()
        case.check_ranges(log)
    except DeckError:
        return None
    if log.errors or (whole and not feed.exhausted()):
        return None
    return sum(message.severity == "warning" for message in log.messages)
