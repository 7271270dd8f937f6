"""The corners of an output folder: its journal, its summary, and names that are taken."""

import json
import os
import sys
import threading
from pathlib import Path

import pytest

from legacy_io import DeckError
from legacy_io.batch import tasks
from legacy_io.outputs import Outputs
from tests.batch.test_batch import contents, summary
from tests.support import compare, deck_path, run_sample

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs pipes and links")


def put(**decks):
    for name, program in decks.items():
        Path("in", name).parent.mkdir(parents=True, exist_ok=True)
        Path("in", name).write_bytes(deck_path(program).read_bytes())


def batch(*more, out="out"):
    return compare("run", "in", "--out", out, "--jobs", 1, *more)


def test_a_users_file_at_the_journals_name_is_kept():
    put(a="fep")
    Path("out").mkdir()
    Path("out/.compare-journal").write_text("my notes")
    batch()
    assert Path("out/.compare-journal.backup").read_text() == "my notes"


def test_a_journal_cannot_have_another_file_removed_and_odd_lines_are_passed_over():
    put(a="fep")
    batch()
    Path("out/thesis.txt").write_text("mine")
    odd = [
        {"schema": 1, "scratch": "thesis.txt"},
        [],
        7,
        {},
        {"schema": 1, "messages": [[1]]},
        {"schema": 1, "messages": 3},
    ]
    with Path("out/.compare-journal").open("a") as journal:
        journal.writelines(json.dumps(line) + "\n" for line in odd)
    assert "1 skipped" in batch("--resume").stderr
    assert Path("out/thesis.txt").read_text() == "mine"


def test_only_resume_skips_and_another_date_runs_again(monkeypatch):
    put(a="fossilom")
    batch()
    assert "1 done" in batch().stderr
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "0")
    assert "1 done" in batch("--resume").stderr


def test_the_summary_has_the_first_warning_and_marks_its_encoding():
    put(**{"a.dat": "fep/kiln", "a.é": "pafc", "z": "pafc"})
    Path("in/bad").write_text("nonsense")
    batch()
    rows = summary()
    assert "fall short" in rows["in/a.dat"]["message"]
    assert "warning: the name a.txt is taken" in rows["in/a.é"]["message"]
    assert [row["output"] for row in rows.values()] == ["a.txt", "a~2.txt", "", "z.txt"]
    assert Path("out/summary.csv").read_bytes().startswith(b"\xef\xbb\xbf")


def test_a_report_that_cannot_be_written_fails_its_own_job():
    put(**{"sub/a": "fep", "z": "fep"})
    Path("out").mkdir()
    Path("out/sub").write_text("mine")
    assert "1 done, 1 failed" in batch().stderr
    assert "cannot make the output folder" in summary()[os.path.join("in", "sub", "a")]["message"]
    assert Path("out/sub").read_text() == "mine"


def test_a_fault_in_a_program_fails_its_own_job(monkeypatch):
    put(a="fep")
    monkeypatch.setattr(tasks, "run_deck", lambda *_: 1 / 0)
    outcome = tasks._work(tasks.Task(tasks.Deck("in/a"), "a.txt"), None, None)
    assert outcome.deck == "in/a"
    assert outcome.output == "a.txt"
    assert outcome.failed
    assert outcome.messages[0].headline().startswith("in/a: error: internal error")


def test_our_own_reports_in_folders_below_are_not_decks():
    put(**{"x/y/a.dat": "fep"})
    for _ in range(2):
        assert "1 job: 1 done" in batch(out="in").stderr
    assert os.path.join("x", "y", "a.txt") in contents("in")


@posix
def test_a_link_that_leads_back_is_walked_once():
    put(a="fep")
    os.symlink(".", "in/again")
    assert "1 job: 1 done" in batch().stderr


@posix
def test_a_pipe_that_is_named_outright_is_written_to_and_stays_a_pipe():
    os.mkfifo("pipe")
    got = []
    reader = threading.Thread(target=lambda: got.append(Path("pipe").read_text()), daemon=True)
    reader.start()
    compare("run", deck_path("fep"), deck_path("pafc"), "--out", "pipe", "--jobs", 1)
    reader.join(5)
    assert got == [run_sample("fep").text + run_sample("pafc").text]
    assert Path("pipe").is_fifo()


def test_each_way_of_writing_spares_an_input_and_a_folder():
    put(a="fep")
    outputs, before = Outputs(["in/a"]), contents(".")
    with pytest.raises(DeckError, match="one of the inputs"):
        outputs.write_named("in/a", [b"x"])
    for path in ("in/a", "in"):
        with pytest.raises(DeckError, match="a folder or an input has it"):
            outputs.set_aside(path, lambda _: True)
        outputs.remove(path, lambda _: True)
    outputs.write_named("nothing", [])
    assert contents(".") == before


def test_an_input_is_not_replaced_even_if_it_passes_for_ours():
    put(a="fep")
    with pytest.raises(DeckError, match="one of the inputs"), Outputs(["in/a"]).replacing("in/a", b"x", bool):
        pass


def test_standard_output_must_not_go_into_an_input(monkeypatch):
    put(a="fep")
    with open("in/a", "a") as deck, pytest.raises(DeckError, match="standard output goes into one of the inputs"):
        monkeypatch.setattr(sys, "stdout", deck)
        Outputs(["in/a"]).check()


def test_a_deck_at_the_summarys_name_stops_the_batch_before_any_job():
    put(**{"summary.csv": "fep"})
    assert compare("run", "in/summary.csv", "--out", "in/").exit_code == 2
    assert not Path("in/summary.txt").exists()
