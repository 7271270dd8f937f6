"""COMPARE (FPL-36, 1983; UNIVAC 1110, FORTRAN V). See docs/programs/compare.md."""

from typing import Any

from legacy_io.plugin import UNIVAC, DeckFormat, Model, Style

from .. import TEMPLATES
from . import appraisal, build, deck, engine, inputs, outline, page_content, quirks, restate


def _headline(results: engine.Results) -> list[dict[str, Any]]:
    return [
        {
            "benefit_cost_essential": outcome.benefit_cost_essential,
            "benefit_cost_total": outcome.benefit_cost_total,
            "rank_essential": results.ranking_essential.index(number) + 1,
            "rank_total": results.ranking_total.index(number) + 1,
            "present_value": outcome.present_value,
            "net_investment": outcome.net_investment,
            **appraisal.headline(outcome, results.alternatives[0]),
        }
        for number, outcome in enumerate(results.alternatives, 1)
    ]


MODEL = Model(
    fields=deck.FIELDS,
    deck=DeckFormat(
        read=deck.read,
        punch=deck.punch,
        as_named=restate.as_named,
        as_punched=restate.as_punched,
        positions=deck.POSITIONS,
        cause=deck.swallowed_cards,
        count="alternative_count",
    ),
    build=build.build,
    compute=engine.compute,
    review=quirks.review,
    arithmetic=UNIVAC,
    style=Style(leading_zero=False),
    template=TEMPLATES / "compare" / "report.j2",
    brief=page_content.brief,
    outline=outline.outline,
    headline=_headline,
    headline_per="alternative",
    headline_units={
        "benefit_cost_essential": "ratio",
        "benefit_cost_total": "ratio",
        "rank_essential": "",
        "rank_total": "",
        "present_value": "$",
        "net_investment": "$",
        "net_present_value": "$",
        "internal_rate_of_return": "fraction/year",
        "payback": "years",
    },
    headline_words=page_content.WORDS,
    dated=inputs.DATED,
    ranked_by="benefit_cost_essential",
    summary_row=lambda results: results.ranking_essential[0] - 1,
)
