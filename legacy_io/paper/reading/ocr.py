"""A picture to a page of text, or to the reason why it cannot be read. The report plays no part in this."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import groupby

import cv2
import numpy as np
from PIL import Image

from ..geometry import grid, ink, picture_quality, straighten
from ..geometry.curl import Curl
from ..geometry.rows import Row
from ..geometry.straighten import Matrix, Points
from ..layout import Block, Box, Word, page_of
from ..pages import Page, Picture
from . import sheet
from .doubts import doubts_of
from .learning import read_rows
from .margins import printed_words
from .sheet import View
from .typeface import Typeface
from .words import ReadWord, is_ornament, rejoined, text_of

_Lines = Sequence[Sequence[ReadWord]]

_LEGIBLE = 0.75  # a less certain character counts against the page
_LEAST_LEGIBLE_SHARE = 0.6  # of a page's glyphs
_PLAY = 0.5  # of the row's height, around a word
_LEAST_GLYPH = 0.5  # of the row's height


@lru_cache(maxsize=1)
def _kept(picture: Picture) -> ink.Grey:
    return np.asarray(picture())


def _crop(picture: Picture, matrix: Matrix, curl: Curl | None, box: Box) -> Image.Image:
    left, top, right, bottom = box
    sag = curl.sag(ink.centres(np.array([box])))[0] if curl else 0
    moved = straighten.shifted(-left, -top - sag) @ matrix
    size = (right - left, bottom - top)
    return Image.fromarray(cv2.warpPerspective(_kept(picture), moved, size, borderMode=cv2.BORDER_REPLICATE))


def _words(row: Row, line: Sequence[ReadWord]) -> Iterator[Word]:
    for blot, reading, whole, _ in line:
        parts = [list(part) for blank, part in groupby(reading, lambda each: each.text == " ") if not blank]
        for part in parts:
            left = blot.left if part[0] is reading[0] else round(part[0].x - row.pitch / 2)
            right = blot.right if part[-1] is reading[-1] else round(part[-1].x + row.pitch / 2)
            doubts = doubts_of(part, whole=whole)
            if blot.struck_through:  # and the ruling hides the bar that tells these two apart
                doubts |= {at for at, each in enumerate(part) if each.text in "08"}
            yield Word(
                text_of(part), (left, round(blot.baseline - row.height), right, blot.baseline), frozenset(doubts)
            )


def _legible_share(views: Sequence[View], readings: Sequence[_Lines]) -> float:
    """The share that was legible of the glyphs that the words have room for. Stars, dashes and specks do not count."""
    legible = room = 0.0
    for view, lines in zip(views, readings, strict=True):
        for row, line in zip(view.rows, lines, strict=True):
            for blot, reading, *_ in line:
                if not is_ornament(reading) and ink.sizes(blot.marks)[1].max() > _LEAST_GLYPH * row.height:
                    cells = max(len(reading), (blot.right - blot.left) / row.pitch if row.fixed or not reading else 0)
                    legible, room = legible + sum(each.confidence > _LEGIBLE for each in reading), room + cells
    return legible / room if room else 0.0


def _block(view: View, lines: _Lines, picture: Picture, middle: Points | None) -> Block:
    """The block of text in a view. `middle` is that of the picture, if the view is all of it."""
    lines = printed_words(view.rows, [rejoined(row, line) for row, line in zip(view.rows, lines, strict=True)])
    rows = [words for row, line in zip(view.rows, lines, strict=True) if (words := list(_words(row, line)))]
    fixed = [row for row in view.rows if row.fixed]
    columns = grid.grid_of(fixed).column if 2 * len(fixed) > len(view.rows) else None
    across = None if middle is None else float(straighten.mapped(middle, view.matrix)[0, 0])
    return Block(rows, partial(_crop, picture, view.matrix, view.curl), columns, across)


def _outlines(views: Sequence[View]) -> Iterator[Points]:
    """The outline of each word on the picture."""
    for view in views:
        back = np.linalg.inv(view.matrix)
        for row in view.rows:
            for left, right, baseline, *_ in row.blots:
                top, bottom = baseline - (1 + _PLAY) * row.height, baseline + _PLAY * row.height
                yield straighten.mapped(np.array([(left, top), (right, top), (right, bottom), (left, bottom)]), back)


def _read(
    views: Sequence[View], grey: ink.Grey, glyph_height: float, picture: Picture, empty: Page, typeface: Typeface
) -> Page:
    readings = [read_rows(view.dark, view.rows, typeface) for view in views]
    legible = _legible_share(views, readings) >= _LEAST_LEGIBLE_SHARE
    if not legible or picture_quality.mostly_unread(grey, np.array(list(_outlines(views)))):
        return empty._replace(problem=picture_quality.cause(grey, glyph_height))
    middle = np.array([grey.shape[::-1]]) / 2 if len(views) == 1 else None
    blocks = [_block(view, lines, picture, middle) for view, lines in zip(views, readings, strict=True)]
    return page_of(blocks, empty.file, empty.number, empty.how)


def prepared(image: Image.Image, picture: Picture, name: str, number: int) -> Callable[[Typeface], Page]:
    """Finds the rows, as any thread may, and gives what reads them. `image` is what `picture` gives."""
    grey = picture_quality.as_positive(np.asarray(image))
    heights = ink.glyph_heights(grey)
    views = [
        view._replace(rows=[grid.with_cells(view.dark, row) for row in view.rows])
        for view in sheet.views(grey, heights)
        if view.rows
    ]
    return partial(_read, views, grey, heights[0] if heights else 0, picture, Page(name, number, 1, [], how="OCR"))
