import html
import re
from pathlib import Path

import pytest

import legacy_io
from legacy_io.job import registry
from legacy_io.models.compare import appraisal
from tests import random_decks
from tests.support import ALL_DECKS, MILL, SAMPLES, compare, deck_path, run_sample


def page_of(*arguments, **details):
    done = compare("run", *arguments, "--format", "html", "--jobs", 1, **details)
    assert done.exit_code == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("name", ALL_DECKS)
def test_the_page_stands_alone_and_holds_the_notes_and_the_printout(name):
    page, result = page_of(deck_path(name)), run_sample(name)
    order = [page.index(mark) for mark in ('class="answer"', "<svg", "<h2>Inputs", "<details>")]
    assert order == sorted(order)
    assert not re.search(r"<script|src=|href=|url\(", page)
    text = html.unescape(page)
    assert all(message.text[1:] in text for message in result.messages)
    assert all(line.lstrip("\f") in text for line in result.text.split("\n"))


@pytest.mark.parametrize(
    ("name", "published"),
    [("compare", "3.03"), ("fep", "$128,117"), ("pafc", "$97,380"), ("cogen", "31.1%"), ("fossilom", "$33.68")],
)
def test_the_answer_comes_first(name, published):
    assert published in re.search(r'class="answer">(.*)', page_of(deck_path(name)))[1]


@pytest.mark.parametrize("program", SAMPLES)
def test_random_decks_have_pages_without_holes(program):
    for seed in range(8):
        done = compare("run", "--format", "html", input=random_decks.deck(program, seed))
        assert done.exit_code == 2 or not re.search(r"\b(nan|inf|None)\b", done.stdout)


def test_a_users_text_stays_text():
    page = page_of(MILL, "--set", "title=<b>&{{ 1 }}")
    assert "<b>" not in page
    assert "&lt;b&gt;&amp;{{ 1 }}" in page
    assert "<title>&lt;/title&gt;</title>" in page_of(deck_path("fossilom"), "--set", "run_id=</title>")


def test_several_jobs_share_a_page_and_a_folder_has_one_each():
    compare("run", MILL, deck_path("fep"), "--out", "both.html")
    compare("run", MILL, deck_path("fep"), "--out", "each/", "--format", "html")
    for name, articles in (("both.html", 2), ("each/mill.html", 1), ("each/steam.html", 1)):
        page = Path(name).read_text("utf-8")
        assert [page.count(tag) for tag in ("<html", "<article", "</html>")] == [1, articles, 1]


def test_equal_lives_are_held_against_the_first_and_unequal_ones_by_the_year():
    gas, wood = legacy_io.run(MILL).headline
    page = page_of(MILL)
    assert f"${wood['present_value'] - gas['present_value']:,.0f}" in page
    assert "Equivalent annual cost" not in page
    (rate,) = re.findall(r">([0-9.]+)%<", page)
    gas, wood = legacy_io.run(MILL, set={"discount_rate": float(rate) / 100}).headline
    assert gas["present_value"] == pytest.approx(wood["present_value"], rel=2e-3)
    page = page_of(deck_path("compare"))
    assert "Internal rate" not in page
    assert "$1,016,331" in page  # 4260940. at 20 percent over 10 years, whose recovery factor is .238523


def test_our_measures_on_flows_with_known_answers():
    assert appraisal.rates_of_return([-100, 60, 72]) == pytest.approx([0.2])
    assert appraisal.rates_of_return([-100, 230, -132]) == pytest.approx([0.1, 0.2])
    assert appraisal.rates_of_return([1, 2]) == appraisal.rates_of_return([0, 0]) == []
    paybacks = [appraisal.payback(flows) for flows in ([-100, 60, 80], [-1, 2, -3, 4], [-2, 1], [0, 1])]
    assert paybacks == [1.5, 2.5, None, 0]
    assert appraisal.equivalent_annual_cost([-100, 0, 0, 0, 0], 0) == 25


def test_a_program_without_a_brief_shows_its_headline(monkeypatch):
    monkeypatch.setitem(vars(registry.model_of(registry.find("compare"))), "brief", None)
    assert re.search(r"benefit cost essential, ratio.*>3\.032750875<", page_of(deck_path("compare")), re.DOTALL)
