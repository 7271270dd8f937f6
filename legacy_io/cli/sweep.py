"""`compare sweep`."""

import sys
from collections import Counter
from collections.abc import Iterable, Iterator

import click

from ..export.data import csv_head, csv_lines
from ..job.load import Options, load_text, read_text
from ..messages import Message, plural
from ..whatif import scenarios
from ..whatif.naming import result_named
from ..whatif.plot import Lines, Tornado, is_our_plot
from ..whatif.sensitivity import Sensitivity
from ..whatif.sweep import Sweep
from ..whatif.tables.finding import file_and_sheet
from .console import BAD_INPUT, Console, wording
from .options import FILE_NAME, deck_options, jobs_option


@click.command()
@click.argument("deck", type=FILE_NAME)
@click.option("--vary", metavar="NAME=VALUES", multiple=True, help="A,B,C or FROM:TO:COUNT. Repeat it for a grid.")
@click.option("--cases", type=FILE_NAME, metavar="TABLE", help="One scenario a row, from a CSV or xlsx file.")
@click.option(
    "--sensitivity",
    type=float,
    metavar="PERCENT",
    help="Instead, move each --vary NAME, or every input, down and up by this much, and rank them.",
)
@click.option("--out", type=FILE_NAME, metavar="FILE", help="Write the CSV here instead of standard output.")
@click.option("--plot", type=FILE_NAME, metavar="FILE", help="Also draw it, as .png, .svg or .pdf.")
@click.option("--result", metavar="NAME", help="The headline result to draw and to rank by.  [default: the first]")
@jobs_option
@deck_options
def sweep(
    deck: str,
    vary: tuple[str, ...],
    cases: str | None,
    sensitivity: float | None,
    result: str | None,
    out: str | None,
    plot: str | None,
    jobs: int,
    options: Options,
) -> None:
    """Run a deck over a grid of inputs or a table of scenarios, and write CSV.

    \b
    Examples:
      compare sweep buffalo.dat --vary TAXRAT=0,.46
      compare sweep mill.dat --vary RVAL=5:80:16 --plot wood.png
      compare sweep mill.dat --cases scenarios.xlsx
      compare sweep buffalo.dat --sensitivity 10 --plot tornado.png
    """
    if cases and sensitivity is not None:
        raise click.UsageError("give --cases or --sensitivity, not both")
    console = Console()
    console.guard([deck, *([file_and_sheet(cases)[0]] if cases else [])], out, plot)
    loaded = load_text(read_text(deck, options.encoding), options)
    console.report(message for message in loaded.log.messages if message.severity == "note")
    varied = [(name, values) for name, _, values in (text.partition("=") for text in vary)]
    result = result_named(loaded.model, result, "--result")
    if sensitivity is None:
        table = scenarios.from_file(loaded, cases) if cases else None
        console.report(table.messages if table else ())
        grid = Sweep(loaded, options.arithmetic, varied, table)
        write_sweep(grid, out, jobs, console, Lines(plot, loaded, result, grid) if plot else None)
        return
    if any(values for _, values in varied):
        console.say("note: --sensitivity moves each input from the deck's value; the values after --vary are not used")
    study = Sensitivity(loaded, options.arithmetic, [name for name, _ in varied], sensitivity, result)
    picture = Tornado(plot, loaded, result) if plot else None
    trials, warnings = list(console.progress(study.trials(jobs), study.size, "cases")), _Warnings()
    for trial in trials:
        warnings.add(trial.warnings)
    console.report(warnings.summary(study.size))
    rows = study.ranked(trials)
    body = csv_lines(row.values() for row in rows)
    console.write([csv_head(study.columns, all_ascii=body.isascii()), body], out)
    if picture:
        console.write_beside(picture.drawn(rows, sensitivity), picture.path, is_our_plot)


def write_sweep(grid: Sweep, out: str | None, jobs: int, console: Console, picture: Lines | None = None) -> None:
    failed, warnings = 0, _Warnings()

    def blocks() -> Iterator[bytes]:
        nonlocal failed
        given = [grid.columns, *(axis.values for axis in grid.axes), *(row.cells.values() for row in grid.table.rows)]
        yield csv_head(grid.columns, all_ascii=all(str(value).isascii() for values in given for value in values))
        for case in console.progress(grid.cases(jobs), grid.size, "cases"):
            failed += case.rows[0]["status"] == "failed"
            warnings.add(case.warnings)
            if picture:
                picture.add(case)
            yield csv_lines(row.values() for row in case.rows)

    console.write(blocks(), out)
    console.report(warnings.summary(grid.size))
    if picture:
        console.write_beside(picture.drawn(), picture.path, is_our_plot)
    if failed:
        console.say(f"{plural(grid.size, 'case')}: {failed:,} failed; their rows give the reasons")
    if failed == grid.size:
        sys.exit(BAD_INPUT)


class _Warnings:
    """Each kind once, with the number of cases that have it."""

    def __init__(self) -> None:
        self._first: dict[tuple[bytes, bytes], Message] = {}
        self._cases: Counter[tuple[bytes, bytes]] = Counter()

    def add(self, warnings: Iterable[Message]) -> None:
        kinds = {(wording(message.place.field), wording(message.text)): message for message in reversed([*warnings])}
        self._cases.update(reversed(kinds))
        self._first = kinds | self._first

    def summary(self, cases: int) -> Iterator[Message]:
        for kind, count in self._cases.items():
            first = self._first[kind]
            yield first._replace(text=first.text + f" (in {count:,} of {cases:,} cases)" * (cases > 1))
