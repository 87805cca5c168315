"""What the page does with a grid, besides solving it."""

from dataclasses import replace

import numpy as np

from planning_core import Navigation
from planning_core.domains import Cell, cell_values


def uncropped(scenario: Navigation, before: Navigation | None) -> Navigation:
    """The scenario, with the cells and pins back that shrinking took from the grid `before` it."""
    if before is None:
        return scenario
    now, old = cell_values(scenario), cell_values(before)
    values = np.full((max(len(now), len(old)), max(now.shape[1], old.shape[1])), np.nanmin(now))
    values[: old.shape[0], : old.shape[1]] = old
    pins = {}
    for name in "start", "goal":
        was, is_at = getattr(before, name), getattr(scenario, name)
        pushed = was != is_at == _within(was, now.shape)
        pins[name] = was if pushed else is_at
        if pushed and np.isnan(old[is_at]):  # the wall that made way for it
            now[is_at] = np.nan
    values[: now.shape[0], : now.shape[1]] = now
    for cell in pins.values():
        values[cell] = np.nan_to_num(values[cell], nan=np.nanmin(values))
    return replace(scenario, grid=values.tolist(), start=pins["start"], goal=pins["goal"])


def resized(scenario: Navigation, rows: int, columns: int) -> Navigation:
    """Cropped, or extended at the lowest cost. A start or goal that falls off moves to the edge."""
    before = cell_values(scenario)
    old, lowest = before[:rows, :columns], np.nanmin(before)
    values = np.full((rows, columns), lowest)
    values[: old.shape[0], : old.shape[1]] = old
    start, goal = (_within(cell, (rows, columns)) for cell in (scenario.start, scenario.goal))
    for cell in start, goal:
        values[cell] = np.nan_to_num(values[cell], nan=lowest)
    return replace(scenario, grid=values.tolist(), start=start, goal=goal, notes=())


def _within(cell: Cell, shape: tuple[int, ...]) -> Cell:
    return min(cell[0], shape[0] - 1), min(cell[1], shape[1] - 1)
