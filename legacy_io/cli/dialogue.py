"""The programs that were dialogues, at a terminal. The program's own deck reader asks the questions."""

import os
import sys
from collections.abc import Callable, Iterable

import click

from .. import limits
from ..archive.card import Card
from ..batch.tasks import record_of
from ..cards import numbers
from ..cards.case import Case
from ..cards.feed import Feed
from ..cards.fields import Field
from ..export.formats import Format
from ..files import utf8
from ..job import registry, settings
from ..job.evaluate import run_loaded
from ..job.load import Loaded, Options
from ..messages import DeckError, Log, Message, Place, refuse, visible
from ..program.model import AnyModel
from .console import Console

_NAME = "<terminal>"


_BACK, _SAVE = "<", ">"
_HELP = f"Type {_BACK} to go back one question, or {_SAVE} FILE to have the answers saved as a deck."


class _GoneBack(Exception):
    """Restarts the reader, which cannot run backwards, with the answers that still stand."""


class _Terminal(Feed):
    interactive = True

    def __init__(self, console: Console, on_case: Callable[[Case], None]) -> None:
        super().__init__([], Log())
        self._console, self._on_case = console, on_case
        self._lines: list[str] = []
        self._questions: list[int] = []  # the line with which each answer starts
        self._replayed = 0  # lines
        self._said: set[tuple[int, str]] = set()
        self._deck: str | None = None
        self.delivered = 0  # lines, up to the last case that was run

    def restart(self) -> None:
        self.position, self._replayed = 0, len(self._lines)

    def take(self, wanted: str, prompt: str = "") -> Card:
        self._flush()
        if self.position == len(self._lines):
            self._replayed = 0
            line = self._typed(wanted, prompt)
            if prompt or not self._questions:
                self._questions.append(self.position)
            self._lines.append(line)
        self.position += 1
        return Card(_NAME, self.position, self._lines[self.position - 1])

    def take_value(self, field: Field, wanted: str, prompt: str = "") -> Card:
        """Ask for a number. A percentage is kept as its fraction, so that the original would read the saved answers."""
        while (card := self.take(wanted, prompt)).text.rstrip().endswith("%"):
            try:
                self._lines[-1] = numbers.spell(settings.number(card.text.strip(), field, card.place()))
            except DeckError as problem:
                self.reject(problem.messages[0].text, card.place())
            else:
                return card._replace(text=self._lines[-1])
        return card

    def _typed(self, wanted: str, prompt: str) -> str:
        while True:
            click.echo(f"{prompt}\n? " if prompt else "? ", err=True, nl=False)
            line = sys.stdin.buffer.readline(limits.CARD_COLUMNS).decode(sys.stdin.encoding, "replace")
            if not line:
                self._console.say("")
                raise EOFError(wanted)
            if line.strip() == _BACK and self._questions and self._questions[-1] >= self.delivered:
                self._forget_last_answer()
                raise _GoneBack
            if line.strip() == _BACK:
                since = " since the last report" if self.delivered else ""
                self._console.say(f"There is no answer to take back{since}")
            elif line.lstrip().startswith(_SAVE):
                self._choose_deck(line.strip().removeprefix(_SAVE).strip())
            else:
                return line.rstrip("\r\n")

    def _forget_last_answer(self) -> None:
        del self._lines[self._questions.pop() :]
        self.position = len(self._lines)
        self._said = {(line, text) for line, text in self._said if line <= self.position}

    def _choose_deck(self, name: str) -> None:
        path = os.path.expanduser(name)
        if not name or os.path.lexists(path) or not os.access(os.path.dirname(path) or ".", os.W_OK):
            self._console.say(f"Name a new file in a folder that can be written, as in {_SAVE} answers.dat")
        else:
            self._deck = path
            self._console.say(f"The answers will be saved in {visible(path)} when the dialogue ends.")

    def save(self) -> None:
        """Save the answers as a deck, up to the last case that was run. Later ones would have no effect."""
        if self._deck and (lines := self._lines[: self.delivered or None]):
            self._console.write_beside(utf8("".join(line + "\n" for line in lines)), self._deck)
            self._console.say(f"The answers are in {visible(self._deck)}.")

    def say_new(self, messages: Iterable[Message]) -> None:
        """A warning that was given with its answer is not repeated with the report."""
        self._console.report(message for message in messages if _identity(message) not in self._said)

    def _flush(self) -> None:
        if not self._replayed:
            self.say_new(self.log.messages)
            self._said.update(_identity(message) for message in self.log.messages if message.severity == "warning")
        self.log.messages.clear()

    def exhausted(self) -> bool:
        return False

    def reject(self, text: str, place: Place, caret: int = 0) -> bool:
        self._console.report([Message("error", text, place, caret)])
        self._forget_last_answer()
        return True

    def asks_again(self, field: Field, value: float, place: Place) -> bool:
        if super().asks_again(field, value, place):
            return True
        if doubt := field.doubt(value):
            self.log.warning(doubt, place)
        return False

    def deliver(self, case: Case) -> None:
        self._flush()
        if self.position > self.delivered:
            self.delivered = self.position
            self._on_case(case)


def _identity(message: Message) -> tuple[int, str]:
    return message.place.card, message.text


def _read(model: AnyModel, terminal: _Terminal) -> Case:
    while True:
        case = Case(model.by_name, _NAME)
        try:
            model.deck.read(terminal, case)
        except _GoneBack:
            terminal.restart()
        else:
            return case


def converse(options: Options, output: Format, out: str | None, console: Console) -> bool:
    """Ask a program's questions, and show each report as its case is run. Say whether a case failed."""
    program = registry.find(options.program or "")
    model = registry.model_of(program)
    if not model.deck.dialogue:
        raise click.UsageError(f"{program.name} read cards and asked no questions: name a deck, or - to type one")
    pieces: list[bytes] = []
    failures: list[DeckError] = []

    def run_case(case: Case) -> None:
        try:
            loaded = Loaded(_NAME, program, model, settings.apply(model, case, options.settings), Log())
            outcome = record_of(run_loaded(loaded, options.arithmetic), output)
        except DeckError as problem:
            failures.append(problem)
            terminal.say_new(problem.messages)
            return
        if out or not sys.stdout.isatty():
            pieces.append(outcome.piece)
        else:
            console.write(output.document([outcome.piece]))
        terminal.say_new(outcome.messages)

    terminal = _Terminal(console, run_case)
    console.say(_HELP)
    try:
        case = _read(model, terminal)
        if not model.item:
            terminal.deliver(case)
    except EOFError as wanted:
        if not terminal.delivered:
            refuse(f"the input ended before {wanted}", _NAME)
    finally:
        terminal.save()
        console.write(output.document(pieces), out)
    return bool(failures)
