"""`legacy_io.run`, and its result."""

from ..job import result
from ..job.evaluate import run_loaded
from .arguments import Arithmetic, Deck, Settings, loaded_from, options_of


class Result(result.Result):
    """A job that ran. A notebook shows it as its HTML page.

    Attributes:
        program, deck, arithmetic: The names of what was run, and how.
        inputs, results: The program's own frozen dataclasses, with the names that the JSON has.
        headline: The main results, as one dictionary for each alternative or case.
        messages: The warnings and notes.
        records: The lines of the report, with carriage control in column 1.
    """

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
    """Run a deck or a case, and give its report and its results.

    Args:
        deck: One job, as a path, bytes, an open file, or a dictionary in the shape of a TOML case.
        program: The program's name. By default it is told from the cards.
        arithmetic: "original" emulates the old machine's numbers, and "double" uses modern ones.
        set: Inputs to change, by name as for `--set`. A value may be a list, or numpy's number or array.
        encoding: The file's encoding, such as "cp037". By default it is told from the bytes.

    Returns:
        A `Result`.

    Raises:
        DeckError: The deck or a setting is bad.

    Example:
        >>> result = legacy_io.run(legacy_io.sample("compare"), set={"discount_rate": 0.15})
        >>> [row["rank_essential"] for row in result.headline]
        [3, 2, 1]
        >>> result.text.splitlines()[-1]
        'END OF OUTPUT'
    """
    done = run_loaded(loaded_from(deck, options_of(program, arithmetic, set, encoding)), arithmetic)
    return Result(**vars(done))
