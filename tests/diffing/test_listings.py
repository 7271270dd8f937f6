"""Clean listings, and telling them from decks."""

import sys
from pathlib import Path

import pytest

import legacy_io
from tests.diffing.test_diff import REPORT, against
from tests.support import SAMPLES, as_bytes, cards, compare, deck_path, process, punched, run_sample


def test_exact_sees_through_carriage_control_overprints_and_crlf():
    asa = run_sample("compare").asa
    overprinted = asa.replace("1END OF OUTPUT", "1END OF\n+       OUTPUT")
    forms = (
        asa,
        overprinted.replace("\n", "  \r\n"),
        REPORT.replace("\n", "\r\n"),
        REPORT.replace("END OF OUT", "END OF\r       OUT"),
    )
    for text in (*forms, REPORT.replace("\f", "\f\n")[2:]):
        Path("other.lst").write_bytes(text.encode())
        assert legacy_io.diff(deck_path("compare"), "other.lst", exact=True).status == "match"


@pytest.mark.parametrize(
    ("old", "new"), [(" 46287.", "46287. "), ("\fEND", "END"), ("YEAR  3", "YEAR  B"), ("17.59\n", "17.59\n\n")]
)
def test_exact_fails_on_any_column(old, new):
    Path("ours.lst").write_text(run_sample("compare").asa)
    Path("other.lst").write_text(REPORT.replace(old, new, 1))
    for form in ("text", "json", "html"):
        assert compare("diff", "--exact", "ours.lst", "other.lst", "--format", form).exit_code == 1


ASA = run_sample("compare").asa.split("\n")[:-1]
SPOOLED = {
    "fixed records": "".join(line.ljust(133) for line in ASA).encode(),
    "narrow fixed records in EBCDIC": "".join(line.ljust(121) for line in ASA).encode("cp037"),
    "EBCDIC with NL": "\x85".join(ASA).encode("cp037"),
    "variable records": b"".join(bytes([0, len(line) + 4, 0, 0]) + line.encode("cp037") for line in ASA),
    "CR before each form feed": REPORT.replace("\n", "\r\n").replace("\f", "\r\f").encode(),
    "CR after each movement": REPORT.replace("\n", "\n\r").replace("\f", "\f\r").encode(),
}


@pytest.mark.parametrize("form", SPOOLED)
def test_exact_takes_print_files_as_they_come(form):
    Path("print.lst").write_bytes(SPOOLED[form])
    for first in (deck_path("compare"), "print.lst"):
        assert legacy_io.diff(first, "print.lst", exact=True).status == "match"


def test_a_listing_is_not_taken_for_a_deck():
    rows = [f"{number:6}{1.37 * number:12.4f}{2.11 * number:12.4f}" for number in range(1, 13)]
    Path("foreign.lis").write_bytes(as_bytes(["1   LOAD CASE SUMMARY", *rows]))
    assert compare("diff", "--exact", "foreign.lis", "foreign.lis").exit_code == 0
    Path("bad.dat").write_bytes(as_bytes(cards("compare")[:20]))
    assert "add --listing" in compare("diff", "--exact", "bad.dat", "bad.dat").stderr
    assert compare("diff", "--exact", "--listing", "bad.dat", "bad.dat").exit_code == 0


@pytest.mark.parametrize("program", SAMPLES)
def test_two_equal_decks_and_a_report_that_is_no_deck(program):
    assert legacy_io.diff(deck_path(program), deck_path(program)).changes == ()
    assert against(run_sample(program).text.replace("COST( 1)", "COST(l)"), program).changes is None


def test_two_decks_differ_in_their_inputs_and_headline_results():
    Path("other.dat").write_bytes(as_bytes(punched(cards("compare"), (12, 51, ".15 "))))
    done = compare("diff", deck_path("compare"), "other.dat")
    assert done.exit_code == 1
    assert "differ in 1 input and " in done.stdout
    assert "discount_rate[2] 0.2 0.15 fraction/year" in " ".join(done.stdout.split())
    assert "discount_rate[2]" in compare("diff", deck_path("compare"), "other.dat", "--format", "html").stdout
    Path("other.dat").write_bytes(as_bytes(punched(cards("compare"), (12, 51, ".1O "))))
    assert "other.dat:12: error" in compare("diff", deck_path("compare"), "other.dat").stderr
    assert "a deck for fep" in compare("diff", deck_path("compare"), deck_path("fep")).stderr


@pytest.mark.skipif(sys.platform != "linux", reason="needs RLIMIT_AS")
def test_long_listings_and_long_scans_fit_in_700_mb():
    import resource

    def limited(*arguments):
        return process(
            "diff", *arguments, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (700_000_000,) * 2)
        )

    for name, step in (("a.lst", 7), ("b.lst", 11)):
        Path(name).write_text("".join(f" ROW {number % step}\n" for number in range(100_000)))
    assert limited("--exact", "--listing", "a.lst", "b.lst").stdout.startswith("DIFFERS")
    Path("digits.txt").write_text("1 " * 2_400_000)
    assert "words and numbers to align" in limited(deck_path("compare"), "digits.txt").stderr
