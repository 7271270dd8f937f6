"""Which program a file is for, if any."""

import pickle

import pytest

import legacy_io
from legacy_io.job import registry
from legacy_io.job.registry import NotADeck
from legacy_io.plugin import DeckFormat, Program, new_card
from tests.program.test_door import BOILER, model, read_until_the_deck_ends
from tests.support import ROOT, as_bytes, cards, punched, refusal, run

OTHERS = {
    "a title, a count and numbers": ["PIPE FRICTION CASE 1", "    2", "     100.0      0.25", "     250.0      0.40"],
    "a count, titles and numbers": [" 2", "FIRST PIPE", "SECOND PIPE", "0.25      100.", "0.40      250."],
    "a title, constants and named rows": ["A TRUSS", "1 2 3.5 4.5 6.5", "STEEL 1. 2. 3.", "TIMBER 4. 5. 6."],
    "a count, and fractions with remarks": [" 2", "0.29 0.    A REMARK", "0.   1525. ANOTHER"],
    "a count, and narrow fields": [" 1", "14.0 489. 3846.0.   0.45 .14  1823..92  0.49 0.   .59 .524  1208."],
    "a table of two columns": [f"{row} 0.{row}" for row in range(1, 30)],
    "a column of numbers": [str(row) for row in range(1, 100)],
    "a table with commas": [f"{row},2.5,3.5" for row in range(9)],
    "a group with a common name": [" &INPUTS MACH=.8, &END", " &CONST G=9.81, &END"],
    "a title page": ["", "", "A THESIS", "", "BY A STUDENT", "", "1983"],
    "a page that quotes a deck": ["# Notes", "A fuel card reads:", cards("compare")[4], "and so on, for each."],
    "a listing with one long line": ["1RESULTS", " " + "1.5 " * 2000, " END"],
}


@pytest.mark.parametrize("other", OTHERS)
def test_another_programs_file_is_no_deck_of_ours_and_read_is_named(other):
    with pytest.raises(NotADeck) as raised:
        run(OTHERS[other])
    assert "`compare read`" in str(raised.value)
    assert "\n" not in str(raised.value)
    assert isinstance(pickle.loads(pickle.dumps(raised.value)), NotADeck)


def test_nor_is_a_report_or_its_scan():
    paths = [*ROOT.glob("expected/*/*.lst"), *ROOT.glob("expected/*/*.scan.txt")]
    assert len(paths) > 10
    for path in paths:
        with pytest.raises(NotADeck):
            legacy_io.run(path)


DAMAGE = {
    "two slips": lambda lines: [
        line + "#" if at == next(n for n, each in enumerate(lines) if each.strip()) else line.replace("5", "S", at == 4)
        for at, line in enumerate(lines)
    ],
    "no second card": lambda lines: [lines[0], *lines[2:]],
    "a heading above it": lambda lines: ["THE DECK OF 1984", *lines],
    "collapsed blanks": lambda lines: [" ".join(line.split()) for line in lines],
    "decimal commas": lambda lines: [line.replace(".", ",") for line in lines],
    "its second half lost": lambda lines: lines[: len(lines) // 2 + 1],
}


@pytest.mark.parametrize("damage", DAMAGE)
@pytest.mark.parametrize("program", ["compare", "fep", "pafc", "cogen", "fossilom/regions"])
def test_a_damaged_deck_is_still_its_programs(program, damage):
    lines = [new_card(line) for line in DAMAGE[damage](cards(program))]
    assert [found.name for found in registry.candidates(lines)] == [program.partition("/")[0]]


def test_a_deck_with_only_the_outline_must_read_whole():
    one_value_a_card = " ".join(cards("cogen")).split()
    assert run(one_value_a_card).text == run(cards("cogen")).text
    assert "not a deck for any" in refusal([*one_value_a_card, "5"])
    assert ":3: error" in refusal(punched(one_value_a_card, (3, 1, "X")), "cogen")


def test_of_two_programs_that_claim_a_deck_the_one_that_can_read_it_wins(monkeypatch):
    heat = model(deck=DeckFormat(read=read_until_the_deck_ends(BOILER)))
    program = Program(name="heat", title="HEAT", source="a test", recognise=lambda lines: 0.4, load=lambda: heat)
    monkeypatch.setitem(registry.programs(), "heat", program)
    like_cogen = [*["     10.     20."] * 13, *["      2."] * 3]
    assert registry.find("cogen").recognise(like_cogen) > 0.8
    assert legacy_io.run(as_bytes(like_cogen)).program == "heat"
    assert run(cards("cogen")).program == "cogen"
