"""Two listings of any program: column 1, tolerances, and the forms in which Python hands them over."""

import io
import random
from pathlib import Path

import pytest

import legacy_io
from tests.diffing.test_diff import REPORT
from tests.diffing.test_lines import TABLE, held
from tests.support import as_bytes, cards, compare, deck_path, mill, run_sample

BOTH_WAYS = pytest.mark.parametrize("exact", [False, True])
WARM = [" TEMPERATURE TABLE", *(f"{100 + 40 * row:6.1f}{1 + 1.25 * row:9.3f}" for row in range(20)), "2000.0   26.000"]
SPOOLED = ["1LOAD CASE 12", "0TOTAL    1.50", "+                 2.75", *TABLE, "-NET      3.25", "0A"]


@BOTH_WAYS
@pytest.mark.parametrize("first", ["3000.0", "1000.0", "-000.5", " 000.0"])
def test_a_digit_in_column_1_counts(exact, first):
    assert held(WARM, WARM, exact=exact).status == "match"
    assert held(WARM, [*WARM[:-1], first + WARM[-1][6:]], exact=exact).status == "differs"


@BOTH_WAYS
def test_a_listing_with_carriage_control_matches_itself_and_its_paper(exact):
    paper = [
        "LOAD CASE 12",
        "",
        "TOTAL    1.50    2.75",
        *(line[1:] for line in TABLE),
        "",
        "",
        "NET      3.25",
        "",
        "A",
    ]
    for ours, theirs in ((SPOOLED, SPOOLED), (SPOOLED, paper), (paper, SPOOLED)):
        comparison = held(ours, theirs, exact=exact)
        total = next(line for line in theirs if "TOTAL" in line)
        assert comparison.status == "match"
        assert comparison.confirmed == len(comparison.numbers)
        assert [finding.scan_line for finding in comparison.numbers if "1.50" in finding.ours.split()] == [
            theirs.index(total) + 1
        ]
        assert not comparison.wording
    assert held(SPOOLED, [line.replace("2.75", "2.76") for line in SPOOLED], exact=exact).status == "differs"


@BOTH_WAYS
def test_column_1_can_be_named_for_both_sides(exact):
    ours, theirs = ([*TABLE, f"{control}1.50"] for control in "$ ")
    held([*TABLE, "21.50"], theirs)
    command = ["diff", "--listing", "ours.lst", "scan.txt", *["--exact"] * exact]
    assert compare(*command).exit_code == compare(*command, "--column-1", "text").exit_code == 1
    done = compare(*command, "--column-1", "control")
    assert done.exit_code == 0
    assert "unknown carriage control" in done.stderr
    assert held(ours, theirs, exact=exact, column_1="control").status == "match"


ROUNDED = [" RESULTS", *(f"{row:4}{0.1234567 * row:15.7f}" for row in range(1, 13)), "  13     1.0000E-17"]
REBUILT = [" RESULTS", *(f"{row:4}{0.1234567 * row + 1e-7 * (row % 2):15.7f}" for row in range(1, 13)), ROUNDED[-1]]


@BOTH_WAYS
def test_numbers_within_a_tolerance_have_a_verdict_of_their_own(exact):
    strict = held(ROUNDED, REBUILT, exact=exact)
    assert len(strict.differences) == 6
    assert "close" not in strict.counts
    assert "would pass with --rtol 8.1e-07" in str(strict)
    assert "--rtol 1e-4 allows them" in str(held(ROUNDED, REBUILT, kind="scan"))
    for tolerance in ({"rtol": 1e-5}, {"atol": 1e-7}):
        comparison = held(ROUNDED, REBUILT, exact=exact, **tolerance)
        assert comparison.status == "match"
        assert comparison.counts["close"] == 6
        assert comparison.confirmed == strict.confirmed
    assert "largest departure within the tolerance is 8.1e-07 relative" in str(
        held(ROUNDED, REBUILT, exact=exact, rtol=1e-5)
    )
    assert len(held(ROUNDED, REBUILT, exact=exact, rtol=2e-7).differences) == 2


