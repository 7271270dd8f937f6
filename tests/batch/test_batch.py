import csv
import json
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import legacy_io
from legacy_io.pool import ordered_map
from tests.support import ALL_DECKS, COMMAND, ROOT, as_bytes, cards, compare, deck_path, process, punched, run_sample

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")


@pytest.fixture
def decks():
    return Path(shutil.copytree(ROOT / "decks", "decks", ignore=shutil.ignore_patterns("*.toml")))


def contents(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def summary(folder="out"):
    with Path(folder, "summary.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["deck"]: row for row in csv.DictReader(file)}


def test_the_same_bytes_whatever_the_job_count(decks):
    (decks / "fep/bad.dat").write_text("nonsense\n")
    runs = [process("run", decks, "--jobs", jobs) for jobs in (1, 3)]
    assert runs[0].stdout == runs[1].stdout
    assert runs[0].stderr == runs[1].stderr
    assert runs[1].returncode == 2
    in_order = sorted(ALL_DECKS, key=lambda name: f"{name}.dat")
    assert runs[0].stdout == "".join(run_sample(name).text for name in in_order)
    assert runs[0].stderr.count("Table 4") == 1
    assert runs[0].stderr.endswith("11 jobs: 10 done, 1 failed\n")
    for jobs in (1, 3):
        process("run", decks, "--jobs", jobs, "--out", f"out{jobs}")
    assert contents("out1") == contents("out3")


def test_one_file_a_job_and_a_summary(decks):
    (decks / "bad.dat").write_bytes(as_bytes(cards("compare")[:9]))
    assert compare("run", decks, "--out", "out", "--format", "json", "--jobs", 1).exit_code == 2
    assert json.loads(Path("out/fep/kiln.json").read_text())["program"] == "fep"
    rows = summary()
    assert rows["decks/bad.dat"]["status"] == "failed"
    assert "deck ends" in rows["decks/bad.dat"]["message"]
    assert rows["decks/cogen/buffalo.dat"]["return_on_investment"] == "31.1"
    assert rows["decks/compare/sample.dat"]["alternative"] == "3"
    assert rows["decks/fep/kiln.dat"]["warnings"] == "1"


def test_names_never_collide_silently_and_inputs_are_never_overwritten():
    Path("in").mkdir()
    for name, program in (("a.dat", "fep"), ("A.keys", "fossilom"), ("b.txt", "pafc"), ("s-1.dat", "cogen")):
        shutil.copy(deck_path(program), f"in/{name}")
    Path("in/s.jcl").write_bytes(as_bytes(["//A DD *", *cards("fep"), "//B DD *", *cards("pafc")]))
    before = contents("in")
    for _ in range(2):  # the second run must not take the first one's reports for decks
        done = compare("run", "in", "--out", "in", "--jobs", 1)
        assert done.exit_code == 0
        assert done.stderr.count("is taken") == 3
    assert before.items() <= contents("in").items()
    assert len({row["output"].lower() for row in summary("in").values()}) == 6
    assert compare("run", "in/a.dat", "--out", "in/a.dat").exit_code == 2
    assert before.items() <= contents("in").items()


def test_resume_skips_only_what_is_unchanged(decks):
    def tally(*options):
        return compare("run", decks, "--out", "out", "--jobs", 1, "--resume", *options).stderr.split("\n")[-2]

    assert tally() == "10 jobs: 10 done, 0 skipped, 0 failed"
    first = contents("out")
    assert tally() == "10 jobs: 0 done, 10 skipped, 0 failed"
    Path("out/fep/kiln.txt").write_text("tampered")
    Path("out/fep/steam.txt").unlink()
    assert tally() == "10 jobs: 2 done, 8 skipped, 0 failed"
    assert contents("out") == {**first, "fep/kiln.backup.txt": b"tampered"}
    (decks / "compare/sample.dat").write_bytes(as_bytes(punched(cards("compare"), (14, 2, "4"))))
    (decks / "pafc/sample.dat").write_text("nonsense")
    assert tally() == "10 jobs: 1 done, 8 skipped, 1 failed"
    assert not Path("out/pafc/sample.txt").exists()
    assert tally("--arithmetic", "double") == "10 jobs: 9 done, 0 skipped, 1 failed"


def die_on_thirteen(number):
    if number % 50 == 13:
        os._exit(1)
    return number


def test_a_dead_worker_fails_its_own_job_alone():
    outputs = list(ordered_map(die_on_thirteen, range(120), 2, lambda number: "died"))
    assert outputs == ["died" if number % 50 == 13 else number for number in range(120)]


@posix
def test_a_full_disk_leaves_no_half_report(decks):
    import resource

    done = process(
        "run", decks, "--out", "out", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9000, 9000))
    )
    assert done.returncode == 2
    assert "cannot write" in done.stderr
    assert "Traceback" not in done.stderr
    written = {name: data for name, data in contents("out").items() if name not in ("summary.csv", ".compare-journal")}
    assert 0 < len(written) < len(ALL_DECKS)
    assert all(data.decode() == run_sample(name.removesuffix(".txt")).text for name, data in written.items())


