"""FOSSILOM's inputs: the state of its menu when a case is run."""

from dataclasses import dataclass
from typing import Any

from legacy_io.plugin import Range, declare, fields_of, measure

from ..ranges import POSITIVE
from .tables import ACFB, MIDDLETOWN, PLANTS, SITES, STAFFING

ANNUAL, LEVELIZED = "A", "L"

_PLANT_NAMES = {code: plant.name for code, plant in PLANTS.items()}
_RATE = Range(-1, strict=True)
_CARRIED = "left by earlier answers"


def _rate(original: str, help: str, item: int, default: float | None = None) -> Any:
    return declare(original, help, "fraction/year", default=default, valid=_RATE, on=f"item {item}")


def _year(original: str, help: str, item: int, default: float | None) -> Any:
    return declare(original, help, "year", default=default, scalable=False, on=f"item {item}")


@dataclass(frozen=True)
class Run:
    """A field without a default follows the plant type and the site."""

    run_id: str = declare("RUNID", "run identification", kind=str, width=255, on="item 0")
    plant: int = declare("NTYP", "plant type", kind=int, default=ACFB, choices=_PLANT_NAMES, on="item 1")
    city: int = declare(
        "CITYNUM", "site", kind=int, default=MIDDLETOWN, on="item 13",
        choices={code: site.name for code, site in SITES.items()},
    )  # fmt: skip
    onsite_salary: float = declare("STAFCOS", "average onsite salary; by site", "$/year", on="item 2")
    offsite_salary: float = declare("OFFSALARY", "average offsite salary; by site", "$/year", on="item 2")
    escalation: float = _rate("ESCGEN", "general escalation", 3, 0.05)
    wage_escalation: float = _rate("ESWAGE", "escalation of wages, if not general", 3)
    materials_escalation: float = _rate("ESMATL", "escalation of materials, if not general", 3)
    limestone_escalation: float = _rate("ESLIME", "escalation of limestone, if not general", 3)
    ash_escalation: float = _rate("ESASH", "escalation of ash disposal, if not general", 3)
    heat_rate: float = declare("HTRATE", "net heat rate; by plant", "Btu/kWh", on="item 4, then 1")
    heating_value: float = declare("BTUVAL", "heating value of the coal; by site", "Btu/lb", on="item 4, then 2")
    sulfur: float = declare("SULFUR", "sulfur, by weight; by plant and site", "fraction", on="item 4, then 3")
    ash: float = declare("ASH", "ash, by weight; by plant and site", "fraction", on="item 4, then 4")
    limestone_price: float = declare("LIMECOST", "price of limestone; by plant", "$/ton", on="item 4, then 5")
    ash_price: float = declare("ASHCOST", "price of ash disposal; by plant", "$/ton", on="item 4, then 6")
    other_ag_factor: float = declare(
        "OTHERAGFAC", "other administrative and general costs, on direct costs", "fraction", default=0.2, on="item 5"
    )
    base_year: float = _year("BASEYR", "base year of the cost model", 6, 1989.0)
    startup_year: float = _year("YEAR", "year of startup", 6, 2000.0)
    dollar_year: float = _year("TREF", "year of the constant dollar", 6, 1989.0)
    inflation: float = _rate("RINF", "inflation", 7, 0.05)
    units: int = declare("UNITS", "units in the plant", kind=int, default=1, valid=Range(1, 4), on="item 8")
    capacity_factor: float = declare("PLTFAC", "capacity factor", "fraction", default=0.75, valid=POSITIVE, on="item 9")
    unit_size: float = declare("MWN", "net rating of a unit", "MWe", default=500.0, valid=POSITIVE, on="item 10")
    life: float = declare("LIFE", "economic life", "years", default=30.0, valid=Range(0, 1000), on="item 11")
    cost_of_money: float = _rate("INTRATE", "nominal cost of money", 12, 0.0957)
    basis: str = declare(
        "OUTB", "type of output", kind=str, default=ANNUAL, choices={ANNUAL: "annual", LEVELIZED: "levelized"},
        on="item 14",
    )  # fmt: skip
    output_year: float = _year("AYEAR", "year of annual output, if not that of startup", 14, None)

    earlier_inflation: float = declare(
        "", "inflation when item 12 was answered, if it changed since", "fraction/year", valid=_RATE,
        scalable=False, on=_CARRIED,
    )  # fmt: skip
    earlier_heating_value: float = declare(
        "", "the last coal's heating value, which an AGCC report prints", "Btu/lb", scalable=False, on=_CARRIED
    )
    supplies_of: int = declare(
        "", "the plant type whose supplies a reset kept", kind=int, default=ACFB, choices=_PLANT_NAMES, on=_CARRIED
    )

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
        "", "staff and supplies: those of the report's tables, or of its listing", kind=str, default="report",
        choices={name: name for name in STAFFING}, punched=False, on="no item: use --set",
    )  # fmt: skip
    run_date: str = declare(
        "DATE", "MM-DD-YYYY or YYYY-MM-DD; else SOURCE_DATE_EPOCH, else today", kind=str, punched=False,
        on="no item: use --set",
    )  # fmt: skip
    cases: tuple[Run, ...] = measure(per="case")


PER_RUN = {field.name: field for field in fields_of(Run, item="case")}
FIELDS = (*fields_of(Inputs), *PER_RUN.values())

SALARIES = ("onsite_salary", "offsite_salary")
INDIVIDUAL_RATES = ("wage_escalation", "materials_escalation", "limestone_escalation", "ash_escalation")
FUEL_MENU = ("heat_rate", "heating_value", "sulfur", "ash", "limestone_price", "ash_price")
YEARS = ("base_year", "startup_year", "dollar_year")
