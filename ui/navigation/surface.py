"""A grid as something to paint on. web/grid/grid.js is the other side."""

from dataclasses import replace
from typing import Any

from planning_core import Navigation, Plan
from planning_core.reports import colours
from planning_core.reports.navigation.grid import palette, route
from planning_core.reports.navigation.wording import WORDS

from ..messages import notes
from ..page_frame import presenting
from ..painting.surface import Surface

PAINTED = ("grid", "start", "goal")
HOW_TO = (
    "The strips show each drive block by block. Drag to paint traffic, or to move the start S and the goal G."
)


def _route(scenario: Navigation, plan: Plan) -> dict[str, Any]:
    places = [(column + 0.5, row + 0.5) for row, column in route(scenario, plan)]
    return {"places": places, "costs": [step.cost for step in plan.steps]}


GRID = Surface[Navigation](
    script="grid/grid.js",
    words=lambda _: WORDS,
    state=lambda scenario: {name: getattr(scenario, name) for name in PAINTED},
    edited=lambda scenario, state: replace(scenario, **{name: state[name] for name in PAINTED}),
    route=_route,
    settings=lambda scenario: {"levels": palette(scenario), "ramp": colours.CONGESTION, "wall": colours.WALL},
)


def caption(scenario: Navigation) -> None:
    if not presenting():
        notes([f"{scenario.description} {HOW_TO}"])
