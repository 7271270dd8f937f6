"""Names pair however they are spelt, every command finds the same files, and journals keep their names."""

import gzip
import os
import struct
import sys
import unicodedata
import zipfile
import zlib
from pathlib import Path

import pytest

import legacy_io
from tests.archive.test_containers import zipped
from tests.batch.test_batch import contents, posix
from tests.batch.test_file_account import GOOD
from tests.batch.test_selection import lay_out
from tests.batch.test_verify import DECK, HALF, OTHER_REPORT, REPORT, verify
from tests.support import compare

PAGES = {"page2.txt": REPORT[:HALF], "page10.txt.gz": gzip.compress(REPORT[HALF:]), "README.txt": b"Two pages.\n"}


def write_unflagged_zip(path, name, data, extra=b""):
    """A zip whose one name is these bytes, with no word on their encoding."""
    entry = zipfile.ZipInfo("@" * len(name))
    entry.extra = extra
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr(entry, data)
    Path(path).write_bytes(Path(path).read_bytes().replace(b"@" * len(name), name))
    return path


def clean_pairs(*folders):
    """The pairs of an archive that must pass without a warning."""
    done = verify(*folders, "--strict")
    assert done.exit_code == 0, done.output
    return [(pair.deck.replace(os.sep, "/"), pair.printout.replace(os.sep, "/")) for pair in legacy_io.verify(*folders)]


@pytest.mark.parametrize("top", ["in", "in.zip"])
@pytest.mark.parametrize(
    "named",
    [
        {"mühle.dat": DECK, unicodedata.normalize("NFD", "MÜHLE.lst"): REPORT},
        {"MILL.DAT;1": DECK, "MILL.DAT.OUT;3": REPORT},
        {"MILL.;1": DECK, "MILL.LIS.GZ;1": gzip.compress(REPORT)},
        {"MILL.DAT;1": DECK, "MILL/P1.TXT;1": REPORT[:HALF], "MILL/P2.TXT;1": REPORT[HALF:]},
        {"mill.dat": DECK, "mill.lst.zip": zipped(**{"mill.lst": REPORT, "__MACOSX/._mill.lst": b"?"})},
        {"mill.dat.zip": zipped(deck=DECK), "mill.lst": REPORT},
    ],
    ids=lambda named: list(named)[1],
)
def test_names_that_pair(top, named):
    assert len(clean_pairs(lay_out(top, named))) == 1


def test_a_zip_that_is_named_after_its_one_file():
    assert len(clean_pairs(lay_out("in", {"mill.dat": DECK, "mill.rpt.zip": zipped(**{"mill.rpt": REPORT})}))) == 1


def test_each_vms_version_of_a_deck_pairs_with_its_own_printout_and_can_be_excluded():
    lay_out(
        "in", {"A.DAT;1": DECK, "A.LIS;1": REPORT, "A.DAT;2": DECK.replace(b"6.41", b"7.41"), "A.LIS;2": OTHER_REPORT}
    )
    assert clean_pairs("in") == [("in/A.DAT;1", "in/A.LIS;1"), ("in/A.DAT;2", "in/A.LIS;2")]
    assert len(legacy_io.verify("in", exclude="*;1")) == 1
    assert len(legacy_io.verify("in", exclude="*.dat")) == 0


@pytest.mark.parametrize("name", ["mühle".encode(each) for each in ("utf-8", "cp437", "latin-1")] + [b"mu\xcc\x88hle"])
def test_a_zip_that_does_not_say_how_its_names_are_encoded(name):
    write_unflagged_zip("decks.zip", name + b".dat", DECK)
    [(deck, _)] = clean_pairs("decks.zip", lay_out("scans", {"mühle.lst": REPORT}))
    assert unicodedata.normalize("NFC", deck) == "decks.zip/mühle.dat"
    assert compare("check", "decks.zip", "--include", "mühle.*").exit_code == 0


