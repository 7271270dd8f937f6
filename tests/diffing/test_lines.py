"""Other programs' printouts: lines pair first, every exponent form is one number, and the verdict hides nothing."""

import random
import re
from pathlib import Path

import pytest

import legacy_io
from legacy_io.archive.card import DOUBT_MARK
from legacy_io.archive.decode import TextFile
from legacy_io.comparing.rules import Rules
from legacy_io.comparing.scans import against_scan
from legacy_io.comparing.subject import Subject
from legacy_io.diffing.align.lines import resemblance
from legacy_io.diffing.known import Known
from legacy_io.paper.pages import Page, Scan
from tests.support import compare


def table(seed=0, rows=30, title="NOZZLE CONTOUR"):
    rng = random.Random(seed)
    body = [f"{row:5}" + "".join(f"{rng.uniform(-900, 900):16.6E}" for _ in range(4)) for row in range(1, rows + 1)]
    return [f" {title}", " POINT     RADIUS     SLOPE     PRESSURE     HEIGHT", *body]


TABLE = table()


def held(ours, scan, **options):
    for name, lines in (("ours.lst", ours), ("scan.txt", scan)):
        Path(name).write_text("\n".join(lines) + "\n", "utf-8")
    return legacy_io.diff("ours.lst", "scan.txt", listing=True, **options)


def styled(lines, plus, minus):
    return [line.replace("E+", plus).replace("E-", minus) for line in lines]


FORMS = [("E+", "E-"), ("E ", "E-"), ("D ", "D-"), ("D+", "D-"), ("E", "E-"), ("+", "-"), ("E+0", "E-0"), ("e+", "e-")]


@pytest.mark.parametrize("ours", FORMS)
@pytest.mark.parametrize("scan", [*FORMS, ("0 ", "0-"), ("U ", "O-")])
@pytest.mark.parametrize("kind", [None, "scan"])
def test_every_exponent_form_is_read_and_its_digits_count(ours, scan, kind):
    if ours[0] == "E+0" and scan[0][0] in "0U":
        scan = (scan[0] + "0", scan[1] + "0")
    assert held(styled(TABLE, *ours), styled(TABLE, *scan), kind=kind).confirmed == 150
    larger = [line.replace("E+02", "E+03") for line in TABLE]
    comparison = held(styled(TABLE, *ours), styled(larger, *scan), kind=kind)
    assert len(comparison.differences) == 150 - comparison.confirmed == "".join(TABLE).count("E+02") > 100


def test_our_shape_never_supplies_an_exponent():
    ours = [f"{row:5}{1 + row / 7:16.6E}{2 + row / 9:16.6E}" for row in range(12)]
    assert held(ours, [re.sub(r"E\+00$", "0", line) for line in ours], kind="scan").confirmed == 24


def test_fields_that_touch_keep_their_signs():
    ours = [f"{row:5}{row / 7:12.5E}{-1 - row / 9:12.5E}{row + 0.5:5.1f}{-row - 10.25:6.2f}" for row in range(12)]
    for old in ("-1.11111E", "-13.25"):
        scan = [line.replace(old, " " + old[1:]) for line in ours]
        assert [finding.lost_sign for finding in held(ours, scan, kind="scan").differences] == [True]


def test_a_spoiled_token_costs_only_its_own_row():
    ours = [" ROW  " + "   1.0000" * 6 + f"{row:5}" for row in range(40)]
    scan = list(ours)
    scan[10] = scan[10].replace("1.0000", "1 0 0 00 1", 1)
    scan[20] = scan[20].replace("   1.0000", "", 2)
    assert {finding.line for finding in held(ours, scan, kind="scan").numbers if finding.verdict != "same"} <= {11, 21}


def test_a_printout_with_all_other_numbers_pairs_in_place():
    other = table(seed=1)
    differences = held(TABLE, other, kind="scan").differences
    assert [(f.line, f.scan) for f in differences] == [
        (at, text) for at, line in enumerate(other[2:], 3) for text in line.split()[1:]
    ]


