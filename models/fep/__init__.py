"""FEP (FPL 415, 1982). Its source is lost: docs/programs/fep.md says which rules are documented, inferred or ours."""

from typing import Any

from legacy_io.plugin import DeckFormat, Model, Style

from .. import TEMPLATES
from . import deck, engine, inputs, outline, page_content, quirks


def _headline(results: engine.Results) -> list[dict[str, Any]]:
    given = results.scenarios[0]
    return [
        {
            "savings": given.savings,
            "average_cost": given.average_cost,
            "facilities": given.capital.facilities if given.capital else None,
            "total_capital": given.capital.total if given.capital else None,
        }
    ]


MODEL = Model(
    fields=deck.FIELDS,
    deck=DeckFormat(
        read=deck.read, punch=deck.punch, as_named=deck.as_named, positions=deck.POSITIONS, count="fuel_count"
    ),
    build=deck.build,
    compute=engine.compute,
    review=quirks.review,
    style=Style(leading_zero=False, signed_zero=False),
    template=TEMPLATES / "fep" / "report.j2",
    brief=page_content.brief,
    outline=outline.outline,
    headline=_headline,
    headline_units={"savings": "$/year", "average_cost": engine.UNIT_COST, "facilities": "$", "total_capital": "$"},
    headline_words={
        "savings": "fuel saving",
        "average_cost": "average cost of heat",
        "facilities": "justified cost of facilities",
        "total_capital": "justified cost with working capital",
    },
    pays_by="facilities",
    dated=inputs.DATED,
)
