"""COMPARE's answer, for the HTML page."""

from collections.abc import Iterator, Sequence

from legacy_io.plugin import Brief, Chart, Table

from ..finance import dollars
from . import appraisal
from .engine import Results
from .inputs import Inputs

_OURS = "These figures are ours: the original program did not give them."


def brief(inputs: Inputs, results: Results) -> Brief:
    names = [
        f"{number}: {alternative.title.strip() or 'untitled'}"
        for number, alternative in enumerate(inputs.alternatives, 1)
    ]
    flows = {name: outcome.cash_flow for name, outcome in zip(names, results.alternatives, strict=True)}
    years = [str(year) for year in range(max(map(len, flows.values())))]
    chart = Chart("Cash flow after tax, without the value of the heat", "$", years, flows, across="year")
    return Brief(
        _answer(inputs, results), [_ranking(inputs, results, names), *_appraisal(inputs, results, names), chart]
    )


def _answer(inputs: Inputs, results: Results) -> str:
    best, *others = results.ranking_essential
    ratios = [results.alternatives[number - 1].benefit_cost_essential for number in results.ranking_essential]
    title = inputs.alternatives[best - 1].title.strip()
    answer = (
        f"Alternative {best}{f', {title},' * bool(title)} ranks first, with a benefit/cost ratio of {ratios[0]:.2f}"
    )
    answer += f" against {ratios[1]:.2f} for the next." if others else "."
    if results.ranking_total[0] != best:
        answer += f" With the surplus heat counted, alternative {results.ranking_total[0]} ranks first."
    if not results.rankings_valid:
        answer = f"The ranking is not valid, because the alternatives meet different needs for heat. {answer}"
    return answer


def _ranking(inputs: Inputs, results: Results, names: Sequence[str]) -> Table:
    columns = ["Rank", "Alternative", "Years", "Net investment", "Present value of costs", "Benefit/cost"]
    rows = []
    for rank, number in enumerate(results.ranking_essential, 1):
        outcome = results.alternatives[number - 1]
        money = map(dollars, (outcome.net_investment, -outcome.present_value))
        ratios = (f"{ratio:.2f}" for ratio in (outcome.benefit_cost_essential, outcome.benefit_cost_total))
        rows.append([str(rank), names[number - 1], str(inputs.alternatives[number - 1].years), *money, *ratios])
    remark = "Benefit/cost is the present value of the essential heat, divided by that of the costs after tax."
    return Table("Ranking", [*columns, "With surplus heat"], rows, remark)


def _appraisal(inputs: Inputs, results: Results, names: Sequence[str]) -> Iterator[Table]:
    """Each alternative against the first. Those with its life are held against it year by year."""
    first, base = inputs.alternatives[0], results.alternatives[0]
    every = list(zip(names, inputs.alternatives, results.alternatives, strict=True))
    caveats = " The value of surplus heat is not counted." * any(
        alternative.surplus_heat for _, alternative, _ in every
    )
    if len({alternative.discount_rate for _, alternative, _ in every}) > 1:
        caveats += " Each alternative is discounted at its own rate."
    rows = []
    for name, alternative, outcome in every[1:]:
        if alternative.years == first.years:
            gains = [ours - theirs for ours, theirs in zip(outcome.cash_flow, base.cash_flow, strict=True)]
            rates, years = appraisal.rates_of_return(gains), appraisal.payback(gains)
            returns = " and ".join(f"{rate:.1%}" for rate in rates) or "none"
            repaid = "never" if years is None else f"{years:.1f} years" if years else "at once"
            rows.append([name, dollars(outcome.present_value - base.present_value), returns, repaid])
    if rows:
        columns = ["Alternative", "Net present value", "Internal rate of return", "Payback"]
        method = "They come from the difference of the cash flows after tax. Payback is not discounted."
        yield Table("Against alternative 1 (ours)", columns, rows, f"{_OURS} {method}{caveats}")
    if len(rows) < len(every) - 1:
        costs = [appraisal.equivalent_annual_cost(o.cash_flow, a.discount_rate) for _, a, o in every]
        rows = [
            [name, str(alternative.years), dollars(cost), dollars(costs[0] - cost)]
            for (name, alternative, _), cost in zip(every, costs, strict=True)
        ]
        columns = ["Alternative", "Years", "Equivalent annual cost", "Saved each year"]
        method = (
            "The lives differ, so each present value is spread into level yearly payments. "
            "Where prices rise, that favours the shorter life."
        )
        yield Table("Yearly cost against alternative 1 (ours)", columns, rows, f"{_OURS} {method}{caveats}")
