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
    """One machine's numbers, whose operators round as it did.

    `UNIVAC` is the UNIVAC 1100's, with a truncated 27-bit fraction. `IBM_SHORT` is System/370's, with six hexadecimal
    digits. `SINGLE` is IEEE single precision, and works in numpy's arrays too.

    Attributes:
        description: The machine, in words.
        real: Converts a card's value or a constant. At least one operand of each operation must be such a number.
        largest: The largest number that the machine holds.
        exp, log: Its library's functions.
        step: Wraps a pure function whose first argument is a dataclass of inputs, so that a sweep may reuse its result.
            It may use only that argument's attributes, all its values must be hashable, and its result must not be
            changed.
    """

    description: str
    real: Callable[[float], float]
    largest: float
    exp: Callable[[float], float] = math.exp
    log: Callable[[float], float] = math.log
    step: Callable[[Function], Function] = lambda function: function


DOUBLE = Arithmetic("IEEE double precision", float, sys.float_info.max)
