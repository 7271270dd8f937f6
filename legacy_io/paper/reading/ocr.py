"""A picture to a page of text, or to the reason why it cannot be read. The report plays no part in this."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import groupby

import cv2
import numpy as np
from PIL import Image

from ..geometry import ink, picture_quality, straighten
from ..geometry.curl import Curl
from ..geometry.rows import Blot, Row
from ..geometry.straighten import Matrix, Points
from ..layout import Block, Box, Word, page_of
from ..pages import DOUBTABLE, Page
from . import sheet, skim
from .sheet import View
from .words import Reading, is_ornament, look_again, look_at, rejoined, text_of

Picture = Callable[[], Image.Image]  # makes it afresh, in grey

_SURE = 0.9  # a less certain figure is in doubt
_SURE_BESIDE_DAMAGE = 0.995  # what spoilt one digit of a number has often touched the next
_LEGIBLE = 0.75  # a less certain character counts against the page
_LEAST_LEGIBLE_SHARE = 0.6  # of a page's glyphs
_PLAY = 0.5  # of the row's height, around a word
_SHORT = 2  # characters
_MARGIN = 3  # columns beyond the longer words
_SMUDGE = 0.6  # a glyph or two, read with less certainty and as no digit, are dirt
_LEAST_GLYPH = 0.5  # of the row's height; a word of lower marks is a speck, unless it is a dash


@lru_cache(maxsize=1)
def _kept(picture: Picture) -> ink.Grey:
    return np.asarray(picture())


def _crop(picture: Picture, matrix: Matrix, curl: Curl | None, box: Box) -> Image.Image:
    left, top, right, bottom = box
    sag = curl.sag(ink.centres(np.array([box])))[0] if curl else 0
    moved = straighten.shifted(-left, -top - sag) @ matrix
    size = (right - left, bottom - top)
    return Image.fromarray(cv2.warpPerspective(_kept(picture), moved, size, borderMode=cv2.BORDER_REPLICATE))


def _is_dirt(reading: Reading, row: Row, blot: Blot) -> bool:
    text = text_of(reading)
    if blot.marks[:, 3].max() - blot.marks[:, 1].min() < _LEAST_GLYPH * row.height and not is_ornament(reading):
        return True
    return len(text) <= _SHORT and not any(each.text.isdigit() or each.confidence > _SMUDGE for each in reading)


def _doubts(word: Reading, *, whole: bool) -> frozenset[int]:
    """`whole` says that the word has as many characters as its ink has room for."""
    text = text_of(word)
    digits = [each.confidence for each in word if each.text.isdigit()]
    if not digits:
        return frozenset()
    enough = _SURE if min(digits) >= _SURE else _SURE_BESIDE_DAMAGE
    return frozenset(
        at
        for at, each in enumerate(word)
        if each.text in DOUBTABLE
        and (each.confidence < enough or not whole or (each.text == "." and text.count(".") > 1))
    )


def _words(row: Row, readings: Sequence[Reading]) -> Iterator[Word]:
    for blot, reading, whole in rejoined(row, readings):
        if _is_dirt(reading, row, blot):
            continue
        parts = [list(part) for blank, part in groupby(reading, lambda each: each.text == " ") if not blank]
        for part in parts:
            left = blot.left if part is parts[0] else round(part[0].x - row.pitch / 2)
            right = blot.right if part is parts[-1] else round(part[-1].x + row.pitch / 2)
            doubts = _doubts(part, whole=whole)
            yield Word(text_of(part), (left, round(blot.baseline - row.height), right, blot.baseline), doubts)


def _within_margins(rows: list[list[Word]], pitch: float) -> list[list[Word]]:
    """Without the odd characters beside the text: the rims of sprocket holes, staples, the edge of the sheet."""
    boxes = [word.box for row in rows for word in row if sum(map(str.isalnum, word.text)) > _SHORT]
    left = min((box[0] for box in boxes), default=-np.inf) - _MARGIN * pitch
    right = max((box[2] for box in boxes), default=np.inf) + _MARGIN * pitch

    def belongs(word: Word, row: list[Word]) -> bool:
        is_figure = any(map(str.isdigit, word.text)) and not word.doubts and len(row) > 1
        return is_figure or len(word.text) > _SHORT or (left < word.box[2] and word.box[0] < right)

    return [kept for row in rows if (kept := [word for word in row if belongs(word, row)])]


def _legible_share(views: Sequence[View], readings: Sequence[list[list[Reading]]]) -> float:
    """Of the glyphs that the words have room for. Stars, dashes and specks count neither way."""
    legible = room = 0.0
    for view, lines in zip(views, readings, strict=True):
        for row, line in zip(view.rows, lines, strict=True):
            for blot, reading in zip(row.blots, line, strict=True):
                if not is_ornament(reading) and ink.sizes(blot.marks)[1].max() > _LEAST_GLYPH * row.height:
                    cells = max(len(reading), (blot.right - blot.left) / row.pitch if row.fixed or not reading else 0)
                    legible, room = legible + sum(each.confidence > _LEGIBLE for each in reading), room + cells
    return legible / room if room else 0.0


def _block(view: View, readings: list[list[Reading]], picture: Picture) -> Block:
    look_again(view.dark, view.rows, readings)
    pitch = view.rows[0].pitch
    rows = _within_margins([list(_words(row, line)) for row, line in zip(view.rows, readings, strict=True)], pitch)
    fixed = 2 * sum(row.fixed for row in view.rows) > len(view.rows)
    return Block(rows, partial(_crop, picture, view.matrix, view.curl), pitch if fixed else 0.0)


def _outlines(views: Sequence[View]) -> Iterator[Points]:
    """Of each word, on the picture."""
    for view in views:
        back = np.linalg.inv(view.matrix)
        for row in view.rows:
            for left, right, baseline, _ in row.blots:
                top, bottom = baseline - (1 + _PLAY) * row.height, baseline + _PLAY * row.height
                yield straighten.mapped(np.array([(left, top), (right, top), (right, bottom), (left, bottom)]), back)


def read_picture(image: Image.Image, picture: Picture, path: str, number: int, *, may_skim: bool = False) -> Page:
    """`image` is what `picture` gives."""
    grey, empty = picture_quality.as_positive(np.asarray(image)), Page(path, number, 1, [], how="OCR")
    heights = ink.glyph_heights(grey)
    views = [view for view in sheet.views(grey, heights) if view.rows]
    if may_skim and views and all(map(skim.is_prose, views)):
        return empty._replace(passed_over=True)
    readings = [look_at(view.dark, view.rows) for view in views]
    legible = _legible_share(views, readings) >= _LEAST_LEGIBLE_SHARE
    if not legible or picture_quality.mostly_unread(grey, np.array(list(_outlines(views)))):
        return empty._replace(problem=picture_quality.cause(grey, heights[0] if heights else 0))
    return page_of([_block(*each, picture) for each in zip(views, readings, strict=True)], path, number, empty.how)
