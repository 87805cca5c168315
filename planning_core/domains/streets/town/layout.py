"""What a town is built around: its river, its main junctions, its quarters and its parks."""

import cmath
import math
from typing import NamedTuple

import numpy as np

from .builder import STEP, Sketch, turned
from .main_roads import Junction, MainRoads, spoke_count

OLD_TOWN, RING_GAP = 280, 390  # metres
WIDE = 1.25  # the town is this much wider than tall, as screens are
BANK = 75  # metres from the middle of the river to the nearest junction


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
    roads = MainRoads(sketch, spots, rings)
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
    spokes, first, spots = spoke_count(rings), sketch.between(0, math.tau), {}
    for spoke in range(spokes):
        bearing = first + math.tau * (spoke + sketch.between(-0.16, 0.16)) / spokes
        for ring in range(rings + 1):
            bearing += sketch.between(-1, 1) * 0.9 / spokes
            radius = OLD_TOWN + RING_GAP * (ring + sketch.between(-0.16, 0.16) * min(ring + 0.5, 1))
            spot = _stretched((radius - 0.3 * RING_GAP * (ring == rings)) * turned(bearing))
            water = min(river, key=lambda point: abs(point - spot))
            spots[ring, spoke] = water + (spot - water) * max(1, BANK / abs(spot - water))
    return spots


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
