"""The programs that were dialogues, at a terminal. The program's own deck reader asks the questions."""

import sys
from collections.abc import Callable

import click

from .. import limits
from ..archive.card import Card
from ..batch.tasks import outcome_of
from ..cards.case import Case
from ..cards.feed import Feed
from ..export.formats import Format
from ..job import registry, settings
from ..job.evaluate import run_loaded
from ..job.load import Loaded, Options
from ..messages import DeckError, Log, Message, Place, refuse
from .console import Console

_NAME = "<terminal>"


class _Terminal(Feed):
    interactive = True

    def __init__(self, console: Console, on_case: Callable[[Case], None]) -> None:
        super().__init__([], Log())
        self._console, self._on_case = console, on_case
        self.delivered = False

    def take(self, wanted: str, prompt: str = "") -> Card:
        self.flush()
        click.echo(f"{prompt}\n? " if prompt else "? ", err=True, nl=False)
        line = sys.stdin.buffer.readline(limits.CARD_COLUMNS).decode(sys.stdin.encoding, "replace")
        if not line:
            self._console.say("")
            raise EOFError(wanted)
        self.position += 1
        return Card(_NAME, self.position, line.rstrip("\r\n"))

    def flush(self) -> None:
        self._console.report(self.log.messages)
        self.log.messages.clear()

    def exhausted(self) -> bool:
        return False

    def reject(self, text: str, place: Place, caret: int = 0) -> bool:
        self._console.report([Message("error", text, place, caret)])
        return True

    def deliver(self, case: Case) -> None:
        self.flush()
        self.delivered = True
        self._on_case(case)


def converse(options: Options, output: Format, out: str | None, console: Console) -> bool:
    """Each report is shown as its case is run; a file is written at the end. True if a case failed."""
    program = registry.find(options.program or "")
    model = registry.model_of(program)
    if not model.deck.dialogue:
        raise click.UsageError(f"{program.name} read cards and asked no questions: name a deck, or - to type one")
    pieces: list[bytes] = []
    failures: list[DeckError] = []

    def run_case(case: Case) -> None:
        try:
            loaded = Loaded(_NAME, program, model, settings.apply(model, case, options.settings), Log())
            outcome = outcome_of(run_loaded(loaded, options.arithmetic), output)
        except DeckError as problem:
            failures.append(problem)
            console.report(problem.messages)
            return
        if out or not sys.stdout.isatty():
            pieces.append(outcome.piece)
        else:
            console.write(output.document([outcome.piece]))
        console.report(outcome.messages)

    terminal, case = _Terminal(console, run_case), Case(model.by_name, _NAME)
    try:
        model.deck.read(terminal, case)
        if not model.item:
            terminal.deliver(case)
    except EOFError as wanted:
        if not terminal.delivered:
            refuse(f"the input ended before {wanted}", _NAME)
    finally:
        console.write(output.document(pieces), out)
    return bool(failures)
