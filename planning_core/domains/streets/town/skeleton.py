"""What a town is built around: its river, the roads out of it and round it, its quarters and its parks."""

import cmath
import math
from typing import NamedTuple

import numpy as np

from ..maps.ways import Restriction
from .sketch import STEP, WATER_OR_GREEN, Sketch, curve, turned

SPOKES = 6
OLD_TOWN, RING_GAP = 280, 390  # metres
WIDE = 1.25  # the town is this much wider than tall, as screens are
BANK = 75  # metres from the middle of the river to the nearest junction
ROUNDABOUT = 24  # its radius

Junction = tuple[int, int]  # a ring and a spoke


class Quarter(NamedTuple):
    centre: complex
    style: str
    grain: complex  # the direction of its grid


class Layout:
    def __init__(self, quarters: list[Quarter], outline: list[float]) -> None:
        self.quarters = quarters  # the old town first
        self.outline = outline  # how far the houses reach, at even angles
        self._centres = np.array([quarter.centre for quarter in quarters[1:]])
        self._nearby: dict[complex, list[Quarter]] = {}

    def is_built_up(self, point: complex) -> bool:
        radius, angle = cmath.polar(complex(point.real / WIDE, point.imag))
        index, part = divmod(angle / math.tau * len(self.outline), 1)
        here, after = (self.outline[(int(index) + i) % len(self.outline)] for i in (0, 1))
        return radius < here + (after - here) * part

    def quarter(self, point: complex) -> Quarter:
        if abs(complex(point.real / WIDE, point.imag)) < OLD_TOWN:
            return self.quarters[0]
        cell = complex(round(point.real / RING_GAP), round(point.imag / RING_GAP)) * RING_GAP
        if cell not in self._nearby:  # all that can be nearest to some point of the cell
            away = np.abs(self._centres - cell)
            self._nearby[cell] = [
                self.quarters[i + 1] for i in np.flatnonzero(away < away.min() + 2 * RING_GAP)
            ]
        return min(self._nearby[cell], key=lambda quarter: abs(quarter.centre - point))


def lay_out(sketch: Sketch, rings: int) -> Layout:
    edge = OLD_TOWN + RING_GAP * (rings - 1)
    river = _river(sketch, edge)
    spots = _junctions(sketch, rings, river)
    roads = _Roads(sketch, spots, rings)
    for spoke in range(roads.spokes):
        roads.add_spoke(spoke)
    for ring in range(rings):
        roads.add_ring(ring)
    roads.ban_turns()
    outline = [edge * sketch.between(0.88, 1.16) for _ in range(4 * rings + 2)]
    return Layout(_quarters(sketch, spots, rings, roads.spokes), outline)


def _stretched(point: complex) -> complex:
    return complex(point.real * WIDE, point.imag)


def _river(sketch: Sketch, edge: float) -> list[complex]:
    flow = turned(sketch.between(0.9, 2.2))
    side, phase = sketch.one_of((-1, 1)), sketch.between(0, math.tau)
    steps = int(2.6 * edge / STEP)
    river = [
        flow
        * complex(x, side * (200 - 0.1 * abs(x) + 70 * math.sin(x / 170 + phase) + 150 * math.sin(x / 520)))
        for x in (STEP * index for index in range(-steps, steps + 1))
    ]
    sketch.add_scenery("river", river)
    return river


def _junctions(sketch: Sketch, rings: int, river: list[complex]) -> dict[Junction, complex]:
    """Ring `rings` is where the roads leave the map."""
    spokes, first, spots = _spokes(rings), sketch.between(0, math.tau), {}
    for spoke in range(spokes):
        bearing = first + math.tau * (spoke + sketch.between(-0.16, 0.16)) / spokes
        for ring in range(rings + 1):
            bearing += sketch.between(-1, 1) * 0.9 / spokes
            radius = OLD_TOWN + RING_GAP * (ring + sketch.between(-0.16, 0.16) * min(ring + 0.5, 1))
            spot = _stretched((radius - 0.3 * RING_GAP * (ring == rings)) * turned(bearing))
            water = min(river, key=lambda point: abs(point - spot))
            spots[ring, spoke] = water + (spot - water) * max(1, BANK / abs(spot - water))
    return spots


