"""The eight NAMELIST groups, each declared in the order of its echo."""

from dataclasses import dataclass
from typing import Any

from legacy_io.plugin import Range, declare

from ..ranges import DIVISOR

_SIZE = Range(0, why="a negative size has no real power")
_LIFE = Range(-1000, 1000)


def _index(original: str, when: str, divides: bool = True) -> Any:
    return declare(original, f"Marshall and Swift cost index, {when}", "index", valid=DIVISOR if divides else None)


def _year(original: str, help: str) -> Any:
    return declare(original, help, "year", kind=int, valid=Range(0, 9999), scalable=False)


@dataclass(frozen=True)
class Indices:
    index_1981: float = _index("IN81", "mid-1981", divides=False)
    index_1980: float = _index("IN80", "1980")
    index_1979: float = _index("IN791", "January 1979")
    index_1977: float = _index("IN77", "1977")
    index_1975: float = _index("IN75", "1975 (never used)", divides=False)
    index_1968: float = _index("IN68", "1968")
    index_1967: float = _index("IN67M", "mid-1967")


@dataclass(frozen=True)
class Constants:
    """Each cost is price * (size / base size) ** exponent."""

    reformer_price: float = declare("C1", "reformer, at 1 million Btu/h", "$")
    reformer_exponent: float = declare("C2", "its size exponent")
    compressor_price: float = declare("C3", "fuel compressor, at 1 hp", "$")
    compressor_exponent: float = declare("C4", "its size exponent")
    exchanger_price: float = declare("C5", "heat exchanger, at 1 ft2", "$")
    exchanger_exponent: float = declare("C6", "its size exponent")
    separator_price: float = declare("C7", "separator, at its base size", "$")
    separator_base: float = declare("C8", "its base size", "g-mol/h", valid=DIVISOR)
    separator_exponent: float = declare("C9", "its size exponent")
    condenser_price: float = declare("C10", "condenser, at 1 gal/min (the report's Table 2 says pump)", "$")
    condenser_exponent: float = declare("C11", "its size exponent")
    high_shift_price: float = declare("C12", "high-temperature shift converter, at its base size", "$")
    high_shift_base: float = declare("C13", "its base size", "g-mol/h", valid=DIVISOR)
    high_shift_exponent: float = declare("C14", "its size exponent")
    low_shift_price: float = declare("C15", "low-temperature shift converter, at its base size", "$")
    low_shift_base: float = declare("C16", "its base size", "g-mol/h", valid=DIVISOR)
    low_shift_exponent: float = declare("C17", "its size exponent")
    blower_price: float = declare("C18", "air compressor, at 1 ft3/min", "$")
    blower_exponent: float = declare("C19", "its size exponent")


@dataclass(frozen=True)
class Stack:
    cell_area: float = declare("AA", "active area of a cell", "cm2")
    stacks: int = declare("NS", "number of stacks", kind=int)
    stack_voltage: float = declare("SV", "voltage of a stack", "V")
    platinum_price: float = declare("CPL", "price of platinum", "$/g")
    material_index_base: float = declare("CMRIN", "raw-material index, base year", "index")
    cells: int = declare("NCELL", "cells in a stack", kind=int)
    platinum_loading: float = declare("LCP", "loading of platinum", "g/cm2")
    support_loading: float = declare("LESL", "loading of the support layers", "g/cm2")
    matrix_loading: float = declare("LEM", "loading of the electrolyte matrix", "g/cm2")
    plate_loading: float = declare("LBP", "loading of the bipolar plate", "g/cm2")
    capacity: float = declare("CKW", "capacity of the plant", "kW")
    catalyst_markup: float = declare("MCP", "manufacturing factor of the catalyst", "ratio")
    support_markup: float = declare("MESL", "manufacturing factor of the support layers", "ratio")
    matrix_markup: float = declare("MEM", "manufacturing factor of the matrix", "ratio")
    plate_markup: float = declare("MBP", "manufacturing factor of the bipolar plate", "ratio")
    cooler_markup: float = declare("MCC", "manufacturing factor of the cooling cartridge", "ratio")
    hardware_markup: float = declare("MSH", "manufacturing factor of the stack hardware", "ratio")
    graphite_price: float = declare("CGF", "price of graphite fibre paper", "$/g")
    carbide_price: float = declare("CSC", "price of silicon carbide fibre", "$/g")
    resin_price: float = declare("CCPR", "price of carbon/phenolic resin", "$/g")
    material_index_data: float = declare("CMROT", "raw-material index, data year", "index", valid=DIVISOR)


