"""Programs that are written against legacy_io.plugin alone."""

import dataclasses
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest

from legacy_io import plugin
from legacy_io.job import registry
from legacy_io.plugin import DeckFormat, Group, Layout, Model, Program, declare, fields_of, measure
from tests.support import compare, deck_path, run


@dataclass(frozen=True)
class Boiler:
    size: float = declare("SIZE", "rating", "MW")
    hours: tuple[float, ...] = declare("HOURS", "hours run", "h", size=2, per="season")


@dataclass(frozen=True)
class Inputs:
    price: float = declare("PRICE", "price of heat", "$/MWh")
    boilers: tuple[Boiler, ...] = measure(per="boiler")


@dataclass(frozen=True)
class Results:
    income: tuple[float, ...] = measure("$", per="boiler")


SITE, BOILER = fields_of(Inputs), fields_of(Boiler, item="boiler")
GROUPS = [Group("SITE", SITE), Group("BOILER", BOILER)]
NAMELIST = DeckFormat(
    read=lambda feed, case: plugin.read_groups(feed, case, GROUPS),
    punch=lambda case, cards: plugin.punch_groups(case, GROUPS, cards),
    fixed_columns=False,
    cards_in_step=False,
)
DECK = " &SITE PRICE=10., &END\n &BOILER SIZE=2.,HOURS=100.,50., &END\n &BOILER HOURS(2)=400., &END\n"


def build(case, log):
    boilers = tuple(Boiler(**case.values(BOILER, number)) for number in range(1, case.items + 1))
    return Inputs(case.value("price"), boilers)


def compute(inputs, arithmetic):
    return Results(tuple(inputs.price * each.size * (each.hours[0] + each.hours[1]) for each in inputs.boilers))


def model(**changes):
    Path("report.j2").write_text("{% for each in results.income %}\n {{ each|F(8,0) }}\n{% endfor %}\n")
    arguments = {
        "fields": SITE + BOILER,
        "build": build,
        "compute": compute,
        "arithmetic": plugin.IBM_SHORT,
        "template": Path("report.j2").absolute(),
        "headline": lambda results: [{"income": income} for income in results.income],
        "headline_units": {"income": "$"},
        "headline_per": "boiler",
    }
    return Model(**{**arguments, **changes})


@pytest.fixture
def install(monkeypatch):
    def installed(load):
        program = Program(name="heat", title="HEAT", source="a test", recognise=lambda lines: 2.0, load=load)
        monkeypatch.setitem(registry.programs(), "heat", program)

    return installed


def convert(deck, target, *settings):
    done = compare("convert", "-", "--to", target, *[f"--set={each}" for each in settings], input=deck)
    assert done.exit_code == 0, done.stderr
    return done.stdout


def test_a_namelist_program_with_repeated_groups(install):
    install(lambda: model(deck=NAMELIST))
    assert run(DECK).text.split() == ["3000.", "10000."]
    case = convert(DECK, "toml")
    assert case.count("[[boiler]]") == 2
    assert run(case).text == run(convert(case, "deck")).text == run(DECK).text
    assert convert(DECK, "deck") == DECK
    assert run(convert(DECK, "deck", "SIZE[1]=4")).text.split() == ["6000.", "10000."]
    assert run(convert(DECK, "deck", "SIZE[2]=4")).text.split() == ["3000.", "20000."]
    assert run(
        convert(case.replace("size = 2.0", "", 2).replace("[[boiler]]", "[[boiler]]\nsize = 1", 1), "deck")
    ).text.split() == ["1500.", "0."]


def read_until_the_deck_ends(fields):
    def read(feed, case):
        Layout("the site card", "(F8.0)", SITE).read(feed, case)
        number = 0
        while not feed.exhausted():
            number += 1
            Layout("a boiler card", "(3F8.0)", fields).read(feed, case, number)

    return read


CARDS = "     10.\n      2.    100.     50.\n      2.    100.    400.\n"


def test_repeated_cards_are_counted_even_if_the_reader_does_not_count_them(install):
    install(lambda: model(read=read_until_the_deck_ends(BOILER)))
    assert run(convert(CARDS, "toml")).text.split() == run(CARDS).text.split() == ["3000.", "10000."]


def test_list_directed_values_and_answers_come_through_the_door(install):
    def read(feed, case):
        case.put("price", (), *plugin.Answers(feed).number(SITE[0]))
        while card := feed.peek():
            number = case.add_item(feed.log, card.place())
            plugin.read_list(feed, case, [("size", (number,)), ("hours", (number, 1)), ("hours", (number, 2))])

    install(lambda: model(read=read))
    assert run("10\n2 100 50\n2,100,400\n").text.split() == ["3000.", "10000."]


