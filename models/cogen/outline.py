"""A COGEN deck is flat, but the program stops unless the plant pays. So a fit starts from round figures that do."""

from collections.abc import Sequence

from legacy_io.plugin import Outline, ScanLine

from .deck import ON_CARDS

_STARTS = {
    "electric_load": 1000.0, "heat_load": 10000.0, "grid_price": 10.0, "buyback_price": 5.0, "gas_price": 3.0,
    "growth_rate": 0.05, "discount_rate": 0.05, "boiler_efficiency": 0.7, "fuel_slope": 3.0, "fuel_intercept": 3000.0,
    "investment_credit": 0.05, "energy_credit": 0.05, "life": 20,
}  # fmt: skip


def outline(lines: Sequence[ScanLine]) -> Outline:
    found = Outline()
    for field in ON_CARDS:
        for month in range(1, field.size + 1):
            found.guess(field.name, month, value=_STARTS[field.name])
        if not field.size:
            found.guess(field.name, value=_STARTS.get(field.name))
    return found
