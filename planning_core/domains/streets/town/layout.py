"""The first stage of a made-up town: its river, main roads, outline, quarters and parks."""

import cmath
import math
from typing import NamedTuple

import numpy as np

from .builder import STEP, TownBuilder, direction
from .main_roads import Junction, MainRoads, spoke_count

OLD_TOWN_RADIUS = 280  # metres; the first ring of main roads runs here
RING_GAP = 390  # metres from one ring to the next
ASPECT = 1.25  # the town is this much wider than tall, as screens are
RIVER_CLEARANCE = 75  # the least metres from the middle of the river to a junction
PARK_CLEARANCE = 25  # the least metres from the edge of a park to a road or other scenery
PARK_CORNERS = 26


class Quarter(NamedTuple):
    """The part of a town that is nearest to one centre, and has side streets of one style."""

    centre: complex
    style: str  # "old", "terraces" or "estate"
    grid_direction: complex


class Layout:
    """Where side streets may run, and in which style."""

    def __init__(self, quarters: list[Quarter], outline: list[float]) -> None:
        self._old_town, *self._others = quarters
        self._outline = outline  # how many metres the houses reach from the market, at even angles
        self._centres = np.array([quarter.centre for quarter in self._others])
        self._candidates_by_cell: dict[complex, list[Quarter]] = {}

    def is_built_up(self, point: complex) -> bool:
        """Return whether a point is inside the town's outline."""
        outline = self._outline
        radius, angle = cmath.polar(_unstretched(point))
        index, fraction = divmod(angle / math.tau * len(outline), 1)
        before = outline[int(index) % len(outline)]
        after = outline[(int(index) + 1) % len(outline)]
        return radius < before + (after - before) * fraction

    def quarter_at(self, point: complex) -> Quarter:
        """Return the old town if the point is in it, or else the quarter with the nearest centre."""
        if abs(_unstretched(point)) < OLD_TOWN_RADIUS:
            return self._old_town
        # A city has many quarters, so each cell of a grid caches those that can be nearest to a point in it.
        cell = complex(round(point.real / RING_GAP), round(point.imag / RING_GAP)) * RING_GAP
        if cell not in self._candidates_by_cell:
            distances = np.abs(self._centres - cell)
            nearby = np.flatnonzero(distances < distances.min() + 2 * RING_GAP)
            self._candidates_by_cell[cell] = [self._others[index] for index in nearby]
        return min(self._candidates_by_cell[cell], key=lambda quarter: abs(quarter.centre - point))


def lay_out(town: TownBuilder, rings: int) -> Layout:
    """Add the river, the main roads, the parks and the districts' names, and return the layout."""
    radius = OLD_TOWN_RADIUS + RING_GAP * (rings - 1)
    river = _add_river(town, radius)
    junctions = _place_junctions(town, rings, river)
    roads = MainRoads(town, junctions, rings)
    for spoke in range(roads.spokes):
        roads.add_spoke(spoke)
    for ring in range(rings):
        roads.add_ring(ring)
    roads.ban_turns()
    outline = [radius * town.uniform(0.88, 1.16) for _ in range(4 * rings + 2)]
    quarters = _add_quarters(town, junctions, rings, roads.spokes)
    return Layout(quarters, outline)


def _stretched(point: complex) -> complex:
    return complex(point.real * ASPECT, point.imag)


def _unstretched(point: complex) -> complex:
    return complex(point.real / ASPECT, point.imag)


def _add_river(town: TownBuilder, town_radius: float) -> list[complex]:
    """Add a river that winds past one side of the market, and return its points."""
    flow = direction(town.uniform(0.9, 2.2))
    side = town.choice((-1, 1))
    phase = town.uniform(0, math.tau)
    steps = int(2.6 * town_radius / STEP)
    river = []
    for index in range(-steps, steps + 1):
        along = STEP * index
        across = 200 - 0.1 * abs(along) + 70 * math.sin(along / 170 + phase) + 150 * math.sin(along / 520)
        river.append(flow * complex(along, side * across))
    town.add_scenery("river", river)
    return river


def _place_junctions(town: TownBuilder, rings: int, river: list[complex]) -> dict[Junction, complex]:
    """Return where each spoke crosses each ring. The extra ring `rings` is where the spokes leave the map."""
    spokes = spoke_count(rings)
    first_bearing = town.uniform(0, math.tau)
    junctions = {}
    for spoke in range(spokes):
        bearing = first_bearing + math.tau * (spoke + town.uniform(-0.16, 0.16)) / spokes
        for ring in range(rings + 1):
            bearing += town.uniform(-1, 1) * 0.9 / spokes
            jitter = town.uniform(-0.16, 0.16) * min(ring + 0.5, 1)  # half as much on the first ring
            radius = OLD_TOWN_RADIUS + RING_GAP * (ring + jitter)
            if ring == rings:
                radius -= 0.3 * RING_GAP
            junctions[ring, spoke] = _clear_of_river(_stretched(radius * direction(bearing)), river)
    return junctions


def _clear_of_river(point: complex, river: list[complex]) -> complex:
    """Push a point straight away from the river, if it is too near."""
    water = min(river, key=lambda each: abs(each - point))
    return water + (point - water) * max(1, RIVER_CLEARANCE / abs(point - water))


def _add_quarters(
    town: TownBuilder, junctions: dict[Junction, complex], rings: int, spokes: int
) -> list[Quarter]:
    """Return the old town and a quarter for each block of main roads. Give some a park, and some a name."""
    quarters = [Quarter(0j, "old", 1)]
    town.add_district("Old Town", 0j)
    for ring in range(rings - 1):
        is_inner = ring < (rings - 1) / 2
        terraces_chance = 0.85 if is_inner else 0.1
        for spoke in range(spokes):
            corners = [junctions[r, s % spokes] for r in (ring, ring + 1) for s in (spoke, spoke + 1)]
            centre = sum(corners) / 4 * 1.12
            outward = corners[2] - corners[0]  # along the spoke
            style = "terraces" if town.random() < terraces_chance else "estate"
            quarters.append(Quarter(centre, style, outward / abs(outward)))
            if town.random() < 0.3 and _add_park(town, centre):
                continue
            if ring > 0 or spoke % 2 == 1:
                town.add_district(town.names.next("quarter"), centre)
    return quarters


def _add_park(town: TownBuilder, centre: complex) -> bool:
    """Add an oval park with three slight lobes if there is room, and return whether there was."""
    size = town.uniform(80, 120)
    tilt = direction(town.uniform(0, math.tau))
    phase = town.uniform(0, math.tau)
    outline = []
    for index in range(PARK_CORNERS):
        angle = math.tau * index / PARK_CORNERS
        bulge = 1 + 0.1 * math.sin(3 * angle + phase)
        outline.append(centre + tilt * size * _stretched(direction(angle)) * bulge)
    if any(any(town.near(point, PARK_CLEARANCE)) for point in outline):
        return False
    town.add_scenery("park", outline)
    return True
