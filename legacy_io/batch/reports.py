"""`run` into a folder: one report a job, a summary, resuming, and what becomes of earlier reports."""

import os
from collections.abc import Iterable, Iterator, Sequence

from .. import __version__, files
from ..archive.job_stream import Deck
from ..archive.selection import Selection
from ..archive.walk import Found
from ..export.formats import SUFFIXES, Format
from ..job.load import Options
from ..messages import DeckError, Message, Place
from ..wording import plural
from . import summary
from .folder import OutputFolder
from .sources import DeckSource, Job, find_sources, selected
from .tasks import JobRecord, Task, run_tasks


class Reports:
    def __init__(self, folder: OutputFolder, options: Options, form: Format, *, resume: bool) -> None:
        self._folder = folder
        self._options = options
        self._form = form
        self._resume = resume
        self._context = repr((__version__, options, form, os.environ.get("SOURCE_DATE_EPOCH")))
        self._options_hash = "" if options == Options() else files.digest(files.utf8(repr(options)))
        self._kept = 0

    def sources(self, decks: Sequence[str], selection: Selection) -> list[DeckSource]:
        """Where the output folder is among the inputs, our own files in it are not decks."""
        folder = self._folder
        theirs = [
            source
            for source in find_sources(decks, selection, folder.warn, folder.path)
            if not (source.found.in_output and folder.is_unchanged(source.found.in_output))
        ]
        folder.outputs.protect(source.found.path for source in theirs)
        folder.reserve(summary.NAME)
        if unsearched := [source.found.in_output for source in theirs if not source.found.searched]:
            text = (
                f"the output folder is not searched for decks, so {plural(len(unsearched), 'file')} in it "
                f"will not be run, starting with {unsearched[0]}"
            )
            folder.warn([Message("warning", text, Place(folder.path))])
        sources = [source for source in theirs if source.found.searched]
        return selected(sources or [DeckSource(Found(decks[0], "", "this folder holds no decks"), "deck")], selection)

    def run(self, jobs: Iterable[Job], workers: int) -> Iterator[JobRecord]:
        for outcome in run_tasks(map(self._task, jobs), self._options, self._form, workers):
            yield self._stored(outcome._replace(options_hash=self._options_hash))
        if self._kept:
            text = f"kept {plural(self._kept, 'report')} from an earlier run, for jobs that failed in this one"
            self._folder.warn([Message("warning", text, Place(self._folder.path))])
        self._folder.store_overview(summary.NAME, summary.summary(self._folder.journal.this_run))

    def _task(self, job: Job) -> Task:
        folder = self._folder
        deck = job.deck
        suffix = SUFFIXES[self._form.name]
        cards = "\n".join(f"{card.number} {card.text}" for card in deck.cards)
        from_stdin = job.file == files.display_name(files.STDIN)  # then only its cards can tell which deck it is
        source = f"{job.file} {files.digest(files.utf8(cards))}" if from_stdin else folder.source_of(job.file)
        output = folder.name_for(job.stem, suffix, source)
        if output != job.stem + suffix:
            text = f"the name {job.stem}{suffix} is taken, so the output is {output}"
            deck = deck._replace(messages=(*deck.messages, Message("warning", text, Place(deck.name))))

        job_hash = files.digest(files.utf8("\n".join([self._context, deck.name, repr(deck.messages), cards])))
        earlier = folder.made_by(output, source) if self._resume else None
        if earlier and earlier.job_hash == job_hash and folder.is_unchanged(output):
            return Task(Deck(deck.name), earlier=earlier._replace(skipped=True))
        return Task(deck._replace(skipped=()), output, job_hash, source, job.unreadable)

    def _stored(self, outcome: JobRecord) -> JobRecord:
        if outcome.piece:
            try:
                self._folder.store(outcome, outcome.piece)
                return outcome._replace(piece=b"")
            except DeckError as problem:
                outcome = JobRecord(outcome.deck, problem.messages, output=outcome.output, deck_path=outcome.deck_path)
        if outcome.failed:
            # Recorded without an output, so that the record of an earlier report stands.
            outcome = outcome._replace(messages=outcome.messages + self._retire_earlier_report(outcome), output="")
        self._folder.journal.add(outcome)
        return outcome

    def _retire_earlier_report(self, failure: JobRecord) -> tuple[Message, ...]:
        """The report of a deck as it was must not pass for that of the deck as it is.

        The deck itself is at fault only if it has changed, and the options are those with which it once ran.
        """
        folder, output = self._folder, failure.output
        if not (earlier := folder.made_by(output, failure.deck_path)) or not os.path.exists(folder.at(output)):
            return ()
        if (
            failure.refused
            and failure.job_hash != earlier.job_hash
            and self._options_hash == earlier.options_hash
            and folder.remove(output)
        ):
            text = f"its earlier report, {folder.at(output)}, is removed, because the deck no longer runs"
            return (Message("warning", text, Place(failure.deck)),)
        self._kept += 1
        return ()
