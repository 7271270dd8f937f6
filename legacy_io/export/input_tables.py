"""The inputs that a case uses, as tables for the page. Alternatives stand side by side."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import Any

from .. import wording
from ..cards.case import Key
from ..cards.fields import Field
from ..job.dataclass_walk import leaves
from ..program.model import AnyModel
from ..program.page_content import Table
from . import number_text

_ITEMS_ACROSS = 4

_Values = dict[int, dict[str, list[Any]]]  # by item, or 0 for the whole case, and by name


def input_tables(model: AnyModel, inputs: Any, assumed: Collection[Key] = ()) -> Iterator[Table]:
    """The inputs as the engine had them, defaults included. The `assumed` ones are marked so."""
    marked = {(name, index[0] if model.by_name[name].item else 0) for name, index in assumed}
    values: _Values = defaultdict(lambda: defaultdict(list))
    for leaf in leaves(inputs):
        field = model.by_name.get(leaf.path[-1])
        if field and leaf.value is not None:
            values[leaf.subscripts[0] if field.item and leaf.subscripts else 0][field.name].append(leaf.value)
    items = sorted(set(values) - {0})
    title = title_field(model)
    fields = [field for field in model.fields if field is not title and field.name != model.deck.count]
    for group in [[0], *(items[at : at + _ITEMS_ACROSS] for at in range(0, len(items), _ITEMS_ACROSS))]:
        rows = [
            [number_text.heading(wording.capitalised(field.meaning), _unit(field, values, group)), *cells]
            for field in fields
            if not (field.is_title and not field.item)
            if any(cells := [_cell(model, values, field, item, (field.name, item) in marked) for item in group])
        ]
        names = [number_text.given(*values[item][title.name][:1] or [None]) if title else "" for item in group]
        headings = [
            (f"{item}: {name}" if name else f"{model.item.capitalize()} {item}") if item else "Value"
            for item, name in zip(group, names, strict=True)
        ]
        if rows:
            yield Table("", ["Input", *headings], rows)


def title_field(model: AnyModel) -> Field | None:
    """The text that names an alternative, a fuel or a case."""
    return next((field for field in model.fields if field.item and field.kind is str and not field.choices), None)


def _unit(field: Field, values: _Values, items: list[int]) -> str:
    """The unit, with the calendar year of its dollars where the case or the program gives one."""
    years = {year for item in (0, *items) for year in values[item].get(field.dollars, ())}
    return number_text.dated_unit(field, years)


def _cell(model: AnyModel, values: _Values, field: Field, item: int, is_assumed: bool) -> str:
    def lookup(name: str) -> Any:
        other = model.by_name[name]
        found = values[item if other.item else 0][name]
        return found if other.size else found[0] if found else other.blank

    own = values[item][field.name]
    says_nothing = not any(own) and not field.required and field.default is None and not is_assumed
    if not own or says_nothing or 0 < item < field.first_item or (field.used and not field.used[1](lookup)):
        return ""
    texts = [number_text.given(value, field) for value in own]
    if len(set(texts)) > 1:
        text = "; ".join(texts)
    elif len(texts) > 1:
        text = f"{texts[0]} each {field.per}"
    else:
        text = texts[0]
    return f"{text} (assumed)" if is_assumed else text
