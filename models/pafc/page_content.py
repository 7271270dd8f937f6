"""PAFC's answer, for the HTML page."""

from legacy_io.plugin import Brief, Chart, Table

from ..finance import dollars
from .engine import Results
from .inputs import Inputs


def brief(inputs: Inputs, results: Results) -> Brief:
    total = results.levelized_total
    money = inputs.economics
    answer = (
        f"The plant's levelized cost is {dollars(total)} a year, in {money.base_year} dollars, over "
        f"{money.economic_life} years at a discount rate of {results.cost_of_capital:.1%}. "
        f"Its equipment costs {dollars(results.capital_cost)}."
    )
    yearly = {
        "Energy": results.levelized_energy,
        "Fixed charges": results.levelized_fixed_charges,
        "Operation and maintenance": results.operation_and_maintenance,
        "Local tax and insurance": results.local_tax_and_insurance,
        "Total": total,
    }
    rows = [[name, dollars(cost), f"{cost / total:.1%}" if total else ""] for name, cost in yearly.items()]
    remark = "The levelized cost is the constant yearly revenue that would pay for the plant over its life."
    shares = sorted(zip(results.equipment_percent, results.equipment_name, strict=True), reverse=True)
    chart = Chart(
        "Shares of the cost of equipment",
        "percent",
        [name for _, name in shares],
        {"Share": [share for share, _ in shares]},
    )
    return Brief(answer, [Table("Levelized cost", ["Part", "A year", "Share"], rows, remark), chart])
