"""What a TOML case is told when it leaves an input out."""

import tomllib

import pytest

import legacy_io
from legacy_io.job import registry
from tests.support import ALL_DECKS, MILL, SAMPLES, cards, compare, deck_path, mill, punched, run, run_sample, said


def as_toml(name):
    return compare("convert", deck_path(name), "--to", "toml").stdout


def case_of(program):
    return mill() if program == "compare" else tomllib.loads(as_toml(program))


def messages_of(case, **settings):
    try:
        messages = legacy_io.run(case, set=settings).messages
    except legacy_io.DeckError as problem:
        messages = problem.messages
    return [message for message in messages if message.severity != "note"]


@pytest.mark.parametrize(
    ("program", "item", "name", "text"),
    [
        ("compare", 1, "discount_rate", "warning: DISR, discount_rate, alternative 2: is missing, so it is taken as 0"),
        ("compare", 0, "tax_rate", "warning: TXRT, tax_rate, alternative 1: is missing"),
        ("compare", 1, "moisture", "warning: AFMC, moisture, alternative 2: is missing"),
        ("compare", 0, "fuel_code", "is missing, so it is taken as oil; give one of oil, coal, gas, other"),
        ("compare", 1, "dry_weight", "error: AWRU, dry_weight, alternative 2: is missing; give the ovendry weight"),
        ("compare", 1, "wood_share", "warning: AFBA, wood_share, alternative 2: is missing"),
        ("fep", None, "stack_temperature", "is missing, so it is taken as kiln"),
        ("fep", 2, "moisture", "warning: MC, moisture, fuel 3: is missing"),
        ("fep", 1, "specific_gravity", "error: SG, specific_gravity, fuel 2: is missing"),
        ("cogen", None, "electric_load", "error: ELREQ, electric_load: is missing"),
        ("pafc", None, "index_1980", "error: IN80, index_1980: is missing"),
    ],
)
def test_an_omission_that_matters_is_told_once(program, item, name, text):
    case = case_of(program)
    del (case if item is None else case["alternative" if program == "compare" else "fuel"][item])[name]
    (message,) = [
        message for message in messages_of(case) if f" {name}" in message.place.field and "differ" not in message.text
    ]
    assert text in message.headline()


MAY_BE_0 = {
    "compare": "fuel_price_growth fixed_cost investment wood_price_growth",
    "fep": "ad_valorem_rate other_costs inflation tax_credit tenure",
    "cogen": "growth_rate investment_credit interconnection_cost standby_charge",
    "pafc": "contingency tax_credit energy_escalation local_tax_rate construction_time",
}


@pytest.mark.parametrize("program", MAY_BE_0)
def test_only_what_may_be_0_changes_a_result_without_being_called_missing(program):
    case = case_of(program)
    whole = legacy_io.run(case).headline
    table = case.get("alternative", case.get("fuel", [{}]))[-1 if program == "compare" else 0]
    silent = set()
    for part in (case, table, *case.get("fuel", [])[1:2]):
        for name in set(part) - {"schema", "program", "alternative", "fuel"}:
            value = part.pop(name)
            if not any("is missing" in message.text for message in messages_of(case)):
                silent |= {name} if legacy_io.run(case).headline != whole else set()
            part[name] = value
    assert silent == set(MAY_BE_0[program].split())


def test_a_setting_can_supply_an_input_or_make_one_needed():
    case = mill()
    del case["alternative"][0]["discount_rate"]
    assert not messages_of(case, discount_rate=0.08, wood_price=50, moisture=0.5)
    assert any("moisture, alternative 1" in m.place.field for m in messages_of(mill(), **{"wood_share[1]": 0.5}))


def test_an_omission_fails_strict_and_a_written_0_does_not():
    for zero, status in (("", 1), ("tax_rate = 0", 0)):
        done = compare("run", "-", "--strict", input=MILL.read_text().replace("tax_rate = 0.25", zero))
        assert done.exit_code == status


@pytest.mark.parametrize("name", ALL_DECKS)
def test_a_converted_deck_lacks_nothing(name):
    assert "missing" not in said(run(as_toml(name)))


@pytest.mark.parametrize(
    ("program", "rest"),
    [("pafc", ""), ("cogen", "life = 9"), ("fep", "[[fuel]]\n[[fuel]]"), ("compare", "[[alternative]]\n" * 2)],
)
def test_a_mostly_empty_case_gets_one_message(program, rest):
    done = compare("run", "-", input=f'schema = 2\nprogram = "{program}"\n{rest}')
    (line,) = done.stderr.splitlines()
    assert "error: most of the case is missing" in line
    assert f"compare sample {program} | compare convert - --to toml" in line


@pytest.mark.parametrize("program", SAMPLES)
def test_programs_says_what_leaving_out_each_input_means_within_100_columns(program):
    text = compare("programs", program).stdout
    assert max(map(len, text.split("\n"))) <= 100
    entries = text.split("\n\n")[1:-1]
    assert len(entries) == len(registry.find(program).load().fields)
    assert all(
        any(kind in entry for kind in ("Must be given", "efault", "May be left out", "Counted")) for entry in entries
    )
    assert program != "compare" or "Must be given if wood is burnt. Values: below 1." in text


def test_the_limit_of_tables_is_the_programs_own():
    assert "1 to 10 [[alternative]] tables, not 0" in messages_of({"program": "compare"})[0].text


def test_a_growth_that_schema_1_read_differently_gets_a_note():
    old = MILL.read_text().replace("schema = 2", "schema = 1")
    notes = said(run(old), "note")
    assert "fuel_price_growth of alternative 2 is a growth of -0.02" in notes
    assert "wood_price_growth" not in notes
    assert "schema" not in said(run(MILL.read_text()), "note") + said(run(old, fuel_price_growth=-0.01), "note")


@pytest.mark.parametrize(("name", "card"), [("compare", 2), ("fep", 1)])
def test_a_title_that_reads_like_toml_is_a_title(name, card):
    assert run(punched(cards(name), (card, 1, " program = boilers"))).headline == run_sample(name).headline
