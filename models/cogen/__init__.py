"""COGEN (Mayer, MIT, 1983; VAX FORTRAN 77). See docs/programs/cogen.md."""

from legacy_io.plugin import SINGLE, DeckFormat, Model

from .. import TEMPLATES
from . import deck, engine, inputs, outline, page_content, quirks

_HEADLINE = {"return_on_investment": "percent", "size": "MW", "capital_cost": "$", "annual_saving": "$/year"}

MODEL = Model(
    fields=deck.FIELDS,
    deck=DeckFormat(read=deck.read, punch=deck.punch, positions=deck.POSITIONS, fixed_columns=False, dialogue=True),
    build=deck.build,
    compute=engine.compute,
    review=quirks.review,
    arithmetic=SINGLE,
    template=TEMPLATES / "cogen" / "report.j2",
    brief=page_content.brief,
    outline=outline.outline,
    headline=lambda results: [{name: getattr(results, name) for name in _HEADLINE}],
    headline_units=_HEADLINE,
    headline_words={"annual_saving": "yearly saving on energy"},
    pays_by="return_on_investment",
    dated=inputs.DATED,
)
