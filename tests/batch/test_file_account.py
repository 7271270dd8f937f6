"""`verify` says what became of every file, and passes only what it has checked."""

import builtins
import csv
import errno
import gzip
import io
import json
import os
import random
import tarfile
from pathlib import Path

import pytest

import legacy_io
from tests.archive.test_containers import zipped
from tests.batch.test_batch import posix
from tests.batch.test_reports import failing
from tests.batch.test_selection import lay_out
from tests.batch.test_verify import DECK, HALF, KNOWN, OTHER_REPORT, REPORT, verify
from tests.support import ROOT, compare, deck_path, scan_path

GOOD = {"a.dat": DECK, "a.lst": REPORT}
README = b"# Decks of 1984\n\nVersion 1.2 of the archive, copied from tape 4711.\nAsk in room 12.\n"
SOURCE = b"C     RATE 0.15 SINCE 1984\n      DATA A /1.5, 2.5,\n     1  3.5, 4.5/\n      X = 1.5*A(1)\n      END\n"


def tarred(data):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w") as archive:
        member = tarfile.TarInfo("b.lst")
        member.size = len(data)
        archive.addfile(member, io.BytesIO(data))
    return buffer.getvalue()


@pytest.mark.parametrize("top", ["in", "in.zip"])
@pytest.mark.parametrize(
    ("name", "data", "why"),
    [
        ("1983.tar.gz", gzip.compress(tarred(OTHER_REPORT)), "unpack it"),
        ("a.tgz", gzip.compress(tarred(OTHER_REPORT)), "unpack it"),
        ("tape", tarred(OTHER_REPORT), "unpack it"),
        *[
            (name, OTHER_REPORT, "has figures")
            for name in ("README", "a.bak", "b.f", "b.md", "b.rpt", "b.known.toml", "._a.lst", "__MACOSX/b.lst")
        ],
        ("b.md.gz", gzip.compress(OTHER_REPORT), "has figures"),
        ("b.f", SOURCE + OTHER_REPORT, "has figures"),
        ("b.html", b"<p>the costs of all the years were " + b"<td>1.5</td>" * 9, "has figures"),
        ("b.bak", DECK, "reads as a deck"),
        ("b.md", b"%PDF-1.4", "picture or PDF"),
        ("b.docx", zipped(mimetype=b"", text=REPORT), "not plain text"),
        ("b.gif", bytes(range(32)) * 9, "not plain text"),
        ("b.o4711", b"JOB ABENDED\n", "may be a damaged"),
        ("a.o4711", b"the job was killed\n", "may be a damaged"),
        (".b.lst", REPORT, "--include .b.lst takes it"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_may_hold_results_is_unchecked_whatever_its_name(top, name, data, why):
    done = verify(lay_out(top, {**GOOD, name: data}), "--strict")
    assert f"{name}: warning: " in done.stderr.replace(os.sep, "/")
    assert why in done.stderr
    assert done.stdout == "1 pair: 1 match, 0 differ; 1 file unchecked\n"
    assert done.exit_code == 1
    assert verify(top, "--strict", "--exclude", name).exit_code == 0


@pytest.mark.parametrize("top", ["in", "in.zip"])
def test_what_is_plainly_neither_deck_nor_printout_passes(top):
    named = {
        "README.md": README, "notes.txt": b"See the box in the attic.\n", "a.f": SOURCE, "empty": b"",
        "plot.py": (ROOT / "benchmarks/speed.py").read_bytes(), "b.known.toml": KNOWN, "a.exe": b"\x7fELF" + bytes(99),
        ".DS_Store": bytes(range(32)) * 9, ".gitignore": b"*.o\n", ".git/HEAD": b"ref: refs/heads/main\n",
    }  # fmt: skip
    assert verify(lay_out(top, {**GOOD, **named}), "--strict").exit_code == 0
    assert len(legacy_io.verify(top).files.neither) == len(named)


def test_what_batches_have_written_into_the_archive_is_passed_over_until_it_is_edited():
    lay_out("in", {**GOOD, "b.dat": DECK, "b.lst": OTHER_REPORT})
    verify("in", "--out", "in/results")
    assert legacy_io.verify("in").files.unchecked == ()
    Path("in/results/summary.csv").write_bytes(OTHER_REPORT)
    assert legacy_io.verify("in").files.unchecked == (os.path.join("in", "results", "summary.csv"),)


@pytest.mark.parametrize(
    ("named", "said"),
    [
        ({"m.dat": DECK, "m/run1.lst": REPORT, "m/run2.lst": OTHER_REPORT}, "outside the printout"),
        ({"m.dat": DECK, "m/run1.lst": OTHER_REPORT, "m/run2.lst": REPORT}, "outside the printout"),
        ({"m.dat": DECK, "m.lst": REPORT + OTHER_REPORT}, "outside the printout"),
        ({"m.dat": DECK, "m.lst": REPORT[:HALF]}, "2 match (1 in part)"),
        ({"old.zip": zipped(**{"inner.zip": zipped(**GOOD)})}, "inner.zip: warning: this archive is not opened"),
        ({"m.data": b"nonsense\n", "m.rpt": REPORT}, "2 files unchecked"),
        ({"README.dat": DECK, "README.lst": OTHER_REPORT}, "1 differ"),
    ],
)
def test_an_archive_that_was_not_all_checked_is_no_strict_pass(named, said):
    done = verify(lay_out("in", {**GOOD, **named}), "--strict")
    assert said in done.output
    assert done.exit_code == 1


def test_a_printout_among_the_decks_is_unchecked_where_the_printouts_are_kept_apart():
    checked = legacy_io.verify(lay_out("decks", {**GOOD, "a.lst": OTHER_REPORT}), lay_out("scans", {"a.lst": REPORT}))
    assert checked.files.unchecked == (os.path.join("decks", "a.lst"),)


def test_include_does_not_leave_out_what_may_hold_more_files():
    checked = legacy_io.verify(lay_out("in", {**GOOD, "b.rpt": REPORT, "old.tar": tarred(REPORT)}), include="a.*")
    assert checked.files.unchecked == (os.path.join("in", "old.tar"),)


@pytest.mark.parametrize("name", ["README", "b.dat", "b.lst", "b.data", "b.png", "b.zip", "b.tar", "sub"])
def test_what_cannot_be_read_is_an_error_that_names_it(monkeypatch, name):
    def guarded(path, *arguments, real=open, **more):
        if str(path).endswith(name):
            raise PermissionError(errno.EACCES, "Permission denied")
        return real(path, *arguments, **more)

    lay_out("in", {**GOOD, "sub/b.dat" if name == "sub" else name: README})
    monkeypatch.setattr(builtins, "open", guarded)
    failing(monkeypatch, "listdir", errno.EACCES, lambda path: str(path).endswith(name))
    done = verify("in")
    assert f"{name}: error: cannot read" in done.stdout
    assert done.exit_code == 2
    assert legacy_io.verify("in").files.unchecked == (os.path.join("in", name),)
    assert verify("in", "--strict", "--exclude", name).exit_code == 0


def test_the_files_of_a_pair_that_failed_are_not_counted_as_checked():
    checked = legacy_io.verify(lay_out("in", {**GOOD, "b.dat": b"nonsense\n", "b.lst": REPORT}))
    assert [Path(name).name for name in checked.files.unchecked] == ["b.dat", "b.lst"]


def test_the_index_the_csv_and_the_json_have_what_was_not_checked():
    lay_out("in", {**GOOD, "b.dat": DECK, "b.lst": REPORT[:HALF], "<i>.rpt": REPORT})
    done = verify("in", "--out", "out", "--format", "json")
    assert [json.loads(line)["in_part"] for line in done.stdout.splitlines()] == [False, True]
    with open("out/summary.csv", newline="") as file:
        rows = [(row["status"], row["in_part"]) for row in csv.DictReader(file)]
    assert rows == [("match", "False"), ("match", "True"), ("unchecked", "False")]
    index = Path("out/index.html").read_text("utf-8")
    assert '<h1 class="in-part">2 pairs: 2 match (1 in part), 0 differ; 1 file unchecked' in index
    assert "<td>&lt;i&gt;.rpt</td>" in index
    assert 'href="b.diff.html"' in index


def test_a_deck_that_fits_but_for_ocr_errors_does_not_look_like_a_wrong_deck():
    fitting = {"a.dat": deck_path("compare").read_bytes(), "a.scan.txt": scan_path("compare").read_bytes()}
    lay_out("in", {**fitting, "b.dat": DECK, "b.lst": OTHER_REPORT})
    checked = legacy_io.verify("in", out="out", allow_misreadings=True)
    assert [pair.passed for pair in checked] == [True, False]
    wrong, fits = Path("out/index.html").read_text("utf-8").split("<h2>Decks that fit")
    assert '<td class="differs">Differs' in wrong
    assert "a.dat" not in wrong
    assert '<td class="fits">Deck fits' in fits
    assert "Differs" not in fits


def test_out_must_name_a_folder():
    done = compare("verify", lay_out("in", GOOD), "--out", "-")
    assert "--out: error: this must name a folder" in done.stderr
    assert done.exit_code == 2
    assert os.listdir() == ["in"]


FOLDERS = ["", "", "", "a/", "sub/", ".old/", "x.zip/", "x/", "x.zip/inner.zip/", "__MACOSX/"]
STEMS = ["a", "a", "A", "b", "a-1", "README", ".c", "._a"]
SUFFIXES = [".dat", ".dat", ".lst", ".lst", ".LIS;1", ".txt", ".rpt", ".md", ".f", ".bak", ".known.toml", ".tar", ""]
CONTENTS = [DECK, REPORT, OTHER_REPORT, README, SOURCE, b"", bytes(range(32)) * 9]


def packed(named):
    """The files, with all that lies below each `.zip/` packed into that zip."""
    plain, zips = {}, {}
    for name, data in named.items():
        archive, _, member = name.partition(".zip/")
        if member:
            zips.setdefault(f"{archive}.zip", {})[member] = data
        else:
            plain[name] = data
    return plain | {name: zipped(**packed(members)) for name, members in zips.items()}


@posix
@pytest.mark.parametrize("seed", range(40))
def test_in_any_archive_each_file_ends_in_exactly_one_place(seed):
    chance = random.Random(seed)
    named = dict(GOOD)
    for _ in range(chance.randint(1, 12)):
        name = chance.choice(FOLDERS) + chance.choice(STEMS) + chance.choice(SUFFIXES)
        if name != "a":  # that is a folder
            named[name] = chance.choice(CONTENTS)
    lay_out("in", packed(named))
    if os.path.isdir("in/sub"):
        os.symlink("sub", "in/latest")
        named |= {f"latest/{name[4:]}": data for name, data in named.items() if name.startswith("sub/")}
    options = chance.choice([{}, {}, {}, {"exclude": "*.lst"}, {"include": "a*"}, {"listing": True}])
    checked = legacy_io.verify("in", **options)

    entries = [(entry, place) for place, names in checked.files._asdict().items() for entry in names]
    compared = {name for pair in checked if pair.account for name in (pair.deck, pair.printout)}
    told = {name for row in (*checked, *checked.unpaired, *checked.unchecked) for name in (row.deck, row.printout)}
    for name, data in named.items():
        # A folder that was not entered, or a zip that was not opened, stands for its files.
        holders = [(entry, place) for entry, place in entries if f"in/{name}/".startswith(f"{entry}/")]
        assert len(holders) == 1, name
        entry, place = holders[0]
        names = {each.replace("/latest/", "/sub/") for each in (entry, os.path.dirname(entry))} | {entry}
        if place == "checked":
            assert names & compared or name.endswith(".known.toml"), name
        elif place == "unchecked":
            assert names & told, name
        elif place == "left_out":
            assert options.keys() & {"include", "exclude"}, name
        else:
            assert data not in (DECK, REPORT, OTHER_REPORT), name
    warned = {message.place.file for message in checked.messages if message.severity == "warning"}
    assert {row.deck or row.printout for row in (*checked.unpaired, *checked.unchecked)} <= warned
