"""What the diff makes of pages that were pictures."""

from pathlib import Path

from PIL import Image

import legacy_io
from tests.paper.sheets import picture, write_pdf
from tests.support import compare, deck_path, run_sample

DECK = deck_path("fossilom")
PAGE = run_sample("fossilom").text.split("\f")[-2].split("\n")


def test_a_picture_is_read_where_its_text_layer_fits_badly():
    spoilt = [line.replace("3", "8") for line in PAGE]
    comparison = legacy_io.diff(DECK, write_pdf("scan.pdf", picture(PAGE), spoilt, hidden=True))
    assert comparison.status == "match"
    assert comparison.remarks == ("read by OCR: scan page 1",)
    comparison = legacy_io.diff(DECK, write_pdf("good.pdf", picture(PAGE), PAGE, hidden=True))
    assert comparison.remarks == ("read from the text layer: scan page 1",)


def test_a_page_that_could_not_be_read_is_named_and_stops_a_match():
    Path("first.txt").write_text("\f".join(run_sample("fep").text.split("\f")[:-1]))
    Image.new("L", (1700, 2200)).save("last.png")
    assert compare("diff", deck_path("fep"), "first.txt").exit_code == 0
    for scans in (["first.txt", "last.png"], ["last.png"]):
        done = compare("diff", deck_path("fep"), *scans)
        assert done.exit_code == 2
        assert "(last.png) could not be read" in done.stdout + done.stderr
