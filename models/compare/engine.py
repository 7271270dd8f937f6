"""Cash flows, benefit/cost ratios and rankings: subroutines ECO and RNK.

The last digit depends on the order of operations, so each formula keeps the source's. The formulas are grouped
in steps by the inputs that they read, and a sweep repeats only the steps that its changes reach.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise, repeat
from operator import mul

from legacy_io.plugin import Arithmetic, Refusal, measure

from ..finance import powers
from . import depreciation, heat
from .inputs import Alternative, Inputs

Yearly = tuple[float, ...]  # one value a year


@dataclass(frozen=True)
class Accounts:
    """An alternative's results, as far as they come before discounting."""

    heat: heat.HeatBalance
    wood_cost: tuple[float, ...] = measure("$", per="year")  # RCST
    fuel_cost: tuple[float, ...] = measure("$", per="year")  # ACST
    variable_cost: tuple[float, ...] = measure("$", per="year")  # VCST
    fixed_cost: tuple[float, ...] = measure("$", per="year")  # FCST
    depreciation: tuple[float, ...] = measure("$", per="year")  # DEPR
    expenses_before_tax: tuple[float, ...] = measure("$", per="year")  # BNCF
    unit_cost: tuple[float, ...] = measure("$/million Btu", per="year")  # CMMB
    added_working_capital: tuple[float, ...] = measure("$", per="year")  # WCRA
    cash_flow: tuple[float, ...] = measure("$", per="year", first=0)  # AZER, then ANCF
    next_working_capital: float = measure("$")  # WCRA of the year after the last, printed when NYRS is 1


@dataclass(frozen=True)
class Outcome(Accounts):
    discount_percent: float = measure("percent")  # PCT
    present_value: float = measure("$")  # PVAT
    essential_value: float = measure("$")  # DAT1
    total_value: float = measure("$")  # DAT2
    benefit_cost_essential: float = measure("ratio")  # BCAE
    benefit_cost_total: float = measure("ratio")  # BCAT
    net_investment: float = measure("$")  # RVST


@dataclass(frozen=True)
class Results:
    alternatives: tuple[Outcome, ...] = measure(per="alternative")
    ranking_essential: tuple[int, ...] = measure("alternative", per="rank")  # NRK1
    ranking_total: tuple[int, ...] = measure("alternative", per="rank")  # NRK2
    rankings_valid: bool = measure()


def compute(inputs: Inputs, arithmetic: Arithmetic) -> Results:
    outcome_of = arithmetic.step(_outcome)
    outcomes = tuple(outcome_of(alt, number, arithmetic) for number, alt in enumerate(inputs.alternatives, 1))
    essential_heat = inputs.alternatives[0].essential_heat
    tolerance = arithmetic.real(0.0001)
    return Results(
        outcomes,
        _ranking([outcome.benefit_cost_essential for outcome in outcomes]),
        _ranking([outcome.benefit_cost_total for outcome in outcomes]),
        all(abs(essential_heat - alternative.essential_heat) <= tolerance for alternative in inputs.alternatives),
    )


def _ranking(ratios: Sequence[float]) -> tuple[int, ...]:
    """The alternatives by their ratios, highest first. A tie goes to the lower number. Subroutine RAN."""
    return tuple(sorted(range(1, len(ratios) + 1), key=lambda number: ratios[number - 1], reverse=True))


def yearly(values: Yearly, growth: float | None, years: int) -> Yearly:
    """The listed years, or year 1 grown a year at a time."""
    if growth is None:
        return values
    return tuple(accumulate(repeat(1.0 + growth, years - 1), mul, initial=values[0]))


def _outcome(alt: Alternative, number: int, arithmetic: Arithmetic) -> Outcome:
    accounts = arithmetic.step(_accounts)(alt, arithmetic)
    discounts, essential_value, total_value = arithmetic.step(_discounted_heat)(alt, arithmetic)
    present_value, *flows = accounts.cash_flow
    for flow, discount in zip(flows, discounts, strict=True):
        present_value = present_value + flow / discount
    if not present_value:
        raise Refusal(
            "this alternative's investment and costs have a present value (PVAT) of 0, and the original divides by it",
            "investment",
            (number,),
        )
    return Outcome(
        **vars(accounts),
        discount_percent=alt.discount_rate * 100.0,
        present_value=present_value,
        essential_value=essential_value,
        total_value=total_value,
        benefit_cost_essential=-essential_value / present_value,
        benefit_cost_total=-total_value / present_value,
        net_investment=alt.investment + alt.expenses + alt.working_capital - alt.old_salvage,
    )


