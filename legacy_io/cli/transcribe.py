"""`compare transcribe`."""

import sys

import click

from .. import files
from ..paper import transcript
from ..paper.scan_files import files_of
from ..wording import plural
from .console import Console
from .diff_options import ocr_option, pages_option
from .options import FILE_NAME, format_option, out_file_option, quiet_option

_FORMATS = ("text", "html")


def _what_next(read: transcript.Transcript, form: str) -> str:
    marks = len(read.doubts)
    lines = plural(read.text.count("\n"), "line")
    if not marks:
        return f"{lines}, with no doubted character. Delete any caption, and give the text to `compare check`."
    told = f"{lines}, with {plural(marks, 'doubted character')}."
    if form == "html":
        return f"{told} The page shows them first. Write the text with --out FILE.dat, and correct it there."
    return f"{told} Check each against the paper, and delete the dot below it; --out FILE.html shows them."


@click.command()
@click.argument("scans", type=FILE_NAME, metavar="SCAN...", nargs=-1, required=True)
@format_option(_FORMATS)
@out_file_option
@pages_option
@ocr_option
@quiet_option
def transcribe(
    scans: tuple[str, ...], form: str | None, out: str | None, pages: str | None, ocr: bool, quiet: bool
) -> None:
    """Write the text of a deck on paper, column for column.

    A SCAN is a PDF, a PNG, JPEG or TIFF page, or a folder of pages. Each doubted character gets a dot below it, and a
    number with such a mark does not run. The format html is a page for proofreading.
    Exit status: 0 done; 2 a page could not be read.

    \b
    Examples:
      compare transcribe report.pdf --pages 40-41 --out mill.dat
      compare transcribe report.pdf --pages 40-41 --out mill.html
    """
    console = Console(quiet=quiet)
    form = console.format_for(out, form, _FORMATS)
    console.guard(files_of(scans), out)
    read = transcript.transcribe(scans, pages, ocr, lambda pages, total: console.progress(pages, total, "pages"))
    if form == "html":
        from ..paper.proof import proof_page

        console.write([files.utf8(proof_page(read))], out)
    else:
        console.write([files.utf8(read.text)], out)
    sys.stdout.flush()
    console.report(read.messages)
    console.say(_what_next(read, form))
    sys.exit(console.status(failed=any(message.severity == "error" for message in read.messages), strict=False))
