"""The files that `verify --out` writes beside the pages of the comparisons."""

import io
import os
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import Any
from urllib.parse import quote

from ... import files, html_frame
from ...export.data import csv_head, csv_lines
from ...messages import Message
from .results import PairResult, Verification, worst_first

INDEX = "index.html"

_COLUMNS = (
    "deck", "printout", "status", "cause", "confirmed", "numbers", "differences", "page", "message", "in_part",
)  # fmt: skip


def summary(verification: Verification) -> Iterator[bytes]:
    """One row for each pair, and then for each file that is unchecked."""
    rows = (*verification.pairs, *verification.unpaired, *verification.unchecked)
    body = csv_lines([getattr(row, name) for name in _COLUMNS] for row in rows)
    yield from (csv_head(_COLUMNS, all_ascii=body.isascii()), body)


def _rendered(template: str, title: str, **values: Any) -> bytes:
    body = html_frame.templates(Path(__file__).parent).get_template(template).generate(values)
    page = io.BytesIO()  # piece by piece, since the pieces of a long index take several times its size
    page.writelines(map(files.utf8, chain([html_frame.opening(title, "index")], body, [html_frame.CLOSING])))
    return page.getvalue()


def index(verification: Verification, folders: Sequence[str]) -> bytes:
    ranked = worst_first(verification.pairs)
    tops = sorted((os.path.join(folder, "") for folder in folders), key=len, reverse=True)
    unchecked = (*verification.unpaired, *verification.unchecked)
    named = {row.deck or row.printout for row in unchecked}
    return _rendered(
        "index.html.j2",
        f"{folders[0]}: {verification.total}",
        link=lambda page: quote(os.fsencode(page.replace(os.sep, "/"))),
        verification=verification,
        folders=folders,
        in_trouble=[pair for pair in ranked if pair.status != "match" and pair.cause != "misreading"],
        fitting=[pair for pair in ranked if pair.status != "match" and pair.cause == "misreading"],
        in_part=[pair for pair in ranked if pair.status == "match" and pair.in_part],
        matching=[pair for pair in ranked if pair.status == "match" and not pair.in_part],
        unchecked=unchecked,
        remarks=[message for message in verification.messages if message.place.file not in named],
        short=lambda name: next((name.removeprefix(top) for top in tops if name.startswith(top)), name),
    )


def error_page(result: PairResult, messages: Iterable[Message]) -> bytes:
    return _rendered("error.html.j2", f"{result.deck} could not be checked", result=result, messages=messages)
