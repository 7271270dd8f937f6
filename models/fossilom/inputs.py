"""FOSSILOM's inputs: the state of its menu when a case is run."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from legacy_io.plugin import Range, declare, fields_of, measure

from ..ranges import NO_RESULT, POSITIVE
from .tables import ACFB, MIDDLETOWN, PLANTS, PRICE_YEAR, SITES, STAFFING

ANNUAL, LEVELIZED = "A", "L"

DATED = (
    f"The built-in salaries, materials and supplies are in dollars of {PRICE_YEAR}, and the staff sizes are that "
    "year's. The inputs `escalation` and `inflation` bring the costs to the `dollar_year`, so both must be averages "
    f"since {PRICE_YEAR}; each is 5% unless it is given."
)

_PLANT_NAMES = {code: plant.name for code, plant in PLANTS.items()}
_RATE = Range(-1, strict=True)
_CARRIED = "left by earlier answers"


def _burns_coal(value: Callable[[str], Any]) -> bool:
    return bool(value("plant") == ACFB or value("sulfur") or value("ash"))


def _is_levelized(value: Callable[[str], Any]) -> bool:
    return bool(value("basis") == LEVELIZED)


def _is_annual(value: Callable[[str], Any]) -> bool:
    return not _is_levelized(value)


def _has_other_supplies(value: Callable[[str], Any]) -> bool:
    return bool(value("supplies_of") != value("plant"))


_COAL = ("if coal is burnt", _burns_coal)
_LEVELIZED = ("for levelized output", _is_levelized)
_ANNUAL = ("for annual output", _is_annual)
_SIZES = Range(300, 600, why="the report's cost relations are for 300 to 600 MWe")


def _rate(original: str, help: str, item: int, default: float | None = None, **details: Any) -> Any:
    return declare(original, help, "fraction/year", default=default, valid=_RATE, on=f"item {item}", **details)


def _price(original: str, help: str, unit: str, on: str, **details: Any) -> Any:
    return declare(original, help, unit, on=on, dollars="base_year", **details)


def _of_coal(original: str, help: str, unit: str, choice: int, follows: str) -> Any:
    return declare(original, help, unit, on=f"item 4, then {choice}", follows=follows, used=_COAL, studied="if given")


def _year(original: str, help: str, item: int, default: float | None, **details: Any) -> Any:
    return declare(original, help, "year", default=default, scalable=False, on=f"item {item}", **details)


@dataclass(frozen=True)
class Run:
    run_id: str = declare("RUNID", "run identification", kind=str, width=255, on="item 0")
    plant: int = declare("NTYP", "plant type", kind=int, default=ACFB, choices=_PLANT_NAMES, on="item 1")
    city: int = declare(
        "CITYNUM", "site", kind=int, default=MIDDLETOWN, on="item 13",
        choices={code: site.name for code, site in SITES.items()},
    )  # fmt: skip
    onsite_salary: float = _price("STAFCOS", "average onsite salary", "$/year", "item 2", follows="city")
    offsite_salary: float = _price("OFFSALARY", "average offsite salary", "$/year", "item 2", follows="city")
    escalation: float = _rate("ESCGEN", "general escalation", 3, 0.05)
    wage_escalation: float = _rate("ESWAGE", "escalation of wages", 3, follows="escalation", studied="if given")
    materials_escalation: float = _rate(
        "ESMATL", "escalation of materials", 3, follows="escalation", studied="if given"
    )
    limestone_escalation: float = _rate(
        "ESLIME", "escalation of limestone", 3, follows="escalation", studied="if given", used=_COAL
    )
    ash_escalation: float = _rate(
        "ESASH", "escalation of ash disposal", 3, follows="escalation", studied="if given", used=_COAL
    )
    heat_rate: float = _of_coal("HTRATE", "net heat rate", "Btu/kWh", 1, "plant")
    heating_value: float = _of_coal("BTUVAL", "heating value of the coal", "Btu/lb", 2, "city")
    sulfur: float = _of_coal("SULFUR", "sulfur, by weight", "fraction", 3, "plant and city")
    ash: float = _of_coal("ASH", "ash, by weight", "fraction", 4, "plant and city")
    limestone_price: float = _price(
        "LIMECOST", "price of limestone", "$/ton", "item 4, then 5", follows="plant", used=_COAL
    )
    ash_price: float = _price(
        "ASHCOST", "price of ash disposal", "$/ton", "item 4, then 6", follows="plant", used=_COAL
    )
    other_ag_factor: float = declare(
        "OTHERAGFAC", "other administrative and general costs, on direct costs", "fraction", default=0.2, on="item 5"
    )
    base_year: float = _year("BASEYR", "base year of the cost model", 6, float(PRICE_YEAR))
    startup_year: float = _year("YEAR", "year of startup", 6, 2000.0)
    dollar_year: float = _year("TREF", "year of the constant dollar", 6, float(PRICE_YEAR))
    inflation: float = _rate("RINF", "inflation", 7, 0.05)
    units: int = declare("UNITS", "units in the plant", kind=int, default=1, valid=Range(1, 4), on="item 8")
    capacity_factor: float = declare("PLTFAC", "capacity factor", "fraction", default=0.75, valid=POSITIVE, on="item 9")
    unit_size: float = declare(
        "MWN", "net rating of a unit", "MWe", default=500.0, valid=POSITIVE, on="item 10", usual=_SIZES
    )
    life: float = declare(
        "LIFE", "economic life", "years", default=30.0, valid=Range(0, 1000), on="item 11", used=_LEVELIZED
    )
    cost_of_money: float = _rate("INTRATE", "nominal cost of money", 12, 0.0957, used=_LEVELIZED)
    basis: str = declare(
        "OUTB", "type of output", kind=str, default=ANNUAL, choices={ANNUAL: "annual", LEVELIZED: "levelized"},
        on="item 14",
    )  # fmt: skip
    output_year: float = _year("AYEAR", "year of annual output", 14, None, follows="startup_year", used=_ANNUAL)

    earlier_inflation: float = declare(
        "", "inflation when the cost of money was given", "fraction/year", valid=_RATE,
        scalable=False, on=_CARRIED, follows="inflation", used=_LEVELIZED,
    )  # fmt: skip
    earlier_heating_value: float = declare(
        "", "the last coal's heating value, which an AGCC report prints", "Btu/lb", scalable=False, on=_CARRIED,
        follows="city", used=NO_RESULT,
    )  # fmt: skip
    supplies_of: int = declare(
        "", "the plant type whose supplies a reset kept", kind=int, default=ACFB, choices=_PLANT_NAMES, on=_CARRIED,
        used=("if it is another than the plant", _has_other_supplies),
    )  # fmt: skip

    individual_rates: bool = measure()
    real_cost_of_money: float = measure("fraction/year")  # RCOM

    @property
    def levelized(self) -> bool:
        return self.basis == LEVELIZED

    @property
    def plant_name(self) -> str:
        return PLANTS[self.plant].name

    @property
    def city_name(self) -> str:
        return SITES[self.city].name


@dataclass(frozen=True)
class Inputs:
    constants: str = declare(
        "", "source of the staff and supplies; the report's tables, or the program that it lists", kind=str,
        default="report", choices={name: name for name in STAFFING}, punched=False, on="no item: use --set",
    )  # fmt: skip
    run_date: str = declare(
        "DATE", "date of the run; MM-DD-YYYY or YYYY-MM-DD", kind=str, punched=False,
        on="no item: use --set", follows="SOURCE_DATE_EPOCH or the clock", used=NO_RESULT,
    )  # fmt: skip
    cases: tuple[Run, ...] = measure(per="case")


PER_RUN = {field.name: field for field in fields_of(Run, item="case")}
FIELDS = (*fields_of(Inputs), *PER_RUN.values())

SALARIES = ("onsite_salary", "offsite_salary")
INDIVIDUAL_RATES = ("wage_escalation", "materials_escalation", "limestone_escalation", "ash_escalation")
FUEL_MENU = ("heat_rate", "heating_value", "sulfur", "ash", "limestone_price", "ash_price")
YEARS = ("base_year", "startup_year", "dollar_year")
