"""`compare print`."""

from pathlib import Path

import pypdfium2

from tests.support import compare, run_sample


def printed(text, *options):
    return compare("print", "-", *options, input=text)


def test_carriage_control_and_form_feeds_convert_both_ways():
    result = run_sample("compare")
    assert printed(result.asa).stdout == printed(printed(result.text, "--format", "asa").stdout).stdout == result.text


def test_overprints_are_merged_in_text_and_kept_as_records():
    listing = "1REPORT\n0COST\n+      12.5\n"
    assert (printed(listing).stdout, printed(listing, "--format", "asa").stdout) == (
        "\fREPORT\n\nCOST  12.5\n",
        listing,
    )
    assert printed("\fA\b_B\r  C\n").stdout == "\fABC\n"


def test_column_1_is_never_dropped_in_silence():
    assert "column 1 is taken as carriage control" in printed("10 A\n11 B\n").stderr
    assert printed("10 A\n11 B\n", "--column-1", "text").stdout == "10 A\n11 B\n"
    assert "<stdin>:31: warning" in printed(" A\n" * 30 + "XB\n").stderr


def test_the_printers_pdf():
    Path("job.lst").write_bytes("".join(line.ljust(133) for line in ("1ONE", "1TWO")).encode("cp037"))
    assert compare("print", "job.lst", "--green-bar", "--out", "job.pdf").exit_code == 0
    assert [page.get_textpage().get_text_range().strip() for page in pypdfium2.PdfDocument("job.pdf")] == ["ONE", "TWO"]
    assert "one of the inputs" in compare("print", "job.lst", "--out", "job.lst").stderr
