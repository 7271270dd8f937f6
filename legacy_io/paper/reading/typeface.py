"""A document's own typeface, learnt from the glyphs that the recogniser reads surely.

A printer strikes the same glyph every time, so a worn 8 is still more like the page's other 8s than like its 3s, though
a recogniser that knows every typeface cannot tell. The method is kernel ridge regression on blurred pictures of cells.
"""

from collections.abc import Iterator, Sequence
from itertools import compress, product
from typing import Any, NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

from ..geometry.grid import CELL_HEIGHT, CELL_WIDTH, PLAY
from ..geometry.ink import Grey

Example = tuple[Grey, str]  # the picture of a cell, and its character
Shapes = NDArray[Any]  # a row for each cell: its blurred pixels, scaled to a length of nearly 1

_BLUR, _STEP = 1.2, 2  # pixels
_RIDGE = 0.05
_MOST_OF_A_FIGURE, _MOST_OF_ANOTHER = 100, 24  # examples
_FEWEST = 4  # examples, for a character to be known
_NEIGHBOUR = 2  # from 0; a glyph is as strange as its third nearest example is far, since it may be an example itself
_TWINS = {"O": "0", "I": "1", ",": "."}  # the place of a glyph tells these apart better than its shape
_SAME = 1e-4  # as a distance
_BATCH = 500  # cells
_SHIFTS = sorted(product(range(2 * PLAY + 1), repeat=2), key=lambda at: abs(at[0] - PLAY) + abs(at[1] - PLAY))


class CellLikeness(NamedTuple):
    """How like the typeface's characters one cell is."""

    scores: dict[str, float]  # for each character: near 1 if the cell holds it, and near 0 if not
    best: str
    lead: float  # of the best score over the next, but for its twin's
    strangeness: float  # from 0, for a cell that is just like some examples, to 2
    known: frozenset[str]  # the characters with examples enough to be told from the others


def _blurred(cells: Sequence[Grey]) -> NDArray[Any]:
    stacked = np.concatenate(cells).astype(np.float32) / 255
    return cv2.GaussianBlur(stacked, (0, 0), _BLUR).reshape(len(cells), -1, stacked.shape[1])


def _shapes(blurred: NDArray[Any], top: int, left: int) -> Shapes:
    pixels = blurred[:, top : top + CELL_HEIGHT : _STEP, left : left + CELL_WIDTH : _STEP].reshape(len(blurred), -1)
    shapes: Shapes = pixels / np.sqrt(np.einsum("cp,cp->c", pixels, pixels) + 1)[:, None]  # so bare paper stays 0
    return shapes


def _centred(blurred: NDArray[Any], examples: Sequence[Shapes]) -> Shapes:
    """Shift each cell to where it best fits the mean shape of some character."""
    means = np.array([shapes.mean(axis=0) for shapes in examples])
    means /= np.linalg.norm(means, axis=1, keepdims=True).clip(1e-6)
    centred = _shapes(blurred, PLAY, PLAY)
    best = np.zeros(len(blurred), np.float32)
    for shift in _SHIFTS:
        shapes = _shapes(blurred, *shift)
        fits = (means @ shapes.T).max(axis=0)
        better = fits > best
        centred[better], best[better] = shapes[better], fits[better]
    return centred


def _distances(some: Shapes, others: Shapes) -> NDArray[Any]:
    """The squared distance of each of some shapes from each of the others."""
    distances: NDArray[Any] = np.square(some).sum(axis=1)[:, None] + np.square(others).sum(axis=1) - 2 * some @ others.T
    return distances


def _most(character: str) -> int:
    return _MOST_OF_A_FIGURE if character in "0123456789D" else _MOST_OF_ANOTHER


class Typeface:
    """A document's type, as learnt so far. Pages must come to it one at a time, and in a fixed order."""

    def __init__(self) -> None:
        self.forget()

    def forget(self) -> None:
        self._examples: dict[str, Shapes] = {}
        self._shapes = self._weights = self._by_the_others = np.zeros((0, 0), np.float32)
        self.known: frozenset[str] = frozenset()

    def learn(self, examples: Sequence[Example]) -> None:
        """Add examples in place of the oldest, since the ribbon and the scan change from page to page."""
        by_character: dict[str, list[Grey]] = {}
        for picture, character in examples:
            by_character.setdefault(character, []).append(picture)
        chosen = {}
        for character, pictures in by_character.items():
            count = min(len(pictures), _most(character) // 2)
            chosen[character] = _blurred([pictures[at * len(pictures) // count] for at in range(count)])
        if not chosen:
            return
        rough = {character: _shapes(blurred, PLAY, PLAY) for character, blurred in chosen.items()}
        centred = _centred(np.concatenate(list(chosen.values())), list((rough | self._examples).values()))
        ends = np.cumsum([len(blurred) for blurred in chosen.values()])[:-1]
        for character, new in zip(chosen, np.split(centred, ends), strict=True):
            self._examples[character] = np.vstack([new, self._examples.get(character, new[:0])])[: _most(character)]
        self._fit()

    def _fit(self) -> None:
        """An example that the others take for another character was misread, however surely, and is left out."""
        counts = np.array([len(shapes) for shapes in self._examples.values()])
        shapes = np.vstack(list(self._examples.values()))
        labels = np.repeat(np.arange(len(counts)), counts)
        targets = np.eye(len(counts), dtype=np.float32)[labels]
        inverse = np.linalg.inv(np.exp(-_distances(shapes, shapes)) + _RIDGE * np.eye(len(shapes), dtype=np.float32))
        weights = inverse @ targets
        by_the_others = targets - weights / inverse.diagonal()[:, None]  # leave-one-out, in closed form
        is_common = counts[labels] >= _FEWEST
        misread = is_common & (by_the_others.argmax(axis=1) != labels)
        weights -= inverse[:, misread] @ np.linalg.solve(inverse[np.ix_(misread, misread)], weights[misread])
        self._shapes, self._weights = shapes[~misread], weights[~misread]
        self._by_the_others = np.where(is_common[:, None], by_the_others, targets)[~misread]
        kept = np.bincount(labels[~misread], minlength=len(counts))
        self.known = frozenset(compress(self._examples, kept >= _FEWEST))

    def likenesses(self, cells: Sequence[Grey]) -> list[CellLikeness]:
        if len(self.known) < 2:
            return [CellLikeness({}, "?", 0.0, 2.0, self.known)] * len(cells)
        return [each for at in range(0, len(cells), _BATCH) for each in self._likenesses(cells[at : at + _BATCH])]

    def _likenesses(self, cells: Sequence[Grey]) -> Iterator[CellLikeness]:
        distances = _distances(_centred(_blurred(cells), list(self._examples.values())), self._shapes)
        scores = np.exp(-distances) @ self._weights
        is_example = distances.min(axis=1) < _SAME  # and so it must not speak for itself
        scores[is_example] = self._by_the_others[distances[is_example].argmin(axis=1)]
        strangeness = np.partition(distances, _NEIGHBOUR, axis=1)[:, _NEIGHBOUR]
        characters = list(self._examples)
        shape_of = np.array([_TWINS.get(each, each) for each in characters])
        first = scores.max(axis=1)
        second = np.where(shape_of == shape_of[scores.argmax(axis=1), None], 0, scores).max(axis=1)
        for row, best, lead, strange in zip(scores, scores.argmax(axis=1), first - second, strangeness, strict=True):
            by_character = dict(zip(characters, row.tolist(), strict=True))
            yield CellLikeness(by_character, characters[best], float(lead), float(strange), self.known)
