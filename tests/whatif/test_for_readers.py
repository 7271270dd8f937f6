"""A study as a manager reads it: moves that could happen, a verdict, and the words of the run's page."""

import html
import re
from pathlib import Path

import matplotlib
import pytest

import legacy_io
from tests.support import MILL, ROOT, compare, csv_rows, deck_path
from tests.whatif.test_views import swept

DAIRY = ROOT / "tests/whatif/dairy.toml"


def markup(*arguments):
    swept(*arguments, "--out", "p.html")
    return html.unescape(Path("p.html").read_text("utf-8"))


def answer(text):
    return re.search(r'class="answer">(.*?)</p>', text)[1]


def lines(text):
    """The labels of each tornado, in order."""
    return [re.findall(r'class="swing"><span>([^<]+)', figure) for figure in text.split("<figure>")[1:]]


def test_the_opening_says_that_the_choice_is_not_safe_and_why():
    assert answer(markup(DAIRY, "--sensitivity", 20)) == (
        "The choice is not safe. As given, alternative 2 (Chip boiler) ranks first, but alternative 3 (Pellet boiler) "
        "ranks first if the wood price of alternative 3 falls by 20% or the wood share of alternative 2 falls by 20%."
    )
    cheaper = legacy_io.run(DAIRY, set={"wood_price[3]": 190 * 0.8})
    assert cheaper.headline[2]["rank_essential"] == 1


def test_it_names_three_inputs_at_most_and_a_table_has_the_rest():
    text = markup(DAIRY, "--sensitivity", 50)
    assert answer(text).count("by 50%") == 3
    others = int(re.search(r"([0-9]+) other moves", answer(text))[1])
    assert len(re.findall("<td>(?:down|up) 50%", text)) == 3 + others


def test_a_safe_choice_and_a_tie():
    assert answer(markup(DAIRY, "--sensitivity", 2)).startswith("The choice is safe: alternative 2 (Chip boiler) ranks")
    assert answer(markup(DAIRY, "--sensitivity", 2, "--set", "heat_value=0")).startswith("There is no clear choice")


def test_a_choice_is_not_called_safe_where_a_case_failed():
    text = answer(markup(MILL, "--sensitivity", 100, "--vary", "essential_heat", "--set", "wood_price=500"))
    assert text.startswith("The choice holds in the cases that could be run")


def test_whether_an_investment_still_pays():
    campus = legacy_io.sample("cogen/campus")
    assert answer(markup(campus, "--sensitivity", 10)).startswith("The choice is safe: some investment still pays")
    assert "safe at the old prices that are built in" in answer(markup(deck_path("cogen"), "--sensitivity", 10))
    text = markup(campus, "--sensitivity", 50)
    assert "no longer shown to pay if the grid price falls by 50%" in answer(text)
    assert lines(text)[0][0] == "grid price"
    assert "no size of plant earns this rate" in text


def test_a_constant_moves_only_if_it_is_given_or_named():
    chips = lines(markup(DAIRY, "--sensitivity", 20))[0]
    assert not {"heating value", "fuel heating value", "fuel efficiency", "hydrogen", "dry weight"} & set(chips)
    assert {"fuel price", "wood price", "investment", "essential heat", "discount rate"} <= set(chips)
    assert len(set(chips)) == len(chips)
    assert "heating value" in lines(markup(DAIRY, "--sensitivity", 20, "--set", "heating_value[2]=8600"))[0]
    assert lines(markup(DAIRY, "--sensitivity", 20, "--vary", "hydrogen"))[0] == ["hydrogen"]


def test_one_fuel_has_one_price_and_two_fuels_have_two():
    assert "fuel price of" not in markup(DAIRY, "--sensitivity", 30)
    on_gas = ["--set", "fuel_code[1]=gas", "--set", "fuel_price[1]=14"]
    assert "<td>fuel price of alternative 1</td>" in markup(DAIRY, "--sensitivity", 30, *on_gas)


def test_the_csv_keeps_every_move():
    inputs = {row["input"] for row in csv_rows(swept(DAIRY, "--sensitivity", 20))}
    assert {"hydrogen", "fuel_heating_value", "dry_weight", "working_capital"} <= inputs
    assert "cost_index" not in {row["input"] for row in legacy_io.sweep(deck_path("cogen"), sensitivity=10)}
    assert "cost index" in lines(markup(deck_path("cogen"), "--sensitivity", 10))[0]


def test_a_tornado_has_a_scale_and_its_bars_start_from_the_base():
    text = markup(MILL, "--sensitivity", 30, "--vary", "wood_price", "--result", "net_present_value")
    assert "As given: $1,559,514" in text
    assert re.findall(r'y="16"[^>]*>([^<]*)', text) == ["-1M", "0", "1M", "2M", "3M", "4M"]
    down, up = re.findall(r'<rect class="s[01]" x="([0-9.]+)%" y="([0-9.]+)" width="([0-9.]+)%"', text)
    assert float(down[0]) == pytest.approx(100 * 2_559_514 / 5e6, abs=0.01)
    assert float(up[0]) + float(up[2]) == pytest.approx(float(down[0]), abs=0.02)
    assert down[1] == up[1]


def test_a_sweep_quotes_its_worst_warning():
    said = swept(deck_path("fossilom"), "--vary", "unit_size=300:600:4", "--vary", "units=1:4:4").stderr
    assert "23.94, not 4.99 million dollars a year (in 12 of 16 cases); this is the worst of them, with unit " in said
    assert "size 600 and units 4" in said
    said = swept(MILL, "--vary", "wood_available=9000,5000,12000").stderr
    assert "5,000 are available" in said
    assert "the worst of them, with wood available 5000" in said


def test_a_sweeps_page_has_one_table_in_the_words_of_the_runs_page():
    text = markup(MILL, "--vary", "wood_price=40,60", "--vary", "investment[2]=4e6,5e6")
    assert text.partition('class="inputs"')[0].count("<table") == 1
    for heading in ("Benefit/cost ratio", "Rank", "Net present value", "Internal rate of return"):
        assert f">{heading}" in text
        assert f">{heading}" in compare("run", MILL, "--format", "html").stdout
    assert "Cost without administration (million $/year)" in markup(deck_path("fossilom"), "--vary", "units=1,2")


def test_solve_marks_its_crossing():
    compare("solve", MILL, "--vary", "wood_price[2]=20:120", "--until", "net_present_value[2]=0", "--out", "p.html")
    text = Path("p.html").read_text("utf-8")
    assert '<circle class="mark" cx="38.32%"' in text
    assert ">$58.32 a unit</text>" in text


def test_a_plot_has_a_title():
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        swept(MILL, "--vary", "wood_price=40,60", "--plot", "p.svg")
    assert "Effect of wood price on the benefit/cost ratio" in Path("p.svg").read_text()


@pytest.mark.usefixtures("terminal")
def test_a_study_at_a_terminal_says_that_the_turbine_is_dated():
    assert "dollars of 1983" in swept(deck_path("cogen"), "--vary", "gas_price=4,5").stderr
    assert not swept(deck_path("cogen"), "--vary", "gas_price=4,5", "--set", "cost_index=1").stderr
