"""Rounds the fit's steps, so that the fit takes the same path on every processor.

Linear algebra differs between processors in its last bits, and a search would magnify that into another answer. A
step keeps far fewer bits than it is computed to, so the next case to be run is the same all the same.
"""

from typing import Any

import numpy as np

_KEPT_BITS = 22
_LEAST_EFFECT = 2.0**-12  # last places; a step that moves no number by so much is only noise
_OFF_THE_GRID = 1 - 1e-11  # a solver likes steps such as exactly 1, where noise would decide the cut


def coarse(numbers: Any, bits: int = _KEPT_BITS, least: Any = 0.0) -> Any:
    """The numbers, cut towards zero to so many bits, and to no finer a grid than about `least`."""
    numbers = np.asarray(numbers) * _OFF_THE_GRID
    _, exponents = np.frexp(np.maximum(abs(numbers) * 2.0**-bits, np.asarray(least) * _OFF_THE_GRID))
    grid = np.ldexp(1.0, exponents - 1)
    return np.trunc(numbers / grid) * grid


def steady_steps(steps: Any, slopes: Any, bits: int = _KEPT_BITS) -> Any:
    """A step for each input, cut to so many bits. `slopes` has a column for each input, in last places."""
    steepest = np.maximum(abs(slopes).max(axis=0), np.finfo(float).eps)
    return coarse(steps, bits, _LEAST_EFFECT / steepest)
