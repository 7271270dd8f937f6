"""Where `sweep` and `solve` put what they find: a terminal, CSV, a page or a workbook."""

import shutil
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import click

from .. import limits
from ..export.data import csv_head, csv_lines
from ..job.load import Loaded
from ..messages import Message, Place, refuse
from ..outputs import writing
from ..program.model import Row
from ..whatif.naming import keeps_old_prices
from ..whatif.views.study_summary import StudySummary
from .console import Console, message_kind
from .options import FILE_NAME

out_option = click.option("--out", type=FILE_NAME, metavar="FILE", help="Write a .csv, .html or .xlsx file.")

_MOST_ROWS_SHOWN = 5_000
_WIDEST = 120


@dataclass
class _Kind:
    """A group of warnings that differ only in their figures."""

    worst: Message
    case: Callable[[], str]  # names the case that has it
    cases: int = 0
    varies: bool = False

    def scope(self, total: int) -> str:
        """What follows the warning: how many cases have it, and whose figures it gives."""
        if total == 1:
            return ""
        scope = f" (in {self.cases:,} of {total:,} cases)"
        if self.varies:
            return f"{scope}; this is the {'worst' if self.worst.size else 'first'} of them, with {self.case()}"
        return f"{scope}; that is with {self.case()}" if self.cases == 1 else scope


class StudyOutput:
    def __init__(self, console: Console, out: str | None, title: str) -> None:
        self._console = console
        self._out = out
        self._title = title
        self.form = console.format_for(out, None, ("csv", "html", "xlsx"))
        if not out and sys.stdout.isatty():
            self.form = "text"
        self._kinds: dict[tuple[bytes, ...], _Kind] = {}
        self._counted = 0
        self.remarks: list[Message] = []  # about the study as a whole; they have been reported

    def report(self, messages: Iterable[Message]) -> None:
        self.remarks += (said := list(messages))
        self._console.report(said)

    def expect(self, rows: int) -> None:
        """Check that the format can hold so many rows, before any case runs."""
        most = {"html": _MOST_ROWS_SHOWN, "xlsx": limits.WORKBOOK_ROWS - 1}.get(self.form, rows)
        if rows > most:
            refuse(f"this would have {rows:,} rows, and holds {most:,}; write a .csv file", self._out or "")
        if self.form == "text" and rows > _MOST_ROWS_SHOWN:
            self.form = "csv"
            self.report([Message("note", f"a table holds {_MOST_ROWS_SHOWN:,} rows, so this is CSV", Place(""))])

    def count(self, warnings: Iterable[Message], case: Callable[[], str]) -> None:
        """Take one case's warnings. Each kind is said once, at its worst, with the number of cases that have it."""
        seen = set()
        for message in warnings:
            key = (message_kind(message.place.field), *message_kind(message.text).split())
            kind = self._kinds.get(key) or self._kinds.setdefault(key, _Kind(message, case))
            kind.varies = kind.varies or message.text != kind.worst.text
            if message.size > kind.worst.size:
                kind.worst, kind.case = message, case
            if key not in seen:
                seen.add(key)
                kind.cases += 1
        self._counted += 1

    def _warnings(self) -> list[tuple[Message, str]]:
        return [(kind.worst, kind.scope(self._counted)) for kind in self._kinds.values()]

    def write(
        self,
        loaded: Loaded,
        units: Mapping[str, str],
        blocks: Iterable[Sequence[Row]],
        findings: Callable[[], StudySummary],
        *,
        all_ascii: bool,
    ) -> None:
        """Write a study. `units` has every column. CSV is written as the `blocks` come, and the summary made last."""
        if self.form == "csv":
            self._console.write(self._csv(units, blocks, all_ascii), self._out)
        elif self.form == "xlsx":
            from ..whatif.views.workbook import workbook

            rows = (row for block in blocks for row in block)
            with writing(self._out or ""):  # the library keeps the sheets in temporary files
                book = workbook(units, rows, self._summary(loaded, findings))
            self._console.write([book], self._out)
        else:
            for _ in blocks:
                pass
        self._console.report(message._replace(text=message.text + cases) for message, cases in self._warnings())
        if self.form == "html":
            self._console.write(findings().as_page(loaded, self._title, self._all_warnings()), self._out)
        elif self.form == "text":
            if keeps_old_prices(loaded):  # a study shows no notes of its runs
                self._console.report([Message("note", loaded.model.dated, Place(loaded.name))])
            self._console.print(findings().as_text(terminal_width()))

    def _all_warnings(self) -> list[tuple[Message, str]]:
        return [*((message, "") for message in self.remarks if message.severity == "warning"), *self._warnings()]

    def _summary(self, loaded: Loaded, findings: Callable[[], StudySummary]) -> Iterator[str]:
        yield self._title or loaded.name
        yield from findings().answers
        yield from (message.headline() + cases for message, cases in self._all_warnings())

    @staticmethod
    def _csv(columns: Iterable[str], blocks: Iterable[Sequence[Row]], all_ascii: bool) -> Iterator[bytes]:
        yield csv_head(columns, all_ascii=all_ascii)
        for block in blocks:
            yield csv_lines(row.values() for row in block)


def terminal_width() -> int:
    return min(shutil.get_terminal_size().columns, _WIDEST)
