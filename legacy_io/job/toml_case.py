"""A case as TOML: readable names, units as comments, and a schema number."""

import re
from collections.abc import Callable, Mapping, Sequence
from textwrap import wrap
from typing import Any

from .. import limits
from ..archive.card import Card
from ..cards.case import NAMED_SCHEMA, Case, Key
from ..cards.entries import Entry
from ..cards.fields import Field, Index, Value
from ..messages import DeckError, Log, Place, refuse
from ..program.model import Model
from ..program.registration import Program
from ..wording import suggestion
from . import omissions, settings, toml_file, undetermined

SCHEMA = 3  # it adds the inputs that are not determined; a case with none is written as schema 2

_COMMENT_WIDTH = 100
_SIGNATURE = re.compile(r"""\s*["']?(schema|program)["']?\s*[=:]|\[\[\w+\]\]\s*$""")
_START = re.compile(r"""\[|["'“]?[\w. -]+["'”]?\s*[=:]""")
_KEY = re.compile(r"""\s*["']?([\w-]+)["']?\s*=\s*([^#]*[^#\s])?""")


def is_toml(cards: Sequence[Card]) -> bool:
    """Whether the cards start as TOML does. A deck's title may read `program = x` too, but then a number follows."""
    texts = (text for card in cards[:200] if (text := card.text.strip()) and not text.startswith("#"))
    first, second = next(texts, ""), next(texts, "")
    if not _START.match(first) or (second[:1].isdigit() and not first.endswith(("[", ","))):
        return False
    return any(("=" in card.text or "[" in card.text) and _SIGNATURE.match(card.text) for card in cards[:200])


def _literal(value: Value) -> str:
    import tomlkit

    return tomlkit.item(value).as_string()


class TomlCase:
    """Reads a case from a TOML file's lines, or from a dictionary of the same shape."""

    def __init__(self, source: Sequence[Card] | Mapping[str, Any], file: str) -> None:
        self.file = file
        cards = () if isinstance(source, Mapping) else source
        self.document, self._schema = (
            toml_file.without_schema({"schema": SCHEMA, **source}, file, "case", SCHEMA)
            if isinstance(source, Mapping)
            else toml_file.parse([card.text for card in cards], file, "TOML case", SCHEMA)
        )
        self.program = self.document.pop("program", None)
        if not isinstance(self.program, str):
            refuse('a TOML case must name its program: `program = "NAME"`', self.file)
        # tomllib gives no positions. Table 0 is the top level, and the key "" a table's own line.
        self._places: dict[tuple[int, str], Place] = {}
        table = 0
        for card in cards:
            if card.text.lstrip().startswith("[["):
                table += 1
                self._places[table, ""] = Place(card.file, card.number, card_text=card.text)
            elif key := _KEY.match(card.text):
                self._places.setdefault((table, key[1]), Place(card.file, card.number, card_text=card.text))

    def read(self, model: Model[Any, Any], case: Case, log: Log) -> None:
        tables = self.document.pop(model.item, []) if model.item else []
        if not isinstance(tables, list | tuple) or not all(isinstance(table, Mapping) for table in tables):
            log.stop(f"each {model.item} must be a [[{model.item}]] table", Place(self.file))
        counted = model.by_name[model.deck.count].valid if model.deck.count else None
        most = int(min(counted.high, limits.ITEMS)) if counted else limits.ITEMS
        if model.item and not 1 <= len(tables) <= most:
            log.stop(f"there must be 1 to {most:,} [[{model.item}]] tables, not {len(tables):,}", Place(self.file))
        case.items = len(tables)
        case.schema = self._schema
        case.program = self.program
        if model.deck.count:
            case.put_entry(model.deck.count, (), Entry(case.items, Place(self.file)))
        assumed: list[Key] = []
        for number, table in enumerate([self.document, *tables]):
            item = (number,) if number else ()
            fields = {f.name: f for f in model.fields if bool(f.item) == bool(number) and f.name != model.deck.count}
            for key, value in table.items():
                if key in fields:
                    if value is not None:
                        self._store(case, fields[key], item, value, self._place(number, key), log)
                elif key == undetermined.CONFIRMED_KEY and not number:
                    case.confirmed_results = undetermined.read_confirmed(value, self._place(number, key), log)
                elif key != undetermined.KEY:
                    log.error(_unknown(str(key), model, fields), self._place(number, key))
            if undetermined.KEY in table and undetermined.KEY not in fields:
                place = self._place(number, undetermined.KEY)
                assumed += undetermined.read_list(case, item, table[undetermined.KEY], place, log)
        case.left_out = omissions.left_out(case)
        case.undetermined = tuple(assumed)

    def _place(self, table: int, key: str) -> Place:
        return self._places.get((table, key)) or self._places.get((table, ""), Place(self.file))

    def _store(self, case: Case, field: Field, index: Index, value: object, place: Place, log: Log) -> None:
        # One value for an array of fixed length goes to every element.
        listed = settings.as_list(field, value) if field.size and not isinstance(value, str | Mapping) else None
        if listed is not None:
            elements = listed
        elif field.size and not field.item:
            elements = [value] * field.size
        else:
            elements = [value]
        try:
            if len(elements) > (field.size or 1) or (field.size and not field.item and len(elements) < field.size):
                refuse(f"{field.name} holds {field.size} values, not {len(elements)}", place)
            for at, element in enumerate(elements, 1):
                entry = Entry(settings.convert(field, element, place, log), place)
                case.put_entry(field.name, (*index, at) if field.size else index, entry)
        except DeckError as problem:
            log.error(problem.messages[0].text, problem.place)
            case.put_entry(field.name, (*index, 1) if field.size else index, Entry(None, place))


