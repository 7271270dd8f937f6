"""A batch's output folder: one file a job, a summary, and resuming."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack
from functools import partial
from typing import Self

from .. import __version__, files
from ..archive.job_stream import Deck
from ..export.formats import SUFFIXES, Format
from ..job.load import Options
from ..messages import DeckError, Message, Place, plural, refuse
from ..outputs import Outputs
from . import journal, summary
from .sources import Source, find_sources
from .tasks import Outcome, Task, run_tasks

_LOCK = ".compare-lock"


class OutputFolder:
    """A context manager, which holds the folder's lock. `warn` gets the warnings that are about the folder."""

    def __init__(self, path: str, decks: Sequence[str], warn: Callable[[Iterable[Message]], None]) -> None:
        self._path, self._decks, self._warn = path, decks, warn
        self._outputs = Outputs(deck for deck in decks if not os.path.isdir(deck))
        self._taken = {summary.NAME}
        self._folders = {""}

    def __enter__(self) -> Self:
        outputs, record = self._outputs, self._at(journal.NAME)
        outputs.make_folder(self._path)
        with ExitStack() as stack:
            self._warn(stack.enter_context(outputs.locked(self._at(_LOCK))))
            self._warn(outputs.set_aside(record, journal.is_journal))
            self._appending = stack.enter_context(ExitStack())
            append = self._appending.enter_context(outputs.appending(record))
            self._journal = journal.Journal(record, append, outputs.scratch_name)
            for scratch_name in self._journal.killed_runs:
                outputs.remove_scratch(self._path, scratch_name)
            self.sources = self._find_sources()
            if outputs.is_input(self._at(summary.NAME)):
                refuse("this is one of the inputs, and is not overwritten; name another folder", self._at(summary.NAME))
            self._stack = stack.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def _at(self, output: str) -> str:
        return os.path.join(self._path, output)

    def _find_sources(self) -> list[Source]:
        """Where the output folder is among the inputs, our own files in it are not decks."""
        found = find_sources(self._decks, self._path)
        inside = [source for source in found if source.below]
        own = {source for source in inside if self._is_unchanged(source.below)}
        self._outputs.protect(source.path for source in found if source not in own)
        if unsearched := [source for source in inside if not source.searched and source not in own]:
            text = (
                f"the output folder is not searched for decks, so {plural(len(unsearched), 'file')} in it "
                f"will not be run, starting with {unsearched[0].below}"
            )
            self._warn([Message("warning", text, Place(self._path))])
        sources = [source for source in found if source.searched and source not in own]
        return sources or [Source(self._decks[0], "deck", "this folder holds no decks")]

    def _is_ours(self, output: str, content: bytes) -> bool:
        earlier = self._journal.earlier(output)
        if earlier is None and output == summary.NAME:
            return content == self._unrecorded_summary(rows=content.count(b"\r\n") - 1)
        return earlier is not None and earlier.digest == files.digest(content)

    def _unrecorded_summary(self, rows: int) -> bytes | None:
        """Release 1.0 kept no record of its summary, but that follows from the last lines of its journal."""
        outputs = self._journal.earlier_outputs()[-rows:]
        return b"".join(summary.summary(lambda: filter(None, map(self._journal.earlier, outputs)))) if outputs else None

    def _is_unchanged(self, output: str) -> bool:
        return self._outputs.holds_ours(self._at(output), partial(self._is_ours, output))

    def run(
        self, decks: Iterable[tuple[str, Deck]], options: Options, form: Format, *, jobs: int, resume: bool
    ) -> Iterator[Outcome]:
        context = repr((__version__, options, form, os.environ.get("SOURCE_DATE_EPOCH")))
        tasks = (self._task(stem, deck, SUFFIXES[form.name], context, resume=resume) for stem, deck in decks)
        summary_was_ours = self._is_unchanged(summary.NAME)
        for outcome in run_tasks(tasks, options, form, jobs):
            yield self._store(outcome)
        table = b"".join(summary.summary(self._journal.this_run))
        with self._outputs.replacing(self._at(summary.NAME), [table], lambda _: summary_was_ours) as warnings:
            self._journal.add(Outcome("", (), output=summary.NAME, digest=files.digest(table)))
            self._warn(warnings)
        self._appending.close()
        self._outputs.revise(self._at(journal.NAME), self._journal.compacted())

    def _task(self, stem: str, deck: Deck, suffix: str, context: str, *, resume: bool) -> Task:
        output, copy = stem + suffix, 1
        while not self._is_free(output):
            copy += 1
            output = f"{stem}~{copy}{suffix}"
        self._taken.add(output.casefold())
        if copy > 1:
            text = f"the name {stem}{suffix} is taken, so the output is {output}"
            deck = deck._replace(messages=(*deck.messages, Message("warning", text, Place(deck.name))))

        lines = [f"{card.number} {card.text}" for card in deck.cards]
        key = files.digest(files.utf8("\n".join([context, deck.name, repr(deck.messages), *lines])))
        earlier = self._journal.earlier(output) if resume else None
        if earlier and earlier.key == key and self._is_unchanged(output):
            return Task(Deck(deck.name), earlier=earlier._replace(skipped=True))
        return Task(deck._replace(skipped=()), output, key)

    def _is_free(self, output: str) -> bool:
        # Folded, because many file systems do not tell A.txt from a.txt.
        if output.casefold() in self._taken:
            return False
        path = self._at(output)
        return not (os.path.exists(path) and (os.path.isdir(path) or self._outputs.is_input(path)))

    def _store(self, outcome: Outcome) -> Outcome:
        path, is_ours = self._at(outcome.output), partial(self._is_ours, outcome.output)
        if outcome.piece:
            data, outcome = outcome.piece, outcome._replace(piece=b"", digest=files.digest(outcome.piece))
            with ExitStack() as stack:
                try:
                    if (folder := os.path.dirname(outcome.output)) not in self._folders:
                        self._outputs.make_folder(self._at(folder))
                        self._folders.add(folder)
                    self._warn(stack.enter_context(self._outputs.replacing(path, [data], is_ours)))
                except DeckError as problem:
                    outcome = Outcome(outcome.deck, problem.messages, output=outcome.output)
                else:
                    self._journal.add(outcome)
                    return outcome
        if outcome.failed:
            self._outputs.remove(path, is_ours)  # an older deck's report must not pass for this one's
        self._journal.add(outcome)
        return outcome
