"""The deck files that the arguments name, folders and zips included, and the jobs in them."""

import os
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from .. import files, limits
from ..archive import containers
from ..archive.file_names import COMPRESSED, folded
from ..archive.job_stream import Deck, split_jobs
from ..archive.selection import Selection, Warn
from ..archive.walk import Found, members, walk
from ..job.load import text_of
from ..messages import DeckError, refuse

NONE_SELECTED = "--include and --exclude leave no file to take"


class Job(NamedTuple):
    stem: str  # where its output goes, below the output folder, without a suffix
    deck: Deck
    file: str  # a file in a zip lies below the zip's path
    unreadable: bool = False  # the file could not be fetched, which says nothing about the deck in it


class DeckSource(NamedTuple):
    found: Found
    stem: str
    alone: bool = False  # it is the only argument

    def jobs(self, encoding: str | None, selection: Selection, warn: Warn) -> Iterator[Job]:
        """What cannot be read is one job that fails. A zip is a folder."""
        path = self.found.path
        name = files.display_name(path)
        try:
            if self.found.problem:
                refuse(self.found.problem, name)
            data = files.read_bytes(path, limits.DECK_BYTES, "deck", or_up_to=(containers.is_zip, limits.ARCHIVE_BYTES))
            if not containers.is_zip(data):
                yield from _jobs(data, name, self.stem, encoding)
                return
            archive = containers.open_zip(data, name)
            inside = members(self.found._replace(relative=""), archive, selection)
            warn(selection.hidden_warning([file.relative for file in inside if file.cover == "hidden"], name))
            entries = [
                file.entry
                for file in inside
                if file.entry
                and not file.cover
                and selection.takes(f"{self.found.relative}/{file.relative}", os.path.dirname(path))
            ]
            if not entries and selection == Selection():
                refuse("this zip holds no decks", name)
        except DeckError as problem:
            yield _unreadable(self.stem, name, problem)
            return
        for entry in entries:
            stem = os.path.join("" if self.alone else self.stem, stem_of(entry.path))
            member = f"{name}/{entry.path}"
            try:
                yield from _jobs(archive.read(entry, limits.DECK_BYTES, "deck"), member, stem, encoding)
            except DeckError as problem:
                yield _unreadable(stem, member, problem)


def _unreadable(stem: str, name: str, problem: DeckError) -> Job:
    return Job(stem, Deck(name, (), problem.messages), name, unreadable=True)


def decks_in(data: bytes, name: str, encoding: str | None) -> list[Deck]:
    try:
        return split_jobs(text_of(data, name, encoding))
    except DeckError as problem:
        return [Deck(name, (), problem.messages)]


def _jobs(data: bytes, name: str, stem: str, encoding: str | None) -> list[Job]:
    return [Job(f"{stem}-{deck.job}" if deck.job else stem, deck, name) for deck in decks_in(data, name, encoding)]


def find_sources(paths: Sequence[str], selection: Selection, warn: Warn, output: str | None = None) -> list[DeckSource]:
    """Every file, taken or not, in a fixed order. Of several folders, each keeps its own name in the output."""
    several_folders = sum(map(os.path.isdir, paths)) > 1
    sources = []
    for path in paths:
        if path == files.STDIN or not os.path.isdir(path):
            name = os.path.basename(path)
            sources.append(
                DeckSource(Found(path, name), "stdin" if path == files.STDIN else stem_of(name), len(paths) == 1)
            )
            continue
        prefix = os.path.basename(os.path.abspath(path)) if several_folders else ""
        below = [
            DeckSource(f, os.path.join(prefix, stem_of(f.relative))) for f in _each_once(path, selection, output, warn)
        ]
        sources += below or [DeckSource(Found(path, "", "this folder holds no decks"), prefix or "deck")]
    return sources


def _each_once(top: str, selection: Selection, output: str | None, warn: Warn) -> list[Found]:
    """The files below a folder. Of the names that links give one, the first that is taken stands."""
    named: dict[Hashable, Found] = {}
    for found in walk(top, selection, output):
        if found.cover == "litter":
            continue
        first = named.setdefault(found.place, found)
        if first is not found and not _is_taken(first, selection):
            named[found.place] = found
    hidden = [found.relative for found in named.values() if found.cover and found.searched]
    warn(selection.hidden_warning(hidden, top))
    return [found for found in named.values() if not found.cover]


def _is_taken(found: Found, selection: Selection) -> bool:
    """Whether to take this file. A zip is opened unless it is excluded, so that its files can be selected."""
    top = found.path.removesuffix(found.relative.replace("/", os.sep))
    if found.path == files.STDIN or folded(found.path).endswith(".zip") or os.path.isdir(found.path):
        return not selection.excludes(found.relative, top)
    return selection.takes(found.relative, top)


def selected(sources: Sequence[DeckSource], selection: Selection) -> list[DeckSource]:
    """The sources that `--include` and `--exclude` leave, which must be at least one."""
    if selection == Selection():
        return list(sources)
    return [source for source in sources if _is_taken(source.found, selection)] or refuse(NONE_SELECTED, "")


def stem_of(path: str) -> str:
    """The path without its suffix, and without that of its compression."""
    stem, suffix = os.path.splitext(path.replace("/", os.sep))
    return stem_of(stem) if suffix.lower() in COMPRESSED else stem or "deck"