@dataclass(frozen=True)
class Sizes:
    methane: float = declare("CH4", "methane to the reformer", "g-mol/h")
    carbon_monoxide: float = declare("CO", "carbon monoxide to the reformer", "g-mol/h")
    hydrogen: float = declare("H2", "hydrogen to the reformer", "g-mol/h")
    compressor_power: float = declare("COMP", "fuel compressor", "brake hp", valid=_SIZE)
    exchanger_area: tuple[float, ...] = declare("HE", "heat exchangers", "m2", size=7, per="exchanger", valid=_SIZE)
    separator_flow: float = declare("SEPR", "water to the separator", "g-mol/h", valid=_SIZE)
    pump_power: float = declare("PUM", "pump", "hp")
    condenser_flow: tuple[float, ...] = declare(
        "COND", "water to the condensers", "g-mol/h", size=2, per="condenser", valid=_SIZE
    )
    high_shift_flow: float = declare("HSHIF", "hydrogen to the high-temperature converter", "g-mol/h", valid=_SIZE)
    low_shift_flow: float = declare("LSHIF", "hydrogen to the low-temperature converter", "g-mol/h", valid=_SIZE)
    air_flow: float = declare("AIRC", "inlet air", "g-mol/h", valid=_SIZE)


@dataclass(frozen=True)
class Factors:
    indirect_factor: tuple[float, ...] = declare("ICF", "indirect cost factors", "ratio", size=11, per="equipment")
    direct_factor: tuple[float, ...] = declare("DCF", "direct cost factors", "ratio", size=11, per="equipment")
    contingency: float = declare("CF", "contingency, on the mark-up only", "fraction")


@dataclass(frozen=True)
class Upkeep:
    maintenance_price: float = declare("CMAIN", "maintenance", "$/kWh")
    replacement_share: float = declare("CREPL", "cost of a replacement, as a share of capital", "fraction")
    replacement_interval: int = declare(
        "MTIME", "acts as the time between replacements", "years", kind=int, valid=DIVISOR
    )
    cooling_water: float = declare("WATER", "cooling water", "g-mol/h")
    water_price: float = declare("CWAT", "price of water", "$/m3")
    water_days: float = declare("AVER", "recycle factor; acts as the days on which water is bought", "days/year")


@dataclass(frozen=True)
class Energy:
    fuel_flow: float = declare("ENPU", "fuel input", "g-mol/h")
    fuel_heating_value: float = declare("AVHT", "heating value (the report says Btu/ft3)", "Btu/lb-mol")
    fuel_price: float = declare("CENG", "price of fuel (the report says $/GJ)", "$/million Btu")


@dataclass(frozen=True)
class Economics:
    tax_rate: float = declare("TAX", "tax rate", "fraction")
    tax_credit: float = declare("TC", "investment tax credit", "fraction")
    energy_escalation: float = declare("ESC", "real escalation of energy cost", "fraction/year")
    debt_cost: float = declare("CD", "cost of debt", "fraction/year")
    preferred_cost: float = declare("CP", "cost of preferred equity", "fraction/year")
    common_cost: float = declare("CC", "cost of common equity", "fraction/year")
    debt_share: float = declare("FD", "share of debt in capital", "fraction")
    preferred_share: float = declare("FP", "share of preferred equity", "fraction")
    common_share: float = declare("FC", "share of common equity", "fraction")
    local_tax_rate: float = declare("TAXL", "state and local tax, added to TAX", "fraction")
    inflation: float = declare("FL", "inflation", "fraction/year")
    tax_life: int = declare("NT", "tax depreciation life", "years", kind=int, valid=_LIFE)
    economic_life: int = declare("NE", "economic life", "years", kind=int, valid=_LIFE)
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
