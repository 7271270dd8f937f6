"""Where PAFC does not do what a deck's author would expect. docs/programs/pafc.md has the whole table."""

from math import isclose

from legacy_io.plugin import Case, Log, Place, Remark

from ..finance import GJ_PER_MILLION_BTU
from .engine import LOCAL_TAX_AND_INSURANCE, Results
from .equipment import INVERTER_VOLTS, PUMP_WATTS, WATTS_PER_HP
from .inputs import INDEXES_THEN, PRICE_YEAR, Inputs

_REPLACEMENT_YEARS = 20  # Table 1 counts MTIME over this span
_INDEX_DOUBTED = 1.25  # times the index of mid-1981; a smaller rise may be a what-if


def check(case: Case, inputs: Inputs, log: Log) -> None:
    """Check the divisors that depend on more than a range."""
    money = inputs.economics
    # Within what six hexadecimal digits can tell apart: truncation would leave a tiny divisor, not 0.
    for name, condition, text in (
        ("tax_rate", isclose(money.tax_rate + money.local_tax_rate, 1, rel_tol=1e-6), "TAX + TAXL must not be 1"),
        ("plate_markup", inputs.stack.plate_markup == -1, "must not be -1"),
        (
            "energy_escalation",
            isclose(money.energy_escalation + money.inflation, -1, rel_tol=1e-6),
            "ESC + FL must not be -1",
        ),
        ("tax_life", money.tax_life in (0, -1), f"must not be {money.tax_life}"),
    ):
        if condition:
            log.error(f"{text}: the original then divides by zero", case.at(name))


def review(case: Case, inputs: Inputs, results: Results, log: Log) -> None:
    stack, money = inputs.stack, inputs.economics
    watts, volts = inputs.sizes.pump_power * WATTS_PER_HP, stack.stack_voltage * stack.stacks
    shares = money.debt_share + money.preferred_share + money.common_share
    waiting = money.first_year - money.base_year - money.construction_time

    def warn(name: str, text: str, size: float = 0.0) -> None:
        log.warning(text, case.at(name), size=size)

    _note_departures(inputs, results, Place(case.file), log)
    if stack.capacity != 100:
        warn("capacity", Remark("the printout's heading says 100KW whatever the capacity"))
    _review_dollar_year(case, money.base_year, log)
    if inputs.energy.fuel_heating_value < 10_000:
        warn("fuel_heating_value", "the formula needs Btu/lb-mol, not the report's Btu/ft3; multiply by about 379")
    if abs(results.cost_of_capital) < 0.01:
        text = f"the cost of capital is {results.cost_of_capital:.2g}; so near 0, the total loses digits"
        warn("common_cost", text, 0.01 - abs(results.cost_of_capital))
    if not PUMP_WATTS[0] <= watts <= PUMP_WATTS[-1]:
        warn(
            "pump_power",
            f"{watts:,.0f} W is outside the price table (0 to 615,000 W), which is extrapolated",
            abs(watts),
        )
    if not INVERTER_VOLTS[0] <= volts <= INVERTER_VOLTS[-2]:
        warn(
            "stack_voltage",
            f"the stacks give {volts:,.0f} V, outside the inverter's price table (50 to 2,810 V)",
            max(INVERTER_VOLTS[0] - volts, volts - INVERTER_VOLTS[-2]),
        )
    if money.inflation:
        warn("inflation", "operation and maintenance is never escalated, although the report's equation 5 does so")
    for name, life in (("economic_life", money.economic_life), ("tax_life", money.tax_life)):
        if life < 1:
            warn(name, "below 1, the recovery factor is that of one year")
    if not isclose(shares, 1, abs_tol=1e-6):
        warn("debt_share", f"the shares of debt and equity add up to {shares:g}, not 1", abs(shares - 1))
    if waiting < 0:
        warn("first_year", f"construction would start in {money.base_year + waiting}, before the base year", -waiting)


def _review_dollar_year(case: Case, year: int, log: Log) -> None:
    """The base year only names the dollars, and the indexes make them. So neither may change alone."""
    stale = [name for name, then in INDEXES_THEN.items() if case.value(name) == then]
    if year == PRICE_YEAR:
        if case.value("index_1981") > _INDEX_DOUBTED * INDEXES_THEN["index_1981"]:
            text = f"is far above the index of {PRICE_YEAR}, but base_year still says that the dollars are of that year"
            log.warning(text, case.at("index_1981"))
        return
    heading = "the printout's heading says MID-1981 MONEY whatever the base year"
    if not stale:
        log.note(Remark(heading), Place(case.file))
        return
    fact = (
        f"with {' and '.join(stale)} as in {PRICE_YEAR}, equipment is priced in dollars of {PRICE_YEAR}, not of {year}"
    )
    log.warning(Remark(f"{fact}; {heading}", fact), case.at("base_year"), size=abs(year - PRICE_YEAR))


def _note_departures(inputs: Inputs, results: Results, deck: Place, log: Log) -> None:
    """Note quirks 12, 9, 4 and 13. The total is linear in each, so the sizes need no second run."""
    total, count = results.levelized_total, inputs.upkeep.replacement_interval
    contingency = results.capital_cost * inputs.factors.contingency
    replacement = results.capital_cost * inputs.upkeep.replacement_share
    for change, text in (
        (
            contingency * (results.fixed_charge_rate + LOCAL_TAX_AND_INSURANCE),
            "contingency is added to the installation cost only; on the equipment too, as the report's text has it",
        ),
        (
            replacement * (count / _REPLACEMENT_YEARS - 1 / count),
            f"parts are replaced every {count} years; at {count} times in {_REPLACEMENT_YEARS} years, "
            "which is how the report defines the interval",
        ),
        (
            results.levelized_energy * (GJ_PER_MILLION_BTU - 1),
            "the fuel price is used as dollars per million Btu; per gigajoule, which is how the report defines it",
        ),
    ):
        if abs(change) >= 0.5:
            log.note(f"{text}, the levelized total would be ${total + change:,.0f} a year, not ${total:,.0f}", deck)
    unprinted = f"${results.local_tax_and_insurance:,.0f} a year of local tax and insurance"
    log.note(Remark(f"the levelized total includes {unprinted} that no line of the printout shows"), deck)
