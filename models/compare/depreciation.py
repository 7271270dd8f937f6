"""Subroutine DEP."""

from ..finance import ACRS_FIVE_YEAR
from .inputs import Alternative

ENTERED, STRAIGHT_LINE = 0, 4

# By NDEP (1: 1981-84, 2: 1985, 3: 1986 on) and NYRD. Four figures that the scan damaged were settled by the sums.
ACRS: dict[tuple[int, int], tuple[float, ...]] = {
    (1, 3): (0.25, 0.38, 0.37),
    (1, 5): ACRS_FIVE_YEAR,
    (1, 10): (0.08, 0.14, 0.12, 0.10, 0.10, 0.10, 0.09, 0.09, 0.09, 0.09),
    (1, 15): (0.05, 0.10, 0.09, 0.08, 0.07, 0.07, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06, 0.06),
    (2, 3): (0.29, 0.47, 0.24),
    (2, 5): (0.18, 0.33, 0.25, 0.16, 0.08),
    (2, 10): (0.09, 0.19, 0.16, 0.14, 0.12, 0.10, 0.08, 0.06, 0.04, 0.02),
    (2, 15): (0.06, 0.12, 0.12, 0.11, 0.10, 0.09, 0.08, 0.07, 0.06, 0.05, 0.04, 0.04, 0.03, 0.02, 0.01),
    (3, 3): (0.33, 0.45, 0.22),
    (3, 5): (0.20, 0.32, 0.24, 0.16, 0.08),
    (3, 10): (0.10, 0.18, 0.16, 0.14, 0.12, 0.10, 0.08, 0.06, 0.04, 0.02),
    (3, 15): (0.07, 0.12, 0.12, 0.11, 0.10, 0.09, 0.08, 0.07, 0.06, 0.05, 0.04, 0.03, 0.03, 0.02, 0.01),
}


def schedule_years(alternative: Alternative) -> int:
    """How many years the calculated schedule runs, whether or not the analysis does."""
    code, period = alternative.depreciation_code, alternative.depreciation_years
    if not ENTERED < code <= STRAIGHT_LINE or not period:
        return 0
    return period if (code, period) in ACRS else period + 1


def is_straight_line(alternative: Alternative) -> bool:
    return schedule_years(alternative) > alternative.depreciation_years


def allowances(alternative: Alternative, zero: float) -> list[float]:
    """The depreciation in each year of the analysis."""
    code, period = alternative.depreciation_code, alternative.depreciation_years
    if code == ENTERED:
        schedule = list(alternative.entered_depreciation)
    elif (code, period) in ACRS:
        schedule = [share * alternative.investment for share in ACRS[code, period]]
    elif schedule_years(alternative):
        # QUIRK: half a year at each end, which the publication does not mention.
        full_year = alternative.investment / period
        schedule = [0.5 * full_year, *[full_year] * min(period - 1, alternative.years), 0.5 * full_year]
    else:
        schedule = []
    return (schedule + [zero] * alternative.years)[: alternative.years]
