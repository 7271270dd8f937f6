"""The PAFC cost model (NASA CR-174720, 1984; IBM/370). See docs/programs/pafc.md."""

from legacy_io.plugin import IBM_SHORT, DeckFormat, Model, Style

from .. import TEMPLATES
from . import deck, engine, inputs, page_content, quirks

_HEADLINE = {
    "levelized_total": "$/year",
    "capital_cost": "$",
    "working_capital": "$",
    "fixed_charge_rate": "fraction/year",
}

MODEL = Model(
    fields=deck.FIELDS,
    deck=DeckFormat(read=deck.read, punch=deck.punch, fixed_columns=False, cards_in_step=False),
    build=deck.build,
    compute=engine.compute,
    review=quirks.review,
    arithmetic=IBM_SHORT,
    style=Style(exponent_plus=" "),
    template=TEMPLATES / "pafc" / "report.j2",
    brief=page_content.brief,
    headline=lambda results: [{name: getattr(results, name) for name in _HEADLINE}],
    headline_units=_HEADLINE,
    headline_words={
        "levelized_total": "levelized cost",
        "capital_cost": "cost of equipment",
        "working_capital": "cost of installation",
    },
    dated=inputs.DATED,
)
