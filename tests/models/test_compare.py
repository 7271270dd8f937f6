"""COMPARE's quirks, numbered as in docs/programs/compare.md. Most use one alternative, the sample's second."""

import pytest

from legacy_io.models.compare.depreciation import ACRS
from tests.support import ROOT, cards, punched, refusal, row, run, run_sample, said

ONE = [" 1", *cards("compare")[2::3]]  # cards: 2 title, 3 fuel, 4 heat, 5 finance, 6 VCST ... 11 RVAL
TENS = "".join(f"{10.0 * year:8}" for year in range(1, 11))


def one(*edits, **settings):
    result = run(punched(ONE, *edits), "compare", "double", **settings)
    return result.results.alternatives[0], said(result), result


@pytest.mark.parametrize(("typed", "second"), [("    -.05", -0.05), ("      0.", 0), ("        ", 0)])
def test_1_a_negative_zero_or_blank_rate_is_year_2(typed, second):
    outcome, warnings, _ = one((6, 9, typed))
    assert outcome.variable_cost == (75000, second, *[0] * 8)
    assert ":6: warning: columns 9-16" in warnings


def test_1_past_ten_years_it_takes_the_next_card():
    result = run([*punched(ONE, (5, 60, "12"), (6, 9, "    -.05"))[:6], TENS, *ONE[6:]])
    assert result.results.alternatives[0].variable_cost[10:] == (10, 20)
    assert "the next card is read as years 11-20" in said(result)


def test_2_a_year_2_below_1_is_a_rate_and_a_rate_of_1_is_a_value():
    outcome, warnings, _ = one((6, 1, "      1.     .95     .90"))
    assert outcome.variable_cost[:3] == pytest.approx((1, 1.95, 1.95**2))
    assert "columns 17-24" in warnings
    outcome, warnings, _ = one((6, 9, "     15."))
    assert outcome.variable_cost[:3] == (75000, 15, 0)
    assert "for 15 percent, write 0.15" in warnings


def test_3_a_tiny_rate_repeats_year_1_and_discards_a_card():
    result = run([*punched(ONE, (5, 60, "12"), (6, 9, " .000005"))[:6], TENS, *ONE[6:]])
    assert result.results.alternatives[0].variable_cost == (75000,) * 12
    assert "a second card is discarded" in said(result)


def test_4_depreciation_is_read_only_for_code_0_and_never_as_a_rate():
    entered = run([*punched(ONE, (5, 59, "0")), "    100.      .5"], arithmetic="double")
    assert entered.results.alternatives[0].depreciation[:3] == (100, 0.5, 0)
    ignored = run([*punched(ONE, (5, 59, "5")), TENS])
    assert not any(ignored.results.alternatives[0].depreciation)
    assert "5 to 9 give no depreciation" in said(ignored)
    assert "1 card left unread" in said(ignored)


def test_5_other_periods_give_straight_line_and_zero_gives_none():
    outcome, warnings, _ = one(NYRD=7)
    assert outcome.depreciation[1] == 1428000 / 7
    assert "straight line is used" in warnings
    outcome, warnings, _ = one(NYRD=0)
    assert not any(outcome.depreciation)
    assert "0 years gives no depreciation" in warnings


def test_6_straight_line_has_half_a_year_at_each_end():
    outcome, warnings, _ = one(NDEP=4, NYRD=4, IVST=800)
    assert outcome.depreciation[:6] == (100, 200, 200, 200, 100, 0)
    assert "NYRD" not in warnings


def test_7_depreciation_after_the_last_year_is_lost():
    outcome, warnings, _ = one(NDEP=4, NYRD=10, IVST=1000)
    assert sum(outcome.depreciation) == 950
    assert "what falls after year 10 is lost" in warnings


def test_8_a_blank_wood_share_burns_no_wood():
    outcome, warnings, _ = one((4, 60, "    "))
    assert outcome.heat.wood_required == 0
    assert "not given, so no wood is burnt" in warnings


def test_9_fuel_codes_0_to_2_override_the_card():
    own = (3, 47, "LPG GAL.  .09 .75")
    outcome, warnings, _ = one(own)
    assert outcome.heat.fuel_recovery == 6.3 * 0.8
    assert warnings.count("because NCAF is 0") == 4
    outcome, warnings, result = one(own, NCAF=3)
    assert outcome.heat.fuel_recovery == 0.09 * 0.75
    assert "GAL. (LPG )" in result.text
    assert "NCAF" not in warnings


def test_10_a_typed_zero_gets_the_default():
    outcome, warnings, _ = one((4, 46, "   0."))
    assert outcome == one()[0]
    assert "(ATCA, air_temperature, alternative 1): zero or less gets the default, 60" in warnings


