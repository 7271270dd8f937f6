"""The form of a FOSSILOM session, as its printout shows it: the cases, each with its plant, site and basis."""

from collections.abc import Sequence
from itertools import pairwise

from legacy_io.plugin import Outline, ScanLine

from .inputs import INDIVIDUAL_RATES, LEVELIZED
from .tables import AGCC, MIDDLETOWN, SITES


def outline(lines: Sequence[ScanLine]) -> Outline:
    starts = [at for at, line in enumerate(lines) if line.likeness("ANNUAL NONFUEL O&M COST FOR ADVANCED") > 85]
    found = Outline(items=len(starts), independent=True)
    found.guess("constants")
    for number, (start, end) in enumerate(pairwise([*starts, len(lines)]), 1):
        _case(found, number, lines[start:end])
    return found


def _case(found: Outline, number: int, lines: Sequence[ScanLine]) -> None:
    def likeness(wording: str) -> float:
        return max(line.likeness(wording) for line in lines)

    if likeness("NATURAL GAS-FIRED COMBINED CYCLE") > likeness("CIRCULATING FLUIDIZED-BED POWER"):
        found.settle("plant", number, value=AGCC)
    else:
        found.guess("supplies_of", number)
    city = max(reversed(SITES), key=lambda code: likeness(f"LOCATION {SITES[code].name}"))
    if city != MIDDLETOWN:
        found.settle("city", number, value=city)
    if likeness("LEVELIZED UNIT COSTS") > 85:
        found.settle("basis", number, value=LEVELIZED)
        # The real cost of money is not printed, and may date from before the last change of inflation.
        found.guess("cost_of_money", number)
        found.guess("earlier_inflation", number)
    if likeness("WAGES AND SALARIES") > 85:
        found.settle(INDIVIDUAL_RATES[0], number, value=0.0)
    found.guess("heat_rate", number)
    found.guess("sulfur", number)
