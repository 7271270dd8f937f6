"""Measures that COMPARE did not have. They are ours, in double precision, and only the HTML page shows them."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

# 1 + rate, from -99 to about 1,000 percent
_FACTORS = [0.01 * 1.005**step for step in range(1405)]
_HALVINGS = 50


def equivalent_annual_cost(present_value: float, rate: float, years: int) -> float:
    """The level yearly payment that has this present value."""
    return -present_value / sum((1 + rate) ** -year for year in range(1, years + 1))


def rates_of_return(flows: Sequence[float]) -> list[float]:
    """Each rate at which the flows, from year 0 on, are worth nothing. There may be none, or several."""

    def gains(factor: float) -> bool:
        return sum(flow / factor**year for year, flow in enumerate(flows)) > 0

    rates = []
    for low, high in pairwise(_FACTORS):
        if (side := gains(low)) != gains(high):
            for _ in range(_HALVINGS):
                middle = (low + high) / 2
                low, high = (middle, high) if gains(middle) == side else (low, middle)
            rates.append(low - 1)
    return rates


def payback(flows: Sequence[float]) -> float | None:
    """The years until the undiscounted sum stays at or above zero, with each year's flow spread over the year."""
    sums = list(accumulate(flows))
    behind = [year for year, total in enumerate(sums) if total < 0]
    if not behind:
        return 0.0
    return None if sums[-1] < 0 else behind[-1] - sums[behind[-1]] / flows[behind[-1] + 1]
