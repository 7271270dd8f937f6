"""What the programs share, order of operations included."""

from collections.abc import Sequence
from itertools import accumulate
from typing import TypeVar

Number = TypeVar("Number")

# The Accelerated Cost Recovery System's five-year schedule for 1981 to 1984.
ACRS_FIVE_YEAR = (0.15, 0.22, 0.21, 0.21, 0.21)

GJ_PER_MILLION_BTU = 1.055056


def powers(base: Number, count: int) -> list[Number]:
    """The powers base**1 to base**count, each rounded as square-and-multiply (low bit first) would round it."""
    table = [base]
    for exponent in range(2, count + 1):
        top_bit = 1 << (exponent - 1).bit_length() - 1
        table.append(table[exponent - top_bit - 1] * table[top_bit - 1])  # type: ignore[operator]
    return table


def payback(flows: Sequence[float]) -> float | None:
    """The years until the undiscounted sum stays at or above zero, with each year's flow spread over the year."""
    sums = list(accumulate(flows))
    behind = [year for year, total in enumerate(sums) if total < 0]
    if not behind:
        return 0.0
    return None if sums[-1] < 0 else behind[-1] - sums[behind[-1]] / flows[behind[-1] + 1]


def dollars(amount: float) -> str:
    sign = "-" if amount <= -0.5 else ""
    return f"{sign}${abs(amount):,.0f}"


def percent(rate: float) -> str:
    return f"{rate * 100:.6g}%"


def years_to_pay(payback: float | None) -> str:
    return "never" if payback is None else f"{payback:.1f} years" if payback else "at once"
