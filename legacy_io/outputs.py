"""The one place that writes, replaces, renames and removes files. A user's file may be the only copy.

- An input is never replaced, under any name or link.
- A file that `--out` names outright may be replaced, and keeps its permissions.
- Any other file is replaced or removed only if we wrote it and it is unchanged. Otherwise it gets a backup name.
- A write-protected file is never replaced, renamed or removed.
- A file appears under its name only once it is whole. It is on the disk by then, unless it takes a free name and a
  journal has its digest: a power cut can then cost nothing older, and the next batch would see the damage.
"""

import errno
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

NOT_OURS = "we did not write this file, or it has changed since"

_PROTECTED = "this file is write-protected, and is not replaced"
_UNSUPPORTED = (errno.ENOLCK, errno.EOPNOTSUPP, errno.ENOTSUP, errno.ENOSYS, errno.EINVAL)  # by the drive
_MOST_LINKS = 40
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
    """The status of a file, or None if it is a link, a folder, a pipe or a device."""
    with suppress(OSError):
        if stat.S_ISREG((status := os.lstat(path)).st_mode):
            return status
    return None


def _is_protected(path: str) -> bool:
    """Whether a file is write-protected. A rename would get past the protection, and so would root."""
    status = _ordinary_file(path)
    return status is not None and not (status.st_mode & 0o222 and os.access(path, os.W_OK))


def _descriptor_behind(path: str) -> int | None:
    """The descriptor behind /dev/stdout, /dev/fd/3 or a link to them. To open it anew would empty its file."""
    for _ in range(_MOST_LINKS):
        folder, name = os.path.split(path)
        if name.isascii() and name.isdigit() and os.path.realpath(folder) == os.path.realpath("/dev/fd"):
            return int(name)
        if not os.path.islink(path):
            break
        path = os.path.join(folder, os.readlink(path))
    return None