def stash_the_cards(feed, case):
    case.boilers = [feed.take("a card") for _ in feed.cards]
    case.items = 1


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        ({"read": read_until_the_deck_ends(fields_of(Boiler)[:1] * 3), "fields": SITE + fields_of(Boiler)}, "item="),
        ({"deck": NAMELIST, "fields": SITE + BOILER + SITE}, "2 fields are named price"),
        ({"deck": NAMELIST, "fields": fields_of(Inputs, item="site") + BOILER}, "one kind of item"),
        ({"deck": NAMELIST, "count": "boilers"}, "count names boilers, which is no field"),
        ({"deck": NAMELIST, "template": Path("none.j2")}, "none.j2, is missing"),
        ({"deck": NAMELIST, "dialog": True}, "Model takes no argument dialog"),
        ({}, "Model needs deck="),
        ({"read": lambda feed, case: case.put("cost", (), 1.0, None)}, "as cost, which is no field"),
        ({"read": lambda feed, case: case.put("price", (1,), 1.0, None)}, "price with 1 subscripts"),
        (
            {
                "read": stash_the_cards,
                "build": lambda case, log: Inputs(len(getattr(case, "boilers", "")), (Boiler(1.0, (1.0, 1.0)),)),
            },
            "cannot be written as TOML",
        ),
    ],
)
def test_a_program_that_is_declared_wrongly_gets_a_clear_error(install, changes, fault):
    install(lambda: model(**changes))
    done = compare("convert", "-", "--to", "toml", input=CARDS)
    assert done.exit_code == 2
    assert done.stdout == ""
    assert fault in done.stderr


def test_a_format_that_does_not_fit_its_fields_says_so():
    with pytest.raises(ValueError, match="more descriptors"):
        Layout("a card", "(4F8.0)", BOILER)


def test_the_first_releases_arguments_of_model_still_work():
    flags = {"positions": {"price": "card 1"}, "count": "price", "fixed_columns": False, "cards_in_step": False}
    arguments = {"read": print, "punch": repr, "dialogue": True, **flags}
    old = model(**arguments)
    assert {name: getattr(old, name) for name in arguments} == arguments
    assert dataclasses.replace(old, read=len).deck.read == len
    assert dataclasses.replace(old, read=len).punch == repr


def test_a_run_imports_only_the_reader_and_the_arithmetic_that_it_needs():
    script = f"import sys, legacy_io; legacy_io.run({str(deck_path('compare'))!r}); print(*sys.modules)"
    imported = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert {"numpy", "legacy_io.cards.free.namelist", "legacy_io.arithmetic.ibm"}.isdisjoint(imported)


def test_a_layout_reverts_and_takes_several_cards(install):
    layout = Layout("the boiler's cards", "(T3,E8.1/(G6.0))", BOILER)
    site = Layout("the site card", "(1P,F8.0)", SITE)

    def read(feed, case):
        site.read(feed, case)
        layout.read(feed, case, 1)

    install(lambda: model(read=read, punch=lambda case, _: [site.punch(case), *layout.punch_cards(case, 1)]))
    deck = "    100.\n      2.E0\n  100.\n   50.\n"
    assert run(deck).text.split() == run(convert(convert(deck, "toml"), "deck")).text.split() == ["3000."]


@pytest.mark.parametrize(
    ("statement", "reason"), [("(L8)", "L8 cannot hold its field"), ("(8X)", "fewer descriptors than the fields need")]
)
def test_a_format_that_does_not_suit_its_fields(statement, reason):
    with pytest.raises(ValueError, match=reason):
        Layout("the site card", statement, SITE)


def test_what_a_program_cannot_do_is_said(install):
    install(lambda: None)
    assert "load() must give a Model" in compare("run", "-", input=CARDS).stderr
    read = read_until_the_deck_ends(BOILER)
    install(lambda: model(read=read))
    assert "heat cannot punch decks" in compare("convert", "-", "--to", "deck", input=CARDS).stderr
    two_cards = Layout("a boiler card", "(F8.0/2F8.0)", BOILER)
    install(lambda: model(read=read, punch=lambda case, cards: [two_cards.punch(case, 1)]))
    assert "so it needs punch_cards" in compare("convert", "-", "--to", "deck", input=CARDS).stderr


def test_a_declared_text_needs_its_apostrophes(install):
    fields = (*SITE, plugin.Field("NAME", "the site", kind=str, name="name"))
    install(lambda: model(fields=fields, read=lambda feed, case: plugin.read_groups(feed, case, [Group("A", fields)])))
    assert "needs apostrophes" in compare("run", "-", input=" &A NAME=MILL, &END\n").stderr
