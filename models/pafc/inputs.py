"""The eight NAMELIST groups, each declared in the order of its echo."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from legacy_io.plugin import Range, declare

from ..ranges import DIVISOR, NO_RESULT

PRICE_YEAR = 1981
# The indexes of that year, from the report's Figure 4.
INDEXES_THEN = {"index_1981": 696.9, "material_index_base": 158.34}

DATED = (
    "The equipment's prices are of 1967 to 1980, and two inputs bring them to the base year: `index_1981`, which must "
    "hold that year's cost index, and `material_index_base`. Depreciation by the sum of the years' digits, and 3% a "
    "year for local tax and insurance, are built in, and no input changes them."
)

_SIZE = Range(0, why="a negative size has no real power")
_LIFE = Range(-1000, 1000)


def _required(original: str, help: str, unit: str = "", **details: Any) -> Any:
    return declare(original, help, unit, required=True, **details)


def _has_preferred_equity(value: Callable[[str], Any]) -> bool:
    return bool(value("preferred_share"))


def _fixed(original: str, help: str, unit: str = "", **details: Any) -> Any:
    """Declare what a sensitivity skips: a constant of a formula or of nature, or a share that cannot move alone."""
    return _required(original, help, unit, studied="if named", **details)


def _index(original: str, when: str) -> Any:
    return _fixed(original, f"Marshall and Swift cost index, {when}", "index", valid=DIVISOR)


def _year(original: str, help: str) -> Any:
    return _required(original, help, "year", kind=int, valid=Range(0, 9999), scalable=False)


@dataclass(frozen=True)
class Indices:
    index_1981: float = _required(
        "IN81", "Marshall and Swift cost index, base year; the original has mid-1981", "index"
    )
    index_1980: float = _index("IN80", "1980")
    index_1979: float = _index("IN791", "January 1979")
    index_1977: float = _index("IN77", "1977")
    index_1975: float = declare("IN75", "Marshall and Swift cost index, 1975", "index", used=NO_RESULT)
    index_1968: float = _index("IN68", "1968")
    index_1967: float = _index("IN67M", "mid-1967")


@dataclass(frozen=True)
class Constants:
    """The constants of the cost formulas. Each cost is price * (size / base size) ** exponent."""

    reformer_price: float = _required("C1", "price of the reformer, at 1 million Btu/h", "$", dollars="1968")
    reformer_exponent: float = _fixed("C2", "size exponent of the reformer")
    compressor_price: float = _required("C3", "price of the fuel compressor, at 1 hp", "$", dollars="1968")
    compressor_exponent: float = _fixed("C4", "size exponent of the fuel compressor")
    exchanger_price: float = _required("C5", "price of the heat exchanger, at 1 ft2", "$", dollars="January 1979")
    exchanger_exponent: float = _fixed("C6", "size exponent of the heat exchanger")
    separator_price: float = _required("C7", "price of the separator, at its base size", "$", dollars="1977")
    separator_base: float = _fixed("C8", "base size of the separator", "g-mol/h", valid=DIVISOR)
    separator_exponent: float = _fixed("C9", "size exponent of the separator")
    condenser_price: float = _required(
        "C10", "price of the condenser, at 1 gal/min (the report's Table 2 says pump)", "$", dollars="mid-1967"
    )
    condenser_exponent: float = _fixed("C11", "size exponent of the condenser")
    high_shift_price: float = _required(
        "C12", "price of the high-temperature shift converter, at its base size", "$", dollars="1977"
    )
    high_shift_base: float = _fixed(
        "C13", "base size of the high-temperature shift converter", "g-mol/h", valid=DIVISOR
    )
    high_shift_exponent: float = _fixed("C14", "size exponent of the high-temperature shift converter")
    low_shift_price: float = _required(
        "C15", "price of the low-temperature shift converter, at its base size", "$", dollars="1977"
    )
    low_shift_base: float = _fixed("C16", "base size of the low-temperature shift converter", "g-mol/h", valid=DIVISOR)
    low_shift_exponent: float = _fixed("C17", "size exponent of the low-temperature shift converter")
    blower_price: float = _required("C18", "price of the air compressor, at 1 ft3/min", "$", dollars="1968")
    blower_exponent: float = _fixed("C19", "size exponent of the air compressor")


@dataclass(frozen=True)
class Stack:
    cell_area: float = _required("AA", "active area of a cell", "cm2")
    stacks: int = _required("NS", "number of stacks", kind=int)
    stack_voltage: float = _required("SV", "voltage of a stack", "V")
    platinum_price: float = _required("CPL", "price of platinum", "$/g", dollars="base_year")
    material_index_base: float = _required("CMRIN", "raw-material index, base year", "index")
    cells: int = _required("NCELL", "cells in a stack", kind=int)
    platinum_loading: float = _required("LCP", "loading of platinum", "g/cm2")
    support_loading: float = _required("LESL", "loading of the support layers", "g/cm2")
    matrix_loading: float = _required("LEM", "loading of the electrolyte matrix", "g/cm2")
    plate_loading: float = _required("LBP", "loading of the bipolar plate", "g/cm2")
    capacity: float = _required("CKW", "capacity of the plant", "kW")
    catalyst_markup: float = _required("MCP", "manufacturing factor of the catalyst", "ratio")
    support_markup: float = _required("MESL", "manufacturing factor of the support layers", "ratio")
    matrix_markup: float = _required("MEM", "manufacturing factor of the matrix", "ratio")
    plate_markup: float = _required("MBP", "manufacturing factor of the bipolar plate", "ratio")
    cooler_markup: float = _required("MCC", "manufacturing factor of the cooling cartridge", "ratio")
    hardware_markup: float = _required("MSH", "manufacturing factor of the stack hardware", "ratio")
    graphite_price: float = _required("CGF", "price of graphite fibre paper", "$/g", dollars="the data year")
    carbide_price: float = _required("CSC", "price of silicon carbide fibre", "$/g", dollars="the data year")
    resin_price: float = _required("CCPR", "price of carbon/phenolic resin", "$/g", dollars="the data year")
    material_index_data: float = _fixed("CMROT", "raw-material index, data year", "index", valid=DIVISOR)


@dataclass(frozen=True)
class Sizes:
    methane: float = _required("CH4", "methane to the reformer", "g-mol/h")
    carbon_monoxide: float = _required("CO", "carbon monoxide to the reformer", "g-mol/h")
    hydrogen: float = _required("H2", "hydrogen to the reformer", "g-mol/h")
    compressor_power: float = _required("COMP", "power of the fuel compressor", "brake hp", valid=_SIZE)
    exchanger_area: tuple[float, ...] = _required(
        "HE", "areas of the heat exchangers", "m2", size=7, per="exchanger", valid=_SIZE
    )
    separator_flow: float = _required("SEPR", "water to the separator", "g-mol/h", valid=_SIZE)
    pump_power: float = _required("PUM", "power of the pump", "hp")
    condenser_flow: tuple[float, ...] = _required(
        "COND", "water to the condensers", "g-mol/h", size=2, per="condenser", valid=_SIZE
    )
    high_shift_flow: float = _required("HSHIF", "hydrogen to the high-temperature converter", "g-mol/h", valid=_SIZE)
    low_shift_flow: float = _required("LSHIF", "hydrogen to the low-temperature converter", "g-mol/h", valid=_SIZE)
    air_flow: float = _required("AIRC", "inlet air", "g-mol/h", valid=_SIZE)


@dataclass(frozen=True)
class Factors:
    indirect_factor: tuple[float, ...] = _required("ICF", "indirect cost factors", "ratio", size=11, per="equipment")
    direct_factor: tuple[float, ...] = _required("DCF", "direct cost factors", "ratio", size=11, per="equipment")
    contingency: float = declare("CF", "contingency, on the mark-up only", "fraction")


@dataclass(frozen=True)
class Upkeep:
    maintenance_price: float = _required("CMAIN", "maintenance", "$/kWh", dollars="base_year")
    replacement_share: float = _required("CREPL", "cost of a replacement, as a share of capital", "fraction")
    replacement_interval: int = _required(
        "MTIME", "time between replacements (the report says their number)", "years", kind=int, valid=DIVISOR
    )
    cooling_water: float = _required("WATER", "cooling water", "g-mol/h")
    water_price: float = _required("CWAT", "price of water", "$/m3", dollars="base_year")
    water_days: float = _required("AVER", "days on which water is bought (the report says recycle factor)", "days/year")


@dataclass(frozen=True)
class Energy:
    fuel_flow: float = _required("ENPU", "fuel input", "g-mol/h")
    fuel_heating_value: float = _fixed("AVHT", "heating value (the report says Btu/ft3)", "Btu/lb-mol")
    fuel_price: float = _required("CENG", "price of fuel (the report says $/GJ)", "$/million Btu", dollars="base_year")


@dataclass(frozen=True)
class Economics:
    tax_rate: float = _required("TAX", "tax rate", "fraction")
    tax_credit: float = declare("TC", "investment tax credit", "fraction")
    energy_escalation: float = declare("ESC", "real escalation of energy cost", "fraction/year")
    debt_cost: float = _required("CD", "cost of debt", "fraction/year")
    preferred_cost: float = _required(
        "CP", "cost of preferred equity", "fraction/year", used=("if there is preferred equity", _has_preferred_equity)
    )
    common_cost: float = _required("CC", "cost of common equity", "fraction/year")
    debt_share: float = _fixed("FD", "share of debt in capital", "fraction")
    preferred_share: float = declare("FP", "share of preferred equity", "fraction", studied="if named")
    common_share: float = _fixed("FC", "share of common equity", "fraction")
    local_tax_rate: float = declare("TAXL", "state and local tax rate; added to tax_rate", "fraction")
    inflation: float = declare("FL", "inflation", "fraction/year")
    tax_life: int = _required("NT", "tax depreciation life", "years", kind=int, valid=_LIFE)
    economic_life: int = _required("NE", "economic life", "years", kind=int, valid=_LIFE)
    construction_time: int = declare("L", "design and construction time", "years", kind=int, valid=_LIFE)
    capital_escalation: float = declare("EK", "real escalation of capital cost", "fraction/year")
    first_year: int = _year("NSTAR", "first full year of operation")
    base_year: int = _year("NZERO", "base year of the estimate")


@dataclass(frozen=True)
class Inputs:
    indices: Indices
    constants: Constants
    stack: Stack
    sizes: Sizes
    factors: Factors
    upkeep: Upkeep
    energy: Energy
    economics: Economics
