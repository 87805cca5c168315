"""Build a network from OpenStreetMap's ways, barriers and turn restrictions.

`osm_tags.py` has already interpreted the tags. Here ways are cut into segments, and OpenStreetMap's ids
become the indices of nodes and arcs. Made-up towns are built here too, and must not change.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ....model.errors import InputError
from ....model.task import Flags, Ints
from .features import Street
from .network import NO_STREETS, StreetMap
from .osm_tags import Road
from .speeds import KMH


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


class Restriction(NamedTuple):
    """A turn restriction at one node, in OpenStreetMap's ids."""

    rule: str  # `no_…` or `only_…`
    from_ways: Sequence[int]
    via: int
    to_ways: Sequence[int]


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
    ways: Ways, barriers: Sequence[int] = (), restrictions: Sequence[Restriction] = (), **other_fields: Any
) -> StreetMap:
    """Build the network. `barriers` are ids of nodes, and `other_fields` are passed on to `StreetMap`."""
    segments = _cut_into_segments(ways)
    streets, street_of_way = _distinct_streets(ways)
    speed, guessed = _arc_speeds(ways.roads, segments.way)
    ban_from, ban_to = _banned_turns(restrictions, segments, ways.ids)
    return StreetMap(
        ids=segments.node_ids,
        lat=segments.lat,
        lon=segments.lon,
        barriers=np.flatnonzero(np.isin(segments.node_ids, barriers, kind="sort")),
        tail=segments.tail,
        head=segments.head,
        street=street_of_way[segments.way],
        speed=speed,
        guessed=guessed,
        ban_from=ban_from,
        ban_to=ban_to,
        unit=_commonest_unit(ways.roads),
        streets=streets,
        **other_fields,
    )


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


def _arc_speeds(roads: Sequence[Road], way_of_segment: Ints) -> tuple[Ints, Ints]:
    """Return the columns `speed` and `guessed`, by arc."""
    distinct: dict[Road, int] = {}  # many ways share each, and only these need converting to arrays
    road_of_way = np.array([distinct.setdefault(road, len(distinct)) for road in roads])
    speeds = np.rint(np.array([road.speeds for road in distinct]) * KMH).astype(np.int64)
    guessed = np.array([road.guessed for road in distinct], np.int64)
    road_of_segment = road_of_way[way_of_segment]
    # A row is (forward, backward), so flattening the rows gives the order of arcs.
    return speeds[road_of_segment].ravel(), guessed[road_of_segment].ravel()


def _commonest_unit(roads: Sequence[Road]) -> str:
    units = Counter(road.unit for road in roads)
    return "mph" if units["mph"] > units["km/h"] else "km/h"


def _banned_turns(restrictions: Sequence[Restriction], segments: _Segments, way_ids: Sequence[int]) -> Ints:
    """Return the banned turns as two rows: the arcs that arrive, and the arcs that may not follow them."""
    exits = _exits([restriction.via for restriction in restrictions], segments, way_ids)
    banned: set[tuple[int, int]] = set()
    # By via node and arriving arc. Several `only_` rules offer a choice, so all are gathered first.
    allowed_ways: dict[tuple[int, int], set[int]] = defaultdict(set)

    for rule, from_ways, via, to_ways in restrictions:
        arrivals = [(arc ^ 1, way) for arc, way in exits[via] if way in from_ways]  # exits, reversed
        for arrival, from_way in arrivals:
            if rule.startswith("only_"):
                allowed_ways[via, arrival].update(to_ways)
                continue
            closed_ways = set(to_ways)
            if rule == "no_u_turn":
                # Routes never turn back anyway, and a ban on the same way would stop them driving on.
                closed_ways.discard(from_way)
            banned.update((arrival, arc) for arc, way in exits[via] if way in closed_ways)

    for (via, arrival), open_ways in allowed_ways.items():
        banned.update((arrival, arc) for arc, way in exits[via] if way not in open_ways)
    return np.array(sorted(banned), np.int64).reshape(-1, 2).T.copy()


def _exits(
    node_ids: Sequence[int], segments: _Segments, way_ids: Sequence[int]
) -> defaultdict[int, list[tuple[int, int]]]:
    """Map each of these node ids to the arcs that leave it, open or not, as pairs of arc and way id."""
    is_wanted = np.isin(segments.node_ids, node_ids, kind="sort")
    way_id_of_segment = np.array(way_ids)[segments.way]
    exits = defaultdict(list)
    for arc_offset, sources in (0, segments.tail), (1, segments.head):  # forward arcs, then backward ones
        found = np.flatnonzero(is_wanted[sources])
        columns = segments.node_ids[sources[found]], 2 * found + arc_offset, way_id_of_segment[found]
        for node_id, arc, way_id in np.column_stack(columns).tolist():
            exits[node_id].append((arc, way_id))
    return exits
