"""A grid's palette of levels, and the cells that a route visits."""

import numpy as np

from ...domains import Cell, cell_values, distinct_values
from ...domains.navigation import Navigation
from ...model.answer import Plan

MOST_SWATCHES = 9


def palette(scenario: Navigation) -> list[float]:
    """The levels to paint with. Many values get quantiles, so that skewed counts use the whole ramp."""
    values = distinct_values(scenario)
    if len(values) > MOST_SWATCHES:
        return np.unique(
            np.nanquantile(cell_values(scenario), np.linspace(0, 1, 7), method="nearest")
        ).tolist()
    if all(value in range(MOST_SWATCHES + 1) for value in values):
        return list(range(min(1, int(values[0])), max(4, int(values[-1])) + 1))
    return values if len(values) > 1 else [round(values[0] * times, 3) for times in (1, 2, 3, 4)]


def route(scenario: Navigation, plan: Plan) -> list[Cell]:
    """The cells that a plan visits, from the start."""
    entered = (step.action.rpartition(" ")[2].split("_") for step in plan.steps)
    return [scenario.start, *((int(row), int(column)) for row, column in entered)]
