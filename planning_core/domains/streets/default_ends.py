"""Pick a start and a goal for a user who gives none: far apart, and with a route between them."""

import numpy as np

from ...model.task import Ints
from .legal_turns import turn_graph
from .link_graph import links_of
from .maps.geometry import Floats, great_circle
from .maps.network import StreetMap
from .reachability import core_states
from .traffic import conditions

HAMLET_JUNCTIONS = 10  # in a network with no more than these, the far ends are not junctions


def fill_in_ends(network: StreetMap, start: int | None, goal: int | None) -> tuple[int, int]:
    """Return the start and the goal, replacing each None with a node that is far from the other end."""
    junctions = _connected_junctions(network) if network.frame != "none" else np.zeros(0, np.int64)
    neither_given = start is None and goal is None
    if start is None:
        anchor = _any_node(network, junctions) if goal is None else goal
        start = _farthest(network, anchor, junctions, backward=True)
    if goal is None:
        goal = _farthest(network, start, junctions, backward=False)
    # Where the trip can be driven either way round, it runs from west to east.
    may_swap = neither_given and (len(junctions) > 0 or network.speed.all())
    if may_swap and (network.lon[goal], goal) < (network.lon[start], start):
        return goal, start
    return start, goal


def _any_node(network: StreetMap, junctions: Ints) -> int:
    return int(junctions[0] if len(junctions) else network.main_part[0])


def _connected_junctions(network: StreetMap) -> Ints:
    """Return junctions that all reach each other despite banned turns. A tree or a hamlet has none."""
    links = links_of(network, conditions(network, jams=()), stops=())
    graph = turn_graph(links)
    junctions = np.flatnonzero(np.bincount(links.target[graph.link[core_states(links, graph)]]))
    return junctions if len(junctions) > HAMLET_JUNCTIONS else np.zeros(0, np.int64)


def _farthest(network: StreetMap, node: int, candidates: Ints, backward: bool) -> int:
    """Return the candidate farthest from a node: as the crow flies, or by road if there are no positions.

    Without candidates, all that the node reaches are considered, or all that reach it if `backward`.
    """
    if not len(candidates):
        costs = _costs_by_road(network, node, backward)
        candidates = np.flatnonzero(np.isfinite(costs))
        if network.frame == "none":
            return int(candidates[costs[candidates].argmax()])
    lat, lon = network.lat, network.lon
    metres = great_circle(lat[node], lon[node], lat[candidates], lon[candidates])
    return int(candidates[metres.argmax()])


def _costs_by_road(network: StreetMap, node: int, backward: bool) -> Floats:
    """Return roughly the cost from a node to every node, or to it if `backward`, ignoring banned turns."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import dijkstra

    arcs = network.unblocked_arcs()
    source, target = network.source[arcs].astype(np.int32), network.target[arcs].astype(np.int32)
    if backward:
        source, target = target, source
    weights = network.cost[arcs] + 1.0  # so that an edge that costs nothing still counts as a step
    graph = coo_array((weights, (source, target)), shape=(len(network.lat), len(network.lat)))
    return dijkstra(graph.tocsr(), indices=node)
