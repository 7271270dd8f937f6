"""The numbers of a printout as targets for a fit, and the one measure of how badly a case misses them."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import compress
from math import inf, nan
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from ...cards.case import Key
from ...job.evaluate import Evaluation
from .tracing import Source
from .trial import Trial, typical

Array = NDArray[Any]

OUTLIER = 3  # last places
MACHINE_DIGIT = 1e-7  # of a number's size: the old machines held seven or eight digits
SLOPE_STEP = 1e-7  # of an input's size
_BLUR = 3e-7  # of a number's size: how far one machine's rounding moves it, when an input changes in its last digit
MACHINE_ERROR = 2e-6  # of a number's size: how far two machines with seven digits drift apart
_NOT_PRINTED = 1e9  # last places: how far off a number is taken to be that a case does not print at all
_HAIR = 1e-14  # of a number's size: more than double precision's own rounding
_HUGE = 1e50  # so that no square overflows
_DECIMALS = 7  # of a misfit, so that its last bit decides no tie
_POWERS = 10 ** np.arange(12, dtype=np.int64)
_LACKING = (AttributeError, IndexError, TypeError, ZeroDivisionError)  # from reading what a run does not have


class Target(NamedTuple):
    source: Source
    shown: float  # on the printout
    last_place: float  # the worth of its last digit
    sign_unsure: bool  # the scan may have lost its minus
    plain_zero: bool = False  # it is 0, and the least bit below that would print as -0
    in_place: bool = True  # it cannot be the number of another row
    is_whole: bool = True  # it shows no sign of having lost a digit, or of being its neighbour


class Targets:
    def __init__(self, targets: Sequence[Target], *, noisy: bool) -> None:
        self.targets, self.noisy = targets, noisy
        self.shown = np.array([target.shown for target in targets])
        self.last_place = np.array([target.last_place for target in targets])
        self.size = abs(self.shown) / self.last_place  # in last places
        self.blur = 1 + _BLUR * self.size  # last places, that a smooth fit cannot tell apart
        self.drift = MACHINE_ERROR * self.size
        self._hair = _HAIR * (1 + self.size)
        self._per_printed = np.array([1 / target.source.scale for target in targets])
        self._sign_unsure = np.array([target.sign_unsure for target in targets], dtype=bool)
        self._plain_zero = np.array([target.plain_zero for target in targets], dtype=bool)
        self._kept: list[WeakKeyDictionary[Trial, Array]] = [WeakKeyDictionary(), WeakKeyDictionary()]
        self._readers = [target.source.read for target in targets]

    @cached_property
    def echoing(self) -> dict[Key, list[int]]:
        """For each input that is printed, which of the targets print it."""
        found: dict[Key, list[int]] = {}
        for at, target in enumerate(self.targets):
            if target.source.echo:
                found.setdefault(target.source.echo, []).append(at)
        return found

    @cached_property
    def digits(self) -> list[int]:
        return [len(f"{size:.0f}") for size in self.size]

    def only(self, wanted: Iterable[bool]) -> "Targets":
        return Targets(list(compress(self.targets, wanted)), noisy=self.noisy)

    def _read(self, run: Evaluation | None) -> Array:
        """The run's unrounded value for each target, and NaN where it has none."""
        if run is None:
            return np.full(len(self.targets), nan)
        try:
            return np.array([read(run) for read in self._readers], dtype=float)
        except _LACKING:
            return np.array([_value_or_nan(read, run) for read in self._readers], dtype=float)

    def values(self, trial: Trial, *, in_double: bool = False) -> Array:
        kept = self._kept[in_double]
        if trial not in kept:
            kept[trial] = self._read(trial.in_double if in_double else trial.evaluation).clip(-_HUGE, _HUGE)
        return kept[trial]

    def _as_shown(self, values: Array) -> Array:
        return np.where(self._sign_unsure, abs(values), values)

    def offsets(self, trial: Trial) -> Array:
        """Our numbers less the printout's, in units of each number's last place."""
        values = self._as_shown(self.values(trial))
        offsets: Array = (values - self.shown) / self.last_place
        offsets -= 0.5 * (self._plain_zero & (offsets < 0))
        # An exact half is printed away from zero. One that binary cannot hold may go either way, and is a miss.
        offsets += self._hair * np.sign(np.where(values / self._per_printed * 1024 % 1 == 0, self.shown, offsets))
        return np.where(np.isnan(offsets), _NOT_PRINTED, offsets)

    def _lost_signs(self, trial: Trial) -> Array:
        return np.where(self._sign_unsure, self.values(trial) < 0, False)

    def misfit(self, trial: Trial) -> float:
        if trial.evaluation is None:
            return inf
        offsets = self.offsets(trial)
        misfits = _misfits(offsets)
        if self.noisy:  # a misread first digit is no worse than a misread last one
            missed = np.flatnonzero(misfits > 2)
            unlike = _unlike_digits(self.shown[missed] / self.last_place[missed], offsets[missed])
            misfits[missed] = np.where(
                (unlike == 1) | (unlike == 2), np.minimum(misfits[missed], 1 + unlike), misfits[missed]
            )
        return round(float(misfits.sum() + self._lost_signs(trial).sum() / 2), _DECIMALS)

    def unlike_digits(self, trial: Trial) -> Array:
        """For each number, in how many digits ours differs."""
        return _unlike_digits(self.shown / self.last_place, self.offsets(trial))

    def excess(self, trial: Trial) -> float:
        """A smooth misfit. It is blind to a last digit that the old arithmetic may have tipped the other way."""
        beyond = abs(self.offsets(trial)) - 0.5 - (self.blur - 1)
        unit = self.blur - 1 + (1 if self.noisy else 0.01)
        return round(float(np.log1p((np.maximum(beyond, 0) / unit) ** 2).sum()), _DECIMALS)

    def missed(self, trial: Trial) -> Array:
        return (abs(self.offsets(trial)) > 0.5) | self._lost_signs(trial)

    def far(self, trial: Trial) -> Array:
        """Which numbers are missed by more than another machine's arithmetic would."""
        far: Array = abs(self.offsets(trial)) > 1.5 + self.drift
        return far

    def are_halves(self, trial: Trial) -> Array:
        """Which numbers lie so near to the edge of their rounding that another machine may print them either way."""
        halves: Array = abs(abs(self.offsets(trial)) - 0.5) <= MACHINE_DIGIT * self.size
        return halves

    def slopes(self, trial: Trial, key: Key, share: float = SLOPE_STEP) -> Array:
        """How many last places each number moves for a unit of the input. A step down serves at the end of a range."""
        value = trial.value(key)
        for step in (share * size_of(trial, key), -share * size_of(trial, key)):
            if (moved := trial.changed({key: value + step})).in_double:
                rise = np.subtract(*(self._as_shown(self.values(each, in_double=True)) for each in (moved, trial)))
                # What is left of double precision's own rounding is no slope.
                return np.where(abs(rise) > 1e-13 * abs(self.shown), rise / step / self.last_place, 0.0)
        return np.zeros(len(self.targets))


def misfit_of(offsets: Array) -> Any:
    """About the number of digits that differ, along the last axis.

    It grows with the logarithm of each miss, so one misread number cannot outweigh several that agree.
    """
    return _misfits(offsets).sum(axis=-1).round(_DECIMALS)


def _misfits(offsets: Array) -> Array:
    return np.where(abs(offsets) > 0.5, 1 + np.log10(abs(offsets) + 0.5), 0.0)


def _unlike_digits(shown: Array, offsets: Array) -> Array:
    unlike: Array = (_digits(shown + offsets) != _digits(shown)).sum(axis=1)
    return unlike


def _digits(numbers: Array) -> Array:
    digits: Array = np.rint(np.minimum(abs(numbers), 1e15)).astype(np.int64)[:, None] // _POWERS % 10
    return digits


def size_of(trial: Trial, key: Key) -> float:
    usual = abs(typical(trial.field(key))) or 1.0
    return float(max(abs(trial.value(key)), usual / 100) if trial.value(key) else usual)


def _value_or_nan(read: Callable[[Evaluation], Any], run: Evaluation) -> Any:
    try:
        return read(run)
    except _LACKING:
        return nan
