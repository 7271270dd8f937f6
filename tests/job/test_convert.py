"""Named inputs: --set, TOML and punching."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import legacy_io
from legacy_io.job.dataclass_walk import used_values
from tests import random_decks
from tests.archive.test_file_forms import in_jcl, numbered
from tests.support import (
    ALL_DECKS,
    ROOT,
    SAMPLES,
    as_bytes,
    cards,
    compare,
    deck_path,
    punched,
    refusal,
    run,
    run_sample,
    said,
)


def convert(deck, target, *settings):
    done = compare("convert", "-", "--to", target, *[f"--set={setting}" for setting in settings], input=as_bytes(deck))
    assert done.exit_code == 0, done.stderr
    return done.stdout_bytes


def test_set_is_a_punched_value():
    on_cards = run(punched(cards("compare"), (12, 51, ".15 ")))
    for name in ("DISR[2]", "disr[2]", "Discount_Rate(2)"):
        assert run_sample("compare", **{name: ".15"}).text == on_cards.text
    assert [each.discount_rate for each in run_sample("compare", DISR=0.15).inputs.alternatives] == [0.15] * 3
    assert "IN75= 444.2998" in run_sample("pafc", IN75="444.3").text
    assert (
        run_sample("fossilom", city="kansas city", NTYP=2).text == run(["1", "2", "13", "7", *cards("fossilom")]).text
    )


@pytest.mark.parametrize(
    ("name", "value", "error"),
    [
        ("DSIR", 1, "did you mean DISR?"),
        ("DISR[4]", 0.1, "the alternative must be 1 to 3"),
        ("DISR", "1O", "the letter O"),
        ("DISR", "nan", "the letter n"),
        ("NYRS", 2.5, "whole number"),
        ("AFMC", 1, "must be below 1"),
        ("NALT", 2, "cannot be set"),
        ("wood_unit", "A VERY LONG UNIT", "holds 8 characters"),
        ("title", "A\nB", "control character"),
        ("RVAL[2,5]", 9, "give all of it, as in wood_price[2]=[A,B,...]"),
        ("RVAL[2,2]", 9, "give year 1 and no other"),
        ("NDEP", 0, "is missing"),
    ],
)
def test_a_bad_setting(name, value, error):
    assert error in refusal(cards("compare"), **{name: value})


@pytest.mark.parametrize("name", ALL_DECKS)
def test_the_samples_survive_both_ways(name):
    deck = deck_path(name).read_bytes()
    assert convert(deck, "deck") == deck
    case = convert(deck, "toml")
    assert convert(case, "toml") == case
    for again in (run(case), run(convert(case, "deck"))):
        assert again.text == run(deck).text
        assert said(again).count("\n") == said(run(deck)).count("\n")


@pytest.mark.parametrize("program", SAMPLES)
@settings(max_examples=30)
@given(seed=st.integers(0, 10**6))
def test_deck_to_toml_to_deck_keeps_every_field_and_the_report(program, seed):
    deck = random_decks.deck(program, seed)
    try:
        original = run(deck)
    except legacy_io.DeckError:
        assert program == "cogen"
        return
    case = convert(deck, "toml")
    again = run(convert(case, "deck"))
    assert run(case).inputs == original.inputs
    assert again.text == original.text
    ours, theirs = (used_values(each.inputs) for each in (again, original))
    flat = {
        (name.removesuffix("_growth"), at) for (name, at), growth in theirs.items() if "_growth" in name and not growth
    }
    kept = {
        (name, at): value for (name, at), value in ours.items() if "earlier" not in name and (name, at[:1]) not in flat
    }
    assert kept.items() <= theirs.items()


SETTINGS = {
    "compare": ["DISR[1]=.125", "title=NEW", "RVAL=12", "NCAF=1", "AVHC=.055", "NDEP=4"],
    "fep": ["ST=500", "inflation=.0625", "price[2]=55.5", "BE=.8", "title=NEW"],
    "pafc": ["CENG=7.123456", "HE[3]=2", "ICF=1.25", "NE=25"],
    "cogen": ["TAXRAT=0", "ELREQ[2]=900.5", "YRS=20"],
    "fossilom": [
        "MWN=450",
        "city[1]=3",
        "plant=2",
        "RINF[1]=.04",
        "INTRATE=.11",
        "basis=L",
        "ESWAGE=.06",
        "run_id=A, B",
    ],
}


@pytest.mark.parametrize("program", SAMPLES)
@settings(max_examples=30)
@given(seed=st.integers(0, 10**6), data=st.data())
def test_a_punched_setting_gives_the_report_of_the_setting(program, seed, data):
    chosen = data.draw(st.lists(st.sampled_from(SETTINGS[program]), min_size=1, max_size=3, unique=True))
    deck = random_decks.deck(program, seed)
    direct = compare("run", "-", *[f"--set={setting}" for setting in chosen], input=deck)
    assert compare("run", "-", input=convert(deck, "deck", *chosen)).stdout == direct.stdout


@pytest.mark.parametrize(
    ("program", "setting", "old", "new"),
    [
        ("compare", "RVAL[3]=12", " 8.0     0.10\n/*", "     12. 0.10\n/*"),
        ("fep", "tax_rate=.3", "   .45\n", "   0.3\n"),
        ("pafc", "NS=5", "NS=4", "NS=5"),
        ("cogen", "HEREQ[2]=6500", "821 6400", "821 6500."),
        ("fossilom", "MWN=400", "*\n0\n", "*\n10\n400\n0\n"),
    ],
)
def test_punching_changes_only_that_field(program, setting, old, new):
    text = "\n".join(in_jcl(cards(program))) + "\n"
    for encode in (str.encode, lambda text: ("\ufeff" + text.replace("\n", "\r\n")).encode("utf-16-le")):
        assert convert(encode(text), "deck", setting) == encode(text.replace(old, new))


def test_punching_into_repeats_and_numbered_cards():
    repeats = deck_path("pafc").read_text().replace("1.14,1.14,1.14", "3*1.14")
    assert run(convert(repeats, "deck", "ICF[9]=2")).inputs.factors.indirect_factor[7:10] == (1.14, 2, 1.14)
    assert run(convert(["2*909", *cards("cogen")[1:]], "deck", "HEREQ[1]=7000")).text == run_sample("cogen").text
    assert run(convert(numbered(cards("fossilom")), "deck", "MWN=400")).text == run_sample("fossilom", MWN=400).text


@pytest.mark.parametrize(
    ("program", "setting", "error"),
    [
        ("compare", "DISR=.12345", "does not fit columns 51-54"),
        ("compare", "NYRD=100", "does not fit columns 62-63"),
        ("fep", "evaporation_btu=2000", "no card holds this"),
    ],
)
def test_what_cannot_be_punched_is_an_error(program, setting, error):
    done = compare("convert", deck_path(program), "--to", "deck", "--set", setting)
    assert done.exit_code == 2
    assert done.stdout == ""
    assert error in done.stderr


@pytest.mark.parametrize(
    ("old", "new", "error"),
    [
        ("schema = 2", "schema = 4", "this release reads schema 1 to 3"),
        ("schema = 2", "", "must start with `schema = 3`"),
        ("moisture = 0.45", "moisture = 1.0", ":7: error: AFMC, moisture"),
        ("moisture = 0.45", "moistur = 0.45", "did you mean moisture?"),
        ("moisture = 0.45", "moisture = true", ":7: error"),
        ("moisture = 0.45", "moisture = nan", ":7: error"),
        ("moisture = 0.45", "moisture = [1]", ":7: error"),
        ("moisture = 0.45", "moisture = ", ":7: error"),
        ("wood_price = 8.0", "wood_price = [8, 9]", "give year 1 and no other"),
    ],
)
def test_a_bad_toml_case(old, new, error):
    assert error in refusal(convert(cards("compare"), "toml").decode().replace(old, new, 1))


def test_any_title_survives_toml():
    title = ' "A" \\ # {{ x }} É'
    assert run(convert(cards("compare"), "toml", f"title={title}")).inputs.alternatives[0].title == title


@pytest.mark.parametrize("program", SAMPLES)
def test_cases_stored_in_schema_1_still_open(program):
    """These files stand for those that users have kept. Never regenerate them."""
    assert legacy_io.run(ROOT / f"tests/job/schema1/{program}.toml").text == run_sample(program).text


def test_the_most_cases_that_a_deck_may_have_survive_toml():
    deck = ["0", "A RUN"] * 1000
    assert len(run(convert(deck, "toml")).headline) == 1000
