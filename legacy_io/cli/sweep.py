"""`compare sweep`."""

import sys
from collections.abc import Iterator

import click

from ..export.data import csv_head, csv_lines
from ..job.load import Loaded, Options, load_text, read_text
from ..messages import plural
from ..whatif.plot import Lines, Tornado, is_our_plot
from ..whatif.sensitivity import Sensitivity
from ..whatif.sweep import Sweep
from .console import BAD_INPUT, Console
from .options import deck_options, jobs_option


@click.command()
@click.argument("deck")
@click.option("--vary", metavar="NAME=VALUES", multiple=True, help="A,B,C or FROM:TO:COUNT. Repeat it for a grid.")
@click.option(
    "--sensitivity",
    type=float,
    metavar="PERCENT",
    help="Instead, move each --vary NAME, or every input, down and up by this much, and rank them.",
)
@click.option("--out", metavar="FILE", help="Write the CSV here instead of standard output.")
@click.option("--plot", metavar="FILE", help="Also draw it, as .png, .svg or .pdf.")
@jobs_option
@deck_options
def sweep(
    deck: str,
    vary: tuple[str, ...],
    sensitivity: float | None,
    out: str | None,
    plot: str | None,
    jobs: int,
    options: Options,
) -> None:
    """Run a deck over a grid of inputs, and write CSV.

    \b
    Examples:
      compare sweep buffalo.dat --vary TAXRAT=0,.46
      compare sweep mill.dat --vary RVAL=5:80:16 --plot wood.png
      compare sweep buffalo.dat --sensitivity 10 --plot tornado.png
    """
    console = Console()
    console.guard([deck], out, plot)
    loaded = load_text(read_text(deck, options.encoding), options)
    console.report(message for message in loaded.log.messages if message.severity == "note")
    varied = [(name, values) for name, _, values in (text.partition("=") for text in vary)]
    if sensitivity is None:
        _grid(Sweep(loaded, options.arithmetic, varied), loaded, out, plot, jobs, console)
        return
    if any(values for _, values in varied):
        console.say("note: --sensitivity moves each input from the deck's value; the values after --vary are not used")
    study = Sensitivity(loaded, options.arithmetic, [name for name, _ in varied], sensitivity)
    picture = Tornado(plot, loaded.name) if plot else None
    rows = study.ranked(list(console.progress(study.trials(jobs), study.size, "cases")))
    body = csv_lines(row.values() for row in rows)
    console.write([csv_head(study.columns, all_ascii=body.isascii()), body], out)
    if picture:
        console.write_beside(picture.drawn(study, rows, sensitivity), picture.path, is_our_plot)


def _grid(grid: Sweep, loaded: Loaded, out: str | None, plot: str | None, jobs: int, console: Console) -> None:
    picture = Lines(plot, loaded.name, grid, loaded.case.items) if plot else None
    failed = 0

    def blocks() -> Iterator[bytes]:
        nonlocal failed
        texts = (value for axis in grid.axes for value in axis.values if isinstance(value, str))
        yield csv_head(grid.columns, all_ascii=all(map(str.isascii, texts)))
        for rows in console.progress(grid.cases(jobs), grid.size, "cases"):
            failed += rows[0]["status"] == "failed"
            if picture:
                picture.add(rows)
            yield csv_lines(row.values() for row in rows)

    console.write(blocks(), out)
    if picture:
        console.write_beside(picture.drawn(), picture.path, is_our_plot)
    if failed:
        console.say(f"{plural(grid.size, 'case')}: {failed:,} failed; their rows give the reasons")
    if failed == grid.size:
        sys.exit(BAD_INPUT)
