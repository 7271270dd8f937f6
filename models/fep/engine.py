"""Which fuels are burnt at each moisture (Figure 3), and what the savings are worth (Figure 4)."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import fsum
from typing import Literal, NamedTuple

from legacy_io.plugin import Arithmetic, Refusal, measure

from . import heat
from .inputs import Inputs

SHIFTS = (0.0, 0.05, 0.10, 0.20, -0.05, -0.10, -0.20)
WETTEST = 0.65

UNIT_COST = "$/million Btu, or $/thousand lb of water in kiln mode"

Obstacle = Literal["small savings", "small after tax", "no limit"]


@dataclass(frozen=True)
class FuelValue:
    higher_heat: float = measure("thousand Btu/unit")
    useful_yield: float = measure("thousand Btu/unit, or lb of water/unit in kiln mode")
    unit_cost: float = measure(UNIT_COST)


@dataclass(frozen=True)
class Capital:
    facilities: float = measure("$")
    working_capital: float = measure("$")
    total: float = measure("$")


@dataclass(frozen=True)
class Scenario:
    moisture_shift: float = measure("fraction")
    volume: tuple[float, ...] = measure("units/year", per="fuel")
    shortfall: float = measure("units/year")  # current fuel bought beyond its supply
    fuel_cost: float = measure("$/year")
    average_cost: float = measure(UNIT_COST)
    savings: float = measure("$/year")
    inventory_weeks: float = measure("weeks")
    capital: Capital | None = measure()  # None if there is an obstacle
    change: Capital | None = measure()  # from the given moisture

    def obstacle(self, inputs: Inputs) -> Obstacle | None:
        """Why no value is capitalised."""
        return None if self.capital else _balance(inputs, self.fuel_cost, self.savings, self.inventory_weeks).obstacle


class _Balance(NamedTuple):
    benefit: float  # present value of the net savings after tax, less the working capital for fuel and other costs
    burden: float  # what a dollar of facilities costs, net of taxes and ad valorem costs
    obstacle: Obstacle | None


@dataclass(frozen=True)
class Results:
    fuels: tuple[FuelValue, ...] = measure(per="fuel")
    wood_ranking: tuple[int, ...] = measure("fuel", per="rank")
    scenarios: tuple[Scenario, ...] = measure(per="scenario")
    ad_valorem_percent: float = measure("percent")
    ad_valorem_cost: float | None = measure("$/year")
    tax_credit_percent: float = measure("percent")
    tax_credit: float | None = measure("$")


def compute(inputs: Inputs, arithmetic: Arithmetic) -> Results:
    values = [_value(inputs, at) for at in range(len(inputs.fuels))]
    # Ranked once, the current fuel included, at the given moisture: ranking again at each shift breaks Figure 3.
    order = sorted(range(len(values)), key=lambda at: values[at].unit_cost)
    given = _scenario(inputs, 0.0, order, values[0], None)
    shifted = [_scenario(inputs, shift, order, values[0], given.capital) for shift in SHIFTS[1:]]
    return Results(
        fuels=tuple(values),
        wood_ranking=tuple(at + 1 for at in order if at),
        scenarios=(given, *shifted),
        ad_valorem_percent=100 * inputs.ad_valorem_rate,
        ad_valorem_cost=inputs.ad_valorem_rate * given.capital.facilities if given.capital else None,
        tax_credit_percent=100 * inputs.tax_credit,
        tax_credit=inputs.tax_credit * given.capital.facilities if given.capital else None,
    )


def _value(inputs: Inputs, at: int) -> FuelValue:
    fuel = inputs.fuels[at]
    if at == 0:
        higher = fuel.heating_value
        useful = heat.current_yield(inputs)
    else:
        higher = heat.dry_pounds(fuel) * fuel.heating_value
        useful = heat.wood_yield(fuel, fuel.moisture, inputs)
    if useful <= 0:
        raise Refusal(
            "at this moisture, heating value and stack temperature the fuel gives no heat", "moisture", (at + 1,)
        )
    return FuelValue(higher, useful, 1000 * fuel.price / useful)


def shifted_yield(inputs: Inputs, at: int, shift: float) -> float:
    if at == 0:
        return heat.current_yield(inputs)
    # Rounded, so that .45 + .20 is not above .65.
    moisture = round(inputs.fuels[at].moisture + shift, 6)
    return heat.wood_yield(inputs.fuels[at], moisture, inputs) if moisture <= WETTEST else 0.0


def _scenario(
    inputs: Inputs, shift: float, order: Sequence[int], current: FuelValue, given: Capital | None
) -> Scenario:
    volumes = [0.0] * len(order)
    remaining = 1000 * inputs.requirement
    for at in order:
        useful = shifted_yield(inputs, at, shift)
        supply = inputs.fuels[at].supply
        if useful > 0:
            volumes[at] = min(supply, remaining / useful)
            remaining = max(0.0, remaining - supply * useful)
    shortfall = remaining / current.useful_yield
    volumes[0] += shortfall

    costs = [volume * fuel.price for volume, fuel in zip(volumes, inputs.fuels, strict=True)]
    cost = fsum(costs)
    weeks = fsum(each * fuel.tenure for each, fuel in zip(costs, inputs.fuels, strict=True)) / cost if cost else 0.0
    # With no wood burnt, the two totals differ only by rounding.
    savings = inputs.requirement * current.unit_cost - cost if any(volumes[1:]) else 0.0
    capital = _capitalise(inputs, cost, savings, weeks)
    change = None
    if capital and given:
        change = Capital(
            capital.facilities - given.facilities,
            capital.working_capital - given.working_capital,
            capital.total - given.total,
        )
    return Scenario(shift, tuple(volumes), shortfall, cost, cost / inputs.requirement, savings, weeks, capital, change)


def share_of_year(weeks: float) -> float:
    """Weeks as a share of a year. With 52 to the year, Figure 4's working capital would be 14.7, not 14.6."""
    return weeks * 7 / 365


def _balance(inputs: Inputs, cost: float, savings: float, weeks: float) -> _Balance:
    other = inputs.other_costs
    ad_valorem = inputs.ad_valorem_rate
    after_tax = 1 - inputs.tax_rate
    discounts = [(1 + inputs.discount_rate) ** -year for year in range(1, inputs.years + 1)]
    level = fsum(discounts)
    inflated = fsum((1 + inputs.inflation) ** year * discount for year, discount in enumerate(discounts))
    held = share_of_year(weeks)

    benefit = (savings - other) * after_tax * inflated - held * (cost + other)
    tax_shield = inputs.tax_rate * level / inputs.years + inputs.tax_credit * discounts[0]
    burden = 1 + ad_valorem * after_tax * inflated + ad_valorem * held - tax_shield
    if savings <= other + held * (cost + other):
        return _Balance(benefit, burden, "small savings")
    return _Balance(benefit, burden, "small after tax" if benefit <= 0 else "no limit" if burden <= 0 else None)


def _capitalise(inputs: Inputs, cost: float, savings: float, weeks: float) -> Capital | None:
    """Solve: facilities + working capital = present value of the benefits after tax."""
    benefit, burden, obstacle = _balance(inputs, cost, savings, weeks)
    if obstacle:
        return None
    facilities = benefit / burden
    working_capital = share_of_year(weeks) * (cost + inputs.other_costs + inputs.ad_valorem_rate * facilities)
    return Capital(facilities, working_capital, facilities + working_capital)