def test_11_wood_beyond_the_supply_is_replaced():
    outcome, warnings, _ = one(RAVL=10000)
    assert outcome.heat.wood_required == 10000
    assert outcome.heat.wood_heat + outcome.heat.fuel_heat == pytest.approx(352230)
    assert "the other fuel makes up the rest" in warnings
    outcome, warnings, _ = one(AFBA=1.2, RAVL=1e6)
    assert outcome.heat.fuel_required < 0
    assert "turn negative" in warnings


def test_12_heat_recovery_has_a_floor():
    outcome, warnings, _ = one(AFMC=0.95)
    assert outcome.heat.recovery_wet == 0.0001
    assert "the wood gives no heat" in warnings


def test_13_one_year_prints_a_second_row():
    outcome, warnings, result = one(NYRS=1)
    assert row(result, "YEAR 2") == ["YEAR", "2", "0.", "14868.", "0."]
    assert outcome.present_value == outcome.cash_flow[0] + outcome.cash_flow[1] / 1.2
    assert "YEAR 2 row" in warnings


def test_14_table_4_uses_the_wrong_factor():
    result = run_sample("compare")
    assert "37.4/ TON" in result.text
    assert "divide both BILLION JOULE columns by 2.21" in said(result, "note")


def test_15_ranking_is_highest_first_and_ties_go_to_the_lower_number():
    first, *others = cards("compare")
    deck = [first, *(card for at in range(0, 30, 3) for card in (others[at], others[at + 1], others[at + 1]))]
    assert run(deck).results.ranking_essential == (2, 3, 1)


def test_16_a_profitable_alternative_ranks_last():
    result = run_sample("compare", **{"CSAL[3]": 9e6})
    assert result.results.ranking_essential == (2, 1, 3)
    assert result.headline[2]["benefit_cost_essential"] < 0
    assert "ranks last" in said(result)


def test_17_unequal_essential_heat_voids_the_rankings():
    assert "NOT VALID" not in run_sample("compare").text
    assert "THE RANKINGS BY BENEFIT COST RATIO ARE NOT VALID" in run_sample("compare", **{"EBTU[2]": 252231}).text


def test_18_expenses_are_charged_in_year_0_after_tax():
    outcome = one()[0]
    assert outcome.cash_flow[0] == -1428000 - 70000 + 80000 - 50000 * 0.65
    assert outcome.net_investment == 1428000 + 50000 + 70000 - 80000


def test_19_expenses_include_depreciation_and_fuel():
    outcome = one()[0]
    parts = (outcome.variable_cost, outcome.fixed_cost, outcome.wood_cost, outcome.fuel_cost, outcome.depreciation)
    assert outcome.expenses_before_tax[0] == pytest.approx(sum(part[0] for part in parts))
    assert round(outcome.expenses_before_tax[0]) == 895069


def test_20_working_capital_grows_to_the_end_and_all_returns():
    with_it, without = one()[0], one(WCRQ=0)[0]
    assert sum(with_it.cash_flow) == pytest.approx(sum(without.cash_flow))
    assert with_it.added_working_capital[-1] == pytest.approx(70000 * 1.18**9 * 0.18)
    assert sum(with_it.depreciation) == pytest.approx(1428000)


def test_21_one_alternative_runs():
    assert "one alternative runs" in one()[1]


@pytest.mark.parametrize(
    ("edit", "place"),
    [
        ((1, 1, "11"), ":1: error: columns 1-2"),
        ((1, 1, " 0"), ":1: error: columns 1-2"),
        ((5, 60, "21"), ":5: error: columns 60-61"),
        ((5, 60, " 0"), ":5: error: columns 60-61"),
        ((5, 62, "-1"), ":5: error: columns 62-63"),
    ],
)
def test_22_overruns_are_refused(edit, place):
    assert place in refusal(punched(ONE, edit))


def test_23_twenty_years_of_straight_line_use_the_intended_schedule():
    outcome, warnings, _ = one(NDEP=4, NYRS=20, NYRD=25, IVST=2500)
    assert outcome.depreciation == (50, *[100] * 19)
    assert "overran its array" in warnings


@pytest.mark.parametrize(
    ("edits", "place"),
    [
        ([(3, 1, "1.00")], ":3: error: columns 1-5"),
        ([(3, 6, "      ")], ":3: error: columns 6-11"),
        ([(3, 46, "3LPG GAL.      .8")], ":3: error: columns 55-59"),
        ([(3, 46, "3LPG GAL.   1.")], ":3: error: columns 60-63"),
        ([(4, 1, " " * 20)], ":4: error: columns 1-10"),
        ([(5, 51, " -1.")], ":5: error: columns 51-54"),
        ([(5, 1, " " * 50), (5, 64, " " * 9), *[(card, 1, " 0.     ") for card in (6, 7, 10, 11)]], "PVAT"),
    ],
)
def test_24_division_by_zero_is_refused(edits, place):
    assert place in refusal(punched(ONE, *edits))


