"""COGEN's quirks. The figures are for the Buffalo deck."""

import pytest

from tests.support import cards, refusal, row, run, run_sample, said

BUFFALO = run_sample("cogen")


def scaled(factor):
    months = [" ".join(str(round(float(load) * factor)) for load in line.split()) for line in cards("cogen")[:12]]
    return run(months + cards("cogen")[12:])


def roi(**settings):
    return run_sample("cogen", **settings).results.return_on_investment


def test_eleven_sizes_from_half_to_twice_the_lowest_load():
    assert BUFFALO.results.candidate_size == pytest.approx([674 / 720 * (0.5 + 0.15 * step) for step in range(11)])
    assert "largest of the 11 sizes" in said(run_sample("cogen", BBRATE=12))


def test_a_negative_efficiency_can_win():
    result = scaled(2.46)
    assert "-1168778.88" in result.text
    assert result.results.return_on_investment == 55.3
    assert "negative efficiency" in said(result)


def test_a_losing_month_counts_as_zero_and_shows_the_5_percent_load():
    result = run_sample("cogen", BBRATE=0, GASCOS=7, GRCOST=8, DR=0, **{"HEREQ[1]": 0})
    assert result.results.monthly_saving[0] == 0
    assert result.results.electric_output[0] == pytest.approx(0.05 * 720 * result.results.size)
    assert "in month 1 no load saves money" in said(result)


def test_interest_falls_with_the_balance():
    assert roi(PRINC=0.5, IRATE=0.12, LYRS=10) == 51.1


def test_interconnection_is_not_depreciated():
    free = run_sample("cogen", INTCOS=0).results
    assert free.cash_flow[1:] == BUFFALO.results.cash_flow[1:]


def test_standby_is_charged_on_operating_output():
    lost = run_sample("cogen", STBYCH=2).results.annual_saving - BUFFALO.results.annual_saving
    assert lost == pytest.approx(0.55 * sum(BUFFALO.results.electric_output) / 0.72, rel=1e-4)


def test_the_return_is_rounded_up():
    def worth(rate):
        return sum(flow / (1 + rate) ** year for year, flow in enumerate(BUFFALO.results.cash_flow))

    assert worth(0.310) > 0 > worth(0.311)
    assert BUFFALO.results.return_on_investment == 31.1


@pytest.mark.parametrize("arithmetic", ["original", "double"])
def test_the_return_is_capped(arithmetic):
    result = run_sample("cogen", arithmetic=arithmetic, GRCOST=40)
    assert row(result, "RETURN ON INVESTMENT")[-2] == "99.90"
    assert "is a cap" in said(result)


def test_no_positive_ratio_gives_the_originals_message_and_no_report():
    assert "(DR, discount_rate): NPV AT DISCOUNT RATE 0.4 IS NEGATIVE" in refusal(
        [*cards("cogen")[:16], ".4", *cards("cogen")[17:]]
    )
    assert "says so falsely" in refusal(cards("cogen"), PRINC=0.95, LYRS=10, IRATE=0.12)


@pytest.mark.parametrize(("years", "warning"), [(0, "free money"), (7.5, "part of year 8"), (20, "after year 15")])
def test_a_loan_that_is_not_repaid(years, warning):
    assert warning in said(run_sample("cogen", PRINC=0.5, LYRS=years))


def test_free_money():
    assert roi(PRINC=0.5) == 69.1


@pytest.mark.parametrize(
    "settings", [{"YRS": 26}, {"YRS": 0}, {"ELREQ[3]": 0}, {"BOIEFF": 0}, {"B": 0}, {"DR": -1}], ids=str
)
def test_refusals(settings):
    assert "must" in refusal(cards("cogen"), **settings)


def test_the_life_is_an_integer():
    assert ":25: error" in refusal([*cards("cogen")[:24], "15.0", *cards("cogen")[25:]])


def test_the_listings_wrong_units_are_kept():
    assert row(BUFFALO, "GRID ELECTRICITY")[-2:] == ["6.41", "$/KW-H"]
    assert row(BUFFALO, "TAX RATE")[-2:] == ["0.46", "%"]


def worth_at(rate, flows):
    return sum(flow / (1 + rate) ** year for year, flow in enumerate(flows))


def test_the_size_of_not_depreciating_the_interconnection():
    saved = [0.46 * 12 * 1000 * BUFFALO.results.size * share for share in (0, 0.15, 0.22, 0.21, 0.21, 0.21, *[0] * 10)]
    assert f"leaves out ${sum(saved):,.0f} of tax savings" in said(BUFFALO, "note")
    flows = [flow + more for flow, more in zip(BUFFALO.results.cash_flow, saved, strict=True)]
    assert worth_at(0.311, flows) > 0 > worth_at(0.312, flows)
    assert "not depreciated" not in said(run_sample("cogen/buffalo-exempt"), "note")


def test_rounding_up_is_noted_unless_the_return_is_capped():
    assert worth_at(0.31015, BUFFALO.results.cash_flow) > 0 > worth_at(0.31025, BUFFALO.results.cash_flow)
    assert "rounded up" in said(BUFFALO, "note")
    assert "rounded up" not in said(run_sample("cogen", GRCOST=40), "note")


def test_a_load_below_the_thesiss_20_percent_is_noted():
    def with_july_heat(heat):
        result = run_sample("cogen", BBRATE=0, GASCOS=7, GRCOST=8, DR=0, **{"HEREQ[1]": heat})
        return round(result.results.electric_output[0] / 720 / result.results.size, 2), said(result, "note")

    load, notes = with_july_heat(1000)
    assert load == 0.1
    assert "in month 1 the turbine runs below 20 percent" in notes
    assert "below 20" not in with_july_heat(0)[1] + said(BUFFALO, "note")  # a losing month has its own warning


def test_the_thesiss_ten_sizes_would_give_another_optimum(monkeypatch):
    monkeypatch.setattr("legacy_io.models.cogen.operation.SIZES", 10)
    found = run_sample("cogen").results
    assert round(found.size, 2) == 1.09
    assert found.return_on_investment == 31.0
