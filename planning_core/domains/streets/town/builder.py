"""A town while it is being drawn. A point is a complex number, in metres east and north of the market."""

import math
import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from ..maps.features import Place, Scenery
from ..maps.from_osm import Restriction, Ways
from ..maps.geometry import METRES_PER_DEGREE, fixed
from ..maps.osm_tags import road
from .names import Names

T = TypeVar("T")

ORIGIN = (45.0, -30.0)  # in the Atlantic, so that no one takes it for a real place
STEP = 32  # metres between the nodes of a street
CELL = 64  # the farthest that `near` sees
WATER_OR_GREEN = -1  # stands for a node where no street may go


class Way(NamedTuple):
    nodes: list[int]
    tags: dict[str, str]


class Sketch:
    def __init__(self, seed: int) -> None:
        self.chance = random.Random(seed).random  # the one method that Python promises to keep as it is
        self.names = Names(self.chance)
        self.points: list[complex] = []
        self.ways: list[Way] = []
        self.no_access: set[int] = {WATER_OR_GREEN}  # the nodes that no side street joins
        self.restrictions: list[Restriction] = []
        self.places: list[Place] = []
        self.scenery: list[Scenery] = []
        self._cells: dict[tuple[float, float], list[tuple[complex, int]]] = defaultdict(list)

    def between(self, low: float, high: float) -> float:
        return low + (high - low) * self.chance()

    def one_of(self, choices: Sequence[T]) -> T:
        return choices[int(self.chance() * len(choices))]

    def add_node(self, point: complex) -> int:
        self.points.append(point)
        self._mark(point, len(self.points) - 1)
        return len(self.points) - 1

    def add_way(self, nodes: list[int], highway: str, name: str, kmh: int | None, **tags: str) -> int:
        given = {"highway": highway, "name": name, "maxspeed": str(kmh or ""), **tags}
        self.ways.append(Way(nodes, {key: value for key, value in given.items() if value}))
        return len(self.ways)

    def add_scenery(self, kind: str, outline: Sequence[complex]) -> None:
        for point in outline:
            self._mark(point, WATER_OR_GREEN)
        self.scenery.append(Scenery(kind, *(column.tolist() for column in on_earth(outline))))

    def add_place(self, name: str, point: complex) -> None:
        lat, lon = on_earth([point])
        self.places.append(Place(name, int(lat[0]), int(lon[0]), True))

    def near(self, point: complex, reach: float) -> Iterator[tuple[complex, int]]:
        return (spot for spot in self._cells.get(_cell(point), ()) if abs(spot[0] - point) < reach)

    def as_ways(self) -> Ways:
        nodes = np.array([node for way in self.ways for node in way.nodes])
        lat, lon = on_earth(self.points)
        return Ways(
            range(1, len(self.ways) + 1),
            [way.tags.get("name", "") for way in self.ways],
            [each for way in self.ways if (each := road(way.tags))],
            np.array([len(way.nodes) for way in self.ways]),
            nodes + 1,
            lat[nodes],
            lon[nodes],
            np.ones(len(nodes), bool),
        )

    def _mark(self, point: complex, node: int) -> None:
        column, row = _cell(point)
        for across in -1, 0, 1:
            for up in -1, 0, 1:
                self._cells[column + across, row + up].append((point, node))


def _cell(point: complex) -> tuple[float, float]:
    return point.real // CELL, point.imag // CELL


def on_earth(points: Sequence[complex]) -> tuple[np.ndarray, np.ndarray]:
    degrees = np.round(np.array(points), 1) / METRES_PER_DEGREE
    return fixed(ORIGIN[0] + degrees.imag), fixed(
        ORIGIN[1] + degrees.real / math.cos(math.radians(ORIGIN[0]))
    )


def turned(radians: float) -> complex:
    return complex(math.cos(radians), math.sin(radians))


def curve(before: complex, start: complex, end: complex, after: complex) -> list[complex]:
    """Points about a step apart on a smooth line, without its two ends."""
    chord = abs(end - start)
    leaving, arriving = (chord * way / abs(way) for way in (end - before, after - start))
    count = max(2, round(chord / STEP + 0.3))
    return [
        start + (end - start) * t * t * (3 - 2 * t) + t * (1 - t) * ((1 - t) * leaving - t * arriving)
        for t in (index / count for index in range(1, count))
    ]
