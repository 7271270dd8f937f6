"""Seeded pictures of printed pages, with the faults of printers, paper, scanners and cameras."""

import io
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import cv2
import matplotlib
import numpy as np
from PIL import Image, ImageDraw, ImageFont

DPI = 600  # pages are drawn at this, and scanned down
PITCH, CAPITAL = DPI // 10, DPI * 0.098
MARGIN = DPI * 3 // 4
_CELL = 2 * PITCH  # room for one glyph, with its overhang
BASELINE = _CELL * 2 // 3
_PAPER, _INK, _GREEN = 0.94, 0.1, (0.68, 0.86, 0.7)

BUNDLED = Path(matplotlib.get_data_path()) / "fonts/ttf"


class Face(NamedTuple):
    path: str
    dots: int = 0  # the size of a bitmap font, whose pixels are struck as the pins of a dot-matrix head


class Condition(NamedTuple):
    dpi: int = 300
    lines_an_inch: int = 6
    slashed: bool = False
    wear: float = 0.0  # 0 is a new ribbon; at 1, parts of glyphs are gone
    jitter: float = 0.0  # of a print chain, as a share of a capital's height
    green_bar: bool = False
    ruled: float = 0.0  # lines an inch; where they are not the printer's, they cross the rows at every height
    film_edge: bool = False
    handwriting: Sequence[tuple[float, float, str]] = ()  # row, column and text
    black_edges: bool = False
    phone: bool = False
    turn: float = 0.0  # degrees, against the clock
    blur: float = 0.5  # pixels of the scan
    specks: int = 0
    one_bit: bool = False
    jpeg: int = 0  # its quality


PLAIN_FACE, CLEAN = Face(str(BUNDLED / "DejaVuSansMono.ttf")), Condition()
_HAND = Face(str(BUNDLED / "DejaVuSans-Oblique.ttf"))  # each letter at its own size and slant stands in for a pen


def _struck_by_pins(face: Face, character: str) -> Image.Image:
    font = ImageFont.truetype(face.path, face.dots)
    small = Image.new("L", (2 * face.dots, 2 * face.dots))
    ImageDraw.Draw(small).text((0, face.dots), character, 255, font, "ls")
    ImageDraw.Draw(capital := Image.new("L", small.size)).text((0, face.dots), "H", 255, font, "ls")
    down, across = CAPITAL / np.asarray(capital).any(axis=1).sum(), PITCH / font.getlength("H")
    cell = Image.new("L", (_CELL, _CELL))
    for row, column in np.argwhere(np.asarray(small) > 127):
        centre = (PITCH / 2 + (column + 0.5) * across, BASELINE + (row + 0.5 - face.dots) * down)
        ImageDraw.Draw(cell).circle(centre, 0.48 * max(down, across), 255)
    return cell


