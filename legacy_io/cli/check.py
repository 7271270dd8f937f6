"""`compare check`."""

import sys

import click

from ..archive.job_stream import Deck
from ..archive.selection import Selection
from ..batch.sources import NONE_SELECTED, find_sources, selected
from ..job.evaluate import run_loaded
from ..job.explain import explain, skipped_cards
from ..job.load import Options, Unreadable, load
from ..messages import DeckError, refuse, visible
from ..wording import plural
from .console import Console
from .options import FILE_NAME, deck_options, quiet_option, selection_options, strict_option


def _check_deck(deck: Deck, options: Options, console: Console, *, explained: bool) -> bool:
    loaded = None
    try:
        loaded = load(deck, options)
        messages = run_loaded(loaded, options.arithmetic).messages
    except DeckError as problem:
        loaded = problem.partly if isinstance(problem, Unreadable) else loaded
        messages = problem.messages
    if explained and loaded:
        console.print([*explain(loaded, deck.skipped), ""])
    elif explained and deck.skipped:
        console.print([*skipped_cards(sorted([*deck.skipped, *((card, "data") for card in deck.cards)])), ""])
    sys.stdout.flush()
    console.report(messages)
    severities = [message.severity for message in messages]
    counts = [plural(severities.count(kind), kind) for kind in ("error", "warning") if kind in severities]
    program = f" ({loaded.program.name})" if loaded else ""
    console.print([f"{visible(deck.name)}{program}: {', '.join(counts) or 'ok'}"])
    return "error" not in severities


@click.command()
@click.argument("decks", type=FILE_NAME, metavar="DECK...", nargs=-1, required=True)
@click.option("--explain", "explained", is_flag=True, help="Show each card under a ruler, with its fields.")
@selection_options
@strict_option
@quiet_option
@deck_options
def check(
    decks: tuple[str, ...], explained: bool, selection: Selection, strict: bool, quiet: bool, options: Options
) -> None:
    """Report every problem in decks, without printing their reports.

    \b
    Examples:
      compare check mill.dat --explain
      compare check archive/ --strict
    """
    console = Console(quiet=quiet)
    sources = find_sources(decks, selection, console.report)
    console.guard(source.found.path for source in sources)
    passed = [
        _check_deck(job.deck, options, console, explained=explained)
        for source in selected(sources, selection)
        for job in source.jobs(options.encoding, selection, console.report)
    ] or refuse(NONE_SELECTED, "")
    sys.exit(console.status(failed=not all(passed), strict=strict))
