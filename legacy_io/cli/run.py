"""`compare run`."""

import os
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

import click

from .. import files
from ..archive.job_stream import Deck
from ..batch.sources import Source, find_sources
from ..batch.tasks import Outcome, Task, run_tasks
from ..export.formats import OTHER_SUFFIXES, SUFFIXES, Format
from ..export.suffixes import promised_format, suffix_of
from ..job.load import Options
from ..messages import Message, Place, plural
from .console import Console
from .options import FILE_NAME, check_paper, deck_options, green_bar_option, jobs_option, quiet_option, strict_option


def _names_a_file(out: str, decks: Sequence[str]) -> bool:
    if out.endswith(("/", os.sep)) or os.path.isdir(out):
        return False
    suffix = suffix_of(out)
    if out == files.STDIN or os.path.exists(out) or suffix in (*SUFFIXES.values(), *OTHER_SUFFIXES):
        return True
    return bool(suffix) and len(decks) == 1 and not os.path.isdir(decks[0])


def _decks(sources: Sequence[Source], options: Options, console: Console) -> Iterator[tuple[str, Deck]]:
    if len(sources) == 1:
        return console.progress(sources[0].decks(options.encoding), None, "jobs")
    return (
        job for source in console.progress(sources, len(sources), "files") for job in source.decks(options.encoding)
    )


@click.command()
@click.argument("decks", type=FILE_NAME, metavar="DECK...", nargs=-1)
@click.option("--format", "form", type=click.Choice(list(SUFFIXES)), help="[default: by --out's suffix, or text]")
@click.option(
    "--out",
    type=FILE_NAME,
    metavar="PATH",
    help="A folder, for one file a job and a summary; or a file, for all in one.",
)
@green_bar_option
@jobs_option
@click.option("--resume", is_flag=True, help="Skip jobs whose deck, options and output are unchanged.")
@strict_option
@quiet_option
@deck_options
def run(
    decks: tuple[str, ...],
    form: str | None,
    out: str | None,
    green_bar: bool,
    jobs: int,
    resume: bool,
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
    output = Format(form, green_bar)
    if folder and promised_format(folder) and not os.path.isdir(folder):
        text = f"this command cannot write {suffix_of(folder)}, so this becomes a folder of reports"
        console.report([Message("warning", text, Place(folder))])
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

    def pieces(outcomes: Iterable[Outcome]) -> Iterator[bytes]:
        for outcome in outcomes:
            tally["failed" if outcome.failed else "skipped" if outcome.skipped else "done"] += 1
            if outcome.piece:
                yield outcome.piece
            console.report(outcome.messages)

    if folder:
        from ..batch.folder import OutputFolder

        with OutputFolder(folder, decks, console.report) as destination:
            found = _decks(destination.sources, options, console)
            for _ in pieces(destination.run(found, options, output, jobs=jobs, resume=resume)):
                pass
    else:
        sources = find_sources(decks)
        console.guard((source.path for source in sources), out)
        tasks = (Task(deck) for _, deck in _decks(sources, options, console))
        console.write(output.document(pieces(run_tasks(tasks, options, output, jobs))), out)
    if folder or tally.total() > 1:
        counts = [f"{tally[status]:,} {status}" for status in ("done", *["skipped"] * resume, "failed")]
        console.say(f"{plural(tally.total(), 'job')}: {', '.join(counts)}")
    sys.exit(console.status(failed=bool(tally["failed"]), strict=strict))
