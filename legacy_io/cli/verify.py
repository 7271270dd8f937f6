"""`compare verify`."""

import json
import sys

import click

from ..archive.selection import Selection
from ..batch.verifying import overview
from ..batch.verifying.check_pair import Checking
from ..batch.verifying.results import PairResult, Verification
from ..batch.verifying.whole_archive import Watcher, verify_archive
from ..comparing.rules import Rules, check_together
from ..diffing.findings import Verdict
from ..export.suffixes import promised_format
from ..job.load import Options
from ..messages import Message, Place
from ..wording import plural, table
from .console import BAD_INPUT, DIFFERENT, Console
from .diff_options import verdict_options
from .options import FILE_NAME, deck_options, jobs_option, quiet_option, selection_options, strict_option


def _table_of_samples(verification: Verification) -> list[str]:
    verdicts = [each for each in Verdict if each is not Verdict.CLOSE or any(each in p.counts for p in verification)]
    rows = [["sample", "result", "numbers", "confirmed", *verdicts]]
    for pair in verification:
        counts = [pair.numbers, pair.confirmed, *(pair.counts.get(verdict, 0) for verdict in verdicts)]
        rows.append([pair.deck, pair.status, *("" if pair.status == "error" else str(count) for count in counts)])
    return table(rows, right_from=2)


def _warn_of_warnings(verification: Verification, console: Console) -> None:
    """Sum up the pairs' warnings, since old decks draw so many that they would bury the pairs that need attention."""
    if warned := [pair for pair in verification if pair.warnings]:
        console.warnings += 1
        first = max(warned, key=lambda pair: pair.in_part)
        console.say(first.warnings[-1 if first.in_part else 0])  # that of the account comes last
        if more := sum(len(pair.warnings) for pair in warned) - 1:
            console.say(f"and {plural(more, 'more warning')}; the page of --out and --format json have them all")


@click.command()
@click.argument("decks", type=FILE_NAME, required=False)
@click.argument("printouts", type=FILE_NAME, required=False)
@click.option("--out", type=FILE_NAME, metavar="DIR", help="Write index.html, summary.csv and the pairs' pages here.")
@click.option("--format", "form", type=click.Choice(["text", "json", "csv"]), default="text", show_default=True)
@selection_options
@verdict_options
@jobs_option
@strict_option
@quiet_option
@deck_options
def verify(
    decks: str | None,
    printouts: str | None,
    out: str | None,
    form: str,
    selection: Selection,
    rules: Rules,
    allow_misreadings: bool,
    jobs: int,
    strict: bool,
    quiet: bool,
    options: Options,
) -> None:
    """Check every deck of an archive against its printout.

    DECKS is a folder or a zip. A deck pairs with the printout of the same name, beside it or at the same place under
    PRINTOUTS. With no DECKS, the bundled samples are checked.
    Exit status: 0 all pairs pass; 1 some differ; 2 a pair cannot be judged, or there is none.

    \b
    Examples:
      compare verify
      compare verify archive/ --out results/
      compare verify decks.zip scans/ --format json
      compare verify --listing new/ old/ --rtol 1e-5
    """
    check_together(rules, options)
    if rules.listing and decks is None:
        raise click.UsageError("--listing needs a folder of listings")
    console = Console(quiet=quiet)
    folders = [folder for folder in (decks, printouts) if folder is not None]
    if out and promised_format(out):
        text = "--out names a folder here, whatever its suffix; for one file, use --format and redirect the output"
        console.report([Message("warning", text, Place(out))])

    def show(pair: PairResult) -> None:
        if form == "json":
            console.print([json.dumps(pair.as_dict())])
        elif form == "text" and not folders and pair.status == "error":
            console.say(str(pair))
        elif form == "text" and folders and (pair.in_part or not pair.passed):
            console.print([str(pair)])

    watcher = Watcher(console.report, show, lambda done, total: console.progress(done, total, "pairs"), console.guard)
    checking = Checking(options, rules, allow_misreadings)
    verification = verify_archive(folders, selection, checking, out, jobs, watcher)
    sys.stdout.flush()
    if folders:
        _warn_of_warnings(verification, console)
    if form == "text":
        console.print([verification.total] if folders else _table_of_samples(verification))
    else:
        console.write(overview.summary(verification) if form == "csv" else ())
        console.say(verification.total)
    if verification.status == "inconclusive" or not verification.all_written:
        sys.exit(BAD_INPUT)
    sys.exit(console.status(failed=False, strict=strict) if verification.passed else DIFFERENT)
