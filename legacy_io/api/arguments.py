"""What the functions take for a file, a deck and its settings."""

import os
from collections.abc import Mapping, Sequence
from typing import IO, Any, Literal

from .. import limits
from ..archive.decode import TextFile
from ..files import too_large, utf8
from ..job.evaluate import ARITHMETICS
from ..job.load import Loaded, Options, load_mapping, load_text, read_text, text_of
from ..messages import refuse
from ..paper.pages import Document, ScanFile

FilePath = str | os.PathLike[str]
File = FilePath | bytes | IO[bytes] | IO[str]
Deck = File | Mapping[str, Any]
Settings = Mapping[str, Any]  # for each name, a value or a list of them
Arithmetic = Literal["original", "double"]


def options_of(program: str | None, arithmetic: str, set: Settings | None, encoding: str | None) -> Options:
    if arithmetic not in ARITHMETICS:
        raise ValueError(f"arithmetic must be one of {ARITHMETICS}, not {arithmetic!r}")
    return Options(program, arithmetic, tuple((set or {}).items()), encoding)


def check_column_1(column_1: str | None) -> None:
    if column_1 not in (None, "control", "text"):
        raise ValueError(f"column_1 must be 'control' or 'text', not {column_1!r}")


def text_file(source: File, encoding: str | None) -> TextFile:
    if isinstance(source, str | os.PathLike):
        return read_text(os.fspath(source), encoding)
    data, name = (
        (source, "<bytes>")
        if isinstance(source, bytes)
        else (source.read(limits.DECK_BYTES + 1), str(getattr(source, "name", "<file>")))
    )
    if len(data) > limits.DECK_BYTES:
        refuse(too_large(limits.DECK_BYTES, "deck"), name)
    return text_of(utf8(data), name, "utf-8") if isinstance(data, str) else text_of(data, name, encoding)


def scan_file(source: File, name: str = "<bytes>") -> ScanFile:
    """A path stays one. `name` is for a source that has none."""
    if isinstance(source, str | os.PathLike):
        return os.fspath(source)
    if isinstance(source, bytes | bytearray):
        return Document(name, bytes(source))
    if not hasattr(source, "read"):
        raise TypeError(f"expected a path, bytes or an open file, not {type(source).__name__}")
    data = source.read(limits.DOCUMENT_BYTES + 1)
    return Document(str(getattr(source, "name", name)), utf8(data) if isinstance(data, str) else data)


def scan_files(scans: Sequence[File]) -> list[ScanFile]:
    return [scan_file(scan, f"<scan {number}>") for number, scan in enumerate(scans, 1)]


def loaded_from(deck: Deck, options: Options) -> Loaded:
    if isinstance(deck, Mapping):
        return load_mapping(deck, options)
    return load_text(text_file(deck, options.encoding), options)
