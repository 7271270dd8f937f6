"""The useful heat in a unit of fuel (Figures 1 and 2 of FPL 415)."""

from .inputs import Fuel, Inputs

_WATER_DENSITY = 62.42  # lb/ft3

# The upper moisture of each band, then: efficiency = constant - slope * moisture - loss * stack temperature.
_EFFICIENCY_BANDS = (
    (0.285, 0.9350, 0.18182, 0.000310),
    (0.443, 1.0019, 0.35454, 0.000345),
    (0.545, 1.0920, 0.51232, 0.000385),
    (0.614, 1.3128, 0.87770, 0.000410),
    (float("inf"), 1.4646, 1.09615, 0.000445),
)


def dry_pounds(wood: Fuel) -> float:
    return wood.specific_gravity * _WATER_DENSITY * wood.solid_volume


def boiler_efficiency(moisture: float, stack_temperature: float) -> float:
    _, constant, slope, loss = next(band for band in _EFFICIENCY_BANDS if moisture <= band[0])
    return constant - slope * moisture - loss * stack_temperature


def current_yield(inputs: Inputs) -> float:
    """The thousand Btu to steam, or pounds of water evaporated, for a unit of the current fuel."""
    heat = inputs.fuels[0].heating_value
    return heat / (inputs.evaporation_btu / 1000) if inputs.kiln else heat * inputs.boiler_efficiency


def wood_yield(wood: Fuel, moisture: float, inputs: Inputs) -> float:
    pounds = dry_pounds(wood)
    heat = pounds * wood.heating_value
    if not inputs.kiln:
        return heat * boiler_efficiency(moisture, inputs.stack_temperature)
    evaporation = inputs.evaporation_btu / 1000
    # The paper's equation 1 lacks the second `evaporation`; as printed it misses all nine rows of Figure 2.
    net_heat = heat - 0.54 * evaporation * pounds
    per_heat = 1 / evaporation - moisture / (wood.heating_value * (1 - moisture))
    return per_heat * net_heat if net_heat > 0 else 0.0
