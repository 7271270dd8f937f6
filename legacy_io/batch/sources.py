"""The deck files that the arguments name, folders included."""

import os
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .. import files, limits
from ..archive import containers
from ..archive.containers import Member
from ..archive.job_stream import Deck, split_jobs
from ..job.load import text_of
from ..messages import DeckError, refuse


class Source(NamedTuple):
    path: str
    name: str  # where its output goes, below the output folder, without a suffix
    problem: str = ""
    below: str = ""  # its own path below the output folder, if it was found there
    searched: bool = True  # False in an output folder that lies inside a folder of decks
    alone: bool = False  # it is the only argument

    def decks(self, encoding: str | None) -> Iterator[tuple[str, Deck]]:
        """Each job with the name of its output. What cannot be read is one job that fails. A zip is a folder."""
        name = files.display_name(self.path)
        try:
            if self.problem:
                refuse(self.problem, name)
            data = files.read_bytes(
                self.path, limits.DECK_BYTES, "deck", or_up_to=(containers.is_zip, limits.ARCHIVE_BYTES)
            )
            if not containers.is_zip(data):
                yield from _jobs(Member("", data), name, self.name, encoding)
                return
            for member in containers.members(data, name):
                *folders, last = member.path.split("/")
                output = os.path.join("" if self.alone else self.name, *folders, _stem(last))
                yield from _jobs(member, f"{name}/{member.path}", output, encoding)
        except DeckError as problem:
            yield self.name, Deck(name, (), problem.messages)


def _jobs(member: Member, name: str, output: str, encoding: str | None) -> list[tuple[str, Deck]]:
    try:
        if member.problem:
            refuse(member.problem, name)
        decks = split_jobs(text_of(member.data, name, encoding))
    except DeckError as problem:
        decks = [Deck(name, (), problem.messages)]
    return [(f"{output}-{deck.job}" if deck.job else output, deck) for deck in decks]


def find_sources(paths: Sequence[str], output_folder: str | None = None) -> list[Source]:
    """In a fixed order. Of several folders, each keeps its own name in the output."""
    several_folders = sum(map(os.path.isdir, paths)) > 1
    output = files.identity(output_folder) if output_folder else None
    sources = []
    for path in paths:
        if path == files.STDIN or not os.path.isdir(path):
            name = "stdin" if path == files.STDIN else _stem(os.path.basename(path))
            sources.append(Source(path, name, alone=len(paths) == 1))
            continue
        prefix = os.path.basename(os.path.abspath(path)) if several_folders else ""
        found = list(_walk(Source(path, prefix), output, set()))
        sources += found or [Source(path, prefix or "deck", "this folder holds no decks")]
    return sources


def _stem(name: str) -> str:
    stem, suffix = os.path.splitext(name)
    return _stem(stem) if suffix.lower() in (".gz", ".bz2", ".xz") else stem or "deck"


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
