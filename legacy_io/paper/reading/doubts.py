"""Which characters of a word the reader marks as doubted. The judge believes all the others."""

import re

from ..pages import UNREAD
from .words import WordReading, text_of

_SURE = 0.9  # a less certain figure is in doubt
_SURE_BESIDE_DAMAGE = 0.995  # what spoilt one digit of a number has often touched the next
_SURE_LETTER = 0.75
_FIGURES = "0123456789.,+-"
_SAME_SHAPES = ("0Oo", "1Il|")  # on many printers; in a word, which of them it is draws no doubt

# No program prints these, however surely they were read. The group is what is doubted.
_OUT_OF_PLACE = (
    re.compile(r"(?<![A-Za-z])[0-9]*(?:[0-9]{2}|[0-9]\.|\.[0-9])[0-9.]*([^-+*/=$(),.0-9DE]+)(?=[0-9]|\.[0-9])"),
    re.compile(r"(?<![A-Za-z0-9])([CDOQUG])(?=[0-9]*\.[0-9])|\.[0-9]*([COQUG]+)(?![A-Za-z])"),  # a broken 0
    re.compile(r"(?<![A-Za-z0-9])[0-9]+([OQ]+)\.(?![A-Z]\.)"),  # or one before the point
    re.compile(r"\.[0-9]+[DE]([^-+0-9])(?=[0-9]{2})|\.[0-9]+[DE][-+][0-9]?([^-+,$)0-9.])"),  # in an exponent
    re.compile(r"[0-9]([;:'`])$"),  # a speck
)


def doubts_of(word: WordReading, *, whole: bool) -> set[int]:
    """The doubted places in a word. `whole` says that it has as many characters as its ink has room for."""
    text = text_of(word)
    doubts = {at for at, each in enumerate(text) if each == UNREAD}
    for pattern in _OUT_OF_PLACE:
        for found in pattern.finditer(text):
            doubts.update(range(*found.span(found.lastindex or 0)))
    digits = [each.confidence for each in word if each.text.isdigit()]
    enough = _SURE if min(digits, default=1.0) >= _SURE else _SURE_BESIDE_DAMAGE
    for at, each in enumerate(word):
        if digits and each.text in _FIGURES:
            needed = _SURE_BESIDE_DAMAGE if each.text == "." and text.count(".") > 1 else enough
            is_doubted = not whole or each.confidence < needed
        else:
            alike = next((shapes for shapes in _SAME_SHAPES if each.text in shapes), each.text)
            is_doubted = max(each.confidence, sum(each.odds.get(other, 0.0) for other in alike)) < _SURE_LETTER
        if is_doubted:
            doubts.add(at)
    return doubts