def test_24_a_short_deck_is_refused():
    assert ":21: error: columns 1-80: the deck ends before the HVAL card of alternative 2" in refusal(
        cards("compare")[:20]
    )


@pytest.mark.parametrize(("code", "period"), [(code, period) for code in (1, 2, 3) for period in (3, 5, 10, 15)])
def test_each_acrs_schedule_recovers_the_whole_investment(code, period):
    assert len(ACRS[code, period]) == period
    assert sum(one(NDEP=code, NYRD=period, NYRS=15)[0].depreciation) == pytest.approx(1428000)


def notes(**settings):
    return said(run_sample("compare", **settings), "note")


def ratios(result):
    return [round(outcome.benefit_cost_essential, 2) for outcome in result.results.alternatives]


def test_6_the_note_gives_the_cost_of_the_half_years():
    for period in (4, 10):
        outcome, _, result = one(NDEP=4, NYRD=period)
        whole_years = [*[1428000 / period] * period, *[0] * (10 - period)]
        entered = run(
            [*punched(ONE, (5, 59, "0")), "".join(f"{each:7.0f}." for each in whole_years)], "compare", "double"
        )
        lost = entered.results.alternatives[0].present_value - outcome.present_value
        assert f"the costs by ${lost:,.0f} for alternative 1" in said(result, "note").split("straight-line")[1]
    assert "straight-line" not in notes()
    assert "straight-line" in notes(NYRD=7)
    assert "$24,912 for alternative 2, $31,890 for alternative 3" in notes(NDEP=4)


def test_18_the_note_gives_the_cost_of_the_earlier_year():
    in_year_0, without = one()[0], one(IEXP=0)[0]
    in_year_1 = without.present_value - 50000 * 0.65 / 1.2
    assert round(in_year_1 - in_year_0.present_value) == 5417
    assert "the costs by $5,417 for alternative 2, $7,583 for alternative 3" in notes()
    assert "nondepreciable" not in notes(IEXP=0)


def test_25_unequal_lives():
    assert "last from 5 to 10 years" in notes()
    assert "last from" not in notes(NYRS=5)
    assert ratios(run_sample("compare")) == [1.17, 2.96, 3.03]
    assert ratios(run_sample("compare", NYRS=5)) == [1.17, 2.58, 2.36]
    assert ratios(run_sample("compare", NYRS=10)) == [1.06, 2.96, 3.03]


def test_26_unequal_heat_values_can_decide_the_ranking():
    dearer = run_sample("compare", **{"HVAL[2,1]": 6.2})
    assert dearer.results.ranking_essential == (2, 3, 1)
    assert ratios(dearer)[1] == 3.06
    assert "value essential heat differently ($6.00 to $6.20 per million Btu in year 1)" in said(dearer, "note")
    assert "($6.60 to $7.20 per million Btu in year 2)" in notes(**{"heat_value_growth[3]": 0.1})
    assert "value surplus heat differently" in notes(**{"SVAL[2,1]": 5})


def test_26_values_that_are_the_same_or_unused_have_no_note():
    assert "differently" not in notes()
    assert "differently" not in notes(**{"SVAL[1,1]": 5})  # alternative 1 has no surplus heat
    listed = run(punched(cards("compare"), (20, 1, "    6.00    7.20    8.64  10.368 12.4416")))
    assert listed.inputs.alternatives[0].heat_value_growth is None
    assert "differently" not in said(listed, "note")


def test_the_erratum_reverses_the_ranking_by_essential_heat_only():
    sample, erratum = run_sample("compare").results, run_sample("compare/erratum").results
    assert sample.ranking_essential == (3, 2, 1)
    assert erratum.ranking_essential == (1, 2, 3)
    assert sample.ranking_total == erratum.ranking_total == (3, 2, 1)


def test_the_manuals_worked_present_value():
    page = (ROOT / "docs/programs/compare.md").read_text("utf-8")
    outcome = run_sample("compare").results.alternatives[1]
    for year, flow in enumerate(outcome.cash_flow):
        assert f"| {year} | {flow:,.0f} | {1.2**year:.4f} | {flow / 1.2**year:,.0f} |" in page
    assert f"| Sum | | | {outcome.present_value:,.0f} |" in page
