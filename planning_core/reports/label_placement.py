"""Finding room for a chart's labels."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, top, right, bottom

DOT, DASH, DASHES_EVERY = 9, 5, 24


class Room:
    """Places each label where it hides least of the plot's `line`, of `taken`, and of earlier labels."""

    def __init__(self, plot: Box, line: Sequence[Point], taken: Box) -> None:
        self._plot = plot
        self._taken = [taken, *((x - DOT, y - DOT, x + DOT, y + DOT) for x, y in line)]
        for (x0, y0), (x1, y1) in pairwise(line):
            parts = int(math.hypot(x1 - x0, y1 - y0) // DASHES_EVERY)
            for part in range(1, parts):
                x, y = x0 + (x1 - x0) * part / parts, y0 + (y1 - y0) * part / parts
                self._taken.append((x - DASH, y - DASH, x + DASH, y + DASH))

    def place(self, point: Point, width: float, height: float) -> Box:
        x, y = point
        lefts = x + 15, x + 45, x - width / 2, x - width - 15, self._plot[2] - width
        tops = *(y - height - up for up in (5, 18, 45, 80, 120)), y - height / 2, y + 14
        low = np.array([(left, top) for left in lefts for top in tops])
        high, others = low + np.array([width, height]), np.array([self._plot, *self._taken])
        sides = np.minimum(high[:, None], others[:, 2:]) - np.maximum(low[:, None], others[:, :2])
        shared = np.maximum(sides, 0).prod(axis=2)
        away = np.hypot(*np.maximum(np.maximum(low - point, point - high), 0).T)
        harm = shared[:, 1:].sum(axis=1) - 3 * shared[:, 0] + 2 * away
        left, top = low[harm.round(3).argmin()].tolist()
        self._taken.append((left - 4, top - 3, left + width + 4, top + height + 3))
        return left, top, left + width, top + height


def nearest(box: Box, point: Point) -> Point:
    left, top, right, bottom = box
    return min(max(point[0], left), right), min(max(point[1], top), bottom)
