"""`legacy_io.run`, and its result."""

from ..job import result
from ..job.evaluate import run_loaded
from .arguments import Arithmetic, Deck, Settings, loaded_from, options_of


class Result(result.Result):
    """A job that ran. `inputs` and `results` are the program's own frozen dataclasses. A notebook shows its page."""

    def _repr_html_(self) -> str:
        """The frame keeps the page's styles to itself."""
        from html import escape

        from ..export.formats import Format

        html = Format("html")
        page = b"".join(html.document([html.piece(self)])).decode()
        return f'<iframe srcdoc="{escape(page)}" style="width: 100%; height: 40em; border: 0"></iframe>'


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
