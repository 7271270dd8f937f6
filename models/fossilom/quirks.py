"""Where FOSSILOM does not do what its user would expect. docs/programs/fossilom.md has the whole table."""

from dataclasses import replace

from legacy_io.plugin import Case, Log, Place, Remark

from . import defaults
from .engine import REFERENCE_SIZE, Costs, Results, costs, price_level
from .inputs import INDIVIDUAL_RATES, SALARIES, Inputs, Run
from .state import is_chosen
from .tables import ACFB, AGCC, MIDDLETOWN, REFERENCE_COAL, SITES

_DIVIDES = "the original then divides by zero"
_TABLES = "the original report's tables and its printed program differ on staff and supplies; this follows the tables"
_CONSTANTS = {
    "report": Remark(f"{_TABLES} (--set constants=listing follows the program)", for_page=_TABLES),
    "listing": "staff and supplies are those of the published program, which does not give the report's tables",
}
# Appendix B: the coals for which the ash formula agrees with a material balance to 2 percent.
_CHECKED_COALS = {
    "heating_value": (6825.0, 12350.0, "6,825 to 12,350 Btu/lb"),
    "ash": (0.06, 0.16, "6 to 16 percent ash"),
    "sulfur": (0.004, 0.04, "0.4 to 4 percent sulfur"),
}


def check(case: Case, number: int, run: Run, log: Log) -> None:
    if run.heating_value <= 0:
        log.error(f"must be above 0: at 0 {_DIVIDES}", case.at("heating_value", number))
    if run.levelized:
        if run.life < 1:
            log.error(f"levelizing needs at least one year: at 0 {_DIVIDES}", case.at("life", number))
        if not run.real_cost_of_money or not run.cost_of_money:
            log.error(f"for levelizing, must be neither 0 nor inflation: {_DIVIDES}", case.at("cost_of_money", number))
        if case.given("output_year", number) is not None:
            log.warning(Remark("has no effect on levelized output"), case.at("output_year", number))
    elif not run.startup_year <= run.output_year <= run.startup_year + run.life and run.life >= 0:
        # The menu refuses such a year, but a later answer can shorten the life.
        complain = log.error if case.is_setting("output_year", number) else log.warning
        span = f"{run.startup_year:g} to {run.startup_year + run.life:g}"
        complain(f"lies outside the plant's life, {span}", case.at("output_year", number))
    if run.plant == AGCC and case.given("heating_value", number) is not None:
        log.warning(
            Remark("for AGCC this is still printed and used as Btu/lb of coal"), case.at("heating_value", number)
        )
    if case.is_setting("escalation", number) and all(case.entry(name, number) for name in INDIVIDUAL_RATES):
        log.warning(Remark("changes no cost, because this case has individual rates"), case.at("escalation", number))


def review(case: Case, inputs: Inputs, results: Results, log: Log) -> None:
    log.note(_CONSTANTS[inputs.constants], Place(case.file))
    for number, (run, found) in enumerate(zip(inputs.cases, results.cases, strict=True), 1):
        defaults.review(case, number, run, found.total, inputs.constants, log)
        _review_run(case, number, run, found, inputs.constants, log)
        _review_escalation(case, number, run, found, log)
        warn_of_coal(case, number, run, log)
    _note_built_in_coals(case, inputs, log)
    _review_sites(case, inputs, log)


def _review_escalation(case: Case, number: int, run: Run, found: Costs, log: Log) -> None:
    if run.wage_escalation != run.materials_escalation and (wages := price_level(run, run.wage_escalation)):
        as_materials = found.maintenance * price_level(run, run.materials_escalation) / wages
        log.note(
            f"in case {number}, maintenance materials escalate with wages; at the rate for materials they would cost "
            f"{as_materials:.2f} million dollars a year, not {found.maintenance:.2f}",
            Place(case.file),
        )
    if run.levelized and any(getattr(run, name) != run.inflation for name in INDIVIDUAL_RATES):
        log.note(
            "levelized costs include one more year of escalation beyond inflation than the plant's age calls for",
            Place(case.file),
        )


