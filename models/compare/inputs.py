"""COMPARE's inputs, declared in card order (Tables 1 to 3 of FPL-36)."""

from dataclasses import dataclass
from typing import Any

from legacy_io.plugin import Range, declare, measure

from ..ranges import NOT_NEGATIVE
from .conditions import CALCULATED, ESSENTIAL, INVESTED, OTHER_FUEL, SURPLUS, WOOD, WOOD_OFFERED

MOST_YEARS = 20

TITLE, FUEL, HEAT, FINANCE = "card type 2", "card type 3", "card type 4", "card type 5"

DATED = (
    "No price is built in, but the ACRS depreciation schedules are tax law of the 1980s, and the standard fuels have "
    "the boiler efficiencies of 1983. The inputs `depreciation_shares` and `fuel_efficiency` give today's."
)

# What tells that two alternatives burn the same fuel, or the same wood.
_SAME_FUEL = ("fuel_name", "fuel_unit")
_SAME_WOOD = ("dry_weight", "moisture")

_OVERRUN = "the original's arrays hold no other"


def _yearly(original: str, help: str, unit: str, **details: Any) -> Any:
    on = "card type 6, 10F8"
    return declare(original, help, unit, size=MOST_YEARS, per="year", on=on, dollars="each year", **details)


def _of_wood(original: str, help: str, unit: str, default: float, on: str) -> Any:
    """Declare a property of the wood or of its firing, which has a usual value."""
    return declare(original, help, unit, default=default, on=on, used=WOOD, studied="if given")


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
        shared_by=_SAME_WOOD,
    )  # fmt: skip
    dry_weight: float = declare(
        "AWRU", "ovendry weight of a sales unit of wood", "lb", on=FUEL, required=True, used=WOOD, studied="if named"
    )
    wood_unit: str = declare(
        "RFS1", "name of the wood's sales unit (RFS1 and RFS2)", kind=str, width=8, on=FUEL, used=WOOD
    )
    hydrogen: float = _of_wood("AVHC", "hydrogen in the dry wood", "fraction", 0.06, FUEL)
    oxygen: float = _of_wood("AVOC", "oxygen in the dry wood", "fraction", 0.41, FUEL)
    carbon: float = _of_wood("AVCC", "carbon in the dry wood", "fraction", 0.50, FUEL)
    nitrogen: float = _of_wood("AVNC", "nitrogen in the dry wood", "fraction", 0.01, FUEL)
    heating_value: float = _of_wood("AHHV", "higher heating value of the wood", "Btu/dry lb", 8500.0, FUEL)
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
        used=OTHER_FUEL, studied="if given", shared_by=_SAME_FUEL,
    )  # fmt: skip
    fuel_efficiency: float = declare(
        "CHRE", "share of the other fuel's heat that is recovered", "fraction", on=FUEL, follows="fuel_code",
        used=OTHER_FUEL, studied="if given",
    )  # fmt: skip

    essential_heat: float = declare(
        "EBTU", "essential heat requirement", "million Btu/year", on=HEAT, required=True, common=True
    )
    surplus_heat: float = declare("SBTU", "surplus heat output", "million Btu/year", on=HEAT)
    wood_available: float = declare(
        "RAVL", "wood available", "units/year", on=HEAT, required=True, used=WOOD, shared_by=_SAME_WOOD
    )
    stack_temperature: float = _of_wood("ASGT", "stack gas temperature", "deg F", 500.0, HEAT)
    wood_temperature: float = _of_wood("ATRF", "temperature of the wood", "deg F", 60.0, HEAT)
    air_temperature: float = _of_wood("ATCA", "temperature of the combustion air", "deg F", 60.0, HEAT)
    excess_air: float = _of_wood("AEAF", "excess air; 1 is 100 percent", "ratio", 0.40, HEAT)
    heat_loss: float = _of_wood("ACHL", "radiation and convection loss", "fraction", 0.04, HEAT)
    wood_share: float = declare(
        "AFBA", "share of the heat that comes from wood", "fraction", on=HEAT, required=True, used=WOOD_OFFERED
    )

    investment: float = declare("IVST", "depreciable assets", "$", on=FINANCE, dollars="year 0")
    working_capital: float = declare("WCRQ", "working capital in year 0", "$", on=FINANCE, dollars="year 0")
    expenses: float = declare("IEXP", "nondepreciable expenses in year 0", "$", on=FINANCE, dollars="year 0")
    old_salvage: float = declare("CSAL", "net salvage of the old facility", "$", on=FINANCE, dollars="year 0")
    final_salvage: float = declare("FATS", "net salvage in the last year", "$", on=FINANCE, dollars="the last year")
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
    tax_credit: float = declare("ITCR", "investment tax credit, taken in year 1", "$", on=FINANCE, dollars="year 1")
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
    fuel_price: tuple[float, ...] = _yearly(
        "PAXF", "price of the other fuel", "$/unit", required=True, used=OTHER_FUEL, shared_by=_SAME_FUEL
    )
    fuel_price_growth: float | None = _growth("the other fuel's price", used=OTHER_FUEL, shared_by=_SAME_FUEL)
    wood_price: tuple[float, ...] = _yearly(
        "RVAL", "price of wood", "$/unit", required=True, used=WOOD, shared_by=_SAME_WOOD
    )
    wood_price_growth: float | None = _growth("the price of wood", used=WOOD, shared_by=_SAME_WOOD)
    entered_depreciation: tuple[float, ...] = _yearly(
        "DEPR", "depreciation; read only if depreciation_code is 0", "$/year", studied="if named"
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
