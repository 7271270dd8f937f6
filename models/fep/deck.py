"""FEP's cards: a title, a control card, and one card for each fuel."""

from collections.abc import Sequence

from legacy_io.plugin import Card, Case, Feed, Layout, Log, Place, fields_of

from . import quirks
from .inputs import CONTROL, FUEL, TITLE, Fuel, Inputs

_GENERAL = fields_of(Inputs)
_PER_FUEL = fields_of(Fuel, item="fuel", on=FUEL)
FIELDS = _GENERAL + _PER_FUEL

_ON_CONTROL = [field for field in _GENERAL if field.on == CONTROL]
_EFFICIENCY = next(field for field in _GENERAL if field.name == "boiler_efficiency")
_CONTROL_FORMAT = "(I1,2X,I2,2X,F4.0,2X,F10.0,2X,I2,2X,F6.4,2X,F6.0,{inflation},2X,F6.4,2X,F6.4,2X,{tax})"
_FUEL_FORMAT = "(A18,2X,A6,2X,F5.0,2X,F6.2,2X,F7.0,2X,F5.1,2X,F5.4,2X,F5.4,2X,F5.2)"

_TITLE_CARD = Layout(TITLE, "(1X,A28)", _GENERAL[:1])
_CONTROL_CARD = Layout(CONTROL, _CONTROL_FORMAT.format(inflation="2X,F6.4", tax="F6.4"), _ON_CONTROL)
# The coding form gives inflation column 45 and tax column 76 as well, where the text does not. Both read.
_CONTROL_AS_READ = {
    wide: Layout(CONTROL, _CONTROL_FORMAT.format(inflation="1X,F7.4", tax="F7.4" if wide else "F6.4"), _ON_CONTROL)
    for wide in (False, True)
}
_WOOD_CARD = Layout(FUEL, _FUEL_FORMAT, _PER_FUEL)
_CURRENT_FUEL_CARD = Layout(FUEL, _FUEL_FORMAT, [_EFFICIENCY if f.name == "moisture" else f for f in _PER_FUEL])

POSITIONS = _TITLE_CARD.positions() | _CONTROL_CARD.positions() | _WOOD_CARD.positions()


def _fuel_card(number: int) -> Layout:
    return _CURRENT_FUEL_CARD if number == 1 else _WOOD_CARD


def read(feed: Feed, case: Case) -> None:
    title = feed.peek()
    _TITLE_CARD.read(feed, case)
    if title and title.text[29:72].strip():
        feed.log.warning("the title ends at column 29; the rest is not read", title.place(30, len(title.text.rstrip())))
    control = feed.peek()
    _CONTROL_AS_READ[bool(control and control.text[75:76].strip())].read(feed, case)
    case.items = case.deciding(feed.log, "fuel_count")
    for number in range(1, case.items + 1):
        _fuel_card(number).read(feed, case, number, wanted=f"the card of fuel {number}")


def punch(case: Case, cards: Sequence[Card]) -> list[Card]:
    fuels = [_fuel_card(number).punch(case, number) for number in range(1, case.items + 1)]
    return [_TITLE_CARD.punch(case), _CONTROL_CARD.punch(case), *fuels]


def as_named(case: Case) -> Case:
    """Restate a case for TOML. On a card, an efficiency of 0 is a blank."""
    is_blank = case.given("boiler_efficiency") == 0
    return case.changed([("boiler_efficiency", (), None, Place(""))] if is_blank else [])


def build(case: Case, log: Log) -> Inputs:
    values = case.values(_GENERAL)
    if not values["boiler_efficiency"] and case.is_literal("boiler_efficiency"):
        log.error(f"must be above 0; leave it out for the default, {_EFFICIENCY.default}", case.at("boiler_efficiency"))
    values["copies"] = values["copies"] or 1
    values["boiler_efficiency"] = values["boiler_efficiency"] or _EFFICIENCY.default
    fuels = tuple(Fuel(**case.values(_PER_FUEL, number)) for number in range(1, case.items + 1))
    inputs = Inputs(**values, efficiency_given=bool(case.given("boiler_efficiency")), fuels=fuels)
    quirks.check(case, inputs, log)
    return inputs
