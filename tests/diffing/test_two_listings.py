"""A new listing against an old one: nothing is excused but spacing, wrapping, page breaks and spelling."""

import json
import pickle
import random
import re
import shlex
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import legacy_io
from tests.diffing.listing_changes import CHANGES, is_accounted_for
from tests.diffing.test_lines import table
from tests.support import as_bytes, compare, deck_path, run_sample

LOADS = [
    " WING LOADS",
    "  STATION     SHEAR    MOMENT",
    *(f"{n:7}{10.5 * n + 0.137:12.3f}{n * n:10.3f}" for n in (1, 2, 3)),
]
PAGES = [["1REVIVED PROGRAM, VERSION 2", *table(seed, rows=12, title=f"CASE {seed}")] for seed in range(4)]
PAGED = [line for page in PAGES for line in page]
BOTH_WAYS = pytest.mark.parametrize("exact", [False, True])


def diff(new, old, **options):
    Path("new.out").write_bytes(as_bytes(new))
    Path("old.out").write_bytes(as_bytes(old))
    return legacy_io.diff("new.out", "old.out", listing=True, **options)


def ending(new, old, **options):
    """Two listings that are the same up to these last lines."""
    return diff([*LOADS, *new.split("\n")], [*LOADS, *old.split("\n")], **options)


def command(*options):
    return compare("diff", "--listing", "new.out", "old.out", *options)


@pytest.mark.parametrize(
    ("new", "old"),
    [
        ("", " CASE 2\n LIFT 1200.5"),
        ("", " END OF JOB"),
        (" Segmentation fault", ""),
        (" SOLUTION DID NOT CONVERGE", " SOLUTION CONVERGED"),
        (" THE WING IS UNSTABLE", " THE WING IS STABLE"),
        ("     NaN     NaN", ""),
        (" LIMIT NaN", " LIMIT Infinity"),
        (" LIMIT ******", " LIMIT 12.500"),
        (" I=2    ,\n X -1.5", " I=    2,\n X  1.5"),
        (" ELEMENT B7", " ELEMENT B4"),
        (" N 12 34", " N 1234"),
        (" ELEMENT B4 5", " ELEMENT B45"),
        (" N 1. 5", " N 1.5"),
        (" A=1.5 2.5", " A=1.5, 2.5"),
        (" V= 1.0 1.0 1.0", " V= 2*1."),
        (" X+1", " X 1"),
        (" SCALE 1:20", " SCALE 1:10"),
        (" A(10:30)", " A(10:20)"),
        (" SECTION 3.11.20", " SECTION 3.11.10"),
        (" RUN ON", " RUN ON 02/02/17"),
        (" PAGE 4", " PAGE 3"),
    ],
)
def test_what_differs_at_any_small_tolerance(new, old):
    assert ending(new, old, rtol=1e-3).status == "differs"
    assert ending(old, new, rtol=1e-3).status == "differs"


@pytest.mark.parametrize(
    ("new", "old"),
    [
        (" I=2    ,\n J=3 ,\n /", " I=    2, J=   3,  /"),
        (" 0.50 -0.0 +5 25.0 1.0E+100", " .5 0.000 5 0.25D 02 0.1+101"),
        (" V= 1.00000000 1.00000000 2.00000000", " V= 2*1.,  2."),
        (" V= 2*1.5, 1.5,", " V= 3*1.50,"),
        (" NODE 12 ALL DONE", " NODE12 ALL DO\n NE"),
        (" 1.5 -2.5", " 1.5-2.5"),
        (" 1234.5678 9234.5678", " 1234.56789234.5678"),
    ],
)
def test_what_is_only_spacing_wrapping_or_spelling(new, old):
    for comparison in (ending(new, old), ending(old, new)):
        assert comparison.status == "match"
        assert comparison.confirmed == len(comparison.numbers)


