"""The files of an archive, whether they lie in folders or in zips, and what their names say of them."""

import os
import re
from collections.abc import Iterator
from enum import Enum, auto
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from ... import files, limits
from ...archive import containers
from ...archive.selection import COMPRESSED, Selection, Warn
from ...archive.walk import walk
from ...job.load import is_claimed
from ...messages import DeckError, Message, Place, refuse
from ..sources import decks_in, visible_entries

if TYPE_CHECKING:
    from ...archive.zips import Entry, Zip


class Kind(Enum):
    """What a file's name suggests."""

    PICTURE = auto()
    SCAN = auto()  # a PDF, or OCR text
    LISTING = auto()
    TEXT = auto()  # a deck or a printout
    DECK = auto()
    KNOWN = auto()
    OTHER = auto()  # notes, sources and the like
    UNKNOWN = auto()


_SUFFIXES = {
    Kind.KNOWN: "known.toml",
    Kind.PICTURE: "png jpg jpeg tif tiff",
    Kind.SCAN: "pdf scan.txt ocr.txt",
    Kind.LISTING: "lst lis list listing out output prt prn lpt asa sysout",
    Kind.TEXT: "txt text",
    Kind.DECK: "dat deck dck crd cards jcl job inp in keys",
    Kind.OTHER: "md rst htm html doc docx odt rtf csv xls xlsx json jsonl xml py sh bat f for f77 f90 ftn bas c bak",
}
_KINDS = {suffix: kind for kind, suffixes in _SUFFIXES.items() for suffix in suffixes.split()}
_NOTES = re.compile(r"(read\.?me|licen[cs]e|copying|makefile|manifest)(\..*)?")
_VERSION = re.compile(r";[0-9]+$")  # as VMS and CD-ROMs add


class ArchiveFile(NamedTuple):
    name: str  # for messages; its path, unless it lies in a zip
    relative: str  # below the archive's top, with `/` between its parts
    stem: str  # `relative` without its suffixes
    kind: Kind
    zip: str = ""
    entry: "Entry | None" = None
    problem: tuple[Message, ...] = ()

    def read(self, limit: int, what: str) -> bytes:
        if self.problem:
            raise DeckError(self.problem)
        if self.entry:
            return _zip_at(self.zip, os.getpid(), os.stat(self.zip).st_mtime_ns).read(self.entry, limit, what)
        return files.read_bytes(self.name, limit, what)

    def without_top_folder(self) -> "ArchiveFile":
        return self._replace(relative=self.relative.partition("/")[2], stem=self.stem.partition("/")[2])


@lru_cache(maxsize=4)
def _zip_at(path: str, process: int, changed: int) -> "Zip":
    """Each process opens it anew, because forked ones would share their place in the file."""
    return containers.open_zip(path, path)


def close_zips() -> None:
    _zip_at.cache_clear()


def _named(name: str, relative: str) -> ArchiveFile:
    folder, slash, base = relative.rpartition("/")
    base = _VERSION.sub("", base)
    while base.lower().endswith(COMPRESSED) and os.path.splitext(base)[1]:
        base = os.path.splitext(base)[0]
    parts = base.split(".")
    suffixes = 2 if len(parts) > 2 and ".".join(parts[-2:]).lower() in _KINDS else int(len(parts) > 1)
    stem, suffix = ".".join(parts[: len(parts) - suffixes]), ".".join(parts[len(parts) - suffixes :])
    kind = Kind.OTHER if _NOTES.fullmatch(base.lower()) else _KINDS.get(suffix.lower(), Kind.UNKNOWN)
    return ArchiveFile(name, relative, folder + slash + (stem or base), kind)


def _in_zip(path: str, prefix: str, selection: Selection, warn: Warn) -> Iterator[ArchiveFile]:
    for entry in visible_entries(containers.open_zip(path, path), selection, warn):
        yield _named(f"{path}/{entry.path}", prefix + entry.path)._replace(zip=path, entry=entry)


def files_in(top: str, selection: Selection, warn: Warn) -> list[ArchiveFile]:
    """A zip within a folder stands for a folder of its name."""
    if not os.path.isdir(top):
        if not containers.is_zip(files.read_start(top, "folder or zip")):
            refuse("this is neither a folder nor a zip; to check one deck, use `compare diff`", top)
        return list(_in_zip(top, "", selection, warn))
    every = []
    for found in walk(top, selection, None, warn):
        file = _named(found.path, found.relative)
        if found.problem:
            every.append(file._replace(problem=(Message("error", found.problem, Place(found.path)),)))
        elif found.path.lower().endswith(".zip"):
            try:
                every += _in_zip(found.path, f"{file.stem}/", selection, warn)
            except DeckError as problem:
                every.append(file._replace(problem=problem.messages))
        else:
            every.append(file)
    return every


def count_jobs(file: ArchiveFile, encoding: str | None) -> tuple[int, bool]:
    """How many jobs the file holds, and whether one of our programs claims any of them."""
    try:
        decks = decks_in(file.read(limits.DECK_BYTES, "deck"), file.name, encoding)
    except DeckError:
        return 1, False
    return len(decks), any(deck.cards and is_claimed(deck.cards) for deck in decks)
