"""What `compare programs NAME` prints: each input of a program, and its headline results."""

from collections.abc import Iterator
from textwrap import wrap

from ..cards.fields import Field
from ..program.registration import Program
from ..wording import capitalised, table
from . import registry

_WIDTH = 100


def reference(program: Program) -> Iterator[str]:
    model = registry.model_of(program)
    for line in (program.title, f"Source: {program.source}", f"Arithmetic: {model.arithmetic.description}"):
        yield from wrap(line, _WIDTH, subsequent_indent="  ")
    yield from wrap(model.dated, _WIDTH, subsequent_indent="  ")
    for field in model.fields:
        name = field.name + (f"[{','.join(field.dimensions)}]" if field.dimensions else "")
        where = ", ".join(filter(None, (field.original, model.deck.positions.get(field.name, field.on))))
        yield ""
        yield from wrap(f"{name}  ({where})" if where else name, _WIDTH, subsequent_indent="    ")
        left_out = "Counted for you in a TOML case" if field.name == model.deck.count else _if_left_out(field)
        for sentence in (
            capitalised(field.help) + (f". Unit: {field.full_unit(model.by_name)}" if field.unit else ""),
            left_out + _allowed(field),
        ):
            yield from wrap(f"{sentence}.", _WIDTH, initial_indent="    ", subsequent_indent="    ")
    yield ""
    yield f"Headline results, for each {model.headline_per}" if model.headline_per else "Headline results"
    yield from table([[name, unit] for name, unit in model.headline_units.items()], "    ")


def _if_left_out(field: Field) -> str:
    when = f" {field.used[0]}" if field.used else ""
    if field.required:
        if field.first_item > 1:
            return f"Must be given{when}, from {field.item} {field.first_item} on"
        return f"Must be given{when}"
    if field.default is not None:
        default = (field.choices or field.names or {}).get(field.default, field.default)
        text = f"Default {default:g}" if isinstance(default, float) else f"Default {default}"
    elif field.follows:
        text = f"By default it follows {field.follows}"
    else:
        text = "May be left out" if field.kind is str else "May be left out, and is then 0"
    return f"{text}. Used{when}" if when else text


def _allowed(field: Field) -> str:
    codes = (field.choices or field.names or {}).items()
    allowed = ", ".join(f"{code} {name}" if code != name else name for code, name in codes) or str(field.valid or "")
    return f". Values: {allowed}" if allowed else ""
