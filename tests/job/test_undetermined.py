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
