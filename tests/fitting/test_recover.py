"""From a printout to a case."""

import dataclasses
import random
import re
import runpy
import tomllib
from pathlib import Path

import pytest

import legacy_io
from legacy_io.cli.console import Console
from legacy_io.fitting.recovery import recovered
from legacy_io.job import registry
from legacy_io.plugin import Program
from tests import random_decks
from tests.program import test_door as door
from tests.smudge import smudge
from tests.support import ROOT, SAMPLES, as_bytes, cards, compare, deck_path, punched, run, run_sample, scan_path

CASES = Path(__file__).parent / "cases"


def recover(text, **options):
    return legacy_io.recover(text.encode(), **options)


def inputs(recovery):
    return {each.name: (each.value, each.mark) for each in recovery.inputs}


@pytest.mark.parametrize("program", SAMPLES)
@pytest.mark.parametrize("seed", [1, 2])
def test_a_clean_printout_is_reprinted_digit_for_digit(program, seed):
    printout = run(random_decks.deck(program, seed, **{"alternatives": 2} if program == "compare" else {})).text
    recovery = recover(printout)
    assert recovery.program == program
    assert recovery.fits
    assert recovery.confirmed == recovery.numbers
    assert legacy_io.run(recovery.case).text == printout


def reprints(name, seed, **details):
    printout = run(random_decks.deck(name, seed, **details)).text
    return legacy_io.run(recover(printout).case).text == printout


def test_amounts_with_more_digits_than_the_machine_held_are_reprinted():
    assert reprints("compare", 27, alternatives=1, years=20)


def test_amounts_that_overflow_their_columns_cost_no_more_than_a_last_digit():
    printout = run(random_decks.deck("compare", 16, alternatives=1, years=20)).text
    assert "*****" in printout
    assert legacy_io.diff(recover(printout).case, printout.encode(), last_digit=1).passed


def test_a_last_digit_for_which_a_whole_list_of_prices_must_move():
    assert reprints("compare", 50050)


def test_a_share_of_wood_beyond_the_supply_is_not_determined():
    printout = run(random_decks.deck("compare", 7, alternatives=1, years=20)).text
    assert inputs(recover(printout))["wood_share[1]"][1] == "not determined"


@pytest.mark.parametrize("seed", [9003, 8018], ids=["a load", "the price of gas"])
def test_an_echo_is_not_given_up_to_reach_another_size_of_plant(seed):
    assert reprints("cogen", seed)


@pytest.mark.parametrize("seed", [488, 455], ids=["equals its neighbour", "is its negative"])
def test_a_wrong_number_that_is_like_another_by_chance_does_not_mislead(seed):
    assert reprints("fep", seed)


def test_an_echo_that_is_too_wide_for_its_field():
    printout = run_sample("fossilom", capacity_factor=1, unit_size=1200).text
    assert "%1.00" in printout
    assert legacy_io.run(recover(printout).case).text == printout


def test_a_half_is_judged_in_the_unit_in_which_it_is_printed():
    assert reprints("fep", 20034)  # 19,150 is exact in binary, and 19.15 thousand is not


def test_the_values_are_those_that_were_punched_and_each_is_marked():
    recovery = recover(run_sample("compare").text)
    found = inputs(recovery)
    assert found["investment[2]"] == (1428000, "read from the printout")
    assert found["discount_rate[2]"] == (0.2, "read from the printout")  # in percent
    assert found["fuel_price[2,1]"] == (42, "fitted")
    assert found["heat_value_growth[3]"] == (0.2, "fitted")
    assert found["hydrogen[2]"] == (None, "not determined")
    assert found["wood_price[1,1]"][1] == "not determined"  # no wood is burnt
    assert run(recovery.cards()).text == run_sample("compare").text


