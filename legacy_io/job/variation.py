"""One case, run again with a few values changed."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from ..cards.case import Case
from ..messages import DeckError, Log, Message, Place
from ..program.model import Row
from . import registry
from .evaluate import build_inputs, evaluate, headline_rows
from .load import Loaded
from .settings import Change


class VariedRun(NamedTuple):
    rows: list[Row]  # the headline; none if the case failed
    message: str
    warnings: tuple[Message, ...] = ()
    errors: tuple[Message, ...] = ()


class BaseCase(NamedTuple):
    """What a worker needs to run variations of one case."""

    program: str
    case: Case
    arithmetic: str
    messages: tuple[Message, ...]

    def trial(self, changes: Sequence[Change]) -> VariedRun:
        model = registry.model_of(registry.find(self.program))
        log = Log(self.messages)
        try:
            rows = headline_rows(
                model, evaluate(model, self.case.changed(changes), self.arithmetic, log, varied=True).results
            )
        except DeckError:
            errors = tuple(message for message in log.messages if message.severity == "error")
            return VariedRun([], reasons(errors), errors=errors)
        warnings = tuple(message for message in log.messages if message.severity == "warning")
        return VariedRun(rows, reasons(warnings), warnings)


def base_case_of(loaded: Loaded, arithmetic: str) -> BaseCase:
    loaded.log.stop_if_errors()
    with suppress(DeckError):  # so that a variation need check and build only what it changes
        build_inputs(loaded.model, loaded.case, Log())
    return BaseCase(loaded.program.name, loaded.case, arithmetic, tuple(loaded.log.messages))


def reasons(messages: Iterable[Message]) -> str:
    """Messages as one cell of a table."""
    return "; ".join(f"{message.place.field}: {message.text}".removeprefix(": ") for message in messages)


def worker_died(_: object) -> VariedRun:
    errors = (Message("error", "the worker process died while running this case", Place("")),)
    return VariedRun([], reasons(errors), errors=errors)
