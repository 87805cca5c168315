"""A made-up town's main roads: *spokes* that lead out from the market, and *rings* that go round it."""

import cmath
import math

from ..maps.restrictions import Restriction
from .builder import SCENERY_NODE, TownBuilder, curve, direction

SPOKES = 6  # of a town; a city has a multiple
ROUNDABOUT_RADIUS = 24  # metres
ROUNDABOUT_NODES = 12
JUNCTION_CLEARANCE = 1.6 * ROUNDABOUT_RADIUS  # metres from a junction to a road's next node
RIVERSIDE = 40  # metres within which a point counts as on the river
MAX_BRIDGE_POINTS = 4  # a ring road with more points on the river is left out

Junction = tuple[int, int]  # a ring and a spoke; ring -1 is the market


def spoke_count(rings: int) -> int:
    """Return how many spokes a town with this many rings has."""
    return SPOKES * max(1, rings // 3)


class MainRoads:
    """Adds the main roads to a town. The bypass is half of the outer ring, and has roundabouts."""

    def __init__(self, town: TownBuilder, junctions: dict[Junction, complex], rings: int) -> None:
        self._town = town
        self._junctions = junctions
        self._rings = rings
        self.spokes = spoke_count(rings)
        # The bypass joins the westernmost spoke to the opposite one, by the north or by the south.
        west = min(range(self.spokes), key=lambda spoke: junctions[rings - 1, spoke].real)
        first = west - town.choice((0, self.spokes // 2))
        self._bypass_spokes = [(first + index) % self.spokes for index in range(self.spokes // 2 + 1)]
        self._market = town.add_node(0j)
        self._nodes: dict[Junction, list[int]] = {}  # one node, or those of a roundabout
        # The ids of ways, for `ban_turns`.
        self._spoke_arriving: dict[Junction, int] = {}
        self._ring_leaving: dict[Junction, int] = {}

    def add_spoke(self, spoke: int) -> None:
        """Add a road from the market to the edge of the map, as one way from each ring to the next."""
        town = self._town
        name = town.names.next("main")
        is_primary = spoke % 2 == 0
        line = [0j, *(self._junctions[ring, spoke] for ring in range(self._rings + 1))]
        line = [-line[1], *line, 2 * line[-1] - line[-2]]  # `curve` needs a point beyond each end
        reaches_market = spoke % (self.spokes // SPOKES) == 0  # a city's extra spokes start further out
        for ring in range(0 if reaches_market else 2, self._rings + 1):
            ends = (ring - 1, spoke), (ring, spoke)
            points = curve(*line[ring : ring + 4])
            if ring > 0:
                highway = "primary" if is_primary else "secondary"
                kmh = self._spoke_speed(ring, is_primary)
                self._spoke_arriving[ring, spoke] = self._add_road(ends, points, highway, name, kmh)
            elif spoke in (0, self.spokes // 2):
                self._add_road(ends, points, "tertiary", "High Street", 30)
            else:
                self._add_road(ends, points, "tertiary", town.names.next("old"), 20)
        town.no_access.update(town.ways[-1].nodes)  # the last stretch is out of town

    def add_ring(self, ring: int) -> None:
        """Add the parts of a ring that exist: the old wall, an avenue with gaps, or the bypass."""
        town = self._town
        for spoke in range(self.spokes):
            ends = (ring, spoke), (ring, (spoke + 1) % self.spokes)
            points = curve(*(self._junctions[ring, (spoke + step) % self.spokes] for step in (-1, 0, 1, 2)))
            is_outer = ring == self._rings - 1
            if is_outer and spoke in self._bypass_spokes[:-1]:
                self._add_road(ends, points, "trunk", "Bypass", 90)
                town.no_access.update(town.ways[-1].nodes)
                continue
            bridge_points = sum(map(self._is_on_river, points))
            if bridge_points > MAX_BRIDGE_POINTS:
                continue
            if ring == 0:
                side = _compass_side(points[len(points) // 2])
                self._add_road(ends, points, "tertiary", f"{side} Wall", 30)
            elif not is_outer and town.random() < (0.6 if bridge_points else 0.9):
                name = town.names.next("ring")
                self._ring_leaving[ring, spoke] = self._add_road(ends, points, "tertiary", name, 40)

    def ban_turns(self) -> None:
        """Ban about half of the left turns from an outbound spoke into an avenue."""
        for junction, from_way in self._spoke_arriving.items():
            to_way = self._ring_leaving.get(junction)
            if to_way and self._town.random() < 0.5:
                via_id = self._nodes[junction][0] + 1
                self._town.restrictions.append(Restriction("no_left_turn", [from_way], via_id, [to_way]))

    def _spoke_speed(self, ring: int, is_primary: bool) -> int:
        """Return the km/h on the stretch of a spoke that ends at this ring."""
        if ring == 1 and not is_primary:
            return 40
        if ring == self._rings:
            return 80
        return 60 if is_primary and ring > self._rings / 2 else 50

    def _is_on_river(self, point: complex) -> bool:
        """Parks are added after the main roads, so the river is the only scenery so far."""
        return any(node == SCENERY_NODE for _, node in self._town.near(point, RIVERSIDE))

    def _add_road(
        self, ends: tuple[Junction, Junction], points: list[complex], highway: str, name: str, kmh: int
    ) -> int:
        """Add a way between two junctions, through those points that are clear of them. Return its id."""
        town = self._town
        for end in ends:
            if end in self._junctions:  # the market is not
                centre = self._junctions[end]
                points = [point for point in points if abs(point - centre) > JUNCTION_CLEARANCE] or points
        first = self._junction_node(ends[0], towards=points[0])
        last = self._junction_node(ends[1], towards=points[-1])
        return town.add_way([first, *map(town.add_node, points), last], highway, name, kmh)

    def _junction_node(self, junction: Junction, towards: complex) -> int:
        """Return the junction's node that is nearest to a point, adding the junction on first use."""
        ring, _ = junction
        if ring < 0:
            return self._market
        if junction not in self._nodes:
            self._nodes[junction] = self._add_junction(junction)
        return min(self._nodes[junction], key=lambda node: abs(self._town.points[node] - towards))

    def _add_junction(self, junction: Junction) -> list[int]:
        """Add a roundabout on the bypass, or a single node anywhere else, and return the nodes."""
        town, centre = self._town, self._junctions[junction]
        ring, spoke = junction
        if ring != self._rings - 1 or spoke not in self._bypass_spokes:
            return [town.add_node(centre)]
        angles = [math.tau * index / ROUNDABOUT_NODES for index in range(ROUNDABOUT_NODES)]
        nodes = [town.add_node(centre + ROUNDABOUT_RADIUS * direction(angle)) for angle in angles]
        town.add_way([*nodes, nodes[0]], "trunk", "", 50, junction="roundabout")
        town.no_access.update(nodes)
        return nodes


def _compass_side(point: complex) -> str:
    quarter_turns = round(cmath.phase(point) / (math.pi / 2))
    return ("East", "North", "West", "South")[quarter_turns % 4]