@pytest.mark.parametrize(
    ("new", "old"),
    [
        ("2026/12/20  6:01:48", "2017/02/02 12:58:47"),
        ("26/12/20. 06.01.48.", "87/11/05. 10.04.31."),
        ("2026-12-20T06:01:48Z", "MAY 17, 95"),
        ("20-Dec-2026 06:01:48.25", "3-MAR-1984 9:15:02.00"),
        ("Sun Dec 20 06:01:48 2026", "Thu Feb  2 12:58:47 2017"),
        ("AT 6:01", "AT 12.58.47"),
    ],
)
def test_dates_and_clock_times_are_ignored_and_counted(new, old):
    comparison = ending(f" RUN {new} CASE 7", f" RUN {old} CASE 7")
    assert str(comparison).startswith("MATCH: 10 of 10 numbers confirmed; 1 date or time ignored")
    assert ending(f" RUN {new} CASE 8", f" RUN {old} CASE 7").status == "differs"


@BOTH_WAYS
@pytest.mark.parametrize(
    ("new", "old", "status"),
    [
        (" NODE 100234", " NODE 100299", "differs"),
        (" TOTAL......100234", " TOTAL......100299", "differs"),
        (" RATIO 0.9999999 NEXT 1", " RATIO 1.000000 NEXT 1", "match"),
        (" X= 0.90000000000000002", " X= 0.900000000000000", "match"),
        (" THE VALUE IS 1.23456.", " THE VALUE IS 1.23457.", "match"),
        (" 1234.56781234.5678", " 1234.56789234.5678", "differs"),
        (" 1234.56799234.5679", " 1234.56789234.5678", "match"),
        ("  12.51334.5678", "  12.51234.5678", "differs"),  # F5.1 and F9.4
        ("   1.5 234.5678\n  12.51234.5679", "   1.5 234.5678\n  12.51234.5678", "match"),
        ("     12 234.5678\n 1002349234.5678", "     12 234.5678\n 1002341234.5678", "differs"),
        (" 12.3456    12\n 12.3456100234", " 12.3456    12\n 12.3456100299", "differs"),
        (" 0.1000E+010.2000E+01", " 0.1000E+010.3000E+01", "differs"),
    ],
)
def test_a_tolerance_is_for_each_real_number_by_itself(exact, new, old, status):
    assert ending(new, old, rtol=1e-3, exact=exact).status == status


def test_other_decimals_are_no_excuse_without_a_tolerance():
    assert ending(" X 1.23", " X 1.2345").status == "differs"


@BOTH_WAYS
@pytest.mark.parametrize(
    ("new", "old", "units", "status"),
    [
        ("0.188E+09 0.00452", "0.187E+09 0.00451", 1, "match"),
        ("0.189E+09 0.00452", "0.187E+09 0.00451", 1, "differs"),
        ("0.189E+09 0.00452", "0.187E+09 0.00451", 2, "match"),
        ("1.2000000", "1.2345678", 1, "differs"),
        ("0.523E-03", "0.000E+00", 1, "differs"),
        ("108", "109", 1, "differs"),
    ],
)
def test_units_in_the_last_place(exact, new, old, units, status):
    assert ending(f" RE {new}", f" RE {old}", last_digit=units, exact=exact).status == status


@BOTH_WAYS
def test_ignore_blanks_both_sides_and_an_idle_pattern_is_warned_of(exact):
    new, old = " CPU TIME 0.02 S\n E 7.5 RESID 0.12E-05", " CPU TIME 41.75 S\n E 7.5 RESID 0.19E-05"
    assert ending(new, old, ignore="CPU TIME.*", exact=exact).status == "differs"
    comparison = ending(new, old, ignore=["^CPU TIME.*", r"RESID \S+", "ELAPSED"], exact=exact)
    assert comparison.passed
    assert comparison.account.ignored == (2, 1, 2, 1)
    assert "2 matches of --ignore ignored" in str(comparison)
    assert [message.text for message in comparison.messages if message.severity == "warning"] == [
        "the pattern 'ELAPSED' matches nothing on either side"
    ]
    assert ending(new, old, ignore=".*", exact=exact).status == "inconclusive"


def test_a_bad_pattern_kind_or_last_digit():
    for options in ({"ignore": "("}, {"kind": "paper"}, {"last_digit": -1}, {"kind": "scan", "exact": True}):
        with pytest.raises(ValueError, match=r"regular expression|kind|last_digit"):
            diff(LOADS, LOADS, **options)
    assert "not a regular expression" in command("--ignore", "(").stderr
    assert "--exact does not go with --kind scan" in command("--exact", "--kind", "scan").stderr


