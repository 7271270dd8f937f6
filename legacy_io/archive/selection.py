"""Which files of a folder or a zip a batch takes: `--include`, `--exclude`, and hidden names."""

import os
import re
from collections.abc import Callable, Iterable, Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple

from ..files import is_hidden
from ..messages import Message, Place
from ..wording import plural
from .file_names import COMPRESSED, folded

Warn = Callable[[Iterable[Message]], None]

# What systems, editors and we ourselves leave in folders.
_LITTER = re.compile(
    r"\.(_.*|DS_Store|git.*|hg.*|svn|venv|compare-.*|ipynb_checkpoints|~lock\..*|.*\.sw[op]|Trash.*|directory)"
    r"|__(MACOSX|pycache__|init__\.py)|Thumbs\.db|desktop\.ini"
)


def is_litter(path: str) -> bool:
    return any(map(_LITTER.fullmatch, path.split("/")))


class Selection(NamedTuple):
    """A `path` lies below the folder or the zip `top`, and has `/` between its parts."""

    include: Sequence[str] = ()
    exclude: Sequence[str] = ()

    def excludes(self, path: str, top: str = "") -> bool:
        return _matches(path, top, self.exclude)

    def takes(self, path: str, top: str = "") -> bool:
        return (not self.include or _matches(path, top, self.include)) and not self.excludes(path, top)

    def hides(self, path: str) -> bool:
        """Whether the path is left out as hidden. As in a shell, only a pattern that starts so can include it."""
        spelt = [part for pattern in self.include for part in _plain(pattern).split("/") if is_hidden(part)]
        return any(is_hidden(name) and not _matches(name, "", spelt) for name in path.split("/"))

    def hidden_warning(self, paths: Sequence[str], top: str) -> list[Message]:
        """A warning of hidden files and folders that would otherwise have been taken."""
        if not (missed := [path for path in paths if self.takes(path, top)]):
            return []
        text = f"passed over {plural(len(missed), 'hidden name')}, starting with {missed[0]}"
        return [Message("warning", f"{text}; {how_to_settle(missed[0])}", Place(top))]


def how_to_settle(hidden: str) -> str:
    """The options that settle what becomes of a hidden path."""
    name = next(filter(is_hidden, hidden.split("/")))
    return f"--include {name} takes it, and --exclude {name} drops it"


def _plain(pattern: str) -> str:
    return folded(pattern.replace(os.sep, "/"), versions=True).removeprefix("./").replace("**/", "").rstrip("/")


def _matches(path: str, top: str, patterns: Sequence[str]) -> bool:
    """Whether a pattern fits the name, a folder on the way or a stretch of the path, in any case or Unicode form."""
    if not patterns:
        return False
    path = folded(path, versions=True)
    parts = path.split("/")
    whole = f"{_plain(top)}/{path}"
    stretches = ["/".join(parts[start:end]) for end in range(1, len(parts) + 1) for start in range(end)]
    if ";" in path:
        stretches += list(map(folded, stretches))
    stretches += [os.path.splitext(stretch)[0] for stretch in stretches if stretch.endswith(COMPRESSED)]
    return any(
        any(fnmatchcase(stretch, pattern) for stretch in stretches)
        or ("/" in pattern and (fnmatchcase(whole, pattern) or fnmatchcase(whole, f"{pattern}/*")))
        for pattern in map(_plain, patterns)
    )
