"""Resize a grid, and get back what an earlier shrinking cut off. In the arrays here, a wall is NaN."""

from dataclasses import replace

import numpy as np

from planning_core import Navigation
from planning_core.domains import Cell, cell_values


def resized(scenario: Navigation, rows: int, columns: int) -> Navigation:
    """Return the grid cropped, or extended at its lowest cost. A start or goal outside moves to the edge."""
    before = cell_values(scenario)
    lowest = np.nanmin(before)
    kept = before[:rows, :columns]
    values = np.full((rows, columns), lowest)
    values[: kept.shape[0], : kept.shape[1]] = kept
    start = _clamp(scenario.start, values.shape)
    goal = _clamp(scenario.goal, values.shape)
    for cell in start, goal:  # neither may stand on a wall
        values[cell] = np.nan_to_num(values[cell], nan=lowest)
    return replace(scenario, grid=values.tolist(), start=start, goal=goal, notes=())


def uncropped(scenario: Navigation, before: Navigation | None) -> Navigation:
    """Return the scenario laid over the larger one `before` it, with the start and goal moved back."""
    if before is None:
        return scenario
    current, old = cell_values(scenario), cell_values(before)
    shape = max(current.shape[0], old.shape[0]), max(current.shape[1], old.shape[1])
    values = np.full(shape, np.nanmin(current))
    values[: old.shape[0], : old.shape[1]] = old
    pins = {}
    for name in "start", "goal":
        old_cell, cell = getattr(before, name), getattr(scenario, name)
        # A pin goes back only if shrinking moved it, and the user has not moved it since.
        was_pushed = cell != old_cell and cell == _clamp(old_cell, current.shape)
        pins[name] = old_cell if was_pushed else cell
        if was_pushed and np.isnan(old[cell]):  # put back the wall that made way for it
            current[cell] = np.nan
    values[: current.shape[0], : current.shape[1]] = current
    for cell in pins.values():  # neither may stand on a wall
        values[cell] = np.nan_to_num(values[cell], nan=np.nanmin(values))
    return replace(scenario, grid=values.tolist(), start=pins["start"], goal=pins["goal"])


def _clamp(cell: Cell, shape: tuple[int, ...]) -> Cell:
    """Return the nearest cell inside a grid of this shape."""
    return min(cell[0], shape[0] - 1), min(cell[1], shape[1] - 1)
