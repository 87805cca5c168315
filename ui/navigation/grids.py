"""What the page does with a grid, besides solving it."""

from dataclasses import replace

import numpy as np

from planning_core import Navigation, Plan
from planning_core.domains import Cell, cell_values


def route(scenario: Navigation, plan: Plan) -> list[Cell]:
    """The cells that a plan visits, from the start."""
    entered = (step.action.rpartition(" ")[2].split("_") for step in plan.steps)
    return [scenario.start, *((int(row), int(column)) for row, column in entered)]


def resized(scenario: Navigation, rows: int, columns: int) -> Navigation:
    """Cropped, or extended at the lowest cost. A start or goal that falls off moves to the edge."""
    before = cell_values(scenario)
    old, lowest = before[:rows, :columns], np.nanmin(before)
    values = np.full((rows, columns), lowest)
    values[: old.shape[0], : old.shape[1]] = old
    start, goal = ((min(r, rows - 1), min(c, columns - 1)) for r, c in (scenario.start, scenario.goal))
    for cell in start, goal:
        values[cell] = np.nan_to_num(values[cell], nan=lowest)
    return replace(scenario, grid=values.tolist(), start=start, goal=goal, notes=())
