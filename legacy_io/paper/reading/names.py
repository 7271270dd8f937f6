"""Names that touch numbers, as on the cards `C1=7620.,IN80=.85` and `2000.O.D. TON`. Their letters are no digits."""

import re

from .words import WordReading, text_of

# It has a letter, opens a word or follows a comma, and is given a value. A worn equals sign is read as a minus.
_NAME = re.compile(r"(?<![^,&$])(?![0-9]*[DE][-+])(?:[A-Z]|[01][A-Z])[A-Z0-9]*(?=[=(]|-[0-9.])")
_ABBREVIATION = re.compile(r"(?<![0-9])[0O]\.[A-Z]\.")
_ZERO_BEFORE_A_LETTER = re.compile(r"0(?=[A-Z]|\.[A-Z])")
_FOR_DIGIT = {"0": "O", "1": "I"}


def names_in(text: str) -> list[range]:
    """The places of each name in a word."""
    return [range(*found.span()) for pattern in (_NAME, _ABBREVIATION) for found in pattern.finditer(text)]


def with_letters_in_names(reading: WordReading) -> WordReading:
    """Start each name with a letter, since many printers have one shape for O and 0, or for I and 1."""
    text = text_of(reading)
    reading = list(reading)
    for name in names_in(text):
        for at in name:
            if text[at] in _FOR_DIGIT and (at == name.start or _ZERO_BEFORE_A_LETTER.match(text, at)):
                reading[at] = reading[at]._replace(text=_FOR_DIGIT[text[at]])
    return reading
