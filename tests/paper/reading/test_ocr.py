"""Pictures as they come from scanners and cameras. The tables are small, since OCR is slow."""

import io

import cv2
import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFilter, ImageOps

import legacy_io
from legacy_io import DeckError
from legacy_io.paper import scan_files
from legacy_io.paper.reading import recogniser
from tests.paper.drawing import Condition, draw
from tests.paper.sheets import COARSE, TABLE, picture, prose_picture, read, read_picture, words
from tests.support import compare, deck_path, run_sample

COSTS = [f"YEAR {year:2}   {year * 7919:8}.{'':14}{year * -104.729:10.2f}   {year * 31:4}" for year in range(1, 12)]


def test_a_page_keeps_its_columns_signs_stars_and_lone_figures():
    page = read_picture(picture())
    assert page.lines == TABLE
    assert page.how == "OCR"
    assert page.problem == ""


@pytest.mark.parametrize(
    "condition",
    [
        COARSE._replace(turn=90),
        COARSE._replace(turn=183, slashed=True),
        Condition(dpi=200, turn=268, one_bit=True, black_edges=True, specks=100),
        COARSE._replace(green_bar=True, wear=0.4, jpeg=60),
    ],
    ids=["sideways", "upside down, slashed", "1-bit, black edges", "green bar"],
)
def test_a_page_is_read_as_it_was_scanned(condition):
    assert words(read_picture(picture(condition=condition)).lines) == words(TABLE)


def test_a_negative_is_read():
    assert read_picture(ImageOps.invert(picture(TABLE * 2))).lines == TABLE * 2


def test_rows_stay_whole_in_perspective_and_on_curled_paper():
    photo = picture(COSTS, Condition(dpi=200, phone=True), seed=2)
    flat = np.asarray(picture(COSTS))
    down, across = np.indices(flat.shape, np.float32)
    curled = cv2.remap(flat, across, down + 14 * np.sin(across / 130), cv2.INTER_LINEAR, borderValue=240)
    for image in (photo, Image.fromarray(curled)):
        assert words(read_picture(image).lines) == words(COSTS)


def test_two_pages_on_a_sheet_are_parted_and_a_table_with_a_gap_is_not():
    assert words(read_picture(draw(TABLE, COSTS[:4], condition=COARSE)).lines) == words(TABLE + COSTS[:4])
    wide = [f"ITEM {row} TOTAL{'':100}{row * 1.25:8.2f}" for row in range(1, 5)]
    assert words(read_picture(picture(wide)).lines) == words(wide)


def test_a_cut_out_of_a_turned_and_parted_sheet_shows_its_number():
    page = read_picture(draw(COSTS[:4], TABLE, condition=COARSE._replace(turn=91)))
    line = next(at for at, text in enumerate(page.lines) if "0.32114E" in text)
    start = page.lines[line].index("0.32114E")
    spot = Image.open(io.BytesIO(page.cut_out(line, start, start + 8)))
    assert "0.32114E" in read_picture(ImageOps.expand(spot, 100, 240)).lines[0]


def test_a_blotted_digit_is_doubted_and_clean_numbers_are_not():
    sheet = picture(["TOTAL   71453.25     9162.75", "OTHER   20871.50     4437.25"])
    left = 112 + 15 * 10
    ImageDraw.Draw(sheet).ellipse((left + 2, 117, left + 13, 132), 40)
    page = read_picture(sheet)
    assert (0, 10) in page.doubts or not page.lines[0][10].isdigit()
    assert page.doubts
    assert all(line == 0 and column < 17 for line, column in page.doubts)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda sheet: Image.effect_noise(sheet.size, 20).point(lambda grey: grey // 12), "black"),
        (lambda sheet: sheet.filter(ImageFilter.GaussianBlur(5)), "too blurred"),
        (lambda sheet: sheet.reduce(6), "too coarse"),
        (lambda sheet: Image.effect_mandelbrot(sheet.size, (-1, -0.4, -0.5, 0), 99), "no legible text"),
    ],
    ids=["black", "blurred", "coarse", "figure"],
)
def test_a_page_that_cannot_be_read_says_why(spoil, cause):
    page = read_picture(spoil(picture(COSTS)))
    assert cause in page.problem
    assert not page.lines


@pytest.mark.parametrize("condition", [COARSE._replace(specks=40, black_edges=True), COARSE._replace(green_bar=True)])
def test_a_blank_sheet_is_no_problem(condition):
    page = read_picture(picture([], condition))
    assert page.lines == []
    assert page.problem == ""


def test_prose_is_passed_over_only_in_a_long_document_and_without_a_printout(monkeypatch):
    prose_picture().save("prose.png")
    prose_picture("THE LIFE OF THE PLANT =   7 YEARS").save("both.png")
    assert "river" in read("prose.png")[0].lines[0]
    monkeypatch.setattr(scan_files, "_SHORT_DOCUMENT", 1)
    prose, both = read("prose.png", "both.png")
    assert prose.passed_over
    assert not both.passed_over
    assert both.lines[-1].split()[-2:] == ["7", "YEARS"]
    assert not read("prose.png", "both.png", pages="1")[0].passed_over


def test_a_picture_matches_its_deck_and_fails_a_changed_one():
    deck = deck_path("fossilom")
    picture(run_sample("fossilom").text.split("\f")[1].split("\n")).save("page.jpg")
    done = compare("diff", deck, "page.jpg", "--set", "ASHCOST=9.5", "--format", "html", "--save-ocr", "ocr.txt")
    assert done.exit_code == 1
    assert '<img src="data:image/png;base64,' in done.stdout
    assert legacy_io.diff(deck, "ocr.txt").status == "match"


def test_a_rapidocr_without_the_model_is_named(monkeypatch):
    monkeypatch.setattr(recogniser, "_MODEL", "models/none.onnx")
    with pytest.raises(DeckError, match="lacks the model"):
        recogniser._Model()
