"""Lay a network flat for a picture, with x to the east and y to the south.

A network without positions gets a schematic layout instead.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...model.task import Ints
from .maps.geometry import DEGREE, Floats, metres_east_north
from .maps.network import StreetMap
from .maps.speeds import KMH

SCHEMATIC_SPAN = 3000  # units across a network that has no positions
SMALL_NETWORK = 400  # nodes; up to here they are labelled, and laid out by the distances of all pairs
PIVOTS = 40  # the nodes from which distances are measured in a larger network
STRESS_ITERATIONS = 150


class Drawing(NamedTuple):
    """What a picture of a network needs. Positions are rows of x and y, in metres if `to_scale`."""

    points: Floats  # the nodes, and then the bends
    to_scale: bool
    # By straight piece of a segment.
    begins: Ints  # an index into `points`
    ends: Ints
    segment: Ints
    # By segment, forward and backward: km/h, or the cost in a network without speeds; -1 where closed.
    values: Floats
    scenery: list[tuple[str, Floats]]  # each shape's kind and positions
    labels: list[tuple[str, float, float]]  # text, x and y: of districts, and of the nodes of a small graph


@lru_cache(maxsize=4)
def drawing_of(network: StreetMap) -> Drawing:
    """Return the network's drawing, which is cached and must not be changed."""
    middle_lat = float(network.lat.min() + network.lat.max()) / 2 / DEGREE
    _, first_lon = network.position(0)

    def project(lat: object, lon: object) -> Floats:
        east, north = metres_east_north(
            np.array(lat) / DEGREE, np.array(lon) / DEGREE, origin=(middle_lat, first_lon)
        )
        return np.column_stack((east, -north))

    points = _schematic(network) if network.frame == "none" else project(*network.point_positions)

    # A piece begins where the one before it ends, except that a segment's first begins at its tail.
    forward_arcs = np.arange(0, len(network.speed), 2)
    ends, piece_counts = network.points_along(forward_arcs)
    begins = np.roll(ends, 1)
    begins[np.cumsum(piece_counts) - piece_counts] = network.tail

    values = network.speed / KMH if network.timed else network.time / network.cost_unit
    districts = [place for place in network.places if place.is_district]
    labels = [(place.name, project([place.lat], [place.lon])[0]) for place in districts]
    if len(network.labels) <= SMALL_NETWORK and not network.credit:  # OpenStreetMap's labels are mere ids
        labels += [(label, points[node]) for node, label in enumerate(network.labels)]
    return Drawing(
        points=points,
        to_scale=network.frame == "earth",
        begins=begins,
        ends=ends,
        segment=np.repeat(np.arange(len(piece_counts)), piece_counts),
        values=np.where(network.speed > 0, values, -1).reshape(-1, 2),
        scenery=[(shape.kind, project(shape.lat, shape.lon)) for shape in network.scenery],
        labels=[(text, float(x), float(y)) for text, (x, y) in labels],
    )


def _schematic(network: StreetMap) -> Floats:
    """Place the nodes about as far apart as they are by road."""
    count = len(network.lat)
    is_small = count <= SMALL_NETWORK
    pivots = np.arange(count) if is_small else np.linspace(0, count - 1, PIVOTS).astype(int)
    distances = _distances_to(network, pivots)
    positions = _pivot_mds(distances)
    # A fixed jitter separates nodes that are equally far from every pivot, and so would coincide.
    positions += np.ptp(positions) / 100 * np.sin(np.arange(2 * count).reshape(-1, 2) ** 2.0)
    if is_small and count > 1:
        positions = _reduce_stress(positions, distances)
    span = np.ptp(positions, axis=0).max() or 1
    return positions * (SCHEMATIC_SPAN / span)


def _distances_to(network: StreetMap, pivots: Ints) -> Floats:
    """Return the wanted distances in the picture, with a row for each node and a column for each pivot."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import dijkstra

    lengths = network.metres
    if not lengths.any():
        lengths = np.maximum(network.cost[0::2], network.cost[1::2]).astype(float)
    lengths = np.sqrt(lengths / (lengths.mean() or 1)) + 0.2  # so that short streets stay visible
    ends = network.tail.astype(np.int32), network.head.astype(np.int32)
    graph = coo_array((lengths, ends), shape=(len(network.lat), len(network.lat))).tocsr()
    distances = dijkstra(graph, directed=False, indices=pivots).T
    # Parts that are not connected go a little farther apart than any two nodes that are.
    distances[np.isinf(distances)] = 1.2 * distances[np.isfinite(distances)].max() + 1
    return distances


def _pivot_mds(distances: Floats) -> Floats:
    """Return positions by multidimensional scaling: the two main axes of the double-centred squares."""
    squares = distances**2
    centred = squares - squares.mean(axis=0)
    centred = centred - centred.mean(axis=1, keepdims=True)
    vectors, singular_values, _ = np.linalg.svd(centred, full_matrices=False)
    count = len(distances)
    positions = np.zeros((count, 2))
    positions[:, : min(2, count)] = (vectors * np.sqrt(singular_values))[:, :2]
    return positions


def _reduce_stress(positions: Floats, distances: Floats) -> Floats:
    """Improve the positions by stress majorisation, given the wanted distances of all pairs."""
    weight = np.divide(1, distances**2, out=np.zeros_like(distances), where=distances > 0)
    for _ in range(STRESS_ITERATIONS):
        gap = np.hypot(*(positions[:, None] - positions).T) + 1e-9  # never 0, since it divides
        push = weight * distances / gap
        weighted_targets = (weight - push) @ positions + push.sum(axis=1)[:, None] * positions
        targets = weighted_targets / weight.sum(axis=1)[:, None]
        positions = (positions + targets) / 2
    return positions
