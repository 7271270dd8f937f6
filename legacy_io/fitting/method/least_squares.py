"""Several inputs at once, by bounded least squares with Cauchy's loss, which passes over misread numbers."""

from collections.abc import Sequence

import numpy as np

from ...cards.case import Key
from .steady import coarse, steady_steps
from .targets import OUTLIER, Array, Targets, size_of
from .trial import Trial

# A number counts as an outlier once it is off by this share of its size. From afar the share must be wide, or all
# would be outliers; it is then narrowed, down to the last printed place. A noisy scan skips the widest.
_TOLERANCES = (3.0, 0.3, 0.01, 1e-4, 0.0)
_MOST_STEPS = 15  # for each tolerance
_MOST_CENTRINGS = 3
_LEAST_LEVERAGE = 1e-6
_SAME_SLOPES = 1e-3  # while no input has moved by more than this share
# A number prints the same within half a last place. Beyond each of these margins, a miss has that price.
_MARGINS = {0.3: 1.0, 0.495: 100.0}
_ECHO_PRICE = 5.0  # for each last place


class LeastSquares:
    def __init__(self, targets: Targets) -> None:
        self.targets = targets
        self._slopes: dict[Key, Array] = {}
        self._slopes_at: dict[Key, float] = {}

    def slopes(self, trial: Trial, keys: Sequence[Key]) -> Array:
        """One column for each input."""
        if any(self._has_moved(trial, key) for key in self._slopes):
            self._slopes, self._slopes_at = {}, {}
        for key in keys:
            if key not in self._slopes:
                self._slopes[key], self._slopes_at[key] = self.targets.slopes(trial, key), trial.value(key)
        return np.array([self._slopes[key] for key in keys]).reshape(len(keys), len(self.targets.shown)).T

    def _has_moved(self, trial: Trial, key: Key) -> bool:
        step = abs(trial.value(key) - self._slopes_at[key])
        return bool(step > _SAME_SLOPES * size_of(trial, key) and step * abs(self._slopes[key]).max() > OUTLIER)

    def moving(self, trial: Trial, keys: Sequence[Key]) -> list[Key]:
        """The inputs that some number follows smoothly."""
        return [key for key, column in zip(keys, self.slopes(trial, keys).T, strict=True) if column.any()]

    def solved(self, trial: Trial, keys: Sequence[Key], *, from_afar: bool = True) -> Trial:
        targets = self.targets
        tolerances = _TOLERANCES[self.targets.noisy :] if from_afar else _TOLERANCES[-1:]
        for tolerance, narrower in zip(tolerances, (*tolerances[1:], 0.0), strict=True):
            is_off = abs(targets.offsets(trial)) > OUTLIER * targets.blur + narrower * targets.size
            if is_off.any() and trial.evaluation and not trial.work.spent and (moving := self.moving(trial, keys)):
                trial = self._solved(trial, moving, tolerance)
        tried = [trial]
        while len(tried) <= _MOST_CENTRINGS and tried[-1].evaluation and targets.missed(tried[-1]).any():
            if (centred := self.centred(tried[-1], keys)) is tried[-1]:
                break
            tried.append(centred)
        return min(tried, key=lambda each: (targets.excess(each), targets.misfit(each)))

    def _solved(self, start: Trial, keys: Sequence[Key], tolerance: float) -> Trial:
        from scipy.optimize import least_squares

        targets = self.targets
        spread = targets.blur + tolerance * targets.size
        # The solver sees each input as 1 at the start, in a unit that could close the whole gap several times over.
        origin, low, high = values_and_ranges(start, keys)
        slopes = self.slopes(start, keys) / spread[:, None]
        leverage = np.linalg.norm(slopes, axis=0)
        gap = 1 + np.linalg.norm((targets.offsets(start) / spread).clip(-10, 10))
        unit = 10 * gap / np.maximum(leverage, [_LEAST_LEVERAGE / size_of(start, key) for key in keys])
        tried: dict[bytes, Trial] = {}

        def at(point: Array) -> Trial:
            values = origin + steady_steps((point - 1) * unit, slopes)
            if values.tobytes() not in tried:
                tried[values.tobytes()] = start.changed(dict(zip(keys, values.tolist(), strict=True)))
            return tried[values.tobytes()]

        def misses(point: Array) -> Array:
            return np.concatenate([targets.offsets(at(point)) / spread, np.zeros(len(keys))])

        def jacobian(point: Array) -> Array:
            # The further rows damp a step that the printout hardly asks for, so that such inputs do not wander.
            damping = np.minimum([0.1 / size_of(at(point), key) for key in keys], leverage / 100)
            return np.vstack([self.slopes(at(point), keys) * unit / spread[:, None], np.diag(damping * unit)])

        best = least_squares(
            misses, np.ones(len(keys)), jacobian, ((low - origin) / unit + 1, (high - origin) / unit + 1),
            loss=_cauchy, max_nfev=_MOST_STEPS, ftol=0.01, xtol=1e-12, gtol=None,
        )  # fmt: skip
        return at(best.x) if at(best.x).evaluation else start

    def centred(self, trial: Trial, keys: Sequence[Key], *, exactly: bool = False) -> Trial:
        """Bring all numbers inside their rounding by a linear program. Least squares leaves some just outside."""
        from scipy import sparse
        from scipy.optimize import linprog

        keys = self.moving(trial, keys)
        offsets = coarse(self.targets.offsets(trial))
        slopes = self.slopes(trial, keys)
        near = (abs(offsets) < OUTLIER * self.targets.blur) & slopes.any(axis=1)
        if not (abs(offsets[near]) > 0.5).any():
            return trial
        values, low, high = values_and_ranges(trial, keys)
        sizes = np.array([size_of(trial, key) for key in keys])
        unit = 1 / abs(slopes).max(axis=0)
        # A step has a price too, which is high for an input that is echoed.
        echoes = {target.source.echo: target.last_place / _ECHO_PRICE for target in self.targets.targets}
        # The unknowns are each input's step up and its step down, and each number's excess over each margin.
        steps = sparse.csr_array(np.hstack([slopes[near] * unit, -slopes[near] * unit]))
        rises = sparse.vstack([steps] * len(_MARGINS))
        excess = -sparse.eye_array(rises.shape[0])
        margins, prices = (np.repeat(each, near.sum()) for each in zip(*_MARGINS.items(), strict=True))
        offsets, blur = (np.tile(each[near], len(_MARGINS)) for each in (offsets, self.targets.blur))
        if not exactly:  # a miss within the blur costs next to nothing
            prices = prices / (1 + prices * (blur - 1))
        room = np.concatenate([np.minimum(high - values, sizes * 3) / unit, np.minimum(values - low, sizes * 3) / unit])
        found = linprog(
            np.concatenate([np.tile(unit / np.minimum(sizes, [echoes.get(key, np.inf) for key in keys]), 2), prices]),
            sparse.block_array([[rises, excess], [-rises, excess]]),
            np.concatenate([margins - offsets, margins + offsets]),
            bounds=[(0, most) for most in room] + [(0, None)] * len(prices),
        )
        if not found.success:
            return trial
        up, down = found.x[: 2 * len(keys)].reshape(2, -1)
        return trial.changed(dict(zip(keys, (values + (up - down) * unit).tolist(), strict=True)))


def _cauchy(squares: Array) -> Array:
    """The loss and its slope. With its curvature left out, each step is one of reweighted least squares."""
    return np.array([np.log1p(squares), 1 / (1 + squares), np.zeros_like(squares)])


def values_and_ranges(trial: Trial, keys: Sequence[Key]) -> Array:
    """The values, their lower bounds and their upper bounds."""
    return np.array([(trial.value(key), *trial.reach(key)) for key in keys], dtype=float).T
