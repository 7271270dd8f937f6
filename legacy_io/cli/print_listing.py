"""`compare print`, which takes any program's listing."""

import click

from .. import files
from ..export.formats import format_of
from ..job.load import read_listing
from ..messages import Message, Place, plural
from ..printer import carriage, listing
from .console import Console
from .options import FILE_NAME, check_paper, encoding_option, green_bar_option, quiet_option


@click.command("print")
@click.argument("file", type=FILE_NAME, metavar="LISTING")
@click.option(
    "--format", "form", type=click.Choice(["text", "asa", "pdf"]), help="[default: by --out's suffix, or text]"
)
@click.option("--out", type=FILE_NAME, metavar="FILE", help="Write here instead of standard output.")
@green_bar_option
@click.option("--column-1", type=click.Choice(["control", "text"]), help="By default it is told from the content.")
@encoding_option
@quiet_option
def print_listing(
    file: str,
    form: str | None,
    out: str | None,
    green_bar: bool,
    column_1: str | None,
    encoding: str | None,
    quiet: bool,
) -> None:
    """Print any listing, with carriage control or form feeds.

    \b
    Examples:
      compare print job.lst
      compare print job.lst --green-bar --out job.pdf
    """
    console, form = Console(quiet=quiet), form or format_of(out, ("asa", "pdf"))
    check_paper(form, out, green_bar=green_bar)
    console.guard([file], out)
    source = read_listing(file, encoding)
    messages, place = [*source.notes], Place(source.name)
    if column_1 == "control" or (not column_1 and carriage.has_carriage_control(source.lines)):
        records = listing.with_carriage_control(source.lines)
        messages += [Message("note", "column 1 is taken as carriage control; --column-1 text prints it", place)] * (
            not column_1
        )
        if odd := [at for at, record in enumerate(records, 1) if record[0] not in " 01+-"]:
            text = f"{plural(len(odd), 'line')}, from here on, with an unknown carriage control, which is not printed"
            messages.append(Message("warning", text, Place(source.name, odd[0], 1, 1, records[odd[0] - 1])))
    else:
        records = listing.with_form_feeds(source.lines)
    if form == "pdf":
        from ..printer.pdf import font_warnings, to_pdf

        messages += font_warnings(records, place)
        console.write([to_pdf([records], green_bar=green_bar)], out)
    else:
        console.write([files.utf8((carriage.to_asa if form == "asa" else carriage.to_text)(records))], out)
    console.report(messages)
