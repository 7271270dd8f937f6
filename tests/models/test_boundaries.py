"""Each warning and each branch of the five engines, on both sides of its edge."""

import pytest

import legacy_io
from tests.support import MILL, cards, deck_path, mill, punched, run, run_sample, said


def told(program, settings):
    deck = MILL if program == "mill" else deck_path(program)
    try:
        messages = legacy_io.run(deck, set=dict(each.split("=") for each in settings.split())).messages
    except legacy_io.DeckError as problem:
        messages = problem.messages
    return "\n".join(message.headline() for message in messages)


LOAN = "PRINC=.5 IRATE=.1 "
STRAIGHT = "NDEP=4 "

# The program, what is said, the last settings that are spared it, and the first that get it.
EDGES = [
    ("cogen", "free money", LOAN + "LYRS=1", LOAN + "LYRS=.99"),
    ("cogen", "free money", "PRINC=0", "PRINC=.01"),
    ("cogen", "payments after year 15", LOAN + "LYRS=15", LOAN + "LYRS=15.1"),
    ("cogen", "part of year 3", LOAN + "LYRS=2", LOAN + "LYRS=2.5"),
    ("cogen", "this is in cents", "BBRATE=.3", "BBRATE=.29"),
    ("cogen", "this is in cents", "BBRATE=0", "BBRATE=.01"),
    ("cogen", "the worst size wins", LOAN + "LYRS=5", "PRINC=1 IRATE=.9 LYRS=1 GRCOST=3.5 BBRATE=1"),
    ("cogen", "must not be -1", "DR=-.5", "DR=-1"),
    ("cogen", "is a fraction", "TAXRAT=1", "TAXRAT=1.01"),
    ("fep", "Btu, not thousands", "ST=0 evaporation_btu=100", "ST=0 evaporation_btu=99"),
    ("fep", "fall short", "Q=58000 supply[1]=99999", "Q=5800000"),
    ("fep", "although the current fuel is cheaper", "supply[1]=0", "supply[1]=5000"),
    ("fep", "no effect in steam mode", "ST=0 evaporation_btu=1700", "evaporation_btu=1700"),
    ("fep", "no effect in kiln mode", "BE=.8", "ST=0 BE=.8"),
    ("fep", "wood has about 8 to 10", "HHV[2]=20", "HHV[2]=20.1"),
    ("fep", "wood has about 8 to 10", "HHV[2]=4", "HHV[2]=3.9"),
    ("fep", "above .65", "MC[2]=.65", "MC[2]=.651"),
    ("fep", "above 0 for a wood fuel", "SG[2]=.001", "SG[2]=0"),
    ("fep", "has no moisture", "MC[2]=0", "MC[1]=0"),
    ("fep", "gives no heat", "ST=0 MC[2]=.84", "ST=0 MC[2]=.85"),
    ("pafc", "before the base year", "NSTAR=1982", "NSTAR=1981"),
    ("pafc", "multiply by about 379", "AVHT=10000", "AVHT=9999"),
    ("pafc", "outside the price table", "PUM=0", "PUM=-.001"),
    ("pafc", "outside the price table", "PUM=824", "PUM=825"),
    ("pafc", "inverter's price table", "SV=12.5", "SV=12.4"),
    ("pafc", "inverter's price table", "SV=702.5", "SV=702.6"),
    ("pafc", "that of one year", "NE=1", "NE=0"),
    ("pafc", "that of one year", "NT=1", "NT=-2"),
    ("pafc", "must not be -1", "NT=-2", "NT=-1"),
    ("pafc", "must not be -1", "MBP=-.9", "MBP=-1"),
    ("pafc", "loses digits", "CD=0 CC=.017", "CD=0 CC=.016"),
    ("pafc", "duty is negative", "CH4=0 CO=0 H2=0", "CH4=0 CO=0 H2=-1"),
    ("compare", "turn negative", "AFBA[2]=1", "AFBA[2]=1.01"),
    ("compare", "is 500 percent", "AEAF=4.99", "AEAF=5"),
    ("compare", "YEAR 2 row", "NYRS=2", "NYRS=1"),
    ("compare", "5 to 9 give no", "NDEP=4", "NDEP=5"),
    ("compare", "overran its array", STRAIGHT + "NYRD=19", STRAIGHT + "NYRD=20"),
    ("compare", "0 years gives no", "NYRD[2]=0 IVST[2]=0", "NYRD[2]=0 IVST[2]=1"),
    ("compare", "so straight line is used", "NYRD[2]=3", "NYRD[2]=4"),
    ("compare", "is lost", STRAIGHT + "NYRD=9", STRAIGHT + "NYRD=10"),
    ("compare", "is lost", "NYRD[2]=10", "NYRD[2]=15"),
    ("compare", "units of wood are needed", "RAVL[2]=27794", "RAVL[2]=27792"),
    ("compare", "must not be -1", "DISR=-.5", "DISR=-1"),
    ("compare", "value essential heat differently", "HVAL[2]=6.005", "HVAL[2]=6.01"),
    ("compare", "tie for first", "HVAL=.01", "HVAL=0"),
    ("compare", "entered depreciation is read only", "NDEP[2]=0 DEPR[2]=9", "DEPR[2]=9"),
    ("compare", "give year 1 and no other", "RVAL[2,1]=9", "RVAL[2,2]=9"),
    ("mill", "not both", "NDEP[2]=0", "NDEP[2]=4"),
    ("mill", "is written off", "depreciation_shares[2]=[.5,.501]", "depreciation_shares[2]=[.5,.502]"),
    ("mill", "at no cost", "wood_available=1", "wood_available=1 fuel_price[2]=0"),
    ("fossilom", "300 to 600 MWe", "MWN=300", "MWN=299"),
    ("fossilom", "300 to 600 MWe", "MWN=600", "MWN=601"),
    ("fossilom", "must be above 0", "BTUVAL=1", "BTUVAL=0"),
    ("fossilom", "at least one year", "OUTB=L LIFE=1", "OUTB=L LIFE=.9"),
    ("fossilom", "outside the plant's life", "AYEAR=2000", "AYEAR=1999"),
    ("fossilom", "outside the plant's life", "AYEAR=2030", "AYEAR=2031"),
    ("fossilom", "outside the plant's life", "LIFE=0", "LIFE=0 AYEAR=2001"),
    ("fossilom", "no effect on levelized", "AYEAR=2001", "OUTB=L AYEAR=2001"),
    ("fossilom", "checked only for coals", "SULFUR=.04", "SULFUR=.041"),
    ("fossilom", "checked only for coals", "ASH=.06", "ASH=.059"),
    ("fossilom", "changes no cost", "ESWAGE=.1 ESCGEN=.1", "ESWAGE=.1 ESMATL=.1 ESLIME=.1 ESASH=.1 ESCGEN=.1"),
    ("fossilom", "counted twice", "ESCGEN=.06 YEAR=1989", "ESCGEN=.06 YEAR=1990"),
]


