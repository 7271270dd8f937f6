"""What a batch has written to its output folder: the memory behind `--resume`, and the source of the summary.

One JSON line a job, appended as the job ends, so that a killed run loses at most its last line.
"""

import json
import os
from collections.abc import Iterator
from contextlib import suppress
from typing import BinaryIO

from .. import files
from ..messages import Message, Place, refuse
from .tasks import Outcome

NAME = ".compare-journal"
_SCHEMA = 1


def _parse(line: bytes) -> Outcome | None:
    """None for a torn or foreign line. Its job is then simply run again."""
    with suppress(ValueError, TypeError, KeyError, AttributeError):
        record = json.loads(line)
        if record.pop("schema") == _SCHEMA:
            messages = [
                Message(severity, text, Place(*place), caret) for severity, text, place, caret in record["messages"]
            ]
            return Outcome(**{**record, "messages": tuple(messages)})
    return None


class Journal:
    def __init__(self, folder: str) -> None:
        self._path = os.path.join(folder, NAME)
        try:
            self._file: BinaryIO = open(self._path, "a+b", buffering=0)  # noqa: SIM115 (closed by close)
        except OSError as problem:
            refuse(f"cannot write: {problem.strerror}", folder)
        self._earlier: dict[str, int] = {}  # offsets only, to keep memory flat
        self._start = 0
        for line in self._lines(0):
            if outcome := _parse(line):
                self._earlier[outcome.output] = self._start
            self._start += len(line)
        self._write(b"\n")

    def _lines(self, offset: int) -> Iterator[bytes]:
        with open(self._path, "rb") as file:
            file.seek(offset)
            yield from file

    def _write(self, line: bytes) -> None:
        try:
            self._file.write(line)
        except OSError as problem:
            refuse(f"cannot write: {problem.strerror}", self._path)

    def earlier_outputs(self) -> list[str]:
        return list(self._earlier)

    def earlier(self, output: str) -> Outcome | None:
        return _parse(next(self._lines(self._earlier[output]))) if output in self._earlier else None

    def add(self, outcome: Outcome) -> None:
        record = {"schema": _SCHEMA, **outcome._asdict()}
        del record["piece"], record["skipped"]
        self._write(json.dumps(record).encode() + b"\n")
        self._earlier.pop(outcome.output, None)

    def this_run(self) -> Iterator[Outcome]:
        return filter(None, map(_parse, self._lines(self._start)))

    def compact(self) -> None:
        """Drop the lines that this run has replaced."""
        self.close()
        with files.atomic(self._path) as file:
            file.writelines(next(self._lines(offset)) for offset in self._earlier.values())
            file.writelines(line for line in self._lines(self._start) if line.strip())

    def close(self) -> None:
        self._file.close()
