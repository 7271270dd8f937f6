"""A job's inputs and results as JSON and CSV. docs/data.md has the schema."""

import codecs
import csv
import io
import json
from collections.abc import Iterable, Iterator
from itertools import zip_longest
from typing import Any

from ..files import utf8
from ..job.dataclass_walk import leaves
from ..job.result import Result

CSV_COLUMNS = (
    "deck",
    "program",
    "section",
    "name",
    "index_name",
    "index",
    "subindex_name",
    "subindex",
    "value",
    "unit",
)

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def to_json(result: Result) -> bytes:
    return (json.dumps(result.as_dict(), allow_nan=False) + "\n").encode()


def _tidy_rows(result: Result) -> Iterator[list[Any]]:
    for name, section in (("inputs", result.inputs), ("results", result.results)):
        for leaf in leaves(section):
            if leaf.value is not None:
                subscripts = [
                    part for per, at, _ in zip_longest(leaf.per, leaf.subscripts, range(2)) for part in (per, at)
                ]
                yield [result.deck, result.program, name, ".".join(leaf.path), *subscripts[:4], leaf.value, leaf.unit]


def to_csv(result: Result) -> bytes:
    """One row a value, without the header."""
    return csv_lines(_tidy_rows(result))


def csv_lines(rows: Iterable[Iterable[Any]]) -> bytes:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    buffer = io.StringIO()
    csv.writer(buffer).writerows(
        [f"'{cell}" if isinstance(cell, str) and cell.lstrip(" ").startswith(_FORMULA_STARTS) else cell for cell in row]
        for row in rows
    )
    return utf8(buffer.getvalue())


def csv_head(columns: Iterable[str], *, all_ascii: bool) -> bytes:
    """Without a byte-order mark, Excel takes UTF-8 for its own code page. Plain ASCII needs none."""
    return (b"" if all_ascii else codecs.BOM_UTF8) + csv_lines([columns])
