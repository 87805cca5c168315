"""Turn a trip into a task with one variable, `at`, in which each action drives one link.

There are two encodings of the variable's values:

- By node. The task is about a third of the size, but cannot forbid any turn.
- By the link just driven. An action is then a permitted turn, which rules out banned turns and turning back.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...model.task import Ints, Moves, OnDemand, Task, Variable
from .link_graph import Links


class StateGraph(NamedTuple):
    """The values of the variable, and the actions that lead from one to another."""

    size: int  # how many states there are
    name: Callable[[int], str]  # of a state
    start: int
    goal: int
    # By action.
    source: Ints
    target: Ints
    link: Ints  # the link that it drives


def trip_task(links: Links, start: int, goal: int, needs_detours: bool) -> tuple[Task, Ints]:
    """Return the task of driving from one node to another, and the link that each of its actions drives.

    `needs_detours` says whether a detour can lower the metric, as it can by smoothing a jump in speed.
    """
    network = links.network
    # A cheapest route would turn back only to get round a banned turn, or as such a detour. Otherwise
    # the rule against it needs no enforcing. A network without speeds has no such rule.
    might_turn_back = needs_detours or len(network.ban_from) > 0
    if network.timed and start != goal and might_turn_back:
        states = _states_by_link(links, start, goal)
    else:
        states = _states_by_node(links, start, goal)

    link = states.link
    task = Task(
        variables=[Variable("at", OnDemand(states.size, states.name))],
        initial=(states.start,),
        goal=((0, states.goal),),
        actions=Moves(states.source, states.target, lambda action: links.name(link.item(action))),
        cost=links.cost[link],
        level=links.level[link],
        cost_unit=network.cost_unit,
        level_unit=1 if network.timed else network.cost_unit,
        # A link fixes the last level and the possible next turns, so no optimal plan drives one twice.
        cost_bound=int(links.cost.sum()),
    )
    return task, link


def _states_by_node(links: Links, start: int, goal: int) -> StateGraph:
    """Make a state of each node that some useful link touches."""
    network = links.network
    may_enter = ~network.is_barrier[links.target] | (links.target == goal)
    link = np.flatnonzero(may_enter & (links.source != goal))
    if network.timed:  # without speeds, a loop can be a useful detour
        link = link[links.source[link] != links.target[link]]
    source, target = links.source[link], links.target[link]

    is_used = np.zeros(len(network.lat), bool)
    is_used[source] = True
    is_used[target] = True
    is_used[[start, goal]] = True
    node_of_state = np.flatnonzero(is_used)
    state_of_node = np.cumsum(is_used) - 1
    return StateGraph(
        size=len(node_of_state),
        name=lambda state: network.node_id(node_of_state.item(state)),
        start=int(state_of_node[start]),
        goal=int(state_of_node[goal]),
        source=state_of_node[source],
        target=state_of_node[target],
        link=link,
    )


def _states_by_link(links: Links, start: int, goal: int) -> StateGraph:
    """Make a state of each link, meaning that it was just driven, and two more for the start and the goal."""
    network = links.network
    start_state = len(links.cost)
    goal_state = start_state + 1

    before, after = links.turns()
    is_useful = (links.target[before] != goal) & (before != after)
    from_start = np.array(links.leaving(start), np.int64)
    source = np.concatenate((before[is_useful], np.full_like(from_start, start_state)))
    link = np.concatenate((after[is_useful], from_start))
    target = np.where(links.target[link] == goal, goal_state, link)  # all the ways in share one goal state

    def name(state: int) -> str:
        if state == start_state:
            return network.node_id(start)
        if state == goal_state:
            return network.node_id(goal)
        return f"{network.node_id(links.target.item(state))} from {network.node_id(links.source.item(state))}"

    return StateGraph(
        size=goal_state + 1,
        name=name,
        start=start_state,
        goal=goal_state,
        source=source,
        target=target,
        link=link,
    )
