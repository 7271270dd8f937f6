"""A user's file may be the only copy."""

import os
import re
import shutil
import signal
import stat
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import filelock
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from legacy_io.batch.journal import NAME as JOURNAL
from tests.batch.test_batch import contents, posix, summary
from tests.support import COMMAND, ROOT, as_bytes, cards, compare, deck_path, process, run_sample

DECK, REPORT = deck_path("fep").read_bytes(), run_sample("fep").text.encode()


def put(**named):
    """Files, with `_` for the point and `__` for a slash."""
    for name, data in named.items():
        path = Path(name.replace("__", "/").replace("_", "."))
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)


def batch(*arguments):
    return compare("run", *arguments, "--jobs", 1, "--quiet")


def test_the_users_files_at_our_names_are_kept_under_backup_names():
    put(mill_dat=DECK, mill_txt=b"a scan", mill_backup_txt=b"older", summary_csv=b"mine")
    done = batch("mill.dat", "--out", ".")
    assert done.exit_code == 0
    assert done.stderr.count("is kept as") == 2
    kept = {"mill.backup-2.txt": b"a scan", "mill.backup.txt": b"older", "summary.backup.csv": b"mine"}
    assert kept.items() <= contents(".").items()
    assert Path("mill.txt").read_bytes() == REPORT
    names = set(contents("."))
    assert "warning" not in batch("mill.dat", "--out", ".", "--set", "Q=50000").stderr
    assert set(contents(".")) == names


@pytest.mark.parametrize("options", [[], ["--resume"]])
def test_an_edited_report_and_an_edited_summary_are_kept(options):
    put(mill_dat=DECK)
    batch("mill.dat", "--out", "out/")
    put(out__mill_txt=b"edited", out__summary_csv=b"sorted")
    Path("out/.theirs.123.part").write_text("a download")
    batch("mill.dat", "--out", "out/", *options)
    assert {b"edited", b"sorted", b"a download", REPORT} <= set(contents("out").values())


def test_the_report_of_a_deck_that_now_fails_is_removed_unless_it_was_edited():
    put(in__a_dat=DECK, in__b_dat=DECK)
    batch("in", "--out", "out")
    put(in__a_dat=b"nonsense", in__b_dat=b"nonsense", out__b_txt=b"edited")
    batch("in", "--out", "out")
    assert not Path("out/a.txt").exists()
    assert Path("out/b.txt").read_bytes() == b"edited"


def test_a_deck_in_the_output_folder_stays_and_is_not_passed_over_in_silence():
    put(archive__mill_dat=DECK, archive__wood__mill_txt=DECK)
    for _ in range(2):
        done = batch("archive", "--out", "archive/wood")
        assert "1 file in it will not be run, starting with mill.txt" in done.stderr
        assert Path("archive/wood/mill.txt").read_bytes() == DECK
        assert list(summary("archive/wood")) == ["archive/mill.dat"]


def test_a_deck_saved_over_one_of_our_reports_is_run():
    put(a_dat=DECK)
    batch(".", "--out", ".")
    put(a_txt=DECK)
    assert "2 jobs: 2 done" in batch(".", "--out", ".").stderr
    assert Path("a.txt").read_bytes() == DECK


@pytest.mark.parametrize(
    "command",
    [
        "run mill.dat --out {}",
        "run . --out {}",
        "convert mill.dat --to toml --out {}",
        "sweep mill.dat --vary Q=1,2 --out {}",
        "sweep mill.dat --vary Q=1,2 --plot {}",
        "diff mill.dat scan.txt --out {}",
        "diff scan.txt mill.dat --out {}",
        "diff mill.dat scan.txt --save-ocr {}",
        "diff mill.dat scan.txt --write-known {}",
    ],
)
@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_an_input_is_never_replaced_under_any_name(command, link):
    put(mill_dat=DECK, scan_txt=REPORT)
    link("mill.dat", "other.svg")
    before = contents(".")
    done = compare(*command.format("other.svg").split())
    assert done.exit_code == 2
    assert "one of the inputs" in done.stderr
    assert contents(".") == before


