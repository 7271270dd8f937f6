"""COGEN's READs: twelve monthly records, once a data file, then seventeen answers, once typed."""

from collections.abc import Sequence

from legacy_io.plugin import Card, Case, Feed, Log, fields_of, punch_lists, read_list

from . import quirks
from .inputs import Inputs

FIELDS = fields_of(Inputs)
ON_CARDS = [field for field in FIELDS if field.punched]

_QUESTIONS = (
    "MONTHLY ENERGY REQUIREMENTS HAVE BEEN ENTERED\nENTER THE COST OF ELECTRICITY FROM UTILITY IN CENTS PER KW-HOUR",
    "ENTER THE UTILITY BUYBACK RATE IN CENTS PER KW-HOUR",
    "ENTER THE COST OF GAS IN $ PER MILLION-BTU",
    "ENTER THE EXPECTED GROWTH RATE OF ENERGY COSTS AS A DECIMAL QUANTITY (5%=0.05)",
    "ENTER THE DESIRED DISCOUNT RATE FOR THE OPTIMIZATION PROCEDURE AS A DECIMAL QUANTITY",
    "ENTER THE BOILER EFFICIENCY AS A DECIMAL QUANTITY",
    "ENTER THE SLOPE OF THE GAS TURBINE EFFICIENCY CURVE",
    "ENTER THE INTERCEPT OF THE TURBINE EFFICIENCY CURVE IN KW",
    "ENTER THE INVESTMENT TAX CREDIT AS A DECIMAL QUANTITY",
    "ENTER THE ENERGY TAX CREDIT AS A DECIMAL QUANTITY",
    "ENTER THE INTERCONNECTION COSTS IN $ PER KW",
    "ENTER THE STANDBY CAPACITY CHARGE IN $ PER KW PER MONTH",
    "ENTER THE EXPECTED LIFE OF THE EQUIPMENT IN YEARS",
    "ENTER THE FRACTION OF THE CAPITAL COST TO BE FINANCED AS A DECIMAL QUANTITY",
    "ENTER THE LOAN INTEREST RATE AS A DECIMAL QUANTITY",
    "ENTER THE EXPECTED TAX RATE AS A DECIMAL QUANTITY",
    "ENTER THE EXPECTED LOAN PAYBACK PERIOD IN YEARS AS A REAL NUMBER (E.G. 18 YEARS= 18.0)",
)
_MONTHS = ("JUL", "AUG", "SEP", "OCT", "NOV", "DEC", "JAN", "FEB", "MAR", "APR", "MAY", "JUN")

_READS: list[tuple[list[tuple[str, tuple[int, ...]]], str]] = [
    (
        [("electric_load", (month,)), ("heat_load", (month,))],
        f"ENTER THE ELECTRICITY (MW-H) AND HEAT (MILL-BTU) NEEDED IN MONTH {month}, {name}",
    )
    for month, name in enumerate(_MONTHS, 1)
]
_READS += [([(field.name, ())], question) for field, question in zip(ON_CARDS[2:], _QUESTIONS, strict=True)]

POSITIONS = {"electric_load": "cards 1-12, first value", "heat_load": "cards 1-12, second value"}
POSITIONS |= {field.name: f"card {number}" for number, field in enumerate(ON_CARDS[2:], 13)}


def read(feed: Feed, case: Case) -> None:
    for keys, question in _READS:
        read_list(feed, case, keys, question)


def punch(case: Case, cards: Sequence[Card]) -> list[Card]:
    return punch_lists(case, [keys for keys, _ in _READS], cards)


def build(case: Case, log: Log) -> Inputs:
    if not case.schema:
        case.warn_of_omitted(log)
    inputs = Inputs(**case.values(FIELDS))
    quirks.check(case, inputs, log)
    return inputs
