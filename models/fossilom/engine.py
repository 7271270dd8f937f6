"""Nonfuel operation and maintenance costs (lines 4460-5220 and 8500-9000 of the source)."""

from dataclasses import dataclass
from math import fsum, pow, sqrt

from legacy_io.plugin import Arithmetic, measure

from .inputs import Inputs, Run
from .tables import PLANTS, REFERENCE_COAL, REFERENCE_SALARIES, STAFFING

MONEY = "million $/year"

REFERENCE_SIZE = 500.0  # MWe
_HOURS = 8766
_PAYROLL_TAX = 0.1
_OFFSITE_OVERHEAD = 0.6
_PENSION = 0.2


@dataclass(frozen=True)
class Costs:
    generation: float = measure("billion kWh/year")
    onsite_staff: int = measure("persons")  # PEOPLE
    offsite_staff: int = measure("persons")  # OFFSTAFF
    staff: float = measure(MONEY)  # COSTAF
    maintenance: float = measure(MONEY)  # TOTMNT
    maintenance_fixed: float = measure(MONEY)  # FIXMNT
    maintenance_variable: float = measure(MONEY)  # VARMNT
    supplies: float = measure(MONEY)  # SUPEXP
    supplies_fixed: float = measure(MONEY)  # FIXSE
    supplies_plant: float = measure(MONEY)  # VARSEP
    limestone: float = measure(MONEY)  # VARSEL
    ash_disposal: float = measure(MONEY)  # VARSEA
    support: float = measure(MONEY)  # SUPORT
    direct: float = measure(MONEY)  # TOTPOWER
    direct_fixed: float = measure(MONEY)  # FIXPOWER
    variable: float = measure(MONEY)  # VARPOWER and TOTVAR
    administrative: float = measure(MONEY)  # ADMGEN
    pensions: float = measure(MONEY)  # PENSION
    other_general: float = measure(MONEY)  # OTHERAG
    total: float = measure(MONEY)  # TOTAL
    total_fixed: float = measure(MONEY)  # TOTFIX
    unit_cost_direct: float = measure("mills/kWh")  # TOTMILNOAG
    unit_cost: float = measure("mills/kWh")  # TOTMIL
    as_spent_direct: float | None = measure("mills/kWh")  # levelized only
    as_spent: float | None = measure("mills/kWh")


@dataclass(frozen=True)
class Results:
    cases: tuple[Costs, ...] = measure(per="case")


def compute(inputs: Inputs, arithmetic: Arithmetic) -> Results:
    return Results(tuple(costs(run, inputs.constants) for run in inputs.cases))


def _recovery_factor(rate: float, life: float) -> float:
    """The capital recovery factor, FNC."""
    compound = pow(1 + rate, life)
    return rate * compound / (compound - 1)


def price_level(run: Run, escalation: float) -> float:
    """The factor from base-year dollars to the output's."""
    at_startup = pow(1 + escalation, run.startup_year - run.base_year)
    at_startup /= pow(1 + run.inflation, run.startup_year - run.dollar_year)
    real_growth = (1 + escalation) / (1 + run.inflation)
    if not run.levelized:
        # QUIRK: line 8860 counts from the dollar year, although the cost already stands at startup.
        return at_startup * pow(real_growth, run.output_year - run.dollar_year)
    worth = fsum(pow(real_growth / (1 + run.real_cost_of_money), year) for year in range(1, int(run.life) + 1))
    return at_startup * worth * _recovery_factor(run.real_cost_of_money, run.life)


def _persons(count: float) -> int:
    """Round as CINT, halves to even. The guard digits keep a half that single precision would have hit exactly."""
    if count > 32767:
        raise OverflowError("CINT")
    return round(round(count, 9))


def costs(run: Run, constants: str) -> Costs:
    staffing = STAFFING[constants][run.plant]
    wages, materials = price_level(run, run.wage_escalation), price_level(run, run.materials_escalation)
    generation = run.unit_size * _HOURS * run.capacity_factor * run.units / 1e6
    scale = pow(run.unit_size / REFERENCE_SIZE, 0.4) * sqrt(run.units)

    onsite = _persons(staffing.onsite * scale)
    offsite_at_reference = staffing.offsite_base + staffing.offsite_per_unit * run.units
    offsite = _persons(offsite_at_reference * sqrt(run.unit_size / REFERENCE_SIZE))
    staff = onsite * (1 + _PAYROLL_TAX) * run.onsite_salary / 1e6 * wages
    support = offsite * (1 + _PAYROLL_TAX + _OFFSITE_OVERHEAD) * run.offsite_salary / 1e6 * wages
    pensions = _PENSION * (onsite * run.onsite_salary + offsite * run.offsite_salary) / 1e6 * wages

    # QUIRK: materials equal maintenance labour at Middletown's salary, and escalate with wages.
    labor = _persons(staffing.maintenance * scale) * (1 + _PAYROLL_TAX) * REFERENCE_SALARIES[0] / 1e6 * wages
    maintenance_fixed, maintenance_variable = 0.6 * labor, 0.4 * labor * run.capacity_factor / 0.75

    supplies_fixed = STAFFING[constants][run.supplies_of].fixed_supplies / 1000 * scale * materials
    supplies_plant = PLANTS[run.supplies_of].variable_supplies * generation * materials
    limestone_per_kwh = run.heat_rate / run.heating_value * run.sulfur * 2.5 * 2.5 * 40 / (0.9 * 32)
    limestone = limestone_per_kwh * run.limestone_price / 2 * generation * price_level(run, run.limestone_escalation)
    coal_mix = 0.31 * run.ash / REFERENCE_COAL.ash + 0.69 * run.sulfur / REFERENCE_COAL.sulfur
    # QUIRK: line 4630 divides by the plant's own size, so the cost of ash does not grow with it.
    ash_per_kwh = REFERENCE_COAL.heating_value / run.heating_value * coal_mix * 84.3 / (run.units * run.unit_size)
    ash = ash_per_kwh * run.ash_price * generation * price_level(run, run.ash_escalation)

    direct_fixed = staff + maintenance_fixed + supplies_fixed + support
    variable = maintenance_variable + limestone + ash + supplies_plant
    direct = direct_fixed + variable
    other_general = run.other_ag_factor * direct
    administrative = pensions + other_general
    total = direct + administrative
    as_spent = None
    if run.levelized:
        as_spent = _recovery_factor(run.cost_of_money, run.life) / _recovery_factor(run.real_cost_of_money, run.life)

    return Costs(
        generation=generation,
        onsite_staff=onsite,
        offsite_staff=offsite,
        staff=staff,
        maintenance=maintenance_fixed + maintenance_variable,
        maintenance_fixed=maintenance_fixed,
        maintenance_variable=maintenance_variable,
        supplies=supplies_fixed + limestone + ash + supplies_plant,
        supplies_fixed=supplies_fixed,
        supplies_plant=supplies_plant,
        limestone=limestone,
        ash_disposal=ash,
        support=support,
        direct=direct,
        direct_fixed=direct_fixed,
        variable=variable,
        administrative=administrative,
        pensions=pensions,
        other_general=other_general,
        total=total,
        total_fixed=direct_fixed + administrative,
        unit_cost_direct=direct / generation,
        unit_cost=total / generation,
        as_spent_direct=None if as_spent is None else direct / generation * as_spent,
        as_spent=None if as_spent is None else total / generation * as_spent,
    )
