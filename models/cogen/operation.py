"""The search over 11 sizes, 12 months and 20 loads (loops 15, 20 and 25 of the source).

Arrays have the axes size, month, load. Every operation is in the source's order and in the inputs' precision.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from legacy_io.plugin import Arithmetic

from .inputs import Inputs

Array = NDArray[Any]

SIZES = 11  # QUIRK: the thesis says ten
_LOADS = 20
_GEARBOX_EFFICIENCY, _GENERATOR_EFFICIENCY = 0.98, 0.96


class Operation(NamedTuple):
    """The best load in each month, for each size."""

    saving: Array  # $
    output: Array  # kW
    heat: Array  # million Btu
    efficiency: Array


def capacities(inputs: Inputs) -> Array:
    """The sizes to try, from half to twice the lowest average load, in MW."""
    lowest = np.array(inputs.electric_load).min() / 24.0 / 30.0
    smallest = lowest / 2.0
    step = (lowest * 2.0 - smallest) / (SIZES - 1.0)
    sizes: Array = smallest + np.arange(SIZES, dtype=lowest.dtype) * step
    return sizes


def best_operation(inputs: Inputs, sizes: Array, arithmetic: Arithmetic) -> Operation:
    slope, intercept = inputs.fuel_slope, inputs.fuel_intercept
    rated = np.array([1.171 / (1.0 + arithmetic.exp(1.3964 - 0.14479 * arithmetic.log(size))) for size in sizes])
    rated_efficiency, size = rated.reshape(-1, 1, 1), sizes.reshape(-1, 1, 1)
    electric_load = np.array(inputs.electric_load).reshape(-1, 1)
    heat_load = np.array(inputs.heat_load).reshape(-1, 1)

    output = np.arange(1, _LOADS + 1, dtype=sizes.dtype) / _LOADS * size * 1000.0
    full_load_fuel = intercept + slope * size * 1000.0
    efficiency = 1.0 / slope - (1.0 - slope * rated_efficiency) * full_load_fuel / slope / (intercept + slope * output)
    turbine_efficiency = efficiency / _GEARBOX_EFFICIENCY / _GENERATOR_EFFICIENCY
    fuel = output / efficiency * 24.0 * 30.0 * 0.003412
    heat = (1.0 - turbine_efficiency) * inputs.boiler_efficiency * 0.97 * fuel

    boiler_cost = -(inputs.gas_price * np.minimum(heat - heat_load, 0.0) / inputs.boiler_efficiency)
    surplus = output * 24.0 * 30.0 - electric_load * 1000.0
    grid_cost = -(surplus * np.where(surplus > 0, inputs.buyback_price, inputs.grid_price) / 100.0)
    cost = fuel * inputs.gas_price + boiler_cost + grid_cost + inputs.standby_charge * output
    without = (
        electric_load * 1000.0 * inputs.grid_price / 100.0 + heat_load * inputs.gas_price / inputs.boiler_efficiency
    )

    # QUIRK: a month in which every load loses money counts as 0, and shows the lowest load.
    saving = np.fmax(without - cost, 0.0)
    chosen = (np.arange(SIZES).reshape(-1, 1), 0, saving.argmax(axis=2))
    return Operation(saving.max(axis=2), output[chosen], heat[chosen], efficiency[chosen])
