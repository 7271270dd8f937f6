"""The plants and the sites (lines 2350-2750 and 7880-8040 of the source)."""

from typing import NamedTuple

ACFB, AGCC = 1, 2
MIDDLETOWN = 11
PRICE_YEAR = 1989  # of every sum of money here; line 600


class Plant(NamedTuple):
    name: str
    heat_rate: float  # Btu/kWh
    limestone_price: float  # $/ton
    ash_price: float  # $/ton
    variable_supplies: float  # VSEMIL, mills/kWh


class Staffing(NamedTuple):
    onsite: int  # RSTAF
    maintenance: int  # RMSTAF
    offsite_base: int
    offsite_per_unit: int
    fixed_supplies: float  # $1000/year


class Coal(NamedTuple):
    heating_value: float  # Btu/lb
    sulfur: float
    ash: float


class Site(NamedTuple):
    name: str
    labor_factor: float
    coal: Coal


PLANTS = {ACFB: Plant("ACFB", 9690.0, 16.0, 9.0, 0.15), AGCC: Plant("AGCC", 7293.0, 0.0, 0.0, 0.10)}

# The printed source is not the version that made the report's tables. The report's own figures are from its
# Tables 2.1, 2.2, 3.1 and 4.1 and its section 2; none is fitted.
STAFFING = {
    "report": {ACFB: Staffing(174, 77, 8, 2, 3500.0), AGCC: Staffing(99, 43, 4, 2, 2000.0)},
    "listing": {ACFB: Staffing(182, 81, 10, 5, 4500.0), AGCC: Staffing(99, 41, 6, 2, 2400.0)},
}

# QUIRK: the program starts with this sulfur, but choosing Middletown or a plant type loads .036.
REFERENCE_COAL = Coal(11026.0, 0.0361, 0.116)
REFERENCE_SALARIES = (36000.0, 46000.0)

SITES = {
    1: Site("BOSTON", 0.9366, Coal(13100.0, 0.026, 0.091)),
    2: Site("NEW YORK", 1.0826, Coal(13700.0, 0.013, 0.096)),
    3: Site("PHILADELPHIA", 0.9802, Coal(13100.0, 0.026, 0.091)),
    4: Site("ATLANTA", 0.9632, Coal(12300.0, 0.011, 0.138)),
    5: Site("CHICAGO", 1.0775, Coal(10100.0, 0.040, 0.160)),
    6: Site("DALLAS", 0.8930, Coal(6825.0, 0.010, 0.093)),
    7: Site("KANSAS CITY", 0.9762, Coal(8020.0, 0.005, 0.064)),
    8: Site("DENVER", 0.9762, Coal(8220.0, 0.005, 0.060)),
    9: Site("SAN FRANCISCO", 1.0736, Coal(12350.0, 0.004, 0.096)),
    10: Site("SEATTLE", 1.0187, Coal(13170.0, 0.008, 0.073)),
    MIDDLETOWN: Site("MIDDLETOWN", 1.0, Coal(11026.0, 0.036, 0.116)),
}
