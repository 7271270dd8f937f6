"""Long runs of lines that the scan has word for word need no aligning."""

from collections.abc import Sequence
from itertools import groupby

from . import anchors

_LEAST_RUN = 12
_MARGIN = 2  # lines at each end of a run, which are left to anchor the alignment of what lies between the runs


def equal_lines(report: Sequence[str], scan: Sequence[str]) -> dict[int, int]:
    """For lines of the report, their lines of the scan. Spacing and empty lines do not count."""
    ours, theirs = (
        [(at, key) for at, line in enumerate(lines) if (key := " ".join(line.split()))] for lines in (report, scan)
    )
    path = anchors.chain([key for _, key in ours], [key for _, key in theirs])
    equal: dict[int, int] = {}
    for _, steps in groupby(enumerate(path), lambda step: (step[1][0] - step[0], step[1][1] - step[0])):
        run = [places for _, places in steps]
        if len(run) >= _LEAST_RUN:
            equal |= {ours[i][0]: theirs[j][0] for i, j in run[_MARGIN : 1 - _MARGIN]}
    return equal
