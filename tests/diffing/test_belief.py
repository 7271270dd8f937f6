"""On a page that we have read, what is sure and disagrees differs, and what is doubted is to be checked."""

import re
from pathlib import Path

import pytest

import legacy_io
from legacy_io.archive.card import DOUBT_MARK
from tests.diffing.test_lines import TABLE, held, noisy, table
from tests.paper.reading.test_real_paper import table as short_table
from tests.paper.sheets import picture
from tests.support import as_bytes, compare, deck_path, run_sample

HEADING = "[scan saved by compare, format 2: OCR]"
# So noisy that other people's text would be excused a lost sign, point or number.
READ = noisy(TABLE)


def as_read(ours, scan):
    """One more row of both. A character before `^` is doubted."""
    return held([*TABLE, f" LAST ROW {ours} END"], [HEADING, *READ, f" LAST ROW {scan.replace('^', DOUBT_MARK)} END"])


@pytest.mark.parametrize(
    ("ours", "scan"),
    [
        ("-2.565", "2.565"), ("2.565", "-2.565"), ("2.565", "2565"), ("2.565", "2.56"), ("2.5651", "2.565"),
        ("1234", "1,234"), ("1.5E-07", "1.5E 07"), ("1.5-07", "1.5+07"), ("X=-2.60", "X=2.60"), ("12.5 7.25", "12.5"),
        ("5-12", "5 12"), ("5 12", "5-12"), ("B7", "B4"), ("W10X21", "W10X27"), ("2.565", "2.5^75"),
    ],
)  # fmt: skip
def test_what_is_read_surely_and_disagrees_is_a_difference(ours, scan):
    comparison = as_read(ours, scan)
    assert len(comparison.differences) == 1
    assert not comparison.differences[0].likely_misreading
    assert not comparison.to_check


@pytest.mark.parametrize(
    ("ours", "scan"),
    [
        ("2.565", "2.57^5"), ("2.565", "-^2.565"), ("60", ".^60"), ("-3.22", "?^3.22"), ("518.3", "?^18.3"),
        ("1.5-07", "1.5*^07"), ("1.5E-07", "1.5E=^07"), ("1.05", "1.C^5"), ("B7", "B4^"), ("J16", "J1?^"),
        ("12.5 2", "12.5 ?^"), ("12.5", "12.5   7^7^4^1^.5"),
    ],
)  # fmt: skip
def test_what_disagrees_only_in_doubt_is_to_be_checked_and_does_not_pass(ours, scan):
    comparison = as_read(ours, scan)
    assert comparison.status == "differs"
    assert len(comparison.to_check) == 1
    assert not comparison.differences


@pytest.mark.parametrize(
    ("ours", "scan"),
    [
        ("2.565", "2.56^5"),
        ("0.50", ".5O^"),
        ("-0.000", "0.000"),
        ("1.5E+07", "1.5D 07"),
        ("B4", "84"),
        ("X=2.6", "X-2.6"),
    ],
)
def test_what_agrees_is_confirmed(ours, scan):
    assert as_read(ours, scan).status == "match"


def test_other_peoples_text_is_still_excused_a_lost_sign():
    assert held([*TABLE, " LAST -2.565"], [*READ, " LAST 2.565"]).status == "match"


def test_a_doubted_letter_keeps_its_mark_and_its_column():
    comparison = as_read("AB 2.565", "A^B^ 2.575")
    assert [finding.scan_column for finding in comparison.differences] == [14]


def test_a_word_from_the_deck_is_not_excused_by_the_pages_noise():
    report = run_sample("fossilom").text
    scan = "\f".join(f"{HEADING}\n{page}" for page in report.replace("MIDDLETOWN", "MIDDLETOWM").split("\f"))
    assert {finding.ours for finding in legacy_io.diff(deck_path("fossilom"), scan.encode()).differences} == {
        "MIDDLETOWN"
    }


@pytest.mark.parametrize("between", [[], ["   [THE SAME, WITH FULL TANKS]"]], ids=["at once", "after a subheading"])
def test_rows_that_go_on_with_a_table_belong_to_the_printout(between):
    more = table(seed=1)[2:]
    assert len(held(TABLE, [HEADING, *TABLE, *between, *more]).differences) == len(more)


def test_a_table_on_a_later_page_is_set_aside_with_a_warning():
    comparison = held(TABLE, [HEADING, *TABLE, f"\f{HEADING}", *table(seed=1, title="ANOTHER CASE")])
    assert comparison.status == "match"
    assert "32 lines set aside, 30 of them with figures" in str(comparison)
    assert not held(TABLE, [HEADING, *TABLE, f"\f{HEADING}", *table(seed=1, title="ANOTHER")], strict=True).passed


def test_two_listings_side_by_side_are_parted_and_a_wide_table_is_not():
    lines = short_table(20)
    wide = [f"{left}      {right}" for left, right in zip(lines[:10], lines[10:], strict=True)]
    picture(wide).save("page.png")
    for listing in (lines, wide):
        comparison = legacy_io.diff(as_bytes(listing), "page.png", listing=True)
        assert comparison.status == "match"
        assert comparison.confirmed == 80


def test_the_page_shows_what_is_to_be_checked_unfolded_and_the_paper_first():
    lines = short_table(10)
    picture(lines).save("page.png")
    Path("ours.lst").write_bytes(as_bytes([*lines[:4], lines[4] + "   77.5", *lines[5:]]))
    page = compare("diff", "--listing", "ours.lst", "page.png", "--format", "html").stdout
    assert re.search(r'<h2>Differences \(1\)</h2>\s*<div class="finding">\s*<div class="paper"><img', page)
    as_read("2.565 1.25", "2.57^5 1.35")
    page = compare("diff", "--listing", "ours.lst", "scan.txt", "--format", "html").stdout
    assert "<h2>Doubted digits that disagree: check these on the page (1)</h2>" in page
