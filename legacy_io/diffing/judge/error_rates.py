"""How often this scan has each kind of OCR error. Only what the scan itself shows is excused.

This is for the text of other people's OCR. A page that we have read is believed instead.

Damage that no deck could print, such as a letter in a number or a misspelt heading, is *visible*, and its rate is the
scan's *noise*. Damage that leaves another well-formed number is *silent*. It might equally be a wrong deck, so it is
excused only if other numbers have the same kind, and the scan is noisy enough to have that much of it.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import exp, factorial

from ..damage import HABITS, HARMLESS, VISIBLE, Damage, Damages, ambiguous_damage
from ..findings import Verdict

LEAST_RATE = 0.002  # a kind of damage that fewer of the numbers or words show is not a habit of this scan
SILENT_FOR_EACH_VISIBLE = 0.1  # the usual amount of each kind of silent damage, for each visibly misread glyph
MOST_SILENT_FOR_EACH_VISIBLE = 1.0
PLAUSIBLE = 0.2  # the least chance that a scan of this size and noise would have such a reading anywhere
CLEAN = 0.02  # with less noise a scan is cleanly read; with more, small marks and whole numbers get lost
REFLOWED = 0.05  # the share of lines that are joined or split in a scan which may have moved cells too
LEAST_OCR_NOISE = 0.001  # of a PDF's text layer, however clean the text looks

_MARKS = frozenset({Damage.POINT_LOST, Damage.MINUS_LOST})  # a scan that loses small marks loses both
_NEVER_EXCUSED = frozenset({Damage.SWAP, Damage.NO_NUMBER})


@dataclass
class ErrorRates:
    """How often a scan shows each kind of OCR error. Count the whole scan in first, and then ask."""

    numbers: int = 0
    digits: int = 0
    letters: int = 0
    words: int = 0
    lines: int = 0
    visibly_misread: int = 0  # glyphs
    words_lost: int = 0
    lines_reflowed: int = 0
    of_text_layer: bool = False
    word_likenesses: list[float] = field(default_factory=list)  # of the fixed words that are misread
    _shown: dict[Damage, Counter[str]] = field(default_factory=lambda: {kind: Counter() for kind in Damage})

    def count_equal_lines(self, lines: int, words: Sequence[str]) -> None:
        self.lines += lines
        self.words += len(words)
        self.letters += sum(map(len, words))

    def count_equal_numbers(self, numbers: Sequence[str]) -> None:
        self.numbers += len(numbers)
        self.digits += sum(map(len, numbers))

    def count_number(self, ours: str, reading: Damages) -> None:
        self.numbers += 1
        self.digits += len(ours)
        if not reading:
            return
        self.visibly_misread += sum(kind in VISIBLE for kind in reading)
        if len(ambiguous_damage(reading)) <= 1:  # a number that is wrong all over says nothing about the scan
            self.visibly_misread += Damage.POINT_LOST in reading  # the program always prints its point
            for kind in set(reading):
                self._shown[kind][ours] += 1

    @cached_property
    def noise(self) -> float:
        return max(
            self.visibly_misread / max(1, self.digits + self.letters), LEAST_OCR_NOISE if self.of_text_layer else 0.0
        )

    @cached_property
    def _totals(self) -> dict[Damage, int]:
        return {kind: shown.total() for kind, shown in self._shown.items()}

    def shown_elsewhere(self, kind: Damage, ours: str) -> int:
        """How often other numbers show this damage. Equal ones are no evidence, since a wrong input may be echoed."""
        kinds = _MARKS if kind in _MARKS else (Damage.BLOT, kind) if kind is Damage.GARBLED else (kind,)
        return sum(self._totals[each] - self._shown[each][ours] for each in kinds)

    def _is_excused(self, kind: Damage, ours: str) -> bool:
        if kind in (Damage.LOOK_ALIKE, Damage.BLOT) or (kind in _MARKS and self.noise >= CLEAN):
            return True
        if kind in _NEVER_EXCUSED or self.shown_elsewhere(kind, ours) < max(1, LEAST_RATE * self.numbers):
            return False
        return kind in HABITS or self._totals[kind] <= MOST_SILENT_FOR_EACH_VISIBLE * self.visibly_misread

    def verdict(self, ours: str, reading: Damages) -> Verdict:
        if not reading:
            return Verdict.SAME
        if not all(self._is_excused(kind, ours) for kind in reading) or not self.would_give(ours, reading):
            return Verdict.DIFFERS
        if not HARMLESS.issuperset(reading):
            return Verdict.ILLEGIBLE
        return Verdict.SAME if reading == (Damage.ROUNDED,) else Verdict.LOOK_ALIKE

    def _rate(self, kind: Damage, ours: str = "") -> float:
        """The chance of this damage for each glyph."""
        usual = SILENT_FOR_EACH_VISIBLE * self.noise
        seen = self.shown_elsewhere(kind, ours) / max(1, self.digits)
        return min(usual + seen, MOST_SILENT_FOR_EACH_VISIBLE * self.noise)

    def would_give(self, ours: str, reading: Damages) -> bool:
        """Whether this scan's OCR errors would, somewhere among its numbers, do that much silent damage to one."""
        kinds = ambiguous_damage(reading)
        if not kinds or Damage.NO_NUMBER in kinds:
            return not kinds
        usual_length = self.digits / max(1, self.numbers)
        expected = max(len(ours), usual_length) * sum(self._rate(kind, ours) for kind in set(kinds))
        return self.numbers * expected ** len(kinds) * exp(-expected) / factorial(len(kinds)) >= PLAUSIBLE

    @property
    def loses_text(self) -> bool:
        """Whether a gap may be the scan's own."""
        return self.noise >= CLEAN or self.words_lost >= max(2, LEAST_RATE * self.words)

    @property
    def moves_cells(self) -> bool:
        return self.lines_reflowed >= max(2, REFLOWED * self.lines)

    def explains(self, silent_damage: int) -> bool:
        """Whether so much silent damage in all is in keeping with the visible damage."""
        return silent_damage <= max(1, MOST_SILENT_FOR_EACH_VISIBLE * self.noise * (self.digits + self.letters))

    def would_garble(self, likeness: float) -> bool:
        """Whether a word from the deck may be misread so badly: the fixed wording shows the same, or nearly."""
        as_bad = sum(other <= likeness for other in self.word_likenesses)
        return as_bad >= max(2, LEAST_RATE * self.words) or (likeness > 0.5 and self.noise > 0)
