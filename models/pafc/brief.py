"""PAFC's answer, for the HTML page."""

from legacy_io.plugin import Brief, Chart, Table

from ..finance import dollars
from .engine import Results
from .inputs import Inputs


def brief(inputs: Inputs, results: Results) -> Brief:
    total = results.levelized_total
    answer = (
        f"The plant's levelized cost is {dollars(total)} a year. Its equipment costs {dollars(results.capital_cost)}."
    )
    yearly = {
        "Energy": results.levelized_energy,
        "Fixed charges": results.levelized_fixed_charges,
        "Operation and maintenance": results.operation_and_maintenance,
        "Local tax and insurance": results.local_tax_and_insurance,
        "Total": total,
    }
    rows = [[name, dollars(cost), f"{cost / total:.1%}" if total else ""] for name, cost in yearly.items()]
    remark = "The printout has local tax and insurance in its total, but on no line."
    shares = sorted(zip(results.equipment_percent, results.equipment_name, strict=True), reverse=True)
    chart = Chart(
        "Shares of the cost of equipment",
        "percent",
        [name for _, name in shares],
        {"Share": [share for share, _ in shares]},
    )
    return Brief(answer, [Table("Levelized cost", ["Part", "A year", "Share"], rows, remark), chart])
