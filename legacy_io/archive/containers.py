"""Compressed files and zip archives, and the documents that are no decks at all."""

from typing import TYPE_CHECKING

from .. import limits
from ..files import is_hidden
from ..messages import refuse
from . import compression
from .selection import is_litter

if TYPE_CHECKING:
    from .zips import Zip

OLD_OFFICE_MARK = b"\xd0\xcf\x11\xe0"
IMAGE_MARKS = (b"\x89PNG\r\n", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")

_ZIP_MARKS = (b"PK\3\4", b"PK\5\6")
_TAR_MARKS = (b"ustar\0", b"ustar  \0")
_TAR_MARK_AT = 257
_MOST_LAYERS = 3  # of compression, one over another
_AS_TEXT = "save it as plain text, with the cards in their columns"
_TRANSCRIBE = "`compare transcribe` turns it into plain text, with the cards in their columns"
_DOCUMENTS = {
    OLD_OFFICE_MARK: f"this is a word processor's or a spreadsheet's file; {_AS_TEXT}",
    b"{\\rtf": f"this is a word processor's RTF file; {_AS_TEXT}",
    b"%PDF-": f"this is a PDF; {_TRANSCRIBE}",
    **dict.fromkeys(IMAGE_MARKS, f"this is a picture; {_TRANSCRIBE}"),
    b"\x1f\x9d": "this file is packed with compress; unpack it with gzip -d",
}


def is_zip(data: bytes) -> bool:
    return data.startswith(_ZIP_MARKS)


def open_zip(source: bytes | str, name: str) -> "Zip":
    """A zip that stands for a folder, from its content or its path."""
    from .zips import Zip

    archive = Zip(source, name)
    if archive.is_office_document:
        refuse(_DOCUMENTS[OLD_OFFICE_MARK], name)
    return archive


def decompressed(data: bytes, name: str) -> bytes:
    for _ in range(_MOST_LAYERS):
        if not compression.is_compressed(data):
            break
        try:
            data = compression.unpacked(data, limits.DECK_BYTES)
        except Exception as problem:  # each compressor has errors of its own
            refuse(f"this compressed file is damaged: {problem}", name)
        if len(data) > limits.DECK_BYTES:
            refuse(f"unpacks to more than {limits.DECK_BYTES // 1_000_000} MB, the limit for a deck", name)
    return data


def unwrapped(data: bytes, name: str, limit: int | None = None) -> bytes:
    """What a file holds: as it is, compressed, or alone in a zip. `limit` is for the file in the zip."""
    if is_zip(data):
        archive = open_zip(data, name)
        entries = [entry for entry in archive.entries if not any(map(is_hidden, entry.path.split("/")))]
        entries = [entry for entry in entries if not is_litter(entry.path)]
        if not entries:
            refuse("this zip holds no decks", name)
        if len(entries) > 1:
            refuse("this zip holds several files, and only `run`, `check` and `verify` take more than one", name)
        data = archive.read(entries[0], limit or limits.DECK_BYTES, "deck")
    return decompressed(data, name)


def is_archive(data: bytes) -> bool:
    """Whether a file that starts so is a zip or a tar file."""
    return is_zip(data) or data.startswith(_TAR_MARKS, _TAR_MARK_AT)


def one_file(data: bytes, name: str) -> bytes:
    """What a file holds, if that is one text: as it is, compressed, or alone in a zip."""
    data = unwrapped(data, name)
    for mark, text in _DOCUMENTS.items():
        if data.startswith(mark):
            refuse(text, name)
    if is_archive(data):
        refuse("this is a tar file, or an archive within an archive; unpack it, and name the folder", name)
    return data