def _unchecked_coal(run: Run) -> dict[str, str]:
    """What to say of each input that lies outside the checked coals."""
    return {
        name: f"the formula for the cost of ash disposal was checked only for coals of {span}"
        for name, (low, high, span) in _CHECKED_COALS.items()
        if run.ash_price and (run.ash or run.sulfur) and not low <= getattr(run, name) <= high
    }


def warn_of_coal(case: Case, number: int, run: Run, log: Log) -> None:
    for name, text in _unchecked_coal(run).items():
        if case.given(name, number) is not None:
            log.warning(text, case.at(name, number))


def _note_built_in_coals(case: Case, inputs: Inputs, log: Log) -> None:
    sites: dict[str, dict[str, None]] = {}
    for number, run in enumerate(inputs.cases, 1):
        for name, text in _unchecked_coal(run).items():
            if case.given(name, number) is None and run.plant == ACFB:
                sites.setdefault(text, {})[run.city_name.title()] = None
    for text, names in sites.items():
        log.note(f"{text}; the built-in coal lies outside that for {', '.join(names)}", Place(case.file))


def _review_sites(case: Case, inputs: Inputs, log: Log) -> None:
    for number, run in enumerate(inputs.cases, 1):
        if run.city != MIDDLETOWN:
            if any(case.given(name, number) is None for name in SALARIES):
                log.note(
                    "regional salaries are cut down to whole thousands of dollars, "
                    "which lowers staff costs by up to 2.5 percent",
                    Place(case.file),
                )
        elif run.sulfur == SITES[MIDDLETOWN].coal.sulfur and case.given("sulfur", number) is None:
            log.note(
                f"choosing Middletown or ACFB loads a sulfur content of {run.sulfur:g}, not the "
                f"{REFERENCE_COAL.sulfur:g} of the report's tables, which lowers limestone and ash costs "
                "by up to 0.3 percent",
                Place(case.file),
            )


def _review_run(case: Case, number: int, run: Run, found: Costs, constants: str, log: Log) -> None:
    def warn(text: str, name: str, **changes: float) -> None:
        """End the text with the total that these changes would give."""
        try:
            total = costs(replace(run, **changes), constants).total  # type: ignore[arg-type]
        except (ArithmeticError, ValueError):
            log.warning(text, case.at(name, number))
        else:
            text += f" ({total:.2f}, not {found.total:.2f}), in million dollars a year"
            log.warning(text, case.at(name, number), size=abs(total - found.total))

    if found.ash_disposal and run.units * run.unit_size != REFERENCE_SIZE:
        scaled = found.ash_disposal * run.units * run.unit_size / REFERENCE_SIZE
        log.warning(
            f"the cost of ash disposal ignores plant size; scaled as the report describes, it would be {scaled:.2f}, "
            f"not {found.ash_disposal:.2f} million dollars a year",
            case.at("unit_size" if run.units == 1 else "units", number),
            size=abs(scaled - found.ash_disposal),
        )
    if run.levelized:
        log.note(
            Remark(
                "the two as-spent lines have their labels swapped: the higher figure is the one "
                "with administrative and general costs"
            ),
            Place(case.file),
        )
        if run.earlier_inflation != run.inflation:
            fresh = (1 + run.cost_of_money) / (1 + run.inflation) - 1
            warn(
                f"the real cost of money stays {run.real_cost_of_money:.4f}; giving the cost of money after this "
                "would refresh it, and change the total",
                "inflation",
                real_cost_of_money=fresh,
            )
    elif run.startup_year != run.dollar_year and any(getattr(run, name) != run.inflation for name in INDIVIDUAL_RATES):
        suspects = [name for name in ("escalation", *INDIVIDUAL_RATES) if getattr(run, name) != run.inflation]
        typed = [name for name in suspects if is_chosen(case, name, number)]
        warn(
            "real escalation up to startup is counted twice; counted once, the total differs",
            typed[-1] if typed else "inflation",
            output_year=run.output_year - run.startup_year + run.dollar_year,
        )
