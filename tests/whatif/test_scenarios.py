import datetime
from pathlib import Path

import openpyxl
import pytest

import legacy_io
from tests.support import MILL, compare, csv_rows, deck_path

DECK = deck_path("compare")
WANTED = [{}, {"DISR": 0.155, "IVST[2]": 1_428_000.5, "fuel_code[3]": "gas"}]


def swept(table, *more, name="t.csv", deck=DECK):
    if table is not None:
        Path(name).write_bytes(table if isinstance(table, bytes) else table.encode())
    return compare("sweep", deck, "--cases", name, "--jobs", 1, *more)


def assert_as_wanted(done):
    assert "warning" not in done.stderr.replace("warning: columns", ""), done.stderr
    rows = csv_rows(done)
    assert [next(iter(row.values())) for row in rows] == ["base"] * 3 + ["dear"] * 3
    expected = [row["present_value"] for each in WANTED for row in legacy_io.run(DECK, set=each).headline]
    assert [float(row["present_value"]) for row in rows] == expected


@pytest.mark.parametrize(
    "table",
    [
        "name,DISR,IVST[2],fuel_code[3]\nbase\ndear,.155,1428000.5,gas\n",
        '\ufeffname,DISR,IVST[2],fuel_code[3]\r\nbase,,,\r\n,,,\r\ndear,15.5%,"$1,428,000.50",gas\r\n',
        "Plans, 2026;;;\n\nname;DISR;IVST[2];fuel_code[3]\nbase;;;\ndear;15,5 %;1.428.000,50 €;gas\n;;;\n",
        "sep=;\nname;DISR;IVST[2];fuel_code[3]\nbase\ndear;0,155;1\xa0428\xa0000,5;gas\n",
        'name,DISR,IVST[2],fuel_code[3]\nbase\ndear,"0,155","1428000,5",gas\n',
        ",,,,\n,,DISR,IVST[2],fuel_code[3],\n,base\n,dear,1.55E-01,1428000.5,2,\n",
        "name\tDISR\tIVST[2]\tfuel_code[3]\r\nbase\r\ndear\t.155\t1428000.5\tgas\r\n".encode("utf-16"),
    ],
)
def test_csv_as_spreadsheets_save_it(table):
    assert_as_wanted(swept(table))


def workbook(*rows):
    book = openpyxl.Workbook()
    book.active["A1"] = "Read me"
    sheet = book.create_sheet("Plans")
    for row in rows:
        sheet.append(row)
    sheet["B5"].number_format = "0.0%"
    book.save("t.xlsx")
    return swept(None, name="t.xlsx")


def test_a_workbook():
    done = workbook(["Our plans"], [], ["name", *WANTED[1]], ["base"], ["dear", *WANTED[1].values()])
    assert_as_wanted(done)
    assert "only the sheet 'Plans'" in done.stderr


@pytest.mark.parametrize(
    ("cell", "cause"), [("=1/8", "was not saved"), (datetime.date(2026, 5, 1), "a date"), (True, "")]
)
def test_a_cell_that_holds_no_number_is_not_taken_for_a_blank(cell, cause):
    done = workbook(["name", "DISR"], ["a", cell])
    assert done.exit_code == 2
    assert "t.xlsx:2: error: column B (DISR)" in done.stderr
    assert cause in done.stderr


@pytest.mark.parametrize(
    ("table", "error"),
    [
        (
            "name,DISR,discount_rte\na,.1,.2\n",
            "column C: a column of numbers must be an input, but the program has no input named discount_rte; did",
        ),
        ("DISR,interest\n.1,.2\n", "no input named interest"),
        ("name,IVST ($000)\na,1500\n", "is read in $, and is not converted"),
        ("name,RVAL\na,10%\n", "takes a value in $/unit, not a percentage"),
        ('DISR,remark\n.1,"cheap\n.2,dear\n', "t.csv:2: error: not valid CSV"),
        ("name,DISR,remark\nlow,0,05,cheap\n", "this cell has no heading"),
        ("discount_rte\n.1\n", "did you mean discount_rate?"),
        ("DISR,discount_rate\n.1,.2\n", "two columns"),
        ("DISR[4]\n.1\n", "must be 1 to 3"),
        ("DISR,IVST\n.1,1,428,000\n", "t.csv:2: error: column C: this cell has no heading"),
        ("DISR\n.1\n\n#DIV/0!\n", "t.csv:4: error: column A (DISR)"),
        ("DISR\n", "no rows"),
        ("", "empty"),
        (b"PK\3\4 torn", "damaged"),
        (b"\xd0\xcf\x11\xe0", "old or an encrypted"),
    ],
)
def test_a_bad_table_stops_before_any_case(table, error):
    done = swept(table)
    assert done.exit_code == 2
    assert done.stdout == ""
    assert error in done.stderr


def test_doubts_are_said():
    assert "saving it as UTF-8 settles it" in swept("name,TXRT\nnaïve,.3\n".encode("cp1252")).stderr
    assert "taken as a label; did you mean discount_rate" in swept("discount_rte,TXRT\n.1,.3\n").stderr
    assert "1.428 is read as 1428, not 1.428" in swept("IVST[2];TXRT\n1.428;0\n").stderr
    assert "is read as" not in swept("IVST[2];TXRT\n1.428;0,3\n").stderr


def test_a_failed_row_is_a_row_and_a_label_stays_text():
    rows = csv_rows(swept("status,NYRS[1],RVAL[2,1]\n=A1,99,\nnaïve,,(1.5)\n"))
    assert [(row["status_label"], row["RVAL[2,1]"], row["status"]) for row in rows[:2]] == [
        ("'=A1", "", "failed"),
        ("naïve", "-1.5", "ok"),
    ]


def test_one_alternatives_column_wins_over_that_of_all_in_either_order():
    records = [{"DISR[2]": 0.1, "DISR": 0.3, "TXRT": float("nan")}]
    expected = legacy_io.run(DECK, set={"DISR": 0.3, "DISR[2]": 0.1}).headline
    assert [row["present_value"] for row in legacy_io.sweep(DECK, cases=records)] == [
        row["present_value"] for row in expected
    ]


def test_each_scenario_runs_over_the_grid_and_the_plot_has_titles():
    for grid, cases in (((), 2), (("--vary", "wood_price=40,60,80"), 6)):
        done = swept("name,DISR\nlow,5%\nhigh,9%\n", *grid, "--plot", "p.svg", "--result", "present_value", deck=MILL)
        assert len(csv_rows(done)) == 2 * cases
        assert all(text in Path("p.svg").read_text() for text in ("Keep the gas boiler", "present value", "high"))


def test_the_table_is_an_input_and_is_never_replaced():
    assert swept("DISR\n.1\n", "--out", "t.csv").exit_code == 2
    assert Path("t.csv").read_text() == "DISR\n.1\n"
