"""The old machines' numbers.

An engine is written once, in ordinary operators. It gets its inputs as an arithmetic's numbers, and those numbers
round each operation as their machine did. A literal beside such a number is converted as a source constant was.
"""

import math
import sys
from collections.abc import Callable
from typing import Any, NamedTuple


class Arithmetic(NamedTuple):
    description: str
    real: Callable[[float], float]  # converts a card value or a constant
    largest: float
    exp: Callable[[float], float] = math.exp
    log: Callable[[float], float] = math.log
    # Wraps a function whose result follows from its first argument, an item, so that a sweep may reuse that result.
    per_item: Callable[[Any], Any] = lambda function: function


DOUBLE = Arithmetic("IEEE double precision", float, sys.float_info.max)
