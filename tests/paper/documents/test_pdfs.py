"""Which of a PDF's text layer and its picture is read."""

from pathlib import Path

import pytest
from PIL import ImageFilter
from reportlab.pdfgen.canvas import Canvas

import legacy_io
from legacy_io.printer.pdf import to_pdf
from tests.paper.sheets import TABLE, picture, read, words, write_pdf
from tests.support import compare, deck_path, run_sample

STAMP = [""] * 55 + ["Digitized by the County Library in 2012"]


def test_a_picture_with_a_stamp_is_read_as_a_picture():
    (page,) = read(write_pdf("scan.pdf", picture(), STAMP))
    assert page.how == "OCR"
    assert page.lines == TABLE


@pytest.mark.parametrize(
    "spoil", [lambda sheet: sheet.filter(ImageFilter.GaussianBlur(5)), lambda sheet: sheet.point([0] * 256)]
)
def test_a_stamp_does_not_hide_a_picture_that_cannot_be_read(spoil):
    assert read(write_pdf("scan.pdf", spoil(picture()), STAMP))[0].problem


def test_a_layer_over_a_picture_is_used_and_offers_the_picture():
    misread = [line.replace("8", "3") for line in TABLE]
    (page,) = read(write_pdf("scan.pdf", picture(), misread, hidden=True))
    assert page.how == "text layer"
    assert page.lines == misread
    again = page.by_ocr()
    assert again.how == "OCR"
    assert again.lines == TABLE
    assert again.number == 1
    assert read("scan.pdf", ocr=True)[0].lines == TABLE


def test_a_layer_that_leaves_out_the_table_is_not_used():
    assert read(write_pdf("scan.pdf", picture(), TABLE[:2], hidden=True))[0].lines == TABLE


def test_text_that_is_set_sideways_keeps_its_rows():
    (page,) = read(write_pdf("wide.pdf", text=[""] * 20 + TABLE, sideways=True))
    assert page.lines == TABLE
    assert page.by_ocr is None
    assert page.cut_out(1, 0, 4).startswith(b"\x89PNG")


def test_green_bars_are_no_picture():
    Path("bars.pdf").write_bytes(to_pdf([[" " + line for line in TABLE]], green_bar=True))
    (page,) = read("bars.pdf")
    assert page.how == "text layer"
    assert words(page.lines) == words(TABLE)


def test_a_text_layer_and_pages():
    prose = [["1IN 1983, 1250.5 TONS", " 17.25 33.10 99.00"]]
    Path("report.pdf").write_bytes(to_pdf([*prose, run_sample("fep", **{"supply[2]": 101}).records, *prose]))
    chosen = legacy_io.diff(deck_path("fep"), "report.pdf", pages="2-4", set={"supply[2]": 101})
    assert chosen.confirmed == len(chosen.numbers)
    first = legacy_io.diff(deck_path("fep"), "report.pdf", pages="2-4").numbers
    assert next((f.scan, f.scan_page) for f in first if f.verdict == "differs") == ("101.", 2)
    assert "which has 5 pages" in compare("diff", deck_path("fep"), "report.pdf", "--pages", "4-9").stderr


def test_a_damaged_or_encrypted_pdf_is_refused():
    Path("damaged.pdf").write_bytes(to_pdf([["1A"]])[:300])
    canvas = Canvas("locked.pdf", encrypt="secret")
    canvas.drawString(0, 0, "A")
    canvas.save()
    for name, cause in (("damaged.pdf", "is damaged"), ("locked.pdf", "is encrypted")):
        with pytest.raises(legacy_io.DeckError, match=cause):
            read(name)
