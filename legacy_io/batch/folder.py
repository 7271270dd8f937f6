"""A batch's output folder: its lock, and which of the files in it are ours, and for which deck."""

import os
from collections.abc import Iterable
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Self

from .. import files
from ..archive.selection import Warn
from ..messages import DeckError, refuse
from ..outputs import NOT_OURS, Outputs
from . import journal, summary
from .tasks import JobRecord

_LOCK = ".compare-lock"


class OutputFolder:
    """A context manager, which holds the lock. `warn` gets the messages that are about the folder.

    An `output` is the path of a file below the folder.
    """

    def __init__(self, path: str, inputs: Iterable[str], warn: Warn) -> None:
        self.path, self.warn = path, warn
        self.outputs = Outputs(name for name in inputs if not os.path.isdir(name))
        self.incomplete = False  # a file about the whole batch could not be written
        self._real_path = os.path.realpath(path)
        self._taken: set[str] = set()
        self._folders = {""}
        self._ways: dict[str, str] = {}  # to the decks' folders

    def __enter__(self) -> Self:
        outputs = self.outputs
        record = self.at(journal.NAME)
        outputs.make_folder(self.path)
        with ExitStack() as stack:
            self.warn(stack.enter_context(outputs.locked(self.at(_LOCK))))
            self.warn(outputs.set_aside(record, journal.is_journal))
            self._appending = stack.enter_context(ExitStack())
            appender = self._appending.enter_context(outputs.appending(record))
            self.journal = journal.Journal(record, appender, outputs.scratch_name)
            for scratch_name in self.journal.killed_runs:
                outputs.remove_scratch(self.path, scratch_name)
            self._stack = stack.pop_all()
        return self

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        with self._stack:
            self._appending.close()
            if not failure:
                with suppress(DeckError):  # a journal that stays long is just as true
                    self.outputs.revise(self.at(journal.NAME), self.journal.compacted())

    def at(self, output: str) -> str:
        return os.path.join(self.path, output)

    def reserve(self, output: str) -> None:
        """Keep a name for a file about the whole batch."""
        self._taken.add(output)
        if self.outputs.is_input(self.at(output)):
            refuse("this is one of the inputs, and is not overwritten; name another folder", self.at(output))

    def source_of(self, file: str) -> str:
        """The way to a deck from this folder. It is the same however the deck is named, and if both are moved."""
        folder, name = os.path.split(file)
        if name in ("", os.curdir, os.pardir) or os.path.islink(file):
            return self._way_to(file)
        if folder not in self._ways:  # resolving a path takes a system call for each of its parts
            self._ways[folder] = self._way_to(folder)
        return os.path.normpath(os.path.join(self._ways[folder], name))

    def _way_to(self, file: str) -> str:
        try:
            return os.path.relpath(os.path.realpath(file), self._real_path)
        except ValueError:  # on another drive
            return os.path.realpath(file)

    def _maker(self, earlier: JobRecord) -> str:
        """The path of the deck that made an earlier output. Before 1.2 the journal had only the name as typed."""
        stream, _, job = earlier.deck.rpartition("#")
        return earlier.deck_path or self.source_of(stream if job.isdigit() and stream else earlier.deck)

    def _from_here(self, source: str) -> str:
        return os.path.normpath(os.path.join(self._real_path, source))

    def made_by(self, output: str, source: str) -> JobRecord | None:
        """The record of this output, if it was made for this source."""
        if not (earlier := self.journal.earlier(output)):
            return None
        if (maker := self._maker(earlier)) == source:
            return earlier
        identity = files.identity(self._from_here(source))
        return earlier if identity and identity == files.identity(self._from_here(maker)) else None

    def _is_ours(self, output: str, content: bytes) -> bool:
        earlier = self.journal.earlier(output)
        if earlier is None and output == summary.NAME:
            return content == self._unrecorded_summary(rows=content.count(b"\r\n") - 1)
        return earlier is not None and earlier.output_hash == files.digest(content)

    def _unrecorded_summary(self, rows: int) -> bytes | None:
        """The summary that release 1.0 would have written, of which it kept no record, from the end of its journal."""
        outputs = self.journal.earlier_outputs()[-rows:]
        return b"".join(summary.summary(lambda: filter(None, map(self.journal.earlier, outputs)))) if outputs else None

    def is_unchanged(self, output: str) -> bool:
        """Whether we wrote this file, and nobody has edited it."""
        return self.outputs.holds_ours(self.at(output), lambda content: self._is_ours(output, content))

    def name_for(self, stem: str, suffix: str, source: str) -> str:
        """A free name for a report: NAME.txt, or else NAME~2.txt and so on."""
        output = stem + suffix
        copy = 1
        while not self._is_free(output, source):
            copy += 1
            output = f"{stem}~{copy}{suffix}"
        self._taken.add(output.casefold())  # many file systems do not tell A.txt from a.txt
        return output

    def _is_free(self, output: str, source: str) -> bool:
        path = self.at(output)
        if output.casefold() in self._taken:
            return False
        if not os.path.exists(path):
            return True
        if os.path.isdir(path) or self.outputs.is_input(path):
            return False
        if self.made_by(output, source) or not (earlier := self.journal.earlier(output)) or earlier.failed:
            return True
        # Another deck keeps its name for as long as it, or its zip, is there. One that has moved may be this very deck.
        other = Path(self._from_here(self._maker(earlier)))
        return not any(map(os.path.isfile, (other, *other.parents)))

    def store(self, outcome: JobRecord, data: bytes) -> None:
        """Writes the file `outcome.output`, and records it. If that fails, folder and journal are as they were."""
        output = outcome.output
        outcome = outcome._replace(output_hash=files.digest(data))
        if (folder := os.path.dirname(output)) not in self._folders:
            self.outputs.make_folder(self.at(folder))
            self._folders.add(folder)
        earlier = self.journal.earlier(output)
        of_another = bool(earlier and earlier.output_hash not in ("", outcome.output_hash)) and not self._is_for(
            outcome
        )
        why = f"this was written for {earlier.deck or 'another command'}" if earlier and of_another else NOT_OURS

        def is_ours(content: bytes) -> bool:
            return not of_another and self._is_ours(output, content)

        with (
            self.journal.undone_on_failure(),
            self.outputs.replacing(self.at(output), data, is_ours, why, on_record=True) as warnings,
        ):
            self.warn(warnings)
            self.journal.add(outcome)

    def _is_for(self, outcome: JobRecord) -> bool:
        if outcome.deck:
            return bool(self.made_by(outcome.output, outcome.deck_path))
        earlier = self.journal.earlier(outcome.output)
        return bool(earlier and earlier.deck_path == outcome.deck_path)

    def store_overview(self, output: str, blocks: Iterable[bytes], kind: str = "") -> None:
        """A file about the whole batch. It replaces only one of its own kind, and its failure ends nothing."""
        try:
            self.store(JobRecord("", (), output=output, deck_path=kind), b"".join(blocks))
        except DeckError as problem:
            self.incomplete = True
            self.warn(problem.messages)

    def remove(self, output: str) -> bool:
        """Remove a file of ours, if it is unchanged."""
        return self.outputs.remove(self.at(output), lambda content: self._is_ours(output, content))
