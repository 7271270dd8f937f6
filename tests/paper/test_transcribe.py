"""From a deck on paper to a deck that runs."""

import re
from pathlib import Path

import pytest
from PIL import Image, ImageDraw

import legacy_io
from legacy_io.archive.card import DOUBT_MARK
from tests.paper.drawing import BASELINE, CAPITAL, DPI, MARGIN, PITCH, Condition, draw
from tests.paper.sheets import COARSE, picture, write_pdf
from tests.support import cards, compare, deck_path, run_sample

DECK = ["A SMALL <DECK> & ITS CARDS", "    3   12.50     .125", "", "", "   17  -40.00    1.75E+03", "", " 9"]
INDENTED = ["      25.75      300.25", "       1.50       47.00"]


def lines_of(*scans, **options):
    return legacy_io.transcribe(*scans, **options).text.replace(DOUBT_MARK, "").split("\n")[:-1]


@pytest.mark.parametrize(
    "condition", [COARSE, COARSE._replace(lines_an_inch=8, turn=91.5)], ids=["upright", "sideways"]
)
def test_columns_and_empty_lines_are_kept(condition):
    picture(DECK, condition).save("deck.png")
    assert lines_of("deck.png") == DECK


def test_a_deck_with_an_empty_line_after_every_card():
    spaced = [line for card in cards("cogen")[:8] for line in (card, "")][:-1]
    picture(spaced).save("deck.png")
    assert lines_of("deck.png") == spaced


def test_pages_share_their_column_1_and_a_guess_is_warned_of():
    picture(DECK).save("1.png")
    picture(INDENTED, COARSE._replace(turn=1.0)).save("2.png")
    assert lines_of("2.png", "1.png") == [*INDENTED, *DECK]
    assert lines_of("1.png", "2.png", pages="2") == [line[6:] for line in INDENTED]
    assert "column 1 of page 2" in compare("transcribe", "1.png", "2.png").stderr


def test_a_sheet_that_lay_askew_is_placed_by_its_fields():
    deck = cards("fep")[1:]
    picture(deck[:6]).save("1.png")
    sheet = picture(deck[6:])
    sheet.crop((2 * PITCH * COARSE.dpi // DPI, 0, sheet.width, sheet.height)).save("2.png")
    read = legacy_io.transcribe("1.png", "2.png")
    assert read.text.replace(DOUBT_MARK, "").split("\n")[:-1] == deck
    assert [message.severity for message in read.messages] == ["note"]


def test_a_text_layer_is_taken_only_where_there_is_no_picture_under_it():
    assert lines_of(write_pdf("typeset.pdf", text=DECK)) == DECK
    misread = [line.replace("12.50", "72.50") for line in DECK]
    assert lines_of(write_pdf("scan.pdf", picture(DECK), misread, hidden=True)) == DECK


def blot(sheet, condition, card, column):
    """Spills ink over one character. Both count from 1."""
    scale, leading = condition.dpi / DPI, DPI / condition.lines_an_inch
    x, y = MARGIN + (column - 0.5) * PITCH, MARGIN + (card - 1) * leading + BASELINE - CAPITAL / 2
    box = (x - 0.4 * PITCH, y - CAPITAL / 2, x + 0.4 * PITCH, y + CAPITAL / 2)
    ImageDraw.Draw(sheet).ellipse([scale * side for side in box], 30)


def test_a_blot_between_two_lines_makes_no_card():
    sheet = picture(cards("fep")[1:])
    blot(sheet, COARSE, 3.5, 14)
    sheet.save("deck.png")
    assert [line[:12] for line in lines_of("deck.png")] == [card[:12] for card in cards("fep")[1:]]


def test_an_s_that_opens_a_namelist_group_is_doubted():
    lines = [" SINDEX IN81=596.38,IN80=742.21,", " SEND", " SALES TAX=12.5 PERCENT", *cards("compare")[:12]]
    draw(lines).save("deck.png")
    doubts = legacy_io.transcribe("deck.png").doubts
    assert [(place.card, place.first_column) for place in doubts if place.card <= 3] == [(1, 2), (2, 2)]


def test_the_command_counts_the_doubts_and_the_page_shows_them_first():
    sheet = picture(cards("cogen"))
    blot(sheet, COARSE, 5, 6)
    sheet.save("<b>.png")
    done = compare("transcribe", "<b>.png", "--out", "deck.dat")
    marks = Path("deck.dat").read_text("utf-8").count(DOUBT_MARK)
    assert done.exit_code == 0
    assert re.match(rf"29 lines, with {marks} doubted characters?\. Check", done.stderr.splitlines()[-1])
    assert (5, 6) in [(place.card, place.first_column) for place in legacy_io.transcribe("<b>.png").doubts]
    assert "deck.dat:5: error" in compare("run", "deck.dat").stderr

    compare("transcribe", "<b>.png", "--out", "deck.html")
    page = Path("deck.html").read_text("utf-8")
    assert page.index('href="#line5"') < page.index('id="line1"')
    assert page.split("Every line")[1].count("<img") == 29
    assert "<b>.png" not in page


def test_what_cannot_be_transcribed():
    picture(DECK).save("good.png")
    Image.new("L", (1700, 2200)).save("black.png")
    done = compare("transcribe", "good.png", "black.png")
    assert done.exit_code == 2
    assert "page 2 could not be read" in done.stderr
    assert done.stdout.startswith(DECK[0])
    assert compare("transcribe", "black.png").stdout == ""
    assert "nothing to transcribe" in compare("transcribe", deck_path("fep")).stderr
    assert "No such file" in compare("transcribe", "absent.png").stderr
    assert "one of the inputs" in compare("transcribe", "good.png", "--out", "good.png").stderr


@pytest.mark.parametrize("name", ["deck.png", "deck.jpg", "deck.tif", "deck.pdf"])
def test_run_on_a_picture_names_transcribe(name):
    picture(DECK).save(name)
    assert "`compare transcribe`" in compare("run", name).stderr


def test_a_blotted_deck_and_its_worn_printout_give_a_deck_that_reprints_the_report():
    worn = Condition(dpi=200, wear=0.4, jitter=0.015)
    report = run_sample("compare").text
    sheet = draw(cards("compare"), condition=worn)
    blot(sheet, worn, 12, 4)  # the second alternative's investment
    blot(sheet, worn, 27, 2)  # and its fuel price
    sheet.save("deck.png", compress_level=1)
    Path("printout").mkdir()
    for number, page in enumerate(report.lstrip("\f").split("\f")[:-1], 1):
        draw(page.split("\n"), condition=worn, seed=number).save(f"printout/{number}.png", compress_level=1)

    assert compare("transcribe", "deck.png", "--out", "faded.dat").exit_code == 0
    assert set(re.findall(r"faded.dat:([0-9]+): error", compare("check", "faded.dat").stderr)) >= {"12", "27"}
    assert compare("recover", "printout", "--from", "faded.dat", "--out", "found.dat").exit_code == 0
    assert legacy_io.run("found.dat").text == report
