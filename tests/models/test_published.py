"""Figures that the reports publish outside their sample printouts. All are model-read from OCR text."""

import pytest

from legacy_io.models.fep.engine import _capitalise
from tests.support import cards, run, run_sample

ACFB, AGCC = 1, 2


def fossilom(plant, **settings):
    """The reference plant. Choosing ACFB would load another sulfur content than the tables have."""
    return run(["0", "REFERENCE"] if plant == ACFB else ["1", "2", "0", "REFERENCE"], "fossilom", **settings)


@pytest.mark.parametrize(("plant", "onsite", "offsite"), [(ACFB, 246, 12), (AGCC, 140, 8)])
def test_fossilom_tables_2_1_2_2_and_2_4_two_units(plant, onsite, offsite):
    found = fossilom(plant, units=2).results.cases[0]
    assert found.onsite_staff == onsite
    assert found.offsite_staff == offsite


@pytest.mark.parametrize(("plant", "published"), [(ACFB, (3.049, 1.830, 1.219)), (AGCC, (1.703, 1.022, 0.681))])
def test_fossilom_table_3_1_maintenance_materials(plant, published):
    found = fossilom(plant).results.cases[0]
    assert (round(found.maintenance, 3), round(found.maintenance_fixed, 3)) == published[:2]
    # The table subtracts its rounded figures: ACFB's 1.21968 stands there as 1.219.
    assert round(found.maintenance, 3) - round(found.maintenance_fixed, 3) == pytest.approx(published[2])
    assert found.maintenance_variable == pytest.approx(published[2], abs=0.001)


@pytest.mark.parametrize(("plant", "published"), [(ACFB, (3.5, 0.15, 2.2, 1.5)), (AGCC, (2.0, 0.10, 0, 0))])
def test_fossilom_table_4_1_supplies(plant, published):
    found = fossilom(plant).results.cases[0]
    plant_mills, limestone, ash = (
        cost / found.generation for cost in (found.supplies_plant, found.limestone, found.ash_disposal)
    )
    assert (found.supplies_fixed, round(plant_mills, 2), round(limestone, 1), round(ash, 1)) == published


def test_fossilom_table_6_2s_eight_persons_are_the_listings():
    assert fossilom(AGCC, constants="listing").results.cases[0].offsite_staff == 8
    assert fossilom(AGCC).results.cases[0].offsite_staff == 6


# The thesis only plots these sites' loads, so the loads here are INVENTED AND FITTED: to the size at Lake City; to the
# size and one return at Battle Creek and San Diego; and in their shape too at M.I.T.
# Only the other returns are evidence.
_MIT_HEAT = (134100, 127363, 108956, 83812, 58669, 40262, 33525, 40262, 58669, 83812, 108956, 127363)
FITTED_LOADS = {
    "Battle Creek": [(530.53, 4516.3)] * 12,
    "Lake City": [(381.0, 6000)] * 12,
    "M.I.T.": list(zip([9405.8, *[10346.4] * 11], _MIT_HEAT, strict=True)),
    "San Diego": [(1758.32, 12189.5)] * 12,
}
# GRCOST, BBRATE, GASCOS and STBYCH. The table's other inputs are those of Buffalo.
TABLE_3_1 = {
    "Battle Creek": (5.79, 2.50, 4.53, 2.42),
    "Lake City": (5.04, 3.78, 3.28, 2.25),
    "M.I.T.": (7.00, 5.54, 5.30, 3.13),
    "San Diego": (10.85, 7.07, 5.25, 2.00),
}
# The size, the tax-exempt return and the taxable return.
TABLE_4_1 = {
    "Battle Creek": (0.70, 32.3, 23.6),
    "Lake City": (0.50, 28.4, 21.0),
    "M.I.T.": (14.37, 72.5, 47.9),
    "San Diego": (2.32, 99.9, 66.2),
}


def cogen(site, **settings):
    deck = [f"{electricity} {heat}" for electricity, heat in FITTED_LOADS[site]] + cards("cogen")[12:]
    prices = dict(zip(("GRCOST", "BBRATE", "GASCOS", "STBYCH"), TABLE_3_1[site], strict=True))
    exempt, taxable = (run(deck, "cogen", **prices, **settings, TAXRAT=tax).results for tax in (0, 0.46))
    return round(taxable.size, 2), exempt.return_on_investment, taxable.return_on_investment


@pytest.mark.parametrize("site", TABLE_4_1)
def test_cogen_table_4_1_from_fitted_loads(site):
    assert cogen(site) == TABLE_4_1[site]


@pytest.mark.parametrize("growth", [0.035, 0.045])
def test_cogen_lake_city_supports_the_fitted_growth_rate(growth):
    _, exempt, taxable = cogen("Lake City", GR=growth)
    assert exempt != 28.4
    assert taxable != 21.0


def test_pafc_summary_of_the_sample_problem():
    found = run_sample("pafc").results
    published = [28001, 8582, 1951, 7682, 97, 528, 1419, 1119, 1646, 10535, 939]
    ours = [round(cost) for cost in found.equipment_cost]
    assert [(a, b) for a, b in zip(published, ours, strict=True) if a != b] == [(10535, 10533)]
    assert sum(ours) == round(found.capital_cost) == 62497  # the published total, which so needs 10533
    assert round(found.capital_cost + found.working_capital) == 99370


@pytest.mark.parametrize(("barrels", "total"), [(4078.35, -165.3), (4078.40, -165.3), (4078.449, -165.4)])
def test_fep_figure_4s_odd_total_follows_from_a_fitted_volume_of_oil(barrels, total):
    """Figure 3 prints 4078.4 barrels at +20 percent. The first two volumes are FITTED; the third is ours."""
    sample = run_sample("fep")
    given, wet, oil = sample.results.scenarios[0].capital, sample.results.scenarios[3], sample.inputs.fuels[0]
    more = (barrels - wet.volume[0]) * oil.price
    weeks = (wet.inventory_weeks * wet.fuel_cost + oil.tenure * more) / (wet.fuel_cost + more)
    found = _capitalise(sample.inputs, wet.fuel_cost + more, wet.savings - more, weeks)
    parts = ("facilities", "working_capital", "total")
    assert [round((getattr(found, part) - getattr(given, part)) / 1000, 1) for part in parts] == [-162.0, -3.4, total]
