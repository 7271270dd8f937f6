"""When each of COMPARE's inputs has an effect."""

from collections.abc import Callable
from typing import Any

Lookup = Callable[[str], Any]


def _burns_wood(value: Lookup) -> Any:
    return value("wood_share")


def _has_wood_on_offer(value: Lookup) -> Any:
    """Whether wood may be burnt. A price alone is no sign, since a sweep gives one to every alternative."""
    return value("wood_share") or value("wood_available") or (any(value("wood_price")) and value("dry_weight"))


def _burns_other_fuel(value: Lookup) -> Any:
    """Whether the other fuel is burnt. With a price, it also makes up for wood that runs out."""
    return value("wood_share") != 1 or any(value("fuel_price"))


def _has_essential_heat(value: Lookup) -> Any:
    return value("essential_heat") or not value("surplus_heat")


def _has_surplus_heat(value: Lookup) -> Any:
    return value("surplus_heat")


def _invests(value: Lookup) -> Any:
    return value("investment")


def _calculates_depreciation(value: Lookup) -> Any:
    return value("investment") and 1 <= value("depreciation_code") <= 4


WOOD = ("if wood is burnt", _burns_wood)
WOOD_OFFERED = ("if wood is available", _has_wood_on_offer)
OTHER_FUEL = ("unless only wood is burnt", _burns_other_fuel)
ESSENTIAL = ("unless all heat is surplus", _has_essential_heat)
SURPLUS = ("if there is surplus heat", _has_surplus_heat)
INVESTED = ("if there is an investment", _invests)
CALCULATED = ("if depreciation is calculated", _calculates_depreciation)
