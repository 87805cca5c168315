"""A route in words, rows and a still picture."""

import textwrap
from itertools import accumulate, groupby, pairwise
from typing import Any

from planning_core import Navigation
from planning_core.model import number

from ..colours import congestion
from ..markup import Html, swatch, tag
from ..tradeoff.choice import Choice
from ..tradeoff.sharing import Exports
from ..tradeoff.words import Words
from .canvas import palette
from .grids import route
from .still import still_map

WORDS = Words(
    plan="route",
    cost="Minutes",
    unit=("minute", "minutes"),
    level="traffic",
    even="keeps one even pace all the way",
    gains={
        "range": "narrows the gap between the lightest and the heaviest traffic from {old} to {new}",
        "delta": "softens the sharpest change in traffic from {old} to {new}",
        "changes": "cuts the changes of pace from {old} to {new}",
        "count": "cuts the different levels of traffic on the way from {old} to {new}",
    },
)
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
    return f"{len(plan.steps)} cells in {WORDS.total(plan.cost)}. From S go {way}."


def picture(scenario: Navigation, choice: Choice) -> Html:
    levels, routes = (
        palette(scenario),
        [(option.colour, route(scenario, option.plan)) for option in choice.shown],
    )
    key = (swatch("rgb({} {} {})".format(*congestion(level, levels)), number(level)) for level in levels)
    return tag("div", still_map(scenario, routes), tag("p", "Minutes a cell: ", *key))


EXPORTS = Exports(rows, picture, directions)
