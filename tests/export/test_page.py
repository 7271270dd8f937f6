import html
import re
from pathlib import Path

import pytest

import legacy_io
from legacy_io.job import registry
from tests import random_decks
from tests.support import ALL_DECKS, MILL, ROOT, SAMPLES, as_bytes, cards, compare, deck_path, punched, run_sample

BOILERS = ROOT / "tests/models/boilers.toml"


def page_of(*arguments, **details):
    done = compare("run", *arguments, "--format", "html", "--jobs", 1, **details)
    assert done.exit_code == 0, done.stderr
    return done.stdout


def answer(page):
    return html.unescape(re.search(r'class="answer">(.*?)</p>', page)[1])


def prose(page):
    """All that is shown before the printout is unfolded."""
    return html.unescape(re.sub(r"(?s)<head>.*</head>|<details.*</details>|<[^>]*>", " ", page))


def jargon(program, page):
    fields = registry.find(program).load().fields
    names = {field.original for field in fields if len(field.original) > 1} | {f.name for f in fields if "_" in f.name}
    names -= {"YEAR"}  # which a user's title may have
    return [word for word in re.findall(r"(?:--)?\w+", prose(page)) if word in names or re.match("--|cards?$", word)]


@pytest.mark.parametrize("name", ALL_DECKS)
def test_the_page_stands_alone_and_holds_the_printout(name):
    page, result = page_of(deck_path(name)), run_sample(name)
    order = [page.index(mark) for mark in ('class="answer"', "<svg", "<h2>Inputs", "<details")]
    assert order == sorted(order)
    assert not re.search(r"<script|src=|href=|url\(", page)
    text = html.unescape(page)
    assert all(line.lstrip("\f") in text for line in result.text.split("\n"))


@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("compare", "COAL FIRED SYSTEM” ranks first"),
        ("fep", "$128,117"),
        ("pafc", "$97,380"),
        ("cogen", "31.1%"),
        ("fossilom", "$33.68"),
    ],
)
def test_the_answer_comes_first(name, published):
    assert published in answer(page_of(deck_path(name)))


@pytest.mark.parametrize("program", SAMPLES)
def test_random_decks_have_pages_without_holes(program):
    runs = [compare("run", "--format", "html", input=random_decks.deck(program, seed)) for seed in range(8)]
    pages = [done.stdout for done in runs if done.exit_code == 0]
    assert len(pages) >= 4
    for page in pages:
        assert not re.search(r"\b(nan|inf|None)\b", page)
        assert not jargon(program, page)


@pytest.mark.parametrize("name", ALL_DECKS)
def test_the_page_has_no_fortran_names_options_or_card_help(name):
    assert not jargon(name.partition("/")[0], page_of(deck_path(name)))


def test_warnings_are_worded_for_the_page():
    deck = as_bytes(punched(cards("compare"), (26, 9, "-.02    "), (5, 47, "WOOD"), (23, 17, "5.")))
    page = page_of(input=deck)
    assert not jargon("compare", page)
    assert "Fuel price, alternative 1, year 2: year 2 is -0.02 and later years are 0." in prose(page)
    assert "the value given is replaced by the standard one" in prose(page)


def test_only_the_defects_that_move_the_page_are_on_it():
    text = prose(page_of(deck_path("compare")))
    assert "Nondepreciable expenses are charged in year 0" in text
    assert "Table 4" not in text
    assert "100KW" not in prose(page_of(deck_path("pafc"), "--set", "CKW=200"))
    assert "labels swapped" not in prose(page_of(deck_path("fossilom"), "--set", "basis=levelized"))


def test_only_the_inputs_that_the_case_uses_are_on_it():
    gas_only = prose(page_of(MILL, "--set", "wood_share=0"))
    assert not re.search("Moisture|Hydrogen|Surplus heat|Working capital|Price of wood", gas_only)
    assert re.search(r"Moisture of the wood as fired, wet basis\s+45%", prose(page_of(MILL)))
    assert "evaporate" not in prose(page_of(deck_path("fep")))
    assert "limestone" not in prose(page_of(deck_path("fossilom/agcc")))
    assert "loan" not in prose(page_of(deck_path("cogen")))


def test_the_page_opens_with_the_title_the_winner_the_money_the_payback_and_the_rate():
    page = page_of(BOILERS, "--title", "Boilers <2027>")
    assert "<h1>Boilers &lt;2027&gt;</h1>" in page
    assert answer(page) == (
        "“New bark boiler” ranks first. Against “Keep the oil boiler”, it saves $14,520,724 over 20 years, "
        "in present value at a discount rate of 9%, and pays back in 4.7 years."
    )
    assert "2: New bark boiler, year 0: -12,150,000" in page
    sums = re.findall(r"2: New bark boiler, year [45]: (-?)", page)
    assert sums == ["-", ""]


def test_where_the_first_wins_or_nothing_does():
    text = answer(page_of(MILL, "--set", "wood_price=90"))
    assert re.match("“Keep the gas boiler” ranks first. The next best, .* costs .* more .* never pays back", text)
    assert answer(page_of(BOILERS, "--set", "heat_value=0")).startswith("There is no winner")


@pytest.mark.parametrize(("name", "year"), [("pafc", 1981), ("fossilom", 1989), ("fossilom/regions", 1989)])
def test_the_dollar_year(name, year):
    assert f"in {year} dollars" in answer(page_of(deck_path(name)))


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
    (rate,) = re.findall(r'return">([0-9.]+)%<', page)
    gas, wood = legacy_io.run(MILL, set={"discount_rate": float(rate) / 100}).headline
    assert gas["present_value"] == pytest.approx(wood["present_value"], rel=2e-3)
    page = page_of(deck_path("compare"))
    assert "Internal rate" not in page
    assert "$1,016,331" in page  # 4260940. at 20 percent over 10 years, whose recovery factor is .238523


def test_a_program_without_a_brief_shows_its_headline(monkeypatch):
    monkeypatch.setitem(vars(registry.model_of(registry.find("compare"))), "brief", None)
    assert re.search(r"benefit cost essential, ratio.*>3\.032750875<", page_of(deck_path("compare")), re.DOTALL)
