"""Restore a network from its `stored` string.

The string comes from a file or a link, so it may be damaged or forged. Every size and index is checked
here, and the rest of the package trusts them.
"""

import re
import zlib
from functools import lru_cache
from typing import Any

import numpy as np

from ...model.errors import InputError
from ...model.task import MAX_COST, Ints
from .maps.edge_attributes import MAX_METRES
from .maps.features import Place, Scenery, Sign, Street, plain_name
from .maps.geometry import DEGREE
from .maps.network import MAX_PATH_ARCS, OPENSTREETMAP, StreetMap
from .maps.packing import VERSION, unpack_columns
from .maps.speeds import KMH, MAX_SPEED
from .town import RECIPE, made_up_town

DAMAGED = "The street network in this scenario is damaged. Open the street file again."


@lru_cache(maxsize=4)  # a person's trips in one town then share its network
def restore_network(stored: str) -> StreetMap:
    """Regenerate a made-up town, or unpack and validate any other network. Raise InputError on failure."""
    if town := re.fullmatch(f"{re.escape(RECIPE)}([0-9]{{1,10}})", stored):
        return made_up_town(int(town[1]))
    if not stored.startswith(f"{VERSION}."):
        if re.match(r"(town-)?[0-9]+\.", stored):
            raise InputError("The street network in this scenario is from a newer Evenplan, or is damaged.")
        raise InputError("The network must be a graph, or as `to_json` wrote it. To read a file, use `load`.")
    try:
        columns, metadata = unpack_columns(stored)
        _require(not columns.keys() & metadata.keys())
        fields: dict[str, Any] = {**_metadata_fields(**metadata), **columns}
        network = StreetMap(**fields)
        _check_nodes_and_shapes(network)
        _check_segments_and_arcs(network)
        _check_indices(network)
        _check_quantities(network)
        _check_rarer_rules(network)
    except (ValueError, TypeError, AttributeError, OverflowError, RecursionError, zlib.error):
        raise InputError(DAMAGED) from None
    return network


def _metadata_fields(
    labels: Any,
    streets: Any,
    places: Any,
    scenery: Any,
    frame: Any,
    timed: Any,
    cost_unit: Any,
    unit: Any,
    credit: Any,
) -> dict[str, Any]:
    """Convert JSON values to the fields' types. A missing or an extra key makes the call raise TypeError."""
    _require(frame in ("earth", "plane", "none"))
    _require(unit in ("km/h", "mph"))
    _require(credit in ("", OPENSTREETMAP))
    _require(cost_unit in (1, 10, 100, 1000))
    return {
        "labels": tuple(map(plain_name, labels)),
        "streets": tuple(Street(plain_name(name), plain_name(kind)) for name, kind in streets),
        "places": tuple(
            Place(plain_name(name), int(lat), int(lon), bool(is_district), int(node), *map(plain_name, kind))
            for name, lat, lon, is_district, node, *kind in places
        ),
        "scenery": tuple(
            Scenery(plain_name(kind), list(map(int, lat)), list(map(int, lon))) for kind, lat, lon in scenery
        ),
        "frame": frame,
        "timed": bool(timed),
        "cost_unit": int(cost_unit),
        "unit": unit,
        "credit": credit,
    }


def _check_nodes_and_shapes(network: StreetMap) -> None:
    _require(len(network.lat) == len(network.lon) == len(network.labels or network.ids))
    _require(np.all(np.diff(network.ids) > 0))
    _require(len(set(network.labels)) == len(network.labels))
    _require(len(network.bend_lat) == len(network.bend_lon) == network.bends.sum())
    _require(all(len(shape.lat) == len(shape.lon) > 1 for shape in network.scenery))


def _check_segments_and_arcs(network: StreetMap) -> None:
    segments = len(network.tail)
    arcs = 2 * segments
    _require(segments > 0)
    _require(len(network.head) == len(network.street) == segments)
    _require(len(network.length) in (0, segments))
    _require(len(network.bends) in (0, segments))
    _require(len(network.speed) == len(network.guessed) == arcs)
    _require(len(network.time) == arcs or (network.timed and len(network.time) == 0))
    _require(len(network.ban_from) == len(network.ban_to))


def _check_indices(network: StreetMap) -> None:
    last_node = len(network.lat) - 1
    _require_between(0, last_node, network.tail, network.head, network.barriers)
    _require_between(-1, last_node, [place.node for place in network.places])
    _require_between(0, len(network.speed) - 1, network.ban_from, network.ban_to)
    _require_between(0, len(network.streets) - 1, network.street)
    _require_between(0, len(network.bend_lat), network.bends)


def _check_quantities(network: StreetMap) -> None:
    _require_between(0, 1, network.guessed)
    _require_between(0, MAX_SPEED * KMH, network.speed)
    _require_between(0, MAX_METRES * 1000, network.length)
    if len(network.time):
        least_cost = 1 if network.timed else 0
        _require_between(least_cost, MAX_COST, network.time[network.speed > 0])
    places = network.places
    _require_between(-90 * DEGREE, 90 * DEGREE, network.lat, network.bend_lat, [p.lat for p in places])
    _require_between(-180 * DEGREE, 180 * DEGREE, network.lon, network.bend_lon, [p.lon for p in places])
    for shape in network.scenery:
        _require_between(-90 * DEGREE, 90 * DEGREE, shape.lat)
        _require_between(-180 * DEGREE, 180 * DEGREE, shape.lon)


def _check_rarer_rules(network: StreetMap) -> None:
    _require_between(0, len(network.speed) - 1, network.path_arcs, network.ends_only, network.sign_arcs)
    _require_between(0, len(network.lat) - 1, network.turning_places)
    _require_between(min(Sign), max(Sign), network.sign_kinds)
    _require(len(network.sign_arcs) == len(network.sign_kinds) and np.all(np.diff(network.sign_arcs) > 0))
    _require_between(3, MAX_PATH_ARCS, network.path_sizes)
    _require(network.path_sizes.sum() == len(network.path_arcs))
    for path in map(list, network.banned_paths):
        _require(np.array_equal(network.target[path[:-1]], network.source[path[1:]]))


def _require_between(least: int, most: int, *columns: Ints | list[int]) -> None:
    for column in columns:
        if len(column):
            _require(least <= np.min(column) and np.max(column) <= most)


def _require(condition: object) -> None:
    if not condition:
        raise ValueError
