"""What each input of a recovered case rests on."""

from collections.abc import Collection, Iterator, Sequence
from enum import StrEnum
from math import isclose, log10

import numpy as np

from ...cards.case import Key
from ...program.outline import Outline
from ..method.least_squares import LeastSquares
from ..method.one_input import other_codes
from ..method.printout import Printout
from ..method.rounding import error_factors, is_open
from ..method.structure import differing_echoes, echoes
from ..method.targets import OUTLIER, Array, Targets, size_of
from ..method.trial import Trial, is_quantity, is_text
from .all_inputs import parts


class Mark(StrEnum):
    READ = "read from the printout"
    FITTED = "fitted"
    OPEN = "not determined"
    GIVEN = "from the deck"


def marks(
    printout: Printout, outline: Outline, trial: Trial, targets: Targets, given: Collection[Key]
) -> dict[Key, Mark]:
    """`given` are the inputs that still have the value that `--from` gave them."""
    read = echoes(targets).keys() - differing_echoes(trial, targets).keys()
    read |= {key for each in printout.traced(trial).printed if each.source.is_text and (key := each.source.echo)}
    read |= _plainly_blank(printout, trial)
    found = dict.fromkeys(given, Mark.GIVEN) | dict.fromkeys(read, Mark.READ)
    for keys, part in parts(trial, outline, targets):
        keys = [key for key in keys if key not in found and not is_text(trial.field(key))]
        found.update(_of_quantities(trial, [key for key in keys if is_quantity(trial.field(key))], part))
        for key in keys:
            if not is_quantity(trial.field(key)) and not _is_one_of_several(printout, trial, key, part):
                found[key] = Mark.FITTED if key in outline.guessed else Mark.READ
    return {key: found.get(key, Mark.OPEN) for key in trial.inputs()}


def _plainly_blank(printout: Printout, trial: Trial) -> set[Key]:
    """The blank inputs that would bring lines of their own if they were given."""
    blank = [key for key in trial.inputs() if trial.given(key) is None and trial.field(key).follows]
    trials = {key[0]: trial.changed({key: trial.value(key)}) for key in blank}
    length = len(printout.lines(trial))
    names = {name for name, other in trials.items() if other.evaluation and len(printout.lines(other)) != length}
    return {key for key in blank if key[0] in names}


def _is_one_of_several(printout: Printout, trial: Trial, key: Key, targets: Targets) -> bool:
    """Whether another code, or a neighbouring whole number, prints the same on the pages that the scan has."""
    others = (trial.changed({key: code}) for code in other_codes(trial, key, reach=2))
    alike = (other for other in others if other.evaluation and targets.misfit(other) <= targets.misfit(trial))
    lines = printout.lines(trial)
    seen = {lines[at] for at in printout.judged(trial).covered}
    return not targets.targets or any(seen.issubset(printout.lines(other)) for other in alike)


def _of_quantities(trial: Trial, keys: Sequence[Key], targets: Targets) -> Iterator[tuple[Key, Mark]]:
    """An input is determined if no change of the others can make up for a change of it."""
    if not keys or not targets.targets:
        return
    slopes, offsets = LeastSquares(targets).slopes(trial, keys), targets.offsets(trial)
    values = np.array([trial.value(key) for key in keys], dtype=float)
    # A zero has no size of its own, so it is measured against what would show plainly.
    plain = np.maximum(10 / np.maximum(abs(slopes).max(axis=0), 1e-3), [size_of(trial, key) / 100 for key in keys])
    sizes = np.where(values != 0, abs(values), plain)
    errors = np.linalg.norm(error_factors(slopes, offsets, sizes, targets.blur), axis=1)
    alone = ((slopes != 0).sum(axis=1) == 1) & (abs(offsets) <= 0.5)
    for at, key in enumerate(keys):
        if is_open(errors[at], sizes[at]):
            yield key, Mark.OPEN
        elif _is_echo(values[at], slopes[:, at], alone, targets):
            yield key, Mark.READ
        else:
            yield key, Mark.FITTED if _is_borne_out(at, slopes, offsets, sizes, targets) else Mark.OPEN


def _is_borne_out(at: int, slopes: Array, offsets: Array, sizes: Array, targets: Targets) -> bool:
    """Whether most numbers that bear on an input agree. In a noisy scan, no one of them may settle it alone."""
    moved = abs(slopes[:, at]) * sizes[at] / 10 > 0.5
    agreeing = moved & (abs(offsets) < OUTLIER * targets.blur)
    if 2 * agreeing.sum() < moved.sum():
        return False
    for number in np.flatnonzero(agreeing) if targets.noisy else ():
        others = np.arange(len(offsets)) != number
        factors = error_factors(slopes[others], offsets[others], sizes, targets.blur[others])
        if is_open(float(np.linalg.norm(factors[at])), sizes[at]):
            return False
    return True


def _is_echo(value: float, slopes: Array, alone: Array, targets: Targets) -> bool:
    """Whether some number is this input itself, or is it in percent or in thousands."""
    for at in np.flatnonzero(alone & (slopes > 0)):
        factor = slopes[at] * targets.last_place[at]
        is_multiple = isclose(value * factor, targets.shown[at], rel_tol=1e-6, abs_tol=targets.last_place[at] / 2)
        if is_multiple and isclose(log10(factor), round(log10(factor)), abs_tol=1e-6):
            return True
    return False