@pytest.mark.parametrize("name", ["cogen/buffalo", "fossilom/agcc", "fep/kiln"])
def test_a_real_scan_alone_gives_as_good_a_case_as_the_bundled_deck(name):
    scan = scan_path(name).read_bytes()
    assert legacy_io.recover(scan).confirmed == legacy_io.diff(deck_path(name), scan).confirmed


@pytest.mark.parametrize("program", ["compare", "fep", "fossilom"])
@pytest.mark.parametrize("between_pages", ["\n", " "])
def test_a_scan_that_has_lost_its_line_breaks(program, between_pages):
    printout = run(random_decks.deck(program, 1, **{"alternatives": 2} if program == "compare" else {})).text
    scan = between_pages.join(" ".join(page.split()) for page in printout.split("\f"))
    assert legacy_io.run(recover(scan).case).text.split() == printout.split()


def test_a_yearly_list_is_told_from_a_rate_though_no_row_adds_up():
    printout = run(random_decks.deck("compare", 2, alternatives=2, odd=False)).text
    scan = re.sub(r"(?m)^(YEAR +[0-9]+ +[0-9]*)[0-9]\.", r"\1%,", printout)  # each year's expenses
    scan = re.sub(r"(?m)^( YEAR +[0-9]+ +[0-9]+)\.", r"\1", scan)  # the point of its first cost
    second = legacy_io.run(recover(scan).case).inputs.alternatives[1]
    assert second.fuel_price[:2] == pytest.approx((42.72, 77.95), abs=0.01)
    assert second.fixed_cost_growth == pytest.approx(0.032, abs=1e-4)


def test_a_comma_for_a_point_does_not_put_a_number_into_a_fuels_name():
    scan = run_sample("fep").text.replace("  600.      72.00 ", "  600,      72 .00 ")
    assert inputs(recover(scan))["name[2]"][0] == "N RED OAK"


def test_a_legible_echo_is_not_rounded_though_the_scan_is_noisy():
    scan = smudge(random.Random(1), run(random_decks.deck("cogen", 1)).text)
    assert " = 7.98 $" in scan
    assert inputs(recover(scan))["buyback_price"] == (7.98, "read from the printout")


def test_an_input_that_is_not_determined_is_not_made_negative():
    case = recover(run(random_decks.deck("cogen", 8017)).text).case  # its two credits add up to less than one guess
    assert min(case.get("investment_credit", 0), case.get("energy_credit", 0)) >= 0


def test_a_misread_echo_gives_way_to_the_numbers_that_follow_it():
    scan = run_sample("fossilom").text.replace("36000.", "86000,").replace("46000.", "46OOO,")
    assert legacy_io.run(recover(scan).case).inputs.cases[0].onsite_salary == 36000


def test_what_the_printout_leaves_open_is_not_taken_from_the_sample():
    found = inputs(recover(run_sample("cogen").text))
    for name, in_sample in {"fuel_slope": 2.7, "fuel_intercept": 3398, "discount_rate": 0.1}.items():
        assert found[name][1] == "not determined"
        assert found[name][0] != in_sample


def test_a_partly_legible_deck_keeps_what_it_has():
    deck = punched(cards("compare"), (12, 2, "14?8"), (28, 1, "     "), (6, 21, ".05"))
    printout = run(punched(cards("compare"), (6, 21, ".05"))).text
    found = inputs(recover(printout, deck=as_bytes(deck)))
    assert found["investment[2]"] == (1428000, "read from the printout")
    assert found["fuel_price[3,1]"] == (65, "fitted")
    assert found["hydrogen[2]"] == (0.05, "from the deck")
    assert found["wood_price[1,1]"] == (8, "from the deck")


def test_a_deck_keeps_the_order_of_its_fuels_and_is_told_where_it_is_wrong():
    recovery = recover(run_sample("fep").text, deck=as_bytes(punched(cards("fep"), (5, 37, "66."))))
    assert legacy_io.run(recovery.case).inputs == run_sample("fep").inputs
    assert [message.text for message in recovery.messages] == ["the deck has price[3] = 66, but the printout fits 60"]


