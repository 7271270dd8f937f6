"""Unpacking gzip, bzip2 and xz: every stream, and never more than a limit, whatever the file claims."""

import re
import zlib
from collections.abc import Callable
from typing import Any

_BLOCK = 1 << 12
_PADDING = re.compile(rb"[\0\x1a]*")  # as xz allows between streams, and as tapes and CP/M add at the end


def _bzip2() -> Any:
    import bz2

    return bz2.BZ2Decompressor()


def _xz() -> Any:
    import lzma

    return lzma.LZMADecompressor(lzma.FORMAT_XZ)


_DECOMPRESSORS: dict[bytes, Callable[[], Any]] = {
    rb"\x1f\x8b": lambda: zlib.decompressobj(zlib.MAX_WBITS | 16),
    rb"BZh[1-9](1AY&SY|\x17rE8P\x90)": _bzip2,
    rb"\xfd7zXZ\0": _xz,
}


def is_compressed(data: bytes) -> bool:
    return any(re.match(mark, data) for mark in _DECOMPRESSORS)


def unpacked(data: bytes, limit: int) -> bytes:
    """Decompress at most `limit + 1` bytes. Damage raises ValueError, or the decompressor's own error.

    Python's own readers of bzip2 and xz stop without a word at padding, or at a later stream that is damaged.
    """
    start_stream = next(start for mark, start in _DECOMPRESSORS.items() if re.match(mark, data))
    content = bytearray()
    at = 0
    while at < len(data):
        stream = start_stream()
        while not stream.eof:
            if not (block := data[at : at + _BLOCK]):
                raise ValueError("it ends too soon")
            at += len(block)
            content += stream.decompress(block, limit + 1 - len(content))
            if len(content) > limit:
                return bytes(content)
        padding = _PADDING.match(data, at - len(stream.unused_data))
        at = padding.end() if padding else at
    return bytes(content)
