"""The cost of the eleven items of equipment. Seven-digit numbers are lines of the source."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import reduce
from operator import add

from legacy_io.plugin import Arithmetic, Refusal

from .inputs import Inputs, Stack

NAMES = (
    "fuel cell stacks", "reformer", "fuel compressor", "heat exchangers", "separator", "pump", "condensers",
    "high-temperature shift converter", "low-temperature shift converter", "inverter", "air compressor",
)  # fmt: skip

# BLOCK DATA. The printed sample checks only the pump's first segment and the inverter's eighth.
PUMP_WATTS = (0.0, 61500.0, 264000.0, 615000.0)
_PUMP_PRICES = (500.0, 6700.0, 32000.0, 95400.0)
INVERTER_VOLTS = (50.0, 164.0, 203.0, 248.0, 304.0, 366.0, 433.0, 528.0, 657.0, 920.0, 1560.0, 2810.0, 1e9)
_INVERTER_PRICES = (200.0, 160.0, 150.0, 140.0, 130.0, 120.0, 110.0, 100.0, 90.0, 80.0, 70.0, 60.0, 50.0)  # $/kW

WATTS_PER_HP = 745.7


def total(terms: Sequence[float]) -> float:
    """Sum left to right. The built-in sum compensates its rounding from Python 3.12 on."""
    return reduce(add, terms)


def _stack_cost(stack: Stack) -> float:
    """The cost of the fuel-cell stack. 0013300 to 0014100."""

    def material(price: float, loading: float) -> float:
        return price * loading * stack.cell_area * stack.cells * stack.stacks

    def indexed(price: float, loading: float) -> float:
        return material(price, loading) * stack.material_index_base / stack.material_index_data

    catalyst = material(stack.platinum_price, stack.platinum_loading) * (1.0 + stack.catalyst_markup)
    support = indexed(stack.graphite_price, stack.support_loading) * (1.0 + stack.support_markup)
    matrix = indexed(stack.carbide_price, stack.matrix_loading) * (1.0 + stack.matrix_markup)
    plate = indexed(stack.resin_price, stack.plate_loading) * (1.0 + stack.plate_markup)
    cooler = plate / (1.0 + stack.plate_markup) * (1.0 + stack.cooler_markup)
    hardware = plate / (1.0 + stack.plate_markup) * (1.0 + stack.hardware_markup)
    return catalyst + support + matrix + plate + cooler + hardware


def _interpolate(sizes: Sequence[float], prices: Sequence[float], size: float, arithmetic: Arithmetic) -> float:
    """Subroutine RLIN. QUIRK: past either end, the end segment is extended."""
    upper = min(max(bisect_left(sizes, size), 1), len(sizes) - 1)
    x0, x1, y0, y1 = map(arithmetic.real, (sizes[upper - 1], sizes[upper], prices[upper - 1], prices[upper]))
    return y0 + (y1 - y0) / (x1 - x0) * (size - x0)


def costs(inputs: Inputs, arithmetic: Arithmetic) -> list[float]:
    """The cost of each piece of equipment, in mid-1981 dollars. 0016000 to 0018400."""
    index = inputs.indices
    c = inputs.constants
    size = inputs.sizes
    stack = inputs.stack

    def scaled(price: float, relative_size: float, exponent: float, index_then: float) -> float:
        power = arithmetic.exp(exponent * arithmetic.log(relative_size)) if relative_size else relative_size
        return price * power * index.index_1981 / index_then

    duty = (size.methane * 212800.0 + size.carbon_monoxide * 67636.0 + size.hydrogen * 68317.0) * 3.97e-3 / 1e6
    if duty < 0:
        flows = {"methane": size.methane, "carbon_monoxide": size.carbon_monoxide, "hydrogen": size.hydrogen}
        raise Refusal("the reformer's duty is negative, and has no real power", min(flows, key=flows.__getitem__))
    foot = arithmetic.real(0.3048)
    square_feet = [area / (foot * foot) for area in size.exchanger_area]
    gallons_per_minute = [flow * 18.0 / 1000.0 / 3.785 / 60.0 for flow in size.condenser_flow]
    cubic_feet_per_minute = size.air_flow / 453.6 * 10.73 * 298.0 * 1.8 / 14.7 / 1.04 / 60.0
    pump = _interpolate(PUMP_WATTS, _PUMP_PRICES, size.pump_power * WATTS_PER_HP, arithmetic)
    inverter = _interpolate(INVERTER_VOLTS, _INVERTER_PRICES, stack.stack_voltage * stack.stacks, arithmetic)
    return [
        _stack_cost(stack),
        scaled(c.reformer_price, duty, c.reformer_exponent, index.index_1968),
        scaled(c.compressor_price, size.compressor_power, c.compressor_exponent, index.index_1968),
        total([scaled(c.exchanger_price, area, c.exchanger_exponent, index.index_1979) for area in square_feet]),
        scaled(c.separator_price, size.separator_flow / c.separator_base, c.separator_exponent, index.index_1977),
        pump * index.index_1981 / index.index_1980,
        total([scaled(c.condenser_price, flow, c.condenser_exponent, index.index_1967) for flow in gallons_per_minute]),
        scaled(c.high_shift_price, size.high_shift_flow / c.high_shift_base, c.high_shift_exponent, index.index_1977),
        scaled(c.low_shift_price, size.low_shift_flow / c.low_shift_base, c.low_shift_exponent, index.index_1977),
        inverter * index.index_1981 / index.index_1980 * stack.capacity,
        scaled(c.blower_price, cubic_feet_per_minute, c.blower_exponent, index.index_1968),
    ]
