"""`compare diff` and `compare verify`."""

import json
import os
import sys

import click

from .. import files
from ..diffing import known, views
from ..diffing.findings import Comparison
from ..diffing.subject import against_listings, against_scans, known_for, subject_of, verify_samples
from ..diffing.verdicts import Verdict
from ..job.explain import table
from ..job.load import Options
from ..messages import DeckError, refuse
from ..paper.scan_files import ScanOptions
from .console import BAD_INPUT, DIFFERENT, DONE, Console
from .options import deck_options, quiet_option

_EXIT = {"match": DONE, "differs": DIFFERENT, "inconclusive": BAD_INPUT}


def _rendered(comparison: Comparison, form: str, *, colour: bool) -> str:
    if form == "json":
        return json.dumps(comparison.as_dict()) + "\n"
    if form == "html":
        from ..diffing.html import page

        return page(comparison)
    text = "\n".join(views.terminal(comparison)) + "\n"
    return text if colour else click.unstyle(text)


@click.command()
@click.argument("deck")
@click.argument("scans", metavar="SCAN...", nargs=-1, required=True)
@click.option("--format", "form", type=click.Choice(["text", "json", "html"]), default="text", show_default=True)
@click.option("--out", metavar="FILE", help="Write here instead of standard output.")
@click.option("--exact", is_flag=True, help="Compare two clean listings column for column.")
@click.option("--known", "known_file", metavar="FILE", help="Known departures.  [default: NAME.known.toml by the scan]")
@click.option("--write-known", metavar="FILE", help="Draft known departures for all that differs.")
@click.option("--pages", metavar="A-B", help="Only these pages of the scan, as in 12-15 or 3,7-9.")
@click.option("--ocr", is_flag=True, help="Read a PDF's pages by OCR even if it has a text layer.")
@click.option("--save-ocr", metavar="FILE", help="Save the text that was read from the scan.")
@quiet_option
@deck_options
def diff(
    deck: str,
    scans: tuple[str, ...],
    form: str,
    out: str | None,
    exact: bool,
    known_file: str | None,
    write_known: str | None,
    pages: str | None,
    ocr: bool,
    save_ocr: str | None,
    quiet: bool,
    options: Options,
) -> None:
    """Hold a deck's report against a scanned printout.

    DECK may also be a saved listing. A SCAN is OCR text, a PDF, a PNG, JPEG or TIFF page, or a folder of pages.
    Exit status: 0 no number differs; 1 one does; 2 too little aligns to judge.

    \b
    Examples:
      compare diff mill.dat printout.txt
      compare diff mill.dat report.pdf --pages 14-17 --format html --out mill.html
      compare diff --exact mill.dat mainframe.lst
    """
    if exact and (known_file or write_known or pages or ocr or save_ocr):
        raise click.UsageError("--exact takes none of --known, --write-known, --pages, --ocr and --save-ocr")
    if (deck, *scans).count(files.STDIN) > 1:
        raise click.UsageError("only one file can come from standard input")
    console = Console(quiet=quiet)
    departures = known.Known() if exact else known_for(scans, known_file)
    console.guard(
        [
            deck,
            *scans,
            *(os.path.join(scan, name) for scan in scans if os.path.isdir(scan) for name in os.listdir(scan)),
        ],
        out,
        save_ocr,
        write_known,
    )
    console.guard(departures.paths, out, save_ocr)
    if (
        write_known
        and os.path.isfile(write_known)
        and files.identity(write_known) not in map(files.identity, departures.paths)
    ):
        refuse("this file exists, and is not overwritten; to update it, name it with --known too", write_known)

    subject = subject_of(deck, options)
    console.report(subject.messages)
    if exact:
        comparison = against_listings(subject, scans)
    else:
        reading = ScanOptions(pages, ocr, lambda read, total: console.progress(read, total, "pages"))
        comparison = against_scans(subject, scans, departures, reading)
    if save_ocr:
        console.write_beside(files.utf8(comparison._scan.text), save_ocr)
    if write_known and not comparison.doubt:
        reviewed = [finding for finding in comparison.wording if finding.verdict == Verdict.KNOWN]
        console.write([files.utf8(known.draft([*comparison.numbers, *reviewed], departures))], write_known)
    colour = not out and sys.stdout.isatty() and not os.environ.get("NO_COLOR")
    console.write([files.utf8(_rendered(comparison, form, colour=colour))], out)
    if out:
        console.say(views.conclusion(comparison))
    sys.exit(_EXIT[comparison.status])


@click.command()
def verify() -> None:
    """Replay every bundled sample against its scan.

    \b
    Example:
      compare verify
    """
    console = Console()
    rows = [["sample", "result", "numbers", "confirmed", *Verdict]]
    passed = True
    for name, comparison in verify_samples():
        if isinstance(comparison, DeckError):
            console.report(comparison.messages)
            rows.append([name, "error", *[""] * (len(rows[0]) - 2)])
        else:
            counts = [len(comparison.numbers), comparison.confirmed, *comparison.counts.values()]
            rows.append([name, comparison.status, *map(str, counts)])
        passed &= rows[-1][1] == "match"
    console.print(table(rows, right_from=2))
    sys.exit(DONE if passed else DIFFERENT)
