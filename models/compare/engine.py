"""Cash flows, benefit/cost ratios and rankings: subroutines ECO and RNK.

The last digit depends on the order of operations, so each formula keeps the listing's.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from legacy_io.plugin import Arithmetic, Refusal, measure

from ..finance import powers
from . import depreciation, heat
from .inputs import Alternative, Inputs


@dataclass(frozen=True)
class Outcome:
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
    outcome_of = arithmetic.per_item(_outcome)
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
    """Highest first; a tie goes to the lower number. Subroutine RAN."""
    return tuple(sorted(range(1, len(ratios) + 1), key=lambda number: ratios[number - 1], reverse=True))


def yearly(values: Sequence[float], growth: float | None, years: int) -> Sequence[float]:
    """The listed years, or year 1 grown a year at a time."""
    if growth is None:
        return values
    factor = 1.0 + growth
    value = values[0]
    return [value, *[value := value * factor for _ in range(years - 1)]]


def _outcome(alt: Alternative, number: int, arithmetic: Arithmetic) -> Outcome:
    years, zero = alt.years, arithmetic.real(0.0)
    balance = heat.balance(alt, arithmetic.real(heat.LEAST_RECOVERY))
    wood_cost = [price * balance.wood_required for price in yearly(alt.wood_price, alt.wood_price_growth, years)]
    fuel_cost = [price * balance.fuel_required for price in yearly(alt.fuel_price, alt.fuel_price_growth, years)]
    variable_cost = yearly(alt.variable_cost, alt.variable_cost_growth, years)
    fixed_cost = yearly(alt.fixed_cost, alt.fixed_cost_growth, years)
    allowances = depreciation.allowances(alt, zero)
    costs = [v + f + w + o for v, f, w, o in zip(variable_cost, fixed_cost, wood_cost, fuel_cost, strict=True)]
    expenses = [cost + allowance for cost, allowance in zip(costs, allowances, strict=True)]

    # QUIRK: working capital grows in the last year too, and then all of it returns.
    capital = yearly([alt.working_capital], alt.working_capital_growth, years + 2)
    added_capital = [capital[year + 1] - capital[year] for year in range(years + 1)]

    after_tax = 1.0 - alt.tax_rate
    flows = [
        -cost * after_tax + allowance * alt.tax_rate - added
        for cost, allowance, added in zip(costs, allowances, added_capital, strict=False)
    ]
    flows[0] = flows[0] + alt.tax_credit
    flows[-1] = flows[-1] + alt.final_salvage + capital[years]
    # QUIRK: the report puts IEXP in year 1; the listing charges it in year 0.
    outlay = -alt.investment - alt.working_capital + alt.old_salvage - alt.expenses * after_tax

    present_value, essential_value, total_value = outlay, zero, zero
    for flow, heat_price, surplus_price, discount in zip(
        flows,
        yearly(alt.heat_value, alt.heat_value_growth, years),
        yearly(alt.surplus_value, alt.surplus_value_growth, years),
        powers(1.0 + alt.discount_rate, years),
        strict=True,
    ):
        essential = heat_price * alt.essential_heat
        present_value = present_value + flow / discount
        essential_value = essential_value + essential / discount
        total_value = total_value + (essential + surplus_price * alt.surplus_heat) / discount
    if not present_value:
        raise Refusal(
            "this alternative's investment and costs have a present value (PVAT) of 0, and the original divides by it",
            "investment",
            (number,),
        )

    return Outcome(
        heat=balance,
        wood_cost=tuple(wood_cost),
        fuel_cost=tuple(fuel_cost),
        variable_cost=tuple(variable_cost),
        fixed_cost=tuple(fixed_cost),
        depreciation=tuple(allowances),
        expenses_before_tax=tuple(expenses),
        unit_cost=tuple([expense / balance.total_heat for expense in expenses]),
        added_working_capital=tuple(added_capital[:years]),
        cash_flow=(outlay, *flows),
        next_working_capital=added_capital[years],
        discount_percent=alt.discount_rate * 100.0,
        present_value=present_value,
        essential_value=essential_value,
        total_value=total_value,
        benefit_cost_essential=-essential_value / present_value,
        benefit_cost_total=-total_value / present_value,
        net_investment=alt.investment + alt.expenses + alt.working_capital - alt.old_salvage,
    )
