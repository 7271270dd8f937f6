"""FEP's formulas and edge cases."""

import pytest

from legacy_io.models.fep.heat import boiler_efficiency
from tests.support import cards, punched, refusal, row, run, run_sample, said

STEAM = run_sample("fep")


def test_values_behind_figure_4():
    found = [(round(s.fuel_cost), round(s.savings), round(s.capital.facilities)) for s in STEAM.results.scenarios]
    assert found[0] == (270267, 128117, 313838)
    assert found[3] == (324667, 73717, 151841)


def test_a_band_takes_its_upper_edge():
    assert boiler_efficiency(0.545, 450) == pytest.approx(1.0920 - 0.51232 * 0.545 - 0.000385 * 450)
    assert boiler_efficiency(0.5451, 450) == pytest.approx(1.3128 - 0.8777 * 0.5451 - 0.00041 * 450)


def test_a_shortfall_is_bought_as_current_fuel():
    result = run_sample("fep/kiln")
    assert result.results.scenarios[0].volume[0] > 5000
    assert "all fuels together fall short" in said(result)


def test_small_savings_are_not_capitalised():
    result = run_sample("fep", other_costs=200000)
    assert result.text.split("\f")[3].count("\n") == 3
    assert "NO VALUE IS CAPITALIZED" in result.text
    assert row(run_sample("fep", other_costs=80000), "WORKING CAPITAL", 0).count("N/A") == 1


def test_negative_savings_keep_their_sign():
    barely_cheaper = run_sample("fep", Q=5000, price=112, **{"price[1]": 34})
    assert barely_cheaper.results.scenarios[0].savings > 0
    assert row(barely_cheaper, "EST. ANNUAL SAVINGS")[10].startswith("-")


def test_copies():
    assert run_sample("fep", copies=3).text == STEAM.text * 3
    assert run(punched(cards("fep"), (2, 1, " "))).text == run_sample("fep", copies=0).text == STEAM.text


def test_the_efficiency_override():
    result = run(punched(cards("fep"), (3, 67, "  .70")))
    assert row(result, "1) OIL")[6:11:4] == [".7000", "4200.00"]
    assert result.results.scenarios[3].volume[0] > 0  # it is no moisture, so .70 does not disqualify the oil
    kiln = run_sample("fep/kiln", boiler_efficiency=0.7)
    assert kiln.results == run_sample("fep/kiln").results
    assert "no effect in kiln mode" in said(kiln)


def test_the_evaporation_constant_enters_all_three_places():
    fuels = run_sample("fep/kiln", evaporation_btu=2000).results.fuels
    pounds = 0.45 * 62.42 * 72
    assert fuels[0].useful_yield == 3000
    assert fuels[1].useful_yield == pytest.approx((1 / 2 - 0.27 / (9.2 * 0.73)) * (pounds * 9.2 - 0.54 * 2 * pounds))


def test_a_stack_of_zero_is_kiln_mode():
    text = run_sample("fep", ST=0).text
    assert text == run_sample("fep/kiln").text
    assert "THOUSAND POUNDS H2O/YEAR" in text
    assert "AVG. COST/M#H2O" in text


def test_moisture_may_go_below_zero():
    savings = [run_sample("fep", MC=0.1, Q=5000).results.scenarios[at].savings for at in (5, 6)]
    assert savings[1] > savings[0]


def test_a_fuel_given_above_65_percent_is_listed_and_burnt_only_when_drier():
    result = run_sample("fep", **{"moisture[2]": 0.68, "price[2]": 1})
    assert [scenario.volume[1] for scenario in result.results.scenarios] == [0, 0, 0, 0, 100, 100, 100]
    assert "above .65" in said(result)


def test_no_heat_is_an_error_as_given_and_a_skip_when_shifted():
    assert "gives no heat" in refusal(cards("fep/kiln"), **{"moisture[2]": 0.9})
    result = run_sample("fep/kiln", **{"HHV[2]": 2, "moisture[2]": 0.45, "price[2]": 0})
    assert [result.results.scenarios[at].volume[1] for at in (0, 2)] == [100, 0]


def test_the_coding_forms_wider_fields_read_too():
    assert run(punched(cards("fep"), (2, 45, ".080000"), (2, 70, "   4500"))).text == STEAM.text
    assert run(punched(cards("fep"), (2, 46, "   800"), (2, 70, "  4500"), (3, 53, "60000"))).text == STEAM.text


def test_the_title_and_the_count():
    assert run(punched(cards("fep"), (1, 2, "A MILL"))).text.startswith("\fA MILL\n")
    assert "allows 10 fuels" in said(run([*punched(cards("fep"), (2, 4, "11")), cards("fep")[-1]]))


@pytest.mark.parametrize(
    ("card", "column", "text"),
    [
        (2, 4, "22"),
        (2, 14, " " * 10),
        (2, 26, "  "),
        (4, 29, "     "),
        (4, 36, "  -60."),
        (4, 44, "  -100."),
        (4, 53, "     "),
        (4, 60, "     "),
        (4, 67, "  1.0"),
        (4, 74, " -2.5"),
    ],
)
def test_bad_decks_name_the_card(card, column, text):
    assert f":{card}: error: columns {column}-" in refusal(punched(cards("fep"), (card, column, text)))


@pytest.mark.parametrize(
    ("settings", "exceed", "sentence"),
    [
        ({"other_costs": 200000}, False, "ANNUAL FUEL SAVINGS DO NOT EXCEED OPERATING COSTS"),
        ({"years": 1, "tax_rate": 0.9}, True, "AFTER TAX AND DISCOUNTING, NET FUEL SAVINGS DO NOT EXCEED"),
        (
            {"tax_credit": 0.6, "tax_rate": 0.5, "discount_rate": 0.02, "ad_valorem_rate": 0, "years": 5},
            True,
            "NET OF TAXES AND AD VALOREM COSTS, FACILITIES COST NOTHING",
        ),
    ],
)
def test_page_3_gives_the_true_reason_for_capitalising_nothing(settings, exceed, sentence):
    result = run_sample("fep", **settings)
    given, other = result.results.scenarios[0], result.inputs.other_costs
    assert (given.savings > other + given.inventory_weeks * 7 / 365 * (given.fuel_cost + other)) == exceed
    [line] = result.text.split("\f")[3].split("\n")[2:-1]
    assert line.startswith(sentence)
    assert len(line) <= 132
    assert ("has no limit" in said(result)) == ("COST NOTHING" in sentence)
    assert "working capital is counted" not in said(result, "note")


def test_the_current_fuels_working_capital_is_noted():
    oil_alone = run_sample("fep", price=1000, **{"price[1]": 34}, other_costs=-1e6, **{"supply[1]": 1e6})
    burnt = oil_alone.results.scenarios[0]
    assert round(burnt.fuel_cost * burnt.inventory_weeks * 7 / 365) == 3820
    assert "deduct the $3,820 now held" in said(STEAM, "note")
    assert "working capital is counted" not in said(run_sample("fep", **{"tenure[1]": 0}), "note")


def test_ranking_once_burns_alder_when_oil_is_cheaper():
    assert "at +5 pct. moisture RED ALDER is burnt" in said(STEAM, "note")
    without = run_sample("fep", **{"supply[8]": 0})
    gains = [
        round(b.savings - a.savings) for a, b in zip(STEAM.results.scenarios, without.results.scenarios, strict=True)
    ]
    assert gains[1:4] == [930, 2954, 0]
    assert "ranked at the given" not in said(run_sample("fep", **{"price[1]": 60}), "note")
    assert "ranked at the given" not in said(run_sample("fep", **{"supply[1]": 0}), "note")
