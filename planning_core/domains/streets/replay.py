"""Check a route segment by segment against the rules of the road, independently of links and tasks."""

import numpy as np

from ...model.errors import PlannerError
from ...model.task import Ints
from .link_graph import is_banned, turns_back
from .maps.network import StreetMap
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
    return None


def verify_route(
    network: StreetMap, traffic: Conditions, ends: tuple[int, int], arcs: Ints, cost: int, levels: Ints
) -> None:
    """Raise PlannerError unless the route is legal and has the total `cost` and the `levels` by arc given."""
    fault = broken_rule(network, traffic, *ends, arcs)
    if not fault and (traffic.cost[arcs].sum() != cost or not np.array_equal(traffic.level[arcs], levels)):
        fault = "has other times or speeds than its streets"
    if fault:
        raise PlannerError(f"The planner returned a route that {fault}, so it was discarded.")
