"""COGEN's inputs, declared in the order in which it asks for them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from legacy_io.plugin import Range, declare

from ..ranges import DIVISOR

MOST_YEARS = 25

_IN_CENTS = Range(0.3, why="this is in cents, although the printout says dollars")


def _borrows(value: Callable[[str], Any]) -> bool:
    return bool(value("financed_share"))


_LOAN = ("if money is borrowed", _borrows)


@dataclass(frozen=True)
class Inputs:
    electric_load: tuple[float, ...] = declare(
        "ELREQ", "electricity needed, July first", "MWh/month", size=12, per="month",
        valid=Range(0, strict=True, why="the original takes its logarithm"), required=True,
    )  # fmt: skip
    heat_load: tuple[float, ...] = declare(
        "HEREQ", "heat needed, July first", "million Btu/month", size=12, per="month", required=True
    )
    grid_price: float = declare(
        "GRCOST", "price of grid electricity (the report prints $)", "cents/kWh", required=True, usual=_IN_CENTS
    )
    buyback_price: float = declare(
        "BBRATE", "buy-back rate (the report prints $)", "cents/kWh", required=True, usual=_IN_CENTS
    )
    gas_price: float = declare("GASCOS", "price of gas", "$/million Btu", required=True)
    growth_rate: float = declare("GR", "growth of energy costs", "fraction/year")
    discount_rate: float = declare("DR", "discount rate; it only ranks the sizes", "fraction/year", required=True)
    boiler_efficiency: float = declare("BOIEFF", "boiler efficiency", "fraction", valid=DIVISOR, required=True)
    fuel_slope: float = declare("B", "slope of the turbine's fuel curve", "ratio", valid=DIVISOR, required=True)
    fuel_intercept: float = declare("A", "intercept of the turbine's fuel curve", "kW", required=True)
    investment_credit: float = declare("ITC", "investment tax credit", "fraction")
    energy_credit: float = declare("EITC", "energy tax credit", "fraction")
    interconnection_cost: float = declare("INTCOS", "interconnection cost", "$/kW")
    standby_charge: float = declare("STBYCH", "standby charge, on operating kW", "$/kW-month")
    life: int = declare(
        "YRS", "life of the equipment", "years", kind=int,
        valid=Range(1, MOST_YEARS, why="the original's arrays hold no other"), required=True,
    )  # fmt: skip
    financed_share: float = declare("PRINC", "share of the capital cost that is borrowed", "fraction")
    loan_rate: float = declare(
        "IRATE", "interest on the loan (the report prints %)", "fraction/year", required=True, used=_LOAN
    )
    tax_rate: float = declare("TAXRAT", "tax rate (the report prints %)", "fraction", required=True)
    loan_years: float = declare("LYRS", "loan period", "years", required=True, used=_LOAN)
