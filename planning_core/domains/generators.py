"""Seeded random scenarios. The same arguments always give the same scenario."""

import random

import numpy as np

from ..model.validation import check_whole
from .navigation import Navigation, check_shape
from .savings import MAX_MONTHS, Savings

PATCH_SIDE = 5  # cells across a patch of similar traffic
CELL_NOISE = 0.08  # the weight of each cell's own noise, against 1 for the patches


def random_city(rows: int, columns: int, *, levels: int = 4, walls: float = 0.1, seed: int = 0) -> Navigation:
    """Make a grid with patches of congestion from 1 to `levels`, to be crossed from corner to corner.

    About a fraction `walls` of the cells are walls, which never cut the goal off.
    """
    check_shape(check_whole("The rows", rows), check_whole("The columns", columns))
    levels = check_whole("The number of levels", levels, 1, 10**6)
    rng = random.Random(seed)

    def noise(height: int, width: int) -> np.ndarray:
        return np.array([rng.random() for _ in range(height * width)]).reshape(height, width)

    def interpolation(cells: int) -> np.ndarray:
        """Return the weight of each coarse point in each cell of one axis, falling off linearly."""
        coarse_points = np.arange(cells // PATCH_SIDE + 2)
        distance = np.abs(np.arange(cells)[:, None] / PATCH_SIDE - coarse_points)
        return np.maximum(0, 1 - distance)

    down, across = interpolation(rows), interpolation(columns)
    patches = down @ noise(down.shape[1], across.shape[1]) @ across.T
    traffic = patches + CELL_NOISE * noise(rows, columns)
    traffic = (traffic - traffic.min()) / (np.ptp(traffic) or 1)
    grid = np.minimum(np.floor(traffic * levels) + 1, levels)

    is_wall = noise(rows, columns) < walls
    # Keep one random path of steps down and right clear of walls, so that the goal can be reached.
    path_steps = [(1, 0)] * (rows - 1) + [(0, 1)] * (columns - 1)
    path_steps.sort(key=lambda _: rng.random())
    is_wall[tuple(np.cumsum([(0, 0), *path_steps], axis=0).T)] = False
    grid[is_wall] = np.nan
    return Navigation(grid.tolist(), (0, 0), (rows - 1, columns - 1), title=f"Random city {seed}")


def random_savings(months: int, *, step: int = 50, most_steps: int = 16, seed: int = 0) -> Savings:
    """Make a savings goal with up to `most_steps` steps of spare money a month, and a target of 60% of it."""
    months = check_whole("The months", months, 1, MAX_MONTHS)
    rng = random.Random(seed)
    spare = [round(step * most_steps * (0.55 + 0.45 * rng.random())) for _ in range(months)]
    spare[int(rng.random() * months)] = step * most_steps  # one month allows the largest deposit
    target = int(0.6 * sum(amount // step for amount in spare)) * step
    return Savings(target, step, spare, title=f"Random savings {seed}")
