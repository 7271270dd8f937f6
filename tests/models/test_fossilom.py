"""FOSSILOM's menu and quirks. The default total is 33.68."""

import pytest

from legacy_io.models.fossilom.tables import SITES
from tests.support import compare, refusal, row, run, run_sample, said


def answers(text):
    return [answer.replace("_", "") for answer in text.split()]


def menu(text, **settings):
    """Types these answers, then runs a case. `_` is an empty answer."""
    return run([*answers(text), "0", "A CASE", "99"], **settings)


def total(result, case=-1):
    return round(result.results.cases[case].total, 2)


def test_state_carries_over_from_case_to_case():
    result = menu("10 400 0 FIRST 8 2")
    assert [(case.unit_size, case.units) for case in result.inputs.cases] == [(400, 1), (400, 2)]


def test_the_second_page_and_empty_answers():
    assert menu("_ 10 400").inputs.cases[0].unit_size == 400
    assert len(menu("_ _ FIRST").inputs.cases) == 2
    assert "an empty answer is 0" in said(menu("5 _"))


@pytest.mark.parametrize(
    "typed", ["8 5 1", "1 3 1", "13 12 11", "17", "14 X A 1999 2000", "3 MAYBE Y", "4 9 0", "16 X N"]
)
def test_a_failed_check_asks_again(typed):
    result = menu(typed)
    assert total(result) in (33.68, 33.64)
    assert "ENTRY ERROR" in said(result)


def test_the_default_rate_is_the_last_general_one():
    case = menu("3 N Y .06 3 N N Y .01 .02 .03 .04 3 N N N Y").inputs.cases[0]
    assert case.wage_escalation == 0.06
    assert not case.individual_rates


def test_double_escalation():
    result = menu("3 N Y .06")
    assert total(result) == 41.49
    assert ":4: warning" in said(result)
    assert "(37.38, not 41.49)" in said(result)
    assert not said(menu("3 N Y .06 6 1989 1989 1989"))


def test_ash_ignores_plant_size():
    for typed in ("10 300", "10 600 8 4"):
        assert round(menu(typed).results.cases[0].ash_disposal, 2) == 4.99
        assert "ignores plant size" in said(menu(typed))


def test_a_stale_real_cost_of_money():
    stale, fresh = menu("7 .03 14 L"), menu("7 .03 12 .0957 14 L")
    assert total(stale) == 53.51
    assert total(fresh) == 52.16
    assert "(52.16, not 53.51)" in said(stale)
    assert "real cost of money" not in said(fresh)


def test_the_as_spent_labels_are_swapped():
    result = menu("14 L")
    assert row(result, "with A&G, as spent")[-1] == "13.90"
    assert row(result, "without A&G, as spent")[-1] == "17.38"
    assert "labels swapped" in said(result, "note")


def test_agcc_prints_the_last_coals_heating_value():
    assert row(menu("13 5 1 2"), "HEATING VALUE")[-1] == "10100"
    typed = menu("1 2 4 2 1000 0")
    assert row(typed, "HEATING VALUE")[-1] == "1000"
    assert total(typed) == 10.87
    assert "for AGCC" in said(typed)


def test_the_reset_is_partial():
    assert total(menu("1 2 16 Y")) == 31.68
    assert "keeps AGCC's supplies" in said(menu("1 2 16 Y"))
    assert "keeps the other A&G factor" in said(menu("5 .3 16 Y"))
    assert total(menu("10 400 16 Y")) == 33.68
    assert said(menu("10 400 16 Y")) == ""


def test_items_1_and_13_overwrite_what_was_typed():
    assert "overwrites the typed onsite_salary (card 2)" in said(menu("2 40000 50000 13 1"))
    assert "overwrites the typed heat_rate" in said(menu("4 1 9000 0 1 1"))
    assert not said(menu("1 1 13 1 2 40000 50000 4 1 9000 0"))


def test_sulfur_salaries_and_materials():
    assert total(menu("")) == 33.68
    assert total(menu("13 11")) == 33.64
    assert total(menu("1 1")) == 33.64
    boston = menu("13 1")
    assert boston.inputs.cases[0].onsite_salary == 33000
    assert boston.results.cases[0].maintenance == menu("").results.cases[0].maintenance


def test_levelizing_starts_a_year_late():
    one_year = menu("3 N Y .06 6 1989 1989 1989 11 1 14 L").results.cases[0]
    assert one_year.total == pytest.approx(menu("").results.cases[0].total * 1.06 / 1.05)


def test_a_half_rounds_to_even():
    assert menu("8 3 10 405", constants="listing").results.cases[0].offsite_staff == 22


@pytest.mark.parametrize(
    "typed", ["10 0", "9 0", "4 2 0 0", "11 0 14 L", "12 .05 14 L", "8 1.5", "10 5OO", "2 36,000 1"]
)
def test_unchecked_input_is_refused(typed):
    assert ": error: column" in refusal([*answers(typed), "0", "A CASE", "99"])


