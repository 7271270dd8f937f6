import pypdfium2
import pytest

from legacy_io.printer import pdf
from tests.support import as_bytes, cards, compare, deck_path, punched


def test_pitch_and_leading_are_the_line_printers():
    page = pypdfium2.PdfDocument(pdf.to_pdf([["1A" + " " * 130 + "A", "0A"]]))[0]
    text = page.get_textpage()
    first, last, below = (text.get_charbox(at) for at in range(text.count_chars()) if text.get_text_range(at, 1) == "A")
    assert page.get_size() == (14.875 * 72, 11 * 72)
    assert last[0] - first[0] == pytest.approx(131 * 72 / 10, abs=0.01)
    assert first[1] - below[1] == pytest.approx(2 * 72 / 6, abs=0.01)


def test_ejects_overprints_and_long_pages():
    assert list(pdf.pages(["1A", "+_", "0B", "1C", "1"])) == [[(1, "A"), (1, "_"), (3, "B")], [(1, "C")]]
    assert [len(page) for page in pdf.pages([" X"] * 130)] == [60, 60, 10]
    assert list(pdf.pages([" " + "X" * 133])) == [[(1, "X" * 132), (2, "X")]]


def test_text_is_selectable_and_green_bar_is_on_request(tmp_path):
    def corner_colours(*flags):
        assert compare("run", deck_path("compare"), "--format", "pdf", "--out", "a.pdf", *flags).exit_code == 0
        page = pypdfium2.PdfDocument((tmp_path / "a.pdf").read_bytes())[0]
        assert "3403083." in page.get_textpage().get_text_range()
        red, green, _ = page.render().to_pil().convert("RGB").getpixel((1000, 50))
        return green - red

    assert corner_colours() == 0
    assert corner_colours("--green-bar") > 10


def test_a_character_that_the_font_lacks_is_shown_and_warned_of():
    done = compare("run", "-", "--format", "pdf", input=as_bytes(punched(cards("compare"), (2, 1, "É木(\\)"))))
    assert "lacks 木" in done.stderr
    assert "É?(\\)" in pypdfium2.PdfDocument(done.stdout_bytes)[0].get_textpage().get_text_range()
