"""`compare diff`."""

import json
import os
import sys

import click

from .. import files
from ..comparing.printouts import against_files
from ..comparing.rules import Rules, check_together
from ..comparing.subject import file_and_job, subject_of
from ..diffing import known
from ..diffing.comparison import Comparison
from ..diffing.views import text as views
from ..diffing.views.headline import conclusion
from ..job.load import Options
from ..messages import Message, Place, refuse
from ..paper.scan_files import files_of
from .console import BAD_INPUT, DIFFERENT, Console
from .diff_options import pages_option, verdict_options
from .options import FILE_NAME, deck_options, format_option, out_file_option, quiet_option, strict_option

_FORMATS = ("text", "json", "html")


def _rendered(comparison: Comparison, form: str, *, colour: bool) -> str:
    if form == "json":
        return json.dumps(comparison.as_dict()) + "\n"
    if form == "html":
        from ..diffing.views.html import page

        return page(comparison)
    text = "\n".join(views.terminal(comparison)) + "\n"
    return text if colour else click.unstyle(text)


def _write_known(
    comparison: Comparison, departures: known.Known, path: str, updated: str | None, console: Console
) -> None:
    from ..diffing.known_draft import draft_departures

    data = files.utf8(draft_departures(comparison, departures, updated))
    if updated:
        console.outputs.revise(path, [data])
    else:
        console.write_beside(data, path)
    for suspect in comparison.suspects[:1]:
        wrong = views.suspicion(suspect, comparison.kind)
        text = f"a wrong input would explain some of these entries, so check it first: {wrong}"
        console.report([Message("warning", text, Place(path))])


@click.command()
@click.argument("deck", type=FILE_NAME)
@click.argument("scans", type=FILE_NAME, metavar="SCAN...", nargs=-1, required=True)
@format_option(_FORMATS)
@out_file_option
@verdict_options
@click.option(
    "--known",
    "known_file",
    type=FILE_NAME,
    metavar="FILE",
    help="Known departures.  [default: NAME.known.toml by the scan]",
)
@click.option("--write-known", type=FILE_NAME, metavar="FILE", help="Draft known departures for all that differs.")
@pages_option
@click.option("--save-ocr", type=FILE_NAME, metavar="FILE", help="Save the text that was read from the scan.")
@strict_option
@quiet_option
@deck_options
def diff(
    deck: str,
    scans: tuple[str, ...],
    form: str | None,
    out: str | None,
    allow_misreadings: bool,
    rules: Rules,
    known_file: str | None,
    write_known: str | None,
    pages: str | None,
    save_ocr: str | None,
    strict: bool,
    quiet: bool,
    options: Options,
) -> None:
    """Hold a deck's report, or a new listing, against an old printout.

    DECK may also be a listing, or FILE#2 for a stream's second job. A SCAN is text, a PDF, a PNG, JPEG or TIFF page,
    or a folder of pages. Where numbers differ, it says whether they look like OCR errors or which input is wrong. Given
    a second deck in place of a scan, it lists the inputs and results that differ.
    Exit status: 0 nothing differs; 1 something does, or a warning under --strict; 2 it cannot be judged.

    \b
    Examples:
      compare diff mill.dat printout.txt
      compare diff mill.dat report.pdf --format html --out mill.html
      compare diff mill.dat dearer.dat
      compare diff --listing new.out old.out --rtol 1e-5 --ignore 'CPU TIME.*'
    """
    rules = rules._replace(pages=pages)
    check_together(rules, options, known=known_file, write_known=write_known, save_ocr=save_ocr)
    if (deck, *scans).count(files.STDIN) > 1:
        raise click.UsageError("only one file can come from standard input")
    console = Console(quiet=quiet)
    form = console.format_for(out, form, _FORMATS)
    departures = known.Known() if rules.exact else known.for_scans(scans, known_file)
    console.guard([file_and_job(path)[0] for path in (deck, *files_of(scans))], out, save_ocr, write_known)
    console.guard(departures.texts, out, save_ocr)
    updated = next(
        (path for path in departures.texts if files.identity(path) == files.identity(write_known or "")), None
    )
    if write_known and os.path.isfile(write_known) and not updated:
        refuse("this file exists, and is not overwritten; to update it, name it with --known too", write_known)

    subject = subject_of(deck, options, listing=rules.listing, column_1=rules.column_1)
    console.report(subject.messages)
    comparison = against_files(
        subject,
        scans,
        options,
        departures,
        rules,
        lambda read, total: console.progress(read, total, "pages"),
    )
    console.report(comparison.messages[len(subject.messages) :])
    if save_ocr:
        console.write_beside(files.utf8(comparison._scan.saved_text), save_ocr)
    if write_known and not comparison.doubt and comparison.changes is None:
        _write_known(comparison, departures, write_known, updated, console)
    colour = not out and sys.stdout.isatty() and not os.environ.get("NO_COLOR")
    console.write([files.utf8(_rendered(comparison, form, colour=colour))], out, coloured=colour)
    if out:
        console.say(conclusion(comparison))
    if comparison.status == "match" or (allow_misreadings and comparison.cause == "misreading"):
        sys.exit(console.status(failed=False, strict=strict))
    sys.exit(BAD_INPUT if comparison.status == "inconclusive" else DIFFERENT)
