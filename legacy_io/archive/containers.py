"""Compressed files and zip archives, and the documents that are no decks at all."""

import io
from collections.abc import Iterator
from importlib import import_module
from typing import NamedTuple

from .. import limits
from ..files import too_large
from ..messages import refuse

OLD_OFFICE_MARK = b"\xd0\xcf\x11\xe0"

_COMPRESSORS = {b"\x1f\x8b": "gzip", b"BZh": "bz2", b"\xfd7zXZ\0": "lzma"}
_ZIP_MARKS = (b"PK\3\4", b"PK\5\6")
_OFFICE_PARTS = {"[Content_Types].xml", "mimetype"}
_AS_TEXT = "save it as plain text, with the cards in their columns"
_DOCUMENTS = {
    OLD_OFFICE_MARK: f"this is a word processor's or a spreadsheet's file; {_AS_TEXT}",
    b"{\\rtf": f"this is a word processor's RTF file; {_AS_TEXT}",
    b"%PDF-": "this is a PDF; a deck must be plain text, with the cards in their columns",
    b"\x1f\x9d": "this file is packed with compress; unpack it with gzip -d",
}


class Member(NamedTuple):
    path: str  # inside the archive, made safe to use below a folder
    data: bytes
    problem: str = ""


def is_zip(data: bytes) -> bool:
    return data.startswith(_ZIP_MARKS)


def decompressed(data: bytes, name: str) -> bytes:
    for mark, module in _COMPRESSORS.items():
        if data.startswith(mark) and (module != "bz2" or data[4:10] == b"1AY&SY"):
            try:
                with import_module(module).open(io.BytesIO(data)) as file:
                    data = file.read(limits.DECK_BYTES + 1)
            except Exception as problem:  # each compressor has errors of its own
                refuse(f"this compressed file is damaged: {problem}", name)
            if len(data) > limits.DECK_BYTES:
                refuse(f"unpacks to more than {limits.DECK_BYTES // 1_000_000} MB, the limit for a deck", name)
    return data


def one_file(data: bytes, name: str) -> bytes:
    """What a file holds, if that is one text: as it is, compressed, or alone in a zip."""
    if is_zip(data):
        found = members(data, name)
        first, second = next(found), next(found, None)
        if second or first.problem:
            refuse(first.problem or "this zip holds several files, and only `run` and `check` take more than one", name)
        data = first.data
    data = decompressed(data, name)
    for mark, text in _DOCUMENTS.items():
        if data.startswith(mark):
            refuse(text, name)
    if is_zip(data) or data[257:262] == b"ustar":
        refuse("this is a tar file, or an archive within an archive; unpack it, and name the folder", name)
    return data


def members(data: bytes, name: str) -> Iterator[Member]:
    """At least one. They come in the order of a folder's files, and are unpacked one at a time."""
    import zipfile

    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except Exception as problem:
        refuse(f"this zip is damaged: {problem}", name)
    if _OFFICE_PARTS.intersection(archive.namelist()):
        refuse(_DOCUMENTS[OLD_OFFICE_MARK], name)
    files = [(_safe_parts(info.filename), info) for info in archive.infolist() if not info.is_dir()]
    files = [(parts, info) for parts, info in files if not any(part.startswith((".", "__")) for part in parts)]
    if not files:
        refuse("this zip holds no decks", name)
    # The library never unpacks more than an entry declares.
    if len(files) > limits.ARCHIVE_FILES or sum(info.file_size for _, info in files) > limits.ARCHIVE_BYTES:
        limit = f"{limits.ARCHIVE_FILES:,} files or {limits.ARCHIVE_BYTES // 1_000_000} MB"
        refuse(f"unpacks to more than {limit}, the limit for a zip", name)
    for parts, info in sorted(files, key=lambda file: file[0]):
        path = "/".join(parts)
        if info.file_size > limits.DECK_BYTES:
            yield Member(path, b"", too_large(limits.DECK_BYTES, "deck"))
            continue
        try:
            with archive.open(info) as file:
                member = Member(path, file.read(limits.DECK_BYTES + 1))
        except Exception as problem:
            encrypted = "it is encrypted; unpack it with its password" * bool(info.flag_bits & 1)
            member = Member(path, b"", f"cannot unpack this file: {encrypted or problem}")
        yield member


def _safe_parts(path: str) -> list[str]:
    parts = path.replace("\\", "/").replace(":", "_").split("/")
    return [part for part in parts if part.strip(". ")] or ["deck"]
