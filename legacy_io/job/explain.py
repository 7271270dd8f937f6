"""A deck card by card."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from ..archive.card import WIDTH, Card
from ..cards.entries import Entry
from ..cards.fields import Field, Index
from ..messages import DeckError, Log, ruler, visible
from ..wording import table
from .dataclass_walk import used_values
from .evaluate import build_inputs
from .load import Loaded


def _shown(value: Any) -> str:
    return f'"{visible(value)}"' if isinstance(value, str) else f"{value:.12g}"


def _field_row(field: Field, index: Index, entry: Entry | None, used: Any, loaded: Loaded) -> list[str]:
    given = entry.value if entry else None
    if entry and loaded.log.is_spoiled(entry.place):
        value = "?" if given is None else _shown(given)
        remark = "error"
    elif given is None:
        value = _shown(field.blank if used is None else used)
        remark = "default" if used or field.default is not None else "blank"
    elif used is not None and used != given:
        value = _shown(used)
        remark = f"default, in place of {_shown(given)}" if given != "" else "default"
    else:
        value = _shown(given)
        remark = ""
        if entry and not entry.place.card:
            remark = "set" if entry.place.file.startswith("--") else "default"
    slot = entry and (entry.slot or entry.place)
    columns = f"{slot.first_column}-{slot.last_column}" if slot and slot.card else ""
    subscripts = f"[{','.join(map(str, index))}]" if index else ""
    return [columns, field.original, field.name + subscripts, value, field.full_unit(loaded.model.by_name), remark]


def under_ruler(card: Card) -> list[str]:
    return ["    " + ruler(max(WIDTH, len(card.text.rstrip()))), ("    " + visible(card.text)).rstrip()]


def skipped_cards(skipped: Iterable[tuple[Card, str]]) -> Iterator[str]:
    return (f"card {card.number} ({what}): {visible(card.text)}".rstrip() for card, what in skipped)


def explain(loaded: Loaded, skipped: Sequence[tuple[Card, str]] = ()) -> Iterator[str]:
    """Each card under a ruler, with the fields that it gives. It works on a deck with errors too."""
    case = loaded.case
    used = {}
    if not loaded.log.errors:
        with suppress(DeckError):
            used = used_values(build_inputs(loaded.model, case, Log()))
    by_card: dict[int, list[tuple[int, list[str]]]] = {}
    entries = case.entries
    for field in loaded.model.fields:
        for index in dict.fromkeys([*case.indexes(field), *entries.get(field.name, ())]):
            entry = case.entry(field.name, *index)
            value = used.get((field.name, index))
            slot = entry and (entry.slot or entry.place)
            if entry or value is not None:
                row = _field_row(field, index, entry, value, loaded)
                by_card.setdefault(slot.card if slot else 0, []).append((slot.first_column if slot else 0, row))

    yield f"{visible(loaded.name)}: {loaded.program.title}"
    others = deque(skipped)
    for at, card in enumerate(loaded.cards):
        if others and others[0][0].number < card.number:
            yield ""
        while others and others[0][0].number < card.number:
            yield from skipped_cards([others.popleft()])
        rows = [row for _, row in sorted(by_card.get(card.number, []), key=lambda pair: pair[0])]
        yield ""
        yield f"card {card.number}" if at < loaded.cards_read else f"card {card.number} (not read)"
        yield from under_ruler(card)
        yield from table(rows, "      ")
    if others:
        yield from ["", *skipped_cards(others)]
    shown = {card.number for card in loaded.cards}
    if rest := [row for number, rows_of in by_card.items() if number not in shown for _, row in rows_of]:
        yield from ["", "on no card" if shown else "inputs", *table([row[1:] for row in rest], "      ")]
