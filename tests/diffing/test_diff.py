import json
import re
from pathlib import Path

import pytest

import legacy_io
from benchmarks.scans import smudged_trials
from tests.support import SAMPLES, compare, deck_path, run_sample, scan_path

REPORT = run_sample("compare").text


def against(text, name="compare", **options):
    Path("scan.txt").write_text(text, "utf-8")
    return legacy_io.diff(deck_path(name), "scan.txt", **options)


def differences(comparison):
    return [(finding.ours, finding.scan) for finding in comparison.differences]


def test_verify_confirms_the_published_counts():
    done = compare("verify")
    confirmed = [int(line.split()[3]) for line in done.stdout.split("\n")[1:-1]]
    assert done.exit_code == 0
    assert confirmed == [311, 227, 85, 158, 109, 50, 49, 110]


@pytest.mark.parametrize(
    ("name", "scan", "setting"),
    [
        ("compare/erratum", "compare", []),
        ("compare", "compare", ["--set", "PAXF[3]=65.01"]),
        ("compare", "compare", ["--set", "ITCR[1]=2"]),
        ("compare", "compare", ["--set", "ITCR[3]=650002"]),
        ("compare", "compare", ["--set", "SVAL[3]=55"]),
        ("compare", "compare", ["--set", "HVAL[1]=-6"]),
        ("fep", "fep", ["--set", "supply[1]=50000"]),
        ("fossilom", "fossilom", ["--set", "basis=L"]),
        ("fossilom", "fossilom", ["--set", "wage_escalation=1000"]),
        ("compare", "compare", ["--set", "ITCR[2]=500002"]),
        ("compare", "compare", ["--arithmetic", "double"]),
        ("pafc", "pafc", ["--set", "NSTAR=1582"]),
        ("cogen/buffalo-exempt", "cogen", []),
        ("fossilom/regions", "fossilom/regions", ["--set", "constants=listing"]),
    ],
)
def test_a_changed_deck_fails_against_the_real_scan(name, scan, setting):
    assert compare("diff", deck_path(name), scan_path(scan), *setting).exit_code == 1


def test_too_little_to_judge():
    assert compare("diff", deck_path("compare"), scan_path("cogen")).exit_code == 2
    assert against("").status == against(REPORT[:400]).status == "inconclusive"
    assert against(re.sub(r"[0-9](?=\.)", "%", REPORT)).status == "inconclusive"


def test_a_rows_wording_without_any_number_is_too_little_to_judge():
    assert legacy_io.diff(deck_path("fossilom"), b"NUMBER OF UNITS PER PLANT\n").status == "inconclusive"


@pytest.mark.parametrize("program", SAMPLES)
def test_noise_alone_never_fails_and_one_changed_digit_always_does(program, tmp_path):
    trials = [(noisy.status, changed.status) for _, noisy, changed in smudged_trials(program, range(6), tmp_path)]
    assert len(trials) >= 4
    assert set(trials) == {("match", "differs")}


@pytest.mark.parametrize("program", SAMPLES)
def test_a_report_with_all_its_lines_joined_or_split_is_confirmed_whole(program):
    words = re.findall(r"\S+E [0-9]+|\S+", run_sample(program).text.replace("E  ", "E\n"))
    for text in (" ".join(words), "\n".join(words)):
        comparison = against(text, program)
        assert comparison.status == "match"
        assert comparison.confirmed == len(comparison.numbers)


