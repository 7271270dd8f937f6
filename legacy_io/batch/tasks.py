"""Many jobs, each of which succeeds or fails alone."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import NamedTuple

from ..archive.job_stream import Deck
from ..export.formats import Format
from ..job import registry
from ..job.evaluate import run_deck
from ..job.load import Options
from ..job.result import Result
from ..messages import DeckError, Message, Place
from ..pool import ordered_map
from ..program.model import Row


class JobRecord(NamedTuple):
    deck: str
    messages: tuple[Message, ...]
    program: str = ""
    summary: Row | None = None  # None if the job failed
    piece: bytes = b""  # the output: a whole document, if it has a file of its own
    output: str = ""  # that file, below the output folder
    job_hash: str = ""  # of the deck and the options
    output_hash: str = ""
    deck_path: str = ""  # the way from the output folder to the deck's file
    options_hash: str = ""  # empty for the default options
    skipped: bool = False
    refused: bool = False  # the job failed over what its deck says, and not by some accident

    @property
    def failed(self) -> bool:
        return self.summary is None


class Task(NamedTuple):
    deck: Deck
    output: str = ""
    job_hash: str = ""
    deck_path: str = ""
    unreadable: bool = False
    earlier: JobRecord | None = None  # given if the job need not be run again


def run_tasks(tasks: Iterable[Task], options: Options, form: Format, jobs: int) -> Iterator[JobRecord]:
    died = partial(_failure, text="the worker process died while running this job")
    return ordered_map(partial(_work, options=options, form=form), tasks, jobs, died)


def record_of(result: Result, form: Format) -> JobRecord:
    messages = result.messages
    if form.name == "pdf":
        from ..printer.pdf import font_warnings

        messages += font_warnings(result.records, Place(result.deck))
    row = result.headline[registry.model_of(registry.find(result.program)).summary_row(result.results)]
    return JobRecord(result.deck, messages, result.program, row, form.piece(result))


def _failure(task: Task, text: str) -> JobRecord:
    return _of_task(JobRecord(task.deck.name, (Message("error", text, Place(task.deck.name)),)), task)


def _of_task(outcome: JobRecord, task: Task) -> JobRecord:
    return outcome._replace(output=task.output, job_hash=task.job_hash, deck_path=task.deck_path)


def _work(task: Task, options: Options, form: Format) -> JobRecord:
    if task.earlier:
        return task.earlier
    try:
        outcome = record_of(run_deck(task.deck, options), form)
        if task.output:
            outcome = outcome._replace(piece=b"".join(form.document([outcome.piece])))
    except DeckError as problem:
        outcome = JobRecord(task.deck.name, problem.messages, refused=not task.unreadable)
    except Exception as problem:  # a fault in one program must not end the batch
        return _failure(task, f"internal error, please report it with the deck: {problem!r}")
    return _of_task(outcome, task)
