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
    below: str = ""  # its own path below the output folder, if it was found there
    searched: bool = True  # False in an output folder that lies inside a folder of decks

    def decks(self, encoding: str | None) -> list[Deck]:
        if self.problem:
            return [Deck(self.path, (), (Message("error", self.problem, Place(self.path)),))]
        return read_decks(self.path, encoding)


def find_sources(paths: Sequence[str], output_folder: str | None = None) -> list[Source]:
    """In a fixed order. Of several folders, each keeps its own name in the output."""
    several_folders = sum(map(os.path.isdir, paths)) > 1
    output = files.identity(output_folder) if output_folder else None
    sources = []
    for path in paths:
        if path == files.STDIN or not os.path.isdir(path):
            sources.append(Source(path, "stdin" if path == files.STDIN else _stem(os.path.basename(path))))
            continue
        prefix = os.path.basename(os.path.abspath(path)) if several_folders else ""
        found = list(_walk(Source(path, prefix), output, set()))
        sources += found or [Source(path, prefix or "deck", "this folder holds no decks")]
    return sources


def _stem(name: str) -> str:
    return os.path.splitext(name)[0] or "deck"


def _walk(folder: Source, output: files.Identity | None, seen: set[files.Identity | None]) -> Iterator[Source]:
    identity = files.identity(folder.path)
    if identity in seen:  # through a link
        return
    is_output = identity == output
    searched = folder.searched and not (is_output and seen)
    seen.add(identity)
    try:
        names = sorted(os.listdir(folder.path))
    except OSError as problem:
        yield folder._replace(problem=f"cannot read the folder: {problem.strerror}")
        return
    for name in names:
        if name.startswith((".", "__")):
            continue
        path = os.path.join(folder.path, name)
        below = os.path.join(folder.below, name) if is_output or folder.below else ""
        if os.path.isdir(path):
            yield from _walk(Source(path, os.path.join(folder.name, name), "", below, searched), output, seen)
        else:
            special = os.path.exists(path) and not os.path.isfile(path)
            problem_text = "this is not an ordinary file" if special else ""
            yield Source(path, os.path.join(folder.name, _stem(name)), problem_text, below, searched)
