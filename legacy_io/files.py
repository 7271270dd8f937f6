"""Reading a file within a size limit, and knowing it under any name."""

import os
import stat
import sys
from collections.abc import Callable
from contextlib import nullcontext
from pathlib import Path
from typing import BinaryIO

from .messages import refuse

Identity = tuple[int | str, ...]

STDIN = "-"
_BLOCK = 1 << 16


def display_name(path: str) -> str:
    return "<stdin>" if path == STDIN else path


def too_large(limit: int, what: str) -> str:
    return f"larger than {limit // 1_000_000} MB, the limit for a {what}"


def read_bytes(path: str, limit: int, what: str, or_up_to: tuple[Callable[[bytes], bool], int] | None = None) -> bytes:
    """The content of a file or of standard input. `what` names the kind of file in messages.

    `or_up_to` gives a higher limit for a file whose start passes a test.
    """
    try:
        with nullcontext(sys.stdin.buffer) if path == STDIN else open(path, "rb", buffering=0) as file:
            data = _read_up_to(file, limit + 1)
            if len(data) > limit and or_up_to and or_up_to[0](data):
                limit = or_up_to[1]
                data += _read_up_to(file, limit + 1 - len(data))
    except IsADirectoryError:
        refuse(f"this is a folder, not a {what}", path)
    except OSError as problem:
        refuse(f"cannot read the {what}: {problem.strerror}", display_name(path))
    if len(data) > limit:
        refuse(too_large(limit, what), display_name(path))
    return data


def read_start(path: str, what: str) -> bytes:
    """Read enough to tell the kind of an ordinary file. Of a pipe, nothing is taken."""
    try:
        if not stat.S_ISREG(os.stat(path).st_mode):
            return b""
        with open(path, "rb") as file:
            return file.read(_BLOCK)
    except OSError as problem:
        refuse(f"cannot read the {what}: {problem.strerror}", path)


def _read_up_to(file: BinaryIO, size: int) -> bytes:
    blocks = []
    while size > 0 and (block := file.read(min(_BLOCK, size))):
        blocks.append(block)
        size -= len(block)
    return b"".join(blocks)


def is_small_file(path: str, limit: int) -> bool:
    """An ordinary file, which can be read twice, as a pipe cannot."""
    return os.path.isfile(path) and os.path.getsize(path) <= limit


def identity(path: str | Path | int) -> Identity | None:
    """What makes two names the same file, links included. None if there is no such file."""
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None
    if status.st_ino:
        return status.st_dev, status.st_ino
    # Some network and cloud drives give every file inode 0. They may also take A.DAT and a.dat for one name.
    if stat.S_ISDIR(status.st_mode):
        return (os.path.normcase(os.path.realpath(str(path))),)
    real = os.path.realpath(f"/dev/fd/{path}" if isinstance(path, int) else path)
    return real.casefold(), status.st_size, status.st_mtime_ns


def is_hidden(name: str) -> bool:
    return name.startswith((".", "__"))


def digest(data: bytes) -> str:
    from hashlib import sha256

    return sha256(data).hexdigest()[:32]


def utf8(text: str) -> bytes:
    """A file name that is not valid text must not stop the output that mentions it."""
    return text.encode("utf-8", "backslashreplace")
