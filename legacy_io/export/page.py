"""A result as one page that needs no other file: the answer, then what it rests on."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import jinja2

from .. import __version__
from ..cards.fields import Field
from ..files import utf8
from ..job import registry
from ..job.dataclass_walk import leaves
from ..job.evaluate import machine_of
from ..job.result import Result
from ..messages import Message, columns, visible
from ..program.brief import Brief, Chart, Table
from ..program.model import AnyModel
from . import chart

_ITEMS_ACROSS = 4
_FIGURE = re.compile(r"-?\$?[0-9][0-9,.]*(%| years| MW)?|none|never|at once|")
_TITLE = re.compile(rb"<h1>(.*?)</h1>")


@cache
def _macros() -> Any:
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True)
    environment.filters["visible"] = visible
    environment.tests["chart"] = lambda part: isinstance(part, Chart)
    environment.globals.update(chart=chart, holds_figures=_holds_figures, where=_where)
    return environment.from_string((Path(__file__).parent / "page.html.j2").read_text("utf-8")).module


def article(result: Result) -> bytes:
    program = registry.find(result.program)
    model = registry.model_of(program)
    brief = model.brief(result.inputs, result.results) if model.brief else _plain_brief(model, result)
    arithmetic = machine_of(model, result.arithmetic).description
    sheets = [sheet.rstrip().split("\n") for sheet in result.text.split("\f") if sheet.strip()]
    return utf8(
        _macros().article(result, program.title, brief, list(_inputs(model, result)), sheets, arithmetic, __version__)
    )


def opening(first_article: bytes) -> bytes:
    """The page's title is its first heading."""
    found = _TITLE.search(first_article)
    return utf8(_macros().opening(found[1].decode() if found else ""))


CLOSING = b"</body>\n</html>\n"


def _plain_brief(model: AnyModel, result: Result) -> Brief:
    units = model.headline_units
    names = [name.replace("_", " ") + f", {units[name]}" * bool(units[name]) for name in units]
    rows = [[_shown(row[name]) for name in units] for row in result.headline]
    if model.headline_per:
        names, rows = [model.headline_per, *names], [[str(at), *row] for at, row in enumerate(rows, 1)]
    return Brief("", [Table("Results", names, rows)])


def _holds_figures(table: Table, column: int) -> bool:
    return all(_FIGURE.fullmatch(row[column]) for row in table.rows)


def _where(message: Message) -> str:
    place = message.place
    parts = [f"line {place.card}" * bool(place.card), columns(*place[2:4]) * bool(place.first_column), place.field]
    return ", ".join(filter(None, parts))


def _shown(value: Any, field: Field | None = None) -> str:
    if field and value in (names := field.choices or field.names or {}):
        return names[value].replace("_", " ")
    if isinstance(value, float):
        return f"{value:,.10g}" if abs(value) >= 10_000 else f"{value:.10g}"
    return "" if value is None else str(value).strip()


def _inputs(model: AnyModel, result: Result) -> Iterator[Table]:
    """As the engine had them, defaults included. Alternatives stand side by side."""
    values: dict[Field, dict[int, list[str]]] = defaultdict(lambda: defaultdict(list))
    for leaf in leaves(result.inputs):
        field = model.by_name.get(leaf.path[-1])
        if field and field.name != model.deck.count and leaf.value is not None:
            values[field][leaf.subscripts[0] if field.item and leaf.subscripts else 0].append(_shown(leaf.value, field))
    items = sorted({item for by_item in values.values() for item in by_item} - {0})
    for group in [[0], *(items[at : at + _ITEMS_ACROSS] for at in range(0, len(items), _ITEMS_ACROSS))]:
        rows = [
            [field.help, field.name, field.unit, *(_series(by_item[item]) for item in group)]
            for field, by_item in values.items()
            if any(any(by_item.get(item, ())) for item in group)
        ]
        headings = [f"{model.item.capitalize()} {item}" if item else "Value" for item in group]
        if rows:
            yield Table("", ["Input", "Name", "Unit", *headings], rows)


def _series(values: list[str]) -> str:
    return f"{values[0]} throughout" if len(values) > 1 and len(set(values)) == 1 else "; ".join(values)
