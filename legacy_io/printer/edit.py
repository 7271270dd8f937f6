"""FORTRAN edit descriptors, as template filters.

These do not go through fortranformat: it prints 99.7 in Fw.0 as `10 .`, and takes twenty times as long.
"""

from collections.abc import Callable
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache
from math import copysign, inf, ldexp, nextafter
from typing import NamedTuple

# Brackets the true value of a field that overflowed. The renderer turns it into a warning.
OVERFLOW = "\0"


class Style(NamedTuple):
    """How one compiler printed numbers, as its published sample shows.

    Attributes:
        leading_zero: It printed 0.50, and not .50.
        signed_zero: It printed -0.001 as -0.00.
        exponent_plus: What it printed for the plus of an exponent.
    """

    leading_zero: bool = True
    signed_zero: bool = True
    exponent_plus: str = "+"


def overflow(value: float, shown: str) -> str:
    return f"{OVERFLOW}{value!r}{OVERFLOW}{shown}"


def fixed_point(style: Style) -> Callable[[float, int, int], str]:
    """The editor for Fw.d. An exact half rounds away from zero."""
    leading_zero, signed_zero, _ = style
    halves = [2.0 ** (decimals + 1) for decimals in range(32)]

    def edit(value: float, width: int, decimals: int) -> str:
        value = float(value)  # not an emulated number, whose own arithmetic would spoil the test for a half
        if value * halves[decimals] % 2.0 == 1.0:
            text = "%#*.*f" % (width, decimals, nextafter(value, copysign(inf, value)))  # noqa: UP031
        else:
            text = "%#*.*f" % (width, decimals, value)  # noqa: UP031 (twice as fast as a nested f-string)
        if -1.0 < value < 1.0:
            text = text.lstrip()
            if not signed_zero and not text.strip("-0."):
                text = text.lstrip("-")
            if decimals and (not leading_zero or len(text) > width):
                text = text.replace("0.", ".", 1)
            text = text.rjust(width)
        return text if len(text) == width else overflow(value, "*" * width)

    return edit


@cache
def _rounding(digits: int) -> Context:
    return Context(prec=digits, rounding=ROUND_HALF_UP)


def significant(value: float, digits: int) -> tuple[str, int]:
    """The leading digits of a magnitude, halves rounded up, and the power of ten that makes them `0.ddd`."""
    if not value:
        return "0" * digits, 0
    size = abs(float(value))
    form = f".{digits - 1}e"
    mantissa, _, exponent = format(size, form).partition("e")
    decimals = digits - 1 - int(exponent)
    if decimals < 0 or ldexp(size, decimals + 1) % 2.0 == 1.0:  # perhaps an exact half, which was rounded to even
        mantissa, _, exponent = format(_rounding(digits).create_decimal_from_float(size), form).partition("e")
    return mantissa.replace(".", ""), int(exponent) + 1


def power_of_ten(exponent: int, style: Style) -> str:
    return f"E{'-' if exponent < 0 else style.exponent_plus}{abs(exponent):02d}"


def exponential(style: Style) -> Callable[[float, int, int], str]:
    """The editor for Ew.d."""

    def edit(value: float, width: int, decimals: int) -> str:
        digits, exponent = significant(value, decimals)
        sign = "-" if value < 0 else ""
        zero = "0" if style.leading_zero else ""
        text = f"{sign}{zero}.{digits}{power_of_ten(exponent, style)}"
        return text.rjust(width) if len(text) <= width and abs(exponent) < 100 else overflow(value, "*" * width)

    return edit


def integer(value: int, width: int) -> str:
    """Edit by Iw."""
    text = f"{value:d}".rjust(width)
    return text if len(text) == width else overflow(value, "*" * width)


def alphanumeric(text: str, width: int) -> str:
    """Edit by Aw a variable that was read with the same width."""
    return text.ljust(width)[:width]


def round_half_up(value: Decimal, decimals: int) -> Decimal:
    return value.quantize(Decimal(1).scaleb(-decimals), context=_rounding(1000))