@posix
@pytest.mark.parametrize(("stop", "status"), [("SIGINT", 130), ("SIGKILL", -9)])
def test_an_interrupted_batch_ends_quietly_and_resumes(stop, status):
    Path("stream.jcl").write_bytes(as_bytes(["//GO.SYSIN DD *", *cards("pafc")] * 600))
    command = [*COMMAND, "run", "stream.jcl", "--out", "out", "--quiet", "--jobs", "2"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, start_new_session=True) as batch:
        while not Path("out/stream-60.txt").exists() and batch.poll() is None:
            time.sleep(0.005)
        (os.killpg if stop == "SIGINT" else os.kill)(batch.pid, getattr(signal, stop))
        assert (batch.communicate(timeout=60)[1], batch.returncode) == (b"", status)  # so the workers have gone too
    assert process("run", "stream.jcl", "--out", "out", "--resume").returncode == 0
    assert {path.read_text() for path in Path("out").glob("*.txt")} == {run_sample("pafc").text}
    assert len(summary()) == 600 == len(contents("out")) - 2


@posix
def test_a_closed_pipe_ends_quietly():
    command = [*COMMAND, "run", "--quiet", *[deck_path("compare")] * 50]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as reports:
        reports.stdout.readline()
        reports.stdout.close()
        assert reports.stderr.read() == b""
        assert reports.wait(60) == 141


def test_strict_and_quiet():
    assert [compare("run", deck_path(name), "--strict").exit_code for name in ("compare", "fep/kiln")] == [0, 1]
    assert [compare("check", deck_path(name), "--strict").exit_code for name in ("compare", "fep/kiln")] == [0, 1]
    assert compare("run", deck_path("compare"), "--quiet").stderr == ""


@pytest.mark.parametrize("name", ALL_DECKS)
def test_the_same_answer_by_every_route(name):
    result = legacy_io.run(deck_path(name))
    assert compare("run", deck_path(name)).stdout == result.text
    assert compare("run", deck_path(name), "--format", "asa").stdout == result.asa
    document = json.loads(compare("run", deck_path(name), "--format", "json").stdout)
    assert document == result.as_dict()
    assert " ".join(document) == "schema program deck arithmetic inputs results units messages headline"
    for row in csv.DictReader(compare("run", deck_path(name), "--format", "csv").stdout.splitlines()):
        if row["section"] == "headline":
            assert row["value"] == str(document["headline"][int(row["index"] or 1) - 1][row["name"]])
            continue
        value, subscripts = (
            document[row["section"]],
            [(row["index_name"], row["index"]), (row["subindex_name"], row["subindex"])],
        )
        for part in row["name"].split("."):
            value = value[part]
            if isinstance(value, list):
                value = value[int(subscripts.pop(0)[1]) - (part != "cash_flow")]
        assert row["value"] == str(value)
        assert row["unit"] == document["units"].get(f"{row['section']}.{row['name']}", "")


def test_a_title_stays_text_in_a_spreadsheet():
    done = compare("run", deck_path("compare"), "--format", "csv", "--set", "title[1]==1+1", "--set", 'title[2]=É,"A"')
    assert done.stdout_bytes.startswith(b"\xef\xbb\xbf")
    rows = list(csv.DictReader(done.stdout_bytes.decode("utf-8-sig").splitlines()))
    assert [row["value"] for row in rows if row["name"] == "alternatives.title"][:2] == ["'=1+1", 'É,"A"']
    assert float(next(row["value"] for row in rows if row["name"] == "alternatives.present_value")) < 0


@pytest.mark.parametrize("title", ["=1", "+1", "-1", "@A", " =1"])
def test_no_title_becomes_a_formula(title):
    assert f",'{title}," in compare("run", deck_path("fep"), "--format", "csv", "--set", f"title={title}").stdout
