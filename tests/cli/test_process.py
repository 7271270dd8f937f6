"""How a command ends when its surroundings fail."""

import concurrent.futures
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from click.testing import CliRunner

from legacy_io import pool
from legacy_io.cli import main
from tests.batch.test_batch import posix
from tests.batch.test_selection import lay_out
from tests.support import compare, deck_path, process
from tests.test_outputs import DECK


@posix
@pytest.mark.parametrize(
    ("closed", "arguments", "status"),
    [
        (0, ["run", "-"], 2),
        (0, ["run", "--program", "cogen"], 2),
        (1, ["run", deck_path("fep")], 2),
        (1, ["--help"], 2),
        (1, ["run", deck_path("fep"), "--out", "a.txt"], 0),
        (2, ["run", deck_path("compare")], 0),
    ],
)
def test_a_closed_stream(closed, arguments, status):
    done = process(*arguments, preexec_fn=lambda: os.close(closed))
    assert done.returncode == status
    assert ("Bad file descriptor" in done.stderr) == (status == 2)
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize(("failure", "text"), [(MemoryError, "not enough memory"), (KeyError, "internal error")])
def test_an_internal_failure_is_no_verdict(monkeypatch, failure, text):
    def fail(*_):
        raise failure

    monkeypatch.setattr("legacy_io.files.read_bytes", fail)
    done = CliRunner().invoke(main, ["diff", "a", "b"])
    assert done.exit_code == 2
    assert text in done.stderr


def test_windows_gets_no_more_workers_than_it_allows(monkeypatch):
    asked = []

    def threads(workers, **_):
        asked.append(workers)
        return concurrent.futures.ThreadPoolExecutor(1)

    monkeypatch.setattr(concurrent.futures, "ProcessPoolExecutor", threads)
    monkeypatch.setattr(pool, "_work_in_worker", pool._work_through)
    monkeypatch.setattr(pool.sys, "platform", "win32")
    assert list(pool.ordered_map(abs, range(200), 128, abs)) == list(range(200))
    assert asked == [61]


def test_a_script_without_a_main_guard_still_gets_its_rows_where_workers_are_spawned():
    Path("script.py").write_text(
        "import multiprocessing, legacy_io\n"
        "multiprocessing.set_start_method('spawn', force=True)\n"
        f"print([row['status'] for row in legacy_io.sweep({str(deck_path('fep'))!r}, {{'Q': [1, 2, 3]}}, jobs=2)])\n"
    )
    done = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True, timeout=120)
    assert done.stdout == "['ok', 'ok', 'ok']\n"
    assert "worker processes cannot start" in done.stderr


SLOW_VERIFY = """
import os, pathlib, time
from legacy_io.batch.verifying import check_pair
from legacy_io.cli import main, process

process._SECONDS_TO_TIDY_UP = 600

def compare(pair, checking):
    pathlib.Path(f"busy{os.getpid()}").touch()
    time.sleep(600)

check_pair._compare = compare
main()
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the workers must be forked, to inherit the slow comparison")
@pytest.mark.parametrize("presses", [1, 2])
def test_ctrl_c_ends_verify_without_waiting_for_the_pairs_under_way(presses):
    lay_out("in", {f"{at}.{suffix}": DECK for at in range(6) for suffix in ("dat", "lst")})
    command = [sys.executable, "-c", SLOW_VERIFY, "verify", "in", "--jobs", "2", "--out", "out"]
    with subprocess.Popen(command, start_new_session=True, stderr=subprocess.PIPE) as running:
        try:
            while len(list(Path().glob("busy*"))) < 2 and running.poll() is None:
                time.sleep(0.01)
            for _ in range(presses):
                os.killpg(running.pid, signal.SIGINT)
                time.sleep(0.002)
            said = running.communicate(timeout=30)[1]  # this also waits for the workers, which hold the pipe
        finally:
            running.kill()
    assert running.returncode in (130, -signal.SIGINT)  # a shell reports both as 130
    assert said == b""


def test_a_second_ctrl_c_does_not_break_into_the_tidying_up_which_cannot_take_long():
    script = """
import signal, time
from legacy_io.cli import process
process.prepare()
try:
    signal.raise_signal(signal.SIGINT)
finally:
    signal.raise_signal(signal.SIGINT)
    print("tidied", flush=True)
    time.sleep(600)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=30)
    assert done.stdout == "tidied\n"
    assert done.returncode == 130


def test_on_windows_files_are_expanded_and_patterns_are_not(monkeypatch):
    lay_out(".", {"a.dat": DECK})
    typed = ["check", "*.dat", "*.none", "--include", "*.dat", "--exclude", "*", "--ignore", "a.*", "--include=*.dat"]
    passed = {}
    monkeypatch.setattr("legacy_io.cli.process.prepare", lambda: None)
    monkeypatch.setattr(main, "main", passed.update)
    monkeypatch.setattr(sys, "argv", ["compare", *typed])
    monkeypatch.setattr(sys, "platform", "win32")
    main()
    assert passed == {"args": ["check", "a.dat", *typed[2:]]}


def test_a_workbook_whose_temporary_files_cannot_be_written_is_named(monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", os.path.abspath("nowhere"))
    done = compare("sweep", deck_path("fep"), "--vary", "Q=1000,2000", "--out", "plans.xlsx", "--jobs", 1)
    assert "plans.xlsx: error: cannot write" in done.stderr
    assert done.exit_code == 2
