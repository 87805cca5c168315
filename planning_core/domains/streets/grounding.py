"""A trip as a one-variable task."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...model.task import Ints, Moves, OnDemand, Task, Variable
from .link_graph import Links


class States(NamedTuple):
    """Each action drives a link from one state to another."""

    size: int
    name: Callable[[int], str]
    start: int
    goal: int
    source: Ints
    target: Ints
    link: Ints


def trip_task(links: Links, start: int, goal: int, needs_detours: bool) -> tuple[Task, Ints]:
    """The task, and the link that each of its actions drives.

    A cheapest route turns back only to get round a banned turn or to smooth a jump. Where neither
    can happen, a state need not remember the way in, and the task is a third of the size.
    """
    network = links.network
    remembers = network.timed and start != goal and (needs_detours or len(network.bans) > 0)
    states = (_by_link if remembers else _by_node)(links, start, goal)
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
        cost_bound=int(links.cost.sum()),  # a link fixes the last level and the ways on, so once is enough
    )
    return task, link


def _by_node(links: Links, start: int, goal: int) -> States:
    network = links.network
    enters = ~network.is_barrier[links.target] | (links.target == goal)
    link = np.flatnonzero(enters & (links.source != goal))
    if network.timed:
        link = link[links.source[link] != links.target[link]]
    used = np.zeros(len(network.lat), bool)
    used[links.source[link]] = used[links.target[link]] = used[[start, goal]] = True
    nodes, state = np.flatnonzero(used), np.cumsum(used) - 1
    return States(
        len(nodes),
        lambda value: network.node_id(nodes.item(value)),
        int(state[start]),
        int(state[goal]),
        state[links.source[link]],
        state[links.target[link]],
        link,
    )


def _by_link(links: Links, start: int, goal: int) -> States:
    """A state is the link just driven, or the start, or the goal."""
    network, count = links.network, len(links.cost)
    before, after = links.turns()
    useful = (links.target[before] != goal) & (before != after)
    opening = np.array(links.leaving(start), np.int64)
    source = np.concatenate((before[useful], np.full_like(opening, count)))
    link = np.concatenate((after[useful], opening))

    def name(value: int) -> str:
        if value >= count:
            return network.node_id((start, goal)[value - count])
        return f"{network.node_id(links.target.item(value))} from {network.node_id(links.source.item(value))}"

    return States(
        count + 2, name, count, count + 1, source, np.where(links.target[link] == goal, count + 1, link), link
    )
