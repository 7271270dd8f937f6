"""Tesseract, set up for columns of figures.

It sometimes reads one digit as another with full confidence. So each page is read at two sizes, and a digit
on which the readings disagree is written as `?`, which makes its number illegible instead of wrong. The report
that the page is to be compared with plays no part in reading it.
"""

import io
import os
import shutil
import subprocess
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from statistics import median
from string import digits as DIGITS
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageFilter, ImageOps
from rapidfuzz.distance import Levenshtein

from ..messages import refuse
from .pages import UNREADABLE

Box = tuple[int, int, int, int]  # left, top, right, bottom, in pixels

# What a print chain had. Without this, a zero with a dot or a slash in it comes back as © or @.
_CHARACTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789.,-+$*/()=&%:#' "
_SETTINGS = ("--psm", "6", "-c", f"tessedit_char_whitelist={_CHARACTERS}", "-c", "tessedit_do_invert=0")
_SECONDS_A_PAGE = 600
_SCALES = ((1.0, 1.0), (0.6, 0.75))  # across and down; the second also closes up the wide pitch of a line printer
_STEEPEST_SKEW = 4.0  # degrees
_MARGIN = 30


class Word(NamedTuple):
    text: str
    box: Box


Line = list[tuple[int, Word]]  # each word with its column in the line's text


def in_lines(words: Sequence[Word]) -> list[Line]:
    """Top to bottom, and left to right."""
    if not words:
        return []
    height = median(word.box[3] - word.box[1] for word in words)
    rows: list[list[Word]] = []
    for word in sorted(words, key=_middle):
        if not rows or _middle(word) - median(map(_middle, rows[-1])) > 0.6 * height:
            rows.append([])
        rows[-1].append(word)
    pitch = max(1.0, median((word.box[2] - word.box[0]) / len(word.text) for word in words))
    lines = []
    for row in rows:
        line: Line = []
        for word in sorted(row, key=lambda word: word.box[0]):
            column = 0
            if line:
                start, last = line[-1]
                column = start + len(last.text) + max(1, round((word.box[0] - last.box[2]) / pitch))
            line.append((column, word))
        lines.append(line)
    return lines


def _middle(word: Word) -> float:
    return (word.box[1] + word.box[3]) / 2


def line_text(line: Line) -> str:
    text = ""
    for column, word in line:
        text = text.ljust(column) + word.text
    return text


def straightened(image: Image.Image, angle: float) -> Image.Image:
    return image.rotate(angle, Image.Resampling.BICUBIC, fillcolor=255) if angle else image


def _skew(image: Image.Image) -> float:
    """The turn that packs the ink into the fewest rows."""
    rows, columns = np.nonzero(np.asarray(image.reduce(2)) < 140)
    if not len(rows):
        return 0.0
    step = 1 + len(rows) // 200_000
    rows, columns = rows[::step], columns[::step]

    def sharpness(angle: float) -> float:
        heights = np.rint(rows - columns * np.tan(np.radians(angle))).astype(np.int64)
        return float(np.square(np.bincount(heights - heights.min()).astype(float)).sum())

    steps = round(_STEEPEST_SKEW / 0.05)
    return max(sorted((n * 0.05 for n in range(-steps, steps + 1)), key=abs), key=sharpness)


def _tesseract(image: Image.Image, path: str) -> Iterator[Word]:
    program = shutil.which("tesseract")
    if not program:
        refuse("reading a page image needs Tesseract: install it (on Debian, apt-get install tesseract-ocr)", path)
    picture = io.BytesIO()
    image.save(picture, "PPM")
    try:
        done = subprocess.run(
            [program, "stdin", "stdout", "--dpi", "300", *_SETTINGS, "tsv"],
            input=picture.getvalue(),
            capture_output=True,
            timeout=_SECONDS_A_PAGE,
            env={**os.environ, "OMP_THREAD_LIMIT": "1"},  # its own threads make it slower
        )
    except subprocess.TimeoutExpired:
        refuse(f"Tesseract did not finish a page in {_SECONDS_A_PAGE} seconds", path)
    if done.returncode:
        refuse(f"Tesseract failed: {' '.join(done.stderr.decode(errors='replace').split())[:300]}", path)
    for row in done.stdout.decode(errors="replace").split("\n")[1:]:
        cells = row.rstrip("\r").split("\t")
        if len(cells) == 12 and cells[11].strip():
            left, top, width, height = map(int, cells[6:10])
            yield Word(cells[11].strip(), (left, top, left + width, top + height))


def _reading(image: Image.Image, area: Box, scale: tuple[float, float], path: str) -> list[Word]:
    across, down = scale
    part = image.crop(area)
    part = part.resize(
        (max(1, round(part.width * across)), max(1, round(part.height * down))), Image.Resampling.LANCZOS
    )
    return [
        Word(
            text,
            (
                area[0] + round(left / across),
                area[1] + round(top / down),
                area[0] + round(right / across),
                area[1] + round(bottom / down),
            ),
        )
        for text, (left, top, right, bottom) in _tesseract(part, path)
    ]


def _agreed(line: Line, other: Sequence[Word]) -> Iterator[Word]:
    """The line's words, with `?` for each digit that the other reading contradicts or lacks."""
    words = [word for _, word in line]
    top, bottom = median(word.box[1] for word in words), median(word.box[3] for word in words)
    second = "".join(
        word.text for word in sorted(other, key=lambda word: word.box[0]) if top - 2 <= _middle(word) <= bottom + 4
    )
    first = "".join(word.text for word in words)
    cells = list(first)
    for edit in Levenshtein.editops(first, second):
        ours = "" if edit.tag == "insert" else first[edit.src_pos]
        theirs = "" if edit.tag == "delete" else second[edit.dest_pos]
        if ours and ours in DIGITS and (not theirs or theirs in DIGITS + ".,-$"):
            cells[edit.src_pos] = UNREADABLE
        elif theirs and theirs in DIGITS:
            if ours:
                cells[edit.src_pos] = (
                    UNREADABLE if ours in ".,-" else theirs if ours in "OQ" and theirs == "0" else ours
                )
            else:
                at = max(0, edit.src_pos - 1)
                cells[at] += UNREADABLE
    start = 0
    for word in words:
        yield word._replace(text="".join(cells[start : start + len(word.text)]))
        start += len(word.text)


def read_page(image: Image.Image, path: str) -> tuple[list[Word], float]:
    """The words of a grey page, placed on that page as turned by the angle given with them."""
    cleaned = ImageOps.autocontrast(image.filter(ImageFilter.MedianFilter(3)))
    angle = _skew(cleaned)
    cleaned = straightened(cleaned, angle)
    ink = cleaned.point(lambda grey: 255 * (grey < 140)).getbbox()
    if ink is None:
        return [], angle
    area = (
        max(0, ink[0] - _MARGIN),
        max(0, ink[1] - _MARGIN),
        min(image.width, ink[2] + _MARGIN),
        min(image.height, ink[3] + _MARGIN),
    )
    with ThreadPoolExecutor(len(_SCALES)) as pool:
        words, *others = pool.map(lambda scale: _reading(cleaned, area, scale, path), _SCALES)
    for other in others:
        words = [word for line in in_lines(words) for word in _agreed(line, other)]
    return words, angle
