"""The painter's `Surface` for grids, and its caption. web/grid/grid.js is the other side."""

from dataclasses import replace
from typing import Any

from planning_core import Navigation, Plan
from planning_core.reports import colours
from planning_core.reports.navigation.grid import palette, route
from planning_core.reports.navigation.wording import WORDS

from ..messages import notes
from ..page_frame import is_presenting
from ..painting.surface import Surface

EDITABLE_FIELDS = ("grid", "start", "goal")
HOW_TO = (
    "The strips show each drive block by block. Drag to paint traffic, or to move the start S and the goal G."
)


def _state(scenario: Navigation) -> dict[str, Any]:
    return {name: getattr(scenario, name) for name in EDITABLE_FIELDS}


def _edited(scenario: Navigation, state: dict[str, Any]) -> Navigation:
    return replace(scenario, **{name: state[name] for name in EDITABLE_FIELDS})


def _route(scenario: Navigation, plan: Plan) -> dict[str, Any]:
    cell_centres = [(column + 0.5, row + 0.5) for row, column in route(scenario, plan)]
    return {"places": cell_centres, "costs": [step.cost for step in plan.steps]}


def _settings(scenario: Navigation) -> dict[str, Any]:
    return {"levels": palette(scenario), "ramp": colours.CONGESTION, "wall": colours.WALL}


GRID = Surface[Navigation](
    script="grid/grid.js",
    words=lambda _: WORDS,
    state=_state,
    edited=_edited,
    route=_route,
    settings=_settings,
)


def caption(scenario: Navigation) -> None:
    """Draw the scenario's description and how to paint, except when presenting."""
    if not is_presenting():
        notes([f"{scenario.description} {HOW_TO}"])
