"""IBM System/370 short floating point: six hexadecimal digits, truncated, with one guard digit in addition."""

import math
from math import fmod, frexp

from . import Arithmetic

# By binary exponent, over the machine's range: the worth of the sixth hexadecimal digit.
_LAST_DIGIT = {exponent: 16.0 ** (math.ceil(exponent / 4) - 6) for exponent in range(-259, 253)}


class Hexadecimal(float):
    """A double holds every product exactly, and no quotient lies near enough to a boundary to be misplaced."""

    __slots__ = ()

    def __add__(self, other: float) -> "Hexadecimal":
        large = self.real
        small = _stored(other)
        if abs(large) < abs(small):
            large, small = small, large
        guard_digit = _LAST_DIGIT[frexp(large)[1]] / 16
        return truncate(large + (small - fmod(small, guard_digit)))

    __radd__ = __add__

    def __sub__(self, other: float) -> "Hexadecimal":
        return self + Hexadecimal(-_stored(other))

    def __rsub__(self, other: float) -> "Hexadecimal":
        return -self + other

    def __neg__(self) -> "Hexadecimal":
        return Hexadecimal(-self.real)

    def __mul__(self, other: float) -> "Hexadecimal":
        return truncate(self.real * _stored(other))

    __rmul__ = __mul__

    def __truediv__(self, other: float) -> "Hexadecimal":
        return truncate(self.real / _stored(other))

    def __rtruediv__(self, other: float) -> "Hexadecimal":
        return truncate(_stored(other) / self.real)


def truncate(value: float) -> Hexadecimal:
    value = value.real
    exponent = frexp(value)[1]
    if exponent in _LAST_DIGIT:
        return Hexadecimal(value - fmod(value, _LAST_DIGIT[exponent]))
    if exponent > 0:
        raise OverflowError("past 16**63")
    return Hexadecimal(0.0)  # the machine's answer to underflow


def _stored(value: float) -> float:
    return (value if type(value) is Hexadecimal else truncate(value)).real


# EXP and ALOG are exact and then truncated. That models the IBM library; it is not its code.
IBM_SHORT = Arithmetic(
    "IBM System/370, six hexadecimal digits",
    truncate,
    16.0**63,
    exp=lambda value: truncate(math.exp(value)),
    log=lambda value: truncate(math.log(value)),
)
