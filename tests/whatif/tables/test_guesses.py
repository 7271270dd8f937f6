"""Each guess about a table is proved by the file, or told as a warning."""

import re
import zipfile
from pathlib import Path

import openpyxl
import pytest

import legacy_io
from tests.support import MILL, compare, csv_rows, deck_path

HERE = Path(__file__).parent
WARNING = re.compile(r"(?m)^\S*\.(?:csv|xlsx)\S*: warning: (.*)")


def swept(table, deck=MILL):
    """The first row of each scenario, and the warnings about the table."""
    if "\n" in str(table):
        Path("t.csv").write_text(table, "utf-8")
        table = "t.csv"
    done = compare("sweep", deck, "--cases", table, "--jobs", 1)
    assert done.exit_code == 0, done.stderr
    return [row for row in csv_rows(done) if row.get("alternative", "1") == "1"], "\n".join(
        WARNING.findall(done.stderr)
    )


def saved(*rows, change=lambda sheet: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save("t.xlsx")
    return "t.xlsx"


def rewritten(source, *replacements):
    with zipfile.ZipFile(source) as old, zipfile.ZipFile("new.xlsx", "w") as new:
        parts = {name: old.read(name) for name in old.namelist()}
        for pattern, text in replacements:
            assert any(pattern in part for part in parts.values())
            parts = {name: part.replace(pattern, text) for name, part in parts.items()}
        for name, part in parts.items():
            new.writestr(name, part)
    return "new.xlsx"


def column(rows, name):
    return [row[name] for row in rows]


NEVER_CALCULATED = HERE / "never-calculated.xlsx"
ASKS_FOR_CALCULATION = b' fullCalcOnLoad="1"'


@pytest.mark.parametrize(
    "edits",
    [
        [],
        [(ASKS_FOR_CALCULATION, b' calcMode="manual" calcOnSave="0"')],
        [(b'"B3"><f>B2*1.3</f><v>0', b'"B3" t="str"><f>B2*1.3</f><v>')],
    ],
)
def test_a_formula_that_was_never_calculated_is_refused(edits):
    done = compare("sweep", MILL, "--cases", rewritten(NEVER_CALCULATED, *edits))
    assert done.exit_code == 2
    assert done.stdout == ""
    assert "new.xlsx:3: error: column B (wood_price[2]): the result of =B2*1.3 was not saved; open" in done.stderr


def test_a_calculated_0_is_0_and_a_result_that_may_be_stale_is_doubted():
    rows, warnings = swept(rewritten(NEVER_CALCULATED, (ASKS_FOR_CALCULATION, b"")))
    assert column(rows, "wood_price[2]") == ["50.0", "0.0", "65.0"]
    assert warnings == ""
    rows, warnings = swept(rewritten(NEVER_CALCULATED, (b"</f><v>0<", b"</f><v>65<")))
    assert rows[1]["wood_price[2]"] == "65.0"
    assert "out of date" in warnings


def test_a_merged_cell_stands_for_all_that_it_covers():
    rows, warnings = swept(HERE / "merged.xlsx")
    assert column(rows, "discount_rate") == ["0.25"] * 3
    assert warnings == ""
    table = saved(
        ["Plans"], ["name", "DISR[1]", "DISR[2]"], ["a", 0.1], ["A heading"],
        change=lambda sheet: [sheet.merge_cells(cells) for cells in ("A1:C1", "B3:C3", "A4:C4")],
    )  # fmt: skip
    rows, warnings = swept(table)
    assert column(rows, "DISR[2]") == ["0.1", ""]
    assert re.fullmatch("this row gives no input.*", warnings)


def test_hidden_rows_and_columns_are_read_with_a_warning():
    rows, warnings = swept(HERE / "hidden-row.xlsx")
    assert column(rows, "discount_rate") == ["0.25", "0.3"]
    assert "hidden row is read like any other: 3;" in warnings
    assert "hidden column is read like any other: B (discount_rate);" in warnings


@pytest.mark.parametrize(("state", "read"), [("visible", "0.1"), ("hidden", "0.2"), ("veryHidden", "0.2")])
def test_of_two_tables_the_first_visible_is_read_until_one_is_named(state, read):
    def second_sheet(first):
        first.sheet_state = state
        first.parent.active = second = first.parent.create_sheet("New plan")
        second["A1"], second["A2"] = "DISR", 0.2

    rows, warnings = swept(saved(["DISR"], [0.1], change=second_sheet))
    assert column(rows, "DISR") == [read]
    assert "--cases 't.xlsx#" in warnings
    rows, warnings = swept("t.xlsx#new plan")
    assert column(rows, "DISR") == ["0.2"]
    assert warnings == ""
    assert "only 'Sheet', 'New plan'" in compare("sweep", MILL, "--cases", "t.xlsx#Old").stderr
    assert compare("sweep", MILL, "--cases", "t.xlsx#Sheet", "--out", "t.xlsx").exit_code == 2


def test_a_hidden_sheet_that_is_the_only_table():
    def hide(sheet):
        sheet.parent.active = sheet.parent.create_sheet("Cover")
        sheet.sheet_state = "hidden"

    assert "is hidden" in swept(saved(["DISR"], [0.1], change=hide))[1]


def test_a_false_dimension_loses_no_row():
    table = rewritten(saved(["DISR"], [0.1], [0.2], [0.3]), (b'ref="A1:A4"', b'ref="A1:A2"'))
    assert column(swept(table)[0], "DISR") == ["0.1", "0.2", "0.3"]


@pytest.mark.parametrize("number_format", ['0"%"', r"0\%"])
def test_a_percent_sign_that_is_only_printed(number_format):
    def formatted(sheet):
        sheet["A2"].number_format = number_format

    rows, warnings = swept(saved(["wood_price[2]"], [45], change=formatted))
    assert rows[0]["wood_price[2]"] == "45.0"
    assert "shows 45%, but holds 45" in warnings
    rows, warnings = swept(saved(["Discount rate (%)"], [8], change=formatted))
    assert rows[0]["Discount rate (%)"] == "0.08"
    assert warnings == ""


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("Discount Rate", "0.05"), ("discount  rate", "5%"), ("Discount rate (%)", "5"), ("Discount-rate %", "5%"),
     ("Discount rate [% per year]", "5"), ("Discount rate (fraction)", ".05"), ('"Discount\nrate"', ".05")],
)  # fmt: skip
def test_headings_as_words(heading, cell):
    (row,), warnings = swept(f"name,{heading}\nlow,{cell}\n")
    expected = legacy_io.run(MILL, set={"discount_rate": 0.05}).headline[0]["present_value"]
    assert float(row["present_value"]) == expected
    assert warnings == ""


