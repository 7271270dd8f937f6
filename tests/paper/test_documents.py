"""Scans as PDFs and page images."""

import os
import shutil
import sys
from pathlib import Path

import pytest
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

import legacy_io
from benchmarks.scans import page_images
from legacy_io.printer.pdf import to_pdf
from tests.support import SAMPLES, compare, deck_path, run_sample

needs_tesseract = pytest.mark.skipif(
    not shutil.which("tesseract") and not os.environ.get("CI"), reason="needs Tesseract"
)
CHANGES = {
    "compare": "PAXF[3]=65.01",
    "fep": "price[2]=61",
    "pafc": "NSTAR=1582",
    "cogen": "TAXRAT=.45",
    "fossilom": "MWN=510",
}


@needs_tesseract
@pytest.mark.parametrize("program", SAMPLES)
def test_a_page_read_back_by_ocr_matches_its_deck_and_fails_a_changed_one(program, tmp_path):
    done = compare("diff", deck_path(program), *page_images(deck_path(program), tmp_path), "--save-ocr", "ocr.txt")
    assert done.exit_code == 0
    saved = legacy_io.diff(deck_path(program), "ocr.txt")
    assert saved.confirmed > 0.9 * len(saved.numbers)
    assert f"{saved.confirmed} of" in done.stdout
    assert compare("diff", deck_path(program), "ocr.txt", "--set", CHANGES[program]).exit_code == 1


@needs_tesseract
@pytest.mark.parametrize("name", ["scan.pdf", "scan.tif", "scan.jpg"])
def test_a_picture_in_any_file_gets_a_cut_out(name, tmp_path):
    Image.open(page_images(deck_path("fossilom"), tmp_path)[1]).rotate(1.5, fillcolor=255).save(name, resolution=300)
    done = compare("diff", deck_path("fossilom"), name, "--set", "ASHCOST=9.5", "--format", "html")
    assert done.exit_code == 1
    assert f"{name} page 1" in done.stdout
    assert '<img src="data:image/png;base64,' in done.stdout


def test_a_text_layer_and_pages():
    prose = [["1IN 1983, 1250.5 TONS", " 17.25 33.10 99.00"]]
    Path("report.pdf").write_bytes(to_pdf([*prose, run_sample("fep", **{"supply[2]": 101}).records, *prose]))
    chosen = legacy_io.diff(deck_path("fep"), "report.pdf", pages="2-4", set={"supply[2]": 101})
    assert chosen.confirmed == len(chosen.numbers)
    first = legacy_io.diff(deck_path("fep"), "report.pdf", pages="2-4").numbers
    assert next((f.scan, f.scan_page) for f in first if f.verdict == "differs") == ("101.", 2)
    assert "which has 5 pages" in compare("diff", deck_path("fep"), "report.pdf", "--pages", "4-9").stderr


def refused(name):
    done = compare("diff", deck_path("fep"), name)
    assert done.exit_code == 2
    return done.stderr


def test_damaged_encrypted_and_oversized_files():
    Path("damaged.pdf").write_bytes(to_pdf([["1A"]])[:300])
    assert "damaged" in refused("damaged.pdf")
    canvas = Canvas("locked.pdf", encrypt="secret")
    canvas.drawString(0, 0, "A")
    canvas.save()
    assert "encrypted" in refused("locked.pdf")
    Image.new("1", (11000, 10000)).save("vast.png")
    assert "100 million pixels" in refused("vast.png")
    Path("cut.png").write_bytes(Path("vast.png").read_bytes()[:20])
    assert "damaged" in refused("cut.png")
    Path("long.txt").write_bytes(b"1.0 \n" * 1_000_001)
    assert "larger than 5 MB" in refused("long.txt")


def test_a_missing_tesseract_or_extra_says_what_to_install(monkeypatch):
    Image.new("L", (100, 100), 0).save("page.png")
    monkeypatch.setenv("PATH", "")
    assert "apt-get install tesseract-ocr" in refused("page.png")
    for module in ("pypdfium2", "reportlab", "matplotlib"):
        monkeypatch.setitem(sys.modules, module, None)
    assert "pip install pypdfium2 pillow" in refused("page.png")
    assert "pip install reportlab" in compare("run", deck_path("fep"), "--format", "pdf", "--out", "a.pdf").stderr
    assert "pip install matplotlib" in compare("sweep", deck_path("fep"), "--vary", "Q=1,2", "--plot", "a.png").stderr
