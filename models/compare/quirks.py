"""Where COMPARE does not do what a deck's author would expect. docs/programs/compare.md has the whole table."""

from collections.abc import Sequence
from math import isclose

from legacy_io.plugin import Case, Log, Place, Remark

from ..finance import GJ_PER_MILLION_BTU, percent
from ..units import unit_named, warn_of_mixed_units
from . import depreciation, heat
from .engine import Results, yearly
from .inputs import Alternative, Inputs


def check(case: Case, number: int, alternative: Alternative, log: Log) -> None:
    """What can be told before the calculation."""
    if alternative.essential_heat + alternative.surplus_heat == 0:
        log.error("EBTU + SBTU must not be 0: the original divides by it", case.at("essential_heat", number))
    if alternative.discount_rate == -1:
        log.error("must not be -1: the original divides by 1 + DISR", case.at("discount_rate", number))
    if case.given("wood_share", number) is None and alternative.wood_available > 0:
        fact = "not given, so no wood is burnt"
        log.warning(Remark(f"{fact}; give 1. to burn only wood", for_page=fact), case.at("wood_share", number))
    if alternative.wood_share > 1:
        log.warning("above 1, the other fuel's quantity and cost turn negative", case.at("wood_share", number))
    if alternative.excess_air >= 5:
        air = alternative.excess_air
        log.warning(
            f"this is {air * 100:g} percent; for {air:g}, write {air / 100:g}", case.at("excess_air", number), size=air
        )
    if alternative.years == 1:
        text = "with one year the original still prints a YEAR 2 row; no total uses it"
        log.warning(Remark(text), case.at("years", number))
    if not log.errors:
        _check_depreciation(case, number, alternative, log)


def _check_depreciation(case: Case, number: int, alternative: Alternative, log: Log) -> None:
    code, period = alternative.depreciation_code, alternative.depreciation_years
    if code > depreciation.STRAIGHT_LINE:
        text = Remark("5 to 9 give no depreciation; use 0 to enter it", for_page="nothing is depreciated")
        log.warning(text, case.at("depreciation_code", number))
    if code == depreciation.ENTERED or code > depreciation.STRAIGHT_LINE:
        return
    warnings: list[str] = []
    if period >= 20:
        warnings.append(Remark("from 20 years on the original overran its array; the intended schedule is used"))
    if alternative.investment > 0:
        if not period:
            warnings.append("0 years gives no depreciation")
        elif code != depreciation.STRAIGHT_LINE and (code, period) not in depreciation.ACRS:
            warnings.append("ACRS has schedules for 3, 5, 10 and 15 years only, so straight line is used")
        if (last := depreciation.schedule_years(alternative)) > alternative.years:
            warnings.append(f"depreciation runs to year {last}, and what falls after year {alternative.years} is lost")
    years_lost = depreciation.schedule_years(alternative) - alternative.years
    for warning in warnings:
        log.warning(warning, case.at("depreciation_years", number), size=years_lost)


def warn_of_lost_rate(second: float, years: int, place: Place, log: Log) -> None:
    """A card with two fields looks like a rate card, but RD1 took it as a list."""
    if second >= 1 and years == 2:
        return
    later = " and later years are 0" if years > 2 else ""
    extra = "; the next card is read as years 11-20" if years > 10 else ""
    cure = f"for {second:g} percent, write {second / 100:g}" if 1 <= second < 100 else "list every year instead"
    fact = f"year 2 is {second:g}{later}"
    log.warning(Remark(f"a rate must lie between .00001 and 1, so {fact}{extra}; {cure}", for_page=fact), place)


def review(case: Case, inputs: Inputs, results: Results, log: Log) -> None:
    wrong_factor = (
        f"the printout's Table 4 converts million Btu by {heat.TO_SI}, not {GJ_PER_MILLION_BTU:.3f}, which moves no "
        f"cost or ranking: divide both BILLION JOULE columns by {heat.TO_SI / GJ_PER_MILLION_BTU:.2f}"
    )
    log.note(Remark(wrong_factor), Place(case.file))
    _warn_of_ranking(case, inputs, results, log)
    _warn_of_units(case, inputs, results, log)
    _note_unlike_alternatives(inputs.alternatives, Place(case.file), log)
    _note_timing(inputs.alternatives, Place(case.file), log)
    for number, outcome in enumerate(results.alternatives, 1):
        balance = outcome.heat
        if balance.recovery_wet < 1.001 * heat.LEAST_RECOVERY:
            log.warning("the wood gives no heat, and its recovery is set to .0001 Btu/lb", case.at("moisture", number))
        if balance.wood_wanted > balance.wood_required:
            free = "" if any(outcome.fuel_cost) else ", at no cost, since it has no price"
            log.warning(
                f"{balance.wood_wanted:,.0f} units of wood are needed and {balance.wood_required:,.0f} are available; "
                f"the other fuel makes up the rest{free}",
                case.at("wood_available", number),
                size=balance.wood_wanted - balance.wood_required,
            )
        if outcome.present_value > 0:
            log.warning(
                f"the cash flows have a positive present value, {outcome.present_value:,.0f}, "
                "so the ratios turn negative and this profitable alternative ranks last",
                case.at("investment", number),
                size=outcome.present_value,
            )