def test_print_using_overflows_after_a_percent_sign():
    result = menu("9 1 10 1000")
    assert row(result, "CAPACITY FACTOR")[-1] == "%1.00"
    assert row(result, "NET RATING")[-1] == "%1000."
    assert "300 to 600 MWe" in said(result)


@pytest.mark.parametrize("typed", ["15 1", "15 3", "15 4 1", "15 3 2", "15 3 0 FIRST 15 3 1"])
def test_item_15_never_writes_anywhere(typed, tmp_path):
    result = menu(typed)
    assert total(result) == 33.68
    assert "goes where the command line says" in said(result, "note")
    assert not list(tmp_path.iterdir())


def test_the_run_identification():
    assert "quotation marks" in refusal(["0", "A, B", "99"])
    assert run(["0", '"{{ 1 + 1 }}, B"', "99"]).text.split("\n")[7].strip() == "{{ 1 + 1 }}, B"
    assert run(["0", ""]).inputs.cases[0].run_id == ""


def test_the_run_date():
    assert "RUN DATE 09-01-1989" in menu("").text
    assert "RUN DATE 02-03-2001" in menu("", run_date="2001-02-03").text
    assert "must be a date" in refusal(["0", "X"], run_date="soon")


def test_the_user_is_told_which_constants_were_used():
    assert "report's tables" in said(menu(""), "note")
    assert "published program" in said(menu("", constants="listing"), "note")


def test_a_deck_that_runs_nothing_is_refused():
    assert "runs no case" in compare("run", "--program", "fossilom", input="10\n400\n99\n").stderr


def test_the_listings_constants_raise_the_totals():
    assert total(menu("", constants="listing")) == 36.02
    assert total(menu("1 2", constants="listing")) == 11.46


def test_maintenance_materials_escalate_with_wages():
    materials, wages = menu("3 N N Y .05 .06 .05 .05"), menu("3 N N Y .06 .05 .05 .05")
    assert materials.results.cases[0].maintenance == pytest.approx(menu("").results.cases[0].maintenance)
    assert round(wages.results.cases[0].maintenance, 2) == 3.76
    assert "would cost 3.76 million dollars a year, not 3.05" in said(materials, "note")
    assert "escalate with wages" not in said(menu("3 N Y .06"), "note")


def test_the_extra_year_of_levelizing_is_noted_only_with_real_escalation():
    late = menu("3 N Y .06 14 L")
    assert total(late) == 42.17
    assert round(late.results.cases[0].total * 1.05 / 1.06, 2) == 41.77
    assert "one more year of escalation" in said(late, "note")
    assert "one more year" not in said(menu("14 L"), "note") + said(menu("3 N Y .06"), "note")


@pytest.mark.parametrize(
    ("item", "inside", "outside", "span"),
    [
        (2, (6825, 12350), (6824, 12351), "6,825 to 12,350 Btu/lb"),
        (3, (0.004, 0.04), (0.0039, 0.041), "0.4 to 4 percent sulfur"),
        (4, (0.06, 0.16), (0.059, 0.161), "6 to 16 percent ash"),
    ],
)
def test_a_typed_coal_outside_appendix_b_is_warned_of(item, inside, outside, span):
    assert not any(said(menu(f"4 {item} {value} 0")) for value in inside)
    assert all(span in said(menu(f"4 {item} {value} 0")) for value in outside)
    assert not said(menu(f"4 {item} {outside[0]} 6 0 0"))  # with free disposal the formula is idle


def test_four_built_in_coals_lie_outside_appendix_b():
    regions = run_sample("fossilom/regions")
    assert "outside that for Boston, New York, Philadelphia, Seattle\n" in said(regions, "note")
    assert not said(regions)
    assert "built-in coal" not in said(menu("1 2 4 3 .01 6 9 0"), "note")


def test_the_size_of_cutting_salaries_down():
    assert total(menu("13 1")) == 27.14
    assert total(menu("13 1 2 33717.6 43083.6")) == 27.33
    assert "whole thousands" not in said(menu("13 1 2 33717.6 43083.6"), "note") + said(menu(""), "note")
    cuts = [
        1 - getattr(case, name) / (reference * SITES[case.city].labor_factor)
        for case in run_sample("fossilom/regions").inputs.cases
        for name, reference in (("onsite_salary", 36000), ("offsite_salary", 46000))
    ]
    assert f"by up to {100 * max(cuts):.1f} percent" in said(menu("13 1"), "note")


def test_the_other_sulfur_content_is_noted():
    assert "by up to 0.3 percent" in said(menu("1 1"), "note")
    assert 0.002 < 1 - menu("1 1").results.cases[0].limestone / menu("").results.cases[0].limestone < 0.003
    assert not any("loads a sulfur" in said(menu(typed), "note") for typed in ("", "1 2", "4 3 .036 0"))
