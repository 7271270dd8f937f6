"""What the reader marks as doubted, and what the place of a small mark says of it."""

import pytest

from legacy_io.paper.reading.doubts import doubts_of
from legacy_io.paper.reading.names import with_letters_in_names
from legacy_io.paper.reading.recogniser import Character
from legacy_io.paper.reading.small_marks import Ink, with_small_marks
from legacy_io.paper.reading.words import text_of

# For a cell: how high its ink reaches, where it begins, how far it hangs below, how much there is, and how strange.
INKS = {
    "8": (0.9, 0.0, 0.0, 1.0, 0.02),
    ".": (0.3, 0.0, 0.0, 0.2, 0.02),
    ",": (0.2, 0.0, 0.25, 0.3, 0.6),
    "i": (0.5, 0.0, 0.0, 0.3, 0.6),  # a drum printer's point
    "=": (0.8, 0.4, 0.0, 0.5, 0.3),  # and its minus, or an equals sign that has run together
    "+": (0.72, 0.17, 0.0, 0.25, 0.45),  # a worn plus
    "-": (0.55, 0.35, 0.0, 0.2, 0.02),
    "'": (0.0, 0.0, 0.0, 0.05, 0.9),  # a speck
    "#": (0.9, 0.0, 0.0, 1.0, 0.9),  # a blot
    "~": (0.9, 0.7, 0.0, 0.2, 0.7),  # a scrap of a ruling
}


def surely(text):
    return [Character(each, at, 1.0, {}) for at, each in enumerate(text)]


@pytest.mark.parametrize(
    ("word", "doubted"),
    [
        ("1.C5", "C"), ("15B12", "B"), ("C.25", "C"), ("12.5CC", "CC"), ("1.5E*07", "*"), ("1.5E-U7", "U"),
        ("12?4", "?"), ("46.07;", ";"), ("20O.PSI", "O"), ("20O.D.", ""),
        ("1.5E-07", ""), ("2.5D+03", ""), ("W10X21", ""), ("F10.2", ""), ("6*4.26", ""), ("12.5PSI", ""),
        ("1.5-2.5", ""),
    ],
)  # fmt: skip
def test_what_no_program_prints_is_doubted_however_surely_it_was_read(word, doubted):
    assert "".join(word[at] for at in sorted(doubts_of(surely(word), whole=True))) == doubted


def test_an_unsure_letter_is_doubted_but_not_for_looking_like_a_digit():
    word = [Character("O", 0, 0.55, {"O": 0.55, "0": 0.45}), Character("F", 1, 0.55, {"F": 0.55, "E": 0.45})]
    assert doubts_of(word, whole=True) == {1}


@pytest.mark.parametrize(
    ("ink", "read", "mended", "doubted"),
    [
        ("i888", "1633", ".633", "."),
        ("i888", ",633", ".633", "."),
        ("i888", " 633", ".633", "."),
        ("8,888", "1,234", "1,234", ""),
        ("=8.8", " 3.2", "-3.2", "-"),
        ("8.88888", "6.74*07", "6.74+07", "+"),
        ("'8.88", ".5.97", " 5.97", ""),
        ("'88", ".60", ".60", ""),
        ("8#.8", "1 .5", "1?.5", "?"),
        ("88~", "19'", "19 ", ""),
        ("8.8,88", "1.5 NS", "1.5,NS", ""),
        ("8.8,8.8", "1.5.2.5", "1.5,2.5", ""),
        ("8.8.8", "1.5.2", "1.5.2", ""),
        ("88=8.8,", "C1-2.5,", "C1=2.5,", "="),
        ("88-8,", "B1-2,", "B1-2,", ""),
        ("8.88=88", "1.5E-07", "1.5E-07", ""),
        ("8.88+88", "1.5E-07", "1.5E-07", "-"),
    ],
)
def test_a_small_mark_is_told_by_its_place(ink, read, mended, doubted):
    cells = [Ink(at, *INKS[each], " ") for at, each in enumerate(ink)]
    found = with_small_marks([None if each.text == " " else each for each in surely(read)], cells)
    assert text_of(found) == mended
    assert text_of([each for each in found if each.confidence < 0.9]) == doubted


@pytest.mark.parametrize(
    ("read", "mended"),
    [("752.2,1N80=7.,C0MP=1.", "752.2,IN80=7.,COMP=1."), ("1866.0.D.", "1866.O.D."), ("1860.D.", "1860.D."),
     ("X0=1.,C10=0.", "X0=1.,C10=0."), ("1E-5,10=1", "1E-5,10=1")],
)  # fmt: skip
def test_a_name_starts_with_a_letter(read, mended):
    assert text_of(with_letters_in_names(surely(read))) == mended


@pytest.mark.parametrize(
    ("text", "confidences", "doubts"),
    [
        ("125", [0.95, 0.95, 0.999], set()),
        ("125", [0.5, 0.95, 0.999], {0, 1}),  # what spoilt one digit may have touched the next
        ("1.2.5", [1, 0.95, 1, 0.999, 1], {1}),
        ("20O.", [1, 1, 1, 1], {2}),
        ("NET", [0.8, 0.7, 1], {1}),
    ],
)
def test_how_sure_a_character_must_be(text, confidences, doubts):
    word = [Character(each, 0.0, confidence, {}) for each, confidence in zip(text, confidences, strict=True)]
    assert doubts_of(word, whole=True) == doubts
