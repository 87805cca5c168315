"""Traffic lights, stop signs and the like, and the arcs that arrive at each.

A map puts a sign on a node, often some metres before the junction that it is for. A driver slows down once
for both. So such a sign is moved to the junction, and holds only for the traffic that heads there.
"""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .features import Sign
from .network import StreetMap
from .osm_tags import BOTH_WAYS, FORWARD

NEAR = 25  # metres within which a sign belongs to a junction, or two sets of lights are one


class MappedSign(NamedTuple):
    """A sign as a map has it."""

    node: int  # its index
    kind: Sign
    facing: int = BOTH_WAYS  # the traffic that it is for, relative to the order of its way's nodes


def with_signs(network: StreetMap, signs: Iterable[MappedSign]) -> StreetMap:
    """Return the network with these signs, each on the arcs that arrive where a driver obeys it."""
    signs = list(signs)
    if not signs:
        return network
    arrivals = _arrivals(network, [sign.node for sign in signs])
    kind_of_arc: dict[int, Sign] = {}
    for sign in signs:
        for arc in _arcs_that_obey(network, sign, arrivals[sign.node]):
            kind_of_arc[arc] = max(sign.kind, kind_of_arc.get(arc, sign.kind))
    arcs = sorted(kind_of_arc.keys() - _repeated_lights(network, kind_of_arc))
    kinds = [kind_of_arc[arc] for arc in arcs]
    return replace(network, sign_arcs=np.array(arcs, np.int64), sign_kinds=np.array(kinds, np.int64))


def _arrivals(network: StreetMap, nodes: list[int]) -> dict[int, list[int]]:
    """Map each of the nodes to the arcs that end there, open or not."""
    arrivals: dict[int, list[int]] = {node: [] for node in nodes}
    for arc in np.flatnonzero(np.isin(network.target, np.array(nodes, np.int64), kind="table")).tolist():
        arrivals[network.target.item(arc)].append(arc)
    return arrivals


def _arcs_that_obey(network: StreetMap, sign: MappedSign, arrivals: list[int]) -> list[int]:
    """Return the open arcs at whose end a driver obeys the sign."""
    if len(arrivals) == 2 and sign.kind != Sign.MINI_ROUNDABOUT:
        ahead = {arc: _junction_ahead(network, arc) for arc in arrivals}
        if sign.facing != BOTH_WAYS:
            arrivals = [arc for arc in arrivals if (arc % 2 == 0) == (sign.facing == FORWARD)]
        elif network.speed[arrivals].all() and min(metres for _, metres in ahead.values()) <= NEAR:
            arrivals = [min(arrivals, key=lambda arc: ahead[arc][1])]
        return [ahead[arc][0] for arc in arrivals if network.speed[arc]]
    return [arc for arc in arrivals if network.speed.item(arc)]


def _junction_ahead(network: StreetMap, arc: int) -> tuple[int, float]:
    """Return the arc that arrives at a junction just beyond this arc, and the metres to it.

    If there is none that near, return this arc and infinity.
    """
    last, metres = arc, 0.0
    while (onward := network.onward_arc.item(last)) not in (-1, arc) and metres <= NEAR:
        last = onward
        metres += network.metres.item(last // 2)
    if metres <= NEAR and network.degree.item(network.target.item(last)) > 2:
        return last, metres
    return arc, np.inf


def _repeated_lights(network: StreetMap, kind_of_arc: dict[int, Sign]) -> set[int]:
    """Return the arcs with lights that follow others within one large junction, as of two carriageways."""
    lit = np.array([arc for arc, kind in kind_of_arc.items() if kind == Sign.LIGHTS], np.int64)
    first_arcs = {}  # for each, the first arc of the short stretch that leads to it
    for arc in lit[network.metres[lit // 2] <= NEAR].tolist():
        behind, metres = _junction_ahead(network, arc ^ 1)
        if metres + network.metres.item(arc // 2) <= NEAR:
            first_arcs[arc] = behind ^ 1
    arrivals = _arrivals(network, [network.source.item(first) for first in first_arcs.values()])

    def is_entered_only_by_lights(first: int) -> bool:
        ways_in = [
            arc for arc in arrivals[network.source.item(first)] if arc != first ^ 1 and network.speed[arc]
        ]
        return bool(ways_in) and all(kind_of_arc.get(arc) == Sign.LIGHTS for arc in ways_in)

    return {arc for arc, first in first_arcs.items() if is_entered_only_by_lights(first)}
