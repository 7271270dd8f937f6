"""Two cards that have changed places, and a field that has slid by a column."""

from pathlib import Path

import pytest

import legacy_io
from tests.support import as_bytes, cards, compare, deck_path, punched, run_sample, scan_path

CASES = Path(__file__).parent / "cases"


def exchanged(lines, first, second):
    lines = list(lines)
    lines[first - 1], lines[second - 1] = lines[second - 1], lines[first - 1]
    return as_bytes(lines)


@pytest.mark.parametrize(("name", "named"), [("swapped", "17 and 18"), ("swapped-money", "12 and 13")])
def test_two_cards_that_have_changed_places_are_named(name, named):
    found = legacy_io.diff(CASES / f"{name}.dat", CASES / f"{name}.txt")
    assert found.diagnosis.kind == "swapped_cards"
    assert f"Cards {named} seem to have changed places" in found.diagnosis.text
    assert found.cause == "input"
    assert {each.evidence for each in found.differences} == {f"mended by exchanging cards {named}"}


def test_cards_that_stand_far_apart_are_found_in_a_real_scan():
    found = legacy_io.diff(exchanged(cards("cogen"), 2, 9), scan_path("cogen").read_bytes())
    assert "Cards 2 and 9" in found.diagnosis.text


def test_cards_are_not_named_if_the_deck_would_still_differ_with_them_exchanged():
    printout = run_sample("cogen", tax_rate=0.3, life=12).text.encode()
    found = legacy_io.diff(exchanged(cards("cogen"), 2, 3), printout)
    assert found.status == "differs"
    assert found.diagnosis.kind != "swapped_cards"


def test_a_setting_still_holds_when_the_cards_are_read_again():
    printout = run_sample("cogen", gas_price=3.5).text.encode()
    found = legacy_io.diff(exchanged(cards("cogen"), 2, 9), printout, set={"gas_price": 3.5})
    assert found.diagnosis.kind == "swapped_cards"


def test_a_field_that_has_slid_is_named_with_its_card():
    assert cards("fep")[3][35:42] == " 60.00 "
    deck = punched(cards("fep"), (4, 36, "60.00 "))
    deck = punched(deck, (2, 28, "0"), (2, 26, " 1"))  # the life of 10 years, a column late
    found = legacy_io.diff(as_bytes(deck), run_sample("fep").text.encode())
    assert "moving years back on card 2" in found.diagnosis.next_step


def test_a_card_that_has_slid_from_one_field_on():
    deck = cards("compare")
    deck[11] = deck[11][:50] + " " + deck[11][50:]
    found = legacy_io.diff(as_bytes(deck), run_sample("compare").text.encode())
    assert found.diagnosis.kind == "slid_field"
    assert "card 12" in found.diagnosis.text
    assert "one column too far right" in found.diagnosis.text


@pytest.mark.parametrize(("name", "suspect"), [("several", "fuel_price[2,9]"), ("fep-tax-percent", "tax_rate")])
def test_one_input_is_found_among_other_printouts_and_on_a_page_that_it_hides(name, suspect):
    found = legacy_io.diff(CASES / f"{name}.dat", CASES / f"{name}.txt")
    assert [each.name for each in found.suspects] == [suspect]


def test_a_code_is_given_by_its_name():
    Path("scan.txt").write_text(run_sample("compare", **{"fuel_code[1]": "gas"}).text)
    done = compare("diff", deck_path("compare"), "scan.txt", "--set", "fuel_code[1]=coal")
    assert "is coal, where the scan fits gas" in done.stdout
