"""FEP's edge cases. No figure of the paper shows them, so the rules are ours."""

from legacy_io.plugin import Case, Log

from .engine import WETTEST, Results
from .inputs import Inputs

_WOOD_HEATING_VALUES = (4, 20)  # thousand Btu/lb; wood and bark lie well inside


def check(case: Case, inputs: Inputs, log: Log) -> None:
    if inputs.fuel_count > 10:
        log.warning("the paper's text allows 10 fuels, though its coding form says 21", case.at("fuel_count"))
    if case.given("moisture", 1) is not None:
        log.error("the current fuel has no moisture; its columns hold boiler_efficiency", case.at("moisture", 1))
    if inputs.kiln and inputs.efficiency_given:
        log.warning("has no effect in kiln mode", case.at("boiler_efficiency"))
    if not inputs.kiln and case.given("evaporation_btu") is not None:
        log.warning("has no effect in steam mode", case.at("evaporation_btu"))
    if inputs.evaporation_btu < 100:
        log.warning("this is in Btu, not thousands: the usual value is 1700", case.at("evaporation_btu"))
    for number, wood in enumerate(inputs.fuels[1:], 2):
        for name in ("solid_volume", "specific_gravity"):
            if getattr(wood, name) <= 0:
                log.error("must be above 0 for a wood fuel", case.at(name, number))
        if not _WOOD_HEATING_VALUES[0] <= wood.heating_value <= _WOOD_HEATING_VALUES[1]:
            log.warning(
                f"reads as {wood.heating_value:g} thousand Btu/lb, and wood has about 8 to 10",
                case.at("heating_value", number),
            )
        if wood.moisture > WETTEST:
            log.warning(
                "above .65 the fuel is listed, but burnt only where a shift dries it", case.at("moisture", number)
            )


def review(case: Case, inputs: Inputs, results: Results, log: Log) -> None:
    if short := [scenario for scenario in results.scenarios if scenario.shortfall > 0]:
        shifts = ", ".join(f"{s.moisture_shift * 100:+.0f} pct." if s.moisture_shift else "given" for s in short)
        log.warning(
            f"all fuels together fall short (moisture: {shifts}); the rest is bought as current fuel, "
            "which is our rule and may not have been the original's",
            case.at("requirement"),
        )
