"""The form of a FOSSILOM session, as its printout shows it: the cases, each with its plant, site and basis."""

import re
from collections.abc import Sequence
from itertools import pairwise

from legacy_io.plugin import Outline, ScanLine

from .inputs import INDIVIDUAL_RATES, LEVELIZED
from .tables import AGCC, MIDDLETOWN, SITES

_HEADING = "ANNUAL NONFUEL O&M COST FOR ADVANCED"
_ROW_LABEL = re.compile(r"(?<=[0-9]{2}) +(?=[A-Z]{3})")  # a word after a figure
_SURE = 85  # likeness; this report's short lines are much like each other
_LONGEST, _LEAST_FIGURES = 80, 8  # lines of one case, and those of them that end in a figure
_FIGURE = re.compile(r"[.,]\w{2,4}\s*$")


def outline(lines: Sequence[ScanLine]) -> Outline:
    lines = [part for line in lines for part in line.cut([_HEADING], _ROW_LABEL)]
    starts = [at for at, line in enumerate(lines) if line.likeness(_HEADING) > _SURE]
    cases = [lines[start : min(end, start + _LONGEST)] for start, end in pairwise([*starts, len(lines)])]
    # A published report has the heading in its text and its source too, but no figures under it.
    cases = [case for case in cases if sum(bool(_FIGURE.search(line.text)) for line in case) >= _LEAST_FIGURES]
    found = Outline(items=len(cases), independent=True)
    found.guess("constants")
    for number, case in enumerate(cases, 1):
        _case(found, number, case)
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
    if likeness("LEVELIZED") > _SURE:
        found.settle("basis", number, value=LEVELIZED)
        # The real cost of money is not printed, and may date from before the last change of inflation.
        found.guess("cost_of_money", number)
        found.guess("earlier_inflation", number)
    if likeness("WAGES AND SALARIES") > _SURE:
        found.settle(INDIVIDUAL_RATES[0], number, value=0.0)
    found.guess("heat_rate", number)
    found.guess("sulfur", number)