def _warn_of_ranking(case: Case, inputs: Inputs, results: Results, log: Log) -> None:
    rates = [alternative.discount_rate for alternative in inputs.alternatives]
    if other := next((number for number, rate in enumerate(rates, 1) if rate != rates[0]), 0):
        log.warning(
            f"the discount rates differ ({', '.join(map(percent, rates))}), so each net present value is at its own "
            "alternative's rate",
            case.at("discount_rate", other),
            size=max(rates) - min(rates),
        )
    ratios = [outcome.benefit_cost_essential for outcome in results.alternatives]
    best = max(ratios)
    if ratios.count(best) > 1:
        *others, last = (str(number) for number, ratio in enumerate(ratios, 1) if ratio == best)
        cause = "" if best else ", because the heat has no value"
        (log.note if best else log.warning)(
            f"alternatives {', '.join(others)} and {last} tie for first place{cause}; "
            "the printout ranks them by their numbers",
            Place(case.file),
        )


def _warn_of_units(case: Case, inputs: Inputs, results: Results, log: Log) -> None:
    fuels, woods = {}, {}
    for number, (alternative, outcome) in enumerate(zip(inputs.alternatives, results.alternatives, strict=True), 1):
        if outcome.heat.fuel_required:
            fuels[number] = unit_named(alternative.fuel_unit)
        if alternative.wood_share:
            woods[number] = f"{alternative.dry_weight:g} lb"
    warn_of_mixed_units(case, "fuel_price", fuels, log)
    warn_of_mixed_units(case, "wood_price", woods, log)


def _note_unlike_alternatives(alternatives: Sequence[Alternative], deck: Place, log: Log) -> None:
    """What decides a ranking without being a merit of the plant."""
    lives = [alternative.years for alternative in alternatives]
    if min(lives) != max(lives):
        log.note(
            f"the alternatives last from {min(lives)} to {max(lives)} years; the ranking assumes that their "
            "replacements will share one benefit/cost ratio, and that it lies between the ratios compared",
            deck,
        )
    essential = {(each.heat_value, each.heat_value_growth) for each in alternatives if each.essential_heat}
    surplus = {(each.surplus_value, each.surplus_value_growth) for each in alternatives if each.surplus_heat}
    for kind, series in (("essential", essential), ("surplus", surplus)):
        if len(series) < 2:
            continue
        # A rate and a list can say the same, and so can lists of different lengths.
        by_year = zip(*(yearly(values, growth, min(lives)) for values, growth in series), strict=False)
        for year, values in enumerate(by_year, 1):
            if not isclose(min(values), max(values), rel_tol=1e-3):
                log.note(
                    f"the alternatives value {kind} heat differently (${min(values):,.2f} to ${max(values):,.2f} per "
                    f"million Btu in year {year}); a higher value raises the ratio, and can decide the ranking",
                    deck,
                )
                break


def _note_timing(alternatives: Sequence[Alternative], deck: Place, log: Log) -> None:
    """Note quirks 18 and 6, with what each adds to the present value of an alternative's costs."""
    early, late = {}, {}
    for number, each in enumerate(alternatives, 1):
        discount = 1 / (1 + each.discount_rate)
        early[number] = each.expenses * (1 - each.tax_rate) * (1 - discount)
        if depreciation.is_straight_line(each):
            period = each.depreciation_years
            recovered = discount ** (period + 1) if period < each.years else 0.0
            late[number] = 0.5 * each.investment / period * each.tax_rate * (discount - recovered)
    for added, text in (
        (early, "nondepreciable expenses are charged in year 0, although the published method puts them in year 1"),
        (late, "straight-line depreciation takes only half a year in year 1, which the published method does not say"),
    ):
        if sizes := [f"${size:,.0f} for alternative {number}" for number, size in added.items() if abs(size) >= 0.5]:
            log.note(f"{text}; this raises the present value of the costs by {', '.join(sizes)}", deck)
