"""The pages of a PNG, JPEG or TIFF file."""

import io
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import NoReturn

from PIL import ExifTags, Image

from ... import limits
from ...messages import refuse
from ..pages import Damaged, Document, PageImage, PageReader, ScanFile, name_of

WORKING_PIXELS = 25_000_000  # a larger picture is shrunk as it is loaded; this leaves a wide printout 300 dpi

_FORMATS = ("PNG", "JPEG", "TIFF")
_DAMAGE = (OSError, ValueError, EOFError, SyntaxError, TypeError, KeyError, IndexError)  # as Pillow raises it
_BAND_PIXELS = 1_000_000
_UNEQUAL_DOTS = 1.2  # a fax has twice as many dots across as down
_EXIF_TURNS = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}
_SIDEWAYS = (5, 6, 7, 8)
# One picture at its full size at a time. Besides, the filter of warnings is common to all threads.
_DECODING = threading.Lock()


def _refuse_size(path: str) -> NoReturn:
    refuse(f"a page is larger than {limits.IMAGE_PIXELS // 1_000_000} million pixels, which is the limit", path)


def check_page_count(count: int, path: str) -> None:
    if count > limits.DOCUMENT_PAGES:
        refuse(f"more than {limits.DOCUMENT_PAGES:,} pages, which is the limit", path)


@contextmanager
def _open_image(file: ScanFile) -> Iterator[Image.Image]:
    try:
        with _DECODING, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of size, which is checked here, and of odd metadata
            # Given a path, Pillow maps an uncompressed TIFF into memory, and then garbles one that lies on its side.
            with (
                io.BytesIO(file.data) if isinstance(file, Document) else open(file, "rb") as stream,
                Image.open(stream, formats=_FORMATS) as image,
            ):
                yield image
    except Image.DecompressionBombError:
        _refuse_size(name_of(file))
    except _DAMAGE as problem:
        raise Damaged(f"this image is damaged: {problem}") from problem


def _grey(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # 16 bits a pixel, which a plain conversion would clip to white
        return image.convert("I").point(lambda value: value * (1 / 257)).convert("L")
    if image.has_transparency_data:
        return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA")).convert("L")
    return image.convert("L")


def _shrunk_and_grey(image: Image.Image) -> Image.Image:
    """Make a picture grey, and shrink a large one. Going band by band, it never holds a second copy."""
    factor = 1 if image.width * image.height <= WORKING_PIXELS else 2
    band = factor * (1 + _BAND_PIXELS // (factor * image.width))
    grey = Image.new("L", (-(-image.width // factor), -(-image.height // factor)))
    for top in range(0, image.height, band):
        part = image.crop((0, top, image.width, min(image.height, top + band)))
        grey.paste(_grey(part).reduce(factor), (0, top // factor))
    return grey


def _frame(file: ScanFile, at: int) -> Image.Image:
    with _open_image(file) as image:
        image.seek(at)
        if image.width * image.height > limits.IMAGE_PIXELS:
            _refuse_size(name_of(file))
        stored_as = image.getexif().get(ExifTags.Base.Orientation, 1)
        image.load()  # which turns a TIFF upright, and leaves the other formats to us
        grey = _shrunk_and_grey(image)
        turn = _EXIF_TURNS.get(image.getexif().get(ExifTags.Base.Orientation, 1))
        across, down = map(float, image.info.get("dpi", (1, 1)))
    image.close()  # frees its pixels; before Pillow 11.2, the `with` fails on a closed picture
    if across > 0 and down > 0 and _UNEQUAL_DOTS < across / down < 2 * _UNEQUAL_DOTS:
        if turn is None and stored_as in _SIDEWAYS:
            grey = grey.resize((round(grey.width * across / down), grey.height))
        else:
            grey = grey.resize((grey.width, round(grey.height * across / down)))
    return grey if turn is None else grey.transpose(turn)


def _page(file: ScanFile, at: int, number: int) -> PageImage:
    picture = partial(_frame, file, at)
    return PageImage(name_of(file), number, picture, picture)


def _frame_count(file: ScanFile) -> int:
    """A frame that cannot be found is counted, so that it is named as damaged."""
    with _open_image(file) as image:
        count = 1
        while image.format == "TIFF" and count <= limits.DOCUMENT_PAGES:
            try:
                image.seek(count)
            except EOFError:
                break
            except _DAMAGE:
                return count + 1
            count += 1
        return count


def image_pages(file: ScanFile) -> list[PageReader]:
    try:
        count = _frame_count(file)
    except Damaged as problem:
        refuse(str(problem), name_of(file))
    check_page_count(count, name_of(file))
    return [partial(_page, file, at) for at in range(count)]
