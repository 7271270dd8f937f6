"""What a program reads off a printout before any number is fitted: how many items it has, and of what form."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ..cards.case import Key
from ..cards.fields import Value

_ALIKE = 75  # percent of the letters of some wording, which a damaged line must still have
_SURELY_ALIKE = 85  # in a whole page, where there is more room for chance
_LETTER = re.compile("[A-Za-z]")


def _letters(text: str) -> str:
    return "".join(_LETTER.findall(text)).upper()


def _starts(wanted: str, letters: str) -> Iterator[int]:
    """The start of every stretch of the letters that is like the wanted ones."""
    from rapidfuzz.fuzz import partial_ratio_alignment

    spans = [(0, len(letters))]
    while spans:
        start, end = spans.pop()
        if end - start >= len(wanted) and (
            found := partial_ratio_alignment(wanted, letters[start:end], score_cutoff=_SURELY_ALIKE)
        ):
            yield start + found.dest_start
            spans += [(start, start + found.dest_start), (start + found.dest_end, end)]


class ScanLine:
    """A line of a printout, which may have OCR errors and may have lost its spacing.

    Attributes:
        text: The line.
        number: `number(word)` gives a word's value, with look-alikes read as digits, or None.
    """

    def __init__(self, text: str, number: Callable[[str], float | None]) -> None:
        self.text = text
        self.number = number  # gives the value of a word, with look-alikes read as digits, or None
        self._letters = _letters(text)

    def likeness(self, wording: str) -> float:
        """How like the wording the nearest part of the line is, from 0 to 100. Only letters count."""
        from rapidfuzz.fuzz import partial_ratio

        wanted = _letters(wording)
        return partial_ratio(wanted, self._letters.ljust(len(wanted)))

    def has(self, wording: str) -> bool:
        """Whether the line has this wording. Choose twenty letters or more, since less is found in too many lines."""
        return self.likeness(wording) >= _ALIKE

    def cut(self, headings: Sequence[str], label: re.Pattern[str]) -> list["ScanLine"]:
        """Cut the line before each heading and each row's label, since OCR may join a whole page into one line."""
        places = [found.start() for found in label.finditer(self.text)]
        letters = [found.start() for found in _LETTER.finditer(self.text)]
        for heading in headings:
            starts = _starts(_letters(heading), self._letters)
            places += [self.text.rfind(" ", 0, letters[start]) + 1 for start in starts]
        texts = [self.text[start:end] for start, end in pairwise([0, *sorted(places), len(self.text)])]
        texts = [text for text in texts if text.strip()]
        return [ScanLine(text, self.number) for text in texts] if len(texts) > 1 else [self]


@dataclass
class Outline:
    """The form of a deck as its printout shows it, from which `recover` starts.

    An input that is neither settled nor guessed stays blank, unless the printout echoes another value for it.

    Attributes:
        items: How many alternatives, fuels or cases there are.
        independent: No item's inputs move another item's numbers, so each is fitted on its own.
        ranking: The result that orders the printed items, if they are not printed in the deck's order.
        settled, guessed, stand_ins: What `settle`, `guess` and `stand_in` have been told.
    """

    items: int = 0
    independent: bool = False
    ranking: str = ""
    settled: dict[Key, Value] = field(default_factory=dict)
    guessed: dict[Key, float | None] = field(default_factory=dict)
    stand_ins: set[Key] = field(default_factory=set)

    def stand_in(self, name: str, *index: int) -> None:
        """Say that an input may only stand for something else that prints the same, as a rate may for a list.

        It is then marked as not determined, unless the fit finds a value that is too round to be an accident.
        """
        self.stand_ins.add((name, index))

    def settle(self, name: str, *index: int, value: Value) -> None:
        """Give an input the value that the printout shows, such as a name or a number of years."""
        self.settled[name, index] = value

    def guess(self, name: str, *index: int, value: float | None = None) -> None:
        """Have an input fitted. It starts from `value`, or else from its declaration."""
        self.guessed[name, index] = value
