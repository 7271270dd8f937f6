"""The files below a folder, in a fixed order."""

import os
from collections.abc import Iterator
from typing import NamedTuple

from .. import files
from .selection import Selection, Warn, is_litter


class Found(NamedTuple):
    path: str
    relative: str  # below the folder that was named, with `/` between its parts
    problem: str = ""
    in_output: str = ""  # its path below the output folder, if it lies there
    searched: bool = True  # False in an output folder that lies inside the folder that was named


def walk(top: str, selection: Selection, output_folder: str | None, warn: Warn) -> list[Found]:
    """Hidden files are left out, with a warning. `--include` and `--exclude` are left to the caller."""
    output = files.identity(output_folder) if output_folder else None
    seen: set[files.Identity | None] = set()
    hidden: list[str] = []

    def below(folder: Found) -> Iterator[Found]:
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
            if is_litter(name):
                continue
            path, relative = os.path.join(folder.path, name), f"{folder.relative}/{name}".lstrip("/")
            in_output = os.path.join(folder.in_output, name) if is_output or folder.in_output else ""
            found = Found(path, relative, "", in_output, searched)
            if selection.hides(name):
                hidden.extend([relative] * (searched and files.identity(path) != output))
            elif os.path.isdir(path):
                yield from below(found)
            elif os.path.isfile(path) or not os.path.exists(path):  # reading a broken link will say what is wrong
                yield found
            else:
                yield found._replace(problem="this is not an ordinary file")

    every = list(below(Found(top, "")))
    warn(selection.hidden_warning(hidden, top))
    return every
