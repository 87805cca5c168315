"""A town while it is being generated, in OpenStreetMap's terms: nodes, tagged ways and restrictions.

A point is a complex number, in metres east and north of the market square. So a direction is a complex
number of length 1, and multiplying by one rotates.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from random import Random
from typing import NamedTuple, TypeVar

import numpy as np

from ..maps.features import Place, Scenery
from ..maps.from_osm import Ways
from ..maps.geometry import METRES_PER_DEGREE, to_fixed_point
from ..maps.osm_rules import parse_road
from ..maps.restrictions import Restriction
from .names import Names

T = TypeVar("T")

ORIGIN_LAT, ORIGIN_LON = 45.0, -30.0  # in the Atlantic, so that no one takes it for a real place
STEP = 32  # metres between the nodes of a street
CELL = 64  # metres across a cell of the spatial index, and so the largest radius that `near` supports
SCENERY_NODE = -1  # takes the place of a node for the points of a river or a park


class Way(NamedTuple):
    """A street with its OpenStreetMap tags."""

    nodes: list[int]  # indices into the town's points
    tags: dict[str, str]


class TownBuilder:
    """A town's parts so far, and its source of random numbers. A node's or way's id is its index plus 1."""

    def __init__(self, seed: int) -> None:
        # `random` is the one method whose results Python promises to keep, so every draw is built on it.
        self.random = Random(seed).random
        self.names = Names(self.random)
        self.points: list[complex] = []  # by node
        self.ways: list[Way] = []
        self.no_access: set[int] = {SCENERY_NODE}  # the nodes that no side street joins
        self.restrictions: list[Restriction] = []
        self.places: list[Place] = []
        self.scenery: list[Scenery] = []
        self._cells: dict[tuple[float, float], list[tuple[complex, int]]] = defaultdict(list)

    def uniform(self, low: float, high: float) -> float:
        """Draw a number between `low` and `high`."""
        return low + (high - low) * self.random()

    def choice(self, choices: Sequence[T]) -> T:
        """Draw one of the choices."""
        return choices[int(self.random() * len(choices))]

    def add_node(self, point: complex) -> int:
        """Add a node, and return its index."""
        node = len(self.points)
        self.points.append(point)
        self._index_point(point, node)
        return node

    def add_way(self, nodes: list[int], highway: str, name: str, kmh: int | None, **tags: str) -> int:
        """Add a way, without the tags that are empty, and return its id."""
        tags = {"highway": highway, "name": name, "maxspeed": str(kmh or ""), **tags}
        self.ways.append(Way(nodes, {key: value for key, value in tags.items() if value}))
        return len(self.ways)

    def add_scenery(self, kind: str, outline: Sequence[complex]) -> None:
        """Add a river or a park, which side streets will not cross."""
        for point in outline:
            self._index_point(point, SCENERY_NODE)
        lat, lon = on_earth(outline)
        self.scenery.append(Scenery(kind, lat.tolist(), lon.tolist()))

    def add_district(self, name: str, point: complex) -> None:
        """Add a district's name to the map."""
        lat, lon = on_earth([point])
        self.places.append(Place(name, int(lat[0]), int(lon[0]), is_district=True))

    def near(self, point: complex, radius: float) -> Iterator[tuple[complex, int]]:
        """Yield the points within `radius` metres, each with its node or `SCENERY_NODE`."""
        return (entry for entry in self._cells.get(_cell(point), ()) if abs(entry[0] - point) < radius)

    def as_ways(self) -> Ways:
        """Return the streets as the reader of an OpenStreetMap file would."""
        nodes = np.array([node for way in self.ways for node in way.nodes])
        lat, lon = on_earth(self.points)
        return Ways(
            ids=range(1, len(self.ways) + 1),
            names=[way.tags.get("name", "") for way in self.ways],
            roads=[road for way in self.ways if (road := parse_road(way.tags))],  # all of them are roads
            sizes=np.array([len(way.nodes) for way in self.ways]),
            nodes=nodes + 1,
            lat=lat[nodes],
            lon=lon[nodes],
            known=np.ones(len(nodes), bool),
        )

    def _index_point(self, point: complex, node: int) -> None:
        """Enter a point in its cell and the eight around it, so that `near` need look in only one."""
        column, row = _cell(point)
        for across in -1, 0, 1:
            for up in -1, 0, 1:
                self._cells[column + across, row + up].append((point, node))


def _cell(point: complex) -> tuple[float, float]:
    return point.real // CELL, point.imag // CELL


def on_earth(points: Sequence[complex]) -> tuple[np.ndarray, np.ndarray]:
    """Return the latitudes and longitudes, in fixed-point degrees, of points rounded to 10 cm."""
    degrees = np.round(np.array(points), 1) / METRES_PER_DEGREE
    lat = ORIGIN_LAT + degrees.imag
    lon = ORIGIN_LON + degrees.real / math.cos(math.radians(ORIGIN_LAT))
    return to_fixed_point(lat), to_fixed_point(lon)


def direction(radians: float) -> complex:
    """Return the direction at this angle anticlockwise from east."""
    return complex(math.cos(radians), math.sin(radians))


def curve(before: complex, start: complex, end: complex, after: complex) -> list[complex]:
    """Return points about a `STEP` apart on a cubic Hermite spline between, but without, `start` and `end`.

    The road's neighbouring junctions `before` and `after` set the tangents, so that curves join smoothly.
    """
    chord = abs(end - start)
    leaving, arriving = (chord * tangent / abs(tangent) for tangent in (end - before, after - start))
    count = max(2, round(chord / STEP + 0.3))
    return [
        start + (end - start) * t * t * (3 - 2 * t) + t * (1 - t) * ((1 - t) * leaving - t * arriving)
        for t in (index / count for index in range(1, count))
    ]
