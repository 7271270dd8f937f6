"""LOAN, an invented program: two cards in, the yearly payment on a loan out."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from legacy_io.plugin import Arithmetic, Case, Feed, Layout, Model, Program, Range, declare, fields_of, measure

HERE = Path(__file__).parent


@dataclass(frozen=True)
class Inputs:
    title: str = declare("TITLE", "title, which starts with LOAN", kind=str, width=40)
    principal: float = declare("P", "amount borrowed", "$")
    rate: float = declare("R", "interest rate", "fraction/year", valid=Range(0, strict=True))
    years: int = declare("N", "term", "years", kind=int, valid=Range(1, 99))


@dataclass(frozen=True)
class Results:
    payment: float = measure("$/year")
    interest: float = measure("$")


FIELDS = fields_of(Inputs)
CARDS = [Layout("the title card", "(10A4)", FIELDS[:1]), Layout("the loan card", "(F10.2,F6.4,I4)", FIELDS[1:])]


def read(feed: Feed, case: Case) -> None:
    for card in CARDS:
        card.read(feed, case)


def compute(loan: Inputs, arithmetic: Arithmetic) -> Results:
    payment = loan.principal * loan.rate / (1 - (1 + loan.rate) ** -loan.years)
    return Results(payment, payment * loan.years - loan.principal)


def recognise(lines: Sequence[str]) -> float:
    return 1.0 if lines[0].startswith("LOAN") else 0.0


MODEL = Model(
    fields=FIELDS,
    positions=CARDS[0].positions() | CARDS[1].positions(),
    read=read,
    punch=lambda case, old_cards: [card.punch(case) for card in CARDS],
    build=lambda case, log: Inputs(**case.values(FIELDS)),
    compute=compute,
    template=HERE / "report.j2",
    headline=lambda results: [{"payment": results.payment}],
    headline_units={"payment": "$/year"},
)

PROGRAM = Program(
    name="loan",
    title="LOAN: the yearly payment on a loan",
    source="an example",
    recognise=recognise,
    load=lambda: MODEL,
    decks=HERE,
    expected=HERE,
)
