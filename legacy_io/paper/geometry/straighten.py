"""The turn and the perspective that put a page's glyphs back into rows and columns."""

from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from .ink import HEIGHT

Points = NDArray[Any]  # a row of x and y for each
Matrix = NDArray[Any]  # 3 by 3, from one plane to another

_SAMPLE = 700  # glyphs, which are enough to find the lines
_NEIGHBOURLY = 1.7 * HEIGHT  # the next glyph in a word is no further away
_SAME_DIRECTION = np.radians(12)
_STEEPEST = 0.07  # the slope that may be left after the first, rough turn
_MOST_LEAN = 0.15  # of the columns, once the rows are level
_WIDEST_FAN = 0.16  # by how much an edge of the text may be larger than its middle
_DEEPEST = 0.5  # the same, for anything on the sheet
_ROW_BIN, _COLUMN_BIN = 0.25 * HEIGHT, 0.2 * HEIGHT
_MOST_STEPS = 45  # to either side, in one round of a search
_WORTH_A_FAN = 1.05  # a lesser gain in sharpness is chance
_WORTH_COLUMNS = 1.2
_FEWEST_FOR_PERSPECTIVE = 100  # glyphs

_SWAPPED = np.array([[0.0, 1, 0], [1, 0, 0], [0, 0, 1]])


def turned(angle: float) -> Matrix:
    """Makes level what ran at this angle."""
    return np.array([[np.cos(angle), np.sin(angle), 0], [-np.sin(angle), np.cos(angle), 0], [0, 0, 1]])


def shifted(x: float, y: float) -> Matrix:
    return np.array([[1.0, 0, x], [0, 1, y], [0, 0, 1]])


def scaled(factor: float) -> Matrix:
    return np.diag([factor, factor, 1.0])


def mapped(points: Points, matrix: Matrix) -> Points:
    moved: Points = cv2.perspectiveTransform(points[None].astype(float), matrix)[0]
    return moved


def sample(points: Points) -> Points:
    return np.random.default_rng(0).permutation(points)[:_SAMPLE]


def _steps_to_neighbours(points: Points) -> Points:
    """The vectors from some of the glyphs to the nearest other, where that is near."""
    places = points @ np.array([1, 1j])
    steps = []
    for place in sample(places):
        apart = np.abs(places - place)
        apart[apart == 0] = np.inf
        if apart.min() < _NEIGHBOURLY:
            steps.append(places[apart.argmin()] - place)
    return np.array(steps, complex)


def direction(points: Points) -> float:
    """The angle of the lines, roughly, and but for a half turn. Glyphs stand closer in a line than between lines."""
    doubled = np.exp(2j * np.angle(_steps_to_neighbours(points)))
    if not doubled.size:
        return 0.0
    alike = np.abs(np.angle(doubled[:, None] / doubled)) < 2 * _SAME_DIRECTION
    return float(np.angle(doubled[alike[alike.sum(axis=1).argmax()]].sum()) / 2)


def _sharpness(points: Points, slopes: NDArray[Any], fan: float, bin_size: float) -> NDArray[Any]:
    """For each slope, how closely the points bunch into level lines."""
    x, y = points.T
    places = (y - slopes[:, None] * x) / (1 + fan * x) * (2 / bin_size)
    bins = (places - places.min()).astype(np.int64)
    width = int(bins.max()) + 2
    counts = np.bincount((bins + width * np.arange(len(slopes))[:, None]).ravel(), minlength=width * len(slopes))
    halves = counts.reshape(-1, width)
    sharpness: NDArray[Any] = np.square(halves[:, 1:] + halves[:, :-1]).sum(axis=1)
    return sharpness


def bunching(levels: NDArray[Any]) -> float:
    """How closely these heights on the page gather into rows."""
    return float(_sharpness(np.column_stack([0 * levels, levels]), np.zeros(1), 0, _ROW_BIN)[0])


def _steps(most: float, step: float) -> NDArray[Any]:
    """The values to try, nearest to zero first, so that a tie leaves the page as it is."""
    count = min(_MOST_STEPS, int(most / step) + 1)
    return np.array(sorted(np.linspace(-most, most, 2 * count + 1), key=abs))


def _best(points: Points, slopes: NDArray[Any], fans: NDArray[Any], bin_size: float) -> tuple[float, float, float]:
    table = np.array([_sharpness(points, slopes, fan, bin_size) for fan in fans])
    row, column = np.unravel_index(table.argmax(), table.shape)
    return float(table.max()), float(slopes[column]), float(fans[row])


def _lines(
    points: Points, bin_size: float, steepest: float = _STEEPEST, *, perspective: bool
) -> tuple[float, float, float]:
    """The slope and the fan of the lines through centred points, and the factor by which they sharpen them."""
    reach_x, reach_y = np.abs(points).max(axis=0) + HEIGHT
    slope_step, fan_step = bin_size / reach_x, bin_size / reach_x / reach_y
    slopes = _steps(steepest, slope_step)
    none = np.zeros(1)
    sharpness, slope, fan = _best(points, slopes, none, bin_size)
    fine_fans = none
    if perspective:
        fanned = _best(points, slopes, _steps(_WIDEST_FAN / reach_x, fan_step), bin_size)
        if fanned[0] > _WORTH_A_FAN * sharpness:
            (_, slope, fan) = fanned
            fine_fans = _steps(2 * fan_step, fan_step / 4)
    sharpness, slope, fan = _best(points, slope + _steps(2 * slope_step, slope_step / 4), fan + fine_fans, bin_size)
    return slope, fan, sharpness / float(_sharpness(points, none, 0, bin_size)[0])


def levelled(points: Points, angle: float) -> Matrix:
    """A plain turn, by about this angle."""
    centred = turned(angle) @ shifted(*-points.mean(axis=0))
    slope, _, _ = _lines(mapped(sample(points), centred), _ROW_BIN, perspective=False)
    level: Matrix = turned(np.arctan(slope)) @ centred
    return level


def squared(points: Points, reach: Points, angle: float) -> Matrix:
    """Makes the rows level, and the columns upright where the print has columns."""
    matrix = level = levelled(points, angle)
    if len(points) < _FEWEST_FOR_PERSPECTIVE:
        return matrix
    points = sample(points)
    slope, fan, _ = _lines(mapped(points, matrix), _ROW_BIN, perspective=True)
    matrix = turned(np.arctan(slope)) @ np.array([[1, 0, 0], [0, 1, 0], [fan, 0, 1]]) @ matrix
    slope, fan, gain = _lines(mapped(points, _SWAPPED @ matrix), _COLUMN_BIN, _MOST_LEAN, perspective=True)
    if gain > _WORTH_COLUMNS:
        matrix = np.array([[1, -slope, 0], [0, 1, 0], [0, fan, 1]]) @ matrix
    # A fan that suits one corner of the sheet can be absurd in another.
    depths = reach @ matrix[2, :2] + matrix[2, 2]
    return matrix if (np.abs(depths - 1) < _DEEPEST).all() else level
