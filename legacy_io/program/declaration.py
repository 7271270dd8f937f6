"""Faults in how a program is declared, which would otherwise lose a value or end in a traceback."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from ..cards.case import Case
from .model import Model


def faults_of_model(model: Model[Any, Any]) -> Iterator[str]:
    for name, times in Counter(field.name for field in model.fields).items():
        if not name:
            yield "a field has no name; take the fields from fields_of(...)"
        elif times > 1:
            yield f"{times} fields are named {name}"
    for field in model.fields:
        if field.kind not in (float, int, str):
            yield f"the kind of {field.name} must be float, int or str"
    if len(items := sorted({field.item for field in model.fields} - {""})) > 1:
        yield f"a deck can repeat one kind of item, not {' and '.join(items)}"
    if model.deck.count and model.deck.count not in model.by_name:
        yield f"count names {model.deck.count}, which is no field"
    if not model.template.is_file():
        yield f"its template, {model.template}, is missing"


def faults_of_reading(case: Case) -> Iterator[str]:
    """Values that the program's reader has stored where only its own `build` would find them."""
    for name, entries in case.entries.items():
        field = case.fields.get(name)
        if field is None:
            yield f"it stores a value as {name}, which is no field"
        elif odd := {len(index) for index in entries} - {len(field.dimensions)}:
            yield (
                f"it stores {name} with {min(odd)} subscripts, and declares it with {len(field.dimensions)}; "
                "fields on a repeated card need fields_of(..., item=...), and an array needs size"
            )
