"""The pages of a PDF: each from its text layer or from its picture, according to what covers it."""

import re
import sys
import threading
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from functools import lru_cache, partial
from itertools import pairwise
from statistics import median
from typing import Any, NamedTuple

import pypdfium2
from PIL import Image
from pypdfium2 import raw

from ...messages import refuse
from ..layout import Block, Box, Word, in_rows, page_of
from ..pages import Damaged, Document, Page, PageImage, PageReader, ScanFile, name_of
from .images import WORKING_PIXELS, check_page_count

_SCALE = 300 / 72
_SHORTEST_SIDE = 2500  # pixels along the longer side; the size that a PDF claims for a scan is often made up
_COARSE = 2 / 3  # of the full scale
_DEEPEST_FORM = 8
_SCAN_SHARE = 0.5  # of the page; pictures that cover more are a scan of it
_STAMP = 300  # characters; a scan's layer with no more may be just a library's stamp
_VALUE = re.compile(r"-?[0-9]*\.[0-9]+")
_LAST_HYPHEN = (2, 0xFFFE)  # PDFium's codes for the hyphen at the end of a line
_PDFIUM = threading.RLock()  # it must never be used from two threads at once


class _Contents(NamedTuple):
    words: list[Word]
    quarter_turns: int  # that make the words upright
    picture_share: float
    only_text: bool


@contextmanager
def _document(file: ScanFile) -> Iterator[Any]:
    """Open a PDF for one use, so that a folder of PDFs holds no file open."""
    try:
        with _PDFIUM, closing(pypdfium2.PdfDocument(file.data if isinstance(file, Document) else file)) as document:
            yield document
    except pypdfium2.PdfiumError as problem:
        if "password" in str(problem).lower() or "security" in str(problem).lower():
            refuse("this PDF is encrypted; save a copy without its password", name_of(file))
        raise Damaged(f"this PDF is damaged: {problem}") from problem
    except OSError as problem:
        refuse(f"cannot read the PDF: {problem.strerror or 'it is gone'}", name_of(file))


def _scale(page: Any) -> float:
    width, height = (max(1.0, side) for side in page.get_size())
    return float(min(max(_SCALE, _SHORTEST_SIDE / max(width, height)), (WORKING_PIXELS / width / height) ** 0.5))


def _rendered(
    file: ScanFile, at: int, quarter_turns: int = 0, *, with_text: bool = True, share: float = 1.0
) -> Image.Image:
    with _document(file) as document:
        page = document[at]
        if not with_text:
            for part in page.get_objects([raw.FPDF_PAGEOBJ_TEXT], _DEEPEST_FORM):
                raw.FPDFTextObj_SetTextRenderMode(part, raw.FPDF_TEXTRENDERMODE_INVISIBLE)
        with closing(page.render(share * _scale(page), 90 * quarter_turns, grayscale=True)) as bitmap:
            image: Image.Image = bitmap.to_pil().convert("L")
            return image


@lru_cache(maxsize=1)
def _kept(file: ScanFile, at: int, quarter_turns: int, reading: object) -> Image.Image:
    """A rendered page, from a cache. `reading` tells this reading of the file from a later one."""
    return _rendered(file, at, quarter_turns)


def _crop(file: ScanFile, at: int, quarter_turns: int, reading: object, box: Box) -> Image.Image:
    image = _kept(file, at, quarter_turns, reading)
    left, top = min(max(0, box[0]), image.width - 1), min(max(0, box[1]), image.height - 1)
    return image.crop((left, top, max(left + 1, min(image.width, box[2])), max(top + 1, min(image.height, box[3]))))


def _word(run: Sequence[tuple[str, Box]]) -> Word:
    lefts, tops, rights, bottoms = zip(*(box for _, box in run), strict=True)
    box = (min(lefts), int(median(tops)), max(rights), int(median(bottoms)))
    return Word("".join(character for character, _ in run), box)


