"""COGEN's answer, for the HTML page."""

from legacy_io.plugin import Brief, Chart, Table

from ..finance import dollars
from .engine import Results
from .inputs import Inputs


def brief(inputs: Inputs, results: Results) -> Brief:
    size, rate = f"{results.size:.3f} MW", f"{results.return_on_investment:.1f}%"
    returned = (
        f"The search for its rate of return stopped at its limit, {rate}."
        if results.return_is_capped
        else f"Its return on investment is {rate}."
    )
    answer = f"The best size of plant is {size}, which costs {dollars(results.capital_cost)}. {returned}"
    rows = [
        ["Size", size],
        ["Capital cost", dollars(results.capital_cost)],
        ["Yearly saving on energy, before growth and tax", dollars(results.annual_saving)],
        [f"Net present value at {inputs.discount_rate:.1%}", dollars(results.net_present_value)],
        ["Return on investment", rate],
    ]
    years = [str(year) for year in range(len(results.cash_flow))]
    chart = Chart("Cash flow after tax", "$", years, {"Cash flow": results.cash_flow}, across="year")
    return Brief(answer, [Table("The plant", ["Result", "Value"], rows), chart])
