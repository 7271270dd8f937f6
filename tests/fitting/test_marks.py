"""A value is marked as read or fitted only if it is the deck's, and on any processor."""

import random
import re
from pathlib import Path

import numpy as np
import pytest

import legacy_io
from legacy_io.fitting.method.targets import Targets
from tests import random_decks
from tests.smudge import smudge
from tests.support import deck_path, run, run_sample, scan_path
from tests.true_inputs import CLAIMS, claims, is_wrong

CASES = Path(__file__).parent / "cases"
READ, FITTED, OPEN = "read from the printout", "fitted", "not determined"


def recover(text):
    return legacy_io.recover(text.encode())


def inputs(recovery):
    return {each.name: (each.value, each.mark) for each in recovery.inputs}


@pytest.mark.parametrize(
    ("deck", "scan", "least_claimed"),
    [
        (CASES / "pafc-no-last-page.dat", CASES / "pafc-no-last-page.txt", 90),
        (CASES / "compare-part1.dat", CASES / "compare-part1.txt", 30),
        (CASES / "compare-smudged.dat", CASES / "compare-smudged.txt", 40),
        (deck_path("fep/kiln"), scan_path("fep/kiln"), 50),
        (deck_path("compare"), scan_path("compare"), 20),
    ],
    ids=lambda each: getattr(each, "name", each),
)
def test_what_is_claimed_of_a_partial_or_damaged_scan_is_true(deck, scan, least_claimed):
    claimed = list(claims(deck.read_text(), legacy_io.recover(scan.read_bytes())))
    assert list(filter(is_wrong, claimed)) == []
    assert len(claimed) >= least_claimed


def test_a_zero_that_was_misread_as_d_starts_no_exponent():
    found = inputs(legacy_io.recover(CASES / "fossilom-smudged.txt"))
    assert found["escalation[1]"] == (0.04, READ)


@pytest.mark.parametrize(
    ("program", "scan"),
    [
        ("compare", lambda: smudge(random.Random(3), run(random_decks.deck("compare", 3, alternatives=1)).text)),
        ("compare", lambda: run(random_decks.deck("compare", 16, alternatives=1, years=20)).text),
        ("fep", lambda: scan_path("fep").read_text()),
        ("cogen", lambda: scan_path("cogen").read_text()),
    ],
)
def test_the_last_bit_of_the_arithmetic_changes_no_claim(monkeypatch, program, scan):
    def claimed():
        return {each for each in recover(scan()).inputs if each.mark in CLAIMS}

    undisturbed, offsets, rng = claimed(), Targets.offsets, np.random.default_rng(1)

    def disturbed(targets, trial):
        exact = offsets(targets, trial)
        return exact * (1 + rng.integers(-1, 2, len(exact)) * np.finfo(float).eps)

    monkeypatch.setattr(Targets, "offsets", disturbed)
    assert claimed() == undisturbed


@pytest.mark.parametrize(
    "damaged", ["7 500.", "75 00.", "750"], ids=["first digit cut off", "cut in two", "point and digit lost"]
)
def test_a_lone_echo_that_may_have_lost_a_digit_is_not_read(damaged):
    printout = run_sample("cogen", **{"heat_load[3]": 7500}).text.replace(" 0.00", " O.00").replace("5574.", "5S74.")
    noisy = re.sub(r"(REQ. FOR MONTH  1 = +[0-9]+)\.00", r"\1.0O", printout)
    assert inputs(recover(noisy))["heat_load[3]"] == (7500, READ)
    value, mark = inputs(recover(noisy.replace("7500.00", damaged + "00" * damaged.endswith("."))))["heat_load[3]"]
    assert mark == OPEN or value == 7500


def test_an_echo_that_is_rounded_to_a_digit_or_two_does_not_settle_a_value():
    assert inputs(recover(run_sample("fep", other_costs=140).text))["other_costs"][1] == OPEN


def test_a_rate_of_growth_that_may_stand_for_a_list_is_fitted_only_if_it_is_round():
    found = inputs(recover(run_sample("compare", **{"heat_value[3]": [5.25, 9, 7, 8, 12] * 4}).text))
    assert found["heat_value_growth[2]"] == (0.2, FITTED)
    assert found["heat_value_growth[3]"][1] == OPEN


def test_no_depreciation_at_all_does_not_tell_the_code():
    found = inputs(recover(run_sample("compare", **{"depreciation_code[2]": 7}).text))
    assert found["depreciation_code[2]"][1] == OPEN
    assert found["depreciation_years[2]"][1] == OPEN


def test_a_whole_number_that_only_a_missing_page_would_show_is_not_determined():
    printout = run(random_decks.deck("pafc", 101)).text
    assert inputs(recover(printout))["first_year"][1] == "read from the printout"
    marks = {name: mark for name, (_, mark) in inputs(recover(printout[: printout.index("&ECON")])).items()}
    assert [marks[name] for name in ("first_year", "tax_life", "economic_life")] == ["not determined"] * 3


def test_in_a_noisy_scan_a_value_that_rests_on_one_number_is_not_fitted():
    printout = run(random_decks.deck("pafc", 101)).text
    unechoed = re.sub(r"(?m)^ *PUM= .*\n", "", printout)
    assert unechoed != printout
    noisy = unechoed.replace("0.10348E 04", "0.1O348E 04")
    assert noisy != unechoed
    marks = [inputs(recover(text))["pump_power"][1] for text in (unechoed, noisy)]
    assert marks == ["fitted", "not determined"]


def noisy_printout(**settings):
    """Of one alternative, with two look-alikes that show it to be a scan."""
    deck = random_decks.deck("compare", 3, alternatives=1, years=10, odd=False)
    printout = legacy_io.run(deck.encode(), set=settings).text
    return re.sub(r"(YEAR  [23] .*?[1-9]{2}[0-9]*?)0", r"\1O", printout, count=2)


def test_a_whole_number_is_not_read_against_its_echo():
    scan = noisy_printout()
    assert inputs(recover(scan))["years[1]"] == (10, READ)
    assert inputs(recover(scan.replace("SALVAGE (YEAR 10)", "SALVAGE (YEAR 19)")))["years[1]"] == (10, OPEN)


@pytest.mark.parametrize(("growth", "mark"), [(0.07, FITTED), (0.0712345678, OPEN)])
def test_in_a_noisy_scan_a_value_is_fitted_only_if_it_is_round(growth, mark):
    scan = noisy_printout(working_capital=50000, working_capital_growth=growth)
    assert inputs(recover(scan))["working_capital_growth[1]"][1] == mark


def test_an_echo_that_the_result_made_of_it_contradicts_is_not_read():
    printout = run_sample("fossilom").text
    assert inputs(recover(printout))["ash_price[1]"][1] == READ
    contradicting = re.sub(r"(ASH DISPOSAL +)4\.99", r"\g<1>8.99", printout)
    assert inputs(recover(contradicting))["ash_price[1]"][1] == OPEN


def test_a_point_that_was_misread_as_e_starts_no_exponent():
    scan = noisy_printout(fuel_code=0)
    assert " 6.30/BBL" in scan
    value, _ = inputs(recover(scan.replace(" 6.30/BBL", " 6e30/BBL")))["fuel_heating_value[1]"]
    assert value in (None, 6.3)


def test_a_levelized_case_is_told_by_any_of_its_headings():
    printout = run_sample("fossilom", basis="L").text.replace("LEVELIZED UNIT COSTS", "LEVELIZED\nUNIT COSTS")
    assert inputs(recover(printout))["basis[1]"][0] == "L"
