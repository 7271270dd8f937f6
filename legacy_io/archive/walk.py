"""The files below a folder or in a zip, in a fixed order. Every command that takes a folder finds its files here."""

import os
from collections.abc import Hashable, Iterable, Iterator
from functools import lru_cache
from typing import TYPE_CHECKING, Literal, NamedTuple

from .. import files
from ..messages import DeckError, refuse
from . import containers
from .file_names import PICTURED, PRINTED, file_name, folded, in_page_order
from .selection import Selection, is_litter

if TYPE_CHECKING:
    from .zips import Zip, ZipEntry

NOT_A_FILE = "this is not an ordinary file"

_MARKS_OF_TOOLS = ("HEAD", "requires", "wc.db", "entries", "pyvenv.cfg")  # in the folders of git, hg, svn and venv

Cover = Literal["", "hidden", "litter"]


class Found(NamedTuple):
    """A file, or a folder that was not entered."""

    path: str  # in a zip, it lies below the zip's path and is spelt as journals have it
    relative: str  # below the folder or the zip that was named, with `/` between its parts
    problem: str = ""
    cover: Cover = ""  # why it is not taken for a deck or a printout
    is_folder: bool = False
    place: Hashable = None  # the same for all the names that links to folders give it
    is_linked: bool = False  # its path leads through such a link
    in_output: str = ""  # its path below the output folder, if it lies there
    searched: bool = True  # False in an output folder that lies inside the folder that was named
    zip: str = ""
    entry: "ZipEntry | None" = None

    @property
    def name(self) -> str:
        """What messages call it."""
        return f"{self.zip}/{self.entry.spelling}" if self.entry else self.path

    def read(self, limit: int, what: str) -> bytes:
        """Read the file's content. `what` names the kind of file in messages."""
        if self.problem:
            refuse(self.problem, self.name)
        if self.entry:
            return _zip_at(self.zip, os.getpid(), os.stat(self.zip).st_mtime_ns).read(self.entry, limit, what)
        return files.read_bytes(self.path, limit, what)


@lru_cache(maxsize=4)
def _zip_at(path: str, process: int, changed: int) -> "Zip":
    """Open a zip once for each process, because forked ones would share their place in the file."""
    return containers.open_zip(path, path)


def close_zips() -> None:
    """Closes the zips that `Found.read` has opened."""
    _zip_at.cache_clear()


def _cover(path: str, selection: Selection) -> Cover:
    return "litter" if is_litter(path) else "hidden" if selection.hides(path) else ""


def _is_entered(folder: Found) -> bool:
    if folder.cover == "litter":
        return not any(os.path.isfile(os.path.join(folder.path, mark)) for mark in _MARKS_OF_TOOLS)
    return not folder.cover


def walk(top: str, selection: Selection, output_folder: str | None = None, *, deep: bool = True) -> Iterator[Found]:
    """Find all that lies below a folder, under each of its names. The caller applies `--include` and `--exclude`."""
    output = files.identity(output_folder) if output_folder else None
    seen: set[files.Identity | None] = set()

    def below(folder: Found, above: tuple[files.Identity | None, ...]) -> Iterator[Found]:
        identity = files.identity(folder.path)
        is_link = bool(above) and os.path.islink(folder.path)
        # Links within links could give one folder more names than can be counted.
        if identity in above or (is_link and folder.is_linked and identity in seen):
            return
        seen.add(identity)
        is_output = identity == output
        searched = folder.searched and not (is_output and above)
        try:
            names = sorted(os.listdir(folder.path))
        except OSError as problem:
            yield folder._replace(problem=f"cannot read the folder: {problem.strerror}")
            return
        for name in names:
            path = os.path.join(folder.path, name)
            found = Found(
                path,
                f"{folder.relative}/{name}".lstrip("/"),
                cover=folder.cover or _cover(name, selection),
                place=(identity, name),
                is_linked=folder.is_linked or is_link,
                in_output=os.path.join(folder.in_output, name) if is_output or folder.in_output else "",
                searched=searched,
            )
            if os.path.isfile(path) or not os.path.exists(path):  # reading a broken link will say what is wrong
                yield found
            elif not os.path.isdir(path):
                yield found._replace(problem=NOT_A_FILE)
            elif deep and _is_entered(found):
                yield from below(found._replace(is_folder=True), (*above, identity))
            elif files.identity(path) != output:
                yield found._replace(is_folder=True)

    return below(Found(top, "", is_folder=True), ())


def members(found: Found, archive: "Zip", selection: Selection) -> list[Found]:
    """The files in a zip that has been found and opened."""
    identity = files.identity(found.path)
    is_linked = found.is_linked or os.path.islink(found.path)
    return [
        Found(
            f"{archive.name}/{entry.path}",
            f"{found.relative}/{entry.spelling}".lstrip("/"),
            cover=_cover(entry.spelling, selection),
            place=(identity, entry.info.header_offset),
            is_linked=is_linked,
            zip=found.path,
            entry=entry,
        )
        for entry in archive.entries
    ]


def _files_within(found: Found, selection: Selection) -> list[Found]:
    """The files in it, if it is a zip that stands for a folder. Otherwise, itself."""
    if found.problem or found.cover or found.is_folder:
        return [found]
    name = file_name(found.relative)
    try:
        if not containers.is_zip(files.read_start(found.path, "file")) and not folded(found.path).endswith(".zip"):
            return [found]
        from .zips import Zip

        archive = Zip(found.path, found.path)
    except DeckError as problem:
        return [found._replace(problem=problem.messages[0].text)]
    inside = members(found, archive, selection)
    covers = [member.cover for member in inside if member.cover != "litter"]
    if archive.is_office_document or (name.is_packed and covers == [""]):
        return [found]
    return inside or [found._replace(cover="litter")]


def files_in(top: str, selection: Selection, *, deep: bool = True) -> list[Found]:
    """Find all that lies in a folder or a zip. The zips in a folder are opened, but not those in a zip."""
    if not os.path.isdir(top):
        return members(Found(top, ""), containers.open_zip(top, top), selection)
    return [file for found in walk(top, selection, deep=deep) for file in _files_within(found, selection)]


def pages_among(folder: Iterable[Found]) -> list[Found]:
    """The pages of a folder, in order: its pictures and PDFs, or if it has none, its printouts in text."""
    kinds = {found: file_name(found.relative).kind for found in folder if not (found.cover or found.is_folder)}
    wanted = PICTURED if any(kind in PICTURED for kind in kinds.values()) else PRINTED
    pages = (found for found, kind in kinds.items() if kind in wanted)
    return sorted(pages, key=lambda found: in_page_order(found.relative))
