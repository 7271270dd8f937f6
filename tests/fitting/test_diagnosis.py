"""What the diff concludes where a printout differs from the deck's report."""

import json
import random
import subprocess
import sys
from pathlib import Path

import pytest

import legacy_io
from legacy_io.fitting.method import trial
from legacy_io.models.cogen import engine as cogen
from legacy_io.models.compare import heat
from legacy_io.models.fossilom import engine as fossilom
from tests import random_decks
from tests.smudge import smudge
from tests.support import SAMPLES, as_bytes, cards, compare, deck_path, run, run_sample, scan_path

HERE = Path(__file__).parent


def against(text, name, deck=None, **settings):
    return legacy_io.diff(as_bytes(deck) if deck else deck_path(name), text.encode(), set=settings)


def real(name, deck=None, **settings):
    """Against the published scan, without its known departures."""
    return legacy_io.diff(deck or deck_path(name), scan_path(name).read_bytes(), set=settings)


def told(comparison):
    return comparison.diagnosis.kind, [(suspect.name, suspect.suggested) for suspect in comparison.suspects]


@pytest.mark.parametrize(
    ("name", "settings", "suspect"),
    [
        ("cogen", {"grid_price": 6.14}, ("grid_price", 6.41)),
        ("cogen", {"boiler_efficiency": 0.0008}, ("boiler_efficiency", 0.8)),
        ("fossilom", {"heat_rate": 96900}, ("heat_rate[1]", 9690)),
        ("pafc", {"separator_price": 150}, ("separator_price", 1500)),
        ("compare", {"surplus_value_growth[3]": 0}, ("surplus_value_growth[3]", 0.2)),  # which turns a ranking
        ("fep", {"price[8]": 67}, ("price[8]", 60)),  # which also moves the fuel down the ranking
    ],
)
def test_one_wrong_input_is_named_alone(name, settings, suspect):
    assert told(real(name, **settings)) == ("input", [suspect])


@pytest.mark.parametrize(
    ("name", "settings", "suspect"),
    [
        ("compare", {"heat_value_growth[3]": 20}, ("heat_value_growth[3]", 0.2)),
        ("compare", {"wood_share[3]": 0.86}, ("wood_share[3]", 0.8)),
        ("fep", {"other_costs": 200000}, ("other_costs", 20000)),
    ],
    ids=["prints stars", "lies beyond the supply", "makes a page vanish"],
)
def test_a_wrong_input_that_hides_its_own_effect(name, settings, suspect):
    assert told(against(run_sample(name).text, name, **settings)) == ("input", [suspect])


def test_inputs_that_explain_the_scan_equally_well_are_all_named():
    kind, suspects = told(real("fep", **{"tenure[4]": 0}))
    assert kind == "several_inputs"
    assert {"tenure[4]", "tenure[5]"} <= {name for name, _ in suspects}


def test_a_blank_is_found_though_a_small_value_is_a_local_optimum():
    assert "fuel_intercept" in real("cogen", fuel_intercept=0).diagnosis.inputs


def test_one_number_is_evidence_for_a_value_that_is_round_enough():
    comparison = real("cogen", growth_rate=0.09)
    kind, suspects = told(comparison)
    assert kind == "several_inputs"
    assert [name for name, _ in suspects] == ["growth_rate", "standby_charge"]
    assert "rests on one number" in comparison.diagnosis.next_step


def test_one_number_blames_no_input_but_lists_those_that_would_explain_it(monkeypatch):
    wrong_input = real("cogen", standby_charge=2.95)
    with monkeypatch.context() as patch:
        patch.setattr(cogen, "ACRS_FIVE_YEAR", (0.2, 0.32, 0.24, 0.16, 0.08))
        printout = run_sample("cogen").text
    for comparison in (wrong_input, against(printout, "cogen")):
        assert comparison.cause == "unexplained"
        assert comparison.diagnosis.kind == "one_number"
        assert {"growth_rate", "standby_charge"} <= {suspect.name for suspect in comparison.suspects}
        assert "seems to be wrong" not in str(comparison)
        assert "try --set growth_rate=" in str(comparison)