def _characters(page: Any, text: Any, quarter_turns: int) -> Iterator[tuple[str, Box] | None]:
    """The characters of a text layer, each with its box on the rendered page, and None for a blank."""
    size = [round(side * _scale(page)) for side in page.get_size()][:: -1 if quarter_turns % 2 else 1]
    to_pixels = pypdfium2.PdfPosConv(page, (0, 0, *size, quarter_turns)).to_bitmap
    for at in range(text.count_chars()):
        code = raw.FPDFText_GetUnicode(text, at)
        character = "-" if code in _LAST_HYPHEN else chr(code) if code <= sys.maxunicode else "?"
        if character.isprintable() and not character.isspace():
            left, bottom, right, top = text.get_charbox(at, loose=True)
            (x0, x1), (y0, y1) = map(sorted, zip(to_pixels(left, bottom), to_pixels(right, top), strict=True))
            yield character, (x0, y0, x1, y1)
        else:
            yield None


def _words(characters: Sequence[tuple[str, Box] | None]) -> Iterator[Word]:
    run: list[tuple[str, Box]] = []
    for each in [*characters, None]:
        if run and (not each or abs(each[1][1] - run[-1][1][1]) > (each[1][3] - each[1][1]) / 2):
            yield _word(run)
            run = []
        if each:
            run.append(each)


def _quarter_turns(characters: Sequence[tuple[str, Box] | None]) -> int:
    """The clockwise quarter turns that make most words run to the right. A wide table is often set sideways."""
    votes = Counter([0])
    for first, second in pairwise(characters):
        if first and second:
            across, down = second[1][0] - first[1][0], second[1][1] - first[1][1]
            votes[(0 if across >= 0 else 2) if abs(across) >= abs(down) else (1 if down < 0 else 3)] += 1
    return votes.most_common(1)[0][0]


def _contents(file: ScanFile, at: int) -> _Contents:
    with _document(file) as document:
        page = document[at]
        text = page.get_textpage()
        characters = list(_characters(page, text, 0))
        if turns := _quarter_turns(characters):
            characters = list(_characters(page, text, turns))
        area = 0.0
        kinds = set()
        for part in page.get_objects(max_depth=_DEEPEST_FORM):
            kinds.add(part.type)
            if part.type == raw.FPDF_PAGEOBJ_IMAGE:
                left, bottom, right, top = part.get_bounds()
                area += (right - left) * (top - bottom)
        width, height = page.get_size()
    only_text = kinds <= {raw.FPDF_PAGEOBJ_TEXT, raw.FPDF_PAGEOBJ_FORM}
    return _Contents(list(_words(characters)), turns, area / max(1, width * height), only_text)


def _image(file: ScanFile, at: int, number: int, *, with_text: bool = True) -> PageImage:
    picture = partial(_rendered, file, at, with_text=with_text)
    return PageImage(name_of(file), number, picture, partial(picture, share=_COARSE))


def _accounts_for(words: Sequence[Word], file: ScanFile, at: int, quarter_turns: int) -> bool:
    from .text_layer import accounts_for

    drawn = _rendered(file, at, quarter_turns, with_text=False, share=_COARSE)
    return accounts_for([[_COARSE * side for side in word.box] for word in words], drawn)


def _is_stamp(words: Sequence[Word]) -> bool:
    return sum(len(word.text) for word in words) <= _STAMP and not any(_VALUE.fullmatch(word.text) for word in words)


def _page(file: ScanFile, at: int, number: int) -> Page | PageImage:
    try:
        words, turns, picture_share, only_text = _contents(file, at)
        layer = page_of(
            [Block(in_rows(words), partial(_crop, file, at, turns, object()), middle=0.0)],
            name_of(file),
            number,
            "text layer",
        )
        is_whole = bool(words) and (only_text or _accounts_for(words, file, at, turns))
    except Damaged as problem:
        return Page(name_of(file), number, 1, [], problem=str(problem))
    if is_whole and not picture_share:
        return layer
    is_scan = picture_share > _SCAN_SHARE
    is_stamp = _is_stamp(words)
    # A stamp is left off the picture, or its sharp letters would pass for a page that was read.
    image = _image(file, at, number, with_text=not (is_scan and is_stamp))
    return image._replace(layer=layer, layer_is_whole=is_whole, is_illustration=not (is_scan or is_stamp))


def pdf_pages(file: ScanFile, *, ocr: bool) -> list[PageReader]:
    try:
        with _document(file) as document:
            count = len(document)
    except Damaged as problem:
        refuse(str(problem), name_of(file))
    check_page_count(count, name_of(file))
    return [partial(_image if ocr else _page, file, at) for at in range(count)]
