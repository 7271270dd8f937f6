"""`compare sweep`."""

import sys
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial

import click

from ..job.load import Loaded, Options, load_text, read_text
from ..messages import Message, Place, refuse
from ..program.model import Row
from ..whatif import scenarios
from ..whatif.naming import result_named
from ..whatif.plain_moves import for_reader
from ..whatif.sensitivity import WAYS, Sensitivity
from ..whatif.sweep import Sweep, SweptCase
from ..whatif.tables.locate_table import file_and_sheet
from ..whatif.views.curves import MOST_LINES, Curves
from ..whatif.views.plot import Plot
from ..whatif.views.safety import move_in_words
from ..whatif.views.sensitivity_summary import significant_rows, sum_up_sensitivity
from ..whatif.views.study_summary import StudySummary
from ..whatif.views.sweep_summary import sum_up_sweep
from ..wording import plural
from .console import BAD_INPUT, Console
from .options import FILE_NAME, deck_options, jobs_option, quiet_option, title_option
from .study_output import StudyOutput, out_option


@click.command()
@click.argument("deck", type=FILE_NAME)
@click.option(
    "--vary",
    metavar="NAME=VALUES",
    multiple=True,
    help="A,B,C or FROM:TO:COUNT. NAME+NAME moves two together. Repeat it for a grid.",
)
@click.option(
    "--cases", type=FILE_NAME, metavar="TABLE", help="One scenario a row, from a CSV file or FILE.xlsx[#SHEET]."
)
@click.option(
    "--sensitivity",
    type=float,
    metavar="PERCENT",
    help="Instead, move each --vary NAME, or each price, cost, load and rate, down and up by this much, and rank them.",
)
@out_option
@title_option
@click.option("--plot", type=FILE_NAME, metavar="FILE", help="Also draw it, as .png, .svg or .pdf.")
@click.option("--result", metavar="NAME", help="The headline result to draw and to rank by.  [default: the first]")
@jobs_option
@quiet_option
@deck_options
def sweep(
    deck: str,
    vary: tuple[str, ...],
    cases: str | None,
    sensitivity: float | None,
    result: str | None,
    out: str | None,
    title: str,
    plot: str | None,
    jobs: int,
    quiet: bool,
    options: Options,
) -> None:
    """Run a deck over a grid of inputs or a table of scenarios.

    A terminal gets a table, and a pipe gets CSV.

    \b
    Examples:
      compare sweep buffalo.dat --vary tax_rate=0,46%
      compare sweep mill.dat --vary wood_price=5:80:16 --out wood.html
      compare sweep mill.dat --cases scenarios.xlsx --out results.xlsx
      compare sweep buffalo.dat --sensitivity 10 --plot tornado.png
    """
    if cases and sensitivity is not None:
        raise click.UsageError("give --cases or --sensitivity, not both")
    console = Console(quiet=quiet)
    console.guard([deck, *([file_and_sheet(cases)[0]] if cases else [])], out, plot)
    output = StudyOutput(console, out, title)
    loaded = load_text(read_text(deck, options.encoding), options)
    console.report(message for message in loaded.log.messages if message.severity == "note")
    varied = [(name, values) for name, _, values in (text.partition("=") for text in vary)]
    result = result_named(loaded.model, result, "--result")
    picture = Plot(plot, title, loaded.name) if plot else None
    if sensitivity is None:
        table = scenarios.from_file(loaded, cases) if cases else None
        output.report(table.messages if table else ())
        _sweep(loaded, Sweep(loaded, options.arithmetic, varied, table), result, jobs, console, output, picture)
        return
    if any(values for _, values in varied):
        text = "--sensitivity moves each input from the deck's value; the values after --vary are not used"
        console.report([Message("note", text, Place(""))])
    study = Sensitivity(loaded, options.arithmetic, [name for name, _ in varied], sensitivity, result)
    _sensitivity(loaded, study, jobs, console, output, picture)


def _sweep(
    loaded: Loaded, grid: Sweep, result: str, jobs: int, console: Console, output: StudyOutput, picture: Plot | None
) -> None:
    curves = Curves(loaded, result, grid)
    if picture and curves.count > MOST_LINES:
        many = f"{curves.count:,} {curves.kind}"
        refuse(f"this sweep would draw {many}, and {MOST_LINES} is the most that can be told apart", picture.path)
    is_drawn = bool(picture) or (output.form == "html" and curves.count <= MOST_LINES)

    def runs() -> Iterator[SweptCase]:
        for run in console.progress(grid.cases(jobs), grid.size, "cases"):
            if is_drawn:
                curves.add(run)
            yield run

    def findings(kept: Sequence[SweptCase]) -> StudySummary:
        return sum_up_sweep(loaded, grid, kept, result)._replace(charts=[curves.chart()] if is_drawn else [])

    failed = write_runs(loaded, grid, runs(), findings, output)
    if picture:
        console.write_plot(picture.drawn([curves.chart()]), picture.path)
    if failed and output.form != "text":
        reasons = "" if output.form == "html" else "; their rows give the reasons"
        console.say(f"{plural(grid.size, 'case')}: {failed:,} failed{reasons}")
    if failed == grid.size:
        sys.exit(BAD_INPUT)


def write_runs(
    loaded: Loaded,
    grid: Sweep,
    runs: Iterator[SweptCase],
    findings: Callable[[Sequence[SweptCase]], StudySummary],
    output: StudyOutput,
) -> int:
    """Gives the number that failed."""
    output.expect(grid.size * (loaded.case.items if loaded.model.headline_per else 1))
    kept: list[SweptCase] = []
    failed = 0

    def blocks() -> Iterator[list[Row]]:
        nonlocal failed
        for run in runs:
            failed += run.failed
            output.count(run.warnings, partial(grid.case_in_words, run))
            if output.form != "csv":
                kept.append(run)
            yield run.rows

    given = [grid.columns, *(axis.values for axis in grid.axes), *(row.cells.values() for row in grid.table.rows)]
    all_ascii = all(str(value).isascii() for values in given for value in values)
    output.write(loaded, grid.units, blocks(), lambda: findings(kept), all_ascii=all_ascii)
    return failed


def _sensitivity(
    loaded: Loaded, study: Sensitivity, jobs: int, console: Console, output: StudyOutput, picture: Plot | None
) -> None:
    """Run a sensitivity. A CSV file gets every move, and all else only those that could happen."""
    shown = for_reader(study, loaded.case)
    written = study if output.form == "csv" else shown
    trials = list(console.progress(written.trials(jobs), written.size, "cases"))
    for moved, pair in written.paired(trials):
        is_used = any(loaded.case.is_used(field.name, at[:1] if field.item else ()) for field, at in moved.values)
        if is_used and not moved.moves_shared_input_alone:
            for way, trial in zip(WAYS, pair, strict=True):
                output.count(trial.warnings, partial(str, f"{move_in_words(loaded, moved)} {way} {study.percent:g}%"))
    rows = written.ranked(trials) if written is study else significant_rows(written.ranked(trials))

    @cache
    def findings() -> StudySummary:
        own = trials if written is shown else list(shown.trials(jobs))
        return sum_up_sensitivity(
            loaded, shown, own, significant_rows(shown.ranked(own)), on_page=output.form == "html"
        )

    all_ascii = all(str(cell).isascii() for row in rows for cell in row.values())
    output.write(loaded, dict.fromkeys(study.columns, ""), [rows], findings, all_ascii=all_ascii)
    if picture:
        console.write_plot(picture.drawn(findings().charts), picture.path)