def test_two_inputs_that_move_the_same_numbers():
    wrong = {"fuel_price[2,1]": 24, "fuel_price_growth[2]": 0.025}
    kind, suspects = told(against(run_sample("compare").text, "compare", **wrong))
    assert kind == "two_inputs"
    assert dict(suspects) == {"fuel_price[2,1]": 42, "fuel_price_growth[2]": 0.25}


def test_two_exchanged_arrays_are_named_as_set_takes_them():
    deck = HERE / "pafc-arrays-exchanged.dat"
    kind, suspects = told(real("pafc", deck))
    assert kind == "two_inputs"
    assert {name for name, _ in suspects} == {"indirect_factor", "direct_factor"}
    assert legacy_io.run(deck, set=dict(suspects)).text == run_sample("pafc").text


def test_an_answer_that_should_not_have_been_given():
    comparison = real("fossilom", city=5)
    assert [(suspect.name, suspect.left_out) for suspect in comparison.suspects] == [("city[1]", True)]
    assert "try leaving city[1] out" in str(comparison)


def test_no_input_is_named_unless_the_deck_then_fits():
    printout = run_sample("cogen").text.replace("950404.", "123456.")
    assert told(against(printout, "cogen", grid_price=6.14)) == ("unexplained", [])


def test_an_echo_with_a_digit_more_than_ours_is_not_excused():
    comparison = real("compare", **{"surplus_value[1,1]": 0.5})
    assert (comparison.cause, *told(comparison)) == ("input", "check_digit", [("surplus_value[1,1]", 5.5)])


def test_no_negative_price_is_advised():
    kind, suspects = told(against(run_sample("cogen", growth_rate=0.1).text, "cogen"))
    assert kind == "input"
    assert suspects == [("growth_rate", 0.1)]


@pytest.mark.parametrize(
    ("name", "ours", "theirs", "suspects"),
    [("cogen", "6.41 $", "8.41 $", []), ("pafc", "444.2998", "444.5000", [("index_1975", 444.5)])],
    ids=["other numbers bear ours out", "no other number follows it"],
)
def test_one_echo_alone_is_to_be_checked_on_the_page(name, ours, theirs, suspects):
    comparison = against(run_sample(name).text.replace(ours, theirs.replace("5000", "50")), name)
    assert told(comparison) == ("check_digit", suspects)
    assert "Check that digit on the page" in comparison.diagnosis.text


@pytest.mark.parametrize("name", SAMPLES)
def test_the_printout_of_another_case_blames_no_input(name):
    details = {"compare": {"alternatives": 3}, "fossilom": {"cases": 1}}.get(name, {})
    comparison = against(run_sample(name).text, name, random_decks.deck(name, 5, **details))
    assert (comparison.cause, *told(comparison)) == ("unexplained", "another_case", [])


