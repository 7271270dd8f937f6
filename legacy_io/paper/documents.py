"""The pages of a PDF or an image file, with a way back from their text to the picture."""

import io
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache, partial
from statistics import median
from typing import Any

import pypdfium2
from PIL import Image, ImageOps

from .. import limits
from ..messages import refuse
from . import ocr as tesseract
from .ocr import Box, Word
from .pages import Page, PageReader

_DPI = 300
_LEAST_TEXT = 20  # characters; fewer are a stamp or a page number on a picture
_FORMATS = ("PNG", "JPEG", "TIFF")


def _page(path: str, number: int, words: Sequence[Word], picture: Callable[[], Image.Image]) -> Page:
    lines = tesseract.in_lines(words)

    def cut_out(line: int, start: int, end: int) -> bytes | None:
        boxes = [word.box for column, word in lines[line] if column < end and start < column + len(word.text)]
        if not boxes:
            return None
        left, top, right, bottom = (
            pick(side) for pick, side in zip((min, min, max, max), zip(*boxes, strict=True), strict=True)
        )
        image, margin = picture(), max(4, bottom - top)
        spot = (max(0, left - 3 * margin), max(0, top - margin // 2))
        return _png(image.crop((*spot, min(image.width, right + 3 * margin), min(image.height, bottom + margin // 2))))

    return Page(path, number, 1, [tesseract.line_text(line) for line in lines], cut_out)


def _png(image: Image.Image) -> bytes:
    buffer = io.BytesIO()
    image.save(buffer, "PNG")
    return buffer.getvalue()


@lru_cache(maxsize=1)
def _prepared(original: Callable[[], Image.Image], angle: float) -> Image.Image:
    """Made again when a cut-out is wanted, because a report's pages would not all fit in memory."""
    return tesseract.straightened(original(), angle)


def _by_ocr(path: str, original: Callable[[], Image.Image], number: int) -> Page:
    words, angle = tesseract.read_page(original(), path)
    return _page(path, number, words, partial(_prepared, original, angle))


def _refuse_size(path: str) -> None:
    refuse(f"a page is larger than {limits.IMAGE_PIXELS // 1_000_000} million pixels, which is the limit", path)


@contextmanager
def _opened(path: str) -> Iterator[Image.Image]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of size, which is checked here, and of odd metadata
            with Image.open(path, formats=_FORMATS) as image:
                yield image
    except Image.DecompressionBombError:
        _refuse_size(path)
    except (OSError, ValueError, EOFError, SyntaxError, TypeError, KeyError) as problem:
        refuse(f"this image is damaged: {problem}", path)


def _frame(path: str, at: int) -> Image.Image:
    with _opened(path) as image:
        image.seek(at)
        if image.width * image.height > limits.IMAGE_PIXELS:
            _refuse_size(path)
        upright = ImageOps.exif_transpose(image)
        if upright.mode.startswith("I"):  # 16 bits a pixel, which a plain conversion would clip to white
            return upright.convert("I").point(lambda value: value * (1 / 257)).convert("L")
        if upright.has_transparency_data:
            return Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright.convert("RGBA")).convert("L")
        return upright.convert("L")


def _check_page_count(count: int, path: str) -> None:
    if count > limits.DOCUMENT_PAGES:
        refuse(f"more than {limits.DOCUMENT_PAGES:,} pages, which is the limit", path)


def image_pages(path: str) -> list[PageReader]:
    with _opened(path) as image:
        count = getattr(image, "n_frames", 1) if image.format == "TIFF" else 1
    _check_page_count(count, path)
    return [partial(_by_ocr, path, partial(_frame, path, at)) for at in range(count)]


@contextmanager
def _pdf_errors(path: str) -> Iterator[None]:
    try:
        yield
    except pypdfium2.PdfiumError as problem:
        if "password" in str(problem).lower() or "security" in str(problem).lower():
            refuse("this PDF is encrypted; save a copy without its password", path)
        refuse(f"this PDF is damaged: {problem}", path)


def pdf_pages(path: str, *, ocr: bool) -> list[PageReader]:
    with _pdf_errors(path):
        document = pypdfium2.PdfDocument(path)
    _check_page_count(len(document), path)

    def rendered(at: int) -> Image.Image:
        with _pdf_errors(path):
            page = document[at]
            width, height = page.get_size()
            if width * height * (_DPI / 72) ** 2 > limits.IMAGE_PIXELS:
                _refuse_size(path)
            image: Image.Image = page.render(scale=_DPI / 72, grayscale=True).to_pil().convert("L")
            return image

    def read(at: int, number: int) -> Page:
        with _pdf_errors(path):
            words = [] if ocr else list(_text_layer(document[at]))
            sparse = sum(len(word.text) for word in words) < _LEAST_TEXT
            drawn = sparse and any(part.type != pypdfium2.raw.FPDF_PAGEOBJ_TEXT for part in document[at].get_objects())
        if ocr or drawn:
            return _by_ocr(path, partial(rendered, at), number)
        return _page(path, number, words, partial(_prepared, partial(rendered, at), 0.0))

    return [partial(read, at) for at in range(len(document))]


def _text_layer(page: Any) -> Iterator[Word]:
    """Words with their boxes on the rendered page. Lines are made from the boxes, whatever order the file has."""
    text = page.get_textpage()
    width, height = (round(side * _DPI / 72) for side in page.get_size())
    to_pixels = pypdfium2.PdfPosConv(page, (0, 0, width, height, 0)).to_bitmap
    run: list[tuple[str, Box]] = []
    for at in range(text.count_chars() + 1):
        code = pypdfium2.raw.FPDFText_GetUnicode(text, at) if at < text.count_chars() else 32
        character = "-" if code in (2, 0xFFFE) else chr(code) if code < 0x110000 else "?"  # 2 is a line's last hyphen
        if character.isprintable() and not character.isspace():
            left, bottom, right, top = text.get_charbox(at, loose=True)
            (x0, x1), (y0, y1) = map(sorted, zip(to_pixels(left, bottom), to_pixels(right, top), strict=True))
            if run and abs(y0 - run[-1][1][1]) > (y1 - y0) / 2:
                yield _word(run)
                run = []
            run.append((character, (x0, y0, x1, y1)))
        elif run:
            yield _word(run)
            run = []


def _word(run: Sequence[tuple[str, Box]]) -> Word:
    lefts, tops, rights, bottoms = zip(*(box for _, box in run), strict=True)
    return Word(
        "".join(character for character, _ in run), (min(lefts), int(median(tops)), max(rights), int(median(bottoms)))
    )
