"""`legacy_io.read`."""

from collections.abc import Iterable
from typing import Any, Literal

from ..archive.job_stream import split_jobs
from ..messages import Message
from .arguments import File, text_file


class Reads(list[dict[str, Any]]):
    """One dictionary for each READ, as `compare read --format json` prints them."""

    messages: tuple[Message, ...] = ()


def read(
    file: File,
    *,
    cards: str | Iterable[str] = (),
    namelist: bool = False,
    list_directed: bool = False,
    blanks: Literal["zero", "null"] | None = None,
    encoding: str | None = None,
) -> Reads:
    """Read any FORTRAN program's cards. `cards` is one FORMAT, or one for each READ. A bad card raises `DeckError`."""
    from ..cards import foreign

    statements = [cards] if isinstance(cards, str) else list(cards)
    reader = foreign.reader(statements, namelist=namelist, list_directed=list_directed, blanks=blanks)
    found, messages = reader.read(split_jobs(text_file(file, encoding)))
    reads = Reads(each.as_dict() for each in found)
    reads.messages = messages
    return reads
