"""`compare run`."""

import os
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

import click

from .. import files
from ..archive.selection import Selection
from ..batch.sources import NONE_SELECTED, DeckSource, Job, find_sources, selected
from ..batch.tasks import JobRecord, Task, run_tasks
from ..export.formats import SUFFIXES, Format
from ..export.suffixes import asked_format, promised_format, suffix_of
from ..job.load import Options
from ..messages import Message, Place, refuse
from ..wording import plural
from .console import Console
from .options import (
    FILE_NAME,
    check_paper,
    deck_options,
    format_option,
    green_bar_option,
    jobs_option,
    quiet_option,
    selection_options,
    strict_option,
    title_option,
)


def _names_a_file(out: str, decks: Sequence[str]) -> bool:
    if out.endswith(("/", os.sep)) or os.path.isdir(out):
        return False
    if out == files.STDIN or os.path.exists(out) or asked_format(out) in SUFFIXES:
        return True
    return bool(suffix_of(out)) and len(decks) == 1 and not os.path.isdir(decks[0])


def _jobs(sources: Sequence[DeckSource], options: Options, selection: Selection, console: Console) -> Iterator[Job]:
    files_shown = console.progress(sources, len(sources), "files")
    jobs = (job for source in files_shown for job in source.jobs(options.encoding, selection, console.report))
    return console.progress(jobs, None, "jobs") if len(sources) == 1 else jobs


@click.command()
@click.argument("decks", type=FILE_NAME, metavar="DECK...", nargs=-1)
@format_option(SUFFIXES)
@click.option(
    "--out",
    type=FILE_NAME,
    metavar="PATH",
    help="A folder, for one file a job and a summary; or a file, for all in one.",
)
@title_option
@green_bar_option
@jobs_option
@click.option("--resume", is_flag=True, help="Skip jobs whose deck, options and output are unchanged.")
@selection_options
@strict_option
@quiet_option
@deck_options
def run(
    decks: tuple[str, ...],
    form: str | None,
    out: str | None,
    title: str,
    green_bar: bool,
    jobs: int,
    resume: bool,
    selection: Selection,
    strict: bool,
    quiet: bool,
    options: Options,
) -> None:
    """Run decks and print their reports.

    A DECK is a file, a folder, a zip, a job stream or a TOML case. With no DECK, or with -, the deck is standard
    input; at a terminal, a program that was a dialogue asks its questions.

    \b
    Examples:
      compare run mill.dat
      compare run mill.dat --set 'DISR[2]=.15' --format json
      compare run archive/ --out reports/ --resume
      compare run mill.dat --out mill.pdf
      compare run mill.toml --out mill.html
      compare run --program fossilom
    """
    folder = out if out and not _names_a_file(out, decks or [files.STDIN]) else None
    console = Console(quiet=quiet)
    form = console.format_for(None if folder else out, form, list(SUFFIXES))
    output = Format(form, green_bar, title)
    if folder and promised_format(folder) and not os.path.isdir(folder):
        text = f"this command cannot write {suffix_of(folder)}, so this becomes a folder of reports"
        console.report([Message("warning", text, Place(folder))])
    if title and form != "html":
        raise click.UsageError("--title goes with an HTML page; add --out NAME.html")
    if resume and not folder:
        raise click.UsageError("--resume needs --out with a folder")
    check_paper(form, out, green_bar=green_bar)
    if not decks and not sys.stdin.isatty():
        decks = (files.STDIN,)
    if not decks and (not options.program or folder):
        raise click.UsageError("name a deck, or - for standard input; try: compare sample compare | compare run -")
    if not decks:
        from .dialogue import converse

        failed = converse(options, output, out, console)
        sys.exit(console.status(failed=failed, strict=strict))

    tally: Counter[str] = Counter()

    def pieces(outcomes: Iterable[JobRecord]) -> Iterator[bytes]:
        for outcome in outcomes:
            tally["failed" if outcome.failed else "skipped" if outcome.skipped else "done"] += 1
            if outcome.piece:
                yield outcome.piece
            console.report(outcome.messages)

    incomplete = False
    if folder:
        from ..batch.folder import OutputFolder
        from ..batch.reports import Reports

        with OutputFolder(folder, decks, console.report) as destination:
            reports = Reports(destination, options, output, resume=resume)
            found = _jobs(reports.sources(decks, selection), options, selection, console)
            for _ in pieces(reports.run(found, jobs)):
                pass
        incomplete = destination.incomplete
    else:
        sources = find_sources(decks, selection, console.report)
        console.guard((source.found.path for source in sources), out)
        tasks = (Task(job.deck) for job in _jobs(selected(sources, selection), options, selection, console))
        console.write(output.document(pieces(run_tasks(tasks, options, output, jobs))), out)
    if not tally:
        refuse(NONE_SELECTED, "")
    if folder or tally.total() > 1:
        statuses = ("done", "skipped", "failed") if resume else ("done", "failed")
        counts = [f"{tally[status]:,} {status}" for status in statuses]
        console.say(f"{plural(tally.total(), 'job')}: {', '.join(counts)}")
    sys.exit(console.status(failed=bool(tally["failed"]) or incomplete, strict=strict))
