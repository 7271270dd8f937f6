"""What the document's own typeface, and the shape of a number, add to the recogniser's reading."""

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFont

from legacy_io.paper.geometry.grid import CELL_HEIGHT, CELL_WIDTH, PLAY, ink_amounts, ink_feet, ink_heights, ink_tails
from legacy_io.paper.reading.number_cells import Cells, combined, plain_number
from legacy_io.paper.reading.recogniser import Character
from legacy_io.paper.reading.typeface import Typeface
from legacy_io.paper.reading.words import text_of
from tests.paper.drawing import PLAIN_FACE

FONT = ImageFont.truetype(PLAIN_FACE.path, 32)
FIGURES = "0123456789.,-D"


def cell(character, rng):
    """Struck a little out of place, on grainy paper."""
    picture = Image.new("L", (CELL_WIDTH + 2 * PLAY, CELL_HEIGHT + 2 * PLAY))
    place = (picture.width // 2 + rng.integers(-1, 2), 32 + rng.integers(-1, 2))
    ImageDraw.Draw(picture).text(place, character, 255, FONT, "ms", stroke_width=0.5)
    return (np.asarray(picture) * rng.uniform(0.7, 1, picture.size[::-1])).astype(np.uint8)


def taught(characters=FIGURES, *more):
    rng, typeface = np.random.default_rng(0), Typeface()
    typeface.learn([*((cell(each, rng), each) for each in characters * 8), *more])
    return typeface


def cells_of(printed, typeface, columns=""):
    rng = np.random.default_rng(1)
    pictures = [cell(each, rng) if isinstance(each, str) else each for each in printed]
    likenesses, heights = typeface.likenesses(pictures), ink_heights(np.array(pictures))
    return Cells(
        range(len(pictures)),
        likenesses,
        heights,
        ink_feet(np.array(pictures)),
        ink_tails(np.array(pictures)),
        ink_amounts(np.array(pictures)),
        clear=True,
        columns=columns.ljust(len(pictures)),
    )


def seen(text, confidence=0.99):
    return [Character(each, at, confidence, {each: confidence}) for at, each in enumerate(text)]


def test_a_plain_number_needs_no_recogniser():
    assert text_of(plain_number(cells_of("-80.369D-05", taught()))) == "-80.369D-05"


def test_numbers_that_touch_are_plain_only_in_the_columns_of_a_table():
    assert text_of(plain_number(cells_of("1.52.5", taught(), "0.00.0"))) == "1.52.5"
    assert not plain_number(cells_of("1.52.5", taught()))


def test_a_long_word_that_is_no_number_is_soon_given_up():
    assert not plain_number(cells_of("1234567890" * 6 + ",", taught()))


def test_the_recogniser_is_not_spared_while_a_digit_is_unknown_or_a_neighbour_may_have_faded():
    assert not plain_number(cells_of("12.5", taught(FIGURES.replace("8", ""))))
    assert not plain_number(cells_of("12.5", taught())._replace(clear=False))


@pytest.mark.parametrize(
    ("printed", "read", "following"),
    [("1.25D", "1.250", "03"), ("1.250", "1.250", "03"), ("80.07", "A0.U7", ""), ("69.2160", "69,2160", ""),
     ("3.14", "3.19", ""), ("0.75,", "0.759", ""), ("1,234", "1,234", ""), ("12.5%", "12.5%", ""), ("B10", "B10", "")],
)  # fmt: skip
def test_the_typeface_corrects_a_number_and_leaves_the_rest(printed, read, following):
    assert text_of(combined(cells_of(printed, taught()), seen(read), following)) == printed


def test_a_digit_that_the_typeface_has_not_seen_is_left_to_the_recogniser():
    reading = combined(cells_of("1.85", taught(FIGURES.replace("8", ""))), seen("1.85"), "")
    assert text_of(reading) == "1.85"


def test_a_minus_that_nothing_has_read_is_put_in_and_doubted():
    reading = combined(cells_of("A=-2.0", taught("0123456789.A=")), seen("A=2.0"), "")
    assert text_of(reading) == "A=-2.0"
    assert reading[2].confidence < 0.9


def test_an_unknown_sign_of_an_exponent_is_not_taken_for_the_known_one():
    sign = combined(cells_of("1.5D+03", taught()), seen("1.5D,03"), "")[4]
    assert sign.text == "+" or sign.confidence < 0.9


def test_a_column_says_what_kind_a_cell_is_and_never_which_digit():
    assert text_of(combined(cells_of("1.250", taught(), "0.00D"), seen("1.250"), "03")) == "1.25D"
    assert text_of(combined(cells_of("1.257", taught(), "0.00D"), seen("1.257"), "03")) == "1.257"
    assert text_of(combined(cells_of("1.25,", taught(), "0000."), seen("1.25,"), "")) == "1.25,"


def test_a_spoilt_digit_is_in_doubt_however_sure_the_recogniser_is():
    spoilt = cell("7", np.random.default_rng(2))
    spoilt[20:] = 0
    reading = combined(cells_of(["1", ".", spoilt, "5"], taught()), seen("1.75", 1.0), "")
    assert [each.confidence < 0.9 for each in reading] == [False, False, True, False]


def test_a_misread_example_speaks_neither_for_itself_nor_for_its_like():
    eight = cell("8", np.random.default_rng(3))
    eight[:16] = eight[:, :8] = 0
    assert "7" not in [each.best for each in taught(FIGURES, (eight, "7")).likenesses([eight, np.maximum(eight, 20)])]
