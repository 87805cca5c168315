"""A grid's palette of levels, and the cells that a route visits."""

import numpy as np

from ...domains import Cell, cell_values, distinct_values
from ...domains.navigation import Navigation
from ...model.answer import Plan

MAX_SWATCHES = 9
QUANTILES = 7  # swatches for a grid that has more values than that
USUAL_LEVELS = (1, 2, 3, 4)  # always on offer, so that a uniform grid has something to be painted with


def palette(scenario: Navigation) -> list[float]:
    """Return the levels to paint with, ascending. They also set the colour of each cost."""
    values = distinct_values(scenario)
    if len(values) > MAX_SWATCHES:
        # Quantiles, so that a skewed distribution still uses the whole colour ramp.
        quantiles = np.nanquantile(cell_values(scenario), np.linspace(0, 1, QUANTILES), method="nearest")
        return np.unique(quantiles).tolist()
    are_small_integers = all(value in range(MAX_SWATCHES + 1) for value in values)
    if are_small_integers:
        lowest = min(USUAL_LEVELS[0], int(values[0]))
        highest = max(USUAL_LEVELS[-1], int(values[-1]))
        return list(range(lowest, highest + 1))
    if len(values) == 1:
        return [round(values[0] * multiple, 3) for multiple in USUAL_LEVELS]
    return values


def route(scenario: Navigation, plan: Plan) -> list[Cell]:
    """Return the cells that a plan visits, the start included."""
    cells = [scenario.start]
    for step in plan.steps:
        # An action's last argument is the cell that it enters, as "row_column".
        row, column = step.action.rpartition(" ")[2].split("_")
        cells.append((int(row), int(column)))
    return cells