@pytest.mark.parametrize("pages", [(0, 1), (0, 3), (1, 3), (3, 4)])
def test_whole_pages_that_the_old_listing_lacks_are_not_covered(pages):
    old = [line for page in PAGES[slice(*pages)] for line in page]
    comparison = diff(PAGED, old)
    assert comparison.status == "match"
    assert comparison.pages == tuple(range(pages[0] + 1, pages[1] + 1))
    assert comparison.account.not_covered.our_lines == len(PAGED) - len(old)
    assert "not covered" in str(comparison).split("\n")[0]
    assert [command(*strict).exit_code for strict in ([], ["--strict"])] == [0, 1]
    assert not diff(PAGED, old, strict=True).passed

    changed = diff(PAGED, [*old[:5], old[5].replace("E+02", "E+03", 1), *old[6:]])
    assert len(changed.differences) == 1
    assert changed.pages == comparison.pages
    assert diff(old, PAGED).status == "differs"


@pytest.mark.parametrize("old", [PAGED[:-1], PAGED[1:], PAGED[:20], [*PAGES[0], *PAGES[2], *PAGES[3]]])
def test_part_of_a_page_or_a_page_in_the_middle_differs(old):
    assert diff(PAGED, old).status == "differs"


SEPARATOR = ["1****A  START  JOB  123  MILL   9.15.02 AM 03 MAR 84", "   MM   MM  IIIIII  LL", "   MMM MMM    II    LL"]
JOB_LOG = [
    "1   J E S 2  J O B  L O G",
    " 09.15.01 JOB 123 $HASP373 MILL STARTED",
    "   1 //MILL JOB",
    " IEF142I MILL GO",
]


def test_a_systems_banner_pages_are_ignored_where_their_marks_prove_them():
    comparison = diff(PAGED, [*SEPARATOR, *JOB_LOG, *PAGED, SEPARATOR[0].replace("START", "END")])
    assert str(comparison).startswith("MATCH: 248 of 248 numbers confirmed; 8 banner lines ignored")
    assert diff(PAGED, ["1", *SEPARATOR[1:], *PAGED]).status == "differs"
    assert diff(PAGED, [*PAGED, *JOB_LOG, " LIFT 1200.5"]).status == "differs"


def test_a_strike_hides_nothing_where_both_sides_have_overprints():
    assert ending(" TOTAL 7.50\n+TOTAL 1.50", " TOTAL 1.50\n+TOTAL 1.50").status == "differs"


@pytest.mark.parametrize("change", CHANGES)
@settings(max_examples=60)
@given(seed=st.integers(0, 10**9), changed_is_new=st.booleans(), ends=st.booleans())
def test_no_change_passes_unless_the_account_shows_it(change, seed, changed_is_new, ends):
    rest = [" &RUN I=2, X=3*1.5, NAME='B4' /", "0RUN ON 02/02/17", " 1234.56789234.5678-12.5", " ** END, 10 OF 12 **"]
    whole = [*PAGES[0][:6], *rest, *PAGES[1][:5], *(rest if ends else ())]
    if changed := CHANGES[change](random.Random(seed), whole):
        new, old = (changed, whole) if changed_is_new else (whole, changed)
        comparison = legacy_io.diff(
            as_bytes(new), as_bytes(old), listing=True, kind=None if changed_is_new else "listing"
        )
        assert not comparison.passed or is_accounted_for(comparison, whole, changed)


def test_one_ocr_error_makes_a_scan_only_with_a_warning_and_kind_overrules_it():
    comparison = ending(" X 10.125", " X 1O.125")
    assert comparison.kind == "scan"
    assert comparison.status == "match"
    assert "only because it has 1O.125 for 10.125; --kind settles it" in command().stderr
    assert "judged as a scan, since its line 6 has 1O.125 for 10.125" in str(comparison)
    assert ending(" X 10.125", " X 1O.125", kind="listing").status == "differs"
    assert ending(" DONE", " FINISHED", kind="scan").status == "match"


