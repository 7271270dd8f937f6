"""What the shapes of small marks add to the recogniser's reading."""

import numpy as np
import pytest

from legacy_io.paper.geometry import grid, ink
from legacy_io.paper.geometry.rows import find_rows
from legacy_io.paper.geometry.specks import find_specks
from legacy_io.paper.reading.recogniser import Character
from legacy_io.paper.reading.signs import with_signs
from legacy_io.paper.reading.words import ReadWord, rejoined, text_of

_PITCH = 24
_SHAPES = {
    "+": (5, 6, 19, 19),
    ".": (9, 18, 15, 24),
    ",": (9, 19, 14, 30),
    ";": (8, 19, 16, 33),
    "-": (4, 11, 20, 14),
    "'": (10, 2, 14, 6),
}


def marks_of(text, top=100):
    boxes = [
        np.add(_SHAPES.get(character, (3, 0, 21, 24)), (column * _PITCH, top) * 2)
        for column, character in enumerate(text)
        if character != " "
    ]
    return np.array([(*box, (box[2] - box[0]) * (box[3] - box[1])) for box in boxes])


def rows_of(marks, traces=None):
    return find_rows(marks, marks[:0] if traces is None else traces)


@pytest.mark.parametrize(
    ("printed", "read", "mended"),
    [
        ("-12.5", " 12 5", "-12.5"),
        (".75", " 75", ".75"),
        ("12.", "12,", "12."),
        ("12,", "12,", "12,"),
        ("1.2.", "1.2,", "1.2,"),
    ],
)
def test_a_sign_that_the_recogniser_missed_is_put_in_and_doubted(printed, read, mended):
    (row,) = rows_of(marks_of(printed + " 0123456789"))
    reading = [Character(text, (at + 0.5) * _PITCH, 1.0, {}) for at, text in enumerate(read) if text != " "]
    found = with_signs(reading, row, row.blots[0])
    assert "".join(each.text for each in found) == mended
    assert [each.confidence < 0.9 for each in found] == [a != b for a, b in zip(read, mended, strict=True)]


@pytest.mark.parametrize("faint", ".8")
def test_a_faint_point_or_digit_keeps_its_number_in_one_piece(faint):
    marks = marks_of("0123456789 19 97")
    assert len(rows_of(marks)[0].blots) == 3
    assert len(rows_of(marks, marks_of(faint.rjust(14)))[0].blots) == 2


@pytest.mark.parametrize(("second", "words"), [("897", ["19897"]), ("97", ["19", "97"])])
def test_a_number_is_joined_over_a_glyph_that_only_the_recogniser_saw(second, words):
    (row,) = rows_of(marks_of("0123456789 19 97"))
    readings = [[Character(text, 0, 1.0, {}) for text in word] for word in ("0123456789", "19", second)]
    read = [ReadWord(blot, reading, whole=True) for blot, reading in zip(row.blots, readings, strict=True)]
    assert [text_of(word.reading) for word in rejoined(row, read)[1:]] == words


def test_large_commas_make_no_row_of_their_own():
    (row,) = rows_of(marks_of("1.25; 3.75; 4.50;"))
    assert [len(blot.marks) for blot in row.blots] == [5, 5, 5]


def test_a_speck_is_told_from_the_points_of_its_page():
    marks = marks_of("10.25 " * 12 + "'7")
    (speck,) = find_specks(np.full((200, 2000), 255), rows_of(marks))
    assert speck.tolist() == marks[-2].tolist()


@pytest.mark.parametrize(("shape", "read", "sign"), [("+", ",", "+"), ("-", "-", "-"), ("+", "-", "-")])
def test_a_blob_for_an_exponents_sign_is_a_plus_unless_it_was_surely_read_as_minus(shape, read, sign):
    (row,) = rows_of(marks_of(f"1.5E{shape}01 0123456789"))
    reading = [Character(text, (at + 0.5) * _PITCH, 1.0, {}) for at, text in enumerate(f"1.5E{read}01")]
    assert text_of(with_signs(reading, row, row.blots[0])) == f"1.5E{sign}01"


@pytest.mark.parametrize("side", [40, 600])
def test_marks_are_counted_however_many_there_are(side):
    grain = np.zeros((side, side), np.uint8)
    grain[::2, ::2] = 1
    assert len(ink.marks(grain)) == side * side // 4


def cells_found(marked, faded):
    """How many cells each word takes, where some glyphs made marks and others are much fainter."""
    dark = np.zeros((200, 2000), np.uint8)
    for text, darkness in ((marked, 255), (faded, 100)):
        for left, top, right, bottom, _ in marks_of(text):
            dark[top:bottom, left + 5 : right - 5] = darkness
    (row,) = rows_of(marks_of(marked))
    return [len(blot.cells) for blot in grid.with_cells(dark, row).blots]


def test_a_faded_digit_is_found_in_its_cell():
    assert cells_found("0123456789 19 97   5", "             8    8") == [10, 5, 2]


def test_a_smear_beside_a_word_adds_only_a_few_cells():
    assert cells_found("0123456789 0123456789", " " * 21 + "8" * 50) == [10, 13]


def test_rows_of_a_sparse_table_are_followed_up_a_slope():
    """From one mark to the next, the two at the top rise by more than half a glyph."""
    dense, sparse = "12 " * 40, "1" + " " * 38 + "2" + " " * 38 + "3" + " " * 38 + "4"
    rows = [marks_of(sparse if row in (0, 1) else dense, 200 + 36 * row) for row in range(10)]
    marks = np.vstack(rows)
    marks[:, [1, 3]] -= marks[:, :1] // 60
    assert [sum(len(blot.marks) for blot in row.blots) for row in rows_of(marks)] == list(map(len, rows))


def test_a_comma_that_touches_the_glyph_below_it_stays_in_its_row():
    upper, lower = marks_of("1234 5678"), marks_of("123456789", top=130)
    lower[4, 1] = 118
    rows = rows_of(np.vstack([upper, lower]))
    assert [len(blot.marks) for row in rows for blot in row.blots] == [9, 9]
