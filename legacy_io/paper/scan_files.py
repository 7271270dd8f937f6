"""Scan files to pages of text: OCR text, PDFs and page images."""

import os
import re
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple, TypeVar

from .. import extras, files, limits
from ..archive import containers
from ..archive.file_names import file_name
from ..archive.selection import Selection
from ..archive.walk import NOT_A_FILE, Found, close_zips, files_in, pages_among
from ..messages import refuse
from ..wording import plural
from .documents.text_files import text_pages
from .memory import shortage_refused
from .page_order import read_pages
from .pages import Document, Page, PageReader, Progress, Resembles, Scan, ScanFile, name_of, no_progress

File = TypeVar("File", bound=ScanFile)

_HEAD = 1024  # bytes, within which a PDF says that it is one
_SCAN_SUFFIXES = (".png", ".jpg", ".jpeg", ".tif", ".tiff", ".pdf")
_SHORT_DOCUMENT = 8  # pages; these are all read in full
_PAGE_RANGE = re.compile(r"\s*([0-9]{1,6})\s*(?:(-)\s*([0-9]{1,6})?)?\s*")


class ScanOptions(NamedTuple):
    pages: str | None = None
    ocr: bool = False  # even where a PDF has a text layer
    progress: Progress = no_progress
    resembles: Resembles | None = None
    encoding: str | None = None  # of a scan in text


def _kind(head: bytes) -> str:
    return "image" if head.startswith(containers.IMAGE_MARKS) else "pdf" if b"%PDF-" in head else "text"


def kind_of(path: ScanFile) -> str:
    """The kind of a file, told from its content. A pipe cannot be looked into twice, and is taken as text."""
    if isinstance(path, Document):
        return _kind(path.data[:_HEAD])
    if os.path.isdir(path):
        return "folder"
    try:
        if path == files.STDIN or not os.path.isfile(path):
            return "text"
        with open(path, "rb") as file:
            return _kind(file.read(_HEAD))
    except OSError:
        return "text"  # reading it will say what is wrong


def scan_file_of(found: Found) -> ScanFile:
    """A file of a folder or a zip, unpacked. One on the disk is only named, since a PDF may be large."""
    if not (found.entry or found.problem or file_name(found.relative).is_packed):
        return found.path
    data = found.read(limits.DOCUMENT_BYTES, "printout")
    return Document(found.name, containers.unwrapped(data, found.name, limits.DOCUMENT_BYTES))


def _pages_in(path: ScanFile) -> list[Found] | None:
    """The pages of a folder, or of a zip that holds several files. None for any other file."""
    if not isinstance(path, str):
        return None
    if os.path.isdir(path):
        inside = [found for found in files_in(path, Selection(), deep=False) if not found.entry]
        if inside and not inside[0].relative:
            refuse(inside[0].problem, path)
        # A pipe or a device would be waited on for ever. A broken link is a lost page, and reading it will say so.
        return pages_among(found for found in inside if found.problem != NOT_A_FILE)
    if not (os.path.isfile(path) and containers.is_zip(files.read_start(path, "scan"))):
        return None
    inside = [found for found in files_in(path, Selection()) if not found.cover]
    if len(inside) < 2:
        return None
    pages = pages_among(inside)
    if len({found.relative.rpartition("/")[0] for found in pages}) > 1:
        refuse("this zip has pages in several folders; unpack it, and name the folders that you mean", path)
    return pages


def files_of(paths: Sequence[File]) -> list[File | str]:
    """Every file on the disk that these scans stand for, in the order of the pages."""
    every: list[File | str] = []
    for path in paths:
        is_folder = isinstance(path, str) and os.path.isdir(path)
        every += [found.path for found in _pages_in(path) or ()] if is_folder else [path]
    return every


def page_files(paths: Sequence[ScanFile]) -> list[ScanFile]:
    """The files of these scans, with its pages in place of each folder or zip."""
    every: list[ScanFile] = []
    for path in paths:
        pages = _pages_in(path)
        if pages == []:
            refuse("this folder holds no page images (PNG, JPEG, TIFF), PDFs or pages of text", name_of(path))
        every += [path] if pages is None else map(scan_file_of, pages)
        if pages:
            close_zips()
    return every


def _numbered(page: Page, number: int) -> Page:
    return page._replace(number=number)


def _readers(path: ScanFile, options: ScanOptions) -> list[PageReader]:
    kind = kind_of(path)
    name = name_of(path)
    if kind == "text":
        pages = text_pages(path, options.encoding)
        if not pages and name.lower().endswith(_SCAN_SUFFIXES):
            pages = [Page(name, 0, 1, [], problem="the file is empty")]
        return [partial(_numbered, page) for page in pages]
    if (len(path.data) if isinstance(path, Document) else os.path.getsize(path)) > limits.DOCUMENT_BYTES:
        refuse(files.too_large(limits.DOCUMENT_BYTES, "PDF or an image"), name)
    extras.require("ocr", "reading a PDF or a page image")
    if kind == "pdf":
        from .documents.pdfs import pdf_pages

        return pdf_pages(path, ocr=options.ocr)
    from .documents.images import image_pages

    return image_pages(path)


def _chosen(ranges: str | None, count: int) -> list[int]:
    if ranges is None:
        return list(range(1, count + 1))
    chosen: dict[int, None] = {}
    for part in ranges.split(","):
        found = _PAGE_RANGE.fullmatch(part)
        if not found:
            refuse(f"expected pages such as 12, 12-15 or 3,7-9, not {part!r}", "--pages")
        first = int(found[1])
        last = int(found[3] or count) if found[2] else int(found[1])
        if not 1 <= first <= last <= count:
            refuse(f"{part.strip()} is not within the scan, which has {plural(count, 'page')}", "--pages")
        chosen |= dict.fromkeys(range(first, last + 1))
    return list(chosen)


def read_scan(paths: Sequence[ScanFile], options: ScanOptions) -> Scan:
    every = page_files(paths)
    with shortage_refused(files.display_name(name_of(paths[0])) if paths else ""):
        readers = [reader for path in every for reader in _readers(path, options)]
        openers = [partial(readers[number - 1], number) for number in _chosen(options.pages, len(readers))]
        if all(kind_of(path) == "text" for path in every):
            return Scan([page for opener in openers if isinstance(page := opener(), Page)])
        may_skim = options.pages is None and len(readers) > _SHORT_DOCUMENT
        return Scan(read_pages(openers, options.resembles, options.progress, may_skim=may_skim))
