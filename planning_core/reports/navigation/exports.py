"""A grid route as rows, directions and a picture, for the downloads."""

import textwrap
from itertools import accumulate, groupby, pairwise
from typing import Any

from ...domains.navigation import Navigation
from ..choice import Choice
from ..exports import Exports
from ..markup import Html
from .grid import route
from .static_map import static_map, with_legend
from .wording import WORDS

COMPASS = {(-1, 0): "north", (1, 0): "south", (0, -1): "west", (0, 1): "east"}  # by (rows, columns) moved
MAX_DIRECTIONS = 700  # characters


def rows(scenario: Navigation, choice: Choice) -> list[list[Any]]:
    """Return a row for each block of the chosen route, under a row of headings."""
    plan = choice.chosen.plan
    costs = [step.cost for step in plan.steps]
    steps = zip(route(scenario, plan)[1:], costs, accumulate(costs), strict=True)
    return [
        ["Step", "Row", "Column", "Minutes", "Minutes so far"],
        *([index, *cell, cost, round(total, 3)] for index, (cell, cost, total) in enumerate(steps, 1)),
    ]


def directions(scenario: Navigation, choice: Choice) -> str:
    """Describe the chosen route by its straight legs, as in "3 east, 2 south"."""
    plan = choice.chosen.plan
    headings = [
        COMPASS[next_row - row, next_column - column]
        for (row, column), (next_row, next_column) in pairwise(route(scenario, plan))
    ]
    legs = ", ".join(f"{len(list(leg))} {heading}" for heading, leg in groupby(headings))
    way = textwrap.shorten(legs, MAX_DIRECTIONS, placeholder=" …") or "nowhere"
    return f"{len(plan.steps)} blocks in {WORDS.total(plan)}. From S go {way}."


def picture(scenario: Navigation, choice: Choice) -> Html:
    """Draw the grid with the routes shown and a legend."""
    routes = [(option.colour, route(scenario, option.plan)) for option in choice.shown]
    return with_legend(static_map(scenario, routes), scenario)


EXPORTS = Exports(rows, picture, directions)
