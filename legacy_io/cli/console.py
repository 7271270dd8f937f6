"""Standard output holds the product. Messages and progress go to standard error."""

import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

import click

from .. import files
from ..export.suffixes import asked_format, promised_format, suffix_of
from ..messages import Message, Place
from ..outputs import IsOurs, Outputs, for_terminal

T = TypeVar("T")

DONE, DIFFERENT, BAD_INPUT = 0, 1, 2

_BAR_WIDTH = 30
_REDRAW_SECONDS = 0.1


def message_kind(text: str) -> bytes:
    """What two messages of one kind have in common."""
    return text.encode(errors="replace").translate(None, b"0123456789,.-")


def _bar(done: int, total: int | None) -> str:
    if not total:
        return f"{done:,}"
    return f"[{'#' * (_BAR_WIDTH * done // total):-<{_BAR_WIDTH}}] {done:,} of {total:,}"


class Console:
    def __init__(self, *, quiet: bool = False) -> None:
        self.quiet = quiet
        self.outputs = Outputs()
        self.warnings = 0
        self._notes: dict[bytes, str] = {}  # by its wording, the deck that first had each
        self._said: set[str] = set()
        self._bar_shown = False
        self._drawn = 0.0  # when the bar was last drawn

    def say(self, text: str) -> None:
        self._clear_bar()
        click.echo(for_terminal(files.utf8(text)).decode(), err=True)

    def report(self, messages: Iterable[Message]) -> None:
        """Print messages, each note only once. In a batch, notes that differ only in their figures count as one."""
        for message in messages:
            self.warnings += message.severity == "warning"
            if message.severity == "note":
                if (
                    self.quiet
                    or self._notes.setdefault(message_kind(message.text), message.place.file) != message.place.file
                    or message.text in self._said
                ):
                    continue
                self._said.add(message.text)
            self.say(str(message))

    def status(self, *, failed: bool, strict: bool) -> int:
        return BAD_INPUT if failed else DIFFERENT if strict and self.warnings else DONE

    def progress(self, items: Iterable[T], total: int | None, noun: str) -> Iterator[T]:
        """A bar or a count, on a terminal only. click's own cannot step aside for a message."""
        if total in (0, 1) or not sys.stderr.isatty():
            yield from items
            return
        self._drawn = 0.0
        try:
            for done, item in enumerate(items):
                if total or done:
                    self.show_count(done, noun, total)
                yield item
        finally:
            self._clear_bar()

    def show_count(self, done: int, noun: str, total: int | None = None) -> None:
        """Draws how much is done, on a terminal only. The next output takes its place."""
        if time.monotonic() - self._drawn > _REDRAW_SECONDS and sys.stderr.isatty():
            self._drawn = time.monotonic()
            self._bar_shown = True
            click.echo(f"\r{_bar(done, total)} {noun}", err=True, nl=False)

    def _clear_bar(self) -> None:
        if self._bar_shown:
            self._bar_shown = False
            click.echo("\r\x1b[K", err=True, nl=False)

    def guard(self, inputs: Iterable[str], *targets: str | None) -> None:
        """Name the command's inputs, and refuse at once any output that would replace one."""
        self.outputs.protect(inputs)
        self.outputs.check(*targets)

    def format_for(self, out: str | None, form: str | None, formats: Sequence[str]) -> str:
        """The format to write: `--format`, or else that of the suffix of `--out`, or else the first of `formats`."""
        asked = asked_format(out)
        chosen = form or (asked if asked and asked in formats else formats[0])
        if out and promised_format(out) not in (None, *formats):
            text = f"this command cannot write {suffix_of(out)}, so the file holds {chosen}"
            self.report([Message("warning", f"{text}; it can write {', '.join(formats)}", Place(out))])
        return chosen

    def write(self, blocks: Iterable[bytes], out: str | None = None, *, coloured: bool = False) -> None:
        """Write to standard output, or to the file that `--out` names. A terminal gets no escape codes.

        `coloured` lets colours through, for a caller that has passed the user's text through `visible`.
        """
        if out and out != files.STDIN:
            self.outputs.write_named(out, blocks)
            return
        terminal = sys.stdout.isatty()
        for block in blocks:
            if terminal:
                self._clear_bar()
                sys.stdout.buffer.write(for_terminal(block, coloured=coloured))
                sys.stdout.buffer.flush()
            else:
                sys.stdout.buffer.write(block)

    def write_beside(self, data: bytes, path: str, is_ours: IsOurs | None = None) -> None:
        """A further output, such as a plot. A file of that name that we did not write is kept."""
        if self.outputs.is_stream(path):
            self.write([data], path)
            return
        with self.outputs.replacing(path, data, is_ours or data.__eq__) as warnings:
            self.report(warnings)

    def write_plot(self, picture: bytes, path: str) -> None:
        """Write a plot. It replaces an earlier one of ours, unless that has been edited."""
        from ..export.seal import is_sealed, sealed

        self.write_beside(sealed(picture), path, is_sealed)

    def print(self, lines: Iterable[str]) -> None:
        self.write(files.utf8(line + "\n") for line in lines)
