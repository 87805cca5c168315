"""Build a network from OpenStreetMap's ways, tagged nodes and turn restrictions.

`osm_rules.py` has already interpreted the tags. Here ways are cut into segments, and OpenStreetMap's ids
become the indices of nodes and arcs. Made-up towns are built here too, and must not change.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ....model.errors import InputError
from ....model.task import Flags, Ints
from .features import Street
from .geometry import great_circle
from .network import NO_STREETS, StreetMap
from .node_rules import with_node_rules
from .osm_rules import NodeRules, Road
from .restrictions import Restriction, with_restrictions
from .speeds import MAX_SPEED, to_stored_speed


class Ways(NamedTuple):
    """The ways that cars drive, as columns."""

    # By way.
    ids: Sequence[int]
    names: Sequence[str]
    roads: Sequence[Road]
    sizes: Ints  # how many nodes it lists
    # By listed node, way after way. A node is repeated for each way that it lies on.
    nodes: Ints  # its id
    lat: Ints  # fixed-point degrees
    lon: Ints
    known: Flags  # False for a node outside the extract


class _Segments(NamedTuple):
    """The ways, cut at every node."""

    # By node, in order of id.
    node_ids: Ints
    lat: Ints
    lon: Ints
    # By segment.
    tail: Ints
    head: Ints
    way: Ints  # an index into `Ways`


def network_from_ways(
    ways: Ways, nodes: Mapping[int, NodeRules], restrictions: Sequence[Restriction], **other_fields: Any
) -> tuple[StreetMap, Counter[str]]:
    """Return the network, and how many restrictions were ignored for each reason.

    `nodes` has the rules of the tagged nodes by id, and `other_fields` are passed on to `StreetMap`.
    """
    segments = _cut_into_segments(ways)
    streets, street_of_way = _distinct_streets(ways)
    speed, guessed, is_ends_only = _arc_columns(ways.roads, segments)
    network = StreetMap(
        ids=segments.node_ids,
        lat=segments.lat,
        lon=segments.lon,
        tail=segments.tail,
        head=segments.head,
        street=street_of_way[segments.way],
        speed=speed,
        guessed=guessed,
        unit=_commonest_unit(ways.roads),
        streets=streets,
        **other_fields,
    )
    on_streets = np.flatnonzero(np.isin(segments.node_ids, list(nodes), kind="sort")).tolist()
    rules = {node: nodes[segments.node_ids.item(node)] for node in on_streets}
    network = with_node_rules(network, rules, np.flatnonzero(is_ends_only))
    return with_restrictions(network, np.array(ways.ids)[segments.way], restrictions)


def _cut_into_segments(ways: Ways) -> _Segments:
    """Make a segment of each two neighbouring nodes of a way, if they differ and both are in the extract."""
    way = np.repeat(np.arange(len(ways.sizes)), ways.sizes)  # by listed node
    same_way = way[:-1] == way[1:]
    both_known = ways.known[:-1] & ways.known[1:]
    starts_segment = same_way & both_known & (ways.nodes[:-1] != ways.nodes[1:])
    if not starts_segment.any():
        raise InputError(NO_STREETS)

    # Number the nodes that are an end of some segment. Ways meet where they list the same id.
    is_used = np.append(starts_segment, False) | np.append(False, starts_segment)
    node_ids, used_nodes = np.unique(ways.nodes[is_used], return_inverse=True)
    node = np.zeros_like(way)  # by listed node
    node[is_used] = used_nodes
    lat, lon = np.zeros((2, len(node_ids)), np.int64)
    lat[used_nodes] = ways.lat[is_used]
    lon[used_nodes] = ways.lon[is_used]

    first = np.flatnonzero(starts_segment)
    return _Segments(node_ids, lat, lon, tail=node[first], head=node[first + 1], way=way[first])


def _distinct_streets(ways: Ways) -> tuple[tuple[Street, ...], Ints]:
    """Return the streets in order of first appearance, and each way's index among them."""
    indices: dict[tuple[str, str], int] = {}
    street_of_way = [
        indices.setdefault((name, road.kind), len(indices))
        for name, road in zip(ways.names, ways.roads, strict=True)
    ]
    return tuple(map(Street._make, indices)), np.array(street_of_way)


def _arc_columns(roads: Sequence[Road], segments: _Segments) -> tuple[Ints, Ints, Flags]:
    """Return, by arc, the speed, whether it is guessed, and whether the arc is only for a trip's ends."""
    distinct: dict[Road, int] = {}  # many ways share each, and only these need converting to arrays
    road_of_way = np.array([distinct.setdefault(road, len(distinct)) for road in roads])
    road_of_segment = road_of_way[segments.way]

    def by_arc(pairs: Sequence[object]) -> np.ndarray:
        # A pair is (forward, backward), so flattening gives the order of arcs.
        return np.array(pairs).take(road_of_segment, axis=0).ravel()

    speed = by_arc([to_stored_speed(np.array(road.speeds)) for road in distinct])
    if any(road.seconds for road in distinct):
        speed = _with_timetables(speed, by_arc([(road.seconds,) * 2 for road in distinct]), segments)
    guessed = by_arc([road.guessed for road in distinct]).astype(np.int64)
    return speed, guessed, by_arc([road.ends_only for road in distinct])


def _with_timetables(speed: Ints, seconds: Ints, segments: _Segments) -> Ints:
    """Return the speeds by arc, where a way that takes some `seconds` gets its speed from its length."""
    tail, head, way = segments.tail, segments.head, segments.way
    metres = great_circle(segments.lat[tail], segments.lon[tail], segments.lat[head], segments.lon[head])
    way_metres = np.repeat(np.bincount(way, metres)[way], 2)
    kmh = np.clip(3.6 * way_metres / np.maximum(seconds, 1), 0.001, MAX_SPEED)
    return np.where((seconds > 0) & (speed > 0), to_stored_speed(kmh), speed)


def _commonest_unit(roads: Sequence[Road]) -> str:
    units = Counter(road.unit for road in roads)
    return "mph" if units["mph"] > units["km/h"] else "km/h"
