"""`compare print`, which takes any program's listing."""

import click

from .. import files
from ..job.load import read_listing
from ..messages import Message, Place
from ..printer import carriage, listing
from ..printer.column_one import ColumnOne, skips_to_channels
from .console import Console
from .diff_options import column_1_option
from .options import (
    FILE_NAME,
    check_paper,
    encoding_option,
    format_option,
    green_bar_option,
    out_file_option,
    quiet_option,
)


@click.command("print")
@click.argument("file", type=FILE_NAME, metavar="LISTING")
@format_option(["text", "asa", "pdf"])
@out_file_option
@green_bar_option
@column_1_option
@encoding_option
@quiet_option
def print_listing(
    file: str,
    form: str | None,
    out: str | None,
    green_bar: bool,
    column_1: ColumnOne | None,
    encoding: str | None,
    quiet: bool,
) -> None:
    """Print any listing, with carriage control or form feeds.

    \b
    Examples:
      compare print job.lst
      compare print job.lst --green-bar --out job.pdf
    """
    console = Console(quiet=quiet)
    form = console.format_for(out, form, ("text", "asa", "pdf"))
    check_paper(form, out, green_bar=green_bar)
    console.guard([file], out)
    source = read_listing(file, encoding)
    said: tuple[Message, ...]
    if not column_1 and (warning := skips_to_channels(source.lines, source.name)):
        records = listing.with_carriage_control(source.lines)
        said = (warning,)
    else:
        records, said = listing.records_of(source.lines, source.name, column_1)
    messages = [*source.notes, *said]
    if form == "pdf":
        from ..printer.pdf import font_warnings, to_pdf

        messages += font_warnings(records, Place(source.name))
        console.write([to_pdf([records], green_bar=green_bar)], out)
    else:
        console.write([files.utf8((carriage.to_asa if form == "asa" else carriage.to_text)(records))], out)
    console.report(messages)
