"""Words with their places on a picture, set out as lines of text in columns."""

import io
from collections.abc import Callable, Sequence
from statistics import StatisticsError, linear_regression, median
from typing import NamedTuple

from PIL import Image

from .pages import Page, PrintedBlock

Box = tuple[int, int, int, int]  # left, top, right, bottom, in pixels

_SAME_LINE = 0.6  # of a word's height
_WIDEST_GAP = 200  # columns; a stray word far off must not make a vast line
_CUT_OUT_SIDES, _CUT_OUT_ENDS = 3, 0.5  # the paper shown beside, and above and below, in heights of the word
_STRIP_ENDS = 0.35  # the paper shown above and below a whole line, in columns
_STRIP_PIXELS, _STRIP_SHADES = 14, 16  # for each column, and of grey


class Word(NamedTuple):
    text: str
    box: Box
    doubts: frozenset[int] = frozenset()  # places in `text`


class Block(NamedTuple):
    """The rows of one printed page; a sheet may hold two."""

    rows: Sequence[Sequence[Word]]
    crop: Callable[[Box], Image.Image]  # makes the picture again, since a report's pages would not all fit in memory
    column: Callable[[float], float] | None = None  # of a place along the rows, where the type is fixed
    middle: float | None = None  # of the sheet along the rows, or any place that is the same on every sheet


def _middle(word: Word) -> float:
    return (word.box[1] + word.box[3]) / 2


def in_rows(words: Sequence[Word]) -> list[list[Word]]:
    """Group words into rows, top to bottom and left to right."""
    height = median(word.box[3] - word.box[1] for word in words) if words else 0
    rows: list[list[Word]] = []
    level = 0.0
    for word in sorted(words, key=_middle):
        if not rows or _middle(word) - level > _SAME_LINE * height:
            rows.append([])
        rows[-1].append(word)
        level = _middle(rows[-1][len(rows[-1]) // 2])
    return [sorted(row, key=lambda word: word.box[0]) for row in rows]


def _in_columns(block: Block) -> list[list[tuple[int, Word]]]:
    words = [word for row in block.rows for word in row]
    if not words:
        return []
    pitch = max(1.0, median((word.box[2] - word.box[0]) / len(word.text) for word in words))
    column_of = block.column or (lambda x: x / pitch)
    # By its middle, since a word's ink is narrower than its columns.
    starts = [
        [column_of((word.box[0] + word.box[2]) / 2) - (len(word.text) - 1) / 2 for word in row] for row in block.rows
    ]
    margin = min(row[0] for row in starts)
    margin = round(margin) if block.column else margin
    lines = []
    for row, places in zip(block.rows, starts, strict=True):
        line = []
        free = 0
        for word, start in zip(row, places, strict=True):
            column = min(max(free, round(start - margin)), free + _WIDEST_GAP)
            line.append((column, word))
            free = column + len(word.text) + 1
        lines.append(line)
    return lines


def _text(line: Sequence[tuple[int, Word]]) -> str:
    text = ""
    for column, word in line:
        text = text.ljust(column) + word.text
    return text


def _printed(block: Block, lines: Sequence[Sequence[tuple[int, Word]]], first: int) -> PrintedBlock:
    words = [(column + len(word.text) / 2, word) for line in lines for column, word in line]
    try:
        pitch, left = linear_regression([at for at, _ in words], [(w.box[0] + w.box[2]) / 2 for _, w in words])
    except StatisticsError:  # all stand in one column
        pitch, left = 0.0, 0.0
    if pitch < 1:
        at, word = words[0]
        pitch = max(1.0, (word.box[2] - word.box[0]) / len(word.text))
        left = (word.box[0] + word.box[2]) / 2 - at * pitch

    def strip(at: int, start: int, end: int) -> bytes:
        tops, bottoms = zip(*(word.box[1::2] for _, word in lines[at - first]), strict=True)
        play = round(_STRIP_ENDS * pitch)
        top, bottom = min(tops) - play, max(bottoms) + play
        picture = block.crop((round(left + start * pitch), top, round(left + end * pitch), bottom))
        size = (_STRIP_PIXELS * (end - start), max(1, round(_STRIP_PIXELS * (bottom - top) / pitch)))
        buffer = io.BytesIO()
        picture.convert("L").resize(size, Image.Resampling.LANCZOS).quantize(_STRIP_SHADES).save(buffer, "PNG")
        return buffer.getvalue()

    levels = [median(word.box[3] for _, word in line) / pitch for line in lines]
    from_middle = None if block.middle is None else (left - block.middle) / pitch
    return PrintedBlock(range(first, first + len(lines)), levels, from_middle, strip)


def page_of(blocks: Sequence[Block], path: str, number: int, how: str) -> Page:
    lines: list[tuple[Callable[[Box], Image.Image], list[tuple[int, Word]]]] = []
    printed = []
    for block in blocks:
        if in_columns := _in_columns(block):
            printed.append(_printed(block, in_columns, first=len(lines)))
            lines += [(block.crop, line) for line in in_columns]

    def cut_out(at: int, start: int, end: int) -> bytes | None:
        crop, line = lines[at]
        boxes = [word.box for column, word in line if column < end and start < column + len(word.text)]
        if not boxes:
            return None
        lefts, tops, rights, bottoms = zip(*boxes, strict=True)
        sides, ends = (round(share * (max(bottoms) - min(tops))) + 1 for share in (_CUT_OUT_SIDES, _CUT_OUT_ENDS))
        buffer = io.BytesIO()
        crop((min(lefts) - sides, min(tops) - ends, max(rights) + sides, max(bottoms) + ends)).save(buffer, "PNG")
        return buffer.getvalue()

    doubts = (
        (at, column + place) for at, (_, line) in enumerate(lines) for column, word in line for place in word.doubts
    )
    return Page(
        path, number, 1, [_text(line) for _, line in lines], cut_out, how, doubts=frozenset(doubts), blocks=printed
    )
