"""Folders, saved text, damaged and oversized files, and what a reading may ask of the machine."""

import gzip
import os
import subprocess
import sys
import threading
from pathlib import Path

import pytest
from PIL import Image

from legacy_io import DeckError
from legacy_io.paper import page_order
from legacy_io.paper.documents import images
from legacy_io.paper.pages import Document, Page, Scan
from legacy_io.paper.scan_files import ScanOptions, files_of, kind_of, read_scan
from tests.paper.sheets import TABLE, picture, read, write_pdf
from tests.support import ROOT, compare, deck_path

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limits and pipes")
GIGABYTE = """
import os, resource
os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:2])  # each thread takes addresses of its own
resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))
"""
_SCRIPT = """
import sys
{}
from legacy_io import DeckError
from legacy_io.paper.scan_files import ScanOptions, read_scan
try:
    print(read_scan(sys.argv[1:], ScanOptions()).text, end="")
except DeckError as refusal:
    print(refusal)
"""


def in_a_script(preparation, *paths, timeout=100):
    """What a script with no guard around its main part prints. Nothing may come on standard error."""
    Path("script.py").write_text(_SCRIPT.format(preparation))
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "PYTHONUTF8": "1"}
    done = subprocess.run([sys.executable, "script.py", *paths], capture_output=True, env=environment, timeout=timeout)
    assert done.returncode == 0
    assert done.stderr == b""
    return done.stdout.decode().replace("\r\n", "\n")


def test_a_folder_is_read_in_natural_order():
    Path("scans").mkdir()
    names = ["page1.pdf", "Page2.pdf", "page10.pdf"]
    for name in [*names, ".hidden.pdf", "notes.doc"]:
        write_pdf(Path("scans", name), text=[name])
    assert files_of(["a.txt", "scans"]) == ["a.txt", *(os.path.join("scans", name) for name in names)]
    assert [(page.number, *page.lines) for page in read("scans")] == list(enumerate(names, 1))


@on_linux
def test_a_pipe_in_a_folder_is_left_alone():
    Path("scans").mkdir()
    os.mkfifo("scans/page1.png")
    write_pdf("scans/page2.pdf", text=["TOTAL 1.5"])
    assert in_a_script("", "scans", timeout=20) == "TOTAL 1.5\n"


@on_linux
def test_300_pdfs_need_few_file_handles():
    Path("scans").mkdir()
    for number in range(300):
        write_pdf(f"scans/{number}.pdf", text=[f"PAGE {number}"])
    text = in_a_script("import resource; resource.setrlimit(resource.RLIMIT_NOFILE, (256, 256))", "scans")
    assert text == "\f".join(f"PAGE {number}\n" for number in range(300))


@on_linux
def test_a_flood_of_form_feeds_is_refused():
    Path("feeds.txt").write_bytes(b"\f" * 4_000_000)
    assert "more than 50,000 form feeds" in in_a_script(GIGABYTE, "feeds.txt")


@on_linux
def test_a_vast_picture_is_read_in_a_gigabyte():
    vast = Image.new("RGBA", (9900, 9900))
    vast.paste(picture().crop((0, 0, 800, 300)).resize((4800, 1800)))
    vast.save("vast.png", compress_level=1)
    assert in_a_script(GIGABYTE, "vast.png").split() == " ".join(TABLE).split()


@pytest.mark.parametrize("shortage", [MemoryError(), RuntimeError("can't start new thread")])
def test_a_shortage_of_memory_is_a_refusal(shortage, monkeypatch):
    def fail(image):
        raise shortage

    monkeypatch.setattr(images, "_shrunk_and_grey", fail)
    Image.new("L", (9, 9)).save("page.png")
    with pytest.raises(DeckError, match="not enough memory"):
        read("page.png")


def test_pages_that_do_not_fit_in_memory_together_are_read_in_turn(monkeypatch):
    def page(path, at, number):
        if number > 2 and threading.current_thread() is not threading.main_thread():
            raise MemoryError
        return Page(path, number, 1, [])

    monkeypatch.setattr(images, "_page", page)
    Image.new("L", (9, 9)).save("page.png")
    assert [each.number for each in read(*["page.png"] * 5)] == [1, 2, 3, 4, 5]


def test_reading_is_silent_and_needs_no_network():
    picture().save("page.png")
    no_network = """
def forbid(event, details):
    is_ldconfig = event == "subprocess.Popen" and details[0] == "/sbin/ldconfig"  # an older threadpoolctl seeks libc so
    if event.startswith(("socket.", "subprocess.", "urllib.")) and not is_ldconfig:
        print(event, file=sys.stderr)
        raise OSError("no network")
sys.addaudithook(forbid)
"""
    assert in_a_script(no_network, "page.png", "page.png") == "\f".join(["\n".join(TABLE) + "\n"] * 2)


