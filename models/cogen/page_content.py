"""COGEN's answer, for the HTML page."""

from itertools import accumulate

from legacy_io.plugin import Brief, Chart, Table

from ..finance import dollars, payback, percent, years_to_pay
from .engine import Results
from .inputs import PRICE_YEAR, Inputs


def brief(inputs: Inputs, results: Results) -> Brief:
    size, rate = f"{results.size:.3f} MW", f"{results.return_on_investment:.1f}%"
    returned = (
        f"The search for its rate of return stopped at its limit, {rate}."
        if results.return_is_capped
        else f"Its return on investment is {rate}."
    )
    worth = dollars(results.net_present_value)
    discount = percent(inputs.discount_rate)
    repaid = payback(results.cash_flow)
    if repaid is None:
        pays = "never pays back"
    elif repaid:
        pays = f"pays back in {years_to_pay(repaid)}"
    else:
        pays = f"pays back {years_to_pay(repaid)}"
    price = "the price" if inputs.cost_index == 1 else f"{inputs.cost_index:g} times the price"
    answer = (
        f"The best size of plant is {size}, which costs {dollars(results.capital_cost)} at {price} of {PRICE_YEAR}. "
        f"It saves {worth} over "
        f"{inputs.life} years, in present value at a discount rate of {discount}, and {pays}. {returned}"
    )
    rows = [
        ["Size", size],
        ["Capital cost", dollars(results.capital_cost)],
        ["Yearly saving on energy, before growth and tax", dollars(results.annual_saving)],
        [f"Net present value at {discount}", worth],
        ["Payback, not discounted", years_to_pay(repaid)],
        ["Return on investment", rate],
    ]
    years = range(len(results.cash_flow))
    sums = {"Savings": list(accumulate(results.cash_flow))}
    chart = Chart("Cumulative savings, after tax and not discounted", "$", list(map(str, years)), sums, "year", years)
    return Brief(answer, [chart, Table("The plant", ["Result", "Value"], rows)])
