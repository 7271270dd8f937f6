"""The old arithmetic is not smooth, so the last digits that a fit leaves wrong are put right by a seeded random walk.

Each step brings one missed number just inside its rounding. It may push another out, which a later step then takes up.
"""

from collections.abc import Sequence
from math import exp

import numpy as np

from ...cards.case import Key
from .least_squares import LeastSquares
from .steady import coarse
from .targets import Array, Targets
from .trial import Trial

_STEPS = 120
_PATIENCE = 25  # steps, after which the walk goes back to its best case
_HEAT = 0.5  # in misfit: a step that is worse by so much is taken about one time in three
_DRAWS = 3  # for each input, of which the slopes pick one to run
_LEAST_NUDGE = 0.002  # last places
_USUAL_BLUR = 0.2  # of the most that is allowed for
_IDLE_SHARE = 0.3  # of the steps


def with_last_digits(trial: Trial, keys: Sequence[Key], solver: LeastSquares) -> Trial:
    """The best case that the walk meets. Only the given inputs are moved."""
    targets = solver.targets
    rng = np.random.default_rng(0)
    if not keys or not trial.evaluation or not targets.missed(trial).any():
        return trial
    best = trial
    slopes = solver.slopes(trial, keys)
    idle = [key for key, column in zip(keys, slopes.T, strict=True) if not column.any()]
    idle = [key for key in idle if any(_differs(_jolted(trial, key, rng), trial, targets) for _ in range(_DRAWS))]
    for step in range(1, _STEPS):
        trial = trial if step % _PATIENCE else best
        offsets = targets.offsets(trial)
        missed = np.flatnonzero((abs(offsets) > 0.5) & slopes.any(axis=1))
        if not (targets.missed(best).any() and (len(missed) or idle)) or trial.work.spent:
            break
        if idle and (not len(missed) or rng.random() < _IDLE_SHARE):
            other = _jolted(trial, idle[rng.integers(len(idle))], rng)
        else:
            at, change = _move(rng.choice(missed), offsets, slopes, targets.blur, rng)
            other = trial.changed({keys[at]: trial.value(keys[at]) + change})
        if _differs(other, trial, targets):
            best = min(best, other, key=targets.misfit)
            if rng.random() < exp(min(0, targets.misfit(trial) - targets.misfit(other)) / _HEAT):
                trial = other
    return best


def _jolted(trial: Trial, key: Key, rng: np.random.Generator) -> Trial:
    """An input that cancels out of every result may still decide how the machine rounds on the way."""
    return trial.changed({key: float(f"{trial.value(key) * rng.uniform(0.7, 1.05):.3g}")})


def _move(missed: int, offsets: Array, slopes: Array, blur: Array, rng: np.random.Generator) -> tuple[int, float]:
    """Which input to move for a missed number, and how far. One that would spoil few other numbers is likeliest."""
    inputs = np.flatnonzero(slopes[missed]).repeat(_DRAWS)
    noise = _USUAL_BLUR * (blur - 1) + 1e-6
    nudges = _LEAST_NUDGE ** rng.random(len(inputs)) + rng.normal(0, noise[missed], len(inputs))
    changes = (np.sign(offsets[missed]) * (0.5 - nudges) - offsets[missed]) / slopes[missed, inputs]
    changes *= np.minimum(1, 2 * rng.random(len(inputs)))  # several inputs may have to share the way
    beyond = abs(offsets[:, None] + slopes[:, inputs] * changes) - 0.5
    risks = np.where(slopes[:, inputs] != 0, (1 + np.tanh(beyond / noise[:, None])) / 2, beyond > 0)
    chosen = (risks.sum(axis=0) - rng.gumbel(size=len(inputs))).argmin()
    return int(inputs[chosen]), float(coarse(changes[chosen]))


def _differs(other: Trial, trial: Trial, targets: Targets) -> bool:
    """Whether some number has moved, and no true or false result has. The least nudge can turn one."""

    def notices(each: Trial) -> list[bool]:
        results = each.evaluation and each.evaluation.results
        return [value for value in getattr(results, "__dict__", {}).values() if isinstance(value, bool)]

    is_moved = other.evaluation and (targets.values(other) != targets.values(trial)).any()
    return bool(is_moved) and notices(other) == notices(trial)
