"""Inputs by name: `DISR=.15`, `discount_rate[2]=.15`, `RVAL[2,5]=9`."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from itertools import islice
from typing import Any, NamedTuple

from .. import limits
from ..cards import numbers
from ..cards.case import Case
from ..cards.fields import FRACTION, Field, Index, Value, in_brackets
from ..cards.fixed.fixed_field import is_control
from ..messages import Log, Place, refuse
from ..program.model import Model
from ..program.page_content import Remark
from ..wording import plural, suggestion

Setting = tuple[str, object]  # a value, or a list of them
Change = tuple[str, Index, Value | None, Place]

WHERE_LISTED = "; `compare programs NAME` lists them"

_NAME = re.compile(
    r"\s*([A-Za-z][A-Za-z0-9_-]*(?:\s+[A-Za-z0-9_-]+)*)"
    r"\s*((?:[\[(]\s*[0-9]{1,9}\s*(?:,\s*[0-9]{1,9}\s*)?[\])])*)\s*"
)


class NamedInput(NamedTuple):
    """The elements that a name stands for in one case."""

    field: Field
    subscripts: Index
    indexes: list[Index]

    def __str__(self) -> str:
        return self.field.name + in_brackets(self.subscripts)


def spellings(model: Model[Any, Any]) -> dict[str, Field]:
    return {spelling: field for field in model.fields for spelling in (field.name, field.original) if spelling}


def field_named(model: Model[Any, Any], name: str) -> Field | None:
    """The input that a name stands for, whatever its subscripts."""
    found = _NAME.fullmatch(name)
    wanted = "_".join(found[1].lower().replace("-", " ").split()) if found else ""
    return next((field for spelling, field in spellings(model).items() if spelling.lower() == wanted), None)


def no_such_input(model: Model[Any, Any], name: str) -> str:
    hint = suggestion(name, list(spellings(model))) or WHERE_LISTED
    return f"the program has no input named {name}{hint}"


def resolve(model: Model[Any, Any], case: Case, name: str, place: Place) -> NamedInput:
    found = _NAME.fullmatch(name)
    if not found:
        refuse("expected a name such as NAME, NAME[2] or NAME[2,5]", place)
    field = field_named(model, name)
    if field is None:
        refuse(no_such_input(model, found[1]), place)
    place = place._replace(field=field.label())
    if field.name == model.deck.count:
        refuse(f"cannot be set; convert the deck to TOML, and add or remove [[{model.item}]] tables there", place)

    subscripts = tuple(map(int, re.findall("[0-9]+", found[2])))
    bounds = [(field.item, case.items)] if field.item else []
    if field.size:
        bounds.append((field.per, field.size))
    if len(subscripts) > len(bounds):
        refuse(f"takes {plural(len(bounds), 'subscript')}, not {len(subscripts)}", place)
    for subscript, (dimension, bound) in zip(subscripts, bounds, strict=False):
        if not 1 <= subscript <= bound:
            refuse(f"the {dimension} must be 1 to {bound}, not {subscript}", place)
    if len(subscripts) == len(bounds):
        return NamedInput(field, subscripts, [subscripts])
    if subscripts:
        indexes = [index for index in case.indexes(field) if index[0] == subscripts[0]]
    else:
        indexes = [index for index in case.indexes(field) if index[0] >= field.first_item]
    if len(bounds) == 2:  # a series that has no value yet gets one
        items = subscripts or range(field.first_item, case.items + 1)
        indexes = sorted({*indexes, *((item, 1) for item in items)})
    if not indexes:
        refuse("this deck has no such values", place)
    return NamedInput(field, subscripts, indexes)


def folded(name: str) -> str:
    return name.strip().lower().replace("_", " ").replace("-", " ") if name.strip()[:1].isalpha() else name.strip()


def convert(field: Field, value: object, place: Place, log: Log | None = None) -> Value:
    """A value that was given by name, as its field's kind. With a `log` to warn in, a text that is too long is cut."""
    place = place._replace(field=field.label())
    value = value.item() if hasattr(value, "item") and not getattr(value, "ndim", 0) else value  # one of numpy's
    if isinstance(value, str) and (named := field.choices or field.names):
        wanted = folded(value)
        for code, name in named.items():
            if wanted in (folded(name), str(code).lower()):
                return code
        if wanted[:1].isalpha():
            wanted = "one of" if field.choices else "a number or one of"
            refuse(f"must be {wanted} {', '.join(named.values())}, not {value!r}", place)
    if field.kind is str:
        if not isinstance(value, str):
            refuse(f"must be text, not {value!r}", place)
        text = unicodedata.normalize("NFC", value).rstrip(" ")
        if any(map(is_control, text)):
            refuse("the text has a control character", place)
        if field.width and len(text) > field.width:
            holds = f"holds {plural(field.width, 'character')}"
            if log is None:
                refuse(f"{holds}, and the text has {len(text)}", place)
            text = text[: field.width].rstrip(" ")
            fact = f'{holds}, so the text is cut to "{text}"'
            log.warning(Remark(fact, for_page=fact), place)
        return text
    if isinstance(value, float) and field.kind is int and value.is_integer() and abs(value) < 1e15:
        value = int(value)
    return number(str(value), field, place, field.kind)


