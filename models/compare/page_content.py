"""COMPARE's answer, for the HTML page."""

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from legacy_io.plugin import Brief, Chart, Table

from ..finance import dollars, percent, years_to_pay
from . import appraisal
from .engine import Outcome, Results
from .inputs import Alternative, Inputs

WORDS = {
    "benefit_cost_essential": "benefit/cost ratio",
    "benefit_cost_total": "ratio with surplus heat",
    "rank_essential": "rank",
    "rank_total": "rank with surplus heat",
    "present_value": "present value of cash flows",  # as printed, with the costs negative
}

_OURS = "The original program did not give these figures."


class _Option(NamedTuple):
    number: int
    given: Alternative
    outcome: Outcome

    @property
    def name(self) -> str:
        return f"{self.number}: {self.given.title.strip() or 'untitled'}"

    @property
    def in_words(self) -> str:
        title = self.given.title.strip()
        return f"“{title}”" if title else f"alternative {self.number}"

    @property
    def ratio(self) -> float:
        return self.outcome.benefit_cost_essential


def brief(inputs: Inputs, results: Results) -> Brief:
    pairs = zip(inputs.alternatives, results.alternatives, strict=True)
    options = [_Option(number, *pair) for number, pair in enumerate(pairs, 1)]
    ranked = [options[number - 1] for number in results.ranking_essential]
    answer = _answer(options, ranked)
    answer = answer[0].upper() + answer[1:]
    if (other := options[results.ranking_total[0] - 1]) is not ranked[0]:
        answer += f" With the surplus heat counted, {other.in_words} ranks first."
    if not results.rankings_valid:
        answer = f"The ranking is not valid, because the alternatives meet different needs for heat. {answer}"
    return Brief(answer, [*_savings(options), *_appraisal(options), *_yearly_costs(options), _ranking(ranked)])


def _answer(options: list[_Option], ranked: list[_Option]) -> str:
    best = ranked[0]
    if len(ranked) == 1:
        rate = percent(best.given.discount_rate)
        return f"{best.in_words} has a benefit/cost ratio of {best.ratio:.2f} at a discount rate of {rate}."
    if len(tied := [option for option in ranked if option.ratio == best.ratio]) > 1:
        names = " and ".join(option.in_words for option in tied)
        cause = "the heat has no value" if not best.ratio else f"each has a benefit/cost ratio of {best.ratio:.2f}"
        return f"There is no winner: {names} tie, because {cause}."
    if best is options[0]:
        return f"{best.in_words} ranks first. {_against(ranked[1], best, f'The next best, {ranked[1].in_words},')}"
    return f"{best.in_words} ranks first. {_against(best, options[0], f'Against {options[0].in_words}, it')}"


def _against(option: _Option, first: _Option, subject: str) -> str:
    """The money and the payback, at this option's discount rate."""
    rate = option.given.discount_rate
    at_rate = f"at a discount rate of {percent(rate)}"
    found = appraisal.appraise(option.outcome, first.outcome)
    saved = found.net_present_value if found else _yearly_saving(option, first)
    money = f"saves {dollars(saved)}" if saved >= 0 else f"costs {dollars(-saved)} more"
    if not found:
        return f"{subject} {money} a year {at_rate}. Their lives differ, so there is no payback to give."
    repaid = "never pays back" if found.payback is None else f"pays back in {years_to_pay(found.payback)}"
    repaid = "is ahead from the start" if found.payback == 0 else repaid
    return f"{subject} {money} over {option.given.years} years, in present value {at_rate}, and {repaid}."


def _yearly_saving(option: _Option, first: _Option) -> float:
    rate = option.given.discount_rate
    theirs, ours = (appraisal.equivalent_annual_cost(each.outcome.cash_flow, rate) for each in (first, option))
    return theirs - ours


def _savings(options: list[_Option]) -> Iterator[Chart]:
    """The chart of cumulative savings, over the years that each alternative shares with the first."""
    first, *others = options
    sums = {
        option.name: list(
            accumulate(a - b for a, b in zip(option.outcome.cash_flow, first.outcome.cash_flow, strict=False))
        )
        for option in others
    }
    title = f"Cumulative savings {f'of {others[0].in_words} ' if len(others) == 1 else ''}against {first.in_words}"
    if not others:
        title = "Cumulative cash flow"
        sums = {first.name: list(accumulate(first.outcome.cash_flow))}
    years = range(max(map(len, sums.values())))
    yield Chart(f"{title}, after tax and not discounted", "$", list(map(str, years)), sums, "year", years)


def _appraisal(options: list[_Option]) -> Iterator[Table]:
    rows = []
    for option in options[1:]:
        if found := appraisal.appraise(option.outcome, options[0].outcome):
            returns = " and ".join(f"{rate:.1%}" for rate in found.rates_of_return) or "none"
            if len(found.rates_of_return) == 1 and next(filter(None, found.gains)) > 0:
                returns += ", as the cost of saving first and paying later"
            rate = percent(option.given.discount_rate)
            worth = dollars(found.net_present_value)
            rows.append([option.name, rate, worth, returns, years_to_pay(found.payback)])
    if rows:
        columns = ["Alternative", "Discount rate", "Net present value", "Internal rate of return", "Payback"]
        method = "They come from the difference of the cash flows after tax. Payback is not discounted."
        yield Table(f"Against {options[0].in_words}", columns, rows, f"{_OURS} {method}{_surplus_caveat(options)}")


def _yearly_costs(options: list[_Option]) -> Iterator[Table]:
    if len({option.given.years for option in options}) == 1:
        return
    rows = [
        [
            option.name,
            percent(option.given.discount_rate),
            dollars(appraisal.equivalent_annual_cost(option.outcome.cash_flow, option.given.discount_rate)),
            dollars(_yearly_saving(option, options[0])),
        ]
        for option in options
    ]
    columns = ["Alternative", "Discount rate", "Equivalent annual cost", "Saved each year"]
    method = (
        "The lives differ, so each present value is spread into level yearly payments. "
        "Where prices rise, that favours the shorter life."
    )
    yield Table("Yearly cost", columns, rows, f"{_OURS} {method}{_surplus_caveat(options)}")


def _surplus_caveat(options: list[_Option]) -> str:
    if any(option.given.surplus_heat for option in options):
        return " The value of surplus heat is not counted."
    return ""


def _ranking(ranked: list[_Option]) -> Table:
    has_surplus = any(option.given.surplus_heat for option in ranked)
    ratios = [option.ratio for option in ranked]
    decimals = next((at for at in range(2, 8) if len({round(each, at) for each in ratios}) == len(set(ratios))), 8)
    rows = [
        [
            option.name,
            f"{ratios.index(option.ratio) + 1}{' (tie)' if ratios.count(option.ratio) > 1 else ''}",
            str(option.given.years),
            dollars(option.outcome.net_investment),
            dollars(-option.outcome.present_value),
            f"{option.ratio:z.{decimals}f}",
            *([f"{option.outcome.benefit_cost_total:z.2f}"] if has_surplus else []),
        ]
        for option in ranked
    ]
    columns = ["Alternative", "Rank", "Years", "Net investment", "Present value of costs"]
    columns.append(WORDS["benefit_cost_essential"].capitalize())
    if has_surplus:
        columns.append(WORDS["benefit_cost_total"].capitalize())
    remark = "The ratio is the present value of the essential heat, divided by that of the costs after tax."
    return Table("Ranking", columns, rows, remark)