def noisy(lines):
    """So noisy that a lone number may be lost."""
    return [line.replace(".", ",").replace("POINT", "P0IMT") for line in lines]


@pytest.mark.parametrize(
    ("scan", "lost"),
    [
        ([line[:53] for line in TABLE], 30),
        (TABLE[:12] + TABLE[13:], 5),
        (TABLE[:4] + TABLE[29:], 125),
        (TABLE[:-4], 20),
    ],
    ids=["column", "row", "most rows", "last rows"],
)
def test_a_lost_row_or_column_on_a_well_read_page_never_matches(scan, lost):
    assert [finding.scan for finding in held(TABLE, noisy(scan)).differences] == [""] * lost


def test_a_lone_lost_number_in_a_noisy_scan_is_told_in_the_headline():
    assert held(TABLE, noisy([*TABLE[:9], TABLE[9][:53], *TABLE[10:]])).status == "match"
    assert "but lacks 1 number there" in compare("diff", "--listing", "ours.lst", "scan.txt").stdout


def test_doubted_digits_are_counted_apart_or_listed():
    agrees, disagrees = TABLE[5].split()[1], TABLE[9].split()[2]
    other = disagrees[:4] + str((int(disagrees[4]) + 1) % 10)
    scan = [line.replace(agrees, agrees[:5] + DOUBT_MARK + agrees[5:]) for line in TABLE]
    comparison = held(TABLE, scan)
    assert comparison.status == "match"
    assert comparison.as_dict()["confirmed_in_doubt"] == 1

    comparison = held(TABLE, [line.replace(disagrees, other + DOUBT_MARK + disagrees[5:]) for line in scan])
    assert comparison.status == "differs"
    assert comparison.differences == ()
    assert [(finding.ours, finding.scan_line) for finding in comparison.to_check] == [(disagrees, 10)]
    command = ["diff", "--listing", "ours.lst", "scan.txt"]
    said = compare(*command, "--write-known", "known.toml").stdout
    assert "1 doubted number to check; 149 of 150 numbers confirmed, 1 of them through a doubted digit" in said
    assert "page 1 line 10" in said
    assert [compare(*command, *more).exit_code for more in (["--allow-misreadings"], ["--known", "known.toml"])] == [
        0,
        0,
    ]


@pytest.mark.parametrize(
    "head", ["DATE 030581    PAGE {}", "RUN 48213   03/05/81  14:02:11   PAGE {} OF 9", "MEMO 48213 OF SITE 7731   {}"]
)
def test_running_heads_of_either_side_are_no_differences(head):
    rows = table(rows=60)
    paged = [line for at in range(4) for line in ("\f" + head.format(at + 1), *rows[16 * at : 16 * at + 16])]
    assert held(rows, paged, kind="scan").status == held(paged, rows, kind="scan").status == "match"


@pytest.mark.parametrize("kind", ["listing", "scan"])
def test_dates_and_times_are_no_differences_but_the_numbers_beside_them_are(kind):
    ours = [" CASE 12 RUN ON MAY 17, 95 AT 15:35 AND 19Nov2020", *TABLE]
    scan = [" CASE 12 RUN ON JUN  3, 81 AT 09:02 AND 04Mar1981", *TABLE]
    assert held(ours, scan, kind=kind).status == "match"
    assert held(ours, [scan[0].replace("12", "13"), *TABLE], kind=kind).status == "differs"


def test_a_misread_rule_is_no_difference_but_a_number_in_no_rules_place_is():
    ruled = [*TABLE[:2], " " + "=" * 60, *TABLE[2:]]
    scan = [*TABLE[:2], " 2222232222233", *TABLE[2:]]
    assert held(ruled, scan, kind="scan").status == "match"
    assert held(TABLE, scan, kind="scan").status == "differs"


def test_the_axis_of_a_plot_is_no_overflow():
    plot = [*TABLE, "    0.50  " + "*" * 50, "    0.25  *      +", *table(1)]
    scan = noisy([line.replace("    0.50  *", "  *** *") for line in plot])
    assert not [finding for finding in held(plot, scan).numbers if "*" in finding.scan]


