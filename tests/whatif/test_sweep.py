import csv
from pathlib import Path

import pytest

import legacy_io
from tests.support import SAMPLES, compare, deck_path, process, run_sample


def rows(program, *options):
    return list(csv.DictReader(compare("sweep", deck_path(program), "--jobs", 1, *options).stdout.splitlines()))


def test_a_grid_gives_each_case_its_own_results():
    found = list(legacy_io.sweep(deck_path("compare"), {"DISR": ".1:.3:3", "RVAL[2]": [8, 20]}))
    assert [(row["DISR"], row["RVAL[2]"]) for row in found[::3]] == [(d, p) for d in (0.1, 0.2, 0.3) for p in (8, 20)]
    for row in found:
        alone = run_sample("compare", DISR=row["DISR"], **{"RVAL[2]": row["RVAL[2]"]}).headline[row["alternative"] - 1]
        assert alone.items() <= row.items()


def test_the_command_gives_the_same_rows_on_any_number_of_cores():
    options = ["sweep", deck_path("fep"), "--vary", "Q=1000:90000:40"]
    assert process(*options, "--jobs", 1).stdout == process(*options, "--jobs", 3).stdout
    python = legacy_io.sweep(deck_path("fep"), {"Q": "1000:90000:40"})
    assert rows("fep", *options[2:]) == [
        {name: "" if v is None else str(v) for name, v in row.items()} for row in python
    ]


def test_a_failed_case_is_a_row_with_its_reason():
    good, warned, bad = (
        rows("cogen", "--vary", "DR=.1,.1,.9", "--set", "PRINC=0")[:1]
        + rows("cogen", "--vary", "PRINC=.5")
        + rows("cogen", "--vary", "DR=.1,.9")[1:]
    )
    assert good["status"] == "ok"
    assert good["message"] == ""
    assert warned["status"] == "ok"
    assert "free money" in warned["message"]
    assert bad["status"] == "failed"
    assert bad["size"] == ""
    assert "NPV AT DISCOUNT RATE" in bad["message"]


@pytest.mark.parametrize(
    ("vary", "error"),
    [
        (["GR=0:1:1000", "DR=0:1:1000", "B=1:2:1000"], "more than 1,000,000 cases"),
        (["GR=0:1:99999999999"], "more than 1,000,000 cases"),
        (["GR=0:1"], "FROM:TO:COUNT"),
        (["GR=0:1:.1"], "how many values"),
        (["GR"], "give values"),
        (["GR=1,x"], "the letter x"),
        (["YRS=1:2:3"], "whole number"),
        (["GR=1", "growth_rate=2"], "varied twice"),
        ([], "name at least one input"),
    ],
)
def test_a_bad_grid_is_refused_before_it_starts(vary, error):
    done = compare("sweep", deck_path("cogen"), *[f"--vary={each}" for each in vary])
    assert done.exit_code == 2
    assert done.stdout == ""
    assert error in done.stderr


@pytest.mark.parametrize("program", SAMPLES)
def test_a_sensitivity_ranks_every_input(program):
    ranked = [row for row in legacy_io.sweep(deck_path(program), sensitivity=10) if row.get("alternative", 1) == 1]
    swings = [row["swing"] for row in ranked]
    assert swings == sorted(swings, reverse=True)
    top = next(
        row for row in ranked if (row["value"] and row["swing"] and program != "compare") or row["input"] == "tax_rate"
    )
    assert run_sample(program, **{top["input"]: top["value_high"]}).headline[0][top["result"]] == top["high"]


def test_a_sensitivity_of_named_inputs_moves_a_default_too():
    (row,) = [row for row in rows("compare", "--sensitivity", 20, "--vary", "ASGT") if row["alternative"] == "2"]
    assert row["value_low"] == "400.0"
    assert row["value_high"] == "600.0"
    assert float(row["low"]) > float(row["base"]) > float(row["high"])


def test_plots_have_labels_and_units():
    import matplotlib

    with matplotlib.rc_context({"svg.fonttype": "none"}):
        rows("compare", "--vary", "RVAL=5:50:4", "--plot", "lines.svg")
        rows("cogen", "--sensitivity", 10, "--plot", "tornado.svg")
    assert all(text in Path("lines.svg").read_text() for text in ("wood price ($/unit)", "3: THIRD ALTERNATIVE"))
    assert all(text in Path("tornado.svg").read_text() for text in ("grid price", "return on investment (percent)"))


def test_dollar_signs_in_a_plot_stay_text():
    import matplotlib

    Path("$a^$.dat").write_bytes(deck_path("fep").read_bytes())
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        assert compare("sweep", "$a^$.dat", "--vary", "Q=1,2", "--plot", "a.svg", "--jobs", 1).exit_code == 0
    assert ">$a^$.dat<" in Path("a.svg").read_text()
