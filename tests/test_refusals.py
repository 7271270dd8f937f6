"""Requests that cannot be met, each with the words that say why."""

import io
import zipfile
from pathlib import Path

import openpyxl
import pytest

import legacy_io
from legacy_io import limits
from tests.support import as_bytes, cards, compare, deck_path, mill, refusal, run_sample

MILL = deck_path("compare")


def zipped(**members):
    with zipfile.ZipFile("decks.zip", "w") as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return "decks.zip"


def refused(*arguments, **how):
    done = compare(*arguments, **how)
    assert done.exit_code == 2
    return done.stderr


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: legacy_io.sweep(MILL, ["DISR"]), "must map each name to its values"),
        (lambda: legacy_io.sweep(MILL, cases=[{"DISR": 0.1}], sensitivity=10), "not both"),
        (lambda: legacy_io.solve(MILL, {"DISR": "0:1", "RVAL": "0:1"}, "rank_total[1]=1"), "one name to its range"),
        (lambda: legacy_io.read(b"1\n"), "give one of"),
        (lambda: legacy_io.read(b"1\n", namelist=True, list_directed=True), "give one of"),
        (lambda: legacy_io.read(b"1\n", list_directed=True, blanks="zero"), "goes with cards"),
    ],
)
def test_arguments_that_do_not_go_together(call, reason):
    with pytest.raises(ValueError, match=reason):
        call()


@pytest.mark.parametrize(
    ("command", "reason"),
    [
        ("diff mill.dat mill.txt --listing --program compare", "does not go with --program"),
        ("diff mill.txt mill.txt --set DISR=.1", "--set needs a deck"),
        ("solve mill.dat --vary RVAL=8:100 --vary DISR=0:1 --until rank_total[1]=1", "takes one --vary"),
        ("sweep mill.dat --cases plans.csv --sensitivity 10", "not both"),
        ("sweep mill.dat --vary RVAL=5:40:15 --vary DISR=.1:.3:14 --plot a.png", "would draw 42 lines"),
        ("convert mill.dat --to deck --set AVHC=0", "zero or less means the default"),
        ("convert mill.dat --to deck --set RVAL[1]=[.4,.5,.6,.7,.8]", "would take year 2, 0.5, for a growth rate"),
    ],
)
def test_commands_that_cannot_be_met(command, reason):
    Path("mill.dat").write_bytes(MILL.read_bytes())
    Path("mill.txt").write_text(run_sample("compare").text)
    assert reason in refused(*command.split())


def test_a_program_that_asked_no_questions_asks_none_at_a_terminal(monkeypatch):
    monkeypatch.setattr("click.testing._NamedTextIOWrapper.isatty", lambda stream: stream.name == "<stdin>")
    assert "read cards and asked no questions" in refused("run", "--program", "compare")


@pytest.mark.parametrize(
    ("program", "settings", "reason"),
    [
        ("compare", {"fuel_code": "peat"}, "must be a number or one of oil, coal, gas, other"),
        ("compare", {"DISR": [0.1, 0.2]}, "takes 3 values here, not 2"),
        ("fep", {"boiler_efficiency": 0}, "must be above 0; leave it out"),
        ("fep", {"moisture[1]": 0.3}, "the current fuel has no moisture"),
    ],
)
def test_settings_that_make_no_sense(program, settings, reason):
    assert reason in refusal(cards(program), **settings)


def test_a_setting_for_the_woods_of_a_deck_that_has_none():
    deck = cards("fep")[:3]
    deck[1] = deck[1][:3] + " 1" + deck[1][5:]
    assert "this deck has no such values" in refusal(deck, "fep", moisture=0.3)


@pytest.mark.parametrize(
    ("change", "how", "reason"),
    [
        (lambda case: None, {"program": "fep"}, "a case for compare, not for fep"),
        (lambda case: case.update(alternative=[1, 2]), {}, r"must be a \[\[alternative\]\] table"),
        (lambda case: case["alternative"][1].update(depreciation_shares=[1], depreciation_code=1), {}, "not both"),
    ],
)
def test_cases_that_make_no_sense(change, how, reason):
    change(case := mill())
    with pytest.raises(legacy_io.DeckError, match=reason):
        legacy_io.run(case, **how)


def test_a_missing_group_and_a_subscript_on_a_single_value():
    deck = "\n".join(cards("pafc"))
    assert "group &ECON is missing: the deck ends without it" in refusal(deck[: deck.index("&ECON")], "pafc")
    assert "NZERO is not an array" in refusal(deck.replace("NZERO=", "NZERO(2)="))


@pytest.mark.parametrize(
    ("text", "how", "reason"),
    [
        ("1.E-999", {"cards": "(E7.0)"}, "too small for any of the old machines"),
        ("1", {"cards": f"(F8.{limits.CARD_COLUMNS + 1})"}, "goes past the limit"),
        ("'a\x07b'", {"list_directed": True}, "the text has"),
    ],
)
def test_values_that_cannot_be_read(text, how, reason):
    with pytest.raises(legacy_io.DeckError, match=reason):
        legacy_io.read(as_bytes([text]), **how)


def test_a_zip_without_decks_and_one_with_a_deck_that_is_too_large(monkeypatch):
    assert "this zip holds no decks" in refused("run", zipped(__MACOSX=b"x"))
    monkeypatch.setattr(limits, "DECK_BYTES", 100)
    assert "decks.zip/mill: error: larger than" in refused("run", zipped(mill=MILL.read_bytes()))


def workbook():
    book = openpyxl.Workbook()
    book.active.append(["DISR"])
    book.active.append([0.1])
    book.save("plans.xlsx")
    return "plans.xlsx"


def against(name, data):
    Path(name).write_bytes(data)
    return legacy_io.diff(MILL, name)


@pytest.mark.parametrize(
    ("limit", "call", "reason"),
    [
        ("DECK_BYTES", lambda: legacy_io.run(io.BytesIO(MILL.read_bytes())), "the limit for a deck"),
        ("FILE_CARDS", lambda: legacy_io.read(b"1\n", cards="(I1) 11"), "reads more than 10 cards"),
        ("ARCHIVE_BYTES", lambda: legacy_io.sweep(MILL, cases=workbook()), "unpacks to more than"),
        ("DOCUMENT_BYTES", lambda: against("a.pdf", b"%PDF-" * 3), "the limit for a PDF"),
        ("SCAN_PAGES", lambda: against("a.txt", b"page\f" * 11), "more than 10 form feeds"),
        ("ALIGNED_WORDS", lambda: against("a.txt", b"some words\n"), "words and numbers to align"),
    ],
)
def test_limits(monkeypatch, limit, call, reason):
    monkeypatch.setattr(limits, limit, 10)
    with pytest.raises(legacy_io.DeckError, match=reason):
        call()


def test_a_group_that_is_too_large_is_refused_at_the_value_that_makes_it_so(monkeypatch):
    monkeypatch.setattr(limits, "VALUES_READ", 10)
    with pytest.raises(legacy_io.DeckError) as raised:
        legacy_io.read(b" &A X=6*1,\n Y=6*1,\n &END\n", namelist=True)
    assert raised.value.place.card == 2
