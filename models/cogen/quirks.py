"""Where COGEN does not do what a deck's author would expect. docs/programs/cogen.md has the whole table."""

from legacy_io.plugin import Case, Log, Place, Remark

from ..finance import ACRS_FIVE_YEAR
from .engine import Results
from .inputs import PRICE_YEAR, Inputs


def check(case: Case, inputs: Inputs, log: Log) -> None:
    if inputs.discount_rate == -1:
        log.error("must not be -1: the original divides by 1 + DR", case.at("discount_rate"))
    if inputs.financed_share > 0:
        period = inputs.loan_years
        if period < 1:
            log.warning("with no whole year to repay it in, the loan is free money", case.at("loan_years"))
        elif period > inputs.life:
            log.warning(
                f"payments after year {inputs.life}, the equipment's life, are dropped",
                case.at("loan_years"),
                size=period - inputs.life,
            )
        elif period % 1:
            log.warning(
                f"the payment for the part of year {int(period) + 1} is dropped", case.at("loan_years"), size=period % 1
            )


def _months(flags: list[bool]) -> str:
    return ", ".join(str(month) for month, flag in enumerate(flags, 1) if flag)


def review(case: Case, inputs: Inputs, results: Results, log: Log) -> None:
    deck = Place(case.file)
    if results.size in (results.candidate_size[0], results.candidate_size[-1]):
        end = "smallest" if results.size == results.candidate_size[0] else "largest"
        log.warning(f"the optimum is the {end} of the 11 sizes tried; a better one may lie beyond it", deck)
    if months := _months([efficiency <= 0 for efficiency in results.efficiency]):
        log.warning(
            f"in month {months} the chosen load has a negative efficiency, and so negative fuel: "
            "the size, heat output and return are not to be trusted",
            case.at("fuel_intercept"),
            size=len(months.split()),
        )
    if months := _months([saving <= 0 for saving in results.monthly_saving]):
        log.warning(
            f"in month {months} no load saves money; the loss counts as 0, and the 5 percent load is shown",
            deck,
            size=len(months.split()),
        )
    if results.return_is_capped:
        text = "INTERNAL RATE OF RETURN EXCEEDS 99.9, ROI = 99.9: the printed 99.90 is a cap"
        log.warning(Remark(text, for_page="the return on investment is above 99.9 percent"), deck)
    if case.given("cost_index") is None:
        text = f"the turbine has its price of {PRICE_YEAR}; beside the energy prices of a later year, give cost_index"
        log.note(Remark(text), deck)
    _note_departures(inputs, results, deck, log)
    if results.cash_flow[0] > 0:
        log.warning(
            "loan and credits exceed the outlay, which turns the ranking ratio's sign: the worst size wins",
            case.at("financed_share"),
        )


def _note_departures(inputs: Inputs, results: Results, deck: Place, log: Log) -> None:
    """Where the source gives another result than the thesis's equations would."""
    depreciable = inputs.interconnection_cost * results.size * 1000 * sum(ACRS_FIVE_YEAR[: inputs.life])
    if tax := inputs.tax_rate * depreciable:
        log.note(
            "the cost of connecting to the grid is not depreciated, although the published method does so; "
            f"that leaves out ${tax:,.0f} of tax savings",
            deck,
        )
    # The loads go in steps of 5 percent, so this lies safely between 15 and 20.
    least = 0.175 * results.size * 24 * 30
    outputs = zip(results.electric_output, results.monthly_saving, strict=True)
    if months := _months([output < least and saving > 0 for output, saving in outputs]):
        log.note(f"in month {months} the turbine runs below 20 percent load, the least that the thesis allows", deck)
    if not results.return_is_capped:
        log.note("the return on investment is rounded up, so it may be up to 0.1 percentage point too high", deck)
