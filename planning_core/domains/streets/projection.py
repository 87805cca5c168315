"""A network laid flat for a picture, with x to the east and y to the south."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...model.task import Ints
from .maps.geometry import DEGREE, Floats, flattened
from .maps.network import StreetMap
from .maps.speeds import KMH

SCHEMATIC_SPAN = 3000  # units across a network that has no positions
PIVOTS, MOST_RELAXED, RELAXATIONS = 40, 400, 150


class Drawing(NamedTuple):
    """Places are rows of x and y, in metres if `to_scale`."""

    points: Floats  # the nodes, and then the bends
    to_scale: bool
    # By straight piece of a segment.
    begins: Ints
    ends: Ints
    segment: Ints
    # By segment, forward and backward: km/h, or the cost in a network without speeds; -1 where closed.
    values: Floats
    scenery: list[tuple[str, Floats]]
    labels: list[tuple[str, float, float]]  # of districts, or of the nodes of a small diagram


@lru_cache(maxsize=4)
def drawing_of(network: StreetMap) -> Drawing:
    origin = float(network.lat.min() + network.lat.max()) / 2 / DEGREE, network.position(0)[1]

    def flat(lat: object, lon: object) -> Floats:
        east, north = flattened(np.array(lat) / DEGREE, np.array(lon) / DEGREE, origin)
        return np.column_stack((east, -north))

    points = _schematic(network) if network.frame == "none" else flat(*network.point_positions)
    ends, sizes = network.points(np.arange(0, len(network.speed), 2))
    begins = np.roll(ends, 1)
    begins[np.cumsum(sizes) - sizes] = network.tail
    values = network.speed / KMH if network.timed else network.time / network.cost_unit
    spots = [(p.name, flat([p.lat], [p.lon])[0]) for p in network.places if p.is_district]
    if len(network.labels) <= MOST_RELAXED and not network.credit:
        spots += [(label, points[node]) for node, label in enumerate(network.labels)]
    return Drawing(
        points,
        network.frame == "earth",
        begins,
        ends,
        np.repeat(np.arange(len(sizes)), sizes),
        np.where(network.speed > 0, values, -1).reshape(-1, 2),
        [(shape.kind, flat(shape.lat, shape.lon)) for shape in network.scenery],
        [(name, float(x), float(y)) for name, (x, y) in spots],
    )


def _schematic(network: StreetMap) -> Floats:
    """Places about as far apart as by road: pivot MDS, then stress majorisation if the network is small."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import dijkstra

    count = len(network.lat)
    size = (
        network.metres if network.metres.any() else np.maximum(*network.cost.reshape(-1, 2).T).astype(float)
    )
    size = np.sqrt(size / (size.mean() or 1)) + 0.2  # so that short streets stay visible
    ends = network.tail.astype(np.int32), network.head.astype(np.int32)
    graph = coo_array((size, ends), shape=(count, count)).tocsr()
    pivots = np.arange(count) if count <= MOST_RELAXED else np.linspace(0, count - 1, PIVOTS).astype(int)
    apart = dijkstra(graph, directed=False, indices=pivots).T
    apart[np.isinf(apart)] = 1.2 * apart[np.isfinite(apart)].max() + 1

    centred = apart**2 - (apart**2).mean(axis=0)
    vectors, strengths, _ = np.linalg.svd(centred - centred.mean(axis=1, keepdims=True), full_matrices=False)
    places = np.zeros((count, 2))
    places[:, : min(2, count)] = (vectors * np.sqrt(strengths))[:, :2]
    places += np.ptp(places) / 100 * np.sin(np.arange(2 * count).reshape(-1, 2) ** 2.0)  # parts twins
    if 1 < count <= MOST_RELAXED:
        weight = np.divide(1, apart**2, out=np.zeros_like(apart), where=apart > 0)
        for _ in range(RELAXATIONS):
            gap = np.hypot(*(places[:, None] - places).T) + 1e-9
            push = weight * apart / gap
            pulled = (weight - push) @ places + push.sum(axis=1)[:, None] * places
            places = (places + pulled / weight.sum(axis=1)[:, None]) / 2
    return places * (SCHEMATIC_SPAN / (np.ptp(places, axis=0).max() or 1))
