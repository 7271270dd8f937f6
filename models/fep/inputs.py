"""FEP's inputs, declared in card order. The original's variable names are lost; the capitals are abbreviations."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from legacy_io.plugin import Range, declare, measure

from ..ranges import NO_RESULT, NOT_NEGATIVE, POSITIVE

TITLE, CONTROL, FUEL = "the title card", "the control card", "the fuel card"

DATED = (
    "The original program is lost, and this one is a reconstruction from its paper of 1982. No price is built in, but "
    "the boiler efficiencies of wood and straight-line depreciation are that paper's, and no input changes them; "
    "`boiler_efficiency` gives today's for the current fuel."
)

_ABOVE_MINUS_ONE = Range(-1, strict=True)


def _in_steam_mode(value: Callable[[str], Any]) -> bool:
    return bool(value("stack_temperature"))


def _in_kiln_mode(value: Callable[[str], Any]) -> bool:
    return not value("stack_temperature")


@dataclass(frozen=True)
class Fuel:
    """One fuel. The first is the current one, which is no wood."""

    name: str = declare("", "name of the fuel", kind=str, width=18)
    unit: str = declare("", "name of its sales unit", kind=str, width=6)
    solid_volume: float = declare("CF", "solid wood in a unit", "ft3", first_item=2, required=True, studied="if named")
    price: float = declare("", "price", "$/unit", valid=NOT_NEGATIVE, required=True, dollars="year 1")
    supply: float = declare("", "units available", "units/year", valid=NOT_NEGATIVE, required=True)
    heating_value: float = declare(
        "HHV", "higher heating value", "thousand Btu/dry lb, or /unit for fuel 1", valid=POSITIVE, required=True,
        studied="if named",
    )  # fmt: skip
    specific_gravity: float = declare(
        "SG", "specific gravity", "ratio", first_item=2, required=True, studied="if named"
    )
    moisture: float = declare(
        "MC", "moisture, wet basis", "fraction", valid=Range(high=1, strict=True), first_item=2, required=True
    )
    tenure: float = declare("", "inventory kept", "weeks", valid=NOT_NEGATIVE)


@dataclass(frozen=True)
class Inputs:
    title: str = declare("", "title", kind=str, width=28, on=TITLE)
    copies: int = declare(
        "", "copies of the report", kind=int, default=1, valid=Range(0, 9), scalable=False, on=CONTROL, used=NO_RESULT
    )
    fuel_count: int = declare("N", "fuels, the current one included", kind=int, valid=Range(1, 21), on=CONTROL)
    stack_temperature: float = declare(
        "ST", "stack temperature; 0, or a blank on the card, selects kiln mode", "deg F", valid=NOT_NEGATIVE,
        names={0.0: "kiln"}, on=CONTROL, required=True,
    )  # fmt: skip
    requirement: float = declare(
        "Q", "yearly requirement", "million Btu, or thousand lb of water in kiln mode", valid=POSITIVE, on=CONTROL,
        required=True,
    )  # fmt: skip
    years: int = declare("", "economic life", "years", kind=int, valid=Range(1, 99), on=CONTROL, required=True)
    ad_valorem_rate: float = declare("", "ad valorem costs, as a share of facilities", "fraction/year", on=CONTROL)
    other_costs: float = declare("", "change in other operating costs", "$/year", on=CONTROL, dollars="year 1")
    inflation: float = declare("", "inflation", "fraction/year", valid=_ABOVE_MINUS_ONE, on=CONTROL)
    tax_credit: float = declare("", "investment tax credit", "fraction", on=CONTROL)
    discount_rate: float = declare(
        "", "required rate of return", "fraction/year", valid=_ABOVE_MINUS_ONE, on=CONTROL, required=True
    )
    tax_rate: float = declare("", "effective tax rate", "fraction", on=CONTROL, required=True)
    boiler_efficiency: float = declare(
        "BE", "boiler efficiency with the current fuel", "fraction", default=0.825, valid=NOT_NEGATIVE,
        on="the first fuel card, columns 67-71, F5.4", used=("in steam mode", _in_steam_mode), studied="if given",
    )  # fmt: skip
    evaporation_btu: float = declare(
        "", "heat to evaporate water in a kiln (the paper's program card 15)", "Btu/lb", default=1700.0,
        valid=POSITIVE, punched=False, on="no card: use --set", used=("in kiln mode", _in_kiln_mode),
        studied="if given",
    )  # fmt: skip
    efficiency_given: bool = measure()
    fuels: tuple[Fuel, ...] = measure(per="fuel")

    @property
    def kiln(self) -> bool:
        return not self.stack_temperature