@pytest.fixture
def loan(monkeypatch):
    """The manual's plug-in, with a report that does not echo the rate."""
    example = ROOT / "docs/example-program/loan"
    names = runpy.run_path(str(example / "__init__.py"))
    lines = (example / "report.j2").read_text().splitlines(keepends=True)
    Path("loan.j2").write_text("".join(line for line in lines if "RATE" not in line))
    model = dataclasses.replace(names["MODEL"], template=Path("loan.j2").absolute())
    monkeypatch.setitem(registry.programs(), "loan", dataclasses.replace(names["PROGRAM"], load=lambda: model))


def test_a_plug_in_with_a_flat_deck_needs_no_further_code(loan):
    recovery = recover(run(["LOAN FOR KILN 2", " 876543.21 .0725  17"]).text)
    assert inputs(recovery) == {
        "title": ("LOAN FOR KILN 2", "read from the printout"),
        "principal": (876543.21, "read from the printout"),
        "rate": (0.0725, "fitted"),
        "years": (17, "read from the printout"),
    }


def test_the_command_writes_toml_or_cards_and_says_how_well_they_fit():
    Path("scan.txt").write_text(run_sample("cogen").text)
    done = compare("recover", "scan.txt")
    assert done.exit_code == 0
    assert tomllib.loads(done.stdout)["boiler_efficiency"] == 0.8
    assert "# fitted; BOIEFF" in done.stdout
    assert "The case fits: 110 of 110 numbers confirmed" in done.stderr
    assert compare("recover", "scan.txt", "--out", "found.dat").exit_code == 0
    assert legacy_io.run("found.dat").text == run_sample("cogen").text
    assert compare("recover", "scan.txt", "--out", "scan.txt").exit_code == 2


def test_a_value_too_long_for_its_columns_is_shortened_on_the_cards(loan):
    Path("scan.txt").write_text(run(["LOAN", " 876543.21 .0725  17"], rate=0.07251234).text)
    done = compare("recover", "scan.txt", "--to", "deck")
    assert done.exit_code == 0
    assert run(done.stdout).inputs.rate == pytest.approx(0.07251234, abs=1e-5)
    assert "the TOML case fits better" in done.stderr
    assert "fits only in part" in done.stderr


def test_a_poor_fit_and_the_work_limit_are_told(monkeypatch):
    monkeypatch.setattr(recovered, "RECOVERY_RUNS", 5)
    Path("scan.txt").write_text(run_sample("cogen").text)
    done = compare("recover", "scan.txt", "--strict")
    assert done.exit_code == 1
    assert "stopped at its limit of 5 runs" in done.stderr
    assert "fits only in part" in done.stdout


@pytest.mark.parametrize(
    ("text", "options", "error"),
    [
        ("Dear Sir, 17.5 tons.\n", [], "does not look like a printout of any program"),
        ("Dear Sir, 17.5 tons.\n", ["--program", "compare"], "no alternative of a compare printout was found"),
        ("Dear Sir, 17.5 tons.\n", ["--program", "cogen"], "no case could be recovered"),
        ("", ["--program", "pafc"], "no case could be recovered"),
    ],
)
def test_what_is_no_printout_is_refused(text, options, error):
    Path("scan.txt").write_text(text)
    done = compare("recover", "scan.txt", *options)
    assert done.exit_code == 2
    assert done.stdout == ""
    assert error in done.stderr


