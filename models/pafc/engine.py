"""Capital, running costs and their levelizing. Each formula keeps the source's order of operations."""

from dataclasses import dataclass
from functools import reduce
from operator import mul

from legacy_io.plugin import Arithmetic, Refusal, measure

from . import equipment
from .equipment import total
from .inputs import Economics, Inputs

LOCAL_TAX_AND_INSURANCE = 0.03  # a year, on the investment; 0026700


@dataclass(frozen=True)
class Results:
    equipment_name: tuple[str, ...] = measure(per="equipment")
    equipment_cost: tuple[float, ...] = measure("$", per="equipment")  # COST
    equipment_percent: tuple[float, ...] = measure("percent", per="equipment")  # P
    capital_cost: float = measure("$")  # CAK
    working_capital: float = measure("$")  # CAW
    operation_and_maintenance: float = measure("$/year")  # OANDM
    energy_cost: float = measure("$/year")  # P0
    cost_of_capital: float = measure("fraction/year")  # R
    capital_investment: float = measure("$")  # CAPIT
    local_tax_and_insurance: float = measure("$/year")  # TLIN: in the total, but on no line of the report
    depreciation_factor: float = measure("ratio")  # DEP
    fixed_charge_rate: float = measure("fraction/year")  # FCR
    recovery_factor_economic: float = measure("fraction/year")  # CRFRE
    recovery_factor_tax: float = measure("fraction/year")  # CRFRT
    levelized_fixed_charges: float = measure("$/year")  # FCL
    levelized_energy: float = measure("$/year")  # CEN
    levelized_total: float = measure("$/year")  # RLAC


def _recovery_factor(rate: float, years: int) -> float:
    """The capital recovery factor.

    0027100 to 0027700. The closed form would change the last digit. An IBM loop runs at least once.
    """
    growth = 1.0 + rate
    discount = annuity = 1.0 / growth
    for _ in range(years - 1):
        discount = discount / growth
        annuity = annuity + discount
    return 1.0 / annuity


def _whole_power(base: float, exponent: int) -> float:
    power = reduce(mul, [base] * abs(exponent), 1.0)
    return 1.0 / power if exponent < 0 else power


def _cost_of_capital(money: Economics, tax: float) -> float:
    """The cost of capital after tax. 0025900."""
    debt = (1.0 - tax) * money.debt_share * money.debt_cost
    rate = debt + money.preferred_share * money.preferred_cost + money.common_share * money.common_cost
    rate = rate + money.inflation * (1.0 - tax * money.debt_share)
    if not rate or not 1.0 + rate:
        raise Refusal(
            f"the cost of capital R, from CD, CP, CC, FD, FP, FC and FL, is {rate:g}, which makes a divisor 0",
            "common_cost",
        )
    return rate


def compute(inputs: Inputs, arithmetic: Arithmetic) -> Results:
    factors = inputs.factors
    upkeep = inputs.upkeep
    energy = inputs.energy
    money = inputs.economics
    costs = equipment.costs(inputs, arithmetic)
    capital = total(costs)
    if not capital:
        raise Refusal("the equipment costs nothing in all (CAK), and the original divides by that", "index_1981")

    markups = zip(costs, factors.direct_factor, factors.indirect_factor, strict=True)
    # The text of 0020000 is lost. Contingency on the mark-up alone is what gives the printed 36873.
    working_capital = total([cost * (direct * indirect - 1.0) for cost, direct, indirect in markups])
    working_capital = working_capital * (1.0 + factors.contingency)

    maintenance = inputs.stack.capacity * upkeep.maintenance_price * 24.0 * 365.0
    replacement = capital * upkeep.replacement_share / upkeep.replacement_interval
    water = upkeep.cooling_water * 18.0 / 1e6 * upkeep.water_price * 24.0 * upkeep.water_days
    operation = maintenance + replacement + water
    energy_cost = energy.fuel_flow / 453.6 * energy.fuel_heating_value / 1e6 * energy.fuel_price * 24.0 * 365.0

    tax = money.tax_rate + money.local_tax_rate
    rate = _cost_of_capital(money, tax)
    building = money.construction_time
    financing = arithmetic.exp(0.418 * rate * building)
    escalation = arithmetic.exp(0.562 * (money.capital_escalation + money.inflation) * building)
    waiting = _whole_power(
        1.0 + money.capital_escalation + money.inflation, money.first_year - money.base_year - building
    )
    investment = financing * escalation * capital * waiting + working_capital
    local_tax = LOCAL_TAX_AND_INSURANCE * investment

    recovery = _recovery_factor(rate, money.economic_life)
    tax_recovery = _recovery_factor(rate, money.tax_life)
    energy_rate = (1.0 + rate) / (1.0 + money.energy_escalation + money.inflation) - 1.0
    levelized_energy = energy_cost * recovery / _recovery_factor(energy_rate, money.economic_life)
    tax_life = arithmetic.real(money.tax_life)
    depreciation = 2.0 * (tax_life - 1.0 / tax_recovery) / (tax_life * (tax_life + 1.0) * rate)
    charge_rate = recovery / (1.0 - tax) * (1.0 - tax * depreciation - money.tax_credit)
    fixed_charges = investment * charge_rate

    return Results(
        equipment_name=equipment.NAMES,
        equipment_cost=tuple(costs),
        equipment_percent=tuple([cost / capital * 100.0 for cost in costs]),
        capital_cost=capital,
        working_capital=working_capital,
        operation_and_maintenance=operation,
        energy_cost=energy_cost,
        cost_of_capital=rate,
        capital_investment=investment,
        local_tax_and_insurance=local_tax,
        depreciation_factor=depreciation,
        fixed_charge_rate=charge_rate,
        recovery_factor_economic=recovery,
        recovery_factor_tax=tax_recovery,
        levelized_fixed_charges=fixed_charges,
        levelized_energy=levelized_energy,
        levelized_total=fixed_charges + (operation + local_tax) + levelized_energy,
    )