def test_more_ways_to_name_an_input():
    put(mill_dat=DECK, pages__p1_pdf=b"%PDF-", scan_txt=REPORT, scan_known_toml=b"schema = 1", summary_csv=DECK)
    before = contents(".")
    with open("mill.dat", "rb") as deck:
        assert "one of the inputs" in process("run", "-", "--out", "mill.dat", stdin=deck).stderr
    with open("mill.dat", "ab") as deck:
        assert subprocess.run([*COMMAND, "run", "mill.dat"], stdout=deck, stderr=subprocess.DEVNULL).returncode == 2
    assert "one of the inputs" in compare("diff", "mill.dat", "pages", "--out", "pages/p1.pdf").stderr
    assert "one of the inputs" in compare("diff", "mill.dat", "scan.txt", "--out", "scan.known.toml").stderr
    assert "one of the inputs" in batch("summary.csv", "--out", ".").stderr
    assert "one name" in compare("sweep", "mill.dat", "--vary", "Q=1", "--out", "a.png", "--plot", "./a.png").stderr
    assert before.items() <= contents(".").items()


@posix
def test_a_file_named_outright_is_replaced_through_its_link_and_keeps_its_permissions():
    put(mill_dat=DECK, old_txt=b"old")
    os.chmod("old.txt", 0o600)
    os.symlink("old.txt", "link.txt")
    assert compare("run", "mill.dat", "--out", "link.txt").exit_code == 0
    assert Path("old.txt").read_bytes() == REPORT
    assert stat.S_IMODE(os.stat("old.txt").st_mode) == 0o600
    assert process("run", "mill.dat", "--out", "/dev/stdout").stdout.encode() == REPORT


def test_a_plot_replaces_only_our_own_plot_and_saved_text_only_its_equal():
    put(mill_dat=DECK, scan_txt=REPORT, a_png=b"a photo", ocr_txt=b"corrected")
    for values in ("Q=1000,2000", "Q=3000,4000"):
        compare("sweep", "mill.dat", "--vary", values, "--plot", "a.png", "--jobs", 1)
        compare("diff", "mill.dat", "scan.txt", "--save-ocr", "ocr.txt")
    backups = {name: data for name, data in contents(".").items() if "backup" in name}
    assert backups == {"a.backup.png": b"a photo", "ocr.backup.txt": b"corrected"}


@posix
def test_pipes_links_and_folders_at_our_names_and_among_the_decks():
    put(in__a_dat=DECK, in__b_dat=DECK, in__c_dat=DECK, elsewhere=b"mine", out__c_txt__inner=b"mine")
    for path in ("in/pipe", "out/a.txt", f"out/{JOURNAL}"):
        os.mkfifo(path)
    os.symlink("../elsewhere", "out/b.txt")
    os.symlink(".", "in/loop")
    Path("out/.compare-lock").write_text("mine")
    done = process("run", "in", "--out", "out")
    assert done.stderr.endswith("4 jobs: 3 done, 1 failed\n")
    assert "in/pipe: error: this is not an ordinary file" in done.stderr
    assert [Path(f"out/{name}.txt").read_bytes() for name in ("a", "b", "c~2")] == [REPORT] * 3
    assert list(contents(".").values()).count(b"mine") == 4  # one of them through the link


def test_a_second_batch_into_one_folder_is_refused():
    put(mill_dat=DECK, out__keep=b"")
    with filelock.FileLock("out/.compare-lock"):
        done = process("run", "mill.dat", "--out", "out")
    assert done.returncode == 2
    assert "another batch" in done.stderr
    assert not Path("out/mill.txt").exists()
    assert batch("mill.dat", "--out", "out").exit_code == 0


@pytest.mark.parametrize("lost", [1, 2, 40, 300])
def test_a_torn_journal_loses_no_row(lost):
    put(in__a_dat=DECK, in__b_dat=DECK)
    batch("in", "--out", "out")
    Path("out", JOURNAL).write_bytes(Path("out", JOURNAL).read_bytes()[:-lost])
    batch("in", "--out", "out", "--resume")
    assert list(summary()) == ["in/a.dat", "in/b.dat"]
    assert "0 done, 2 skipped" in batch("in", "--out", "out", "--resume").stderr


