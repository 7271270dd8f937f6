"""`compare solve`."""

import click

from ..job.load import Options, load_text, read_text
from ..whatif.solve import Search
from .console import Console
from .options import FILE_NAME, deck_options
from .sweep import write_sweep


@click.command()
@click.argument("deck", type=FILE_NAME)
@click.option("--vary", metavar="NAME=FROM:TO", required=True, multiple=True, help="The input, and where to look.")
@click.option("--until", metavar="CONDITION", required=True, help="RESULT=NUMBER, or RESULT[i]=RESULT[j].")
@click.option("--out", type=FILE_NAME, metavar="FILE", help="Write the CSV here instead of standard output.")
@deck_options
def solve(deck: str, vary: tuple[str, ...], until: str, out: str | None, options: Options) -> None:
    """Find the value of an input at which a result reaches a number, or another result.

    It writes the rows of `sweep` for that value, and exits 2 if there is none.

    \b
    Examples:
      compare solve buffalo.dat --vary gas_price=3:9 --until return_on_investment=25
      compare solve mill.dat --vary RVAL=8:100 --until 'rank_essential[1]=1'
    """
    if len(vary) > 1:
        raise click.UsageError("solve takes one --vary; fix other inputs with --set")
    console = Console()
    console.guard([deck], out)
    loaded = load_text(read_text(deck, options.encoding), options)
    console.report(message for message in loaded.log.messages if message.severity == "note")
    name, _, ends = vary[0].partition("=")
    solution = Search(loaded, options.arithmetic, name, ends, until).solve()
    write_sweep(solution.sweep, out, 1, console)
    console.report(solution.messages)
