"""Seeded random scenarios. The same arguments always give the same scenario."""

import random

import numpy as np

from ..model.validation import whole
from .navigation import Navigation, check_shape
from .savings import MAX_MONTHS, Savings

BLOCK = 5  # cells across a patch of similar traffic


def random_city(rows: int, columns: int, *, levels: int = 4, walls: float = 0.1, seed: int = 0) -> Navigation:
    """Patches of congestion from 1 to `levels`, to be crossed from corner to corner.

    About a fraction `walls` of the cells are walls, which never cut the goal off.
    """
    check_shape(whole("The rows", rows), whole("The columns", columns))
    levels, dice = whole("The number of levels", levels, 1, 10**6), random.Random(seed)

    def noise(height: int, width: int) -> np.ndarray:
        return np.array([dice.random() for _ in range(height * width)]).reshape(height, width)

    def blend(cells: int) -> np.ndarray:
        """How much of each coarse point every cell takes, falling off linearly."""
        return np.maximum(0, 1 - np.abs(np.arange(cells)[:, None] / BLOCK - np.arange(cells // BLOCK + 2)))

    down, across = blend(rows), blend(columns)
    traffic = down @ noise(down.shape[1], across.shape[1]) @ across.T + 0.08 * noise(rows, columns)
    traffic = (traffic - traffic.min()) / (np.ptp(traffic) or 1)
    grid = np.minimum(np.floor(traffic * levels) + 1, levels)

    is_wall = noise(rows, columns) < walls
    turns = [(1, 0)] * (rows - 1) + [(0, 1)] * (columns - 1)
    turns.sort(key=lambda _: dice.random())
    is_wall[tuple(np.cumsum([(0, 0), *turns], axis=0).T)] = False
    grid[is_wall] = np.nan
    return Navigation(grid.tolist(), (0, 0), (rows - 1, columns - 1), title=f"Random city {seed}")


def random_savings(months: int, *, step: int = 50, most_steps: int = 16, seed: int = 0) -> Savings:
    """Up to `most_steps` deposit steps of spare money a month, and a target of about 60% of it all."""
    months, dice = whole("The months", months, 1, MAX_MONTHS), random.Random(seed)
    spare = [round(step * most_steps * (0.55 + 0.45 * dice.random())) for _ in range(months)]
    spare[int(dice.random() * months)] = step * most_steps
    target = int(0.6 * sum(amount // step for amount in spare)) * step
    return Savings(target, step, spare, title=f"Random savings {seed}")
