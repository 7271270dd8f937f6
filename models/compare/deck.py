"""COMPARE's cards, in the order of the main program's READs."""

from collections.abc import Callable, Sequence
from functools import cache

from legacy_io.plugin import Card, Case, DeckError, Feed, Layout, Log, Message, fields_of

from . import inputs
from .inputs import SERIES

PER_ALTERNATIVE = fields_of(inputs.Alternative, item="alternative")
FIELDS = fields_of(inputs.Inputs) + PER_ALTERNATIVE + fields_of(inputs.Shorthand, item="alternative")

_COUNT_CARD = Layout("card type 1", "(I2)", FIELDS[:1])
_ALTERNATIVE_CARDS = [
    Layout(name, statement, [field for field in FIELDS if field.on == name])
    for name, statement in (
        (inputs.TITLE, "(20A4)"),
        (inputs.FUEL, "(F5,F6,2A4,4(F5),F6,I1,2A4,F5,F4)"),
        (inputs.HEAT, "(4F10,3F5,2F4)"),
        (inputs.FINANCE, "(5F10,2F4,I1,2I2,F9,F6)"),
    )
]
_PER_CARD = 10
_YEARLY_CARD = Layout("card type 6", "(10F8)", [PER_ALTERNATIVE[-1]] * _PER_CARD)

POSITIONS = {name: at for layout in (_COUNT_CARD, *_ALTERNATIVE_CARDS) for name, at in layout.positions().items()}

DEPRECIATION = "entered_depreciation"
LEAST_RATE = 0.00001

_Test = Callable[[Card | None], bool]  # by the next card: whether a list of two values was meant as a rate


def is_rate(second_field: object) -> bool:
    """How subroutine RD1 tells a growth rate from the value of year 2."""
    return isinstance(second_field, float) and LEAST_RATE < second_field < 1.0


@cache
def _keys(name: str, alternative: int, first_year: int) -> list[tuple[str, tuple[int, ...]]]:
    return [(name, (alternative, year)) for year in range(first_year, first_year + _PER_CARD)]


def read(feed: Feed, case: Case, stands_alone: _Test | None = None) -> None:
    """Read a deck as the original did. Only `swallowed_cards` gives `stands_alone`."""
    _COUNT_CARD.read(feed, case)
    case.items = case.deciding(feed.log, "alternative_count")
    numbers = range(1, case.items + 1)
    for layout in _ALTERNATIVE_CARDS:
        for number in numbers:
            layout.read(feed, case, number, wanted=f"{layout.name} of alternative {number}")
    for name in SERIES:
        for number in numbers:
            _read_series(feed, case, name, number, stands_alone)
    for number in numbers:
        if case.deciding(feed.log, "depreciation_code", number) == 0:
            _read_series(feed, case, DEPRECIATION, number)


def _read_series(feed: Feed, case: Case, name: str, number: int, stands_alone: _Test | None = None) -> None:
    """Subroutine RD1. Only here does the size of the second field decide what it means."""
    wanted = f"the {case.fields[name].original} card of alternative {number}"
    keys = _keys(name, number, 1)
    first = _YEARLY_CARD.cut(feed.take(wanted), feed, case, keys)
    second, later = first.values[1], first.values[2:]
    unreadable_rate = feed.log.errors and feed.log.is_spoiled(first.place(1)) and not any(later)
    if name != DEPRECIATION and (is_rate(second) or unreadable_rate):
        case.store([keys[0], (f"{name}_growth", (number,))], first)
        if any(later):
            ignored = [first.place(at) for at, value in enumerate(later, 2) if value]
            place = ignored[0]._replace(last_column=ignored[-1].last_column, field=case.fields[name].label((number,)))
            feed.log.warning(f"not read: {second} in columns 9-16 is below 1, so it is a growth rate", place)
        return
    years = case.deciding(feed.log, "years", number)
    cuts = [first]
    if years > _PER_CARD and stands_alone and not any(later) and stands_alone(feed.peek()):
        place = first.place(1)._replace(field=case.fields[name].label((number,)))
        feed.log.error(_swallows(float(second or 0), years, feed.peek()), place)
    elif years > _PER_CARD:
        doubt = "" if name == DEPRECIATION or any(later) else " (columns 9-16 hold no rate)"
        card = feed.take(f"years 11-20 of {wanted}{doubt}")
        cuts.append(_YEARLY_CARD.cut(card, feed, case, _keys(name, number, _PER_CARD + 1)))
    values = [value for cut in cuts for value in cut.values]
    while len(values) > max(years, 2) and values[-1] is None:
        values.pop()
    for before, cut in zip((0, _PER_CARD), cuts, strict=False):
        case.store(_keys(name, number, before + 1)[: len(values) - before], cut)


def _swallows(rate: float, years: int, following: Card | None) -> str:
    taken = f"takes card {following.number} too" if following else "needs a second card"
    cure = "list every year, on two cards, or give the growth by name in a TOML case"
    if rate >= 1:
        cure = f"for {rate:g} percent, write {rate / 100:g}"
    elif rate <= 0:
        cure = f"the original's text allows such a rate, but its program does not, so {cure}"
    return f"{rate:g} is not taken as a rate: this card is read as a list of {years} years, and so {taken}; {cure}"


def _holds_a_rate(card: Card | None) -> bool:
    try:
        return card is not None and is_rate(float(card.text[8:16]))
    except ValueError:
        return False


def swallowed_cards(cards: Sequence[Card]) -> Sequence[Message]:
    """The errors of a deck that runs out because rate cards were read as lists, each of which took a second card.

    The deck is read with such cards standing alone: those that a rate card follows, or else all of them.
    """

    def reading(stands_alone: _Test | None) -> Feed | None:
        feed = Feed(cards, Log())
        try:
            read(feed, Case({field.name: field for field in FIELDS}, cards[0].file), stands_alone)
        except DeckError:
            return None
        return feed

    if reading(None):
        return []
    for stands_alone in (_holds_a_rate, lambda card: True):
        if (feed := reading(stands_alone)) and feed.exhausted():
            return [message for message in feed.log.in_order() if message.severity == "error"]
    return []


def punch(case: Case, cards: Sequence[Card]) -> list[Card]:
    numbers = range(1, case.items + 1)
    deck = [_COUNT_CARD.punch(case)]
    deck += [layout.punch(case, number) for layout in _ALTERNATIVE_CARDS for number in numbers]
    series = [(name, number) for name in SERIES for number in numbers]
    series += [(DEPRECIATION, number) for number in numbers if case.value("depreciation_code", number) == 0]
    for name, number in series:
        keys = _keys(name, number, 1)
        if case.given(f"{name}_growth", number) is not None:
            deck.append(_YEARLY_CARD.punch_keys(case, [keys[0], (f"{name}_growth", (number,)), *keys[2:]]))
        else:
            starts = range(1, case.value("years", number) + 1, _PER_CARD)
            deck += [_YEARLY_CARD.punch_keys(case, _keys(name, number, start)) for start in starts]
    return deck
