"""FEP's edge cases. No figure of the paper shows them, so the rules are ours."""

from collections.abc import Iterable

from legacy_io.plugin import Case, Log, Place, Remark

from ..units import unit_named, warn_of_mixed_units
from .engine import WETTEST, Results, Scenario, share_of_year, shifted_yield
from .inputs import Inputs

_WOOD_HEATING_VALUES = (4, 20)  # thousand Btu/lb; wood and bark lie well inside


def check(case: Case, inputs: Inputs, log: Log) -> None:
    if inputs.fuel_count > 10:
        log.warning(Remark("the paper's text allows 10 fuels, though its coding form says 21"), case.at("fuel_count"))
    if case.given("moisture", 1) is not None:
        log.error("the current fuel has no moisture; its efficiency is boiler_efficiency", case.at("moisture", 1))
    if inputs.kiln and inputs.efficiency_given:
        log.warning(Remark("has no effect in kiln mode"), case.at("boiler_efficiency"))
    if not inputs.kiln and case.given("evaporation_btu") is not None:
        log.warning(Remark("has no effect in steam mode"), case.at("evaporation_btu"))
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
                size=abs(wood.heating_value - 9),
            )
        if wood.moisture > WETTEST:
            log.warning(
                "above .65 the fuel is listed, but burnt only where a shift dries it", case.at("moisture", number)
            )


def _shifts(scenarios: Iterable[Scenario]) -> str:
    return ", ".join(f"{s.moisture_shift * 100:+.0f} pct." if s.moisture_shift else "given" for s in scenarios)


def review(case: Case, inputs: Inputs, results: Results, log: Log) -> None:
    units = {number: unit_named(fuel.unit) for number, fuel in enumerate(inputs.fuels, 1)}
    for name in ("price", "supply"):
        warn_of_mixed_units(case, name, units, log)
    if short := [scenario for scenario in results.scenarios if scenario.shortfall > 0]:
        log.warning(
            f"all fuels together fall short (moisture: {_shifts(short)}); the rest is bought as current fuel, "
            "which is our rule and may not have been the original's",
            case.at("requirement"),
            size=max(scenario.shortfall for scenario in short),
        )
    if unlimited := [scenario for scenario in results.scenarios if scenario.obstacle(inputs) == "no limit"]:
        log.warning(
            "the tax credit and depreciation repay all that the facilities cost, so the justified investment has no "
            f"limit and none is printed (moisture: {_shifts(unlimited)})",
            case.at("tax_credit"),
            size=len(unlimited),
        )
    given = results.scenarios[0]
    if given.capital and (freed := share_of_year(inputs.fuels[0].tenure) * (given.fuel_cost + given.savings)):
        log.note(
            "working capital is counted in full, as in the paper's Figure 4; its text counts only the change, "
            f"which would deduct the ${freed:,.0f} now held in stocks of the current fuel",
            Place(case.file),
        )
    _note_stale_ranking(inputs, results, Place(case.file), log)


def _note_stale_ranking(inputs: Inputs, results: Results, deck: Place, log: Log) -> None:
    """Note the first wood that is burnt although the current fuel is cheaper and to be had."""
    current_cost = results.fuels[0].unit_cost
    for scenario in results.scenarios:
        if scenario.moisture_shift <= 0 or scenario.volume[0] >= inputs.fuels[0].supply:
            continue
        for number in reversed(results.wood_ranking):
            wood, burnt = inputs.fuels[number - 1], scenario.volume[number - 1]
            if burnt and 1000 * wood.price > current_cost * shifted_yield(inputs, number - 1, scenario.moisture_shift):
                log.note(
                    f"fuels are ranked at the given moisture only, so at {_shifts([scenario])} moisture "
                    f"{wood.name.strip()} is burnt although the current fuel is cheaper, which understates the savings",
                    deck,
                )
                return
