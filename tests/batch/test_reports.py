"""No report is lost to a mistake in the call, to another deck, or to a drive that misbehaves."""

import errno
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.batch.test_batch import contents, posix, summary
from tests.support import COMMAND, compare, deck_path, run_sample
from tests.test_outputs import DECK, REPORT, batch, put

OTHER, OTHER_REPORT = deck_path("pafc").read_bytes(), run_sample("pafc").text.encode()


def reports(folder="out"):
    return {name: data for name, data in contents(folder).items() if name.endswith(".txt")}


def failing(monkeypatch, function, number, when=lambda *_: True):
    real = getattr(os, function)

    def fail(*arguments):
        if when(*arguments):
            raise OSError(number, os.strerror(number))
        return real(*arguments)

    monkeypatch.setattr(os, function, fail)


@pytest.mark.parametrize("mistake", ["--set=QQ=1", "--set=Q=-5x", "--program=pafc", "--encoding=cp037"])
def test_a_mistake_in_the_call_removes_nothing(mistake):
    put(in__a_dat=DECK, in__b_dat=DECK)
    batch("in", "--out", "out")
    put(in__b_dat=DECK + b"\n")
    assert "kept 2 reports from an earlier run" in batch("in", "--out", "out", mistake).stderr
    assert reports() == {"a.txt": REPORT, "b.txt": REPORT}
    assert batch("in", "--out", "out", "--resume").stderr == "2 jobs: 1 done, 1 skipped, 0 failed\n"


def test_a_deck_that_cannot_be_fetched_or_whose_program_is_gone_keeps_its_report(monkeypatch):
    put(a_dat=DECK, b_dat=DECK)
    batch("a.dat", "b.dat", "--out", "out")
    os.remove("a.dat")
    monkeypatch.setattr("legacy_io.job.registry.candidates", lambda *_: [])
    assert "2 failed" in batch("a.dat", "b.dat", "--out", "out").stderr
    assert reports() == {"a.txt": REPORT, "b.txt": REPORT}


def test_a_removal_is_told_however_the_deck_is_named():
    put(in__a_dat=DECK)
    batch("in", "--out", "out", "--set", "Q=50000")
    put(in__a_dat=b"nonsense")
    done = batch(Path("in/a.dat").absolute(), "--out", "out/", "--set", "Q=50000")
    assert f"earlier report, {os.path.join('out/', 'a.txt')}, is removed" in done.stderr
    assert reports() == {}


def test_another_decks_report_of_the_same_name_is_kept():
    put(m1_dat=DECK, m1_bad=b"nonsense", other__m1_dat=OTHER)
    for deck in ("m1.dat", "m1.dta", "m1.bad", "other/m1.dat", "./m1.dat", "other/m1.dat"):
        batch(deck, "--out", "out/")
    assert reports() == {"m1.txt": REPORT, "m1~2.txt": OTHER_REPORT}


def test_decks_that_have_moved_keep_their_names_and_a_report_that_differs_is_kept():
    put(old__a_dat=DECK, old__b_dat=DECK)
    batch("old", "--out", "out")
    shutil.move("old", "new")
    put(new__b_dat=OTHER)
    assert f"written for {os.path.join('old', 'b.dat')}" in batch("new", "--out", "out").stderr
    assert reports() == {"a.txt": REPORT, "b.txt": OTHER_REPORT, "b.backup.txt": REPORT}


def test_two_decks_from_standard_input_are_two_decks():
    for deck in (DECK, b"nonsense", OTHER, OTHER):
        compare("run", "-", "--out", "out/", input=deck)
    assert reports() == {"stdin.txt": OTHER_REPORT, "stdin.backup.txt": REPORT}


def test_a_full_disk_leaves_the_earlier_reports(monkeypatch):
    put(in__a_dat=DECK)
    batch("in", "--out", "out")
    put(in__a_dat=OTHER)
    failing(monkeypatch, "fsync", errno.ENOSPC)
    assert batch("in", "--out", "out").stderr.endswith("1 job: 0 done, 1 failed\n")
    assert reports() == {"a.txt": REPORT}


def test_a_failed_rename_fails_its_own_job_and_the_earlier_report_is_still_ours(monkeypatch):
    put(in__a_dat=DECK, in__b_dat=DECK)
    batch("in", "--out", "out")
    put(in__a_dat=OTHER, in__b_dat=OTHER)
    with monkeypatch.context() as patch:
        failing(patch, "replace", errno.EACCES, lambda _, target: target.endswith("a.txt"))
        assert batch("in", "--out", "out").exit_code == 2
    assert [row.split(",")[2] for row in Path("out/summary.csv").read_text().splitlines()] == ["status", "failed", "ok"]
    assert reports() == {"a.txt": REPORT, "b.txt": OTHER_REPORT}
    assert "warning" not in batch("in", "--out", "out").stderr


