"""How far two clean numbers may lie apart, as when a program has been rebuilt on another machine."""

from decimal import Decimal
from math import isfinite
from typing import NamedTuple


class Tolerance(NamedTuple):
    rtol: float = 0.0
    atol: float = 0.0

    def allows(self, ours: float | None, theirs: float | None) -> bool:
        """The printout is the reference. In decimals, a departure of just the tolerance is within it."""
        if ours is None or theirs is None or not (isfinite(ours) and isfinite(theirs)):
            return False
        a, b, rtol, atol = (Decimal(repr(value)) for value in (ours, theirs, *self))
        return abs(a - b) <= atol + rtol * abs(b)


def tolerance_of(rtol: float | None, atol: float | None) -> Tolerance | None:
    if rtol is None and atol is None:
        return None
    if not all(isfinite(value) and value >= 0 for value in (rtol or 0, atol or 0)):
        raise ValueError("rtol and atol must be finite, and not negative")
    return Tolerance(float(rtol or 0), float(atol or 0))
