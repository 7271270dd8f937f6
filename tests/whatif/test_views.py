"""A study at a terminal, on a page and in a workbook."""

import html
import re
from pathlib import Path

import openpyxl
import pytest

import legacy_io
from tests.support import MILL, ROOT, compare, csv_rows, deck_path

BOILERS = ROOT / "tests/models/boilers.toml"
OIL = ["--vary", "fuel_price[1]+fuel_price[2]=20:120", "--until", "net_present_value[2]=0"]


def swept(*arguments):
    return compare("sweep", *arguments, "--jobs", 1)


def words(text):
    return " ".join(text.split())


def page(name="p.html"):
    return words(html.unescape(re.sub(r"(?s)<head>.*</head>|<[^>]*>", " ", Path(name).read_text("utf-8"))))


def test_solve_answers_in_a_sentence(terminal):
    done = compare("solve", BOILERS, *OIL)
    assert (
        words(done.stdout)
        == "The net present value of alternative 2 (New bark boiler) reaches $0 when the fuel price of alternatives "
        "1 and 2 is $52.09 a unit. The case has $85 a unit."
    )
    assert done.stderr == ""


def test_a_rate_of_return_is_solved_for_as_a_percentage():
    _, wood = legacy_io.solve(MILL, "wood_price[2]=20:60", "internal_rate_of_return[2]=12%")
    at_12 = legacy_io.run(MILL, set={"wood_price[2]": wood["wood_price[2]"], "discount_rate": "12%"})
    assert at_12.headline[1]["net_present_value"] == pytest.approx(0, abs=5)
    done = compare("solve", MILL, "--vary", "wood_price[2]=20:60", "--until", "internal_rate_of_return[2]=12")
    assert "write 12%" in done.stderr


def test_a_sweep_is_a_table_that_fits_the_terminal(terminal):
    done = swept(MILL, "--vary", "wood_price[2]=40:70:4")
    assert max(map(len, done.stdout.split("\n"))) <= 80
    assert "60 2 1.594 2 -12,887,989" in words(done.stdout)
    assert "60 2 7.0% 6.927" in words(done.stdout)
    assert "boiler) ranks first from 40 to 50 and alternative 1 (Keep the gas boiler) ranks first from 60 to 70." in (
        words(done.stdout)
    )
    failed = swept(deck_path("cogen"), "--vary", "DR=10%:90%:2").stdout
    assert "90% failed 1 case failed: DR, discount_rate: NPV AT" in words(failed)


def test_a_pipe_gets_the_columns_of_1_1_with_new_ones_added():
    columns = list(csv_rows(swept(MILL, "--vary", "DISR=.1"))[0])
    assert ",".join(columns) == (
        "DISR,alternative,benefit_cost_essential,benefit_cost_total,rank_essential,rank_total,present_value,"
        "net_investment,net_present_value,internal_rate_of_return,payback,status,message"
    )


def test_inputs_that_move_together():
    rows = legacy_io.sweep(BOILERS, {"fuel_price[1]+fuel_price[2]": [50]})
    alone = legacy_io.run(BOILERS, set={"fuel_price[1]": 50, "fuel_price[2]": 50}).headline
    assert all(wanted.items() <= row.items() for wanted, row in zip(alone, rows, strict=True))
    row = next(legacy_io.sweep(deck_path("cogen"), ["grid_price+gas_price"], sensitivity=10))
    both = legacy_io.run(deck_path("cogen"), set={"grid_price": 7.051, "gas_price": 4.774})
    assert row["high"] == both.results.return_on_investment
    for vary, error in (("DISR+DISR[2]=.1", "twice"), ("DISR+IVST=.1", "one unit"), ("DISR+=.1", "expected a name")):
        assert error in swept(MILL, "--vary", vary).stderr


