"""What batches have written to an output folder: the memory behind `--resume`, and the source of the summary.

It has one JSON line a job. The line is appended before the job's file takes its name, so whenever a run is killed,
every file of ours is on record.
"""

import json
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from typing import Any

from ..messages import DeckError, Message, Place
from ..outputs import Appender
from .tasks import JobRecord

NAME = ".compare-journal"
_SCHEMA = 1
_RECORDS_KEPT = 256  # a job asks for its earlier record several times
_KEYS = {"job_hash": "key", "output_hash": "digest", "deck_path": "source", "options_hash": "call"}  # in schema 1
_FIELDS = {key: name for name, key in _KEYS.items()}
_OPENING = b'{"schema": 1, '


def is_journal(content: bytes) -> bool:
    """Whether this is a journal. Even a torn first line starts as ours do."""
    return _OPENING.startswith(content.lstrip(b"\n")[: len(_OPENING)].partition(b"\n")[0])


def _record(line: bytes) -> dict[str, Any]:
    with suppress(ValueError, KeyError, AttributeError, TypeError):
        record: dict[str, Any] = json.loads(line)
        if record.pop("schema") == _SCHEMA:
            return record
    return {}


def _outcome(record: dict[str, Any]) -> JobRecord | None:
    """The job that a record describes, or None for a torn line, whose job is then run again."""
    with suppress(ValueError, TypeError, KeyError):
        messages = [Message(kind, text, Place(*place), caret) for kind, text, place, caret in record["messages"]]
        fields = {_FIELDS.get(key, key): value for key, value in record.items()}
        return JobRecord(**{**fields, "messages": tuple(messages)})
    return None


def digests_in(content: bytes) -> set[str]:
    """The digests of the files that a journal has on record."""
    return {str(_record(line).get("digest")) for line in content.splitlines()}


class Journal:
    def __init__(self, path: str, appender: Appender, scratch_name: str) -> None:
        self._path, self._appender = path, appender
        self._earlier: dict[str, int] = {}  # offsets only, to keep memory flat
        self.killed_runs: list[str] = []  # the names of their scratch files
        self.earlier = lru_cache(_RECORDS_KEPT)(self._read_earlier)
        offset = 0
        for line in self._lines(0):
            record = _record(line)
            if (outcome := _outcome(record)) and outcome.output:
                self._earlier.pop(outcome.output, None)
                self._earlier[outcome.output] = offset
            elif "scratch" in record:
                self.killed_runs.append(str(record["scratch"]))
            offset += len(line)
        appender.append(b"\n")  # ends a torn line
        self._write({"scratch": scratch_name})
        self._start = appender.size()

    def _lines(self, offset: int) -> Iterator[bytes]:
        with open(self._path, "rb") as file:
            file.seek(offset)
            yield from file

    def _write(self, record: dict[str, Any]) -> None:
        self._appender.append(json.dumps({"schema": _SCHEMA, **record}).encode() + b"\n")

    def earlier_outputs(self) -> list[str]:
        """The outputs of earlier batches, in the order in which they were written."""
        return list(self._earlier)

    def _read_earlier(self, output: str) -> JobRecord | None:
        return _outcome(_record(next(self._lines(self._earlier[output])))) if output in self._earlier else None

    def add(self, outcome: JobRecord) -> None:
        record = outcome._asdict()
        del record["piece"], record["skipped"], record["refused"]
        self._write({_KEYS.get(name, name): value for name, value in record.items()})

    @contextmanager
    def undone_on_failure(self) -> Iterator[None]:
        """A file that did not take its name must not be on record."""
        size = self._appender.size()
        try:
            yield
        except DeckError:
            self._appender.cut_to(size)
            raise

    def this_run(self) -> Iterator[JobRecord]:
        return filter(None, (_outcome(_record(line)) for line in self._lines(self._start)))

    def compacted(self) -> Iterator[bytes]:
        """The lines that this run has not replaced, and its own."""
        replaced = {_record(line).get("output") for line in self._lines(self._start)} if self._earlier else set()
        yield from (next(self._lines(offset)) for output, offset in self._earlier.items() if output not in replaced)
        yield from self._lines(self._start)
