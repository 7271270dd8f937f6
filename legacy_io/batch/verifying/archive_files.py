"""The files of an archive, each with the names under which it looks for its partner."""

import os
from typing import NamedTuple

from ... import files, limits
from ...archive import containers
from ...archive.file_names import Kind, file_name, folded
from ...archive.selection import Selection
from ...archive.walk import Found, files_in
from ...job.load import is_claimed
from ...messages import DeckError, refuse
from ..sources import decks_in


class ArchiveFile(NamedTuple):
    """A file of an archive. In its paths below the archive's top, a zip stands for a folder of its name."""

    found: Found
    top: str
    relative: str
    stem: str  # `relative` without its suffixes, spelt as the pages of earlier runs have it
    key: str  # the stem, folded
    kind: Kind

    @property
    def name(self) -> str:
        return self.found.name

    @property
    def whole_key(self) -> str:
        """The name with its suffix, folded, which is the stem of mill.dat.out."""
        return folded(file_name(self.relative).plain)

    def without_top_folder(self) -> "ArchiveFile":
        relative, stem, key = (path.partition("/")[2] for path in (self.relative, self.stem, self.key))
        return self._replace(relative=relative, stem=stem, key=key)

    def is_excluded(self, selection: Selection) -> bool:
        return any(selection.excludes(path, self.top) for path in {self.relative, self.found.relative})

    def is_taken(self, selection: Selection) -> bool:
        included = any(selection.takes(path, self.top) for path in {self.relative, self.found.relative})
        return included and not self.is_excluded(selection)


def _folder_of(member: Found, spelling: str) -> str:
    """The folder that a member's zip stands for, with its slash. For mill.rpt in mill.rpt.zip, it is the zip's own."""
    if not (zip_path := member.relative.removesuffix(spelling).rstrip("/")):
        return ""
    name = file_name(zip_path)
    folder = name.plain if name.is_packed else name.stem
    parent, slash, base = folder.rpartition("/")
    return parent + slash if folded(base) == folded(spelling) else f"{folder}/"


def _archive_file(found: Found, top: str) -> ArchiveFile:
    relative = as_stored = found.relative
    if found.entry:
        folder = _folder_of(found, found.entry.spelling)
        relative, as_stored = folder + found.entry.spelling, folder + found.entry.path
    name = file_name(relative)
    stem = name.stem if as_stored == relative else file_name(as_stored).stem
    return ArchiveFile(found, top, relative, stem, folded(name.stem), name.kind)


def archive_files(top: str, selection: Selection) -> list[ArchiveFile]:
    """List everything in the folder or the zip that the user has named."""
    if not os.path.isdir(top) and not containers.is_zip(files.read_start(top, "folder or zip")):
        refuse("this is neither a folder nor a zip; to check one deck, use `compare diff`", top)
    return [_archive_file(found, top) for found in files_in(top, selection)]


def count_jobs(file: ArchiveFile, encoding: str | None) -> tuple[int, bool]:
    """How many jobs the file holds, and whether one of our programs claims any of them."""
    try:
        decks = decks_in(file.found.read(limits.DECK_BYTES, "deck"), file.name, encoding)
    except DeckError:
        return 1, False
    return len(decks), any(deck.cards and is_claimed(deck.cards) for deck in decks)
