"""Right deck, or which input is wrong."""

import random
import re
import shutil
from pathlib import Path

import pytest

import legacy_io
from benchmarks.verdicts import changed_copies
from tests.diffing.test_diff import REPORT, against, differences
from tests.smudge import smudge
from tests.support import SAMPLES, as_bytes, cards, compare, deck_path, punched, run_sample, scan_path


def real(name, deck=None, **settings):
    """Against the published scan, without its known departures."""
    shutil.copy(scan_path(name), "real.txt")
    return legacy_io.diff(deck or deck_path(name), "real.txt", set=settings)


def named(comparison):
    return [(suspect.name, suspect.suggested) for suspect in comparison.suspects]


@pytest.mark.parametrize("program", SAMPLES)
def test_no_change_in_a_clean_copy_passes(program, tmp_path):
    trials = list(changed_copies(program, range(1, 2), tmp_path))
    assert len(trials) >= 10
    assert [name for name, _, found in trials if found.status != "differs" or found.cause == "misreading"] == []


@pytest.mark.parametrize("name", ["compare", "fep", "pafc"])
def test_the_right_deck_fits_on_its_real_scan(name):
    comparison = real(name)
    assert comparison.status == "differs"
    assert comparison.cause == "misreading"
    assert comparison.suspects == ()
    assert all(finding.likely_misreading and finding.evidence for finding in comparison.differences)


@pytest.mark.parametrize(
    ("name", "evidence"),
    [("cogen", "beyond this scan's misreading: a lost minus"), ("fossilom", "only the scan has this")],
)
def test_a_departure_that_is_no_misreading_is_named(name, evidence):
    comparison = real(name)
    assert comparison.cause == "unexplained"
    assert [finding.evidence for finding in comparison.differences] == [evidence]
    assert compare("diff", deck_path(name), "real.txt", "--allow-misreadings").exit_code == 1


def test_a_mistyped_digit_is_named_with_its_card():
    Path("mill.dat").write_bytes(as_bytes(punched(cards("compare"), (12, 54, "1"))))
    shutil.copy(scan_path("compare"), "real.txt")
    done = compare("diff", "mill.dat", "real.txt", "--allow-misreadings")
    assert done.exit_code == 1
    assert "DISR[2], card 12, columns 51-54, is 0.21; the scan fits 0.2, which explains" in done.stdout
    assert "try --set 'discount_rate[2]=0.2'" in done.stdout
    assert (
        compare("diff", "mill.dat", "real.txt", "--allow-misreadings", "--set", "discount_rate[2]=0.2").exit_code == 0
    )


@pytest.mark.parametrize(
    ("name", "settings", "suspects"),
    [
        ("compare", {"HVAL[1]": -6}, [("heat_value[1,1]", 6)]),
        ("compare", {"NYRS[1]": 8}, [("years[1]", 5)]),
        ("compare", {"TXRT": 0.45}, [("tax_rate", 0.35)]),
        ("compare", {"IVST[2]": 1423000, "RVAL[3]": 9}, [("wood_price[3,1]", 8), ("investment[2]", 1428000)]),
        ("fep", {"supply[1]": 50000}, [("supply[1]", 5000)]),
        ("fep", {"price[3]": 20}, [("price[3]", 60)]),
        ("pafc", {"CENG": 6.92}, [("fuel_price", 6.29)]),
        ("cogen", {"GR": 0.09}, [("growth_rate", 0.04)]),
        ("fossilom", {"basis": "L"}, [("basis[1]", "A")]),
        ("fossilom", {"constants": "listing"}, [("constants", "report")]),
    ],
)
def test_the_wrong_input_is_found_on_a_real_scan(name, settings, suspects):
    comparison = real(name, **settings)
    assert comparison.cause == "input"
    assert named(comparison)[: len(suspects)] == suspects


def test_a_rate_that_a_slip_has_turned_into_a_years_value():
    Path("mill.dat").write_bytes(as_bytes(punched(cards("compare"), (18, 10, "4"))))
    assert named(real("compare", "mill.dat"))[0] == ("fixed_cost_growth[2]", 0.15)


