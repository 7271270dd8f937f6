import pytest

import legacy_io
from tests.support import MILL, compare, csv_rows, deck_path


def solved(deck, vary, until):
    done = compare("solve", deck_path(deck), "--vary", vary, "--until", until)
    return list(dict.fromkeys(float(next(iter(row.values()))) for row in csv_rows(done))), done


@pytest.mark.parametrize("vary", ["RVAL=8:100", "wood_price=5000:0"])
@pytest.mark.parametrize(
    "until", ["benefit_cost_essential[1]=benefit_cost_essential[3]", "rank_essential[1]=1", "1 = RANK_ESSENTIAL(3)"]
)
def test_the_wood_price_at_which_the_samples_ranking_flips(vary, until):
    (price,), done = solved("compare", vary, until)
    assert 70.22 < price < 70.23
    assert done.exit_code == 0


def test_the_mills_break_even_is_where_the_present_values_meet():
    gas, wood = legacy_io.solve(MILL, {"wood_price[2]": (20, 120)}, "present_value[2]=present_value[1]")
    assert legacy_io.solve(MILL, "wood_price[2]=20:120", "present_value[2]=present_value[1]") == [gas, wood]
    assert gas["present_value"] == pytest.approx(wood["present_value"], rel=1e-6)
    assert legacy_io.run(MILL, set={"wood_price[2]": wood["wood_price[2]"]}).headline[1].items() <= wood.items()


def test_a_stepped_result():
    (price,), done = solved("cogen", "gas_price=3:9", "return_on_investment=25.05")
    returns = [
        legacy_io.run(deck_path("cogen"), set={"gas_price": p}).results.return_on_investment
        for p in (price - 1e-4, price)
    ]
    assert returns == [25.1, 25.0]
    assert "stepped" in done.stderr
    assert "stepped" not in solved("pafc", "fuel_price=1:20", "levelized_total=100000")[1].stderr


def test_a_whole_number():
    assert solved("cogen", "life=5:25", "return_on_investment=30")[0] == [12]


def test_no_crossing_and_a_pole_is_none():
    for vary, until in (("RVAL=8:20", "rank_essential[1]=1"), ("CSAL[1]=0:2e7", "benefit_cost_essential[1]=-.01")):
        values, done = solved("compare", vary, until)
        assert values == []
        assert done.exit_code == 2
        assert "no crossing" in done.stderr
    assert "through infinity" in done.stderr


def test_several_crossings_and_values_that_fail():
    values, done = solved("fep", "moisture=0:1.5", "savings=100000")
    assert len(values) == 3
    assert "several crossings" in done.stderr
    assert "give no answer" in done.stderr


@pytest.mark.parametrize(
    ("vary", "until", "error"),
    [
        ("RVAL=8", "rank_total[1]=1", "give a range"),
        ("RVAL=8:8", "rank_total[1]=1", "must differ"),
        ("fuel_code=0:2", "rank_total[1]=1", "a code"),
        ("RVAL=8:9", "rank_total=1", "say which alternative"),
        ("RVAL=8:9", "rank_total[4]=1", "1 to 3"),
        ("RVAL=8:9", "rank_totl[1]=1", "did you mean rank_total"),
        ("RVAL=8:9", "1=2", "name a result"),
        ("RVAL=8:9", "rank_total[1]", "expected RESULT"),
    ],
)
def test_a_bad_question(vary, until, error):
    _, done = solved("compare", vary, until)
    assert done.exit_code == 2
    assert error in done.stderr