def number(text: str, field: Field, place: Place, kind: type = float) -> float:
    """Parse a setting's number, which may be a percentage."""
    digits = text.strip(" ")[:400]
    try:
        if digits.endswith("%"):
            return from_percent(field, Decimal(repr(numbers.parse(digits[:-1].rstrip(" "), float))), place)
        return numbers.parse(digits, kind)
    except numbers.BadNumber as problem:
        refuse(str(problem), place)


def from_percent(field: Field, percent: Decimal, place: Place) -> float:
    """The value that a percentage gives. A price of 10% is more likely a rise than ten cents, so it is refused."""
    if field.kind is not float or not (field.unit.startswith((FRACTION, "percent")) or field.unit in ("ratio", "")):
        unit = f" in {field.unit}" if field.unit else ""
        refuse(f"takes a value{unit}, not a percentage", place)
    return float(percent if field.unit.startswith("percent") else percent / 100)


def as_list(field: Field, given: object) -> list[object] | None:
    """The elements, if several values are given: in Python, or as text in brackets."""
    if isinstance(given, str):
        bracketed = field.kind is not str and given.strip().startswith("[") and given.strip().endswith("]")
        return [*given.strip()[1:-1].split(",")] if bracketed else None
    return (
        list(islice(given, limits.ARRAY_ELEMENTS))
        if isinstance(given, Iterable) and getattr(given, "ndim", True)
        else None
    )


def changes_for(target: NamedInput, given: object, place: Place) -> list[Change]:
    field = target.field
    listed = as_list(target.field, given)
    if listed is None:
        value = convert(field, given, place)
        return [(field.name, index, value, place) for index in target.indexes]
    values: list[Value | None] = [convert(field, value, place) for value in listed]
    if len(target.subscripts) < len(field.dimensions) == 2 and 0 < len(values) <= field.size:  # a series, of any length
        return [
            (field.name, (item, at), values[at - 1] if at <= len(values) else None, place)
            for item in dict.fromkeys(index[0] for index in target.indexes)
            for at in range(1, field.size + 1)
            if at <= len(values) or (item, at) in target.indexes
        ]
    if len(values) != len(target.indexes):
        refuse(
            f"takes {plural(len(target.indexes), 'value')} here, not {len(values)}", place._replace(field=field.label())
        )
    return [(field.name, index, value, place) for index, value in zip(target.indexes, values, strict=True)]


def apply(model: Model[Any, Any], case: Case, settings: Iterable[Setting]) -> Case:
    """The case with these settings, of which later ones win."""
    for name, given in settings:
        place = Place(f"--set {name}={given}")
        case = case.changed(changes_for(resolve(model, case, name, place), given, place))
    return case
