"""The output formats of `run`. Each job gives a piece; one piece or many make a document."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from ..files import utf8
from ..job.result import TIDY_COLUMNS, Result

SUFFIXES = {"text": ".txt", "asa": ".asa", "json": ".json", "csv": ".csv", "pdf": ".pdf", "html": ".html"}


class Format(NamedTuple):
    name: str = "text"
    green_bar: bool = False
    title: str = ""  # of an HTML page

    def piece(self, result: Result) -> bytes:
        if self.name == "text":
            return utf8(result.text)
        if self.name in ("asa", "pdf"):
            return utf8(result.asa)
        if self.name == "html":
            from . import page

            return page.article(result, self.title)
        from . import data

        return data.to_json(result) if self.name == "json" else data.to_csv(result)

    def document(self, pieces: Iterable[bytes]) -> Iterator[bytes]:
        """Join the pieces as they come, except for PDF. Without pieces there is no document."""
        if self.name == "pdf":
            from ..printer.pdf import to_pdf

            if reports := [piece.decode().split("\n")[:-1] for piece in pieces]:
                yield to_pdf(reports, green_bar=self.green_bar)
            return
        if self.name == "html":
            from . import page

            rest = iter(pieces)
            first = next(rest, None)
            if first is not None:
                yield from chain([page.opening(first), first], rest, [page.CLOSING])
            return
        for number, piece in enumerate(pieces):
            if self.name == "csv" and not number:
                from . import data

                yield data.csv_head(TIDY_COLUMNS, all_ascii=piece.isascii())
            yield piece
