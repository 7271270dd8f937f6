"""`legacy_io.run`."""

from ..job.evaluate import run_loaded
from ..job.result import Result
from .arguments import Arithmetic, Deck, Settings, loaded_from, options_of


def run(
    deck: Deck,
    *,
    program: str | None = None,
    arithmetic: Arithmetic = "original",
    set: Settings | None = None,
    encoding: str | None = None,
) -> Result:
    """Run a deck or a case: a path, bytes, an open file or a dictionary. A bad one raises `DeckError`."""
    return run_loaded(loaded_from(deck, options_of(program, arithmetic, set, encoding)), arithmetic)
