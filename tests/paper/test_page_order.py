"""Which pages of a long document are read in full."""

import time

import pytest
from PIL import ImageDraw, ImageFont

from legacy_io.paper import page_order
from legacy_io.paper.pages import Page, PageImage
from legacy_io.paper.reading import ocr, skim
from tests.paper.drawing import BUNDLED
from tests.paper.sheets import COARSE, PROSE, TABLE, picture, prose_picture

SOURCE = ["      DO 10 I=1,N", "      TOTAL=TOTAL+COST(I)*RATE", "   10 CONTINUE", "      WRITE (6,20) TOTAL"]


def resembles(rows):
    return any("YEAR" in row for row in rows)


@pytest.fixture
def read(monkeypatch):
    """A letter stands for each page. P is printout, and p printout that a skim misses. S is source, w prose, and
    ? has one row like the report's by chance. Gives the pages, with a dot for each that was passed over."""

    def may_hold_printout(kind, resembles):
        return kind in "P?" if resembles else kind != "w"

    def prepared(kind, picture, name, number):
        return lambda typeface: Page(
            name, number, 1, ["YEAR" if kind in "Pp?" else "TEXT", kind, *["TEXT"] * 4 * (kind == "?")]
        )

    monkeypatch.setattr(skim, "may_hold_printout", may_hold_printout)
    monkeypatch.setattr(ocr, "prepared", prepared)

    def read(kinds, resembles=resembles, progress=lambda pages, total: pages):
        images = [PageImage("scan", at, *[lambda kind=kind: kind] * 2) for at, kind in enumerate(kinds, 1)]
        openers = [lambda image=image: image for image in images]
        read.pages = page_order.read_pages(openers, resembles, progress, may_skim=True)
        return "".join("." if page.passed_over else page.lines[1] for page in read.pages)

    return read


def test_the_printout_is_followed_outwards_from_where_a_skim_finds_it(read):
    assert read("wSSppPSww?w") == "..SppPS..?."
    assert read.pages[0].by_ocr().lines == ["TEXT", "w"]


def test_only_prose_is_passed_over_without_a_report_or_if_nothing_resembles_it(read):
    assert read("wSPw", None) == ".SP."
    assert read("wSpw") == ".Sp."


def test_progress_shows_for_the_skim_and_for_the_reading(read):
    totals = []
    read("wwSPSww", progress=lambda pages, total: totals.append(total) or pages)
    assert totals == [7, 1, 2]


def test_pages_teach_the_typeface_in_order_however_long_each_takes_to_straighten(monkeypatch):
    taught = []

    def prepared(image, picture, name, number):
        time.sleep(0.03 * (4 - number))
        return lambda typeface: taught.append((number, typeface)) or Page(name, number, 1, [])

    monkeypatch.setattr(ocr, "prepared", prepared)
    monkeypatch.setattr(page_order, "cores", lambda: 4)
    openers = [lambda number=number: PageImage("scan", number, str, str) for number in range(1, 5)]
    page_order.read_pages(openers, None, lambda pages, total: pages, may_skim=False)
    assert taught == [(number, taught[0][1]) for number in range(1, 5)]


def test_a_skim_tells_printout_from_source_whichever_way_up():
    assert skim.may_hold_printout(picture(TABLE, COARSE._replace(turn=270)), resembles)
    assert skim.may_hold_printout(picture(TABLE, COARSE._replace(turn=91)), resembles)
    assert skim.may_hold_printout(picture(SOURCE), resembles) is False


def test_a_skim_finds_a_little_printout_among_prose():
    assert skim.may_hold_printout(prose_picture(*TABLE[1:3]), resembles)


def test_prose_in_two_columns_is_only_prose():
    sheet = picture([])
    font, pen = ImageFont.truetype(BUNDLED / "DejaVuSerif.ttf", 24), ImageDraw.Draw(sheet)
    for row in range(20):
        pen.text(
            (100 + row // 10 * 620, 100 + row % 10 * 32 + row // 10 * 9), (PROSE * 5)[40 * row :][:40].strip(), 20, font
        )
    assert skim.may_hold_printout(sheet, None) is False
