"""`compare recover`."""

import sys
from collections import Counter

import click

from .. import files
from ..fitting.recovery import recovered
from ..job import registry
from ..job.evaluate import ARITHMETICS
from ..job.load import Options, read_text
from ..paper.scan_files import ScanOptions, files_of
from ..printer.column_one import ColumnOne
from .console import Console
from .diff_options import column_1_option, ocr_option, pages_option
from .options import FILE_NAME, encoding_option, out_file_option, quiet_option, strict_option

_FORMATS = ("toml", "deck")


@click.command()
@click.argument("scans", type=FILE_NAME, metavar="SCAN...", nargs=-1, required=True)
@click.option("--program", metavar="NAME", help="The printout's program. By default it is told from the wording.")
@click.option("--from", "deck", type=FILE_NAME, metavar="DECK", help="Start from this partly legible deck.")
@click.option("--to", "form", type=click.Choice(_FORMATS), help="[default: by --out's suffix, or toml]")
@out_file_option
@pages_option
@ocr_option
@click.option(
    "--arithmetic", type=click.Choice(ARITHMETICS), default="original", show_default=True, help="That of the printout."
)
@column_1_option
@encoding_option
@strict_option
@quiet_option
def recover(
    scans: tuple[str, ...],
    program: str | None,
    deck: str | None,
    form: str | None,
    out: str | None,
    pages: str | None,
    ocr: bool,
    arithmetic: str,
    column_1: ColumnOne | None,
    encoding: str | None,
    strict: bool,
    quiet: bool,
) -> None:
    """Find a lost deck from its printout.

    It writes a TOML case in which each input is marked as read from the printout, fitted, or not determined, and says
    how well the case fits. A SCAN is text, a PDF, a PNG, JPEG or TIFF page, or a folder of pages.

    \b
    Examples:
      compare recover printout.txt > mill.toml
      compare recover report.pdf --pages 14-17 --out mill.dat
      compare recover printout.txt --from faded.dat
    """
    if (deck, *scans).count(files.STDIN) > 1:
        raise click.UsageError("only one file can come from standard input")
    console = Console(quiet=quiet)
    form = console.format_for(out, form, _FORMATS)
    console.guard([*files_of(scans), *filter(None, [deck])], out)
    options = Options(registry.find(program).name if program else None, arithmetic, (), encoding)
    start = recovered.partly_legible(read_text(deck, encoding), options) if deck else None
    reading = ScanOptions(pages, ocr, lambda read, total: console.progress(read, total, "pages"), encoding=encoding)
    recovery = recovered.recover(
        scans, options, reading, start, column_1, lambda runs: console.show_count(runs, "trial runs of the program")
    )

    data, summary, messages = (
        recovered.punch_recovery(recovery) if form == "deck" else (files.utf8(recovery.toml), recovery.summary, ())
    )
    console.write([data], out)
    console.report((*recovery.messages, *messages))
    counts = Counter(each.mark for each in recovery.inputs)
    told = ", ".join(f"{count:,} {mark}" for mark, count in counts.most_common())
    console.say(f"The inputs of the {recovery.program} case: {told}.")
    console.say(summary)
    sys.exit(console.status(failed=False, strict=strict))