def test_a_digit_inside_a_word_counts_however_noisy_the_scan():
    ours = table(title="FORCES IN CQUAD2 ELEMENTS")
    scan = table(title="FORCES IN CQUAD1 ELEMENTS")
    assert [finding.scan for finding in held(ours, noisy(scan)).differences] == ["CQUAD1"]
    blotted = held(ours, noisy(table(title="FORCES IN CQUAD% ELEMENTS")))
    assert blotted.status == "match"
    assert [finding.ours for finding in blotted.wording] == ["CQUAD2"]


def test_pages_may_be_out_of_order_or_twice_there_but_rows_may_not_change_places():
    pages = [["\f", *table(seed, title=f"CASE {seed}")] for seed in range(3)]
    ours = [line for page in pages for line in page]
    other_case = ["\f", *table(9, title="CASE 0")]
    for scan in ([*pages[2], *pages[0], *pages[1]], [*pages[0], *other_case, *pages[1], *pages[2]]):
        assert held(ours, scan, kind="scan").confirmed == 453
    bare = [line[5:] for line in TABLE]
    assert held(bare, [*bare[:8], *bare[20:], *bare[8:20]], kind="scan").status == "differs"


def test_a_few_rough_rows_tell_a_printout_from_prose_and_source():
    resembles = resemblance(TABLE)
    assert resembles(["the figure", "17 -4.1733900 02 8.052116D 02"])
    assert not resembles(
        ["The flow at 12.5 inches is sonic.", "XW=WO+X*(AWOP-X*(AWOPP/TWO)) TRA 167", "12", "GO T0 47 8OU 305 1166"]
    )
    assert resemblance(["  1   4711   9032   17", "  2   5120   8871   23"])(["2 5120 8871 23"])


def test_commas_part_the_values_of_a_list():
    ours = [" &GRID A=" + "0.300000012," * 40, " N=" + "0,1," * 20, *TABLE]
    scan = [ours[0].replace("012,0.3", "012,0.4", 1), ours[1].replace("1,0,1", "1,0,7", 1), *TABLE]
    assert [finding.scan for finding in held(ours, scan, kind="scan").differences] == ["0.400000012", "7"]


def test_a_table_that_goes_on_far_beyond_ours_differs():
    longer = table(rows=70)
    assert (
        held(TABLE, longer, kind="scan").status
        == held([*TABLE, " END"], [*longer, " END"], kind="scan").status
        == "differs"
    )


def test_the_sheets_own_heading_and_number_are_not_the_rows_around_it():
    rows = table(rows=120)
    assert held(rows, noisy(["  TR-78-63", *rows[40:80], "  TR-78-63", "    77"])).status == "match"


def test_a_banner_of_one_line_is_no_difference():
    assert held(TABLE, [" JOB 48213 START 12.00.01", *TABLE, " JOB 48213 END 12.00.47"], kind="scan").status == "match"


def test_the_next_word_is_not_a_lost_digit():
    assert held([*TABLE, " LIFE   300"], [*TABLE, " LIFE   30", "Table B"], kind="scan").status == "differs"


@pytest.mark.parametrize(("rows", "on_sheet", "status"), [(68, 66, "match"), (58, 56, "differs")])
def test_rows_that_a_full_sheet_had_no_room_for_are_not_lost(rows, on_sheet, status):
    ours = table(rows=rows)
    scan = Scan([Page("sheet.png", 1, 1, ours[:on_sheet], how="OCR")])
    assert against_scan(Subject(TextFile("ours", ours)), scan, Known(), Rules()).status == status


def test_a_number_whose_every_digit_is_doubted_is_one_to_check():
    scan = " RATE   " + re.sub("[0-9]", rf"\g<0>{DOUBT_MARK}", "0.53")
    assert [finding.ours for finding in held([*TABLE, " RATE   9.53"], [*TABLE, scan]).to_check] == ["9.53"]
