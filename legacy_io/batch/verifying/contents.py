"""Whether a file that is in no pair is plainly neither deck nor printout. Only its content can show that."""

import os
import re
from collections.abc import Collection, Sequence
from contextlib import suppress

from ... import files, limits
from ...archive import containers
from ...archive.decode import decode
from ...archive.file_names import Kind, file_name
from ...archive.job_stream import split_jobs
from ...diffing import known
from ...diffing.judge.additions import has_figures
from ...job.load import is_claimed
from ...messages import DeckError
from ...paper.pages import Document
from ...paper.scan_files import kind_of
from .. import journal
from .archive_files import ArchiveFile

UNPACK = "this archive is not opened; unpack it, so that its files can be checked"

_PROGRAM_MARKS = (b"\x7fELF", b"MZ\x90\0", b"\xcf\xfa\xed\xfe")
_MOST_ROWS_IN_NOTES = 2  # lines with figures, such as a version or an address
_TABLE_ON_ONE_LINE = 6  # decimal numbers

_DECIMAL = re.compile(r"[0-9]\.[0-9]")
_ONLY_NUMBERS = re.compile(r"[-+.,\s]*[0-9][-+.,\s0-9]*")
_VERSION_NUMBER = re.compile(r"(?i)\b(?:version|release|python|v)\s*[0-9]+(?:\.[0-9]+)+")
_FORTRAN_END = re.compile(r"(?i)(?:[ 0-9]{6,}|\t)END\s*(?:$|\s{20})|\s*END\s+(?:PROGRAM|SUBROUTINE|FUNCTION|MODULE)\b")
_OTHER_SOURCE = re.compile(
    r"#!|#include\b|import \w|from \S+ import |def \w+\(|\t\$\(|\w+FLAGS\b|[0-9]+ +(?:REM|PRINT)\b"
)
_CODE = re.compile(  # a comment, a continuation, a statement's first word, or the punctuation of code
    r"[Cc*!#]|     [^ 0]|\s*&"
    r"|[ 0-9]{6,}(?:NAMELIST|COMMON|CONTINUE|CALL|RETURN|STOP|END|GO ?TO|PRINT|READ|REAL|INTEGER)\b"
    r"|[0-9]+ (?:REM|PRINT|GOTO|GOSUB|ON|COLOR|LOCATE|NEXT|RETURN)\b|.*(?:[=(\"'#;]|\bDATA\b|[,&/]\s*$)"
)


def is_ours(file: ArchiveFile, digests: Collection[str]) -> bool:
    """Whether it is a page, a summary or the like that a batch wrote, by the digests in the journals."""
    if not digests or file.kind is not Kind.OTHER or _size(file) > limits.DOCUMENT_BYTES:
        return False
    return files.digest(file.found.read(limits.DOCUMENT_BYTES, "file")) in digests


def why_unchecked(file: ArchiveFile, encoding: str | None, *, has_namesake: bool) -> str:
    """Why the file may hold a deck or a printout, or nothing if it plainly does not. Raises if it cannot be read.

    `has_namesake` says that another file has the same stem.
    """
    found = file.found
    if found.is_folder and not found.problem:  # that of a version control system, or Python's
        return ""
    is_large = _size(file) > limits.DECK_BYTES
    if not is_large:
        data = found.read(limits.DECK_BYTES, "file")
    else:
        data = b"" if found.entry else files.read_start(found.path, "file")
    if file.kind is Kind.ARCHIVE and not found.cover:
        return UNPACK
    if data.startswith(_PROGRAM_MARKS) or (found.cover and data and journal.is_journal(data)):
        return ""
    if is_large:
        return "this file is in no pair, and is too large to tell what it holds"
    try:
        return _of_content(file, data, encoding, has_namesake) if data else ""
    except DeckError:
        return "" if found.cover else "this file is in no pair, and is not plain text, so it may hold a printout"


def _size(file: ArchiveFile) -> int:
    """The file's size, or 0 if it cannot be told. Reading the file will then say why."""
    found = file.found
    with suppress(OSError):
        if not found.problem:
            return found.entry.info.file_size if found.entry else os.path.getsize(found.path)
    return 0


def _of_content(file: ArchiveFile, data: bytes, encoding: str | None, has_namesake: bool) -> str:
    """Raises DeckError for what is not text."""
    if file_name(file.relative).is_packed:
        data = containers.unwrapped(data, file.name)
    if containers.is_archive(data) and file.kind is not Kind.OTHER:  # a word processor's file is a zip too
        return UNPACK
    if kind_of(Document(file.name, data)) != "text":
        return "this picture or PDF is in no pair"
    text = decode(containers.one_file(data, file.name), file.name, encoding, listing=True)
    with suppress(DeckError):
        if file.kind is Kind.KNOWN:
            known.read([Document(file.name, data)])
            return ""
        if any(deck.cards and is_claimed(deck.cards) for deck in split_jobs(text)):
            return "this file reads as a deck, but is in no pair"
    is_named_harmless = file.kind is Kind.OTHER or bool(file.found.cover)
    if _has_results(text.lines, _MOST_ROWS_IN_NOTES if is_named_harmless else 0):
        return "this file is in no pair, and has figures, as a deck or a printout has"
    has_prose = any(word.islower() for line in text.lines for word in line.split())
    if not is_named_harmless and (has_namesake or not has_prose):
        return "this file is in no pair, and may be a damaged deck or printout"
    return ""


def _has_results(lines: Sequence[str], allowed: int) -> bool:
    """Whether there are more rows of figures than a note would have. The statements of a source are no such rows."""
    lines = [line for line in lines if line.strip()]
    allowed = min(allowed, len(lines) // 2)
    # What follows the last END may be the program's cards, or what it printed.
    source_end = max((at for at, line in enumerate(lines, 1) if _FORTRAN_END.match(line)), default=0)
    if not source_end and any(map(_OTHER_SOURCE.match, lines)):
        source_end = len(lines)
    for at, line in enumerate(lines):
        if at < source_end and _CODE.match(line):
            continue
        line = _VERSION_NUMBER.sub("", line)
        if len(_DECIMAL.findall(line)) >= _TABLE_ON_ONE_LINE:
            return True
        if _ONLY_NUMBERS.fullmatch(line) or has_figures(line):
            allowed -= 1
            if allowed < 0:
                return True
    return False