@pytest.mark.parametrize(
    ("name", "module", "constant", "value"),
    [
        ("compare", heat, "TO_SI", 2.326),
        ("fossilom", fossilom, "REFERENCE_SIZE", 470.0),
        ("fossilom", fossilom, "_PENSION", 0.22),
    ],
)
def test_a_changed_constant_blames_no_input(name, module, constant, value, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(module, constant, value)
        printout = run_sample(name).text
    assert told(against(printout, name)) == ("unexplained", [])


def test_a_value_that_nobody_would_have_punched_is_no_explanation():
    """It is how a changed constant of combustion looks."""
    printout = run_sample("compare", **{"wood_temperature[2]": 71.3719}).text
    assert told(against(printout, "compare")) == ("unexplained", [])


def test_the_last_digits_of_another_machine():
    assert told(against((HERE / "compare-gfortran-single.txt").read_text(), "compare")) == ("last_digits", [])
    comparison = against(run(cards("pafc"), arithmetic="double").text, "pafc")
    assert (*told(comparison), comparison.diagnosis.next_step) == ("last_digits", [], "Add --arithmetic double.")


def test_an_echo_that_is_a_half_may_be_printed_either_way():
    printout = run_sample("cogen", interconnection_cost=12.125).text
    assert " 12.13 " in printout
    comparison = against(printout.replace(" 12.13 ", " 12.12 "), "cogen", interconnection_cost=12.125)
    assert told(comparison) == ("last_digits", [])


def test_a_half_that_binary_cannot_hold_is_no_wrong_input_either():
    printout = run_sample("cogen", interconnection_cost=29.265).text
    assert " 29.26 " in printout
    comparison = against(printout.replace(" 29.26 ", " 29.27 "), "cogen", interconnection_cost=29.265)
    assert told(comparison) == ("last_digits", [])


def test_a_name_is_wrong_only_if_a_noisy_scan_shows_that_more_than_once():
    scan = smudge(random.Random(2), run_sample("fep").text, change_a_digit=True)
    assert " UNTT " in scan
    assert against(scan, "fep").suspects == ()
    assert told(real("fep", **{"name[2]": "WALNUT"})) == ("input", [("name[2]", "DOUG FIR")])


@pytest.mark.parametrize(
    ("order", "kind", "text"),
    [
        ([0, 2], "missing_item", "the printout's alternative 2 is missing from the deck"),
        ([1, 2], "missing_item", "the printout's alternative 1 is missing from the deck"),
        ([0, 1], "missing_item", "the printout's alternative 3 is missing from the deck"),
        ([0, 1, 2, 1], "missing_item", "the deck's alternative 4 is missing from the printout"),
        ([0, 2, 1], "out_of_order", "in the order 1, 3, 2"),
    ],
)
def test_an_alternative_missing_or_out_of_order(order, kind, text):
    _, *rest = cards("compare")
    deck = [f"{len(order):2}", *(rest[start + at] for start in range(0, len(rest), 3) for at in order)]
    comparison = against(run_sample("compare").text, "compare", deck)
    assert told(comparison) == (kind, [])
    assert text in comparison.diagnosis.text


def test_another_cases_report_beside_ours_is_no_missing_case():
    both = b"".join(scan_path(f"fossilom/{name}").read_bytes() for name in ("acfb", "agcc"))
    assert told(legacy_io.diff(deck_path("fossilom"), both)) == ("unexplained", [])


def test_the_work_limit_is_no_finding(monkeypatch):
    monkeypatch.setattr(trial, "DIAGNOSIS_RUNS", 20)
    comparison = real("cogen", boiler_efficiency=0.7)
    assert (comparison.cause, *told(comparison)) == ("unexplained", "work_limit", [])
    # Where all looks like OCR errors, the deck fits only if every input has been tried.
    monkeypatch.setattr(trial, "DIAGNOSIS_RUNS", 2)
    assert told(real("compare")) == ("work_limit", [])


def test_the_answer_fits_one_screen_and_the_json_has_it_all():
    Path("scan.txt").write_text(run_sample("fep").text)
    arguments = ("diff", deck_path("fep"), "scan.txt", "--set", "price[8]=67", "--set", "tax_rate=.4")
    assert len(compare(*arguments).stdout.splitlines()) <= 24
    document = json.loads(compare(*arguments, "--format", "json").stdout)
    assert document["cause"] == "input"
    assert document["diagnosis"]["kind"] == "two_inputs"
    assert document["diagnosis"]["inputs"] == ["price[8]", "tax_rate"]
    assert {each["evidence"] for each in document["differences"]} == {
        "mended by price[8]=60",
        "mended by tax_rate=0.45",
    }


def test_a_match_never_imports_the_fit():
    Path("scan.txt").write_text(run_sample("compare").text)
    script = f"import sys, legacy_io; legacy_io.diff({str(deck_path('compare'))!r}, 'scan.txt'); print(*sys.modules)"
    imported = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert {"scipy", "legacy_io.fitting.method"}.isdisjoint(imported)
