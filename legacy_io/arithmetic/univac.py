"""UNIVAC 1100 single precision: a 27-bit fraction, results cut toward zero, no guard bit in addition."""

from math import copysign, fmod, frexp, ldexp, ulp

from . import Arithmetic

_SPARE = 2.0**26  # a double has 26 bits more, so ulp(x) * _SPARE is the last of x's 27 bits
_SPLITTER = _SPARE + 1.0  # Veltkamp: with c = x * _SPLITTER, c - (c - x) is x rounded to 27 bits
_STEP_DOWN = 1.0 - 1.25 * 2.0**-27  # times a 27-bit number, lands nearest to the one just before it


class Univac(float):
    """The operators repeat the cut instead of calling a helper: a batch spends most of its time here."""

    __slots__ = ()

    def __add__(self, other: float) -> "Univac":
        large = self.real
        small = other.real if type(other) is Univac else _CONSTANTS[other]
        if large * large < small * small:
            large, small = small, large
        last_place = ulp(large) * _SPARE
        total = large + (small - fmod(small, last_place))
        if not -134217728.0 < total / last_place < 134217728.0:  # a carry past 2**27
            total -= fmod(total, last_place + last_place)
        return Univac(total)

    __radd__ = __add__

    def __sub__(self, other: float) -> "Univac":
        return self + Univac(-(other.real if type(other) is Univac else _CONSTANTS[other]))

    def __rsub__(self, other: float) -> "Univac":
        return Univac(-self.real) + other

    def __neg__(self) -> "Univac":
        return Univac(-self.real)

    def __mul__(self, other: float) -> "Univac":
        factor = other.real if type(other) is Univac else _CONSTANTS[other]
        product = self.real * factor
        scaled = product * _SPLITTER
        cut = scaled - (scaled - product)
        if cut == product:
            # The true product has up to 54 bits, so the double may have been rounded up to this value.
            if not product or _excess(self.real, factor, product) >= 0.0:
                return Univac(product)
        elif cut / product < 1.0:
            return Univac(cut)
        cut *= _STEP_DOWN
        scaled = cut * _SPLITTER
        return Univac(scaled - (scaled - cut))

    __rmul__ = __mul__

    def __truediv__(self, other: float) -> "Univac":
        divisor = other.real if type(other) is Univac else _CONSTANTS[other]
        quotient = self.real / divisor
        scaled = quotient * _SPLITTER
        cut = scaled - (scaled - quotient)
        if cut == quotient:
            if not quotient or _excess(quotient, divisor, self.real) <= 0.0:
                return Univac(quotient)
        elif cut / quotient < 1.0:
            return Univac(cut)
        cut *= _STEP_DOWN
        scaled = cut * _SPLITTER
        return Univac(scaled - (scaled - cut))

    def __rtruediv__(self, other: float) -> "Univac":
        return nearest(other) / self


def _excess(a: float, b: float, near: float) -> float:
    """A number with exactly the sign of |a * b| - |near|. Both partial products fit in a double."""
    scaled = a * 1099511627777.0  # 2**40 + 1 splits off the top 13 bits
    high = scaled - (scaled - a)
    excess = (high * b - near) + (a - high) * b
    return excess if near > 0.0 else -excess


def nearest(value: float) -> Univac:
    """A card value or a constant: the nearest 27-bit number, halves away from zero."""
    scaled = value * _SPLITTER
    if scaled - (scaled - value) == value:
        return Univac(value)
    fraction, exponent = frexp(value)
    return Univac(copysign(ldexp((abs(fraction) * 134217728.0 + 0.5) // 1.0, exponent - 27), value))


class _Constants(dict[float, float]):
    """The literals of the engines, converted once."""

    def __missing__(self, literal: float) -> float:
        converted = nearest(literal).real
        if len(self) < 1024:
            self[literal] = converted
        return converted


_CONSTANTS = _Constants()

UNIVAC = Arithmetic("UNIVAC 1100, 27-bit fraction", nearest, 2.0**127)
