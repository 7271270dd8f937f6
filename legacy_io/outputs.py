"""The one place that writes, replaces, renames and removes files. A user's file may be the only copy.

- An input is never replaced, under any name or link.
- A file that `--out` names outright may be replaced, and keeps its permissions.
- Any other file is replaced or removed only if we wrote it and it is unchanged. Otherwise it gets a backup name.
- A file appears under its name only once it is whole.
"""

import os
import re
import stat
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain, count
from pathlib import Path
from typing import IO, Any, BinaryIO

from . import files, limits
from .messages import Message, Place, refuse

IsOurs = Callable[[bytes], bool]  # given a file's content

_CONTROLS = r"[\0-\x08\x0b\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]"  # the last two ranges reorder a line
_COLOUR = r"\x1b\[[0-9]{1,2}m"


def for_terminal(data: bytes, *, coloured: bool = False) -> bytes:
    """Each character that a terminal would obey becomes a dot. Tabs, line ends and form feeds stay."""
    pattern = f"({_COLOUR})|{_CONTROLS}" if coloured else f"(){_CONTROLS}"
    return re.sub(pattern, lambda found: found[1] or "·", data.decode(errors="replace")).encode()


def _stream_identity(stream: IO[Any]) -> files.Identity | None:
    try:
        return files.identity(stream.fileno())
    except (OSError, ValueError):
        return None


def _ordinary_file(path: str) -> os.stat_result | None:
    """Not a link, a folder, a pipe or a device."""
    with suppress(OSError):
        if stat.S_ISREG((status := os.lstat(path)).st_mode):
            return status
    return None


