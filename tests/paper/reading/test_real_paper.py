"""The faults of real reports, drawn on small tables of our own."""

import random

import numpy as np
import pytest
from PIL import ExifTags, Image, ImageDraw, ImageFont, ImageOps

from legacy_io.paper.documents.images import image_pages
from legacy_io.paper.reading import recogniser, strips
from tests.paper.drawing import BUNDLED, Condition
from tests.paper.sheets import COARSE, TABLE, picture, read, read_picture, words


def table(rows, seed=1):
    rng = random.Random(seed)
    lines = (
        f"{n:4}{rng.uniform(-1, 1):9.4f}{rng.random():8.3f}{rng.uniform(0, 9999):10.1f}" for n in range(1, rows + 1)
    )
    return [line.replace(" 0.", "  .").replace("-0.", " -.") for line in lines]


def test_a_sideways_table_is_not_parted_by_an_upright_head_and_page_number():
    wide = [f"{'':10}{line}{'':28}{line}{line}" for line in table(6)]
    sheet = ImageOps.expand(picture(wide).crop((0, 0, 2200, 500)), (0, 0, 300, 0), 240)
    for left, text in ((40, "128"), (2400, "REPORT-78-63")):
        label = Image.new("L", (240, 40), 240)
        ImageDraw.Draw(label).text((0, 0), text, 20, ImageFont.truetype(BUNDLED / "DejaVuSans.ttf", 32))
        sheet.paste(label.rotate(-90, expand=True), (left, 60))
    assert words(read_picture(sheet).lines) == words(wide)


def test_a_film_edge_and_handwriting_add_nothing():
    notes = [(1, 35, "12.5"), (4, -4, "3"), (6, 33, "471"), (8.4, 36, "2")]
    page = read_picture(picture(table(12), COARSE._replace(film_edge=True, handwriting=notes)))
    assert page.lines == [line[2:] for line in table(12)]


def test_points_that_lie_on_a_ruling_are_kept():
    assert words(read_picture(picture(table(8), Condition(dpi=200, ruled=6))).lines) == words(table(8))


def test_a_ruling_through_the_waist_leaves_0_and_8_in_doubt():
    sheet = picture(["TOTAL   71453.25     9162.75", "OTHER   20871.54     4437.25"])
    ImageDraw.Draw(sheet).line((0, 149, sheet.width, 149), 30, 2)
    assert {(1, 9), (1, 10)} <= read_picture(sheet).doubts


def test_the_turn_that_a_camera_noted_is_obeyed():
    """A mirrored page, since the reader would right a turned one by itself."""
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = 5
    picture().transpose(Image.Transpose.TRANSPOSE).save("page.jpg", exif=exif, quality=90)
    assert read("page.jpg")[0].lines == TABLE


@pytest.mark.parametrize("compression", ["raw", "tiff_lzw"])
@pytest.mark.parametrize("mode", ["1", "L", "P", "RGB"])
@pytest.mark.parametrize(("orientation", "stored"), [(3, "ROTATE_180"), (5, "TRANSPOSE"), (6, "ROTATE_90")])
def test_a_tiffs_orientation_is_obeyed_however_it_is_stored(compression, mode, orientation, stored):
    upright = Image.fromarray(np.random.default_rng(0).choice([0, 255], (40, 70)).astype(np.uint8))
    turned = upright.transpose(Image.Transpose[stored]).convert(mode)
    turned.save("page.tif", compression=compression, tiffinfo={ExifTags.Base.Orientation: orientation})
    assert np.array_equal(image_pages("page.tif")[0](1).picture(), upright)


def test_a_blot_in_a_row_of_print_is_marked_and_never_dropped():
    lines = table(12)
    sheet = picture(lines)
    ImageDraw.Draw(sheet).rectangle((143, 247, 173, 267), 240)
    for left in (146, 161):  # in place of row 7's number, two cells of ink that are no character
        ImageDraw.Draw(sheet).polygon([(left, 265), (left + 5, 248), (left + 10, 265)], 20)
    page = read_picture(sheet)
    assert [line.split()[1:] for line in page.lines] == [line.split()[1:] for line in lines]
    assert {line for line, _ in page.doubts} >= {6}


def test_later_pages_spare_the_recogniser(monkeypatch):
    tables, lengths = [table(30, seed) for seed in (2, 3)], []
    for at, lines in enumerate(tables):
        picture(lines).crop((0, 0, 700, 1100)).save(f"{at}.png")

    def counted(wanted):
        lengths.append(sum(strip.shape[1] for strip in wanted))
        return recogniser.recognise(wanted)

    monkeypatch.setattr(strips, "recognise", counted)
    assert [words(page.lines) for page in read("0.png", "1.png")] == list(map(words, tables))
    most, next_most, *_ = sorted(lengths, reverse=True)
    assert next_most < 0.7 * most