@pytest.mark.parametrize(("new", "old"), [("1.2", "1,2"), ("10.50", "10.5N"), ("1284", "12B4"), ("1.234", "1.2#4")])
def test_what_a_program_could_print_is_no_proof_of_a_scan(new, old):
    comparison = ending(f" X {new}", f" X {old}")
    assert comparison.kind == "listing"
    assert comparison.status == "differs"


@pytest.mark.parametrize(
    ("name", "lines"),
    [
        ("old.scan.txt", LOADS),
        ("old.txt", [line.replace("21.", "2\N{COMBINING DOT BELOW}1.") for line in LOADS]),
        ("old.txt", ["[scan saved by compare, format 2: OCR]", *LOADS]),
    ],
)
def test_a_scan_by_its_name_or_its_marks(name, lines):
    Path(name).write_bytes(as_bytes(lines))
    comparison = legacy_io.diff(as_bytes(LOADS), name, listing=True)
    assert comparison.kind == "scan"
    assert comparison.status == "match"
    assert not any(comparison.account.set_aside)


def test_text_that_a_later_version_saved_is_refused():
    with pytest.raises(legacy_io.DeckError, match="saved in format 3"):
        diff(LOADS, ["[scan saved by compare, format 3: OCR]", *LOADS])


def test_a_deck_against_a_listing_is_excused_nothing_and_still_diagnosed():
    report = run_sample("compare").asa
    assert legacy_io.diff(deck_path("compare"), report.encode(), kind="listing").passed
    reworded = report.replace("END OF OUTPUT", "ABNORMAL END").encode()
    assert legacy_io.diff(deck_path("compare"), reworded, kind="listing").status == "differs"
    wrong = legacy_io.diff(deck_path("compare"), report.encode(), kind="listing", set={"IVST[2]": 1423000})
    assert "the old listing fits 1428000" in str(wrong)


SPACED = ["1TITLE", "0FIRST 1.000", "-SECOND 2.000", "0THIRD 3.000", "0CONVERGED"]
RESPACED = ["1TITLE", "0FIRST 1.001", "-SECOND 2.500", "0THIRD 3.030", "0FAILED"]


@BOTH_WAYS
def test_the_answer_has_the_files_own_lines_and_the_worst_first(exact):
    comparison = diff(RESPACED, [" ", *SPACED] if not exact else SPACED, exact=exact)
    assert [finding.line for finding in comparison.differences] == [2, 3, 4, 5]
    assert [finding.scan_line for finding in comparison.differences] == ([2, 3, 4, 5] if exact else [3, 4, 5, 6])
    for form in ("text", "html"):
        done = command("--format", form, *(["--exact"] if exact else []))
        assert re.findall("new line ([0-9])", done.stdout) == ["5", "3", "4", "2"]
        assert not re.search(r"(?i)scan|\bocr|\bours\b", done.output)


@BOTH_WAYS
@pytest.mark.parametrize("options", [[], ["--rtol", "1e-9"], ["--last-digit", "1"]])
def test_the_tolerance_that_is_named_lets_the_numbers_pass(exact, options):
    ending(" 1.2345 7.0E-09 -1.0E-12 99.0", " 1.2347 0.0E+00  1.0E-12 99.7")
    more = ["--exact"] if exact else []
    named = re.search(r"would pass with ([^;\n]*)", command(*options, *more).stdout)[1]
    assert named.startswith("--rtol 0.0071 --atol 7e-09")
    assert command(*shlex.split(named), *more).exit_code == 0


@BOTH_WAYS
def test_a_page_of_thousands_of_differences_is_small_and_says_what_it_leaves_out(exact):
    marks = "<&>" * 40
    new, old = (
        [f" {marks} {word}\n {row:6} {row + part:12.2f} {marks}" for row in range(3000)]
        for word, part in (("NO", 0.25), ("OK", 0.5))
    )
    diff(new, old)
    page = command("--format", "html", *(["--exact"] if exact else [])).stdout_bytes
    assert len(page) < 2_000_000
    assert b"2,700 are left out" in page
    assert b"2,600 are left out" in page
    assert b"<&>" not in page


