"""How far the numbers of a scan bear out the value of an input.

A number *bears on* an input if it would move by a last digit when the input moved by a tenth. In a noisy scan it
counts only if it is in its place. An echo is *trusted* if it has all its digits, and the scan's other whole numbers
are seldom wrong. Any other number may be misread, so no value may rest on one of them alone.
"""

from collections.abc import Sequence
from functools import cached_property
from math import isclose, log10

import numpy as np

from ...cards.case import Key
from ...program.outline import Outline
from ..method.one_input import slopes_of
from ..method.rounding import digits_of, last_unit, spread_of
from ..method.steady import coarse
from ..method.targets import OUTLIER, Array, Targets
from ..method.trial import Trial, is_quantity, typical

_TENTH = 0.1
_ERRORS = 3  # standard errors, that must fit into a tenth of a value, or into one step of a whole number
_LEAST_ECHO = 5  # last places; rounding may have changed a smaller echo by a tenth
_AGREEING = 2 / 3  # of the numbers that bear on a fitted value
_MISREAD = 0.02  # of a noisy scan's whole numbers, that may have one wrong digit if its echoes are to be trusted
_MOSTLY = 0.5  # of a number, that one input makes up
_TELLING = 100  # last places; a smaller number agrees too easily
_PLAINLY = 30  # last places, by which a number moves plainly


