"""The old machines' numbers.

An engine is written once, in ordinary operators. It gets its inputs as an arithmetic's numbers, and those numbers
round each operation as their machine did. A literal beside such a number is converted as a source constant was.
"""

import math
import sys
from collections.abc import Callable
from typing import NamedTuple, TypeVar

Function = TypeVar("Function", bound=Callable[..., object])


class Arithmetic(NamedTuple):
    description: str
    real: Callable[[float], float]  # converts a card value or a constant
    largest: float
    exp: Callable[[float], float] = math.exp
    log: Callable[[float], float] = math.log
    # Wraps a pure function whose first argument is a dataclass of inputs, so that a sweep may reuse its result.
    step: Callable[[Function], Function] = lambda function: function


DOUBLE = Arithmetic("IEEE double precision", float, sys.float_info.max)
