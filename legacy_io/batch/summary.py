"""A batch's summary.csv: one row a job."""

from collections.abc import Callable, Iterable, Iterator

from ..export.data import csv_head, csv_lines
from .tasks import JobRecord

NAME = "summary.csv"


def summary(outcomes: Callable[[], Iterable[JobRecord]]) -> Iterator[bytes]:
    """The CSV summary of a batch. It goes through the jobs twice, so that they need not all be in memory."""
    headline: dict[str, None] = {}
    all_ascii = True
    for outcome in outcomes():
        headline |= dict.fromkeys(outcome.summary or ())
        all_ascii &= (outcome.deck + _first_problem(outcome)).isascii()
    yield csv_head(["deck", "program", "status", "output", "warnings", *headline, "message"], all_ascii=all_ascii)
    for outcome in outcomes():
        status = ["failed", ""] if outcome.failed else ["ok", outcome.output]
        warnings = sum(message.severity == "warning" for message in outcome.messages)
        results = map((outcome.summary or {}).get, headline)
        yield csv_lines([[outcome.deck, outcome.program, *status, warnings, *results, _first_problem(outcome)]])


def _first_problem(outcome: JobRecord) -> str:
    severity = "error" if outcome.failed else "warning"
    return next((message.headline() for message in outcome.messages if message.severity == severity), "")
