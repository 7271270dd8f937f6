"""`compare print`."""

from pathlib import Path

import pypdfium2
import pytest

from tests.support import compare, run_sample


def printed(text, *options):
    return compare("print", "-", *options, input=text)


def test_carriage_control_and_form_feeds_convert_both_ways():
    result = run_sample("compare")
    assert printed(result.asa).stdout == printed(printed(result.text, "--format", "asa").stdout).stdout == result.text


def test_overprints_are_merged_in_text_and_kept_as_records():
    listing = "1REPORT\n0COST\n+      12.5\n"
    assert printed(listing).stdout == "\fREPORT\n\nCOST  12.5\n"
    assert printed(listing, "--format", "asa").stdout == listing
    assert printed("\fA\b_B\r  C\n").stdout == "\fABC\n"


def test_column_1_is_never_dropped_in_silence():
    assert "note: column 1 is taken as carriage control" in printed("1A\n0B\n").stderr
    assert printed("1A\n0B\n", "--column-1", "text").stdout == "1A\n0B\n"
    stray = "1A\n" + " A\n" * 30 + "XB\n"
    assert printed(stray).stdout == "\f" + "A\n" * 31 + "XB\n"
    assert "<stdin>:32: warning" in printed(stray).stderr
    told = printed(stray, "--column-1", "control")
    assert told.stdout[-4:] == "A\nB\n"
    assert "<stdin>:32: warning" in told.stderr


@pytest.mark.parametrize(
    "row",
    ["1000.0   3.5", "-900.0   3.5", "0.5000   3.5", "+12.00   3.5", "2   3.5\n3   4.5", "1  A\n0  B\n" * 4 + "1  C"],
)
def test_numbers_in_column_1_are_kept(row):
    table = f" TABLE\n 800.0   1.0\n{row}\n"
    assert printed(table).stdout == table


def test_a_few_words_in_column_1_are_text_where_nothing_shows_control():
    assert printed(" A\n" * 30 + "XB\n").stdout == " A\n" * 30 + "XB\n"


def test_lone_marks_in_column_1_are_kept_and_do_not_hide_the_controls():
    assert printed("1A\n0B\n0C\n" + ", D\n" * 4).stdout == "\fA\n\nB\n\nC\n" + ", D\n" * 4
    assert printed("# X\n# Y\n1 2.5\n").stdout == "# X\n# Y\n1 2.5\n"


def test_a_listing_with_both_controls_and_numbers_in_column_1_draws_a_warning():
    done = printed("0TABLE\n 800.0   1.0\n1000.0   3.5\n")
    assert ("1000.0" in done.stdout, "<stdin>:3: warning" in done.stderr, "--column-1" in done.stderr) == (True,) * 3


@pytest.mark.parametrize("end", ["\r\n", "\r\r\n"])
def test_empty_lines_with_any_line_end_are_no_sign_of_text(end):
    assert (
        printed(end.join(["1REPORT", "", "0COST", "+      12.5", ""]).encode()).stdout == "\fREPORT\n\n\nCOST  12.5\n"
    )


def test_the_printers_pdf():
    Path("job.lst").write_bytes("".join(line.ljust(133) for line in ("1ONE", "1TWO")).encode("cp037"))
    assert compare("print", "job.lst", "--green-bar", "--out", "job.pdf").exit_code == 0
    assert [page.get_textpage().get_text_range().strip() for page in pypdfium2.PdfDocument("job.pdf")] == ["ONE", "TWO"]
    assert "one of the inputs" in compare("print", "job.lst", "--out", "job.lst").stderr