def _accounts(alt: Alternative, arithmetic: Arithmetic) -> Accounts:
    step = arithmetic.step
    balance = step(heat.balance)(alt, arithmetic.real(heat.LEAST_RECOVERY))
    wood_cost = step(_wood_cost)(alt, balance.wood_required)
    fuel_cost = step(_fuel_cost)(alt, balance.fuel_required)
    variable_cost, fixed_cost, other_costs = step(_other_costs)(alt)
    allowances, tax_saved = step(_depreciation)(alt, arithmetic.real(0.0))
    last_capital, added_capital = step(_working_capital)(alt)

    costs = [other + wood + fuel for other, wood, fuel in zip(other_costs, wood_cost, fuel_cost, strict=True)]
    expenses = tuple([cost + allowance for cost, allowance in zip(costs, allowances, strict=True)])
    after_tax = 1.0 - alt.tax_rate
    flows = [
        -cost * after_tax + saved - added for cost, saved, added in zip(costs, tax_saved, added_capital, strict=False)
    ]
    flows[0] = flows[0] + alt.tax_credit
    flows[-1] = flows[-1] + alt.final_salvage + last_capital
    # QUIRK: the publication puts IEXP in year 1; the source charges it in year 0.
    outlay = -alt.investment - alt.working_capital + alt.old_salvage - alt.expenses * after_tax
    return Accounts(
        heat=balance,
        wood_cost=wood_cost,
        fuel_cost=fuel_cost,
        variable_cost=variable_cost,
        fixed_cost=fixed_cost,
        depreciation=allowances,
        expenses_before_tax=expenses,
        unit_cost=tuple([expense / balance.total_heat for expense in expenses]),
        added_working_capital=added_capital[:-1],
        cash_flow=(outlay, *flows),
        next_working_capital=added_capital[-1],
    )


def _wood_cost(alt: Alternative, required: float) -> Yearly:
    return tuple([price * required for price in yearly(alt.wood_price, alt.wood_price_growth, alt.years)])


def _fuel_cost(alt: Alternative, required: float) -> Yearly:
    return tuple([price * required for price in yearly(alt.fuel_price, alt.fuel_price_growth, alt.years)])


def _other_costs(alt: Alternative) -> tuple[Yearly, Yearly, Yearly]:
    """Each year's variable costs, fixed costs, and both together."""
    variable = yearly(alt.variable_cost, alt.variable_cost_growth, alt.years)
    fixed = yearly(alt.fixed_cost, alt.fixed_cost_growth, alt.years)
    return variable, fixed, tuple([v + f for v, f in zip(variable, fixed, strict=True)])


def _depreciation(alt: Alternative, zero: float) -> tuple[Yearly, Yearly]:
    """The allowances, and the tax that they save."""
    allowances = tuple(depreciation.allowances(alt, zero))
    return allowances, tuple([allowance * alt.tax_rate for allowance in allowances])


def _working_capital(alt: Alternative) -> tuple[float, Yearly]:
    """What it comes to in the last year, and what is added in each year and in one more."""
    # QUIRK: working capital grows in the last year too, and then all of it returns.
    capital = yearly((alt.working_capital,), alt.working_capital_growth, alt.years + 2)
    return capital[alt.years], tuple([after - before for before, after in pairwise(capital)])


def _discounted_heat(alt: Alternative, arithmetic: Arithmetic) -> tuple[Sequence[float], float, float]:
    """Each year's divisor, and the present values of the essential heat and of all heat."""
    discounts = powers(1.0 + alt.discount_rate, alt.years)
    essential_value = total_value = arithmetic.real(0.0)
    for (essential, total), discount in zip(arithmetic.step(_heat_values)(alt), discounts, strict=True):
        essential_value = essential_value + essential / discount
        total_value = total_value + total / discount
    return discounts, essential_value, total_value


def _heat_values(alt: Alternative) -> list[tuple[float, float]]:
    """Each year's value of the essential heat and of all heat."""
    essential = [price * alt.essential_heat for price in yearly(alt.heat_value, alt.heat_value_growth, alt.years)]
    surplus = [price * alt.surplus_heat for price in yearly(alt.surplus_value, alt.surplus_value_growth, alt.years)]
    return [(e, e + s) for e, s in zip(essential, surplus, strict=True)]