@pytest.mark.parametrize(("program", "text", "spared", "told_so"), EDGES)
def test_a_message_starts_at_its_edge(program, text, spared, told_so):
    assert text not in told(program, spared)
    assert text in told(program, told_so)


@pytest.mark.parametrize(
    ("years", "second", "text"),
    [
        (1, "-.02", ""),
        (2, "1.", ""),
        (2, "-.02", "so year 2 is -0.02; list every year instead"),
        (3, "1.", "so year 2 is 1 and later years are 0; for 1 percent, write 0.01"),
        (10, "100.", "later years are 0; list every year instead"),
        (10, ".00001", "later years are 0; list every year instead"),
        (11, ".00001", "too small for a rate"),
        (11, "0.", "the next card is read as years 11-20"),
    ],
)
def test_compare_reads_the_second_field_of_a_yearly_card(years, second, text):
    deck = punched(cards("compare"), (11, 60, f"{years:2}"), (26, 9, second.ljust(8)))
    deck[26:26] = [""] * (years > 10)
    warnings = [line for line in said(run(deck)).split("\n") if "fuel_price" in line]
    assert [text in line for line in warnings] == [True] * bool(text)


@pytest.mark.parametrize(("years", "is_rate"), [(2, False), (3, True)])
def test_compare_takes_a_short_list_of_schema_1_for_a_rate(years, is_rate):
    case = mill() | {"schema": 1}
    case["alternative"][0] |= {"years": years, "fixed_cost": [9, 0.5]}
    assert ("taken as fixed_cost_growth" in said(legacy_io.run(case))) == is_rate


@pytest.mark.parametrize("years", [1, 2])
def test_cogen_repays_a_short_loan(years):
    """Equations 3.16 and 3.17: an equal part of the loan each year, and interest after tax on what is unpaid."""
    cash, loan = (run_sample("cogen", PRINC=share, IRATE=0.1, LYRS=years).results for share in (0, 0.2))
    assert cash.size == loan.size
    borrowed = 0.2 * cash.capital_cost
    due = [borrowed / years + 0.54 * 0.1 * borrowed * (1 - paid / years) for paid in range(years)]
    paid = [without - with_loan for without, with_loan in zip(cash.cash_flow, loan.cash_flow, strict=True)]
    assert paid[: years + 2] == pytest.approx([-borrowed, *due, 0], abs=0.5)


@pytest.mark.parametrize(("fuels", "warned"), [(10, False), (11, True)])
def test_fep_warns_from_the_eleventh_fuel(fuels, warned):
    title, control, *rest = cards("fep")
    deck = [title, f"1  {fuels}{control[5:]}", *rest, rest[-1]][: 2 + fuels]
    assert any("allows 10 fuels" in message.text for message in run(deck).messages) == warned
