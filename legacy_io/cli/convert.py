"""`compare convert`."""

import click

from ..export.suffixes import asked_format
from ..job.convert import to_deck, to_toml
from ..job.load import Options, load_text, read_text
from .console import Console
from .options import FILE_NAME, deck_options, out_file_option

_TARGETS = ("toml", "deck")


@click.command()
@click.argument("deck", type=FILE_NAME)
@click.option("--to", "target", type=click.Choice(_TARGETS), help="[default: by --out's suffix, .toml or .dat]")
@out_file_option
@deck_options
def convert(deck: str, target: str | None, out: str | None, options: Options) -> None:
    """Write a deck as a TOML case, or punch cards.

    \b
    Examples:
      compare convert mill.dat --out mill.toml
      compare convert mill.toml --to deck > punched.dat
      compare convert mill.dat --to deck --set RVAL=12 > dearer.dat
    """
    if not target and asked_format(out) not in _TARGETS:
        raise click.UsageError("add --to toml or --to deck")
    console = Console()
    target = console.format_for(out, target, _TARGETS)
    console.guard([deck], out)
    source = read_text(deck, options.encoding)
    loaded = load_text(source, options)
    console.write([to_toml(loaded) if target == "toml" else to_deck(loaded, source)], out)
    console.report(loaded.log.in_order())
