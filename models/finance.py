"""What the programs share, order of operations included."""

from typing import TypeVar

Number = TypeVar("Number")

# The Accelerated Cost Recovery System's five-year schedule for 1981 to 1984.
ACRS_FIVE_YEAR = (0.15, 0.22, 0.21, 0.21, 0.21)

GJ_PER_MILLION_BTU = 1.055056


def powers(base: Number, count: int) -> list[Number]:
    """base**1 to base**count, each rounded as square-and-multiply (low bit first) would round it."""
    table = [base]
    for exponent in range(2, count + 1):
        top_bit = 1 << (exponent - 1).bit_length() - 1
        table.append(table[exponent - top_bit - 1] * table[top_bit - 1])  # type: ignore[operator]
    return table


def dollars(amount: float) -> str:
    return f"{'-' * (amount <= -0.5)}${abs(amount):,.0f}"