def test_a_zip_that_has_the_true_name_in_an_extra_field():
    name, true_name = "котел.dat".encode("cp866"), "котел.dat".encode()
    extra = struct.pack("<HHBI", 0x7075, 5 + len(true_name), 1, zlib.crc32(name)) + true_name
    write_unflagged_zip("decks.zip", name, DECK, extra)
    assert len(clean_pairs("decks.zip", lay_out("scans", {"котел.lst": REPORT}))) == 1


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")
def test_a_name_in_latin_1_on_the_disk():
    assert len(clean_pairs(lay_out("in", {os.fsdecode(b"m\xfchle.dat"): DECK, "mühle.lst": REPORT}))) == 1


def test_a_zip_beside_its_unpacked_copy():
    pages = {f"b/{name}": data for name, data in PAGES.items()}
    lay_out("in/x", {**GOOD, "b.dat": DECK, **pages})
    lay_out("in/x.zip", {**GOOD, "b.dat": DECK, **pages})
    assert [deck[:-4] for deck, _ in clean_pairs("in")] == ["in/x/a", "in/x.zip/a", "in/x/b", "in/x.zip/b"]
    lay_out("in/x.zip", {**GOOD, "a.lst": OTHER_REPORT})
    assert [pair.status for pair in legacy_io.verify("in")] == ["match", "differs", "match"]
    assert legacy_io.verify("in", exclude="x.zip").passed


@posix
def test_a_link_hides_nothing_and_nothing_is_checked_twice():
    lay_out("decks", {"runs/a.dat": DECK, "b.dat": DECK})
    lay_out("scans", {"runs/a.lst": REPORT, "box7/1.txt": REPORT})
    for link, target in {"decks/latest": "runs", "scans/b": "box7", "scans/new.lst": "runs/a.lst"}.items():
        os.symlink(target, link)
    pairs = [("decks/b.dat", "scans/b"), ("decks/runs/a.dat", "scans/runs/a.lst")]
    assert clean_pairs("decks", "scans") == pairs
    os.symlink("runs", "scans/latest")
    assert clean_pairs("decks", "scans") == pairs
    assert compare("check", "decks", "--include", "runs").exit_code == 0


@posix
def test_folders_that_all_link_to_each_other_are_soon_walked():
    lay_out("in", {f"{at}/README": b"" for at in range(12)} | GOOD)
    for one in range(12):
        for other in range(12):
            os.symlink(f"../{other}", f"in/{one}/to{other}")
    assert len(clean_pairs("in")) == 1


@posix
def test_reports_and_pages_keep_the_names_that_journals_have():
    """These are the names that release 1.2 gave."""
    lay_out("in", {"runs/a.dat": DECK, "runs/a.lst": OTHER_REPORT, "B.DAT;1": DECK, "c.dat.zip": zipped(c=DECK)})
    os.symlink("runs", "in/latest")
    write_unflagged_zip("in/mac.zip", "mühle.dat".encode(), DECK)
    compare("run", "in", "--exclude", "*.lst", "--out", "out", "--jobs", 1)
    reports = {"latest/a.txt", "B.txt", "c.dat/c.txt", "mac/m├╝hle.txt"}
    assert set(contents("out")) == {*reports, "summary.csv", ".compare-journal"}
    lay_out("in", {"mac/mühle.lst": OTHER_REPORT})
    pages = [pair.page for pair in legacy_io.verify("in", out="pages")]
    assert pages == ["latest/a.diff.html", "mac/m├╝hle.diff.html"]


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("pages", ["in/a", "in/a.zip"])
def test_diff_and_verify_find_the_same_pages(pages, exact):
    lay_out("in", {"a.dat": DECK})
    comparison = legacy_io.diff("in/a.dat", lay_out(pages, PAGES), exact=exact)
    assert comparison.passed
    assert comparison.account == legacy_io.verify("in", exact=exact)[0].account


def test_a_zip_of_pages_is_an_input_and_must_hold_one_folder_of_them():
    lay_out(".", {"a.dat": DECK})
    assert "one of the inputs" in compare("diff", "a.dat", lay_out("a.zip", PAGES), "--out", "a.zip").stderr
    lay_out("a.zip", {"old/1.txt": REPORT, "new/1.txt": REPORT})
    assert "a.zip: error: this zip has pages in several folders" in compare("diff", "a.dat", "a.zip").stderr
