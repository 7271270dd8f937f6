"""FEP's answer, for the HTML page."""

from legacy_io.plugin import Brief, Chart, Table

from ..finance import dollars, percent
from .engine import Results
from .inputs import Inputs


def brief(inputs: Inputs, results: Results) -> Brief:
    given = results.scenarios[0]
    current = inputs.fuels[0].name.strip() or "the current fuel"
    verb = "saves" if given.savings >= 0 else "loses"
    answer = f"Burning wood in place of {current} {verb} {dollars(abs(given.savings))} a year. "
    if capital := given.capital:
        answer += f"Over {inputs.years} years, at a discount rate of {percent(inputs.discount_rate)}, "
        answer += f"that justifies {dollars(capital.facilities)} of facilities, "
        answer += f"and {dollars(capital.total)} with working capital."
    elif given.obstacle(inputs) == "no limit":
        answer += "Net of taxes the facilities cost nothing, so the investment that is justified has no limit."
    else:
        answer += "After other costs, tax and working capital, that justifies no investment."

    unit_cost = "$/thousand lb of water" if inputs.kiln else "$/million Btu"
    fuels = [
        [
            fuel.name,
            f"{fuel.price:,.2f} a {fuel.unit.strip().lower() or 'unit'}",
            f"{value.unit_cost:,.2f}",
            f"{volume:,.0f}",
        ]
        for fuel, value, volume in zip(inputs.fuels, results.fuels, given.volume, strict=True)
    ]
    scenarios = sorted(results.scenarios, key=lambda scenario: scenario.moisture_shift)
    shifts = [f"{100 * each.moisture_shift:+.0f}" if each.moisture_shift else "as given" for each in scenarios]
    savings = {"Savings": [scenario.savings for scenario in scenarios]}
    parts: list[Table | Chart] = [
        Chart(
            "Yearly fuel savings, by the moisture of the wood",
            "$",
            shifts,
            savings,
            across="change of moisture, in points",
        ),
        Table("Fuels", ["Fuel", "Price, $", f"Cost of its heat, {unit_cost}", "Units burnt a year"], fuels),
    ]
    return Brief(answer, parts, inputs.title.strip())