@cache
def _glyph(face: Face, character: str, slashed: bool) -> np.ndarray:
    if face.dots:
        return np.asarray(_struck_by_pins(face, character))
    trial = ImageFont.truetype(face.path, 100)
    size = min(CAPITAL / -trial.getbbox("H", anchor="ls")[1], PITCH / trial.getlength("H")) * 100
    cell = Image.new("L", (_CELL, _CELL))
    ImageDraw.Draw(cell).text((PITCH, BASELINE), character, 255, ImageFont.truetype(face.path, size), "ms")
    if slashed and character == "0":
        left, top, right, bottom = cell.getbbox()
        ImageDraw.Draw(cell).line((left, bottom, right, top), 255, PITCH // 11)
    return np.asarray(cell)


def _clouds(rng: np.random.Generator, shape: tuple[int, ...], grain: float) -> np.ndarray:
    """Smooth noise from 0 to 1."""
    coarse = rng.random((int(shape[0] / grain) + 2, int(shape[1] / grain) + 2), np.float32)
    return cv2.resize(coarse, (shape[1], shape[0]))


def _add_stray_marks(ink: np.ndarray, leading: int, condition: Condition, rng: np.random.Generator) -> None:
    if condition.ruled:
        for y in np.arange(MARGIN + BASELINE - 6, len(ink), DPI / condition.ruled).astype(int):
            ink[y - 3 : y + 3] = 255
    if condition.film_edge:
        for y in range(0, len(ink), 70):
            x = 60 + int(rng.integers(25))
            ink[y : y + int(rng.integers(20, 66)), x : x + int(rng.integers(6, 20))] = 255
    for row, column, text in condition.handwriting:
        x, y = MARGIN + column * PITCH, MARGIN + row * leading + BASELINE
        for character in text:
            glyph = cv2.resize(_glyph(_HAND, character, False), None, fx=(size := rng.uniform(1.3, 1.8)), fy=size)
            tilt = cv2.getRotationMatrix2D((len(glyph) / 2, len(glyph) / 2), rng.uniform(-12, 12), 1)
            spot = ink[int(y - BASELINE * size + rng.normal(0, 6)) :, int(x - PITCH * size / 2) :][
                : len(glyph), : len(glyph)
            ]
            np.maximum(spot, cv2.warpAffine(glyph, tilt, glyph.shape), out=spot)
            x += PITCH * size * rng.uniform(0.75, 1)


def _printed(lines: Sequence[str], face: Face, condition: Condition, rng: np.random.Generator) -> np.ndarray:
    """How much ink covers each pixel of the scan, from 0 to 1."""
    leading, widest = DPI // condition.lines_an_inch, max(map(len, lines), default=0)
    columns = 132 if widest > 80 or condition.green_bar else 80
    ink = np.zeros((max(len(lines) * leading + 2 * MARGIN, 11 * DPI), columns * PITCH + 2 * MARGIN), np.uint8)
    for row, line in enumerate(lines):
        for column, character in enumerate(line):
            if character != " ":
                top = MARGIN + row * leading + round(rng.normal(0, condition.jitter * CAPITAL))
                spot = ink[top : top + _CELL, MARGIN + column * PITCH - PITCH // 2 :][:, :_CELL]
                force = 1 - 0.4 * condition.wear * rng.random()
                np.maximum(spot, (_glyph(face, character, condition.slashed) * force).astype(np.uint8), out=spot)
    _add_stray_marks(ink, leading, condition, rng)
    scale = condition.dpi / DPI
    cover = cv2.resize(ink, None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA).astype(np.float32) / 255
    if condition.wear:
        cover *= 1 - 0.4 * condition.wear * _clouds(rng, cover.shape, condition.dpi)
        cover *= 1 - condition.wear * _clouds(rng, cover.shape, condition.dpi / 70) ** 2
    return cover


def _on_paper(cover: np.ndarray, condition: Condition) -> np.ndarray:
    paper = np.full((*cover.shape, 3 if condition.green_bar else 1), _PAPER, np.float32)
    if condition.green_bar:
        half_inch = condition.dpi // 2
        for top in range(half_inch, len(paper) - half_inch, 2 * half_inch):
            paper[top : top + half_inch, half_inch:-half_inch] = _GREEN
        for y in range(half_inch // 2, len(paper), half_inch):
            for x in (half_inch // 2, paper.shape[1] - half_inch // 2):
                cv2.circle(paper, (x, y), condition.dpi * 5 // 64, (_INK,) * 3, -1)
    paper *= 1 - (1 - _INK) * cover[..., None]
    return paper if condition.green_bar else paper[..., 0]


def _photographed(sheet: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """On a dark table, seen at a slant, with a shadow across it."""
    height, width = sheet.shape[:2]
    corners = np.float32([[0, 0], [1, 0], [1, 1], [0, 1]])
    seen = (0.09 + 0.82 * corners + rng.uniform(-0.055, 0.055, (4, 2))) * (width, height)
    slant = cv2.getPerspectiveTransform(corners * np.float32((width, height)), np.float32(seen))
    photo = cv2.warpPerspective(sheet, slant, (width, height), borderValue=(0.3,) * 3)
    across = np.linspace(-1, 1, width, dtype=np.float32) + np.linspace(-0.4, 0.4, height, dtype=np.float32)[:, None]
    light = 0.72 + 0.28 * np.tanh(float(rng.choice([-6, 6])) * (across - rng.uniform(-0.3, 0.3)))
    return photo * (light[..., None] if photo.ndim == 3 else light)


def _scanned(sheet: np.ndarray, condition: Condition, rng: np.random.Generator) -> Image.Image:
    if condition.phone:
        sheet = _photographed(sheet, rng)
    for _ in range(condition.specks):
        spot = (int(rng.integers(sheet.shape[1])), int(rng.integers(sheet.shape[0])))
        cv2.circle(sheet, spot, int(rng.integers(0, 1 + condition.dpi // 150)), (_INK,) * 3, -1)
    if condition.black_edges:
        sheet = cv2.copyMakeBorder(sheet, *map(int, rng.integers(5, condition.dpi // 2, 4)), cv2.BORDER_CONSTANT)
    sheet = cv2.GaussianBlur(sheet, (0, 0), condition.blur)
    sheet += 0.015 * rng.standard_normal(sheet.shape, np.float32)
    picture = Image.fromarray((sheet.clip(0, 1) * 255).astype(np.uint8))
    beyond = "black" if condition.black_edges else "#f0f0f0"
    picture = picture.rotate(condition.turn, Image.Resampling.BILINEAR, expand=True, fillcolor=beyond)
    if condition.one_bit:
        return picture.convert("L").point(lambda grey: 255 * (grey > 155), "1")
    if condition.jpeg:
        packed = io.BytesIO()
        picture.save(packed, "JPEG", quality=condition.jpeg)
        return Image.open(packed)
    return picture


def draw(*pages: Sequence[str], face: Face = PLAIN_FACE, condition: Condition = CLEAN, seed: int = 0) -> Image.Image:
    """One sheet, with the pages side by side."""
    rng = np.random.default_rng(seed)
    covers = [_printed(lines, face, condition, rng) for lines in pages]
    tallest = max(map(len, covers))
    for at, cover in enumerate(covers):
        covers[at] = np.pad(cover, ((0, tallest - len(cover)), (0, 0)))
        if at:  # no two pages lie quite alike
            askew = cv2.getRotationMatrix2D((0, rng.uniform(0, tallest)), rng.uniform(-1, 1), 1)
            covers[at] = cv2.warpAffine(covers[at], askew, covers[at].shape[::-1])
    return _scanned(_on_paper(np.hstack(covers), condition), condition, rng)
