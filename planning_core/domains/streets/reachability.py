"""Where a car can legally come and go, which is where a position may be put."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from ...model.task import Flags, Ints
from .legal_turns import TurnGraph, turn_graph
from .link_graph import Links, links_of
from .maps.network import StreetMap
from .maps.osm_tags import CAR_TRAIN, FERRY
from .traffic import conditions


@lru_cache(maxsize=4)
def usable_nodes(network: StreetMap) -> Ints:
    """Return the nodes of the main part that all have a legal route to each other, without jams.

    They are those that a car can reach from the core, and from which it can set off and get there.
    Nodes along a ferry or a car train are left out, since nobody gets on or off there.
    """
    nodes = _connected_nodes(network)
    on_roads = nodes[_is_on_a_road(network)[nodes]]
    return on_roads if len(on_roads) > 1 else nodes


def _is_on_a_road(network: StreetMap) -> Flags:
    is_road = np.array([street.kind not in (FERRY, CAR_TRAIN) for street in network.streets], bool)
    road_ends = network.source[np.repeat(is_road[network.street], 2)]
    return np.bincount(road_ends, minlength=len(network.lat)) > 0


def _connected_nodes(network: StreetMap) -> Ints:
    if not network.has_ban.any() and not len(network.ends_only):
        return network.main_part
    nodes = _around_the_core(network)
    if not len(nodes):  # a map without any circuit, such as a tree, has a core once cars may turn back
        nodes = _around_the_core(replace(network, turning_places=np.arange(len(network.lat))))
    return nodes if len(nodes) else network.main_part


def _around_the_core(network: StreetMap) -> Ints:
    """Return the nodes with legal routes to and from the `core_states`, or none if there is no core."""
    links = links_of(network, conditions(network, jams=()), stops=(), prunings=0)
    graph = turn_graph(links)
    core = core_states(links, graph, among=np.isin(links.source, network.main_part, kind="table"))
    if len(core) < 2:
        return np.zeros(0, np.int64)
    # From the core, a street that is only for the ends leads to no through street, and the other way round.
    is_ends_only = links.is_ends_only[graph.link]  # by state
    arriving = is_ends_only[graph.after] | ~is_ends_only[graph.before]  # the turns allowed on the way in
    leaving = is_ends_only[graph.before] | ~is_ends_only[graph.after]
    reached = _reached(len(graph.link), graph.before[arriving], graph.after[arriving], core[0])
    reaching = _reached(len(graph.link), graph.after[leaving], graph.before[leaving], core[0])

    can_come, can_go = np.zeros((2, len(network.lat)), bool)
    can_come[network.target[links.arcs(graph.link[reached])[0]]] = True
    can_go[network.source[links.arcs(reaching[reaching < len(links.cost)])[0]]] = True
    return np.flatnonzero(can_come & can_go & ~network.is_barrier)


def core_states(links: Links, graph: TurnGraph, among: Flags | bool = True) -> Ints:
    """Return the most states that all reach each other on through streets, using only the flagged links."""
    from scipy.sparse.csgraph import connected_components

    is_usable = (among & ~links.is_ends_only)[graph.link]
    kept = is_usable[graph.before] & is_usable[graph.after]
    if not kept.any():
        return np.zeros(0, np.int64)
    matrix = _matrix(len(graph.link), graph.before[kept], graph.after[kept])
    _, component = connected_components(matrix, connection="strong")
    return np.flatnonzero(component == np.bincount(component).argmax())


def _reached(size: int, source: Ints, target: Ints, start: int) -> Ints:
    from scipy.sparse.csgraph import breadth_first_order

    return breadth_first_order(_matrix(size, source, target), start, return_predecessors=False).astype(
        np.int64
    )


def _matrix(size: int, source: Ints, target: Ints) -> object:
    from scipy.sparse import coo_array

    ends = source.astype(np.int32), target.astype(np.int32)
    return coo_array((np.ones(len(source)), ends), shape=(size, size)).tocsr()
