"""Inputs by name: `DISR=.15`, `discount_rate[2]=.15`, `RVAL[2,5]=9`."""

import re
import unicodedata
from collections.abc import Iterable
from typing import Any, NamedTuple

from ..cards import numbers
from ..cards.case import Case
from ..cards.fields import Field, Index, Value
from ..cards.fixed import is_control
from ..messages import Place, plural, refuse, suggestion
from ..program.model import Model

Setting = tuple[str, Value]

_NAME = re.compile(r"\s*([A-Za-z][A-Za-z0-9_-]*)\s*((?:[\[(]\s*[0-9]{1,9}\s*(?:,\s*[0-9]{1,9}\s*)?[\])])*)\s*")


class Target(NamedTuple):
    """The elements that a name stands for in one case."""

    field: Field
    subscripts: Index
    indexes: list[Index]

    def __str__(self) -> str:
        return self.field.name + (f"[{','.join(map(str, self.subscripts))}]" if self.subscripts else "")


def resolve(model: Model[Any, Any], case: Case, name: str, place: Place) -> Target:
    found = _NAME.fullmatch(name)
    if not found:
        refuse("expected a name such as NAME, NAME[2] or NAME[2,5]", place)
    known = {spelling: field for field in model.fields for spelling in (field.name, field.original) if spelling}
    wanted = found[1].lower().replace("-", "_")
    field = next((field for spelling, field in known.items() if spelling.lower() == wanted), None)
    if field is None:
        hint = suggestion(found[1], list(known)) or "; `compare programs NAME` lists them"
        refuse(f"the program has no input named {found[1]}{hint}", place)
    place = place._replace(field=field.label())
    if field.name == model.deck.count:
        refuse(f"cannot be set; convert the deck to TOML, and add or remove [[{model.item}]] tables there", place)

    subscripts = tuple(map(int, re.findall("[0-9]+", found[2])))
    bounds = [(field.item, case.items)] * bool(field.item) + [(field.per, field.size)] * bool(field.size)
    if len(subscripts) > len(bounds):
        refuse(f"takes {plural(len(bounds), 'subscript')}, not {len(subscripts)}", place)
    for subscript, (dimension, bound) in zip(subscripts, bounds, strict=False):
        if not 1 <= subscript <= bound:
            refuse(f"the {dimension} must be 1 to {bound}, not {subscript}", place)
    if len(subscripts) == len(bounds):
        return Target(field, subscripts, [subscripts])
    if subscripts:
        indexes = [index for index in case.indexes(field) if index[0] == subscripts[0]]
    else:
        indexes = [index for index in case.indexes(field) if index[0] >= field.first_item]
    if not indexes:
        hint = f"; set each element, as in {field.name}[1,1]" if len(bounds) == 2 else ""
        refuse(f"this deck has no such values{hint}", place)
    return Target(field, subscripts, indexes)


def convert(field: Field, value: object, place: Place) -> Value:
    """A value from outside a card, held to what a card could say."""
    place = place._replace(field=field.label())
    if isinstance(value, str) and field.choices:
        wanted = value.strip().replace("_", " ").lower()
        for code, name in field.choices.items():
            if wanted in (name.lower(), str(code).lower()):
                return code
        if wanted[:1].isalpha():
            refuse(f"must be one of {', '.join(field.choices.values())}, not {value!r}", place)
    if field.kind is str:
        if not isinstance(value, str):
            refuse(f"must be text, not {value!r}", place)
        text = unicodedata.normalize("NFC", value).rstrip(" ")
        if any(map(is_control, text)):
            refuse("the text has a control character", place)
        if field.width and len(text) > field.width:
            refuse(f"holds {plural(field.width, 'character')}, and the text has {len(text)}", place)
        return text
    if isinstance(value, float) and field.kind is int and value.is_integer() and abs(value) < 1e15:
        value = int(value)
    try:
        return numbers.parse(str(value).strip(" ")[:400], field.kind)
    except numbers.BadNumber as problem:
        refuse(str(problem), place)


def apply(model: Model[Any, Any], case: Case, settings: Iterable[Setting]) -> Case:
    """Later settings win over earlier ones."""
    changes = []
    for name, given in settings:
        place = Place(f"--set {name}={given}")
        target = resolve(model, case, name, place)
        value = convert(target.field, given, place)
        changes += [(target.field.name, index, value, place) for index in target.indexes]
    return case.changed(changes) if changes else case