def test_words_from_the_deck_are_judged_and_fixed_wording_titles_and_dates_are_not():
    comparison = against(run_sample("fep").text.replace("DOUG FIR", "DOUG OAK"), "fep")
    assert differences(comparison) == [("FIR", "OAK")] * 2
    assert named(comparison) == [("name[2]", "DOUG OAK")]
    title = {"title[1]": "RUN 12 OF 1983 AT 4.5 PERCENT"}
    comparison = against(
        REPORT.replace("SALVAGE (YEAR  5", "PROFIT (YEAR  5").replace("17.59\n", "17.59\nSEE OVER\n"), set=title
    )
    assert comparison.status == "match"
    assert {("SALVAGE", "PROFIT"), ("", "SEE OVER")} <= {(f.ours, f.scan) for f in comparison.wording}
    assert against(run_sample("fossilom", run_date="12-25-1990").text, "fossilom").status == "match"


def test_a_notice_that_only_one_side_has_differs():
    unequal = run_sample("compare", **{"EBTU[2]": 252230.01})
    assert unequal.text.count("NOT VALID") == 1
    assert against(unequal.text).status == against(REPORT, set={"EBTU[2]": 252230.01}).status == "differs"


def test_a_notice_is_not_found_in_prose_that_shares_some_of_its_words():
    """With this rate we print that no value is capitalised, and the scan has the whole table and its assumptions."""
    assert real("fep", tax_rate=450).status == "differs"


def test_damage_is_excused_only_where_the_rest_of_the_scan_shows_it():
    unsigned = REPORT.replace("-1204396.", " 1204396.")
    assert differences(against(unsigned)) == [("-1204396.", "1204396.")]
    comparison = against(unsigned.replace("11.34", "1134").replace("14.13", "1413"))
    assert comparison.status == "match"
    assert comparison.counts["illegible"] == 3
    assert [finding.ours for finding in comparison.numbers if finding.lost_sign] == ["-1204396."]


def test_stars_differ_however_noisy_the_scan():
    noisy = smudge(random.Random(1), REPORT.replace("3403083.", "********"))
    comparison = against(noisy)
    assert differences(comparison) == [("3403083.", "********")]
    assert comparison.cause == "unexplained"


def test_many_last_digits_are_more_than_a_little_noise_would_give():
    noisy = REPORT.replace("COSTS", "C0STS")
    assert against(re.sub(r"(?<=[0-9]{4})3\.", "8.", noisy)).cause == "unexplained"


def test_inputs_that_the_scan_cannot_confirm():
    first_page = against(REPORT.split("\f")[1]).unconfirmed_inputs
    assert {"investment[2]", "heat_value[1,1]"} <= set(first_page)
    assert "discount_rate[1]" not in first_page
    assert against(run_sample("pafc").text, "pafc").unconfirmed_inputs == ()


PROSE = (
    "In 1983 the mill burnt 1250.5 tons, at 17.25 dollars a ton, and sold 33.10 units.\nTable 2.\n17.25 33.10 99.00\n"
)
BANNER = "****A  START  JOB  123  MILL   9.15.02 AM 03 MAR 84\n" * 6 + " 09.15.01 JOB 123 $HASP373 MILL STARTED\n"


@pytest.mark.parametrize("program", SAMPLES)
@pytest.mark.parametrize("around", [PROSE * 300, BANNER, BANNER + "\f"], ids=["prose", "banners", "banner pages"])
def test_the_printout_is_found(program, around):
    report = run_sample(program).text
    comparison = against(around + report.replace("\f", "\n", "\f" not in around and -1) + around, program)
    assert comparison.status == "match"
    assert comparison.confirmed == len(comparison.numbers)
    assert [stretch.first_line > around.count("\n") for stretch in comparison.printout] == [True]
    assert "set aside" in compare("diff", deck_path(program), "scan.txt").stdout


def test_the_headline_says_which_pages_the_scan_covers():
    Path("scan.txt").write_text("".join(REPORT.split("\f")[2:4]))
    assert "the scan covers report pages 2-3 of 6" in compare("diff", deck_path("compare"), "scan.txt").stdout


def test_a_saved_listing_has_no_deck_that_could_fit():
    Path("saved.lst").write_text(REPORT)
    assert real("compare", "saved.lst").cause == "unexplained"