@posix
def test_a_name_that_grows_too_long_fails_its_own_job():
    put(**{"in__" + "a" * 254: DECK}, in__b_dat=DECK)
    assert batch("in", "--out", "out").stderr.endswith("1 done, 1 failed\n")
    assert [row["status"] for row in summary().values()] == ["failed", "ok"]


def test_a_summary_that_is_open_elsewhere_costs_only_the_summary(monkeypatch):
    put(a_dat=DECK)
    failing(monkeypatch, "replace", errno.EACCES, lambda _, target: target.endswith("summary.csv"))
    done = batch("a.dat", "--out", "out/")
    assert done.exit_code == 2
    assert done.stderr.endswith("1 done, 0 failed\n")
    assert reports() == {"a.txt": REPORT}


def test_a_write_protected_file_is_neither_replaced_nor_removed():
    put(in__a_dat=DECK, in__b_dat=DECK, in__c_dat=DECK, mine_txt=b"mine")
    batch("in", "--out", "out")
    for path in ("out/a.txt", "out/b.txt", "out/c.txt", "mine.txt"):
        os.chmod(path, 0o444)
    put(in__a_dat=OTHER, in__b_dat=b"nonsense")
    done = batch("in", "--out", "out")
    assert "a.txt: error: this file is write-protected" in done.stderr
    assert "1 done, 2" in done.stderr
    assert reports() == dict.fromkeys(("a.txt", "b.txt", "c.txt"), REPORT)
    assert batch("in/c.dat", "--out", "mine.txt").exit_code == 2
    assert Path("mine.txt").read_bytes() == b"mine"


@posix
@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "link"])
def test_the_file_behind_standard_output_is_added_to(name):
    put(a_dat=DECK, log=b"before\n")
    os.symlink("/dev/stdout", "link")
    with open("log", "ab") as log:
        subprocess.run([*COMMAND, "run", "a.dat", "--out", name], stdout=log, check=True)
    assert Path("log").read_bytes() == b"before\n" + REPORT


def test_a_file_is_whole_on_the_disk_before_it_takes_its_name(monkeypatch):
    put(a_dat=DECK)
    flushed = []
    monkeypatch.setattr(os, "fsync", lambda file: flushed.append((os.fstat(file).st_size, os.path.exists("a.txt"))))
    batch("a.dat", "--out", "a.txt")
    assert flushed == [(len(REPORT), False)]


def test_a_drive_that_gives_every_file_inode_0(monkeypatch):
    def stat(*arguments, real=os.stat, **more):
        status = real(*arguments, **more)
        return os.stat_result((status[0], 0, *status[2:]), {"st_mtime_ns": status.st_mtime_ns})

    put(in__a_dat=DECK, in__sub__b_dat=DECK, in__sub__deeper__c_dat=DECK)
    monkeypatch.setattr(os, "stat", stat)
    for _ in range(2):
        assert batch("in", "--out", "out").stderr == "3 jobs: 3 done, 0 failed\n"
    assert "one of the inputs" in batch("in/a.dat", "--out", "in/sub/../a.dat").stderr


@posix
@pytest.mark.parametrize("number", [errno.ENOLCK, errno.EOPNOTSUPP])
def test_a_drive_that_can_neither_lock_nor_flush(monkeypatch, number):
    def flock(*_):
        raise OSError(number, os.strerror(number))

    put(a_dat=DECK)
    monkeypatch.setattr("fcntl.flock", flock)
    failing(monkeypatch, "fsync", errno.EINVAL)
    done = batch("a.dat", "--out", "out/")
    assert done.exit_code == 0
    assert "warning: this drive cannot lock" in done.stderr
    assert reports() == {"a.txt": REPORT}


def flushes(monkeypatch, *arguments):
    """The sizes of the files that a batch flushes to the disk."""
    sizes = []
    monkeypatch.setattr(os, "fsync", lambda file: sizes.append(os.fstat(file).st_size))
    batch(*arguments)
    return sizes


def test_a_report_is_flushed_only_where_it_takes_the_place_of_another_file(monkeypatch):
    put(in__a_dat=DECK)
    assert len(REPORT) not in flushes(monkeypatch, "in", "--out", "out")
    os.utime("out/a.txt", (0, 0))
    assert len(REPORT) not in flushes(monkeypatch, "in", "--out", "out")
    assert os.path.getmtime("out/a.txt") > 0
    put(in__a_dat=OTHER)
    assert len(OTHER_REPORT) in flushes(monkeypatch, "in", "--out", "out")
    put(out__a_txt=b"edited")
    assert len(OTHER_REPORT) in flushes(monkeypatch, "in", "--out", "out")


def test_a_new_report_that_a_power_cut_has_emptied_is_made_again():
    put(in__a_dat=DECK)
    batch("in", "--out", "out")
    put(out__a_txt=b"")
    assert "1 done, 0 skipped" in batch("in", "--out", "out", "--resume").stderr
    assert reports()["a.txt"] == REPORT
