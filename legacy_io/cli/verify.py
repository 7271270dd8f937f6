"""`compare verify`."""

import sys

import click

from ..diffing.findings import Verdict
from ..diffing.views import text as views
from ..fitting.comparing import verify_samples
from ..job.explain import table
from ..messages import DeckError
from .console import DIFFERENT, DONE, Console


@click.command()
def verify() -> None:
    """Replay every bundled sample against its scan.

    \b
    Example:
      compare verify
    """
    console = Console()
    rows = [["sample", "result", "numbers", "confirmed", *(each for each in Verdict if each is not Verdict.CLOSE)]]
    passed = True
    for name, comparison in verify_samples():
        if isinstance(comparison, DeckError):
            console.report(comparison.messages)
            rows.append([name, "error", *[""] * (len(rows[0]) - 2)])
        else:
            counts = [views.printed(comparison), comparison.confirmed, *comparison.counts.values()]
            rows.append([name, comparison.status, *map(str, counts)])
        passed &= rows[-1][1] == "match"
    console.print(table(rows, right_from=2))
    sys.exit(DONE if passed else DIFFERENT)
