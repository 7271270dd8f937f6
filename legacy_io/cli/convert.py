"""`compare convert`."""

import click

from ..job.convert import to_deck, to_toml
from ..job.load import Options, load_text, read_text
from .console import Console
from .options import FILE_NAME, deck_options


@click.command()
@click.argument("deck", type=FILE_NAME)
@click.option("--to", "target", type=click.Choice(["toml", "deck"]), required=True)
@click.option("--out", type=FILE_NAME, metavar="FILE", help="Write here instead of standard output.")
@deck_options
def convert(deck: str, target: str, out: str | None, options: Options) -> None:
    """Write a deck as a TOML case, or punch cards.

    \b
    Examples:
      compare convert mill.dat --to toml > mill.toml
      compare convert mill.toml --to deck > punched.dat
      compare convert mill.dat --to deck --set RVAL=12 > dearer.dat
    """
    console = Console()
    console.guard([deck], out)
    source = read_text(deck, options.encoding)
    loaded = load_text(source, options)
    console.write([to_toml(loaded) if target == "toml" else to_deck(loaded, source)], out)
    console.report(loaded.log.in_order())
