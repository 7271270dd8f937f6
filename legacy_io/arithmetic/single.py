"""IEEE single precision, rounded after every operation. The numbers are numpy's, so they work in arrays too."""

import math
from typing import Any

import numpy as np

from . import Arithmetic


def _single(value: float) -> Any:
    if abs(value) > 3.4028234e38:
        raise OverflowError("past single precision")
    return np.float32(value)


# Through double, because numpy's single-precision exp and log vary in the last bit with the processor.
SINGLE = Arithmetic(
    "IEEE single precision",
    _single,
    float(np.finfo(np.float32).max),
    exp=lambda value: _single(math.exp(value)),
    log=lambda value: _single(math.log(value)),
)
