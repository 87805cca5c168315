"""A network from OpenStreetMap's ways, barriers and turn restrictions."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ....model.errors import InputError
from ....model.task import Flags, Ints
from .features import Street
from .network import StreetMap
from .osm_tags import Road
from .speeds import KMH

NO_STREETS = (
    "The file has no streets that a car may drive. Footpaths, tracks and private roads do not count. "
    "Export an area with public roads."
)


class Ways(NamedTuple):
    """Columns by way, then by node of each way in turn."""

    ids: Sequence[int]
    names: Sequence[str]
    roads: Sequence[Road]
    sizes: Ints
    nodes: Ints
    lat: Ints
    lon: Ints
    known: Flags  # False for a node outside the extract


class Restriction(NamedTuple):
    rule: str
    from_ways: Sequence[int]
    via: int
    to_ways: Sequence[int]


def from_ways(
    ways: Ways, barriers: Sequence[int] = (), restrictions: Sequence[Restriction] = (), **rest: Any
) -> StreetMap:
    way = np.repeat(np.arange(len(ways.sizes)), ways.sizes)
    joined = (way[:-1] == way[1:]) & ways.known[:-1] & ways.known[1:] & (ways.nodes[:-1] != ways.nodes[1:])
    if not joined.any():
        raise InputError(NO_STREETS)
    used = np.append(joined, False) | np.append(False, joined)
    ids, inverse = np.unique(ways.nodes[used], return_inverse=True)
    node, (lat, lon) = np.zeros_like(way), np.zeros((2, len(ids)), np.int64)
    node[used], lat[inverse], lon[inverse] = inverse, ways.lat[used], ways.lon[used]
    way, tail, head = way[:-1][joined], node[:-1][joined], node[1:][joined]

    roads: dict[Road, int] = {}
    streets: dict[tuple[str, str], int] = {}
    road = np.array([roads.setdefault(each, len(roads)) for each in ways.roads])
    street = [
        streets.setdefault((n, r.kind), len(streets)) for n, r in zip(ways.names, ways.roads, strict=True)
    ]
    units = np.array([(each.unit == "mph") - (each.unit == "km/h") for each in roads])
    ban_from, ban_to = _bans(restrictions, ids, tail, head, np.array(ways.ids)[way])
    return StreetMap(
        ids=ids,
        lat=lat,
        lon=lon,
        barriers=np.flatnonzero(np.isin(ids, barriers, kind="sort")),
        tail=tail,
        head=head,
        street=np.array(street)[way],
        speed=np.rint(np.array([each.speeds for each in roads]) * KMH).astype(np.int64)[road[way]].ravel(),
        guessed=np.array([each.guessed for each in roads], np.int64)[road[way]].ravel(),
        ban_from=ban_from,
        ban_to=ban_to,
        unit="mph" if units[road].sum() > 0 else "km/h",
        streets=tuple(map(Street._make, streets)),
        **rest,
    )


def _bans(restrictions: Sequence[Restriction], ids: Ints, tail: Ints, head: Ints, way: Ints) -> Ints:
    """The pairs of arcs that may not follow each other, as two rows."""
    is_via = np.isin(ids, [restriction.via for restriction in restrictions], kind="sort")
    leaving: dict[int, list[tuple[int, int]]] = defaultdict(list)  # by node: each arc, and its way
    for backward, ends in enumerate((tail, head)):
        segments = np.flatnonzero(is_via[ends])
        for at, segment, way_id in np.column_stack((ids[ends[segments]], segments, way[segments])).tolist():
            leaving[at].append((2 * segment + backward, way_id))

    banned: set[tuple[int, int]] = set()
    allowed: dict[tuple[int, int], set[int]] = defaultdict(set)  # several `only` rules offer a choice
    for rule, from_ids, via, to_ids in restrictions:
        for arc, came_by in leaving[via]:
            if came_by not in from_ids:
                continue
            if rule.startswith("only_"):
                allowed[via, arc ^ 1].update(to_ids)
            else:
                # A U-turn onto the same way is turning back, which is never done. Driving on stays open.
                closed = set(to_ids) - ({came_by} if rule == "no_u_turn" else set())
                banned.update((arc ^ 1, onward) for onward, by in leaving[via] if by in closed)
    for (via, arrival), open_ways in allowed.items():
        banned.update((arrival, onward) for onward, by in leaving[via] if by not in open_ways)
    return np.array(sorted(banned), np.int64).reshape(-1, 2).T.copy()
