"""What the dialogue shows at a terminal."""

from collections.abc import Iterable

from .inputs import Run
from .tables import ACFB, AGCC, PLANTS, SITES

_GAS_HEATING_VALUE = 1000  # BTUVALG, Btu/cu. ft.
_DESCRIPTIONS = {
    ACFB: "ATMOSPHERIC CIRCULATING FLUIDIZED-BED PLANT",
    AGCC: "NATURAL GAS-FIRED COMBINED CYCLE PLANT",
}

# `question` fills in the braces from the menu's state.
_QUESTIONS = {
    "run_id": "ENTER RUN IDENTIFICATION (OR NULL LINE)",
    "plant": "MENU VALUES CHANGE IN ACCORDANCE WITH COST MODEL\nINPUT COST MODEL DESIRED\n"
    + "\n".join(f"{code:4} = {plant.name}5 -- {_DESCRIPTIONS[code]}" for code, plant in PLANTS.items()),
    "city": "FUEL QUALITY AND SALARIES CHANGE WITH CHANGE IN LOCATION\n"
    + "\n".join(f"{code:4} = {site.name}" for code, site in SITES.items())
    + "\nTYPE THE NUMBER OF THE DESIRED CITY",
    "onsite_salary": "INPUT AVERAGE COST PER ONSITE STAFF MEMBER, $/YEAR IN {run.base_year:g} DOLLARS\n"
    "before payroll taxes and insurance",
    "offsite_salary": "INPUT AVERAGE COST PER OFFSITE STAFF MEMBER, $/YEAR IN {run.base_year:g} DOLLARS\n"
    "before payroll taxes, insurance, and overhead",
    "escalation": "INPUT ESCALATION RATE (fraction/year)",
    "wage_escalation": "CURRENT VALUES ARE\n"
    "    WAGES AND SALARIES      {run.wage_escalation:g}\n"
    "    MATERIALS AND SUPPLIES  {run.materials_escalation:g}\n"
    "    LIMESTONE               {run.limestone_escalation:g}\n"
    "    ASH DISPOSAL            {run.ash_escalation:g}\n"
    "INPUT ESCALATION RATES (fraction/year)\nWAGES AND SALARIES",
    "materials_escalation": "MATERIALS AND SUPPLIES",
    "limestone_escalation": "LIMESTONE",
    "ash_escalation": "ASH DISPOSAL",
    "heat_rate": "ENTER NET PLANT HEAT RATE",
    "heating_value": "ENTER HEATING VALUE",
    "sulfur": "ENTER SULFUR CONTENT (wt. fraction)",
    "ash": "ENTER ASH CONTENT (wt. fraction)",
    "limestone_price": "ENTER LIMESTONE COST ({run.base_year:g} $/ton)",
    "ash_price": "ENTER ASH DISPOSAL COST ({run.base_year:g} $/ton)",
    "other_ag_factor": "INPUT OTHER A&G FACTOR (fraction)",
    "base_year": "INPUT BASE YEAR FOR COST MODEL",
    "startup_year": "INPUT YEAR OF PLANT STARTUP",
    "dollar_year": "INPUT YEAR FOR CONSTANT DOLLAR OUTPUT",
    "inflation": "INPUT INFLATION RATE (decimal)",
    "units": "INPUT NUMBER OF UNITS PER PLANT",
    "capacity_factor": "INPUT BASE LOAD CAPACITY FACTOR AS A DECIMAL",
    "unit_size": "INPUT MWE NET RATING PER UNIT",
    "life": "INPUT PLANT LIFE (years)",
    "cost_of_money": "INPUT ANNUAL COST OF MONEY (nominal fraction)",
    "basis": "SELECT TYPE OF OUTPUT\n   A = ANNUAL COSTS\n   L = LEVELIZED ANNUAL COSTS\nENTER AN A OR L",
    "output_year": "OUTPUT FOR WHAT YEAR ?",
}
DEFAULT_RATE = "DO YOU WANT TO USE THE DEFAULT GENERAL ESCALATION RATE? (Y OR N)"
GENERAL_RATE = "DO YOU WANT TO INPUT A GENERAL ESCALATION RATE? (Y OR N)"
INDIVIDUAL_RATES = "DO YOU WANT TO INPUT INDIVIDUAL ESCALATION RATES? (Y/N)"
DESTINATION = "select output destination: 1 = printer, 2 = screen, 3 = A:FOSSILOM.DAT, 4 = C:FOSSILOM.DAT"
EXISTING_FILE = "1 = Write over existing FOSSILOM.DAT file, 2 = Append existing FOSSILOM.DAT file"
SURE = "Are you sure (Y/N)?"

