"""Heat recovery and fuel requirements: subroutines HTR, REQ and PHY."""

from dataclasses import dataclass

from legacy_io.plugin import measure

from .inputs import Alternative

LEAST_RECOVERY = 0.0001  # Btu/lb

# QUIRK: this is the factor from Btu/lb to kJ/kg (itself 2.326), but Table 4 also applies it to million Btu.
TO_SI = 2.3278


@dataclass(frozen=True)
class HeatBalance:
    total_heat: float = measure("million Btu/year")  # BTUR
    recovery_wet: float = measure("Btu/wet lb")  # RECY
    recovery_dry: float = measure("Btu/dry lb")  # RCOD
    wood_recovery: float = measure("million Btu/unit")  # HRRF
    fuel_recovery: float = measure("million Btu/unit")  # HRAF
    wood_wanted: float = measure("units/year")
    wood_required: float = measure("units/year")  # TRES
    fuel_required: float = measure("units/year")  # TAUX
    wood_heat: float = measure("million Btu/year")  # RBTU
    fuel_heat: float = measure("million Btu/year")  # ABTU
    wood_percent: float = measure("percent")  # PCTR
    fuel_percent: float = measure("percent")  # PCTA
    moisture_dry_basis: float = measure("ratio")  # DWMC
    wet_weight: float = measure("lb/unit")  # AFWR
    recovery_wet_si: float = measure("kJ/wet kg")  # RHSI
    recovery_dry_si: float = measure("kJ/dry kg")  # RDSI
    wood_recovery_si: float = measure("GJ/unit as printed, 2.21 times too high")  # RSSI
    fuel_recovery_si: float = measure("GJ/unit as printed, 2.21 times too high")  # ASSI


def _recovery(wood: Alternative, dry: float) -> float:
    """The Btu recovered from a pound of wood as fired. Subroutine HTR."""
    vapour_heat = 970.0 + (212.0 - wood.wood_temperature) + 0.46 * (wood.stack_temperature - 212.0)
    water_loss = vapour_heat * (wood.moisture + 9.0 * wood.hydrogen * dry)
    air = (wood.hydrogen * 8.0 + wood.carbon * 2.667 - wood.oxygen) / 0.232
    gas_heat = 0.24 * air * wood.excess_air + (air * 0.768 + wood.nitrogen) * 0.25 + wood.carbon * 3.667 * 0.22
    dry_gas_loss = (wood.stack_temperature - wood.air_temperature) * dry * gas_heat
    gross = wood.heating_value * dry
    return gross - (water_loss + dry_gas_loss + gross * wood.heat_loss)


def balance(alternative: Alternative, least_recovery: float) -> HeatBalance:
    dry = 1.0 - alternative.moisture
    recovery = max(_recovery(alternative, dry), least_recovery)
    total = alternative.essential_heat + alternative.surplus_heat

    wet_weight = alternative.dry_weight / dry
    wood_recovery = wet_weight * recovery / 1e6
    fuel_recovery = alternative.fuel_heating_value * alternative.fuel_efficiency
    wood = wanted = total * alternative.wood_share / wood_recovery
    fuel = total * (1.0 - alternative.wood_share) / fuel_recovery
    if wanted > alternative.wood_available:
        wood = alternative.wood_available
        fuel = fuel + (wanted - wood) * wood_recovery / fuel_recovery

    wood_heat, fuel_heat = wood * wood_recovery, fuel * fuel_recovery
    supplied = wood_heat + fuel_heat
    recovery_dry = recovery / dry
    return HeatBalance(
        total_heat=total,
        recovery_wet=recovery,
        recovery_dry=recovery_dry,
        wood_recovery=wood_recovery,
        fuel_recovery=fuel_recovery,
        wood_wanted=wanted,
        wood_required=wood,
        fuel_required=fuel,
        wood_heat=wood_heat,
        fuel_heat=fuel_heat,
        wood_percent=wood_heat / supplied * 100.0,
        fuel_percent=fuel_heat / supplied * 100.0,
        moisture_dry_basis=alternative.moisture / dry,
        wet_weight=wet_weight,
        recovery_wet_si=recovery * TO_SI,
        recovery_dry_si=recovery_dry * TO_SI,
        wood_recovery_si=wood_recovery * TO_SI,
        fuel_recovery_si=fuel_recovery * TO_SI,
    )
