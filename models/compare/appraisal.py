"""Measures that COMPARE did not have. They are ours, and in double precision."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ..finance import payback
from .engine import Outcome

# A year's discount factor, 1 / (1 + rate), at rates of 1,000 and -99 percent.
_FACTORS = (1 / 11, 100.0)
_MOST_STEPS = 200


class Appraisal(NamedTuple):
    """One alternative against another with the same life."""

    gains: Sequence[float]  # the difference of their cash flows, from year 0
    net_present_value: float  # at the appraised alternative's discount rate
    rates_of_return: Sequence[float]
    payback: float | None


def appraise(outcome: Outcome, base: Outcome) -> Appraisal | None:
    if len(outcome.cash_flow) != len(base.cash_flow):
        return None
    gains = [ours - theirs for ours, theirs in zip(outcome.cash_flow, base.cash_flow, strict=True)]
    # At one rate, the printout's present values give the same, to their own last digit.
    is_one_rate = outcome.discount_percent == base.discount_percent
    worth = outcome.present_value - base.present_value if is_one_rate else present_value(gains, discount_rate(outcome))
    return Appraisal(gains, worth, rates_of_return(gains), payback(gains))


def headline(outcome: Outcome, base: Outcome) -> dict[str, float | None]:
    found = appraise(outcome, base)
    rates = found.rates_of_return if found else ()
    return {
        "net_present_value": found.net_present_value if found else None,
        "internal_rate_of_return": rates[0] if len(rates) == 1 else None,
        "payback": found.payback if found and outcome is not base else None,
    }


def discount_rate(outcome: Outcome) -> float:
    """The discount rate as it was given, without the UNIVAC's truncation."""
    return float(f"{outcome.discount_percent / 100:.7g}")


def present_value(flows: Sequence[float], rate: float) -> float:
    return _worth_and_slope(flows, 1 / (1 + rate))[0]


def equivalent_annual_cost(flows: Sequence[float], rate: float) -> float:
    """The level yearly payment that has the same present value."""
    return -present_value(flows, rate) / present_value([0, *[1] * (len(flows) - 1)], rate)


def rates_of_return(flows: Sequence[float]) -> list[float]:
    """Each rate at which the flows, from year 0 on, are worth nothing. There may be none, or several."""
    return [1 / factor - 1 for factor in reversed(_roots(flows))]


def _roots(flows: Sequence[float]) -> list[float]:
    """The discount factors at which the flows are worth nothing, parted as in the proof of Descartes' rule.

    Flows that change sign once have one root at most. Otherwise, weighting them by their distance from one change
    removes it, and by Rolle's theorem the weighted flows have a root between any two of the given ones.
    """
    signs = [(year, flow > 0) for year, flow in enumerate(flows) if flow]
    changes = [year for (_, before), (year, after) in pairwise(signs) if before != after]
    if not changes:
        return []
    inner = _roots([flow * (year - changes[0] + 0.5) for year, flow in enumerate(flows)]) if changes[1:] else []
    ends = [(factor, _worth_and_slope(flows, factor)[0] > 0) for factor in (_FACTORS[0], *inner, _FACTORS[1])]
    return [_root(flows, low, high, rising) for (low, side), (high, rising) in pairwise(ends) if side != rising]


def _root(flows: Sequence[float], low: float, high: float, rising: bool) -> float:
    """Find one root by Newton's method, with bisection wherever it would leave the bracket."""
    factor = 0.9 if low < 0.9 < high else (low + high) / 2
    for _ in range(_MOST_STEPS):
        worth, slope = _worth_and_slope(flows, factor)
        if abs(worth) <= 1e-12 * abs(slope) * factor:
            break
        low, high = (low, factor) if (worth > 0) == rising else (factor, high)
        factor = newton if slope and low < (newton := factor - worth / slope) < high else (low + high) / 2
    return factor


def _worth_and_slope(flows: Sequence[float], factor: float) -> tuple[float, float]:
    worth = slope = 0.0
    for flow in reversed(flows):
        worth, slope = worth * factor + flow, slope * factor + worth
    return worth, slope