@contextmanager
def _writing(path: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as problem:
        refuse(f"cannot write: {problem.strerror}", path)


class Outputs:
    """The writes of one command. It is told the command's inputs before anything is written."""

    def __init__(self, inputs: Iterable[str] = ()) -> None:
        self._inputs: set[files.Identity | None] = set()
        self.scratch_name = f".compare-{os.urandom(8).hex()}.part"
        self.protect(inputs)

    def protect(self, inputs: Iterable[str]) -> None:
        self._inputs |= {
            _stream_identity(sys.stdin) if path == files.STDIN else files.identity(path) for path in inputs
        }
        self._inputs.discard(None)

    def is_input(self, path: str) -> bool:
        return files.identity(path) in self._inputs

    def check(self, *targets: str | None) -> None:
        """Refuse now, before any work is done, what could not be written later."""
        named = [target for target in targets if target and target != files.STDIN]
        for target in named:
            if self.is_input(target) and os.path.isfile(target):
                refuse("this is one of the inputs, and is not overwritten; name another output", target)
        if len({files.identity(target) or os.path.realpath(target) for target in named}) < len(named):
            refuse("two outputs have this one name", named[-1])
        if _stream_identity(sys.stdout) in self._inputs and stat.S_ISREG(os.fstat(sys.stdout.fileno()).st_mode):
            refuse("standard output goes into one of the inputs; send it to another file", "")

    def write_named(self, path: str, blocks: Iterable[bytes]) -> None:
        """For `--out`. With no blocks, no file is made."""
        self.check(path)
        remaining = iter(blocks)
        if (first := next(remaining, None)) is None:
            return
        blocks = chain([first], remaining)
        if (path.startswith("/dev/") and not _ordinary_file(path)) or (
            os.path.exists(path) and not os.path.isfile(path)
        ):
            with _writing(path), open(path, "wb") as device:  # a device or a pipe cannot be replaced
                device.writelines(map(for_terminal, blocks) if device.isatty() else blocks)
            return
        with self._staged(os.path.realpath(path), blocks, path):
            pass

    def revise(self, path: str, blocks: Iterable[bytes]) -> None:
        """For our journal, or a file that the user has asked us to edit. The caller keeps all that matters in it."""
        with self._staged(os.path.realpath(path), blocks, path):
            pass

    @contextmanager
    def replacing(self, path: str, blocks: Iterable[bytes], is_ours: IsOurs) -> Iterator[tuple[Message, ...]]:
        """Gives the warning about a backup, if one was needed. The new file takes its name when the block ends."""
        if self.is_input(path):
            refuse("this is one of the inputs, and is not overwritten; name another output", path)
        with self._staged(path, blocks, path):
            yield self.set_aside(path, is_ours)

    def set_aside(self, path: str, is_ours: IsOurs) -> tuple[Message, ...]:
        """Whatever has this name and is not ours gets another."""
        if not os.path.lexists(path) or self.holds_ours(path, is_ours):
            return ()
        if os.path.isdir(path) or self.is_input(path):
            refuse("this name is needed for an output, but a folder or an input has it", path)
        stem, suffix = os.path.splitext(path)
        names = (f"{stem}.backup{f'-{number}' * (number > 1)}{suffix}" for number in count(1))
        backup = next(name for name in names if not os.path.lexists(name))
        with _writing(path):
            os.rename(path, backup)
        text = f"we did not write this file, or it has changed since; it is kept as {os.path.basename(backup)}"
        return (Message("warning", text, Place(path)),)

    def holds_ours(self, path: str, is_ours: IsOurs) -> bool:
        status = _ordinary_file(path)
        with suppress(OSError):
            if status and status.st_size <= limits.DOCUMENT_BYTES and not self.is_input(path):
                return is_ours(Path(path).read_bytes())
        return False

    def remove(self, path: str, is_ours: IsOurs) -> None:
        if self.holds_ours(path, is_ours):
            with suppress(OSError):
                os.unlink(path)

    def remove_scratch(self, folder: str, scratch_name: str) -> None:
        """What a killed run has left. Its scratch name is random, so no other file has it."""
        for parent, _, names in os.walk(folder):
            if scratch_name in names and scratch_name.startswith(".compare-"):
                self.remove(os.path.join(parent, scratch_name), lambda _: True)

    def make_folder(self, path: str) -> None:
        try:
            os.makedirs(path, exist_ok=True)
        except OSError as problem:
            refuse(f"cannot make the output folder: {problem.strerror}", path)

    @contextmanager
    def locked(self, path: str) -> Iterator[tuple[Message, ...]]:
        """Holds the lock file of an output folder, and gives the warning about a backup, if one was needed."""
        import filelock

        warnings = self.set_aside(path, lambda content: not content.strip(b"0123456789\n"))
        lock = filelock.FileLock(path, blocking=False)
        with _writing(path):
            try:
                lock.acquire()
            except filelock.Timeout:
                refuse("another batch is writing to this folder; wait for it, or name another", os.path.dirname(path))
        try:
            yield warnings
        finally:
            with suppress(OSError):
                os.unlink(path)
            lock.release()

    @contextmanager
    def appending(self, path: str) -> Iterator[Callable[[bytes], None]]:
        """For a file that `set_aside` has shown to be ours. Each piece is handed to the system at once."""

        def append(data: bytes) -> None:
            with _writing(path):
                while data:  # a full disk may take a part, and refuses only the rest
                    data = data[file.write(data) :]

        with _writing(path):
            file: BinaryIO = open(path, "ab", buffering=0)  # noqa: SIM115 (only the opening is guarded)
        with file:
            yield append

    @contextmanager
    def _staged(self, target: str, blocks: Iterable[bytes], shown: str) -> Iterator[None]:
        scratch = os.path.join(os.path.dirname(target), self.scratch_name)
        try:
            with _writing(shown), open(scratch, "xb") as file:
                _copy_permissions(target, scratch)
                file.writelines(blocks)
            yield
            with _writing(shown):
                os.replace(scratch, target)
        except BaseException:
            with suppress(OSError):
                os.unlink(scratch)
            raise


def _copy_permissions(old: str, new: str) -> None:
    if status := _ordinary_file(old):
        with suppress(OSError, AttributeError):  # only root may give a file away, and Windows cannot
            os.chown(new, status.st_uid, status.st_gid)
        with suppress(OSError):
            os.chmod(new, stat.S_IMODE(status.st_mode))
