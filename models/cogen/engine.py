"""The cash flows of each size, the choice among them, and the return on investment."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from legacy_io.plugin import Arithmetic, Refusal, Remark, measure

from ..finance import ACRS_FIVE_YEAR, powers
from .inputs import MOST_YEARS, Inputs
from .operation import Array, best_operation, capacities

HIGHEST_RETURN = 99.9
_RATE_STEPS = 999


@dataclass(frozen=True)
class Results:
    size: float = measure("MW")  # CAP(KFLAG)
    return_on_investment: float = measure("percent")  # ROI
    return_is_capped: bool = measure()
    capital_cost: float = measure("$")  # CAPCOS
    annual_saving: float = measure("$/year")  # MAXSAV
    net_present_value: float = measure("$")  # NPV
    cash_flow: tuple[float, ...] = measure("$", per="year", first=0)  # NETSAV
    electric_output: tuple[float, ...] = measure("MWh", per="month")  # KOUT
    heat_output: tuple[float, ...] = measure("million Btu", per="month")  # KSOUT
    monthly_saving: tuple[float, ...] = measure("$", per="month")  # FSMAX
    efficiency: tuple[float, ...] = measure("fraction", per="month")  # EEPCAP
    candidate_size: tuple[float, ...] = measure("MW", per="size")  # CAP
    candidate_npv_ratio: tuple[float, ...] = measure("ratio", per="size")  # QNPV


def _running_total(terms: Array) -> Array:
    """Sum left to right along the first axis. numpy's sum adds pairwise, and would round differently."""
    total: Array = np.add.accumulate(terms, axis=0)[-1]
    return total


def _cash_flows(inputs: Inputs, sizes: Array, capital: Array, saving: Array) -> Array:
    """The cash flows NETSAV, with the axes year (from 0) and size. Loop 35."""
    credits = inputs.investment_credit + inputs.energy_credit
    basis = capital * (1.0 - 0.5 * credits)
    loan = inputs.financed_share * capital
    outlay = -capital - inputs.interconnection_cost * sizes * 1000.0 + loan + credits * capital

    year = np.arange(1, inputs.life + 1, dtype=sizes.dtype).reshape(-1, 1)
    payment = interest = np.zeros_like(year)
    if (period := inputs.loan_years) >= 1:
        # The source's declining balance. The thesis's equation 3.16 has it rising.
        due = (1.0 / period + (1.0 - (year - 1.0) / period) * inputs.loan_rate) * loan
        payment, interest = np.where(year <= period, due, 0.0), np.where(year <= period, due - loan / period, 0.0)
    depreciation = np.array((ACRS_FIVE_YEAR + (0.0,) * MOST_YEARS)[: inputs.life], dtype=sizes.dtype).reshape(-1, 1)
    growth = np.array(powers(1.0 + inputs.growth_rate, inputs.life)).reshape(-1, 1)

    operating = (1.0 - inputs.tax_rate) * growth * (saving - 0.1 * capital)
    return np.vstack([outlay, operating + inputs.tax_rate * (depreciation * basis + interest) - payment])


@cache
def _trial_factors(dtype: np.dtype[Any]) -> Array:
    """The compound factors of 0.1 to 99.9 percent, with the axes year (from 0) and rate."""
    rates = 0.001 + np.arange(_RATE_STEPS, dtype=dtype) * 0.001
    return np.array([np.ones_like(rates), *powers(1.0 + rates, MOST_YEARS)])


def _return_on_investment(flows: Array) -> float | None:
    """The first rate of loop 50 at which the present value is not positive, so it is rounded up."""
    factors = _trial_factors(flows.dtype)
    present_value = np.full_like(factors[0], flows[0])
    for discounted in flows[1:, np.newaxis] / factors[1 : len(flows)]:
        present_value += discounted
    step = int((present_value <= 0).argmax())
    return (step + 1) / 10 if present_value[step] <= 0 else None


def compute(inputs: Inputs, arithmetic: Arithmetic) -> Results:
    with np.errstate(all="raise", under="ignore"):
        sizes = capacities(inputs)
        operation = best_operation(inputs, sizes, arithmetic)
        saving = _running_total(operation.saving.T)
        capital = np.array([(1660.0 - 120.0 * arithmetic.log(size * 1000.0)) * size * 1000.0 for size in sizes])
        capital = capital * inputs.cost_index  # ours; at 1 it changes no bit
        flows = _cash_flows(inputs, sizes, capital, saving)
        discount = np.array([1.0, *powers(1.0 + inputs.discount_rate, inputs.life)], dtype=sizes.dtype)
        present_value = _running_total(flows / discount.reshape(-1, 1))
        ratio = -present_value / flows[0]

        best = int(ratio.argmax())
        if ratio[best] <= 0:
            raise _no_positive_ratio(inputs, outlay_is_income=bool((flows[0] > 0).any()))
        found = _return_on_investment(flows[:, best])
        return Results(
            size=float(sizes[best]),
            return_on_investment=HIGHEST_RETURN if found is None else found,
            return_is_capped=found is None,
            capital_cost=float(capital[best]),
            annual_saving=float(saving[best]),
            net_present_value=float(present_value[best]),
            cash_flow=tuple(flows[:, best].tolist()),
            electric_output=tuple((operation.output[best] * 24.0 * 30.0 / 1000.0).tolist()),
            heat_output=tuple(operation.heat[best].tolist()),
            monthly_saving=tuple(operation.saving[best].tolist()),
            efficiency=tuple(operation.efficiency[best].tolist()),
            candidate_size=tuple(sizes.tolist()),
            candidate_npv_ratio=tuple(ratio.tolist()),
        )


def _no_positive_ratio(inputs: Inputs, *, outlay_is_income: bool) -> Refusal:
    text = (
        f"NPV AT DISCOUNT RATE {inputs.discount_rate:g} IS NEGATIVE. "
        "PLEASE ENTER A REDUCED RATE FOR EFFECTIVE OPTIMIZATION. PROGRAM TERMINATED."
    )
    if outlay_is_income:
        cause = "The original says so falsely: loan and credits exceed the outlay, which turns its ratio's sign."
        return Refusal(Remark(f"{text} ({cause})", "loan and credits exceed the outlay"), "financed_share")
    return Refusal(Remark(text, "no size of plant earns this rate"), "discount_rate")
