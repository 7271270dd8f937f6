"""The bend of rows on paper that does not lie flat: near a binding, over a fold, on a table."""

from typing import Any, NamedTuple

import cv2
import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import NDArray

from .ink import HEIGHT, Grey
from .straighten import Points, bunching, sample

_DEGREES = [6, 2]  # of the surface, along the rows and across them
_REACHES = (4 * HEIGHT, 4 * HEIGHT, 10 * HEIGHT, 25 * HEIGHT)  # glyphs ever further apart are drawn level
_SAME_ROW = 0.4 * HEIGHT
_SCATTER = 0.08 * HEIGHT  # pairs that differ by more, as a small letter and a capital do, count for less
_STIFFNESS = 0.02
_FEWEST_GLYPHS = 150
_WORTH_IT = 1.15  # a lesser gain in the sharpness of the rows is chance
_MESH = 16  # pixels


class Curl(NamedTuple):
    surface: NDArray[Any]
    corner: Points  # of the text; beyond it, the curl is as at its edge
    size: Points

    def _terms(self, points: Points) -> NDArray[Any]:
        x, y = (2 * (points - self.corner) / self.size - 1).clip(-1, 1).T
        return chebyshev.chebvander2d(x, y, _DEGREES)[:, _DEGREES[1] + 1 :]  # those that vary along a row

    def sag(self, points: Points) -> NDArray[Any]:
        """How far below its row's level each point lies."""
        sags: NDArray[Any] = self._terms(points) @ self.surface
        return sags

    def flattened(self, dark: Grey) -> Grey:
        height, width = dark.shape
        mesh = np.dstack(np.meshgrid(np.arange(0, width, _MESH), np.arange(0, height, _MESH))) + _MESH / 2
        sags = self.sag(mesh.reshape(-1, 2)).reshape(mesh.shape[:2]).astype(np.float32)
        across, down = np.meshgrid(np.arange(width, dtype=np.float32), np.arange(height, dtype=np.float32))
        down += cv2.resize(sags, None, fx=_MESH, fy=_MESH)[:height, :width]
        return cv2.remap(dark, across, down, cv2.INTER_LINEAR)


def find_curl(glyphs: Points) -> Curl | None:
    """Find a page's curl from the middles of its glyphs, if it is level on the whole."""
    if len(glyphs) < _FEWEST_GLYPHS:
        return None
    count = _DEGREES[0] * (_DEGREES[1] + 1)
    curl = Curl(np.zeros(count), glyphs.min(axis=0), np.ptp(glyphs, axis=0) + 1)
    terms = curl._terms(glyphs)
    (x, y) = glyphs.T
    firsts = sample(np.arange(len(glyphs)))
    for reach in _REACHES:
        levels = y - terms @ curl.surface
        beside = (np.abs(x[firsts, None] - x) < reach) & (np.abs(levels[firsts, None] - levels) < _SAME_ROW)
        first, second = np.nonzero(beside)
        first = firsts[first]
        weights = 1 / (1 + ((levels[first] - levels[second]) / _SCATTER) ** 2)
        steps = terms[first] - terms[second]
        weighted = steps.T * weights
        surface = np.linalg.solve(weighted @ steps + _STIFFNESS * np.eye(count), weighted @ (y[first] - y[second]))
        curl = curl._replace(surface=surface)
    return curl if bunching(y - terms @ curl.surface) > _WORTH_IT * bunching(y) else None