def test_a_folder_that_the_first_release_wrote_is_known_as_ours():
    """That release wrote these files. Never regenerate them."""
    shutil.copytree(ROOT / "tests/batch/schema1", "out")
    put(plant_dat=as_bytes(["1", "2", *cards("fossilom")]))
    assert "warning" not in batch("plant.dat", "--out", "out").stderr
    assert set(contents("out")) == {"plant.txt", "summary.csv", JOURNAL}
    assert "AGCC" in Path("out/plant.txt").read_text()


def scratch_files():
    return [name for name in os.listdir("out") if name.endswith(".part")]


@posix
def test_a_terminated_run_leaves_no_scratch_file():
    put(out__keep=b"", mill_dat=DECK)
    grid = ["--vary", "Q=1:9:900", "--vary", "tax_rate=0:.5:900"]
    with subprocess.Popen([*COMMAND, "sweep", "mill.dat", *grid, "--out", "out/a.csv"]) as running:
        while not scratch_files() and running.poll() is None:
            time.sleep(0.01)
        running.send_signal(signal.SIGTERM)
    assert running.returncode == 143
    assert os.listdir("out") == ["keep"]


def test_the_scratch_file_of_a_killed_batch_is_removed_by_the_next():
    put(mill_dat=DECK)
    killed = "import os, sys; os.replace = lambda *_: os._exit(9); from legacy_io.cli import main; main()"
    subprocess.run([sys.executable, "-c", killed, "run", "mill.dat", "--out", "out/"])
    assert len(scratch_files()) == 1
    batch("mill.dat", "--out", "out/")
    assert set(contents("out")) == {"mill.txt", "summary.csv", JOURNAL}


def test_no_other_code_writes_a_file():
    writes = r"""open\([^)]*["'][awx]|\.write_(bytes|text)\(|\.unlink\("""
    writes += r"|os\.(replace|rename|remove|makedirs)|shutil\.(?!which|get_terminal_size)"
    sources = (ROOT / "legacy_io").rglob("*.py")
    assert [path.name for path in sources if re.search(writes, path.read_text("utf-8"))] == ["outputs.py"]


NAMES = ["a.dat", "a.txt", "a.json", "a~2.txt", "a.backup.txt", "summary.csv", "in/a.dat", "in/a.txt", "in/summary.csv"]
NAMES += ["out/a.txt", "out/in/a.txt", "out/summary.csv", "out/.a.txt.1.part", "out/.compare-lock", "ocr.txt"]
COMMANDS = st.one_of(
    st.tuples(
        st.just("run"),
        st.sampled_from(["a.dat", "a.txt", ".", "in", "out"]),
        st.sampled_from(["--out=./", "--out=in/", "--out=out/"]),
        st.sampled_from(["--resume", "--format=json", "--set=Q=50000", "--quiet"]),
        st.just("--jobs=1"),
    ),
    st.tuples(
        st.just("diff"),
        st.just("a.dat"),
        st.sampled_from(NAMES),
        st.sampled_from([f"--save-ocr={name}" for name in NAMES]),
    ),
)
SAVES = st.tuples(st.sampled_from(NAMES), st.sampled_from([DECK, REPORT, b"a note "]))


@settings(max_examples=60)
@given(st.lists(st.one_of(COMMANDS, SAVES), min_size=4, max_size=12))
def test_after_any_commands_every_byte_that_the_user_put_there_is_still_there(steps):
    os.chdir(tempfile.mkdtemp(dir=Path.cwd().parent))
    theirs = []
    for number, step in enumerate([("a.dat", DECK), *steps]):
        if isinstance(step[-1], bytes):
            path = Path(step[0])
            path.parent.mkdir(parents=True, exist_ok=True)
            theirs = [data for data in theirs if not (path.exists() and data == path.read_bytes())]
            theirs.append(step[1] + b" " * (number + 1))
            path.write_bytes(theirs[-1])
        else:
            compare(*step)
            assert set(theirs) <= set(contents(".").values())
