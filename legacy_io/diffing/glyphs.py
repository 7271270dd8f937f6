"""Which characters OCR puts for which digits. docs/diff.md has the table; a known-departure file can extend it."""

from collections.abc import Mapping

UNREADABLE = "?"  # stands for a character that is there, but cannot be made out

DIGITS = "0123456789"
POINTS = ".,·"

_LOOK_ALIKES = {"0": "OoNnD", "1": "Il|", "2": "Zz", "4": "Uud", "5": "Ss", "6": "bh", "7": "T", "8": "RAB", "9": "Q"}
ZERO_WITH_A_MARK = "QUA"  # these stand for other digits, but a zero with a dot or a slash in it is read so too
DEFAULT_TABLE = {glyph: digit for digit, glyphs in _LOOK_ALIKES.items() for glyph in glyphs}


def digits_in(text: str) -> int:
    return sum(character in DIGITS for character in text)


class _Reading(dict[int, str]):
    def __missing__(self, code: int) -> str:
        return UNREADABLE


class Glyphs:
    def __init__(self, extra: Mapping[str, str] | None = None) -> None:
        # Digits last: a digit is never a look-alike of another digit.
        self.table = {**DEFAULT_TABLE, **(extra or {}), **{digit: digit for digit in DIGITS}}
        self._reading = _Reading(str.maketrans({**self.table, **dict.fromkeys(POINTS, ".")}))
        self._folding = str.maketrans({**self.table, **dict.fromkeys(POINTS + " ")})
        self._letter_folding = str.maketrans({**self.table, "E": "0"})
        self._number_folding = str.maketrans({**self.table, "E": "0", "e": "0", **dict.fromkeys(POINTS + " +-")})

    def read(self, text: str) -> str:
        """The text as digits, points and UNREADABLE, one for each character."""
        return text.translate(self._reading)

    def fold(self, text: str) -> str:
        """A key under which a text and its look-alikes are equal."""
        return text.translate(self._folding).upper() or text

    def fold_words(self, line: str) -> list[str]:
        """Keys for a line without punctuation, blind to capitals too."""
        return line.translate(self._letter_folding).upper().translate(self._letter_folding).split()

    def fold_number(self, text: str) -> str:
        """The same, blind to leading zeros and to the style of an exponent too."""
        return (text.translate(self._number_folding).upper() or text).lstrip("0") or "0"
