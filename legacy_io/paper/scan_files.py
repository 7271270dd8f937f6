"""Scan files to pages of text: OCR text, PDFs and page images."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from .. import extras, files, limits
from ..archive.decode import decode
from ..messages import plural, refuse
from ..printer.carriage import FORM_FEED
from .pages import Page, PageReader, Scan

Progress = Callable[[Iterable[Page], int], Iterable[Page]]

_IMAGE_MARKS = (b"\x89PNG\r\n", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
_SCAN_SUFFIXES = (".png", ".jpg", ".jpeg", ".tif", ".tiff", ".pdf")
_PAGE_RANGE = re.compile(r"\s*([0-9]{1,6})\s*(?:(-)\s*([0-9]{1,6})?)?\s*")


class ScanOptions(NamedTuple):
    pages: str | None = None
    ocr: bool = False  # even where a PDF has a text layer
    progress: Progress = lambda pages, total: pages


def text_lines(path: str, encoding: str | None = None, *, overprints: bool = False) -> list[str]:
    data = files.read_bytes(path, limits.SCAN_BYTES, "scan or listing in text")
    return decode(data, files.display_name(path), encoding, listing=overprints).lines


def _text_pages(path: str) -> list[PageReader]:
    pages: list[tuple[int, list[str]]] = [(1, [])]
    for number, line in enumerate(text_lines(path), 1):
        first, *others = line.split(FORM_FEED)
        if first or not others:
            pages[-1][1].append(first)
        pages += [(number, [other]) for other in others]
    name = files.display_name(path)
    return [partial(Page, name, first_line=start, lines=lines) for start, lines in pages if lines]


def kind_of(path: str) -> str:
    """Told from the content. A pipe cannot be looked into twice, and is taken as text."""
    if os.path.isdir(path):
        return "folder"
    try:
        if path == files.STDIN or not os.path.isfile(path):
            return "text"
        with open(path, "rb") as file:
            head = file.read(1024)
    except OSError:
        return "text"  # reading it will say what is wrong
    return "image" if head.startswith(_IMAGE_MARKS) else "pdf" if b"%PDF-" in head else "text"


def _natural_order(name: str) -> list[str]:
    """page2 before page10."""
    return [part.zfill(20) if part.isdigit() else part.lower() for part in re.split("([0-9]+)", name)]


def _readers(path: str, options: ScanOptions) -> list[PageReader]:
    kind = kind_of(path)
    if kind == "text":
        return _text_pages(path)
    if kind == "folder":
        names = [
            name for name in os.listdir(path) if name.lower().endswith(_SCAN_SUFFIXES) and not name.startswith(".")
        ]
        if not names:
            refuse("this folder holds no page images (PNG, JPEG, TIFF) or PDFs", path)
        paths = [os.path.join(path, name) for name in sorted(names, key=_natural_order)]
        return [reader for each in paths if not os.path.isdir(each) for reader in _readers(each, options)]
    if os.path.getsize(path) > limits.DOCUMENT_BYTES:
        refuse(f"larger than {limits.DOCUMENT_BYTES // 1_000_000} MB, the limit for a PDF or an image", path)
    extras.require("ocr", "reading a PDF or a page image")
    from . import documents

    return documents.pdf_pages(path, ocr=options.ocr) if kind == "pdf" else documents.image_pages(path)


def _chosen(ranges: str | None, count: int) -> list[int]:
    if ranges is None:
        return list(range(1, count + 1))
    chosen: dict[int, None] = {}
    for part in ranges.split(","):
        found = _PAGE_RANGE.fullmatch(part)
        if not found:
            refuse(f"expected pages such as 12, 12-15 or 3,7-9, not {part!r}", "--pages")
        first, last = int(found[1]), int(found[3] or count) if found[2] else int(found[1])
        if not 1 <= first <= last <= count:
            refuse(f"{part.strip()} is not within the scan, which has {plural(count, 'page')}", "--pages")
        chosen |= dict.fromkeys(range(first, last + 1))
    return list(chosen)


def read_scan(paths: Sequence[str], options: ScanOptions) -> Scan:
    readers = [reader for path in paths for reader in _readers(path, options)]
    numbers = _chosen(options.pages, len(readers))

    def pages() -> Iterator[Page]:
        return (readers[number - 1](number) for number in numbers)

    return Scan(list(options.progress(pages(), len(numbers))))


def files_of(paths: Sequence[str]) -> list[str]:
    return [
        each
        for path in paths
        for each in ([os.path.join(path, n) for n in os.listdir(path)] if os.path.isdir(path) else [path])
    ]