def test_a_sensitivity_stays_in_range():
    rows = legacy_io.sweep(BOILERS, ["wood_share", "years"], sensitivity=20)
    share, years = (row for row in rows if row["alternative"] == 2 and "[" not in row["input"])
    assert share["value_high"] == 1
    assert years["value_high"] == 20
    assert share["high"] == legacy_io.run(BOILERS, set={"wood_share[2]": 1}).headline[1]["benefit_cost_essential"]
    assert "up: stops at 100%" in share["message"]


def test_a_swing_includes_the_base():
    (row,) = legacy_io.sweep(deck_path("fep"), ["moisture[5]+moisture[9]"], sensitivity=100, result="facilities")
    assert row["swing"] == max(row["low"], row["high"]) - min(row["low"], row["high"])
    (row,) = legacy_io.sweep(deck_path("cogen"), ["grid_price"], sensitivity=90)
    assert row["low"] is None
    assert row["swing"] == row["high"] - row["base"]


def test_a_sensitivity_leaves_out_what_swings_nothing_and_says_what_changes_the_winner(terminal):
    names = ["--vary=fuel_price", "--vary=discount_rate", "--vary=working_capital_growth", "--vary=tax_rate"]
    text = words(swept(MILL, "--sensitivity", 30, *names).stdout)
    assert "working capital" not in text
    assert "discount rate of alternative" not in text
    assert text.endswith("(Keep the gas boiler) ranks first if the fuel price falls by 30%.")
    assert "The choice is safe" in words(swept(MILL, "--sensitivity", 1, *names).stdout)
    row = next(legacy_io.sweep(MILL, ["fuel_price"], sensitivity=30))
    assert row["winner_low"] == "1"
    assert row["winner_high"] == "2"


def test_a_failed_run_is_marked_on_the_plot_and_on_the_page():
    import matplotlib

    with matplotlib.rc_context({"svg.fonttype": "none"}):
        swept(deck_path("cogen"), "--sensitivity", 90, "--vary", "grid_price", "--plot", "p.svg", "--out", "p.html")
    assert "no result" in Path("p.svg").read_text()
    assert "grid price no result" in page()
    assert "1 case could not be run" in page()


def test_pages_have_the_title_the_answer_and_the_plot():
    compare("solve", BOILERS, *OIL, "--out", "p.html", "--title", "Oil <b>")
    assert page().startswith("Oil <b> COMPARE: ranks wood-energy investments The net present value of")
    assert Path("p.html").read_text("utf-8").count('class="curve') == 2 * 200
    swept(BOILERS, "--vary", "fuel_price=40,80", "--out", "p.html")
    assert Path("p.html").read_text("utf-8").count('class="curve') == 3
    assert "Fuel price: one value is given to fuels that are sold by the bbl" in page()
    assert not re.search("PAXF|--vary|fuel_price", page())
    assert "write a .csv file" in swept(MILL, "--vary", "DISR=0:1:3000", "--out", "big.html").stderr


def test_a_workbook_holds_numbers_and_a_users_text_stays_text():
    Path("t.csv").write_text("name,DISR\n=1+1,7%\n")
    swept(MILL, "--cases", "t.csv", "--out", "r.xlsx")
    results, summary = openpyxl.load_workbook("r.xlsx")
    headings, _, wood = results.values
    expected = list(legacy_io.sweep(MILL, cases="t.csv"))[1]
    assert dict(zip(headings, wood, strict=True)) == pytest.approx(expected | {"message": None})
    assert results["A2"].data_type == "s"
    assert results["B2"].number_format == "0.00%"
    assert "ranks first" in summary["A2"].value


def test_quiet_drops_notes():
    arguments = ["solve", deck_path("cogen"), "--vary", "gas_price=6:7", "--until", "return_on_investment=25"]
    assert "note" in compare(*arguments).stderr
    assert not compare(*arguments, "--quiet").stderr
    assert not swept(MILL, "--sensitivity", 5, "--vary", "DISR=1", "--quiet").stderr
