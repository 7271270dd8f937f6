"""COMPARE's inputs, declared in card order (Tables 1 to 3 of FPL-36)."""

from dataclasses import dataclass
from typing import Any

from legacy_io.plugin import Range, declare, measure

from ..ranges import NOT_NEGATIVE
from .conditions import CALCULATED, ESSENTIAL, INVESTED, OTHER_FUEL, SURPLUS, WOOD, WOOD_OFFERED

MOST_YEARS = 20

TITLE, FUEL, HEAT, FINANCE = "card type 2", "card type 3", "card type 4", "card type 5"

_OVERRUN = "the original's arrays hold no other"


def _yearly(original: str, help: str, unit: str, **details: Any) -> Any:
    return declare(original, help, unit, size=MOST_YEARS, per="year", on="card type 6, 10F8", **details)


def _growth(of: str, **details: Any) -> Any:
    return declare(
        "",
        f"yearly growth of {of}; give it with year 1, in place of a list",
        "fraction/year",
        valid=Range(-1, strict=True),
        on="card type 6, columns 9-16",
        **details,
    )


@dataclass(frozen=True)
class Alternative:
    title: str = declare("TITL", "title", kind=str, width=80, on=TITLE)

    moisture: float = declare(
        "AFMC", "moisture of the wood as fired, wet basis", "fraction", on=FUEL,
        valid=Range(high=1, strict=True, why="the original divides by 1 - AFMC"), required=True, used=WOOD,
    )  # fmt: skip
    dry_weight: float = declare(
        "AWRU", "ovendry weight of a sales unit of wood", "lb", on=FUEL, required=True, used=WOOD
    )
    wood_unit: str = declare(
        "RFS1", "name of the wood's sales unit (RFS1 and RFS2)", kind=str, width=8, on=FUEL, used=WOOD
    )
    hydrogen: float = declare("AVHC", "hydrogen in the dry wood", "fraction", default=0.06, on=FUEL, used=WOOD)
    oxygen: float = declare("AVOC", "oxygen in the dry wood", "fraction", default=0.41, on=FUEL, used=WOOD)
    carbon: float = declare("AVCC", "carbon in the dry wood", "fraction", default=0.50, on=FUEL, used=WOOD)
    nitrogen: float = declare("AVNC", "nitrogen in the dry wood", "fraction", default=0.01, on=FUEL, used=WOOD)
    heating_value: float = declare(
        "AHHV", "higher heating value of the wood", "Btu/dry lb", default=8500.0, on=FUEL, used=WOOD
    )
    fuel_code: int = declare(
        "NCAF", "the other fuel; codes 3 to 9 take the four inputs below", kind=int, valid=Range(0, 9),
        names={0: "oil", 1: "coal", 2: "gas", 3: "other"}, scalable=False, on=FUEL, required=True, used=OTHER_FUEL,
    )  # fmt: skip
    fuel_name: str = declare(
        "AXFT", "name of the other fuel", kind=str, width=4, on=FUEL, follows="fuel_code", used=OTHER_FUEL
    )
    fuel_unit: str = declare(
        "AFSU", "name of the other fuel's sales unit", kind=str, width=4, on=FUEL, follows="fuel_code", used=OTHER_FUEL
    )
    fuel_heating_value: float = declare(
        "HHVU", "higher heating value of the other fuel", "million Btu/unit", on=FUEL, follows="fuel_code",
        used=OTHER_FUEL,
    )  # fmt: skip
    fuel_efficiency: float = declare(
        "CHRE", "share of the other fuel's heat that is recovered", "fraction", on=FUEL, follows="fuel_code",
        used=OTHER_FUEL,
    )  # fmt: skip

    essential_heat: float = declare(
        "EBTU", "essential heat requirement", "million Btu/year", on=HEAT, required=True, common=True
    )
    surplus_heat: float = declare("SBTU", "surplus heat output", "million Btu/year", on=HEAT)
    wood_available: float = declare("RAVL", "wood available", "units/year", on=HEAT, required=True, used=WOOD)
    stack_temperature: float = declare("ASGT", "stack gas temperature", "deg F", default=500.0, on=HEAT, used=WOOD)
    wood_temperature: float = declare("ATRF", "temperature of the wood", "deg F", default=60.0, on=HEAT, used=WOOD)
    air_temperature: float = declare(
        "ATCA", "temperature of the combustion air", "deg F", default=60.0, on=HEAT, used=WOOD
    )
    excess_air: float = declare("AEAF", "excess air; 1 is 100 percent", "ratio", default=0.40, on=HEAT, used=WOOD)
    heat_loss: float = declare("ACHL", "radiation and convection loss", "fraction", default=0.04, on=HEAT, used=WOOD)
    wood_share: float = declare(
        "AFBA", "share of the heat that comes from wood", "fraction", on=HEAT, required=True, used=WOOD_OFFERED
    )

    investment: float = declare("IVST", "depreciable assets", "$", on=FINANCE)
    working_capital: float = declare("WCRQ", "working capital in year 0", "$", on=FINANCE)
    expenses: float = declare("IEXP", "nondepreciable expenses in year 0", "$", on=FINANCE)
    old_salvage: float = declare("CSAL", "net salvage of the old facility", "$", on=FINANCE)
    final_salvage: float = declare("FATS", "net salvage in the last year", "$", on=FINANCE)
    discount_rate: float = declare("DISR", "discount rate", "fraction/year", on=FINANCE, required=True, common=True)
    tax_rate: float = declare("TXRT", "effective tax rate", "fraction", on=FINANCE, required=True, common=True)
    depreciation_code: int = declare(
        "NDEP", "method of depreciation; an investment needs this, or one of the two lists of depreciation", kind=int,
        valid=Range(0, 9), scalable=False,
        names={0: "entered", 1: "acrs_1981", 2: "acrs_1985", 3: "acrs_1986", 4: "straight_line"}, on=FINANCE,
        used=INVESTED,
    )  # fmt: skip
    years: int = declare(
        "NYRS", "years of the analysis", "years", kind=int, valid=Range(1, MOST_YEARS, why=_OVERRUN), on=FINANCE,
        required=True, common=True,
    )  # fmt: skip
    depreciation_years: int = declare(
        "NYRD", "depreciation period", "years", kind=int, valid=NOT_NEGATIVE, scalable=False, on=FINANCE, required=True,
        used=CALCULATED,
    )  # fmt: skip
    tax_credit: float = declare("ITCR", "investment tax credit, taken in year 1", "$", on=FINANCE)
    working_capital_growth: float = declare("INRT", "yearly growth of working capital", "fraction/year", on=FINANCE)

    # With a growth rate, the tuple holds year 1 alone.
    variable_cost: tuple[float, ...] = _yearly("VCST", "variable costs other than fuel", "$/year")
    variable_cost_growth: float | None = _growth("the variable costs")
    fixed_cost: tuple[float, ...] = _yearly("FCST", "fixed costs", "$/year")
    fixed_cost_growth: float | None = _growth("the fixed costs")
    heat_value: tuple[float, ...] = _yearly(
        "HVAL", "value of essential heat", "$/million Btu", required=True, used=ESSENTIAL, common=True
    )
    heat_value_growth: float | None = _growth("the value of essential heat", used=ESSENTIAL, common=True)
    surplus_value: tuple[float, ...] = _yearly(
        "SVAL", "value of surplus heat", "$/million Btu", required=True, used=SURPLUS
    )
    surplus_value_growth: float | None = _growth("the value of surplus heat", used=SURPLUS)
    fuel_price: tuple[float, ...] = _yearly("PAXF", "price of the other fuel", "$/unit", required=True, used=OTHER_FUEL)
    fuel_price_growth: float | None = _growth("the other fuel's price", used=OTHER_FUEL)
    wood_price: tuple[float, ...] = _yearly("RVAL", "price of wood", "$/unit", required=True, used=WOOD)
    wood_price_growth: float | None = _growth("the price of wood", used=WOOD)
    entered_depreciation: tuple[float, ...] = _yearly(
        "DEPR", "depreciation; read only if depreciation_code is 0", "$/year"
    )


@dataclass(frozen=True)
class Shorthand:
    """What only a named case can give. It is worked into the inputs above."""

    depreciation_shares: tuple[float, ...] = declare(
        "", "yearly depreciation as shares of the investment; in place of a code", "fraction", size=MOST_YEARS,
        per="year", punched=False, on="no card: use TOML or --set",
    )  # fmt: skip


@dataclass(frozen=True)
class Inputs:
    alternative_count: int = declare(
        "NALT", "number of alternatives", kind=int, valid=Range(1, 10, why=_OVERRUN), on="card type 1"
    )
    alternatives: tuple[Alternative, ...] = measure(per="alternative")


SERIES = ("variable_cost", "fixed_cost", "heat_value", "surplus_value", "fuel_price", "wood_price")
