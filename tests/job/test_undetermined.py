"""What a printout did not determine stays visible in the case that was recovered from it."""

import tomllib
from pathlib import Path

import pytest

import legacy_io
from tests.support import compare, refusal, run, run_sample, said

DEPENDS = "these results depend on inputs that the printout did not determine"


@pytest.fixture(scope="module")
def boilers():
    """COMPARE's sample, whose first boiler burns no wood."""
    return legacy_io.recover(run_sample("compare").text.encode()).toml


@pytest.fixture(scope="module")
def first_pages():
    """FEP's sample without its page of capitalized values."""
    return legacy_io.recover(run_sample("fep").text.rpartition("\f")[0].encode()).toml


def test_an_input_that_is_not_determined_is_neutral_and_draws_no_warning(boilers):
    first = run(boilers).inputs.alternatives[0]
    assert first.wood_share == 0
    assert set(first.wood_price) == {0}
    assert "alternative 1" not in said(run(boilers))


def test_the_case_records_them_under_schema_3_and_a_run_notes_them(first_pages):
    case = tomllib.loads(first_pages)
    assert case["schema"] == 3
    assert "tax_rate=0.0" in case["not_determined"]
    assert "tenure" in case["fuel"][1]["not_determined"]
    assert "tax_rate" in said(run(first_pages), "note")
    assert DEPENDS not in said(run(first_pages))


def test_the_page_shows_them_as_assumed(first_pages):
    Path("case.toml").write_text(first_pages)
    page = compare("run", "case.toml", "--format", "html").stdout
    assert "0% (assumed)" in page
    assert "recovered from a printout" in page
    assert "assumed" not in compare("run", "-", "--format", "html", input=compare("sample", "fep").stdout).stdout


def test_a_setting_warns_of_those_on_which_the_answer_has_come_to_depend(boilers):
    assert "wood_price" not in said(run(boilers, discount_rate=0.1))
    wood = {"wood_share[1]": 0.5, "wood_available[1]": 50000, "dry_weight[1]": 2000}
    (warning,) = [line for line in said(run(boilers, **wood)).split("\n") if DEPENDS in line]
    assert "wood_price[1]" in warning


@pytest.mark.parametrize("setting", [{"tax_rate": 0.3}, {"discount_rate": 0.1}, {"wood_price[2]": 50}])
def test_an_answer_that_needs_only_their_joint_effect_draws_no_warning(boilers, setting):
    varied = run(boilers, **setting)
    assert DEPENDS not in said(varied)
    for row, true in zip(varied.headline, run_sample("compare", **setting).headline, strict=True):
        assert row["present_value"] == pytest.approx(true["present_value"], rel=1e-5)


def test_a_setting_that_shifts_their_shares_draws_a_warning(boilers):
    assert "stack_temperature" in said(run(boilers, **{"moisture[2]": 0.3}))


def test_an_effect_that_the_printout_hardly_shows_is_not_known_once_it_is_magnified():
    cheap_wood = legacy_io.recover(run_sample("compare", wood_price=0.05).text.encode()).toml
    assert DEPENDS not in said(run(cheap_wood, wood_price=0.1))
    assert "stack_temperature" in said(run(cheap_wood, wood_price=8))


def test_their_joint_effect_is_not_known_once_one_of_them_is_given(boilers):
    assert "stack_temperature" in said(run(boilers, hydrogen=0.061))


def test_their_joint_effect_is_not_known_once_the_file_is_edited(boilers):
    edited = boilers.replace("# hydrogen = 0.06 ", "hydrogen = 0.07 ")
    assert "stack_temperature" in said(run(edited, tax_rate=0.3))


def test_only_a_printout_that_confirms_the_whole_report_confirms_the_results(boilers, first_pages):
    ratios = [row["benefit_cost_essential"] for row in run_sample("compare").headline]
    assert tomllib.loads(boilers)["confirmed_results"] == pytest.approx(ratios, rel=1e-5)
    assert "confirmed_results" not in first_pages
    blotted = run_sample("compare").text.replace("46287.", "4%287.", 1)
    assert "confirmed_results" not in legacy_io.recover(blotted.encode()).toml


def test_bad_confirmed_results_are_an_error(boilers):
    assert "must be a list of numbers" in refusal(
        boilers.replace("confirmed_results = [", 'confirmed_results = ["x", ')
    )


def test_a_sweep_and_a_search_warn_too(first_pages):
    Path("case.toml").write_text(first_pages)
    assert DEPENDS in compare("sweep", "case.toml", "--vary", "price[1]=30,40").stderr
    assert DEPENDS in compare("solve", "case.toml", "--vary", "price[1]=20:60", "--until", "savings=150000").stderr


def test_giving_an_input_a_value_ends_that(first_pages):
    assert "tax_rate" not in said(run(first_pages, tax_rate=0.4), "note")
    assert "tax_rate" not in said(run(first_pages, tax_rate=0.4))
    edited = first_pages.replace("tax_rate = 0.0 ", "tax_rate = 0.4 ").replace("# inflation = ...", "inflation = 0")
    noted = said(run(edited), "note")
    assert "discount_rate" in noted
    assert "tax_rate" not in noted
    assert "inflation" not in noted


def test_toml_keeps_the_list_and_cards_warn_that_they_cannot(first_pages):
    Path("case.toml").write_text(first_pages)
    again = tomllib.loads(compare("convert", "case.toml", "--to", "toml").stdout)
    assert again == tomllib.loads(first_pages)
    assert "cards cannot record" in compare("convert", "case.toml", "--to", "deck").stderr


@pytest.mark.parametrize(("entries", "error"), [('"years"', "must be a list"), ('["tenure"]', "names no input")])
def test_a_bad_list_is_an_error_on_its_line(entries, error):
    toml = compare("convert", "-", "--to", "toml", input=compare("sample", "fep").stdout).stdout
    toml = toml.replace("schema = 2", f"schema = 3\nnot_determined = {entries}")
    assert error in refusal(toml)
    assert ":3: error" in refusal(toml)
