"""`compare solve`."""

from collections.abc import Sequence

import click

from ..job.load import Options, load_text, read_text
from ..whatif.solve import CrossingSearch
from ..whatif.sweep import SweptCase
from ..whatif.views.study_summary import StudySummary
from ..whatif.views.sweep_summary import sum_up_sweep
from .console import Console
from .options import FILE_NAME, deck_options, quiet_option, title_option
from .study_output import StudyOutput, out_option
from .sweep import write_runs


@click.command()
@click.argument("deck", type=FILE_NAME)
@click.option("--vary", metavar="NAME=FROM:TO", required=True, multiple=True, help="The input, and where to look.")
@click.option("--until", metavar="CONDITION", required=True, help="RESULT=NUMBER, or RESULT[i]=RESULT[j].")
@out_option
@title_option
@quiet_option
@deck_options
def solve(
    deck: str, vary: tuple[str, ...], until: str, out: str | None, title: str, quiet: bool, options: Options
) -> None:
    """Find the value of an input at which a result reaches a number, or another result.

    A terminal gets a sentence, and a pipe gets the CSV of `sweep` for that value. It exits 2 if there is none.

    \b
    Examples:
      compare solve buffalo.dat --vary gas_price=3:9 --until return_on_investment=25
      compare solve mill.dat --vary wood_price=8:100 --until 'rank_essential[1]=1'
      compare solve plan.toml --vary 'fuel_price[1]+fuel_price[2]=2:12' --until 'payback[2]=5' --out gas.html
    """
    if len(vary) > 1:
        raise click.UsageError("solve takes one --vary; fix other inputs with --set")
    console = Console(quiet=quiet)
    console.guard([deck], out)
    output = StudyOutput(console, out, title)
    loaded = load_text(read_text(deck, options.encoding), options)
    console.report(message for message in loaded.log.messages if message.severity == "note")
    name, _, ends = vary[0].partition("=")
    solution = CrossingSearch(loaded, options.arithmetic, name, ends, until).solve()
    output.report(solution.messages)

    def findings(runs: Sequence[SweptCase]) -> StudySummary:
        found = sum_up_sweep(loaded, solution.sweep, runs, loaded.model.lead_result)
        tables = [] if output.form == "text" else found.tables
        return found._replace(answers=[solution.answer], tables=tables, charts=[solution.chart])

    write_runs(loaded, solution.sweep, solution.sweep.cases(1), findings, output)
