"""PAFC's quirks, numbered as in docs/programs/pafc.md."""

import pytest

from tests.support import cards, refusal, row, run, run_sample, said

SAMPLE = run_sample("pafc", arithmetic="double").results


def results(**settings):
    return run_sample("pafc", arithmetic="double", **settings).results


def edited(old, new):
    return "\n".join(cards("pafc")).replace(old, new) + "\n"


def test_check_values_in_ibm_arithmetic():
    found = run_sample("pafc").results
    assert found.capital_cost == 62496.875
    assert found.levelized_energy == 76084.0
    assert found.levelized_total == 97380.0625
    assert found.working_capital == pytest.approx(36873.102, abs=5e-4)


def test_1_and_2_nothing_is_carried_from_case_to_case():
    assert run_sample("pafc").text == run_sample("pafc").text
    assert row(run_sample("pafc"), "C3=") == ["C3=", "514.5498"]


@pytest.mark.parametrize(
    ("settings", "warning"),
    [
        ({"CKW": 200}, "says 100KW"),  # 3
        ({"NZERO": 1980}, "says MID-1981"),  # 3
        ({"AVHT": 950}, "Btu/lb-mol"),  # 4
        ({"CC": 0.0001, "CD": 0}, "the total loses digits"),  # 8
        ({"PUM": 1000}, "outside the price table"),  # 11
        ({"SV": 5}, "outside the inverter's price table"),  # 11
        ({"SV": 1000}, "outside the inverter's price table"),  # 11
        ({"FL": 0.05}, "never escalated"),  # 14
        ({"NE": 0}, "that of one year"),  # 15
        ({"FD": 0.5}, "add up to 1.1"),  # 17
        ({"L": 3}, "would start in 1979"),  # 17
    ],
)
def test_warnings(settings, warning):
    result = run_sample("pafc", **settings)
    assert warning in said(result)
    assert "COST ANALYSIS FOR 100KW FUEL CELL SYSTEM\n\nMID-1981 MONEY" in result.text


def test_4_the_heating_value_is_per_pound_mole():
    assert round(results(AVHT=950).energy_cost) == 162


def test_5_and_6_the_code_not_the_equations():
    assert round(SAMPLE.depreciation_factor, 5) == 0.67699
    assert round(SAMPLE.recovery_factor_economic, 5) == 0.08718


def test_7_the_pump_row_prices_the_condensers():
    changed = [a != b for a, b in zip(results(C10=200).equipment_cost, SAMPLE.equipment_cost, strict=True)]
    assert changed.index(True) == 6
    assert sum(changed) == 1


def test_8_a_small_cost_of_capital_loses_digits():
    small = {"CD": 0, "CC": 0.0001}
    assert round(run_sample("pafc", **small).results.depreciation_factor, 5) == 0.98698
    assert round(results(**small).depreciation_factor, 5) == 0.99956


def test_9_and_10_replacements_and_water():
    assert SAMPLE.operation_and_maintenance - results(MTIME=8).operation_and_maintenance == pytest.approx(
        7812.13 / 2, abs=0.01
    )
    assert SAMPLE.operation_and_maintenance - results(AVER=0).operation_and_maintenance == pytest.approx(
        1.26, abs=0.005
    )


def test_11_tables_are_extrapolated():
    assert round(results(PUM=1000).equipment_cost[5], -1) == 125740
    assert round(results(PUM=0).equipment_cost[5]) == 528
    assert results(SV=5, IN81=659.6).equipment_cost[9] == pytest.approx(21052.6, abs=0.1)


def test_12_contingency_is_on_the_markup_only():
    assert round(results(CF=0).working_capital) == 30728
    assert round(SAMPLE.working_capital) == 36873


def test_13_local_tax_is_in_the_total_but_on_no_line():
    printed = SAMPLE.levelized_fixed_charges + SAMPLE.levelized_energy + SAMPLE.operation_and_maintenance
    assert SAMPLE.levelized_total - printed == pytest.approx(3028.7, abs=0.05)


