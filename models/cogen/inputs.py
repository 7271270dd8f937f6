"""COGEN's inputs, declared in the order in which it asks for them."""

from dataclasses import dataclass

from legacy_io.plugin import Range, declare

from ..ranges import DIVISOR

MOST_YEARS = 25


@dataclass(frozen=True)
class Inputs:
    electric_load: tuple[float, ...] = declare(
        "ELREQ", "electricity needed, July first", "MWh/month", size=12, per="month",
        valid=Range(0, strict=True, why="the original takes its logarithm"),
    )  # fmt: skip
    heat_load: tuple[float, ...] = declare(
        "HEREQ", "heat needed, July first", "million Btu/month", size=12, per="month"
    )
    grid_price: float = declare("GRCOST", "price of grid electricity (the report prints $)", "cents/kWh")
    buyback_price: float = declare("BBRATE", "buy-back rate (the report prints $)", "cents/kWh")
    gas_price: float = declare("GASCOS", "price of gas", "$/million Btu")
    growth_rate: float = declare("GR", "growth of energy costs", "fraction/year")
    discount_rate: float = declare("DR", "discount rate; it only ranks the sizes", "fraction/year")
    boiler_efficiency: float = declare("BOIEFF", "boiler efficiency", "fraction", valid=DIVISOR)
    fuel_slope: float = declare("B", "slope of the turbine's fuel curve", "ratio", valid=DIVISOR)
    fuel_intercept: float = declare("A", "intercept of the turbine's fuel curve", "kW")
    investment_credit: float = declare("ITC", "investment tax credit", "fraction")
    energy_credit: float = declare("EITC", "energy tax credit", "fraction")
    interconnection_cost: float = declare("INTCOS", "interconnection cost", "$/kW")
    standby_charge: float = declare("STBYCH", "standby charge, on operating kW", "$/kW-month")
    life: int = declare(
        "YRS", "life of the equipment", "years", kind=int,
        valid=Range(1, MOST_YEARS, why="the original's arrays hold no other"),
    )  # fmt: skip
    financed_share: float = declare("PRINC", "share of the capital cost that is borrowed", "fraction")
    loan_rate: float = declare("IRATE", "interest on the loan (the report prints %)", "fraction/year")
    tax_rate: float = declare("TAXRAT", "tax rate (the report prints %)", "fraction")
    loan_years: float = declare("LYRS", "loan period", "years")
