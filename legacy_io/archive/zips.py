"""The files in a zip, each unpacked when it is asked for, and never beyond the size that it declares."""

import copy
import io
import struct
import zipfile
import zlib
from typing import NamedTuple

from .. import limits
from ..files import too_large
from ..messages import refuse
from .file_names import decoded

_OFFICE_PARTS = {"[Content_Types].xml", "mimetype"}
_ENCRYPTED, _NAMED_IN_UTF8 = 1, 0x800  # among an entry's flags
_UNICODE_PATH = 0x7075  # among its extra fields


class ZipEntry(NamedTuple):
    path: str  # inside the archive, made safe to use below a folder; the names of reports come from this
    info: zipfile.ZipInfo
    spelling: str  # the same as its maker saw it, where the zip does not say how names are encoded


class Zip:
    def __init__(self, source: bytes | str, name: str) -> None:
        """Open a zip from its content, or from its path."""
        self.name = name
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(source) if isinstance(source, bytes) else source)
        except Exception as problem:
            refuse(f"this zip is damaged: {problem}", name)
        self.is_office_document = bool(_OFFICE_PARTS.intersection(self._archive.namelist()))
        infos = [info for info in self._archive.infolist() if not info.filename.endswith(("/", "\\"))]
        if len(infos) > limits.ARCHIVE_FILES or sum(info.file_size for info in infos) > limits.ARCHIVE_BYTES:
            limit = f"{limits.ARCHIVE_FILES:,} files or {limits.ARCHIVE_BYTES // 1_000_000} MB"
            refuse(f"unpacks to more than {limit}, the limit for a zip", name)
        entries = (ZipEntry(_safe_path(info.filename), info, _safe_path(_spelling(info))) for info in infos)
        self.entries = sorted(entries, key=lambda entry: entry.path.split("/"))  # in the order of a folder's files

    def read(self, entry: ZipEntry, limit: int, what: str) -> bytes:
        name = f"{self.name}/{entry.spelling}"
        info = entry.info
        if info.file_size > limit:
            refuse(too_large(limit, what), name)
        if info.flag_bits & _ENCRYPTED:
            refuse("cannot unpack this file: it is encrypted; unpack it with its password", name)
        try:
            data = _unpacked(self._packed(info), info.compress_type, info.file_size + 1)
        except Exception as problem:  # each compressor has errors of its own
            refuse(f"cannot unpack this file: {problem}", name)
        if (len(data), zlib.crc32(data)) != (info.file_size, info.CRC):
            refuse("this file is damaged: its size or its checksum is not what the zip declares", name)
        return data

    def check(self) -> None:
        """Refuses a damaged zip. For one that another library is to open, which would trust the declared sizes."""
        for entry in self.entries:
            self.read(entry, limits.ARCHIVE_BYTES, "file in a zip")

    def _packed(self, info: zipfile.ZipInfo) -> bytes:
        """An entry's bytes, still compressed, since the library would unpack bzip2 and LZMA without any bound."""
        stored = copy.copy(info)
        stored.compress_type, stored.file_size = zipfile.ZIP_STORED, info.compress_size
        del stored.CRC
        with self._archive.open(stored) as file:
            return file.read(2 * info.file_size + 4096)  # no method swells a file more than this


def _unpacked(packed: bytes, method: int, most: int) -> bytes:
    if method == zipfile.ZIP_STORED:
        return packed
    if method == zipfile.ZIP_DEFLATED:
        return zlib.decompressobj(-zlib.MAX_WBITS).decompress(packed, most)
    if method == zipfile.ZIP_BZIP2:
        import bz2

        return bz2.BZ2Decompressor().decompress(packed, most)
    if method == zipfile.ZIP_LZMA:
        import lzma

        # A zip puts 4 bytes before LZMA's 5 of properties. An .lzma file puts 8 after them, here for "size unknown".
        as_file = packed[4:9] + b"\xff" * 8 + packed[9:]
        return lzma.LZMADecompressor(lzma.FORMAT_ALONE).decompress(as_file, most)
    raise ValueError("it is packed by a method that we lack; unpack it with unzip, and name the folder")


def _spelling(info: zipfile.ZipInfo) -> str:
    """Decode an entry's name. Without a flag it should be in the DOS code page, but Macs and Windows use their own."""
    if info.flag_bits & _NAMED_IN_UTF8 or info.orig_filename.isascii():
        return info.filename
    name = info.orig_filename.encode("cp437")
    extra = info.extra
    while len(extra) >= 4:
        field, size = struct.unpack_from("<HH", extra)
        if field == _UNICODE_PATH and extra[5:9] == struct.pack("<I", zlib.crc32(name)):
            return decoded(extra[9 : 4 + size])
        extra = extra[4 + size :]
    return decoded(name)


def _safe_path(path: str) -> str:
    parts = path.replace("\\", "/").replace(":", "_").split("/")
    return "/".join(part for part in parts if part.strip(". ")) or "deck"