def test_known_departures_are_drafted_and_go_stale():
    diff([*RESPACED, " NEW 5.5"], [" OLD 1.5 2.5", *SPACED])
    assert command("--write-known", "old.known.toml").exit_code == 1
    assert "MATCH: 0 of 4 numbers confirmed; 6 known but still unreviewed" in command().stdout
    assert len(diff(SPACED, SPACED).stale) == 6


def test_known_departures_as_version_1_2_wrote_them():
    """It counted the paper's lines and columns, and had an entry for each number of a lost row."""
    entries = [(6, 8, 3, "2.000", "2.500"), (9, 1, 0, "", "7.25"), (9, 7, 0, "", "8.25"), (0, 0, 5, "11.25 12.25", "")]
    tables = (
        f'{{line = {line}, column = {column}, scan_line = {at}, scan = "{old}", ours = "{new}", reason = "looked at"}}'
        for line, column, at, old, new in entries
    )
    Path("old.known.toml").write_text(f"schema = 1\ndeparture = [{', '.join(tables)}]\n")
    new = [*SPACED[:2], RESPACED[2], SPACED[3], " 7.25  8.25", SPACED[4]]
    old = [*SPACED[:4], " ROW 11.25 12.25", SPACED[4]]
    comparison = diff(new, old)
    assert comparison.status == "match"
    assert comparison.counts["known"] == 3


def test_a_known_departure_in_a_date_or_an_ignored_line_is_not_stale():
    ending(" RUN 26/12/20. 06.01.48.\n CPU 0.02", " RUN 87/11/05. 10.04.31.\n CPU 41.7", kind="scan")
    assert command("--kind", "scan", "--write-known", "old.known.toml").exit_code == 1
    assert command("--ignore", "CPU.*").exit_code == 0


def test_the_numbers_of_a_comparison_survive_pickling_and_fit_its_counts():
    comparison = pickle.loads(pickle.dumps(diff([*RESPACED, " 1 2", *PAGES[0]], SPACED, rtol=2e-3)))
    verdicts = [finding.verdict for finding in comparison.numbers]
    assert verdicts[:6] == ["close", "differs", "differs", "differs", "differs", "missing"]
    assert {verdict: verdicts.count(verdict) for verdict in comparison.counts} == comparison.counts


def test_the_options_work_in_verify():
    for folder, lines in (("new", [" CPU 0.02", " RE 0.188"]), ("old", [" CPU 41.7", " RE 0.187"])):
        Path(folder).mkdir()
        Path(folder, "a.out").write_bytes(as_bytes([*LOADS, *lines]))
        Path(folder, "b.out").write_bytes(as_bytes(LOADS))
    options = ["verify", "--listing", "new", "old", "--last-digit", "1", "--kind", "listing", "--ignore", "CPU.*"]
    done = compare(*options, "--strict", "--format", "json")
    assert done.exit_code == 0
    assert [json.loads(line)["account"]["ignored"]["our_lines"] for line in done.stdout.splitlines()] == [1, 0]
    checked = legacy_io.verify("new", "old", listing=True, last_digit=1, kind="listing", ignore=["CPU.*", "WALL"])
    assert checked.passed
    assert [message.text for message in checked.messages] == ["the pattern 'WALL' matches nothing on either side"]


@BOTH_WAYS
@settings(max_examples=300)
@given(texts=st.lists(st.text("01+- .,*EA2\n\n\f\r\t", max_size=30), min_size=2, max_size=2))
def test_any_two_texts_get_an_answer_and_a_text_agrees_with_itself(exact, texts):
    new, old = (text.encode() for text in texts)
    comparison = legacy_io.diff(new, old, listing=True, exact=exact, kind="listing", rtol=0.1)
    assert str(comparison) and comparison._repr_html_() and json.dumps(comparison.as_dict(), allow_nan=False)
    assert bool(comparison.differences) == bool(comparison.account.failing)
    assert min(min(tally) for tally in (comparison.account.agrees, comparison.account.differs)) >= 0
    assert legacy_io.diff(new, new, listing=True, exact=exact).status != "differs"
