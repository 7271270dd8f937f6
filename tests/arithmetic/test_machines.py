"""The fast emulations against the same rules in exact rationals."""

import operator
import random
from fractions import Fraction
from math import frexp, ldexp

import pytest

from legacy_io.arithmetic.ibm import IBM_SHORT
from legacy_io.arithmetic.univac import UNIVAC
from legacy_io.models.finance import powers


def exponent(value, base):
    """The e for which base**(e - 1) <= |value| < base**e."""
    found = frexp(float(value))[1] // (base.bit_length() - 1) - 1
    while Fraction(base) ** found <= abs(value):
        found += 1
    return found


def cut(value, place):
    return int(value / place) * place


def exact(operation, a, b, base, digits, guard_digits):
    a, b = Fraction(float(a)), Fraction(float(b))
    if operation in (operator.add, operator.sub) and (a or b):
        place = Fraction(base) ** (exponent(max(abs(a), abs(b)), base) - digits - guard_digits)
        a, b = cut(a, place), cut(b, place)
    result = operation(a, b)
    return cut(result, Fraction(base) ** (exponent(result, base) - digits)) if result else 0


def operands(rng, bits):
    """Random fractions, and ones at the edges, where a cut or a carry is most likely to go wrong."""
    top = 1 << bits
    fraction = rng.choice(
        [rng.randrange(top // 2, top)] * 3 + [top // 2, top - 1, top // 2 + rng.randrange(9), top * 3 // 4]
    )
    return ldexp(fraction * rng.choice([1, -1]), rng.choice([0, 0, 1, rng.randint(-32, 32)]) - bits)


@pytest.mark.parametrize("operation", [operator.add, operator.sub, operator.mul, operator.truediv])
@pytest.mark.parametrize(("machine", "bits", "rules"), [(UNIVAC, 27, (2, 27, 0)), (IBM_SHORT, 24, (16, 6, 1))])
def test_each_operation_equals_exact_rationals(machine, bits, rules, operation):
    rng = random.Random(1)
    for _ in range(3000):
        a, b = machine.real(operands(rng, bits)), machine.real(operands(rng, bits))
        expected = exact(operation, a, b, *rules)
        assert Fraction(float(operation(a, b))) == expected, (a, b)
        assert float(operation(float(a), b)) == expected == float(operation(a, float(b)))


def test_a_54_bit_product_that_a_double_rounds_up_is_still_cut_down():
    rng, tried = random.Random(2), 0
    while tried < 500:
        a = rng.randrange(1 << 26, 1 << 27) | 1
        b = -pow(a, -1, 1 << 27) % (1 << 27)  # so that a * b ends in 27 ones
        if a * b >= 1 << 53:
            tried += 1
            assert float(a) * b > a * b
            for sign in (1, -1):
                assert UNIVAC.real(sign * a) * UNIVAC.real(b) == sign * (a * b >> 27 << 27)
                for dividend in (a * b + 1, a * b + 1 - (1 << 27)):
                    x, y = UNIVAC.real(sign * float(dividend)), UNIVAC.real(b)
                    assert x / y == exact(operator.truediv, x, y, 2, 27, 0)


def test_conversion():
    assert UNIVAC.real(0.1) == round(Fraction(1, 10) * 2**30) / 2**30
    assert UNIVAC.real(2.0**27 + 1) == 2**27 + 2
    assert IBM_SHORT.real(444.3) == 0x1BC4CC / 0x1000


def test_powers_are_square_and_multiply_low_bit_first():
    base = UNIVAC.real(1.2)
    for wanted, found in enumerate(powers(base, 25), 1):
        result, square = None, base
        for bit in reversed(f"{wanted:b}"):
            if bit == "1":
                result = square if result is None else result * square
            square = square * square
        assert found == result
