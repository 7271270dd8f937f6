"""An input that is given by name means what it says. The accidents of the cards stay with the cards."""

import numpy as np
import pytest

import legacy_io
from tests.support import MILL, as_bytes, cards, compare, mill, punched, run, run_sample, said


def converted(deck, to, *more):
    done = compare("convert", "-", "--to", to, *more, input=as_bytes(deck))
    assert done.exit_code == 0, done.stderr
    return done


def fuel_costs(result):
    costs = result.results.alternatives[0].fuel_cost
    return [cost / costs[0] for cost in costs]


@pytest.mark.parametrize("growth", [0, -0.02, -0.9, 1e-6, 0.15, 1, 1.5])
def test_any_growth_above_minus_one_is_growth(growth):
    result = run_sample("compare", fuel_price_growth=growth)
    assert fuel_costs(result) == pytest.approx([(1 + growth) ** year for year in range(5)], rel=1e-6)


def test_a_growth_of_minus_one_is_refused_without_a_word_of_cards():
    with pytest.raises(legacy_io.DeckError, match="above -1") as raised:
        legacy_io.run(mill(), set={"fuel_price_growth": -1})
    assert "card" not in str(raised.value)
    assert "column" not in str(raised.value)


@pytest.mark.parametrize("prices", [[2, 0.5, 0, 0, 0], np.array([2, 0.5, 0, 0, 0]), "[2,.5,0,0,0]"])
def test_a_list_is_a_list(prices):
    assert fuel_costs(run_sample("compare", **{"fuel_price[1]": prices})) == pytest.approx([1, 0.25, 0, 0, 0])


def test_one_value_is_a_flat_series_and_a_short_list_is_an_error():
    case = mill()
    del case["alternative"][0]["fuel_price_growth"]
    assert fuel_costs(legacy_io.run(case)) == [1] * 15
    case["alternative"][0]["fuel_price"] = [8, 0.02]
    with pytest.raises(legacy_io.DeckError, match="gives 2 of the 15 years"):
        legacy_io.run(case)


def test_a_zero_is_a_zero_but_schema_1_keeps_its_meaning():
    text = MILL.read_text() + "excess_air = 0\n"
    assert run(text).inputs.alternatives[1].excess_air == 0
    old = run(text.replace("schema = 2", "schema = 1"))
    assert old.inputs.alternatives[1].excess_air == 0.4
    assert "from schema = 2 on" in said(old)


def test_the_mill_needs_no_wood_inputs_for_gas_and_draws_no_warning():
    result = legacy_io.run(MILL)
    gas, wood = result.results.alternatives
    assert not said(result)
    assert gas.fuel_cost[0] == pytest.approx(200_000 / 0.76 * 8)
    assert wood.depreciation[:7] == pytest.approx([900_000, 1_440_000, 864_000, 518_400, 518_400, 259_200, 0])


@pytest.mark.parametrize("rate", ["-.02    ", "0.      ", "        ", "1.5     "])
def test_a_deck_with_the_quirk_goes_to_toml_and_back_to_the_same_report(rate):
    deck = punched(cards("compare"), (26, 9, rate))
    case = converted(deck, "toml").stdout
    assert run(deck).results.alternatives[0].fuel_cost[2] == 0
    assert run(deck).text == run(case).text == run(converted(case, "deck").stdout).text


def test_a_growth_that_no_card_holds_is_punched_as_a_list():
    done = converted(MILL.read_bytes(), "deck")
    assert "had to be rounded" in done.stderr
    assert fuel_costs(run(done.stdout)) == pytest.approx([0.98**year for year in range(15)], rel=1e-6)
    flat = converted(cards("compare"), "deck", "--set", "fuel_price_growth[1]=0")
    assert "rounded" not in flat.stderr
    assert run(flat.stdout).text == run_sample("compare", **{"fuel_price_growth[1]": 0}).text


def test_codes_by_name():
    assert (
        run_sample("compare", fuel_code="Coal", NDEP="straight-line").text == run_sample("compare", NCAF=1, NDEP=4).text
    )
    assert run_sample("fep", stack_temperature="kiln").inputs.kiln


def test_what_is_left_out_is_asked_for_by_name():
    case = mill()
    del case["alternative"][1]["depreciation_shares"], case["alternative"][0]["years"]
    with pytest.raises(legacy_io.DeckError) as raised:
        legacy_io.run(case)
    assert "years, alternative 1: is missing; give the years of the analysis" in str(raised.value)
    assert "depreciation_shares or a depreciation_code" in str(raised.value)