def _spokes(rings: int) -> int:
    return SPOKES * max(1, rings // 3)


def _quarters(sketch: Sketch, spots: dict[Junction, complex], rings: int, spokes: int) -> list[Quarter]:
    quarters = [Quarter(0j, "old", 1)]
    sketch.add_place("Old Town", 0j)
    for ring in range(rings - 1):
        for spoke in range(spokes):
            corners = [spots[r, s % spokes] for r in (ring, ring + 1) for s in (spoke, spoke + 1)]
            centre, grain = sum(corners) / 4 * 1.12, corners[2] - corners[0]
            is_older = sketch.chance() < (0.85 if ring < (rings - 1) / 2 else 0.1)
            quarters.append(Quarter(centre, "terraces" if is_older else "estate", grain / abs(grain)))
            if sketch.chance() < 0.3 and _add_park(sketch, centre):
                continue
            if ring or spoke % 2:
                sketch.add_place(sketch.names.next("quarter"), centre)
    return quarters


def _add_park(sketch: Sketch, centre: complex) -> bool:
    size, tilt, lobe = (
        sketch.between(80, 120),
        turned(sketch.between(0, math.tau)),
        sketch.between(0, math.tau),
    )
    angles = [math.tau * index / 26 for index in range(26)]
    edge = [centre + tilt * size * _stretched(turned(a)) * (1 + 0.1 * math.sin(3 * a + lobe)) for a in angles]
    if any(any(sketch.near(point, 25)) for point in edge):
        return False
    sketch.add_scenery("park", edge)
    return True


class _Roads:
    """The main roads. The bypass is half of the outer ring, and meets the others at roundabouts."""

    def __init__(self, sketch: Sketch, spots: dict[Junction, complex], rings: int) -> None:
        self._sketch, self._spots, self._rings, self.spokes = sketch, spots, rings, _spokes(rings)
        west = min(range(self.spokes), key=lambda spoke: spots[rings - 1, spoke].real)
        first = west - sketch.one_of((0, self.spokes // 2))
        self._bypass = [(first + index) % self.spokes for index in range(self.spokes // 2 + 1)]
        self._market = sketch.add_node(0j)
        self._nodes: dict[Junction, list[int]] = {}
        self._arms: dict[tuple[Junction, str], int] = {}  # ways, by the junction where they end

    def add_spoke(self, spoke: int) -> None:
        sketch, name, is_primary = self._sketch, self._sketch.names.next("main"), spoke % 2 == 0
        line = [0j, *(self._spots[ring, spoke] for ring in range(self._rings + 1))]
        line = [-line[1], *line, 2 * line[-1] - line[-2]]
        every = self.spokes // SPOKES  # a city's further spokes start further out
        for ring in range(0 if spoke % every == 0 else 2, self._rings + 1):
            ends = (ring - 1, spoke), (ring, spoke)
            between = curve(*line[ring : ring + 4])
            if ring == 0:
                title = "High Street" if spoke in (0, self.spokes // 2) else sketch.names.next("old")
                self._add(ends, between, "tertiary", title, 30 if title == "High Street" else 20)
                continue
            kmh = 80 if ring == self._rings else 60 if ring > self._rings / 2 and is_primary else 50
            kmh = kmh if is_primary or ring > 1 else 40
            self._arms[ends[1], "out"] = self._add(
                ends, between, "primary" if is_primary else "secondary", name, kmh
            )
            if ring == self._rings:
                sketch.no_access.update(sketch.ways[-1].nodes)

    def add_ring(self, ring: int) -> None:
        sketch, is_outer = self._sketch, ring == self._rings - 1
        for spoke in range(self.spokes):
            ends = (ring, spoke), (ring, (spoke + 1) % self.spokes)
            around = [self._spots[ring, (spoke + step) % self.spokes] for step in (-1, 0, 1, 2)]
            between = curve(*around)
            wet = sum(any(n == WATER_OR_GREEN for _, n in sketch.near(point, 40)) for point in between)
            if is_outer and spoke in self._bypass[:-1]:
                self._add(ends, between, "trunk", "Bypass", 90)
                sketch.no_access.update(sketch.ways[-1].nodes)
            elif ring == 0 and wet <= 4:
                self._add(ends, between, "tertiary", f"{_side(between[len(between) // 2])} Wall", 30)
            elif ring and not is_outer and wet <= 4 and sketch.chance() < (0.6 if wet else 0.9):
                way = self._add(ends, between, "tertiary", sketch.names.next("ring"), 40)
                self._arms[ends[0], "round"] = way

    def ban_turns(self) -> None:
        for (junction, arm), way in self._arms.items():
            onto = self._arms.get((junction, "round"))
            if arm == "out" and onto and self._sketch.chance() < 0.5:
                via = self._nodes[junction][0] + 1
                self._sketch.restrictions.append(Restriction("no_left_turn", [way], via, [onto]))

    def _add(
        self, ends: tuple[Junction, Junction], between: list[complex], kind: str, name: str, kmh: int
    ) -> int:
        sketch = self._sketch
        for end in ends:
            if end in self._spots:
                between = [
                    point for point in between if abs(point - self._spots[end]) > 1.6 * ROUNDABOUT
                ] or between
        first, last = self._node(ends[0], between[0]), self._node(ends[1], between[-1])
        return sketch.add_way([first, *map(sketch.add_node, between), last], kind, name, kmh)

    def _node(self, junction: Junction, towards: complex) -> int:
        sketch, (ring, spoke) = self._sketch, junction
        if ring < 0:
            return self._market
        if junction not in self._nodes:
            spot = self._spots[junction]
            if ring == self._rings - 1 and spoke in self._bypass:
                nodes = [sketch.add_node(spot + ROUNDABOUT * turned(math.tau * i / 12)) for i in range(12)]
                sketch.add_way([*nodes, nodes[0]], "trunk", "", 50, junction="roundabout")
                sketch.no_access.update(nodes)
            else:
                nodes = [sketch.add_node(spot)]
            self._nodes[junction] = nodes
        return min(self._nodes[junction], key=lambda node: abs(sketch.points[node] - towards))


def _side(point: complex) -> str:
    return ("East", "North", "West", "South")[round(cmath.phase(point) / (math.pi / 2)) % 4]
