"""What a sweep says beside its rows."""

import pytest

import legacy_io
from tests.support import compare, deck_path


def stderr_of(vary):
    return compare("sweep", deck_path("compare"), "--vary", vary, "--jobs", 1).stderr


@pytest.mark.parametrize(
    ("vary", "doubted"),
    [("IVST=1,428,000", True), ("IVST[2]=1,428,500", True), ("RVAL=100,200,300", False), ("RVAL=0,100", False)],
)
def test_thousands_separators(vary, doubted):
    assert ("thousands separators" in stderr_of(vary)) == doubted


def test_each_kind_of_warning_is_said_once_with_its_count():
    (line,) = (line for line in stderr_of("TXRT=.3,35,40,45").split("\n") if "is a fraction" in line)
    assert "(in 3 of 4 cases)" in line


def test_each_fuel_has_rows_of_its_own():
    swings = {row["input"]: row["swing"] for row in legacy_io.sweep(deck_path("fep"), sensitivity=10)}
    low, high = (
        legacy_io.run(deck_path("fep"), set={"heating_value[1]": v}).headline[0]["savings"] for v in (5400, 6600)
    )
    assert swings["heating_value[1]"] == pytest.approx(low - high)
    assert swings["heating_value[1]"] > 100 * swings["heating_value"]


def test_the_result_that_ranks_and_another_alternatives_input():
    rows = list(legacy_io.sweep(deck_path("compare"), ["HVAL"], sensitivity=10, result="rank_essential"))
    assert {row["result"] for row in rows} == {"rank_essential"}
    assert {row["input"] for row in rows if row["alternative"] == 3 and row["swing"]} == {
        "heat_value[2]",
        "heat_value[3]",
    }
