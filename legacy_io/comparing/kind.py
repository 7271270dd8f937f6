"""Whether an old printout is a scan or a listing. A scan is excused more, so it takes evidence to be one."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..diffing.glyphs import DEFAULT_TABLE, digits_in
from ..diffing.printed_number import well_formed
from ..diffing.two_listings.judge import Judgement
from ..diffing.two_listings.lines import Line
from ..paper.pages import Scan

_SCAN_NAME = re.compile(r".*\.(scan|ocr)\.txt(\.(gz|bz2|xz))?(;[0-9]+)?", re.IGNORECASE | re.DOTALL)
_AS_DIGITS = str.maketrans({**DEFAULT_TABLE, ",": "."})
_WORD = re.compile(r"([^\s=$()]+?)([EDed][ +-]?[0-9]{2,3}|[+-][0-9]{2,3})?(?![^\s=$()])")  # and its exponent
_MISREAD_EXPONENT = re.compile(r"(?<!\S)(-?[0-9]*\.[0-9]+)[0OU]( [0-9]{2,3})\b")  # OCR reads its D so
_LETTER_IN_A_VALUE = re.compile(r"(?=.*[.,])-?[0-9.,]*[^\W\d][\w.,]*[0-9.,]")
_LONGEST_NUMBER = 40
_MOST_COMPARED = 50  # numbers with which a blotted word is compared


class OcrError(NamedTuple):
    """A word of the old printout that is a number of the new listing, damaged."""

    text: str
    number: str
    line: Line
    is_telling: bool  # a program could hardly print it, as it could print 1,25 or 10.5N


def plainly_a_scan(scan: Scan) -> str:
    """How the printout shows that it is a scan, whatever it is held against. Empty if it does not."""
    if any(page.how != "text" for page in scan.pages):
        return "it comes from a picture or a PDF"
    if any(page.doubts or page.problem or page.passed_over for page in scan.pages):
        return "it has the marks of saved OCR text"
    if any(_SCAN_NAME.fullmatch(page.file) for page in scan.pages):
        return "its name says so"
    return ""


def ocr_errors(judged: Judgement, most: int) -> list[OcrError]:
    """Some OCR errors of the old side, if they show it to be a scan: a telling one, or any two."""
    found: dict[str, OcrError] = {}
    for error in _damaged_numbers(judged):
        found.setdefault(error.text, error)
        if len(found) == most:
            break
    errors = list(found.values())
    return errors if len(errors) > 1 or any(error.is_telling for error in errors) else []


def _damaged_numbers(judged: Judgement) -> Iterator[OcrError]:
    for new, old in judged.stretches:
        if new and old:
            words = [found for at in new for found in _WORD.findall(judged.new.texts[at])]
            ours, with_exponent = {word for word, _ in words}, {word for word, exponent in words if exponent}
            for at in old:
                text, line = judged.old.texts[at], judged.old.lines[at]
                for word, _ in _WORD.findall(text):
                    if word not in ours and (error := _as_damaged(word, ours, line)):
                        yield error
                for found in _MISREAD_EXPONENT.finditer(text) if with_exponent else ():
                    if found[1] in with_exponent:
                        yield OcrError(found[0], f"{found[1]}D{found[2]}", line, is_telling=False)


def _as_damaged(word: str, ours: set[str], line: Line) -> OcrError | None:
    if _is_number(word) or len(word) > _LONGEST_NUMBER or 2 * digits_in(word) < len(word) or digits_in(word) < 2:
        return None
    reading = word.translate(_AS_DIGITS)
    if reading in ours and _is_number(reading):
        return OcrError(word, reading, line, is_telling=bool(_LETTER_IN_A_VALUE.fullmatch(word)))
    if len(ours) <= _MOST_COMPARED:
        for number in sorted(ours):
            if _is_number(number) and _is_blotted(word, number):
                return OcrError(word, number, line, is_telling=False)
    return None


def _is_number(word: str) -> bool:
    return bool(well_formed(word[1:] if word[0] in "+-" else word))


def _is_blotted(word: str, number: Sequence[str]) -> bool:
    """Whether a mark that no number has stands for one digit, inside the word."""
    changed = [at for at, (glyph, digit) in enumerate(zip(word, number, strict=False)) if glyph != digit]
    if len(word) != len(number) or len(changed) != 1 or not 0 < changed[0] < len(word) - 1:
        return False
    return number[changed[0]].isdigit() and word[changed[0]] not in "0123456789.,+-*/:"
