"""A grid route as rows, directions and a picture, for the downloads."""

import textwrap
from itertools import accumulate, groupby, pairwise
from typing import Any

from ...domains.navigation import Navigation
from ..choice import Choice
from ..exports import Exports
from ..markup import Html
from .grid import route
from .static_map import still_map, with_key
from .wording import WORDS

COMPASS = {(-1, 0): "north", (1, 0): "south", (0, -1): "west", (0, 1): "east"}


def rows(scenario: Navigation, choice: Choice) -> list[list[Any]]:
    plan = choice.chosen.plan
    costs = [step.cost for step in plan.steps]
    steps = zip(route(scenario, plan)[1:], costs, accumulate(costs), strict=True)
    return [
        ["Step", "Row", "Column", "Minutes", "Minutes so far"],
        *([index, *cell, cost, round(total, 3)] for index, (cell, cost, total) in enumerate(steps, 1)),
    ]


def directions(scenario: Navigation, choice: Choice) -> str:
    plan = choice.chosen.plan
    headings = (COMPASS[b[0] - a[0], b[1] - a[1]] for a, b in pairwise(route(scenario, plan)))
    legs = ", ".join(f"{len(list(leg))} {heading}" for heading, leg in groupby(headings))
    way = textwrap.shorten(legs, 700, placeholder=" …") or "nowhere"
    return f"{len(plan.steps)} blocks in {WORDS.total(plan)}. From S go {way}."


def picture(scenario: Navigation, choice: Choice) -> Html:
    routes = [(option.colour, route(scenario, option.plan)) for option in choice.shown]
    return with_key(still_map(scenario, routes), scenario)


EXPORTS = Exports(rows, picture, directions)
