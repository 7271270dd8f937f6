"""The figures, signs and charts of the pages, held to values that follow from their inputs."""

import html
import re

import pytest

import legacy_io
from legacy_io.export import chart, number_text
from legacy_io.plugin import Chart
from tests.export.test_page import page_of, prose
from tests.support import compare, deck_path


@pytest.mark.parametrize(
    ("figure", "unit", "text"),
    [
        ("-1,200", "$", "-$1,200"),
        ("1,200", "$/year", "$1,200 a year"),
        ("-3.5", "million $/year", "-$3.5 million a year"),
        ("-4.2", "percent", "-4.2%"),
        ("1.17", "MW", "1.17 MW"),
        ("never", "years", "never"),
    ],
)
def test_a_figure_keeps_its_sign_and_gets_its_unit(figure, unit, text):
    assert number_text.with_unit(figure, unit) == text


@pytest.mark.parametrize(
    ("values", "unit", "texts"),
    [
        ([-1200.4, 35.6], "$", ["-1,200", "36"]),
        ([-0.4, 10.0], "$", ["0", "10"]),
        ([0.1234, -0.05], "fraction/year", ["12.3%", "-5.0%"]),
        ([2.96049, -1.0, None], "ratio", ["2.960", "-1.000", ""]),
    ],
)
def test_a_column_is_rounded_alike(values, unit, texts):
    assert number_text.rounded(values, unit) == texts


def test_a_higher_value_stands_higher_on_a_line_and_beside_its_level():
    layout = chart.vertical_layout(Chart("", "$", ["0", "1", "4"], {"a": [-100.0, 0.0, 400.0]}, "year", [0, 1, 4]))
    assert [(dot.x1, dot.y1) for dot in layout.dots] == [(0, 240), (25, 192), (100, 0)]
    assert layout.zero == 192
    assert layout.levels == [(240, "-100"), (192, "0"), (144, "100"), (96, "200"), (48, "300"), (0, "400")]


def test_a_loss_hangs_below_the_zero_line():
    loss, gain = chart.vertical_layout(Chart("", "$", ["a", "b"], {"a": [-100.0, 400.0]}, "case")).bars
    assert (loss.y1, loss.y2) == (192, 240)
    assert (gain.y1, gain.y2) == (0, 192)
    assert loss.x2 < gain.x1


def test_a_loss_lies_to_the_left_of_the_base():
    layout = chart.horizontal_layout(Chart("", "$", ["a", "b"], {"a": [-100.0, 300.0]}))
    assert [(bar.x1, bar.x2, bar.text) for _, (bar,) in layout.groups] == [(0, 25, "-100"), (25, 100, "300")]


def test_an_axis_is_in_percent_by_its_unit_and_not_by_its_labels():
    line = Chart("", "$", ["10%", "20%"], {"a": [1.0, 2.0]}, "rate", [0.1, 0.2])
    assert chart.vertical_layout(line._replace(across_unit="fraction/year")).labels[-1][1] == "20%"
    assert chart.vertical_layout(line).labels[-1][1] == "0.20"


def cells(page, first):
    """The classes and texts of the first row that starts so."""
    row = re.search(rf"<tr><td[^>]*>{re.escape(first)}.*?</tr>", page)[0]
    return [(kind, html.unescape(text)) for kind, text in re.findall(r'<td(?: class="(.*?)")?[^>]*>(.*?)</td>', row)]


def test_a_yearly_list_is_shown_whole():
    prices = "wood_price[2]=[8,9,9.5,10,11,12,13,14,15,16]"
    row = cells(page_of(deck_path("compare"), "--set", prices), "Price of wood")
    assert row[2][1] == "8; 9; 9.5; 10; 11; 12; 13; 14; 15; 16"


def test_the_ranking_has_the_printouts_figures():
    """Figure 3 of FPL-36 prints a present value of -4260940. and a ratio of 2.96."""
    page = page_of(deck_path("compare"))
    row = cells(page[page.index("<h2>Ranking") :], "2: SECOND")
    assert [text for _, text in row[1:6]] == ["2", "10", "$1,468,000", "$4,260,940", "2.96"]


def test_a_loss_keeps_its_sign_in_a_table():
    settings = {"wood_price[2]": 100}
    loss = legacy_io.run(legacy_io.sample("compare/mill"), set=settings).headline[1]["net_present_value"]
    row = cells(page_of(legacy_io.sample("compare/mill"), "--set", "wood_price[2]=100"), "2: Build")
    assert row[2][1] == f"-${-loss:,.0f}"


def test_a_column_stands_as_it_is_declared_whatever_it_holds(terminal):
    row = cells(page_of(deck_path("fossilom/acfb")), "1: ")
    assert [kind for kind, _ in row] == ["", "", "figure", "figure", "figure"]
    table = compare("sweep", deck_path("compare"), "--vary", "wood_unit=1,22").stdout
    assert re.search(r"(?m)^1 ", table)


def test_a_warning_about_the_cards_is_not_cut(tmp_path):
    deck = tmp_path / "mill.dat"
    deck.write_text(deck_path("compare").read_text().replace(" 35000. ", " 35000  "))
    (warning,) = (each for each in legacy_io.run(deck).messages if each.severity == "warning")
    assert "; " in warning.text
    assert warning.text in prose(page_of(deck))
