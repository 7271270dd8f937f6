"""Every number and every line of both sides ends in one place, and the first line names each place."""

import re
import shutil
import warnings
from pathlib import Path

import pytest

import legacy_io
from legacy_io.diffing.account import PLACES
from legacy_io.diffing.tokens import numbers_on, stamps_on
from tests.diffing.test_diff import REPORT, against
from tests.support import ROOT, cards, compare, deck_path, punched, run_sample, scan_path

SCANS = sorted(f"{path.parent.name}/{path.name.split('.')[0]}" for path in ROOT.glob("expected/*/*.scan.txt"))
ORIGINALS = sorted(ROOT.glob("tests/models/originals/*.out"))
NAMED_AS = {
    "differs": "difference|known",
    "not_confirmed": "not confirmed",
    "ignored": "ignored",
    "not_covered": "not covered",
    "set_aside": "set aside",
}


def total(comparison, measure):
    return sum(getattr(getattr(comparison.account, place), measure) for place in PLACES)


def printed_lines(lines):
    return [line for line in lines if line.strip()]


def assert_every_place_is_named(comparison):
    first_line = str(comparison).split("\n")[0]
    for place, words in NAMED_AS.items():
        assert bool(re.search(words, first_line)) == any(getattr(comparison.account, place)), (place, first_line)


@pytest.mark.parametrize("name", SCANS)
def test_the_account_of_a_published_scan_adds_up(name):
    comparison = legacy_io.diff(deck_path(name), scan_path(name))
    report, scan = printed_lines(comparison._report), printed_lines(scan_path(name).read_text("utf-8").split("\n"))
    assert total(comparison, "our_lines") == len(report)
    assert total(comparison, "their_lines") == len(scan)
    ours = sum(bool(finding.line) for finding in comparison.numbers)
    assert total(comparison, "our_numbers") == ours + sum(map(stamps_on, report))
    assert total(comparison, "their_numbers") == sum(len(numbers_on(line)) + stamps_on(line) for line in scan)
    assert comparison.account.agrees.our_numbers == comparison.confirmed
    assert_every_place_is_named(comparison)


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("original", ORIGINALS, ids=lambda path: path.stem)
def test_the_account_of_an_original_programs_listing_adds_up(original, exact):
    report, old = legacy_io.run(original.with_suffix(".dat")).text, original.read_text()
    comparison = legacy_io.diff(report.encode(), original, listing=True, exact=exact, column_1="text", rtol=1e-4)
    alone = [
        legacy_io.diff(side.encode(), side.encode(), listing=True, exact=exact, column_1="text")
        for side in (report, old)
    ]
    assert total(comparison, "our_numbers") == total(alone[0], "our_numbers") > 10
    assert total(comparison, "their_numbers") == total(alone[1], "our_numbers") > 10
    if not exact:
        assert total(comparison, "our_lines") == len(printed_lines(report.split("\n")))
        assert total(comparison, "their_lines") == len(printed_lines(old.split("\n")))
        assert total(comparison, "our_numbers") == len(comparison.numbers) + comparison.account.ignored.our_numbers
    assert (comparison.status == "match") == (not any(comparison.account.differs))
    assert_every_place_is_named(comparison)


def test_a_clean_copy_has_one_place():
    account = against(REPORT).account
    assert [place for place in PLACES if any(getattr(account, place))] == ["agrees"]


def test_two_decks_have_an_account_of_their_values():
    Path("other.dat").write_text("\n".join(punched(cards("compare"), (12, 51, ".15 "))) + "\n")
    comparison = legacy_io.diff(deck_path("compare"), "other.dat")
    assert comparison.kind == "deck"
    assert comparison.account.differs.our_numbers == len(comparison.changes)
    assert total(comparison, "our_numbers") == total(legacy_io.diff("other.dat", "other.dat"), "our_numbers") > 50


@pytest.mark.parametrize(
    ("scan", "warning"),
    [
        (REPORT, ""),
        ("3.1 Results\nFigure 3.1. The output\n\n- 12 -\nAs the table shows, it is 12.5 at the most.\n" + REPORT, ""),
        ("".join(REPORT.split("\f")[2:4]), "the scan lacks 98 lines of the report, with 208 numbers"),
        (REPORT + "TOTAL 17.25 33.10\n" * 3, "3 lines of figures outside the printout could not be checked"),
    ],
    ids=["whole", "captions", "two pages", "more figures"],
)
def test_what_was_not_checked_is_a_warning_and_fails_under_strict(scan, warning):
    assert against(scan).passed
    assert against(scan, strict=True).passed == (not warning)
    done = compare("diff", deck_path("compare"), "scan.txt", "--strict")
    assert done.exit_code == (1 if warning else 0)
    assert warning in done.stderr
    assert warning in compare("diff", deck_path("compare"), "scan.txt", "--format", "html").stdout


def test_a_comparison_is_true_but_warns_if_it_has_not_passed():
    with warnings.catch_warnings(action="error"):
        assert against(REPORT)
    failed = against(REPORT.replace("46287.", "46237."))
    assert not failed.passed
    with pytest.warns(UserWarning, match=r"test its \.passed"):
        assert failed


def test_ignore_works_against_a_scan_and_leaves_the_diagnosis_working():
    scan = run_sample("compare", **{"IVST[2]": 1423000}).text.replace("46287.", "99999.")
    comparison = against(scan, ignore=r"46287\.|99999\.")
    assert [suspect.name for suspect in comparison.suspects] == ["investment[2]"]
    assert comparison.account.ignored.our_numbers == 1
    assert total(comparison, "our_numbers") == 464


def test_a_known_departure_stands_where_it_differs_but_does_not_fail():
    shutil.copy(scan_path("cogen"), "alone.txt")
    with_known, without = (legacy_io.diff(deck_path("cogen"), scan) for scan in (scan_path("cogen"), "alone.txt"))
    assert with_known.account.differs.our_numbers == without.account.differs.our_numbers == 1
    assert with_known.status == "match"
    assert without.status == "differs"


def test_the_warning_names_the_file_whose_figures_are_set_aside():
    Path("first.txt").write_text(REPORT)
    Path("second.txt").write_text("TOTAL 17.25 33.10\n" * 3)
    messages = legacy_io.diff(deck_path("compare"), "first.txt", "second.txt").messages
    (warning,) = [message for message in messages if "outside" in message.text]
    assert warning.place.file == "second.txt"


def test_the_rules_that_are_named_are_those_of_the_printouts_own_pages():
    heading = "[scan saved by compare, format 2: {}]\n".format
    pages = [heading("OCR") + page for page in REPORT.strip("\f").split("\f")]
    comparison = against("\f".join([heading("text layer") + "A preface in prose.\n", *pages]))
    assert comparison.passed
    assert "judged as a scan that we have read" in str(comparison)
