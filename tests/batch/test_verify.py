"""A whole archive against its printouts."""

import csv
import gzip
import json
import os
import re
from pathlib import Path
from urllib.parse import unquote

import pytest

import legacy_io
from tests.batch.test_batch import contents
from tests.batch.test_selection import lay_out
from tests.support import SAMPLES, as_bytes, cards, compare, deck_path, process, run, run_sample, scan_path

DECK, REPORT = deck_path("cogen").read_bytes(), run_sample("cogen").text.encode()
OTHER_REPORT = run_sample("cogen", grid_price=7.41).text.encode()
BAD_DECK = DECK.replace(b"6.41", b"6.4l")
KNOWN = scan_path("cogen").with_name("buffalo.known.toml").read_bytes()
HALF = REPORT.index(b"\n", len(REPORT) // 2) + 1


def verify(*arguments):
    return compare("verify", *arguments, "--jobs", 1)


def statuses(*arguments):
    rows = map(json.loads, verify(*arguments, "--format", "json").stdout.splitlines())
    return {(Path(row["deck"]).name, Path(row["printout"]).name): row["status"] for row in rows}


def test_the_terminal_gets_a_line_for_each_pair_in_trouble_and_the_exit_status_is_the_worst():
    lay_out("in", {"a.dat": DECK, "a.lst": REPORT})
    assert (done := verify("in")).exit_code == 0
    assert done.output == "1 pair: 1 match, 0 differ\n"
    lay_out("in", {"b.dat": DECK, "b.lst": OTHER_REPORT})
    assert (done := verify("in")).exit_code == 1
    assert len(done.output.splitlines()) == 2
    lay_out("in", {"c.dat": BAD_DECK, "c.lst": REPORT, "d.dat": DECK, "d.lst": b"Dear Sir,\n"})
    done = verify("in")
    assert [Path(line.split()[0]).name for line in done.output.splitlines()[:-1]] == ["b.dat", "c.dat", "d.dat"]
    assert done.exit_code == 2
    assert done.output.splitlines()[-1] == "4 pairs: 1 match, 1 differ, 1 cannot be judged, 1 failed"


def test_a_line_gives_the_diagnosis_where_no_input_is_blamed():
    lay_out("in", {"a.dat": DECK, "a.lst": run_sample("cogen", growth_rate=0.047).text.encode()})
    assert "; one number alone cannot tell a wrong input" in verify("in").output


@pytest.mark.parametrize("named", [{"README": b"?"}, {"a.dat": DECK, "b.lst": REPORT}])
def test_no_pair_is_no_pass(named):
    assert verify(lay_out("in", named)).exit_code == 2


def test_what_is_no_archive():
    assert "No such file" in verify("nowhere").stderr
    assert "compare diff" in verify(deck_path("fep")).stderr


@pytest.mark.parametrize("top", ["in", "in.zip"])
def test_the_names_of_a_real_archive(top):
    named = {
        "A.DAT": DECK, "a.LST": REPORT, "b.txt": DECK, "b.out.gz": gzip.compress(REPORT), "c": DECK, "c.o4711": REPORT,
        "sub/d.1.inp": DECK, "sub/d.1.inp.out": REPORT, "E.DAT;1": DECK, "E.LIS;2": REPORT, "f.dat": DECK,
        "f.scan.txt": scan_path("cogen").read_bytes(), "f.known.toml": KNOWN, "f.for": b"      END\n",
        "README.txt": b"Decks of 1984.\n", "g.dat": DECK, "g/page2.txt": REPORT[:HALF], "g/page10.txt": REPORT[HALF:],
    }  # fmt: skip
    found = statuses(lay_out(top, named))
    assert [printout for _, printout in found] == [
        "a.LST",
        "E.LIS;2",
        "b.out.gz",
        "c.o4711",
        "f.scan.txt",
        "g",
        "d.1.inp.out",
    ]
    assert set(found.values()) == {"match"}
    assert re.fullmatch(r"note: passed over 2 other files: .*README.txt, .*f.for\n", verify(top).stderr)


@pytest.mark.parametrize("program", SAMPLES)
def test_a_report_named_txt_is_not_taken_for_a_deck(program):
    lay_out("in", {"a.dat": deck_path(program).read_bytes(), "a.txt": run_sample(program).text.encode()})
    assert statuses("in") == {("a.dat", "a.txt"): "match"}


@pytest.mark.parametrize(
    ("decks", "printouts", "top"), [("d", "p", ""), ("d.zip", "p.zip", "top/"), ("d", "d/p", ""), ("p/d", "p", "")]
)
def test_printouts_that_are_kept_apart(decks, printouts, top):
    lay_out(decks, {f"{top}a.dat": DECK, f"{top}sub/a.dat": DECK, f"{top}sub/a.lst": REPORT})
    lay_out(printouts, {"a.txt": REPORT, "sub/a.txt": OTHER_REPORT})
    checked = legacy_io.verify(decks, printouts)
    assert [pair.status for pair in checked] == ["match", "differs"]
    assert checked.unpaired == ()


def test_a_file_without_a_partner_or_with_two_is_warned_of():
    lay_out("in", {"a.dat": DECK, "b.lst": REPORT, "c.dat": DECK, "c.lst": REPORT, "c.out": OTHER_REPORT})
    lay_out("in", {"d.dat": DECK, "d.jcl": DECK, "d.lst": REPORT, "e/1.png": b"", "e/2.png": b""})
    warned = re.findall(r"(?m)^in.(.*): warning: this (\w+ has \w+)", verify("in").stderr)
    assert dict(warned) == {
        "a.dat": "deck has no", "b.lst": "printout has no", os.path.join("e", "1.png and 1 more"): "printout has no",
        "c.dat": "deck has 2", "d.lst": "printout has 2",
    }  # fmt: skip
    assert statuses("in")["c.dat", "c.out"] == "differs"
    assert [verify("in", "--exclude", "c.out", *strict).exit_code for strict in ([], ["--strict"])] == [0, 1]


@pytest.mark.parametrize("name", ["a.dat", "a.x7"])
def test_a_deck_beyond_recognition_or_a_damaged_zip_fails_and_does_not_vanish(name):
    lay_out("in", {name: b"nonsense\n", "a.lst": REPORT, "b.dat": DECK, "b.lst": REPORT, "c.zip": b"PK\3\4?"})
    assert statuses("in") == {(name, "a.lst"): "error", ("b.dat", "b.lst"): "match", ("c.zip", ""): "error"}


@pytest.mark.parametrize(
    ("options", "printouts"),
    [
        ("--include *.dat", "a.lst a.out b.lst"),
        ("--include *.out", "a.out"),
        ("--include *.dat --include *.lst", "a.lst b.lst"),
        ("--exclude a.dat", "b.lst"),
        ("--exclude *.out", "a.lst b.lst"),
    ],
)
def test_include_and_exclude(options, printouts):
    lay_out("in", {"a.dat": DECK, "a.lst": REPORT, "a.out": REPORT, "b.dat": DECK, "b.lst": REPORT})
    assert [printout for _, printout in statuses("in", *options.split())] == printouts.split()
    assert "has no" not in verify("in", *options.split()).stderr


def stream(*decks):
    return as_bytes([card for deck in decks for card in ("//GO.SYSIN DD *", *deck)])


JOBS = [[card.replace("6.41", price) for card in cards("cogen")] for price in ("6.41", "7.41", "8.41")]


@pytest.mark.parametrize(
    ("printed", "passing", "options"),
    [
        *[((0, 1, 2), "123", options) for options in ([], ["--exact"])],
        *[((0, 0, 2), "13", options) for options in ([], ["--exact"])],
        ((2, 0, 1), "123", []),
        ((0, 2), "13", []),
        ((1,), "2", []),
    ],
)
def test_the_jobs_of_a_stream_against_one_printout(printed, passing, options):
    lay_out(
        "in", {"s.jcl": stream(*JOBS), "s.lst": "\f".join(run(JOBS[at]).text.lstrip("\f") for at in printed).encode()}
    )
    found = statuses("in", *options)
    assert len(found) == 3
    assert "".join(deck[-1] for (deck, _), status in found.items() if status == "match") == passing


def test_what_the_system_prints_between_jobs_is_set_aside():
    printout = "".join("1JOB 0 START 12.10.01\n" + run(job).asa for job in JOBS)
    lay_out("in", {"s.jcl": stream(*JOBS), "s.lst": printout.encode()})
    assert list(statuses("in").values()) == ["match"] * 3
    lay_out("in", {"s.lst": (run(JOBS[0]).asa.split("\n")[0] + "\n" + "".join(run(job).asa for job in JOBS)).encode()})
    assert list(statuses("in").values()) == ["differs", "match", "match"]  # a row too many is no banner


def test_one_printout_does_not_confirm_two_equal_jobs_and_a_bad_job_fails_alone():
    lay_out("in", {"s.jcl": stream(JOBS[0], JOBS[0], ["nonsense"]), "s.lst": run(JOBS[0]).text.encode()})
    assert sorted(statuses("in").values()) == ["error", "inconclusive", "match"]


def test_a_stream_against_noisy_scans_with_their_known_departures():
    names = ("fep/kiln", "cogen")
    lay_out("in", {"s.jcl": stream(*map(cards, names)), "s.txt": b"\n".join(scan_path(n).read_bytes() for n in names)})
    alone = [("match", legacy_io.diff(deck_path(name), scan_path(name)).confirmed) for name in names]
    for name in ("s-2.known.toml", "s.known.toml"):
        lay_out("in", {name: KNOWN})
        assert [(pair.status, pair.confirmed) for pair in legacy_io.verify("in")] == alone
        os.remove(f"in/{name}")


def test_the_jobs_of_a_stream_against_one_printout_each():
    lay_out(
        "in", {"s.jcl": stream(*JOBS), "s-1.txt": run(JOBS[0]).text.encode(), "s_02.lst": run(JOBS[0]).text.encode()}
    )
    assert statuses("in") == {("s.jcl#1", "s-1.txt"): "match", ("s.jcl#2", "s_02.lst"): "differs"}
    assert "s.jcl#3: warning: this deck has no printout" in verify("in").stderr


@pytest.mark.parametrize("top", ["in", "in.zip"])
def test_a_pdf_and_a_folder_of_them(top):
    pdf = compare("run", deck_path("cogen"), "--format", "pdf").stdout_bytes
    found = statuses(lay_out(top, {"a.dat": DECK, "a.pdf": pdf, "b.dat": DECK, "B/1.pdf": pdf}))
    assert found == {("a.dat", "a.pdf"): "match", ("b.dat", "B"): "match"}


def test_listings_against_listings_with_a_tolerance():
    table = b"".join(b"STATION %d LIFT %.6f\n" % (at, at / 7) for at in range(1, 30))
    lay_out("old", {"a.lst": table, "b.txt": table})
    lay_out("new", {"a.out": table, "a.dat": b"29\n", "b.out": table.replace(b"3.142857", b"3.142858")})
    assert statuses("--listing", "new", "old") == {("a.out", "a.lst"): "match", ("b.out", "b.txt"): "differs"}
    assert "--rtol" in verify("--listing", "new", "old").stdout
    done = verify("--listing", "new", "old", "--rtol", "1e-5")
    assert done.exit_code == 0
    assert "largest departure within the tolerance is 3.2e-07" in done.stdout


def test_the_output_folder_has_the_worst_first_and_names_stay_text():
    odd = "<b>&#x %"
    lay_out("in", {"a.dat": DECK, "a.lst": REPORT, f"sub/{odd}.dat": DECK, f"sub/{odd}.lst": OTHER_REPORT})
    lay_out("in", {"z.dat": BAD_DECK, "z.lst": REPORT, "alone.dat": DECK})
    verify("in", "--out", "out")
    index = Path("out/index.html").read_text("utf-8")
    links = [unquote(link) for link in re.findall('href="(.*?)"', index)]
    assert links == ["summary.csv", "z.diff.html", f"sub/{odd}.diff.html"]
    assert {*map(os.path.normpath, links), "index.html", ".compare-journal"} == set(contents("out"))
    assert "<b>" not in index
    assert "alone.dat" in index
    with open("out/summary.csv", newline="") as file:
        assert [row["status"] for row in csv.DictReader(file)] == ["match", "differs", "error", "unpaired"]


def test_only_our_own_unedited_pages_are_replaced_or_removed():
    lay_out("in", {"a.dat": DECK, "a.lst": OTHER_REPORT, "b.dat": DECK, "b.lst": OTHER_REPORT, "index.html": b"mine"})
    compare("run", "in/a.dat", "--out", "in/")
    os.remove("in/a.txt")
    theirs = set(contents("in").values()) - {Path("in/.compare-journal").read_bytes()}
    verify("in", "--out", "in")
    assert theirs <= set(contents("in").values())
    lay_out("in", {"a.lst": REPORT, "b.lst": REPORT, "b.diff.html": b"edited"})
    assert "warning" not in verify("in", "--out", "in").stderr
    assert not Path("in/a.diff.html").exists()
    assert Path("in/b.diff.html").read_bytes() == b"edited"


def test_a_fault_in_one_comparison_fails_that_pair_alone(monkeypatch):
    lay_out("in", {"a.dat": DECK, "a.lst": REPORT})
    monkeypatch.setattr("legacy_io.batch.verifying.check_pair.conclusion", lambda _: 1 / 0)
    assert [(pair.status, "internal error" in pair.message) for pair in legacy_io.verify("in")] == [("error", True)]


def test_the_same_answer_from_several_processes_and_from_python():
    named = {f"{at}.{suffix}": data for at in range(8) for suffix, data in (("dat", DECK), ("lst", REPORT))}
    lay_out("in.zip", {**named, "3.lst": OTHER_REPORT})
    checked = legacy_io.verify("in.zip")
    printed = process("verify", "in.zip", "--format", "json", "--jobs", 2).stdout
    assert list(map(json.loads, printed.splitlines())) == [pair.as_dict() for pair in checked]
    assert not bool(checked)
    assert f"{checked}\n" == verify("in.zip").stdout
    assert checked[0].confirmed == 110
    assert checked[0].numbers == 110
    assert checked[3].cause == "input"


def test_allowing_misreadings_does_not_pass_a_wrong_deck():
    lay_out("in", {"a.dat": DECK, "a.lst": OTHER_REPORT})
    assert verify("in", "--allow-misreadings").exit_code == 1
    assert not legacy_io.verify("in", allow_misreadings=True)[0].passed


def test_the_index_lists_the_worst_pair_first():
    slightly = run_sample("cogen", life=14).text.encode()
    printouts = {"a.lst": slightly, "b.lst": OTHER_REPORT, "c.lst": REPORT}
    lay_out("in", {"a.dat": DECK, "b.dat": DECK, "c.dat": BAD_DECK, **printouts})
    few, many, _ = legacy_io.verify("in", out="results")
    assert 0 < few.differences < many.differences
    assert re.findall(r">([abc])\.dat<", Path("results/index.html").read_text()) == ["c", "b", "a"]


@pytest.mark.parametrize("name", ["a/page{}.txt", "a/{}.txt"])
def test_page_10_comes_after_page_2(name):
    lines = REPORT.splitlines(keepends=True)
    parts = [
        b"".join(lines[start : start + len(lines) // 3 + 1]) for start in range(0, len(lines), len(lines) // 3 + 1)
    ]
    lay_out(
        "in", {"a.dat": DECK, **{name.format(number): part for number, part in zip((1, 2, 10), parts, strict=True)}}
    )
    assert legacy_io.verify("in", kind="listing").passed