def test_pages_are_read_side_by_side_and_reported_one_by_one(monkeypatch):
    together, started, seen = threading.Barrier(2, timeout=10), [], []

    def page(path, at, number):
        started.append(number)
        together.wait()
        return Page(path, number, 1, [])

    def progress(pages, total):
        for each in pages:
            seen.append((each.number, total, len(started) <= each.number + 2))
            yield each

    monkeypatch.setattr(images, "_page", page)
    monkeypatch.setattr(page_order, "cores", lambda: 2)
    Image.new("L", (9, 9)).save("page.png")
    read_scan(["page.png"] * 20, ScanOptions(progress=progress))
    assert seen == [(number, 20, True) for number in range(1, 21)]


def test_saved_text_keeps_doubts_problems_and_page_numbers():
    pages = [
        Page("saved.txt", 1, 0, [""]),
        Page("saved.txt", 2, 0, ["A", "-12.5 7"], doubts=frozenset({(1, 0), (1, 3), (1, 6)})),
        Page("saved.txt", 3, 0, [], problem="the picture is black"),
        Page("saved.txt", 4, 0, [], passed_over=True),
        Page("saved.txt", 5, 0, ["9"]),
    ]
    Path("saved.txt").write_text(Scan([pages[0]._replace(lines=[]), *pages[1:]]).text, "utf-8")
    assert [page._replace(first_line=0) for page in read("saved.txt")] == pages


def test_a_damaged_frame_is_named_among_good_ones():
    blank = Image.new("L", (300, 300), 255)
    blank.save("scan.tif", save_all=True, append_images=[blank, blank])
    Path("scan.tif").write_bytes(Path("scan.tif").read_bytes()[:-30_000])
    assert ["damaged" in page.problem for page in read("scan.tif")] == [False, False, True]
    Path("empty.png").touch()
    assert read("empty.png")[0].problem == "the file is empty"


def test_damaged_and_oversized_files_are_refused():
    Image.new("1", (11000, 10000)).save("vast.png")
    Path("cut.png").write_bytes(Path("vast.png").read_bytes()[:20])
    Path("long.txt").write_bytes(b"1.0 \n" * 1_000_001)
    Path("folder").mkdir()
    causes = {"vast.png": "100 million pixels", "cut.png": "damaged", "long.txt": "than 5 MB", "folder": "no page"}
    for name, cause in causes.items():
        with pytest.raises(DeckError, match=cause):
            read(name)


@pytest.mark.parametrize("module", ["pypdfium2", "rapidocr", "onnxruntime"])
def test_a_missing_reader_says_what_to_install(module, monkeypatch):
    Image.new("L", (9, 9)).save("page.png")
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(DeckError, match=f"needs the ocr extra: pip install .*{module}"):
        read("page.png")


def test_the_other_extras_say_what_to_install(monkeypatch):
    for module in ("reportlab", "matplotlib"):
        monkeypatch.setitem(sys.modules, module, None)
    assert "pip install reportlab" in compare("run", deck_path("fep"), "--format", "pdf", "--out", "a.pdf").stderr
    assert "pip install matplotlib" in compare("sweep", deck_path("fep"), "--vary", "Q=1,2", "--plot", "a.png").stderr


def test_a_scan_in_memory_is_read_as_its_file_would_be():
    picture().save("page.png")
    write_pdf("page.pdf", text=TABLE)
    Path("page.txt").write_text("\n".join(TABLE))
    scans = [Document(f"zip/{name}", Path(name).read_bytes()) for name in ("page.png", "page.pdf", "page.txt")]
    assert [kind_of(scan) for scan in files_of(scans)] == ["image", "pdf", "text"]
    pages = read_scan(scans, ScanOptions()).pages
    assert [(page.file, page.lines) for page in pages] == [(scan.name, TABLE) for scan in scans]
    with pytest.raises(DeckError, match=r"long\.txt.*than 5 MB"):
        read_scan([Document("long.txt", b"1.0 \n" * 1_000_001)], ScanOptions())


def test_a_scan_in_text_is_read_in_the_encoding_that_is_named():
    scan = Document("page.txt", "COST 5¢".encode("cp437"))
    assert read_scan([scan], ScanOptions(encoding="cp437")).lines == ["COST 5¢"]


def test_a_listing_as_a_scan_may_be_compressed_overprinted_or_in_records():
    overprinted = Document("run.gz", gzip.compress(b"TOTAL\r       1.5\r\n\fCOST 2.5\r\n"))
    assert read_scan([overprinted], ScanOptions()).lines == ["TOTAL  1.5", "COST 2.5"]
    records = Document("run.lst", "".join(line.ljust(133) for line in TABLE).encode())
    assert [line.rstrip() for line in read_scan([records], ScanOptions()).lines] == TABLE
