"""The roads out of a town and round it."""

import cmath
import math

from ..maps.from_osm import Restriction
from .builder import WATER_OR_GREEN, Sketch, curve, turned

SPOKES = 6
ROUNDABOUT = 24  # its radius, in metres

Junction = tuple[int, int]  # a ring and a spoke


def spoke_count(rings: int) -> int:
    return SPOKES * max(1, rings // 3)


class MainRoads:
    """The main roads. The bypass is half of the outer ring, and meets the others at roundabouts."""

    def __init__(self, sketch: Sketch, spots: dict[Junction, complex], rings: int) -> None:
        self._sketch, self._spots, self._rings, self.spokes = sketch, spots, rings, spoke_count(rings)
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