def test_14_operation_is_never_escalated():
    assert results(FL=0.1).operation_and_maintenance == SAMPLE.operation_and_maintenance


def test_15_a_life_below_1_makes_one_pass():
    assert results(NE=0).recovery_factor_economic == results(NE=1).recovery_factor_economic


@pytest.mark.parametrize(
    "settings",
    [
        *({name: 0} for name in ("IN80", "IN791", "IN77", "IN68", "IN67M", "CMROT", "C8", "C13", "C16", "MTIME", "NT")),
        *({name: -1} for name in ("MBP", "ESC", "COMP", "HE", "SEPR", "AIRC")),
        {"TAX": 0.98},
        {"CH4": -9999},
        {"CC": 0, "CD": 0},
        {"CC": -1, "FC": 1, "CD": 0},
        {"IN81": 0, "AA": 0},
    ],
    ids=str,
)
def test_8_9_15_and_16_faults_name_the_variable(settings):
    assert next(iter(settings)) in refusal(cards("pafc"), **settings).partition("error")[2]


def test_16_a_zero_size_costs_nothing():
    assert results(COMP=0, IN75=0).equipment_cost[2] == 0


def test_17_capacity_is_independent_of_the_stacks():
    assert results(CKW=200).equipment_cost[0] == SAMPLE.equipment_cost[0]


def test_18_the_deck_has_four_stacks():
    assert results(NS=1).equipment_cost[0] == pytest.approx(SAMPLE.equipment_cost[0] / 4)


def test_a_share_of_100_percent_overflows():
    assert "*****" in run_sample("pafc", CPL=1e9).text


def test_an_omitted_variable_is_zero_with_a_warning():
    assert "EK, capital_escalation: not given" in said(run(edited("EK=0.,", "")))


def test_an_integer_that_ends_a_card_is_read_as_written():
    result = run(edited("NZERO=1981,", "NZERO=1981"))
    assert result.inputs.economics.base_year == 1981
    assert "add a comma" in said(result)


def test_groups_out_of_order_and_remarks_between_them():
    lines = cards("pafc")
    assert ":1: error: columns 1-61: &CONST stands before &INDEX" in refusal(lines[3:7] + lines[:3] + lines[7:])
    assert run(["CASE 2D", *lines[:3], "R&D COSTS FOLLOW", *lines[3:]]).text == run(lines).text
    assert "&INDEX is passed over" in said(run(lines[:3] + lines))
    assert "did you mean NZERO?" in refusal(edited("NZERO", "NZER0"))


# With this contingency on the mark-up, the working capital is what 0.2 on equipment and mark-up would give.
WHOLE_CONTINGENCY = 0.2 * (1 + SAMPLE.capital_cost / results(CF=0).working_capital)


@pytest.mark.parametrize(
    ("as_the_text_has_it", "about", "total"),
    [
        ({"CF": WHOLE_CONTINGENCY}, "contingency", 98979),
        ({"MTIME": 5}, "parts are replaced", 95818),  # four replacements in 20 years
        ({"CENG": 6.29 * 1.055056}, "gigajoule", 101569),
    ],
)
def test_12_9_and_4_each_note_gives_the_total_of_a_second_run(as_the_text_has_it, about, total):
    assert round(run_sample("pafc", **as_the_text_has_it).results.levelized_total) == total
    [note] = [line for line in said(run_sample("pafc"), "note").split("\n") if about in line]
    assert note.endswith(f"would be ${total:,} a year, not $97,380")


def test_a_defect_that_moves_nothing_has_no_note():
    assert [message.text for message in run_sample("pafc", CF=0, CREPL=0, CENG=0).messages] == [
        f"the levelized total includes ${results(CF=0).local_tax_and_insurance:,.0f} a year of local tax and "
        "insurance that no line of the printout shows"
    ]


def test_10_water_on_every_day_of_the_year():
    assert round(run_sample("pafc", AVER=365).results.levelized_total) == 97417
