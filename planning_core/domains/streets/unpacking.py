"""A network back from the word that a scenario file or a link holds, which may be damaged."""

import re
import zlib
from functools import lru_cache
from typing import Any

import numpy as np

from ...model.errors import InputError
from ...model.task import MAX_COST, Ints
from .maps.features import Place, Scenery, Street, plain_name
from .maps.geometry import DEGREE
from .maps.network import OPENSTREETMAP, StreetMap
from .maps.osm_tags import MAX_SPEED
from .maps.packing import VERSION, unpacked
from .maps.speeds import KMH
from .town import RECIPE, made_up_town

DAMAGED = "The street network in this scenario is damaged. Open the street file again."


@lru_cache(maxsize=4)  # a person's trips in one town then share its network
def restored(word: str) -> StreetMap:
    if town := re.fullmatch(f"{RECIPE}([0-9]{{1,10}})", word):
        return made_up_town(int(town[1]))
    if not word.startswith(f"{VERSION}."):
        if re.match(r"(town-)?[0-9]+\.", word):
            raise InputError("The street network in this scenario is from a newer Evenplan, or is damaged.")
        raise InputError("The network must be a graph, or as `to_json` wrote it. To read a file, use `load`.")
    try:
        columns, rest = unpacked(word)
        _require(not columns.keys() & rest.keys())
        parts: dict[str, Any] = {**_typed(**rest), **columns}
        network = StreetMap(**parts)
        _check(network)
    except (ValueError, TypeError, AttributeError, OverflowError, RecursionError, zlib.error):
        raise InputError(DAMAGED) from None
    return network


def _typed(
    labels: Any, streets: Any, places: Any, scenery: Any, frame: Any, timed: Any, cost_unit: Any, unit: Any,
    credit: Any,
) -> dict[str, Any]:  # fmt: skip
    _require(
        frame in ("earth", "plane", "none") and unit in ("km/h", "mph") and credit in ("", OPENSTREETMAP)
    )
    _require(cost_unit in (1, 10, 100, 1000))
    return {
        "labels": tuple(map(plain_name, labels)),
        "streets": tuple(Street(plain_name(name), plain_name(kind)) for name, kind in streets),
        "places": tuple(
            Place(plain_name(name), int(y), int(x), bool(big), int(at)) for name, y, x, big, at in places
        ),
        "scenery": tuple(Scenery(plain_name(k), list(map(int, y)), list(map(int, x))) for k, y, x in scenery),
        "frame": frame,
        "timed": bool(timed),
        "cost_unit": int(cost_unit),
        "unit": unit,
        "credit": credit,
    }


def _check(n: StreetMap) -> None:
    nodes, segments, arcs = len(n.lat), len(n.tail), 2 * len(n.tail)
    _require(segments > 0 and len(n.lon) == nodes == len(n.labels or n.ids) and np.all(np.diff(n.ids) > 0))
    _require(len(n.head) == len(n.street) == segments and len(n.speed) == len(n.guessed) == arcs)
    _require({len(n.length), len(n.bends)} <= {0, segments} and len(n.time) in (arcs, 0 if n.timed else arcs))
    _require(len(n.ban_from) == len(n.ban_to) and len(n.bend_lat) == len(n.bend_lon) == n.bends.sum())
    _require(len(set(n.labels)) == len(n.labels) and all(len(s.lat) == len(s.lon) > 1 for s in n.scenery))
    ranges: list[tuple[int, int, list[Ints | list[int]]]] = [
        (0, nodes - 1, [n.tail, n.head, n.barriers]),
        (-1, nodes - 1, [[p.node for p in n.places]]),
        (0, arcs - 1, [n.ban_from, n.ban_to]),
        (0, len(n.streets) - 1, [n.street]),
        (0, len(n.bend_lat), [n.bends]),
        (0, 1, [n.guessed]),
        (0, MAX_SPEED * KMH, [n.speed]),
        (int(n.timed), MAX_COST, [n.time[n.speed > 0] if len(n.time) else n.time]),
        (0, 10**11, [n.length]),
        (-90 * DEGREE, 90 * DEGREE, [n.lat, n.bend_lat, [p.lat for p in n.places]]),
        (-180 * DEGREE, 180 * DEGREE, [n.lon, n.bend_lon, [p.lon for p in n.places]]),
        (-180 * DEGREE, 180 * DEGREE, [line for shape in n.scenery for line in (shape.lat, shape.lon)]),
    ]
    for least, most, columns in ranges:
        _require(all(least <= np.min(column) and np.max(column) <= most for column in columns if len(column)))


def _require(holds: object) -> None:
    if not holds:
        raise ValueError
