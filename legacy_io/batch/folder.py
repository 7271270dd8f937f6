"""A batch's output folder: one file a job, a summary, and resuming."""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from .. import __version__, files
from ..archive.job_stream import Deck
from ..export.data import csv_head, csv_lines
from ..export.formats import SUFFIXES, Format
from ..job.load import Options
from ..messages import Message, Place, refuse
from .journal import Journal
from .sources import Source, find_sources
from .tasks import Outcome, Task, digest, run_tasks

SUMMARY = "summary.csv"


class OutputFolder:
    def __init__(self, path: str, decks: Sequence[str], options: Options, form: Format, *, resume: bool) -> None:
        self.path, self.options, self.form, self.resume = path, options, form, resume
        try:
            os.makedirs(path, exist_ok=True)
        except OSError as problem:
            refuse(f"cannot make the output folder: {problem.strerror}", path)
        self._journal = Journal(path)
        self.sources = self._without_own_files(find_sources(decks, path), decks)
        self._inputs = {files.identity(source.path) for source in self.sources} - {None}
        if files.identity(self._at(SUMMARY)) in self._inputs:
            refuse("this is one of the inputs, and is not overwritten; name another folder", self._at(SUMMARY))
        self._taken = {SUMMARY}
        self._folders = {""}
        self._context = repr((__version__, options, form, os.environ.get("SOURCE_DATE_EPOCH")))

    def _at(self, output: str) -> str:
        return os.path.join(self.path, output)

    def _without_own_files(self, sources: list[Source], named: Sequence[str]) -> list[Source]:
        """Where the output folder is also an input, an earlier run's files are not decks."""
        earlier = self._journal.earlier_outputs()
        if not earlier or files.identity(self.path) not in map(files.identity, named):
            return sources
        own = {files.identity(self._at(output)) for output in (SUMMARY, *earlier)} - {None}
        own -= set(map(files.identity, named))
        return [source for source in sources if files.identity(source.path) not in own]

    def run(self, decks: Iterable[tuple[Source, Deck]], jobs: int) -> Iterator[Outcome]:
        if self.resume:
            for scratch in Path(self.path).rglob(".*.[0-9]*.part"):  # left by a killed run
                scratch.unlink(missing_ok=True)
        tasks = (self._task(source, deck) for source, deck in decks)
        try:
            for outcome in run_tasks(tasks, self.options, self.form, jobs, self.path):
                if outcome.failed and self._intact(outcome.output):
                    with suppress(OSError):  # an older deck's report must not pass for this one's
                        os.unlink(self._at(outcome.output))
                yield outcome
                self._journal.add(outcome)
            self._write_summary()
            self._journal.compact()
        finally:
            self._journal.close()

    def _task(self, source: Source, deck: Deck) -> Task:
        stem, suffix = f"{source.name}-{deck.job}" if deck.job else source.name, SUFFIXES[self.form.name]
        output, copy = stem + suffix, 1
        # Folded, because many file systems do not tell A.txt from a.txt.
        while output.casefold() in self._taken or files.identity(self._at(output)) in self._inputs:
            copy += 1
            output = f"{stem}~{copy}{suffix}"
        self._taken.add(output.casefold())
        if copy > 1:
            warning = Message(
                "warning", f"the name {stem}{suffix} is taken, so the output is {output}", Place(deck.name)
            )
            deck = deck._replace(messages=(*deck.messages, warning))
        if (folder := os.path.dirname(output)) not in self._folders:
            self._folders.add(folder)
            with suppress(OSError):  # the job's own write reports it
                os.makedirs(self._at(folder), exist_ok=True)

        lines = [f"{card.number} {card.text}" for card in deck.cards]
        key = digest(files.utf8("\n".join([self._context, deck.name, repr(deck.messages), *lines])))
        earlier = self._intact(output) if self.resume else None
        if earlier and earlier.key == key:
            return Task(Deck(deck.name), earlier=earlier._replace(skipped=True))
        return Task(deck, output, key)

    def _intact(self, output: str) -> Outcome | None:
        """The earlier run's outcome, if the file is still as that run wrote it."""
        earlier = self._journal.earlier(output)
        with suppress(OSError):
            if earlier and earlier.digest == digest(Path(self._at(output)).read_bytes()):
                return earlier
        return None

    def _write_summary(self) -> None:
        headline: dict[str, None] = {}
        all_ascii = True
        for outcome in self._journal.this_run():
            headline |= dict.fromkeys(outcome.summary or ())
            all_ascii &= (outcome.deck + _first_problem(outcome)).isascii()
        columns = ["deck", "program", "status", "output", "warnings", *headline, "message"]
        with files.atomic(self._at(SUMMARY)) as file:
            file.write(csv_head(columns, all_ascii=all_ascii))
            for outcome in self._journal.this_run():
                status = ["failed", ""] if outcome.failed else ["ok", outcome.output]
                warnings = sum(message.severity == "warning" for message in outcome.messages)
                results = map((outcome.summary or {}).get, headline)
                file.write(
                    csv_lines([[outcome.deck, outcome.program, *status, warnings, *results, _first_problem(outcome)]])
                )


def _first_problem(outcome: Outcome) -> str:
    severity = "error" if outcome.failed else "warning"
    return next((message.headline() for message in outcome.messages if message.severity == severity), "")