def test_a_plug_in_with_items_and_a_table_whose_length_is_not_echoed(monkeypatch):
    fields = (dataclasses.replace(door.SITE[0], kind=int), *door.BOILER)
    model = door.model(deck=door.NAMELIST, fields=fields)
    rows = "{% for n in range(inputs.price) %}\n INSTALMENT NUMBER {{ loop.index|I(3) }} IS DUE\n{% endfor %}\n"
    rows += (
        "{% for each in results.income %}\n INCOME OF BOILER {{ loop.index|I(2) }} {{ each|F(9,1) }}\n{% endfor %}\n"
    )
    model.template.write_text(rows)
    program = Program(name="heat", title="HEAT", source="a test", recognise=lambda lines: 0, load=lambda: model)
    monkeypatch.setitem(registry.programs(), "heat", program)
    case = {"program": "heat", "price": 7, "boiler": [{"size": size, "hours": 100.0} for size in (2.0, 3.5, 9.0)]}
    recovery = recover(legacy_io.run(case).text, program="heat")
    assert recovery.case["price"] == 7
    assert legacy_io.run(recovery.case).text == legacy_io.run(case).text


def test_echoes_are_read_on_a_page_that_the_case_prints_only_once_it_is_fitted():
    recovery = legacy_io.recover(CASES / "fep-propane.txt")
    assert legacy_io.run(recovery.case).text == (CASES / "fep-propane.txt").read_text()
    assert inputs(recovery)["years"] == (15, "read from the printout")
    assert inputs(recovery)["tax_rate"] == (0.46, "read from the printout")


def test_another_compilers_printout_is_read_by_its_labels_and_fits():
    recovery = legacy_io.recover(CASES / "pafc-gfortran.txt")
    assert inputs(recovery)["platinum_loading"] == (0.00075, "read from the printout")
    assert inputs(recovery)["index_1975"] == (444.3, "read from the printout")
    assert recovery.fits
    assert "differ only in last digits" in recovery.summary


def test_more_than_a_last_digit_is_not_put_down_to_another_machine():
    scan = (CASES / "pafc-gfortran.txt").read_text().replace("51.44", "57.81")
    assert "last digits" not in recover(scan).summary


def test_a_lost_sign_is_not_put_down_to_another_machine():
    printout = run_sample("cogen").text
    assert "-869405.31" in printout
    assert not recover(printout.replace("-869405.31", " 869405.31")).fits


def test_an_echo_keeps_the_value_that_was_punched():
    assert legacy_io.recover(CASES / "fossilom-clean.txt").case["case"][0]["unit_size"] == 600


def test_a_deck_is_overruled_in_the_one_input_that_the_diff_names():
    deck, scan = CASES / "cogen-wrong-standby.dat", CASES / "cogen.txt"
    (suspect, *_) = legacy_io.diff(deck, scan).suspects
    assert suspect.name == "standby_charge"
    texts = [message.text for message in legacy_io.recover(scan, deck=deck).messages]
    assert texts == ["the deck has standby_charge = 9.9, but the printout fits 0"]


@pytest.mark.parametrize("program", ["compare", "fep", "pafc", "cogen"])
def test_of_two_printouts_the_first_is_recovered_and_the_second_is_told_of(program):
    details = {"alternatives": 1} if program == "compare" else {}
    first, second = (run(random_decks.deck(program, seed, **details)).text for seed in (1, 2))
    recovery = recover(f"{first}\f{second}")
    assert legacy_io.run(recovery.case).text == first
    assert "another printout" in recovery.messages[0].text


def test_a_last_page_alone_is_refused():
    with pytest.raises(legacy_io.DeckError, match="its first pages are needed"):
        legacy_io.recover(CASES / "fep-last-page.txt")


def test_a_scan_that_determines_hardly_any_input_is_refused():
    with pytest.raises(legacy_io.DeckError, match="the scan determines only"):
        recover("\n".join(run_sample("pafc").text.split("\n")[-50:]), program="pafc")


def test_thirty_cases_are_reprinted_as_three_are():
    assert reprints("fossilom", 1, cases=30)


def test_a_terminal_is_shown_how_far_the_fit_has_come(monkeypatch):
    shown = []
    monkeypatch.setattr(Console, "show_count", lambda console, done, noun: shown.append(done))
    assert compare("recover", CASES / "cogen.txt").exit_code == 0
    assert shown == sorted(shown)
    assert shown[-1] > 100
