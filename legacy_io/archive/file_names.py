"""What a file's name suggests, and which names count as the same. A name never proves what a file holds."""

import os
import re
import unicodedata
from enum import Enum, auto
from typing import NamedTuple

COMPRESSED = (".gz", ".bz2", ".xz")


class Kind(Enum):
    """What a file's name suggests."""

    PICTURE = auto()
    PDF = auto()
    SCAN = auto()  # OCR text
    LISTING = auto()
    TEXT = auto()  # a deck or a printout
    DECK = auto()
    KNOWN = auto()
    ARCHIVE = auto()
    OTHER = auto()  # notes, sources and the like
    UNKNOWN = auto()


PICTURED = (Kind.PICTURE, Kind.PDF)
PRINTED = (*PICTURED, Kind.SCAN, Kind.LISTING, Kind.TEXT)

_SUFFIXES = {
    Kind.KNOWN: "known.toml",
    Kind.PICTURE: "png jpg jpeg tif tiff",
    Kind.PDF: "pdf",
    Kind.SCAN: "scan.txt ocr.txt",
    Kind.LISTING: "lst lis list listing out output prt prn lpt asa sysout",
    Kind.TEXT: "txt text",
    Kind.DECK: "dat deck dck crd cards jcl job inp in keys",
    Kind.ARCHIVE: "zip tar tgz tbz tbz2 txz 7z rar z zst lha lzh arj cab cpio iso",
    Kind.OTHER: "md rst htm html doc docx odt rtf csv xls xlsx json jsonl xml py sh bat f for f77 f90 ftn bas c bak",
}
_KINDS = {suffix: kind for kind, suffixes in _SUFFIXES.items() for suffix in suffixes.split()}
_NOTES = re.compile(r"(read\.?me|licen[cs]e|copying|makefile|manifest)(\..*)?")
_VERSION = re.compile(r";[0-9]+(?=/|(?:\.(?:gz|bz2|xz|zip))*$)", re.IGNORECASE)  # as VMS and CD-ROMs add
_DOS_LETTERS = bytes([*range(0x80, 0xA6), 0xE1])


class FileName(NamedTuple):
    """A path taken apart. `sub/MILL.LIS.gz;2` is the listing `sub/MILL.LIS`, with the stem `sub/MILL`."""

    plain: str
    stem: str
    kind: Kind
    version: str
    is_packed: bool  # it is compressed, or the one file in a zip


def file_name(path: str) -> FileName:
    """Takes apart a path that has `/` between its parts."""
    folder, slash, whole = path.rpartition("/")
    base = packed = _VERSION.sub("", whole)
    inner, suffix = os.path.splitext(base)
    if suffix.lower() == ".zip" and file_name(inner).kind in (*PRINTED, Kind.DECK):
        base = inner
    while os.path.splitext(base)[1].lower() in COMPRESSED:
        base = os.path.splitext(base)[0]
    parts = base.split(".")
    suffixes = 2 if len(parts) > 2 and ".".join(parts[-2:]).lower() in _KINDS else int(len(parts) > 1)
    stem = ".".join(parts[: len(parts) - suffixes])
    kind = _KINDS.get(".".join(parts[len(parts) - suffixes :]).lower(), Kind.UNKNOWN)
    if kind in (Kind.TEXT, Kind.UNKNOWN) and _NOTES.fullmatch(base.lower()):
        kind = Kind.OTHER
    version = "".join(_VERSION.findall(whole))
    return FileName(folder + slash + base, folder + slash + (stem or base), kind, version, is_packed=base != packed)


def decoded(name: bytes) -> str:
    """A name whose encoding nobody recorded: UTF-8 if it can be, and else whichever of DOS and Latin-1 has letters."""
    try:
        return name.decode("utf-8")
    except UnicodeDecodeError:
        return name.decode("cp437" if name.translate(None, _DOS_LETTERS).isascii() else "latin-1")


def folded(path: str, *, versions: bool = False) -> str:
    """What two spellings of one path share, whatever their case and Unicode form. VMS versions go, unless kept."""
    if not path.isascii():
        if re.search("[\udc80-\udcff]", path):  # bytes that the system could not decode
            path = "/".join(decoded(part.encode("utf-8", "surrogateescape")) for part in path.split("/"))
        path = unicodedata.normalize("NFC", unicodedata.normalize("NFD", path).casefold())
    return (path if versions else _VERSION.sub("", path)).lower()


def in_page_order(path: str) -> tuple[str, str]:
    """A key for sorting, by which page2 comes before page10."""
    return re.sub("[0-9]+", lambda number: number[0].zfill(20), folded(path)), path
