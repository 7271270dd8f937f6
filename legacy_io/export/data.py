"""A job's inputs and results as JSON and CSV. docs/data.md has the schema."""

import codecs
import csv
import io
import json
from collections.abc import Iterable
from typing import Any

from ..files import utf8
from ..job.result import Result

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def to_json(result: Result) -> bytes:
    return (json.dumps(result.as_dict(), allow_nan=False) + "\n").encode()


def to_csv(result: Result) -> bytes:
    """One row a value, without the header."""
    return csv_lines(row.values() for row in result.rows())


def csv_lines(rows: Iterable[Iterable[Any]]) -> bytes:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    buffer = io.StringIO()
    csv.writer(buffer).writerows(
        [f"'{cell}" if isinstance(cell, str) and cell.lstrip(" ").startswith(_FORMULA_STARTS) else cell for cell in row]
        for row in rows
    )
    return utf8(buffer.getvalue())


def csv_head(columns: Iterable[str], *, all_ascii: bool) -> bytes:
    """The heading row, with a byte-order mark unless all is ASCII. Excel takes UTF-8 without one for its code page."""
    return (b"" if all_ascii else codecs.BOM_UTF8) + csv_lines([columns])