def test_words_are_passed_on_and_the_label_may_stand_anywhere():
    rows, warnings = swept("DISR,Remarks,Scenario,No\n.05,cheap loan,low,1\n.1,,high,2\n")
    assert [list(row.items())[:4] for row in rows[:1]] == [
        [("Scenario", "low"), ("DISR", "0.05"), ("Remarks", "cheap loan"), ("No", "1")]
    ]
    assert not warnings
    (row,), warnings = swept("name,Q\nA LABEL LONGER THAN A FUEL'S NAME,50000\n", deck_path("fep"))
    assert row["status"] == "ok"
    assert warnings == ""


@pytest.mark.parametrize(
    ("table", "warning"),
    [
        ("name,DISR\nlow,.05\nTotal,.05\n", "looks like a total"),
        ("name,DISR,RVAL[2]\nlow,.05,40\nhigh,.1,60\nSumme,.15,100\n", "looks like a total"),
        ("name,DISR\nlow,.05\nmiddle,.1\nhigh,.15\n", ""),
        ("name,DISR\nas planned\nlow,.05\n", ""),
        ("name,DISR\nlow,.05\nSource: the bank\n", "this row gives no input"),
        ("DISR,Fuel\n.1,coal\n", "did you mean fuel_code?"),
        ("DISR,fuel_cod\n.1,peat\n", "did you mean fuel_code?"),
        ("Interest,TXRT\n.1,.3\n", "Interest is no input"),
        ("DISR,remark\n.1,a\n.1,b\n0,05\n", "remark is no input"),
        ("DISR (%)\n.08\n", "by the heading this is 0.08 percent"),
        ("0.3\nDISR\n.1\n", "above the names of the inputs"),
        ("Years,2026 to 2040\nname,DISR,TXRT\na,.1,.3\n", "above the names of the inputs"),
        ('DISR,remark\n.1,"a\n.2,b"\n', "lines 2 to 3 are read as one row"),
        ('DISR,remark\n.1,"two\nlines"\n', ""),
        ("RVAL[2]\n45.125\n", "45.125 is read as 45.125, not 45125"),
        ("name\tIVST[2]\na\t1.428\n", "1.428 is read as 1.428, not 1428"),
        ("name,RVAL[2]\na,45.125\n", ""),
    ],
)
def test_a_doubt_is_a_warning(table, warning):
    warnings = swept(table)[1]
    assert warning in warnings if warning else not warnings


@pytest.mark.parametrize("table", ["DISR\n0,05\n", "name|DISR\na|.05\n"])
def test_one_column_with_decimal_commas_and_bars_between_cells(table):
    rows, warnings = swept(table)
    assert column(rows, "DISR") == ["0.05"]
    assert warnings == ""


def test_a_setting_takes_a_percentage_as_a_table_does():
    assert legacy_io.run(MILL, set={"DISR": "7.1 %"}).inputs.alternatives[0].discount_rate == 0.071
    assert "not a percentage" in compare("run", MILL, "--set", "wood_price=10%").stderr
