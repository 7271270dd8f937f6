"""COMPARE's cards, in the order of the main program's READs."""

import re
from collections.abc import Sequence

from legacy_io.plugin import Card, Case, Entry, Feed, Layout, fields_of

from . import inputs
from .inputs import MOST_YEARS, SERIES

PER_ALTERNATIVE = fields_of(inputs.Alternative, item="alternative")
FIELDS = fields_of(inputs.Inputs) + PER_ALTERNATIVE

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
_YEARLY_CARD = Layout("card type 6", "(10F8)", [FIELDS[-1]] * _PER_CARD)

POSITIONS = {name: at for layout in (_COUNT_CARD, *_ALTERNATIVE_CARDS) for name, at in layout.positions().items()}

DEPRECIATION = "entered_depreciation"
LEAST_RATE = 0.00001

# Most cards plainly hold a rate and nothing after it, and their eight blank fields need no reading.
_RATE_CARD = re.compile(r".{8}(?=.{0,8} *$) *0?\.0{0,3}[1-9][0-9]* *")


def is_rate(second_field: object) -> bool:
    """How subroutine RD1 tells a growth rate from the value of year 2."""
    return isinstance(second_field, float) and LEAST_RATE < second_field < 1.0


def _keys(name: str, alternative: int, first_year: int, count: int = _PER_CARD) -> list[tuple[str, tuple[int, ...]]]:
    return [(name, (alternative, year)) for year in range(first_year, first_year + count)]


def read(feed: Feed, case: Case) -> None:
    _COUNT_CARD.read(feed, case)
    case.items = case.deciding(feed.log, "alternative_count")
    numbers = range(1, case.items + 1)
    for layout in _ALTERNATIVE_CARDS:
        for number in numbers:
            layout.read(feed, case, number, wanted=f"{layout.name} of alternative {number}")
    for name in SERIES:
        for number in numbers:
            _read_series(feed, case, name, number)
    for number in numbers:
        if case.deciding(feed.log, "depreciation_code", number) == 0:
            _read_series(feed, case, DEPRECIATION, number)


def _read_series(feed: Feed, case: Case, name: str, number: int) -> None:
    wanted = f"the {case.fields[name].original} card of alternative {number}"
    card = feed.take(wanted)
    plain_rate = name != DEPRECIATION and _RATE_CARD.fullmatch(card.text)
    entries = _YEARLY_CARD.cut(card, feed, case, _keys(name, number, 1, 2 if plain_rate else _PER_CARD))
    stored = case.entries.setdefault(name, {})
    second = entries[1]
    unreadable_rate = feed.log.errors and feed.log.is_spoiled(second.place) and not any(e.value for e in entries[2:])
    if name != DEPRECIATION and (is_rate(second.value) or unreadable_rate):
        stored[number, 1] = entries[0]
        case.entries.setdefault(f"{name}_growth", {})[(number,)] = second
        if ignored := [entry.place for entry in entries[2:] if entry.value]:
            place = ignored[0]._replace(last_column=ignored[-1].last_column, field=case.fields[name].label((number,)))
            feed.log.warning(f"not read: {second.value} in columns 9-16 is below 1, so it is a growth rate", place)
        return
    years = case.deciding(feed.log, "years", number)
    if years > _PER_CARD:
        doubt = "" if name == DEPRECIATION or any(e.value for e in entries[2:]) else " (columns 9-16 hold no rate)"
        card = feed.take(f"years 11-20 of {wanted}{doubt}")
        entries += _YEARLY_CARD.cut(card, feed, case, _keys(name, number, _PER_CARD + 1))
    while len(entries) > max(years, 2) and entries[-1].value is None:
        entries.pop()
    stored.update({(number, year): entry for year, entry in enumerate(entries, 1)})


def series_entries(case: Case, name: str, number: int) -> list[Entry]:
    """A series as its cards would hold it: a list of years, or year 1 and a growth rate."""
    stored = case.entries.get(name, {})
    entries = []
    for year in range(1, MOST_YEARS + 1):
        if (entry := stored.get((number, year))) is None:
            break
        entries.append(entry)
    growth = case.entry(f"{name}_growth", number)
    return [*entries[:1], growth] if growth and entries else entries


def punch(case: Case, cards: Sequence[Card]) -> list[Card]:
    numbers = range(1, case.items + 1)
    deck = [_COUNT_CARD.punch(case)]
    deck += [layout.punch(case, number) for layout in _ALTERNATIVE_CARDS for number in numbers]
    series = [(name, number) for name in SERIES for number in numbers]
    series += [(DEPRECIATION, number) for number in numbers if case.value("depreciation_code", number) == 0]
    for name, number in series:
        entries: list[Entry | None] = [*series_entries(case, name, number), *[None] * MOST_YEARS]
        rate = name != DEPRECIATION and entries[1] is not None and is_rate(entries[1].value)
        for start in range(0, _PER_CARD if rate else case.value("years", number), _PER_CARD):
            keys = _keys(name, number, start + 1)
            if case.entry(f"{name}_growth", number) and not start:
                keys[1] = (f"{name}_growth", (number,))
            deck.append(_YEARLY_CARD.punch_entries(case, keys, entries[start : start + _PER_CARD]))
    return deck