@contextmanager
def writing(path: str) -> Iterator[None]:
    """Turns the system's errors into one that names the file which was being made."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as problem:
        refuse(f"cannot write: {problem.strerror}", path)


class Appender:
    """A file that grows at its end. Each piece is handed to the system at once."""

    def __init__(self, file: BinaryIO, path: str) -> None:
        self._file, self._path = file, path

    def append(self, data: bytes) -> None:
        with writing(self._path):
            while data:  # a full disk may take a part, and refuses only the rest
                data = data[self._file.write(data) :]

    def size(self) -> int:
        return self._file.seek(0, os.SEEK_END)

    def cut_to(self, size: int) -> None:
        with writing(self._path):
            self._file.truncate(size)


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
            if _is_protected(os.path.realpath(target)) and _descriptor_behind(target) is None:
                refuse(_PROTECTED, target)
        if len({files.identity(target) or os.path.realpath(target) for target in named}) < len(named):
            refuse("two outputs have this one name", named[-1])
        if _stream_identity(sys.stdout) in self._inputs and stat.S_ISREG(os.fstat(sys.stdout.fileno()).st_mode):
            refuse("standard output goes into one of the inputs; send it to another file", "")

    def write_named(self, path: str, blocks: Iterable[bytes]) -> None:
        """Write the file that `--out` names. With no blocks, no file is made."""
        self.check(path)
        remaining = iter(blocks)
        if (first := next(remaining, None)) is None:
            return
        blocks = chain([first], remaining)
        descriptor = _descriptor_behind(path)
        if descriptor is not None or (os.path.exists(path) and not os.path.isfile(path)):  # a device or a pipe
            with writing(path), open(path if descriptor is None else os.dup(descriptor), "wb") as device:
                device.writelines(map(for_terminal, blocks) if device.isatty() else blocks)
            return
        with self._staged(os.path.realpath(path), blocks, path):
            pass

    def is_stream(self, path: str) -> bool:
        """Whether the path names standard output, another open file or a device, and no file that could be kept."""
        return path == files.STDIN or _descriptor_behind(path) is not None or Path(path).is_char_device()

    def revise(self, path: str, blocks: Iterable[bytes]) -> None:
        """Rewrite our journal, or a file that the user has asked us to edit.

        The caller keeps all that matters in it.
        """
        with self._staged(os.path.realpath(path), blocks, path):
            pass

    @contextmanager
    def replacing(
        self, path: str, data: bytes, is_ours: IsOurs, why: str = NOT_OURS, *, on_record: bool = False
    ) -> Iterator[tuple[Message, ...]]:
        """Gives the warning about a backup, if one was needed. The new file takes its name when the block ends.

        `on_record` says that the caller keeps a digest of the data.
        """
        if not os.path.lexists(path):
            with self._staged(path, [data], path, flush=not on_record):
                yield self.set_aside(path, is_ours, why)
            return
        if self.is_input(path):
            refuse("this is one of the inputs, and is not overwritten; name another output", path)
        if self.holds_ours(path, lambda content: content == data and is_ours(content)):
            yield ()
            if not _is_protected(path):
                with suppress(OSError):
                    os.utime(path)  # for `make`, it is as new as if it had been written again
            return
        with self._staged(path, [data], path):
            yield self.set_aside(path, is_ours, why)

    def set_aside(self, path: str, is_ours: IsOurs, why: str = NOT_OURS) -> tuple[Message, ...]:
        """Rename whatever has this name and is not ours."""
        if not os.path.lexists(path) or self.holds_ours(path, is_ours):
            return ()
        if os.path.isdir(path) or self.is_input(path):
            refuse("this name is needed for an output, but a folder or an input has it", path)
        stem, suffix = os.path.splitext(path)
        names = chain([f"{stem}.backup{suffix}"], (f"{stem}.backup-{number}{suffix}" for number in count(2)))
        backup = next(name for name in names if not os.path.lexists(name))
        with writing(path):
            os.rename(path, backup)
        text = f"{why}; it is kept as {os.path.basename(backup)}"
        return (Message("warning", text, Place(path)),)

    def holds_ours(self, path: str, is_ours: IsOurs) -> bool:
        status = _ordinary_file(path)
        with suppress(OSError):
            if status and status.st_size <= limits.DOCUMENT_BYTES and not self.is_input(path):
                return is_ours(Path(path).read_bytes())
        return False

    def remove(self, path: str, is_ours: IsOurs) -> bool:
        if self.holds_ours(path, is_ours) and not _is_protected(path):
            with suppress(OSError):
                os.unlink(path)
                return True
        return False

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
        """Holds the lock file of an output folder, and gives the warnings about it."""
        import filelock

        warnings = self.set_aside(path, lambda content: not content.strip(b"0123456789\n"))
        lock = filelock.FileLock(path, blocking=False)
        with writing(path):
            try:
                lock.acquire()
            except filelock.Timeout:
                refuse("another batch is writing to this folder; wait for it, or name another", os.path.dirname(path))
            except (OSError, NotImplementedError) as problem:
                if isinstance(problem, OSError) and problem.errno not in _UNSUPPORTED:
                    raise
                text = "this drive cannot lock files, so see to it that no other batch writes to this folder meanwhile"
                warnings += (Message("warning", text, Place(os.path.dirname(path))),)
        try:
            yield warnings
        finally:
            with suppress(OSError):
                os.unlink(path)
            lock.release()

    @contextmanager
    def appending(self, path: str) -> Iterator[Appender]:
        """Open a file for appending, once `set_aside` has shown it to be ours."""
        with writing(path):
            file: BinaryIO = open(path, "ab", buffering=0)  # noqa: SIM115 (only the opening is guarded)
        with file:
            yield Appender(file, path)

    @contextmanager
    def _staged(self, target: str, blocks: Iterable[bytes], shown: str, *, flush: bool = True) -> Iterator[None]:
        if _is_protected(target):
            refuse(_PROTECTED, shown)
        scratch = os.path.join(os.path.dirname(target), self.scratch_name)
        try:
            with writing(shown), open(scratch, "xb") as file:
                _copy_permissions(target, scratch)
                file.writelines(blocks)
                if flush:
                    _flush(file)
            yield
            with writing(shown):
                os.replace(scratch, target)
        except BaseException:
            with suppress(OSError):
                os.unlink(scratch)
            raise


def _flush(file: BinaryIO) -> None:
    """Get a file onto the disk, or a power cut could leave an empty one in place of the old."""
    file.flush()
    try:
        os.fsync(file.fileno())
    except OSError as problem:
        if problem.errno not in _UNSUPPORTED:
            raise


def _copy_permissions(old: str, new: str) -> None:
    if status := _ordinary_file(old):
        with suppress(OSError, AttributeError):  # only root may give a file away, and Windows cannot
            os.chown(new, status.st_uid, status.st_gid)
        with suppress(OSError):
            os.chmod(new, stat.S_IMODE(status.st_mode))
