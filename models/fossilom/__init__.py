"""FOSSILOM (ORNL/TM-11295, 1989; QuickBASIC 4). See docs/programs/fossilom.md."""

from legacy_io.plugin import DeckFormat, Model

from .. import TEMPLATES
from . import build, deck, engine, outline, page_content, punch, quirks, state
from .inputs import DATED, FIELDS

_HEADLINE = {"total": engine.MONEY, "direct": engine.MONEY, "unit_cost": "mills/kWh", "unit_cost_direct": "mills/kWh"}

MODEL = Model(
    fields=FIELDS,
    deck=DeckFormat(
        read=deck.read,
        punch=punch.punch,
        as_named=state.as_named,
        fixed_columns=False,
        cards_in_step=False,
        dialogue=True,
    ),
    build=build.build,
    compute=engine.compute,
    review=quirks.review,
    template=TEMPLATES / "fossilom" / "report.j2",
    digests=[TEMPLATES / "fossilom" / "regions.j2"],
    brief=page_content.brief,
    outline=outline.outline,
    headline=lambda results: [{name: getattr(costs, name) for name in _HEADLINE} for costs in results.cases],
    headline_units=_HEADLINE,
    headline_words=page_content.WORDS,
    dated=DATED,
    headline_per="case",
)
