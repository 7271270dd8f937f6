"""How a command ends when its surroundings fail."""

import concurrent.futures
import os
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from legacy_io import pool
from legacy_io.cli import main
from tests.batch.test_batch import posix
from tests.support import deck_path, process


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
    assert (done.exit_code, text in done.stderr) == (2, True)


def test_windows_gets_no_more_workers_than_it_allows(monkeypatch):
    asked = []

    def threads(workers, initializer):
        asked.append(workers)
        return concurrent.futures.ThreadPoolExecutor(1)

    monkeypatch.setattr(concurrent.futures, "ProcessPoolExecutor", threads)
    monkeypatch.setattr(pool.sys, "platform", "win32")
    assert (list(pool.ordered_map(abs, range(200), 128, abs)), asked) == (list(range(200)), [61])


def test_a_script_without_a_main_guard_still_gets_its_rows_where_workers_are_spawned():
    Path("script.py").write_text(
        "import multiprocessing, legacy_io\n"
        "multiprocessing.set_start_method('spawn', force=True)\n"
        f"print([row['status'] for row in legacy_io.sweep({str(deck_path('fep'))!r}, {{'Q': [1, 2, 3]}}, jobs=2)])\n"
    )
    done = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True, timeout=120)
    assert done.stdout == "['ok', 'ok', 'ok']\n"
    assert "worker processes cannot start" in done.stderr
