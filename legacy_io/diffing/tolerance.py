"""How far two clean numbers may lie apart, as when a program has been rebuilt on another machine."""

from collections.abc import Sequence
from decimal import ROUND_CEILING, Context, Decimal
from functools import lru_cache
from math import isfinite
from typing import NamedTuple

_NEAR_ZERO = Decimal("0.5")  # a departure of this share of a number is rather noise about zero, which needs atol
_ROUNDED_UP = Context(prec=2, rounding=ROUND_CEILING)


class Tolerance(NamedTuple):
    """How far a number may lie from the old one.

    Attributes:
        rtol, atol: It passes within this share of the old number, plus this amount.
        last_digit: Or it passes within so many units of the old number's last place.
    """

    rtol: float = 0.0
    atol: float = 0.0
    last_digit: int = 0

    def allows(self, ours: Decimal | None, theirs: Decimal | None) -> bool:
        """Whether our number is near enough to the printout's. A departure of just the tolerance is within it."""
        if ours is None or theirs is None:
            return False
        departure = abs(ours - theirs)
        if departure <= _decimal(self.atol) + _decimal(self.rtol) * abs(theirs):
            return True
        return bool(self.last_digit) and departure <= self.last_digit * _last_place(ours, theirs)


@lru_cache(maxsize=8)
def _decimal(value: float) -> Decimal:
    return Decimal(repr(value))


def _last_place(ours: Decimal, theirs: Decimal) -> Decimal:
    """The unit of the printout's last digit. A zero with an exponent has none of its own, so there the finer counts."""
    power = int(theirs.as_tuple().exponent)
    if not theirs:
        power = min(power, int(ours.as_tuple().exponent))
    return Decimal(1).scaleb(power)


def tolerance_of(rtol: float | None, atol: float | None, last_digit: int | None = None) -> Tolerance | None:
    """The tolerance that these options give, if any. Raises ValueError for a bad one."""
    if rtol is None and atol is None and last_digit is None:
        return None
    if not all(isfinite(value) and value >= 0 for value in (rtol or 0, atol or 0)):
        raise ValueError("rtol and atol must be finite, and not negative")
    if last_digit is not None and not (last_digit >= 0 and last_digit % 1 == 0):
        raise ValueError("last_digit must be a whole number, and not negative")
    return Tolerance(float(rtol or 0), float(atol or 0), int(last_digit or 0))


def least_tolerance(pairs: Sequence[tuple[Decimal, Decimal]], given: Tolerance | None) -> Tolerance | None:
    """The given tolerance, widened until it allows each of our numbers against the printout's. None if none can."""
    given = given or Tolerance()
    atol = _decimal(given.atol)
    for ours, theirs in pairs:
        if abs(ours - theirs) >= _NEAR_ZERO * abs(theirs):
            atol = max(atol, _ROUNDED_UP.plus(abs(ours - theirs)))
    rtol = _decimal(given.rtol)
    for ours, theirs in pairs:
        if abs(ours - theirs) > atol:
            rtol = max(rtol, _ROUNDED_UP.divide(abs(ours - theirs) - atol, abs(theirs)))
    widened = given._replace(rtol=float(rtol), atol=float(atol))
    if not isfinite(widened.atol) or not all(widened.allows(ours, theirs) for ours, theirs in pairs):
        return None  # it is beyond the range of a float
    return widened