_CHOOSE = "ENTER A NUMBER FROM THE MENU"


def question(name: str, run: Run) -> str:
    return _QUESTIONS[name].format(run=run)


def _menu(heading: str, rows: Iterable[tuple[int | None, str, float | str]], closing: str) -> str:
    lines = [
        f"{'' if item is None else f'{item} =':>6} {label:<42}{value:{'' if isinstance(value, str) else 'g'}}".rstrip()
        for item, label, value in rows
    ]
    return "\n".join([heading, *lines, closing])


def first_page(run: Run) -> str:
    unloaded = (None, f"  before payroll taxes and insurance in {run.base_year:g} $", "")
    rows: list[tuple[int | None, str, float | str]] = [
        (0, "RUN CASE, DATA ENTRY COMPLETE", ""),
        (1, "COST MODEL", f"{run.plant_name}5"),
        (2, "AVERAGE ONSITE STAFF COST", run.onsite_salary),
        unloaded,
        (None, "AVERAGE OFFSITE STAFF COST", run.offsite_salary),
        unloaded,
        (3, "ESCALATION RATE (fraction)", "VARIOUS" if run.individual_rates else run.escalation),
        (4, "PRICE AND FUEL QUALITY MENU", ""),
        (5, "OTHER A/G FACTOR (fraction)", run.other_ag_factor),
        (6, "BASE YEAR FOR COST MODEL", run.base_year),
        (None, "YEAR OF PLANT STARTUP", run.startup_year),
        (None, "REF. YEAR FOR CONSTANT DOLLAR", run.dollar_year),
        (7, "INFLATION RATE", run.inflation),
    ]
    closing = "INPUT A NUMBER FROM ABOVE OR PRESS RETURN TO SEE THE REST OF THE MENU"
    return _menu("\nTHE AVAILABLE MENU OPTIONS AND THEIR VALUES AT THIS TIME ARE:", rows, closing)


def second_page(run: Run) -> str:
    rows: list[tuple[int | None, str, float | str]] = [
        (8, "NUMBER OF UNITS PER PLANT", run.units),
        (9, "BASE LOAD CAPACITY FACTOR", run.capacity_factor),
        (10, "NET RATING OF EACH UNIT (MWe)", run.unit_size),
        (11, "PLANT ECONOMIC LIFE (years)", run.life),
        (12, "COST OF MONEY (nom. fraction)", run.cost_of_money),
        (13, "LOCATION", run.city_name),
        (14, "TYPE OF OUTPUT", "LEVELIZED" if run.levelized else "ANNUAL"),
        (15, "OUTPUT DESTINATION", "as on the command line"),
        (16, "RESET DEFAULT VALUES", ""),
        (99, "EXIT PROGRAM", ""),
    ]
    return _menu("", rows, _CHOOSE)


def fuel_page(run: Run) -> str:
    rows: list[tuple[int | None, str, float | str]] = [
        (0, "RETURN TO MAIN MENU", ""),
        (1, "PLANT HEAT RATE (Btu/kWh)", run.heat_rate),
        # QUIRK: line 7024 shows the gas's value, which no answer changes and no formula uses.
        (2, "FUEL HEATING VALUE (Btu/cu. ft.)", _GAS_HEATING_VALUE)
        if run.plant == AGCC
        else (2, "FUEL HEATING VALUE (Btu/lb)", run.heating_value),
        (3, "SULFUR CONTENT (wt. fraction)", run.sulfur),
        (4, "ASH CONTENT (wt. fraction)", run.ash),
        (5, f"LIMESTONE COST ({run.base_year:g} $/ton)", run.limestone_price),
        (6, f"ASH DISPOSAL COST ({run.base_year:g} $/ton)", run.ash_price),
    ]
    return _menu("\nPRICE AND FUEL QUALITY SUBMENU", rows, _CHOOSE)
