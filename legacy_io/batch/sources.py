"""The deck files that the arguments name, folders included."""

import os
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .. import files
from ..archive.job_stream import Deck
from ..job.load import read_decks
from ..messages import Message, Place


class Source(NamedTuple):
    path: str
    name: str  # where its output goes, below the output folder, without a suffix
    problem: str = ""

    def decks(self, encoding: str | None) -> list[Deck]:
        if self.problem:
            return [Deck(self.path, (), (Message("error", self.problem, Place(self.path)),))]
        return read_decks(self.path, encoding)


def find_sources(paths: Sequence[str], skipped_folder: str | None = None) -> list[Source]:
    """In a fixed order. Of several folders, each keeps its own name in the output."""
    several_folders = sum(map(os.path.isdir, paths)) > 1
    sources = []
    for path in paths:
        if path == files.STDIN or not os.path.isdir(path):
            sources.append(Source(path, "stdin" if path == files.STDIN else _stem(os.path.basename(path))))
            continue
        prefix = os.path.basename(os.path.abspath(path)) if several_folders else ""
        skipped = {files.identity(skipped_folder)} if skipped_folder else set()
        sources += list(_walk(path, prefix, skipped)) or [Source(path, prefix, "this folder holds no decks")]
    return sources


def _stem(name: str) -> str:
    return os.path.splitext(name)[0] or "deck"


def _walk(folder: str, prefix: str, seen: set[tuple[int, int] | None]) -> Iterator[Source]:
    seen.add(files.identity(folder))
    try:
        names = sorted(os.listdir(folder))
    except OSError as problem:
        yield Source(folder, prefix, f"cannot read the folder: {problem.strerror}")
        return
    for name in names:
        path = os.path.join(folder, name)
        if name.startswith((".", "__")):
            continue
        if os.path.isdir(path):
            if files.identity(path) not in seen:
                yield from _walk(path, os.path.join(prefix, name), seen)
        else:
            special = os.path.exists(path) and not os.path.isfile(path)
            yield Source(path, os.path.join(prefix, _stem(name)), "this is not an ordinary file" if special else "")