@BOTH_WAYS
def test_only_atol_allows_a_change_of_sign_near_zero(exact):
    other = [*ROUNDED[:-1], "  13    -3.0000E-16"]
    assert held(ROUNDED, other, exact=exact, atol=1e-12).status == "match"
    assert held(ROUNDED, other, exact=exact, rtol=1e-3).status == "differs"
    assert "--rtol" not in str(held(ROUNDED, other, exact=exact))


def test_a_damaged_number_is_not_within_any_tolerance():
    assert (
        held([*TABLE, " 1.250E+00"], [*TABLE, " 1.2500"], rtol=0.1, kind="scan").counts["close"] == 0
    )  # its exponent is lost


def test_a_tolerance_excuses_no_word_or_column_under_exact():
    for old, new in (("RESULTS", "RESULT"), ("   1      0.1234568", "   1     0.1234568")):
        assert held(ROUNDED, [line.replace(old, new) for line in REBUILT], exact=True, rtol=1).status == "differs"


@pytest.mark.parametrize("value", ["-1", "nan", "inf"])
def test_a_bad_tolerance(value):
    assert "--rtol" in compare("diff", "a", "b", "--rtol", value).stderr
    with pytest.raises(ValueError, match="finite"):
        held(ROUNDED, ROUNDED, atol=float(value))


def test_exact_finds_just_the_changes_in_a_long_listing_that_repeats_itself():
    rng = random.Random(1)
    ours = [f" ROW {rng.randrange(40)}" for _ in range(7000)]
    theirs = [*ours[:1500], " EXTRA", *ours[1500:5000], *ours[5003:]]
    assert len(held(ours, theirs, exact=True).differences) == 4


def test_bytes_open_files_and_a_dictionary():
    deck = deck_path("compare")
    for ours, scan in ((deck.read_bytes(), REPORT.encode()), (io.StringIO(deck.read_text()), io.StringIO(REPORT))):
        assert legacy_io.diff(ours, scan).confirmed == 464
    assert legacy_io.diff(io.BytesIO(REPORT.encode()), REPORT.encode(), exact=True).status == "match"
    assert legacy_io.diff(mill(), legacy_io.run(mill()).text.encode()).status == "match"
    with pytest.raises(legacy_io.DeckError, match="<bytes>"):
        legacy_io.diff(as_bytes(cards("compare")[:20]), REPORT.encode())


def test_a_comparison_prints_as_the_command_does():
    comparison = held(TABLE, [line.replace("POINT", "<b>").replace("    7  ", "    8  ") for line in TABLE])
    assert str(comparison) + "\n" == compare("diff", "--listing", "ours.lst", "scan.txt").stdout
    assert "DIFFERS: 2 differences" in comparison._repr_html_()
    assert comparison._repr_html_().count("<") == 2


def test_the_suffix_of_out_chooses_the_format():
    held(TABLE, TABLE)
    compare("diff", "--listing", "ours.lst", "scan.txt", "--out", "page.html")
    assert "<!DOCTYPE html>" in Path("page.html").read_text()


def test_one_job_of_a_stream():
    jobs = [["//J JOB", "//GO EXEC PGM=X", "//SYSIN DD *", *cards(name), "/*"] for name in ("pafc", "cogen")]
    Path("night.jcl").write_bytes(as_bytes([*jobs[0], *jobs[1]]))
    Path("cogen.txt").write_text(run_sample("cogen").text)
    assert compare("diff", "night.jcl#2", "cogen.txt").exit_code == 0
    for name in ("night.jcl", "night.jcl#3", "night.jcl#0"):
        assert "holds 2 jobs; name one, as in night.jcl#2" in compare("diff", name, "cogen.txt").stderr
    assert "one of the inputs" in compare("diff", "night.jcl#2", "cogen.txt", "--out", "night.jcl").stderr
