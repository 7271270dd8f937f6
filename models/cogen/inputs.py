"""COGEN's inputs, declared in the order in which it asks for them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from legacy_io.plugin import Range, declare

from ..ranges import DIVISOR, POSITIVE

MOST_YEARS = 25
PRICE_YEAR = 1983  # of the turbine's price; the thesis's equation 3.1

DATED = (
    f"The turbine's price is built in, in dollars of {PRICE_YEAR}, and yearly upkeep is a tenth of it; the input "
    "`cost_index` multiplies it, to bring it to the year of the energy prices. Depreciation is the five-year tax "
    "schedule of 1981 to 1984, and no input changes that or the turbine's efficiency at full load."
)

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
        "GRCOST", "price of grid electricity (the report prints $)", "cents/kWh", required=True, usual=_IN_CENTS,
        dollars="year 0",
    )  # fmt: skip
    buyback_price: float = declare(
        "BBRATE", "buy-back rate (the report prints $)", "cents/kWh", required=True, usual=_IN_CENTS, dollars="year 0"
    )
    gas_price: float = declare("GASCOS", "price of gas", "$/million Btu", required=True, dollars="year 0")
    growth_rate: float = declare("GR", "growth of energy costs", "fraction/year")
    discount_rate: float = declare("DR", "discount rate; it only ranks the sizes", "fraction/year", required=True)
    boiler_efficiency: float = declare("BOIEFF", "boiler efficiency", "fraction", valid=DIVISOR, required=True)
    fuel_slope: float = declare(
        "B", "slope of the turbine's fuel curve", "ratio", valid=DIVISOR, required=True, studied="if named"
    )
    fuel_intercept: float = declare(
        "A", "intercept of the turbine's fuel curve", "kW", required=True, studied="if named"
    )
    investment_credit: float = declare("ITC", "investment tax credit", "fraction")
    energy_credit: float = declare("EITC", "energy tax credit", "fraction")
    interconnection_cost: float = declare("INTCOS", "interconnection cost", "$/kW", dollars="year 0")
    standby_charge: float = declare("STBYCH", "standby charge, on operating kW", "$/kW-month", dollars="year 0")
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
    cost_index: float = declare(
        "", f"cost index; the turbine's price in year 0, as a multiple of its price in {PRICE_YEAR}",
        default=1.0, valid=POSITIVE, punched=False, added=True,
        usual=Range(high=20, why=f"this is a multiple of the price of {PRICE_YEAR}, not the points of an index"),
        on="no card: use TOML or --set",
    )  # fmt: skip
