"""Net present value, rate of return and payback, against calculations that share no code with them."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import legacy_io
from legacy_io.models.compare import appraisal
from legacy_io.models.finance import payback
from tests.support import MILL, ROOT, compare, csv_rows, deck_path, mill, run_sample, said

BOILERS = ROOT / "tests/models/boilers.toml"


def bark_against_oil():
    """The difference of the cash flows, from the equations of FPL-36 and the figures of boilers.toml."""
    dry, air = 0.48, (8 * 0.06 + 2.667 * 0.5 - 0.41) / 0.232
    losses = (970 + 152 + 0.46 * 288) * (0.52 + 9 * 0.06 * dry) + 8900 * dry * 0.04
    losses += 440 * dry * (0.24 * air * 0.4 + 0.25 * (0.768 * air + 0.01) + 0.22 * 3.667 * 0.5)
    tons = 0.92 * 300_000 / (2000 / dry * (8900 * dry - losses) / 1e6)
    year = np.arange(20)
    saved = (0.92 * 300_000 / (6.3 * 0.8) * 85 - 650_000) * 1.025**year - tons * 38 * 1.02**year
    flows = 0.74 * saved + 0.26 * 800_000 * np.array([0.5, *[1] * 14, 0.5, 0, 0, 0, 0])
    flows[-1] += 700_000
    return np.array([-12_150_000, *flows])


@pytest.mark.parametrize("rate", [0.09, 0.12, 0.30])
def test_the_difference_is_discounted_at_the_alternatives_own_rate(rate):
    flows = bark_against_oil()
    result = legacy_io.run(BOILERS, set={"discount_rate[2]": rate}, arithmetic="double")
    oil, bark, _ = result.headline
    assert bark["net_present_value"] == pytest.approx(sum(flows / (1 + rate) ** np.arange(21)), abs=0.01)
    assert sum(flows / (1 + bark["internal_rate_of_return"]) ** np.arange(21)) == pytest.approx(0, abs=0.01)
    assert bark["payback"] == pytest.approx(4 - sum(flows[:5]) / flows[5])
    assert list(oil.values())[-3:] == [0, None, None]
    assert ("the discount rates differ" in said(result)) == (rate != 0.09)


def test_the_figures_are_exported():
    rows = csv_rows(compare("run", BOILERS, "--format", "csv"))
    exported = {row["name"]: float(row["value"]) for row in rows if (row["section"], row["index"]) == ("headline", "2")}
    bark = legacy_io.run(BOILERS).as_dict()["headline"][1]
    assert exported["net_present_value"] == bark["net_present_value"] == pytest.approx(14_520_724, abs=1)
    assert round(exported["internal_rate_of_return"], 3) == 0.22
    assert round(exported["payback"], 1) == 4.7


def test_unequal_lives_have_no_such_figures():
    assert list(run_sample("compare").headline[1].values())[-3:] == [None] * 3


def test_flows_with_known_answers():
    assert appraisal.rates_of_return([-100, 60, 72]) == pytest.approx([0.2])
    assert appraisal.rates_of_return([-100, 230, -132]) == pytest.approx([0.1, 0.2])
    assert appraisal.rates_of_return([1, 2]) == appraisal.rates_of_return([0, 0]) == []
    assert [payback(flows) for flows in ([-100, 60, 80], [-1, 2, -3, 4], [-2, 1], [0, 1])] == [1.5, 2.5, None, 0]
    assert appraisal.equivalent_annual_cost([-100, 0, 0, 0, 0], 0) == 25


@given(st.integers(0, 10**6), st.integers(2, 21))
def test_every_rate_of_return_that_numpy_finds(seed, years):
    flows = np.random.default_rng(seed).normal(size=years)
    factors = [root.real for root in np.roots(flows[::-1]) if not root.imag and 1 / 11 < root.real < 100]
    assert appraisal.rates_of_return(flows.tolist()) == pytest.approx(sorted(1 / x - 1 for x in factors), abs=1e-8)


def test_a_tie_is_called_a_tie():
    assert "1, 2 and 3 tie for first place, because the heat has no value" in said(
        legacy_io.run(BOILERS, set={"heat_value": 0})
    )
    assert not said(legacy_io.run(BOILERS))
    twins = mill()
    twins["alternative"][1] = twins["alternative"][0]
    assert "1 and 2 tie for first place;" in said(legacy_io.run(twins), "note")


def test_one_price_for_fuels_of_different_units():
    warning = said(legacy_io.run(BOILERS, set={"fuel_price": 60}))
    assert "the bbl (alternative 1) and the ton (alternative 3)" in warning
    assert "fuel_price[1]+fuel_price[2]" in warning
    assert "the bbl (fuel 1) and the unit (fuel 2)" in said(legacy_io.run(deck_path("fep"), set={"price": 50}))
    assert not said(legacy_io.run(MILL, set={"fuel_price": 9}))
    assert not said(legacy_io.run(BOILERS, set={"fuel_price[1]": 60, "fuel_price[3]": 60}))
    assert "sold by" not in compare("sweep", BOILERS, "--sensitivity", 10, "--vary", "fuel_price", "--jobs", 1).stderr