class InputEvidence:
    """What the numbers of one part of a scan show of that part's inputs, which are given by their places in `keys`."""

    def __init__(self, trial: Trial, keys: Sequence[Key], targets: Targets, outline: Outline) -> None:
        self._trial = trial
        self._keys = keys
        self._targets = targets
        self._values = np.array([trial.value(key) for key in keys], dtype=float)
        self._usual = np.array([outline.guessed.get(key) or typical(trial.field(key)) for key in keys], dtype=float)
        self._slopes = np.array([slopes_of(trial, key, targets) for key in keys]).T
        self._counts = np.array([target.in_place for target in targets.targets])
        self._is_whole = self._counts & np.array([target.is_whole for target in targets.targets])
        reach = targets.blur if targets.noisy else OUTLIER * targets.blur + targets.drift
        self._offsets = abs(targets.offsets(trial))
        self._agrees = self._counts & (self._offsets <= reach)
        self._unlike_digits = targets.unlike_digits(trial)
        may_be_misread = targets.noisy & (self._unlike_digits <= 1)
        self._disagrees = self._is_whole & ~self._agrees & ~may_be_misread
        self._has_its_sign = targets.values(trial) * targets.shown >= 0

    @cached_property
    def _margins(self) -> Array:
        """How far each input may be off: a tenth, or one step. A zero may move a number by a few last digits."""
        plain = _PLAINLY / np.maximum(abs(self._slopes).max(axis=0), 1e-3)
        tenths = _TENTH * np.where(self._values != 0, abs(self._values), plain)
        return np.where([is_quantity(self._trial.field(key)) for key in self._keys], tenths, 1.0)

    @cached_property
    def _echoes(self) -> list[list[int]]:
        """For each input, the numbers that show its value: itself, or in percent or in thousands."""
        targets = self._targets
        alone = (self._slopes != 0).sum(axis=1) == 1
        found = []
        for at, key in enumerate(self._keys):
            numbers = set(targets.echoing.get(key, ()))
            for number in np.flatnonzero(alone & (self._slopes[:, at] > 0)):
                place = targets.last_place[number]
                factor = self._slopes[number, at] * place
                ours = targets.values(self._trial)[number]
                is_multiple = isclose(self._values[at] * factor, ours, rel_tol=1e-5, abs_tol=place / 2)
                if is_multiple and isclose(log10(factor), round(log10(factor)), abs_tol=1e-6):
                    numbers.add(int(number))
            found.append(sorted(numbers))
        return found

    @cached_property
    def _trusted(self) -> Array:
        """Which numbers a value may rest on alone."""
        if not self._targets.noisy:
            return np.array(self._agrees)
        trusted = np.zeros_like(self._agrees)
        is_misread = self._is_whole & (self._unlike_digits == 1) & (self._offsets > _PLAINLY)
        if is_misread.sum() <= _MISREAD * self._is_whole.sum():
            trusted[[number for numbers in self._echoes for number in numbers]] = True
        return np.array(trusted & self._agrees & self._is_whole & self._has_its_sign)

    @cached_property
    def _errors(self) -> Array:
        return self._errors_with(self._slopes)

    @cached_property
    def _errors_beside_echoes(self) -> Array:
        """The errors if each input that has no more digits than its echo was punched just so."""
        digits = self._targets.digits
        is_free = [
            not self.is_shown(at) or digits_of(value) > max(digits[number] for number in self._echoes[at])
            for at, value in enumerate(self._values)
        ]
        return self._errors_with(self._slopes * is_free)

    def _errors_with(self, slopes: Array) -> Array:
        """Each input's standard error, if the worst one of the numbers that are not trusted is left out."""
        sizes = np.maximum.reduce([self._margins / _TENTH, abs(self._values), abs(self._usual)])
        factors, rows = spread_of(slopes[self._agrees], sizes, self._targets.blur[self._agrees])
        rows = rows[~self._trusted[self._agrees]]
        rest = np.maximum(1 - (rows**2).sum(axis=1), np.finfo(float).eps)
        growth = ((factors @ rows.T) ** 2 / rest).max(axis=1, initial=0.0)
        return np.array(coarse(np.sqrt((factors**2).sum(axis=1) + growth), 10))

    def _bearing(self, at: int) -> Array:
        return np.array(self._counts & (abs(self._slopes[:, at]) * self._margins[at] > 0.5))

    def is_shown(self, at: int) -> bool:
        """Whether an echo of the input agrees with its value."""
        return bool((self._offsets < self._targets.blur - 0.49)[self._echoes[at]].any())

    def is_contradicted(self, at: int) -> bool:
        """Whether a number that is made mostly of this input speaks against it, and no others outweigh that."""
        values = abs(self._targets.values(self._trial)) / self._targets.last_place
        close = abs(self._slopes[:, at] * self._values[at]) > _MOSTLY * values
        close[self._echoes[at]] = True
        is_far = self._offsets > abs(self._slopes[:, at]) * self._margins[at] / 2
        against = (close & is_far & self._disagrees).sum()
        return bool(against and (close & self._agrees & (values > _TELLING)).sum() < 2 * against)

    def is_read(self, at: int) -> bool:
        """Whether a trusted echo shows the value closely enough, and not all numbers that follow it disagree."""
        sizes = self._targets.size[[number for number in self._echoes[at] if self._trusted[number]]]
        is_exact = not is_quantity(self._trial.field(self._keys[at])) or not self._values[at]
        if not (self.is_shown(at) and len(sizes) and (is_exact or sizes.max() >= _LEAST_ECHO - 0.01)):
            return False
        following = self._bearing(at) & (self._agrees | self._disagrees)
        following[self._echoes[at]] = False
        return bool(following.sum() < 2 or self._agrees[following].any())

    def is_borne_out(self, at: int) -> bool:
        """Whether most numbers that bear on the input agree, and no change of the others can make up for one of it."""
        bearing = self._bearing(at)
        if self._agrees[bearing].sum() < _AGREEING * (self._agrees | self._disagrees)[bearing].sum():
            return False
        if not self._has_its_sign[self._echoes[at]].all() and self._values[at] < 0:
            return False
        if not self._values[at] and not self._is_the_only_zero(at):
            return False
        return bool(self._is_narrow[at])

    @cached_property
    def _is_narrow(self) -> Array:
        """For each input, whether its error fits into its margin."""
        return np.array(_ERRORS * self._errors <= self._margins)

    def _is_the_only_zero(self, at: int) -> bool:
        """Whether some number follows this input alike, whatever the inputs are that the scan leaves open.

        A cost of 0 may be a price of 0 or a quantity of 0. Slopes miss that, since each hides the other.
        """
        moved = self._trial
        for key, value, is_narrow in zip(self._keys, self._values, self._is_narrow, strict=True):
            if value and not is_narrow and is_quantity(moved.field(key)):
                other = moved.changed({key: float(value) * (1 - _TENTH)})
                moved = other if other.evaluation else moved
        is_alike = np.isclose(slopes_of(moved, self._keys[at], self._targets), self._slopes[:, at], rtol=1e-3, atol=0)
        return bool((is_alike & self._bearing(at) & self._agrees).any())

    def is_round(self, at: int, chance: float) -> bool:
        """Whether the value has fewer digits than the printout fixes, with at most this chance of an accident."""
        value = self._values[at]
        return bool(2 * _ERRORS * self._errors_beside_echoes[at] < chance * (last_unit(value) if value else 1))
