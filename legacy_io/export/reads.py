"""What `compare read` has read, as text, JSON or CSV."""

import json
from collections.abc import Hashable, Iterator, Sequence
from functools import cache
from itertools import islice
from typing import IO

from ..archive.card import WIDTH
from ..cards.any_program.read import Item, Read
from ..files import utf8
from ..messages import ruler, visible

_READS_AT_ONCE = 100
_ruler = cache(ruler)


def write_reads(reads: Iterator[Read], form: str, body: IO[bytes]) -> bytes:
    """Gives what must stand before the body: the heading of a CSV file, which depends on all its rows."""
    if form == "csv":
        return _write_csv(reads, body)
    for batch in _batches(reads):
        body.write(_as_json(batch) if form == "json" else _as_text(batch))
    return b""


def _batches(reads: Iterator[Read]) -> Iterator[list[Read]]:
    return iter(lambda: list(islice(reads, _READS_AT_ONCE)), [])


def _write_csv(reads: Iterator[Read], body: IO[bytes]) -> bytes:
    from .data import csv_head, csv_lines

    widest = 0
    all_ascii = True
    namelist = False
    for batch in _batches(reads):
        if namelist := bool(batch[0].group):
            block = csv_lines([read.cards[0].number, read.group, *item[:3]] for read in batch for item in read.items())
        else:
            block = csv_lines([[read.cards[0].number, *read.values] for read in batch])
        widest = max(widest, *[len(read.values) for read in batch])
        all_ascii = all_ascii and block.isascii()
        body.write(block)
    head = ["group", "name", "element", "value"] if namelist else [f"value_{at + 1}" for at in range(widest)]
    return csv_head(["card", *head], all_ascii=all_ascii)


def _as_json(reads: Sequence[Read]) -> bytes:
    """A line for each. The encoder is slow to start, so it writes them as one list; in a text, " would be escaped."""
    return json.dumps([read.as_dict() for read in reads])[1:-1].replace('}, {"card"', '}\n{"card"').encode() + b"\n"


def _as_text(reads: Sequence[Read]) -> bytes:
    """Each card under a ruler, and then its values."""
    lines: list[str] = []
    known: dict[Hashable, list[list[str]]] = {}
    for read in reads:
        if read.layout in known:
            labels = known[read.layout]
            values = iter(read.values)
        else:
            items = sorted(read.items(), key=lambda item: item.place.card)
            labels = _labels(read, items)
            values = iter([item.value for item in items])
            if read.layout:
                known[read.layout] = labels
        for card, own in zip(read.cards, labels, strict=False):
            scale = _ruler(max(WIDTH, len(card.text.rstrip())))
            lines.append(f"card {card.number}\n    {scale}\n" + f"    {visible(card.text)}".rstrip())
            lines += [
                f"{label}{value:.15g}" if isinstance(value, float) else label + _shown(value)
                for label, value in zip(own, values, strict=False)
            ]
            lines.append("")
    return utf8("\n".join([*lines, ""]))


def _labels(read: Read, items: Sequence[Item]) -> list[list[str]]:
    """For each card, what stands before each of its values: the columns and the name, aligned."""
    rows: dict[int, list[tuple[str, str]]] = {card.number: [] for card in read.cards}
    for name, element, _, place in items:
        label = f"{name}({element})" if read.group and "(" not in name else f"{element} {name}"
        rows[place.card].append((f"{place.first_column}-{place.last_column}", label))
    labels = []
    for own in rows.values():
        first, second = (max((len(row[at]) for row in own), default=0) for at in (0, 1))
        labels.append([f"      {columns:{first}}  {label:{second}}  " for columns, label in own])
    return labels


def _shown(value: object) -> str:
    if isinstance(value, str):
        return f'"{visible(value)}"'
    return "(null)" if value is None else "TF"[not value] if isinstance(value, bool) else str(value)
