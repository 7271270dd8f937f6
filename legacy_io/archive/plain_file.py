"""A file whose lines are its cards, read a block at a time, so that its size does not matter."""

import os
import re
import sys
import unicodedata
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from tempfile import SpooledTemporaryFile
from typing import IO

from .. import files, limits
from ..messages import refuse
from .card import Card
from .job_stream import CONTROL_MARKS

LARGEST = 10 * limits.DECK_BYTES

_BLOCK = 1 << 16
# Whatever `decode` or `split_jobs` would have to think about. `$` opens job control only on the first card.
_NOT_PLAIN = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff]|^[/@]", re.MULTILINE)


class PlainFile:
    def __init__(self, file: IO[bytes], name: str) -> None:
        self._file, self.name = file, name

    def __iter__(self) -> Iterator[Card]:
        number = 0
        for block in self._blocks():
            for line in block.removesuffix("\n").split("\n"):
                number += 1
                yield Card(self.name, number, line)

    def _blocks(self) -> Iterator[str]:
        """Whole lines, unless one is too long for a card."""
        offset = 0
        while True:
            self._file.seek(offset)
            data = self._file.read(_BLOCK) + self._file.readline(_BLOCK)
            if not data:
                return
            offset += len(data)
            text = data.decode("utf-8", "replace").replace("\r\n", "\n")
            yield text if text.isascii() else unicodedata.normalize("NFC", text)

    def is_plain(self) -> bool:
        """True for ASCII or UTF-8 in lines that end with LF or CRLF, and with no job control."""
        first = next(self._blocks(), "").strip("\n ")
        if "\n" not in first or first.startswith(CONTROL_MARKS) or first.startswith(("{\\rtf", "%PDF-")):
            return False
        return not any("\ufffd" in block or _NOT_PLAIN.search(block) for block in self._blocks())

    def whole(self) -> bytes:
        self._file.seek(0)
        data = self._file.read(limits.DECK_BYTES + 1)
        if len(data) > limits.DECK_BYTES:
            refuse(files.too_large(limits.DECK_BYTES, "deck"), self.name)
        return data


@contextmanager
def opened(path: str) -> Iterator[PlainFile]:
    """A pipe cannot be read twice, so it is first copied to a temporary file."""
    name = files.display_name(path)
    with ExitStack() as stack:
        try:
            file: IO[bytes] = sys.stdin.buffer if path == files.STDIN else stack.enter_context(open(path, "rb"))
            if path == files.STDIN or not os.path.isfile(path):
                source, file = file, stack.enter_context(SpooledTemporaryFile(16 * _BLOCK))
                while file.tell() <= LARGEST and (block := source.read(_BLOCK)):
                    file.write(block)
            if file.seek(0, os.SEEK_END) > LARGEST:
                refuse(files.too_large(LARGEST, "deck"), name)
        except IsADirectoryError:
            refuse("this is a folder, not a deck", name)
        except OSError as problem:
            refuse(f"cannot read the deck: {problem.strerror}", name)
        yield PlainFile(file, name)
