"""Drive a route segment by segment, to be sure that it keeps the rules of the road."""

import numpy as np

from ...model.errors import PlannerError
from ...model.task import Ints
from .link_graph import is_banned, turns_back
from .maps.network import StreetMap
from .traffic import Conditions


def broken_rule(network: StreetMap, now: Conditions, start: int, goal: int, arcs: Ints) -> str | None:
    visited = np.append(start, network.target[arcs])
    if visited[-1] != goal or not np.array_equal(visited[:-1], network.source[arcs]):
        return "does not lead from the start to the goal"
    if not now.speed[arcs].all():
        return "uses a closed street, or a one-way street the wrong way"
    if network.is_barrier[visited[1:-1]].any():
        return "passes a barrier"
    if network.timed and turns_back(network, arcs[:-1], arcs[1:]).any():
        return "turns back"
    return "takes a banned turn" if is_banned(network, arcs[:-1], arcs[1:]).any() else None


def verify(
    network: StreetMap, now: Conditions, ends: tuple[int, int], arcs: Ints, cost: int, levels: Ints
) -> None:
    """`cost` and `levels`, by arc, are what the task claims."""
    fault = broken_rule(network, now, *ends, arcs)
    if not fault and (now.cost[arcs].sum() != cost or not np.array_equal(now.level[arcs], levels)):
        fault = "has other times or speeds than its streets"
    if fault:
        raise PlannerError(f"The planner returned a route that {fault}, so it was discarded.")
