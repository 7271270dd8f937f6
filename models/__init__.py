"""The five archived programs. Each model is imported only when one of its decks is run."""

from collections.abc import Callable, Sequence
from functools import cache
from importlib import import_module
from pathlib import Path

from legacy_io.plugin import Program

from . import recognise

# templates/, decks/ and expected/ lie beside this package, in a checkout and in an install alike.
_ROOT = Path(__file__).parent.parent
TEMPLATES = _ROOT / "templates"


def _program(
    name: str, title: str, source: str, looks_like: Callable[[Sequence[str]], float], about: dict[str, str]
) -> Program:
    """Register one of our programs. `about` says what each sample is, the main one first."""
    return Program(
        name=name,
        title=title,
        source=source,
        recognise=looks_like,
        load=cache(lambda: import_module(f".{name}", __name__).MODEL),
        decks=_ROOT / "decks" / name,
        expected=_ROOT / "expected" / name,
        sample=next(iter(about)),
        about=about,
    )


PROGRAMS = (
    _program(
        "compare",
        "COMPARE: ranks wood-energy investments",
        "Ince, COMPARE: A Method for Analyzing Investment Alternatives in Industrial Wood and Bark Energy Systems, "
        "General Technical Report FPL-36, 1983",
        recognise.compare,
        {
            "sample": "three boilers for a mill, as published in 1983",
            "erratum": "the same, with the misprint that the erratum corrects",
            "mill": "a gas boiler against one for wood chips",
        },
    ),
    _program(
        "fep",
        "FEP: wood and bark fuel economics",
        "Harpole, Ince, Tschernitz and Bilek, Wood and Bark Fuel Economics Computer Program (FEP), "
        "Research Paper FPL 415, 1982",
        recognise.fep,
        {
            "steam": "nine woods in place of oil for a boiler, as published in 1982",
            "kiln": "the same fuels for a kiln",
            "sawmill": "chips and bark in place of propane",
        },
    ),
    _program(
        "pafc",
        "PAFC: fuel-cell power plant cost",
        "Lu and Alkasab, Manual of Phosphoric Acid Fuel Cell Power Plant Cost Model and Computer Program, "
        "NASA CR-174720, 1984",
        recognise.pafc,
        {"sample": "a 100 kW plant, as published in 1984", "clinic": "a 100 kW fuel cell for a clinic"},
    ),
    _program(
        "cogen",
        "COGEN: cogeneration size and return",
        "Mayer, Cogeneration System Size Optimization and Return on Investment Study, MIT thesis, 1983",
        recognise.cogen,
        {
            "buffalo": "a hospital in Buffalo, as published in 1983",
            "buffalo-exempt": "the same hospital without tax",
            "campus": "a gas turbine for a college",
        },
    ),
    _program(
        "fossilom",
        "FOSSILOM: power-plant operation and maintenance cost",
        "Coen, Bowers and Myers, Estimation of Nonfuel Operation and Maintenance Costs for Advanced Circulating "
        "Fluidized-Bed and Advanced Natural Gas-Fired Combined Cycle Power Plants, ORNL/TM-11295, 1989",
        recognise.fossilom,
        {
            "acfb": "a coal-fired fluidized bed, as published in 1989",
            "agcc": "a gas-fired combined cycle, likewise",
            "regions": "both plants at eleven sites",
            "station": "a gas-fired station of two units",
        },
    ),
)
