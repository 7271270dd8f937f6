"""A file whose lines are its cards, read a block at a time, so that its size does not matter."""

import os
import re
import sys
import unicodedata
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain, count, repeat
from tempfile import SpooledTemporaryFile
from typing import IO

from .. import files, limits
from ..messages import refuse
from .card import DOUBT_MARK, Card
from .job_stream import CONTROL_MARKS

LARGEST = 10 * limits.DECK_BYTES

_BLOCK = 1 << 16
# Whatever `decode` would have to think about.
_CONTROLS = bytes([*range(9), *range(11, 32), 127])
_NOT_PLAIN = re.compile(r"[\x80-\x9f\u0323\u2028\u2029\ufeff\ufffd]")


def _is_plain(block: str) -> bool:
    data = block.encode()
    if data.translate(None, _CONTROLS) != data or (not block.isascii() and _NOT_PLAIN.search(block)):
        return False
    return not any(mark in block and f"\n{mark}" in f"\n{block}" for mark in "/@")  # $ counts only on the first card


class PlainFile:
    def __init__(self, file: IO[bytes], name: str) -> None:
        self._file, self.name = file, name

    def __iter__(self) -> Iterator[Card]:
        lines = chain.from_iterable(block.removesuffix("\n").split("\n") for block in self._blocks())
        return map(Card._make, zip(repeat(self.name), count(1), lines, repeat(())))

    def _blocks(self) -> Iterator[str]:
        """The text in blocks of whole lines, unless a line is too long for a card."""
        offset = 0
        while True:
            self._file.seek(offset)
            data = self._file.read(_BLOCK) + self._file.readline(_BLOCK)
            if not data:
                return
            offset += len(data)
            text = data.decode("utf-8", "replace").replace("\r\n", "\n")
            yield text if text.isascii() or DOUBT_MARK in text else unicodedata.normalize("NFC", text)

    def is_plain(self) -> bool:
        """Whether it is ASCII or UTF-8 in lines that end with LF or CRLF, with no sign of job control."""
        first = next(self._blocks(), "").strip("\n ")
        if "\n" not in first or first.startswith(CONTROL_MARKS) or first.startswith(("{\\rtf", "%PDF-")):
            return False
        return all(map(_is_plain, self._blocks()))

    def whole(self) -> bytes:
        self._file.seek(0)
        data = self._file.read(limits.DECK_BYTES + 1)
        if len(data) > limits.DECK_BYTES:
            refuse(files.too_large(limits.DECK_BYTES, "deck"), self.name)
        return data


@contextmanager
def opened(path: str) -> Iterator[PlainFile]:
    """Open a file to be read several times. A pipe is first copied to a temporary file."""
    name = files.display_name(path)
    with ExitStack() as stack:
        try:
            file: IO[bytes] = sys.stdin.buffer if path == files.STDIN else stack.enter_context(open(path, "rb"))
            if path == files.STDIN or not os.path.isfile(path):
                source = file
                file = stack.enter_context(SpooledTemporaryFile(16 * _BLOCK))
                while file.tell() <= LARGEST and (block := source.read(_BLOCK)):
                    file.write(block)
            if file.seek(0, os.SEEK_END) > LARGEST:
                refuse(files.too_large(LARGEST, "deck"), name)
        except IsADirectoryError:
            refuse("this is a folder, not a deck", name)
        except OSError as problem:
            refuse(f"cannot read the deck: {problem.strerror}", name)
        yield PlainFile(file, name)
