"""`legacy_io.run`, and its result."""

from ..job import result
from ..job.evaluate import run_loaded
from .arguments import Arithmetic, Deck, Settings, loaded_from, options_of


class Result(result.Result):
    """A job that ran. `inputs` and `results` are the program's own frozen dataclasses. A notebook shows its page."""

    def _repr_html_(self) -> str:
        from ..export.formats import Format
        from ..html_frame import in_notebook

        html = Format("html")
        return in_notebook(b"".join(html.document([html.piece(self)])).decode())


def run(
    deck: Deck,
    *,
    program: str | None = None,
    arithmetic: Arithmetic = "original",
    set: Settings | None = None,
    encoding: str | None = None,
) -> Result:
    """Run a deck or a case: a path, bytes, an open file or a dictionary. A bad one raises `DeckError`."""
    done = run_loaded(loaded_from(deck, options_of(program, arithmetic, set, encoding)), arithmetic)
    return Result(**vars(done))
