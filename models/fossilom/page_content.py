"""FOSSILOM's answer, for the HTML page."""

from legacy_io.plugin import Brief, Chart, Table

from .engine import MONEY, Results
from .inputs import Inputs

_TOTAL, _DIRECT = "total cost", "cost without administration"
WORDS = {"total": _TOTAL, "direct": _DIRECT, "unit_cost": _TOTAL, "unit_cost_direct": _DIRECT}

_ACCOUNTS = {
    "On-site staff": "staff",
    "Maintenance materials": "maintenance",
    "Supplies and expenses": "supplies",
    "Off-site technical support": "support",
    "Administrative and general": "administrative",
}
_COLUMNS = ((_DIRECT, MONEY), (_TOTAL, MONEY), (_TOTAL, "mills/kWh"))
_MOST_CHARTED = 4


def brief(inputs: Inputs, results: Results) -> Brief:
    cases = list(zip(inputs.cases, results.cases, strict=True))
    names = [f"{number}: {case.run_id.strip() or 'untitled'}" for number, case in enumerate(inputs.cases, 1)]
    totals = [costs.total for costs in results.cases]
    answer = "Operation and maintenance, without fuel, cost "
    if len(cases) == 1:
        case, costs = cases[0]
        answer += f"${costs.total:,.2f} million a year, or {costs.unit_cost:.2f} mills/kWh, "
        when = f"levelized over {case.life:g} years" if case.levelized else f"in {case.output_year:g}"
        answer += f"{when}. That is in {case.dollar_year:g} dollars."
    else:
        ends = (f"${total:,.2f} million (case {totals.index(total) + 1})" for total in (min(totals), max(totals)))
        years = " or ".join(sorted({f"{case.dollar_year:g}" for case in inputs.cases}))
        answer += f"from {' to '.join(ends)} a year, in {years} dollars."
    columns = ["Case", "Basis", *(text.capitalize() + f" ({unit})" for text, unit in _COLUMNS)]
    rows = [
        [
            name,
            f"{'levelized' if case.levelized else 'annual'}, {case.dollar_year:g} dollars",
            *(f"{cost:,.2f}" for cost in (costs.direct, costs.total, costs.unit_cost)),
        ]
        for name, (case, costs) in zip(names, cases, strict=True)
    ]
    if len(cases) > _MOST_CHARTED:
        chart = Chart("Total cost", MONEY, names, {"Total": totals})
    else:
        shares = {
            name: [getattr(costs, account) for account in _ACCOUNTS.values()]
            for name, costs in zip(names, results.cases, strict=True)
        }
        chart = Chart("Cost by account", MONEY, list(_ACCOUNTS), shares)
    remark = "Administration stands for all administrative and general costs. A mill is a tenth of a cent."
    title = inputs.cases[0].run_id.strip() if len(cases) == 1 else ""
    return Brief(answer, [Table("Costs", columns, rows, remark, text_columns=(0, 1)), chart], title)
