"""What is built in and dated is said, and an input that is changed without its partner draws both results."""

import html
import math
import re

import pytest

import legacy_io
from legacy_io.job import registry
from tests.support import SAMPLES, cards, compare, deck_path, refusal, run, run_sample, said

GAS = {"plant": "AGCC", "city": "Denver", "units": 2, "unit_size": 450, "capacity_factor": 0.55}
TODAY = {"startup_year": 2028, "dollar_year": 2026, "inflation": 0.025, "escalation": 0.025}


def plant(*left_out, **more):
    given = {name: value for name, value in (GAS | TODAY | more).items() if name not in left_out}
    return legacy_io.run({"program": "fossilom", "case": [given]})


def total(result):
    return f"{result.headline[0]['total']:.2f}"


def page(*arguments):
    text = compare("run", *arguments, "--format", "html").stdout
    return " ".join(html.unescape(re.sub(r"(?s)<head>.*</head>|<details.*</details>|<[^>]*>", " ", text)).split())


@pytest.mark.parametrize(
    ("program", "fact"),
    [
        ("compare", "ACRS depreciation schedules are tax law of the 1980s"),
        ("fep", "this one is a reconstruction"),
        ("pafc", "prices are of 1967 to 1980"),
        ("cogen", "built in, in dollars of 1983"),
        ("fossilom", "supplies are in dollars of 1989"),
    ],
)
def test_the_page_the_reference_and_the_toml_say_what_is_dated(program, fact):
    assert fact in page(deck_path(program))
    assert fact in " ".join(compare("programs", program).stdout.split())
    assert fact in compare("convert", deck_path(program), "--to", "toml").stdout.replace("\n# ", " ")


@pytest.mark.parametrize("program", SAMPLES)
def test_each_sum_of_money_has_its_year_and_each_named_input_exists(program):
    model = registry.find(program).load()
    assert [field.name for field in model.fields if re.search(r"\$|cents", field.unit) and not field.dollars] == []
    assert set(re.findall(r"`(\w+)`", model.dated)) <= set(model.by_name)


def test_a_salary_names_the_year_of_its_dollars():
    unit = "$/year, in dollars of base_year (1989 by default)"
    assert unit in compare("programs", "fossilom").stdout
    assert unit in compare("convert", deck_path("fossilom"), "--to", "toml").stdout
    assert "onsite salary ($/year, in dollars of 1992)" in page(deck_path("fossilom"), "--set", "base_year=1992")
    assert "Btu/h (dollars of 1968)" in page(deck_path("pafc"))


def test_the_cost_index_multiplies_the_turbines_price():
    result = run_sample("cogen", cost_index=1.5)
    kilowatts = 1000 * result.results.size
    assert result.results.capital_cost == pytest.approx(1.5 * (1660 - 120 * math.log(kilowatts)) * kilowatts)
    assert "give cost_index" not in said(result, "note")
    assert "give cost_index" in said(run_sample("cogen"), "note")
    assert "at 1.5 times the price of 1983" in page(deck_path("cogen"), "--set", "cost_index=1.5")
    assert said(run_sample("cogen")) == ""
    assert run_sample("cogen", cost_index=1).text == run_sample("cogen").text
    assert "must be above 0" in refusal(cards("cogen"), cost_index=0)
    assert "not the points of an index" in compare("run", deck_path("cogen"), "--set", "cost_index=800").stderr


def test_a_cost_index_cannot_be_punched():
    done = compare("convert", deck_path("cogen"), "--to", "deck", "--set", "cost_index=2")
    assert done.exit_code == 2
    assert "cost_index: no card holds this" in done.stderr
    toml = compare("convert", deck_path("cogen"), "--to", "toml").stdout
    assert run(compare("convert", "-", "--to", "deck", input=toml).stdout).text == run_sample("cogen").text


def test_no_printout_points_to_the_cost_index():
    dearer = run_sample("cogen", cost_index=1.1).text.encode()
    assert "cost_index" not in str(legacy_io.diff(deck_path("cogen"), dearer))
    months = "\n".join(run_sample("cogen").text.split("\n")[:48]).encode()
    unconfirmed = legacy_io.diff(deck_path("cogen"), months).unconfirmed_inputs
    assert "tax_rate" in unconfirmed
    assert "cost_index" not in unconfirmed


def test_inflation_without_escalation_gives_both_totals():
    assert "escalation keeps its default of 5% a year; at 2.5%, the total would be 35.29, not 94.79" in said(
        plant("escalation")
    )
    assert total(plant()) == "35.29"
    assert said(plant()) == ""
    assert "keeps its default" not in said(plant(escalation=0.05))


@pytest.mark.parametrize(
    ("left_out", "given", "mended"),
    [
        (["inflation"], {}, {}),
        (["dollar_year"], {}, {"dollar_year": 2028}),
        (["startup_year"], {"escalation": 0.03}, {"startup_year": 2026}),
        (["inflation", "escalation"], {}, {}),
        ([], {"basis": "levelized", "escalation": 0.04}, {"cost_of_money": 0.0696}),
        ([], {"base_year": 2026}, {"base_year": 1989}),
        ([], {"onsite_salary": 95000}, {"onsite_salary": 95000 / 1.025**37}),
    ],
)
def test_the_other_pairs_give_both_totals(left_out, given, mended):
    doubted = plant(*left_out, **given)
    assert f"the total would be {total(plant(**given | mended))}, not {total(doubted)} million" in said(doubted)


def test_a_salary_that_suits_1989_gets_only_a_note():
    assert said(plant(onsite_salary=40000)) == ""
    assert "onsite_salary is taken in dollars of 1989" in said(plant(onsite_salary=40000), "note")
    assert said(plant(onsite_salary=95000, base_year=1989)) == ""


def test_a_default_stays_one_in_a_deck_and_in_its_toml():
    deck = ["7", ".03", "0", "ONE"]
    assert "escalation keeps its default" in said(run(deck, "fossilom"))
    toml = compare("convert", "-", "--program", "fossilom", "--to", "toml", input="\n".join(deck)).stdout
    assert "escalation keeps its default" in said(run(toml))
    assert "keeps its default" not in said(run(["3", "N", "Y", ".05", *deck], "fossilom"))


def test_pafcs_base_year_and_indexes_go_together():
    year = {"base_year": 2026, "first_year": 2027}
    assert "with index_1981 and material_index_base as in 1981" in said(run_sample("pafc", **year))
    assert "base_year still says" in said(run_sample("pafc", index_1981=2200))
    updated = run_sample("pafc", **year, index_1981=2200, material_index_base=500)
    assert said(updated) == ""
    assert "MID-1981 MONEY" in said(updated, "note")