@pytest.mark.parametrize("program", SAMPLES)
def test_ruled_tables_and_page_numbers_in_place_of_lost_lines(program):
    lines = run_sample(program).text.split("\n")
    assert against("\n".join(re.sub("^|  +|$", " | ", line) for line in lines), program).counts["missing"] == 0
    paged = against("\n".join(line if at % 7 else str(at // 7) for at, line in enumerate(lines)), program)
    assert not [finding for finding in paged.differences if finding.scan]


@pytest.mark.parametrize("program", SAMPLES)
def test_a_lost_row_among_rows_that_are_alike_is_not_taken_for_its_neighbour(program):
    lines = run_sample(program).text.split("\n")
    for step in (3, 4, 5):
        comparison = against("\n".join(line for at, line in enumerate(lines) if at % step), program)
        assert {(f.line % step, f.scan) for f in comparison.differences} <= {(1, "")}
        assert comparison.confirmed <= sum(f.line % step != 1 for f in comparison.numbers)


def test_numbers_that_have_run_together():
    comparison = against(re.sub(r"(?<=[0-9]\.) +(?=[0-9])", "", REPORT).replace("3403083.", "3403183."))
    assert differences(comparison) == [("3403083.", "3403183.")]
    assert comparison.confirmed == len(comparison.numbers) - 1


def test_one_page_of_many_cases_and_pages_out_of_order():
    pages = run_sample("fossilom/regions").text.split("\f")
    comparison = against(pages[26] + pages[27], "fossilom/regions")
    assert comparison.status == "match"
    assert {finding.page for finding in comparison.numbers if finding.verdict == "same"} == {27, 28}
    first, second, third = run_sample("fep").text.split("\f")[1:]
    assert against(third + first + second, "fep").counts["missing"] == 0


def test_an_extra_row_differs_but_a_page_number_or_a_caption_does_not():
    extra = "YEAR 6 0. 5317316. 70397. 140795. 0. 21.92"
    assert differences(against(REPORT.replace("17.59\n", f"17.59\n{extra}\n"))) == [("", extra[5:])]
    assert against(REPORT.replace("\f", "\n- 12 -\nFigure 3.1. Output of 1983, page 2 of 7\n104\n")).status == "match"


def test_swapped_values_and_a_gained_sign_differ():
    assert len(against(REPORT.replace("35000.      70000.", "70000.      35000.")).differences) == 2
    assert differences(against(REPORT.replace(" 1742378.", "-1742378."))) == [("1742378.", "-1742378.")]


def test_a_changed_label_is_not_taken_for_the_next_rows_lost_one():
    scan = REPORT.replace("ALT  1        1.17", "ALT 1.17").replace("ALT  2        4.04", "ALT 1 4.04")
    assert differences(against(scan)) == [("1", ""), ("2", "1"), ("1", "")]


def test_a_changed_digit_in_a_reordered_table_is_found():
    for old, new in (
        ("0.52845E 03", "0.52345E 03"),
        ("44.80", "44.30"),
        ("0.15", "0.17"),
        ("0.36873E 05", "0.36878E 05"),
    ):
        assert (old, new) in differences(against(scan_path("pafc").read_text("utf-8").replace(old, new), "pafc"))


def test_the_first_argument_may_be_a_saved_listing():
    for program in SAMPLES:
        by_deck = legacy_io.diff(deck_path(program), scan_path(program))
        for text in (run_sample(program).text, run_sample(program).asa):
            Path("saved.lst").write_text(text)
            assert legacy_io.diff("saved.lst", scan_path(program)).counts == by_deck.counts


def test_json_is_the_python_answer():
    document = json.loads(compare("diff", deck_path("fep"), scan_path("fep"), "--format", "json").stdout)
    assert document == legacy_io.diff(deck_path("fep"), scan_path("fep")).as_dict()
    assert document["schema"] == 1
    assert document["status"] == "match"
    assert document["counts"]["known"] == 1


def test_a_speck_before_a_number_is_no_difference_but_hides_none():
    specked = against(REPORT.replace(" 46287.", ".46287."))
    assert specked.status == "match"
    assert specked.counts["illegible"] == 1
    assert against(REPORT.replace(" 46287.", ".46237.")).status == "differs"


def test_a_notice_counts_even_where_our_report_has_another_like_it():
    unequal = {"EBTU[2]": 1}
    report = run_sample("compare", **unequal).text
    assert "NOT VALID" in report
    assert against(report.replace("17.59\n", "17.59\nRESULTS NOT VALID\n"), set=unequal).status == "differs"


def test_two_lists_that_have_changed_places_differ_even_where_cells_may_move():
    scan = scan_path("pafc").read_text("utf-8")
    first, second = re.search(r"ICF=(.*)DCF=(.*?) CF=", scan).groups()
    Path("ours.lst").write_text(run_sample("pafc").text)
    exchanged = scan.replace(f"ICF={first}DCF={second}", f"ICF={second} DCF={first}")
    assert len(legacy_io.diff("ours.lst", exchanged.encode()).differences) > 10
