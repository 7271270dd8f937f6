"""Reading within a size limit, and writing all or nothing."""

import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from .messages import refuse

STDIN = "-"
_BLOCK = 1 << 16


def display_name(path: str) -> str:
    return "<stdin>" if path == STDIN else path


def read_bytes(path: str, limit: int, what: str) -> bytes:
    """The content of a file or of standard input. `what` names the kind of file in messages."""
    try:
        if path == STDIN:
            data = sys.stdin.buffer.read(limit + 1)
        else:
            with open(path, "rb", buffering=0) as file:
                data = _read_up_to(file, limit + 1)
    except IsADirectoryError:
        refuse(f"this is a folder, not a {what}", path)
    except OSError as problem:
        refuse(f"cannot read the {what}: {problem.strerror}", display_name(path))
    if len(data) > limit:
        refuse(f"larger than {limit // 1_000_000} MB, the limit for a {what}", display_name(path))
    return data


def _read_up_to(file: BinaryIO, size: int) -> bytes:
    blocks = []
    while size > 0 and (block := file.read(min(_BLOCK, size))):
        blocks.append(block)
        size -= len(block)
    return b"".join(blocks)


def identity(path: str | Path) -> tuple[int, int] | None:
    """What makes two names the same file, links included. None if there is no such file."""
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_dev, status.st_ino


def protect_inputs(target: str | Path | None, inputs: Iterable[str | Path]) -> None:
    found = identity(target) if target else None
    if found and any(identity(path) == found for path in inputs):
        refuse("this is one of the inputs, and is not overwritten; name another output", str(target))


@contextmanager
def atomic(path: str | Path) -> Iterator[BinaryIO]:
    """A file that appears under its name only once it is whole."""
    target = os.fspath(path)
    try:
        mode = os.lstat(target).st_mode
    except OSError:
        mode = stat.S_IFREG
    folder, name = os.path.split(target)
    scratch = os.path.join(folder, f".{name[:100]}.{os.getpid()}.part")
    if stat.S_ISLNK(mode) and Path(target).is_file() and not target.startswith("/dev/"):
        target = os.path.realpath(target)
        scratch = f"{target}.{os.getpid()}.part"
    elif not stat.S_ISREG(mode):
        scratch = target  # a device or a pipe cannot be replaced
    try:
        with open(scratch, "wb") as file:
            yield file
        if scratch != target:
            os.replace(scratch, target)
    except BaseException as problem:
        if scratch != target and identity(scratch):
            Path(scratch).unlink()
        if isinstance(problem, OSError) and not isinstance(problem, BrokenPipeError):
            refuse(f"cannot write: {problem.strerror}", os.fspath(path))
        raise


def write_bytes(path: str | Path, data: bytes) -> None:
    with atomic(path) as file:
        file.write(data)


def utf8(text: str) -> bytes:
    """A file name that is not valid text must not stop the output that mentions it."""
    return text.encode("utf-8", "backslashreplace")