def _unknown(key: str, model: Model[Any, Any], fields: Mapping[str, Field]) -> str:
    if key == model.deck.count:
        return f"{key} is not given: the [[{model.item}]] tables are counted"
    if key in model.by_name:
        where = f"in a [[{model.item}]] table" if model.by_name[key].item else "above the first table"
        return f"{key} belongs {where}"
    meant = next((field.name for field in fields.values() if field.original == key.upper()), None)
    hint = f"; did you mean {meant}?" if meant else suggestion(key, list(fields))
    return f"there is no input named {key}{hint or settings.WHERE_LISTED}"


def write(
    program: Program, model: Model[Any, Any], case: Case, mark: Callable[[Field, Index], str] = lambda field, item: ""
) -> str:
    """Write a case as TOML. `mark` gives words to put first in an input's comment."""
    schema = SCHEMA if case.undetermined else NAMED_SCHEMA
    lines = [f"# {program.title}", f"schema = {schema}", f"program = {_literal(program.name)}", ""]
    lines += [
        _line(case, field, (), mark(field, ()))
        for field in model.fields
        if not field.item and field.name != model.deck.count
    ]
    lines += undetermined.toml_lines(case, ())
    lines += undetermined.confirmed_line(case)
    for number in range(1, case.items + 1):
        lines += ["", f"[[{model.item}]]"]
        lines += [_line(case, field, (number,), mark(field, (number,))) for field in model.fields if field.item]
        lines += undetermined.toml_lines(case, (number,))
    if model.dated:
        lines += ["", *(f"# {line}" for line in wrap(model.dated, _COMMENT_WIDTH))]
    return "\n".join(lines).replace("\n\n\n", "\n\n") + "\n"


def _line(case: Case, field: Field, index: Index, mark: str) -> str:
    """A blank field becomes a comment, which is easy to fill in. A required one is written as the 0 that it meant."""
    about = ", ".join(part for part in (field.original, field.full_unit(case.fields) or field.help) if part)
    if mark and not (field.added and case.is_absent(field.name, index)):
        about = f"{mark}; {about}"
    elements = [index]
    if field.size:
        length = len(case.listed(field.name, *index)) if field.item else field.size
        elements = [(*index, at) for at in range(1, length + 1)]
    blank = all(case.given(field.name, *at) in (None, "") for at in elements)
    zero_by_blank = field.required and not case.is_absent(field.name, index) and case.is_used(field.name, index)
    zero_by_blank = zero_by_blank and (not index or index[0] >= field.first_item)
    if blank and not zero_by_blank and not (field.item and field.size and elements):
        default = _literal(field.blank) if field.default is not None or field.kind is str else "..."
        return f"# {field.name} = {default}".ljust(44) + f"  # {about}"
    values = [_literal(case.value(field.name, *at)) for at in elements]
    value = f"[{', '.join(values)}]" if field.size and (len(values) > 1 or not field.item) else values[0]
    return f"{field.name} = {value}".ljust(44) + f"  # {about}"
