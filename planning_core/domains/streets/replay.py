"""Check a route segment by segment against the rules of the road, independently of links and tasks."""

import numpy as np

from ...model.errors import PlannerError
from ...model.task import Ints
from .link_graph import is_banned, turns_back
from .maps.network import StreetMap
from .routes import Route
from .traffic import Conditions


def broken_rule(network: StreetMap, traffic: Conditions, start: int, goal: int, arcs: Ints) -> str | None:
    """Return what is wrong with driving these arcs, in words that follow "the route", or None."""
    visited = np.append(start, network.target[arcs])
    if visited[-1] != goal or not np.array_equal(visited[:-1], network.source[arcs]):
        return "does not lead from the start to the goal"
    if not traffic.speed[arcs].all():
        return "uses a closed street, or a one-way street the wrong way"
    if network.is_barrier[visited[1:-1]].any():
        return "passes a barrier"
    arrivals, departures = arcs[:-1], arcs[1:]
    if network.timed and turns_back(network, arrivals, departures).any():
        return "turns back"
    if is_banned(network, arrivals, departures).any():
        return "takes a banned turn"
    if _has_banned_path(network, arcs.tolist()):
        return "breaks a restriction through a street"
    through = np.flatnonzero(~network.is_ends_only[arcs])
    if len(through) and through[-1] - through[0] >= len(through):
        return "cuts through a street that is only for access"
    return None


def _has_banned_path(network: StreetMap, arcs: list[int]) -> bool:
    driven = set(arcs)
    return any(
        tuple(arcs[index : index + len(path)]) == path
        for path in network.banned_paths
        if path[0] in driven
        for index in range(len(arcs))
    )


def verify_route(route: Route, goal: int, cost: int, levels: Ints) -> None:
    """Raise PlannerError unless the route is legal and has this total `cost` and these `levels`.

    Equal levels in succession count as one, so it does not matter how the plan has merged the arcs.
    """
    fault = broken_rule(route.network, route.traffic, route.start, goal, route.arcs)
    step_costs, step_levels = route.steps
    if not fault and (step_costs.sum() != cost or _without_repeats(step_levels) != _without_repeats(levels)):
        fault = "has other times or speeds than its streets"
    if fault:
        raise PlannerError(f"The planner returned a route that {fault}, so it was discarded.")


def _without_repeats(levels: Ints) -> list[int]:
    return levels[np.diff(levels, prepend=-1) != 0].tolist()
