"""A plan as a drive: its track on the map, its speeds over time, and turn-by-turn directions."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ...model.task import Ints
from .maps.features import Sign, Street
from .maps.geometry import DEGREE, Floats, great_circle, metres_east_north
from .maps.headings import HEADING_DISTANCE, turn_angles
from .maps.network import StreetMap
from .maps.speeds import KMH
from .slow_downs import DELAY, SLOW_LEVEL, Reason, reasons
from .traffic import Conditions

ROUNDABOUT = "the roundabout"
UNNAMED = {  # what directions call a street without a name, by its kind
    "motorway": "the motorway",
    "service": "a service road",
    "residential": "an unnamed street",
    "living_street": "an unnamed street",
    "track": "a track",
    "ferry": "the ferry",
    "shuttle_train": "the car train",
}
COMPASS = ("east", "north-east", "north", "north-west", "west", "south-west", "south", "south-east")
BEAR_ANGLE, TURN_ANGLE = 25, 50  # degrees from which directions say "bear", and "turn"


class Leg(NamedTuple):
    """One line of the directions."""

    instruction: str
    metres: float
    seconds: float
    speeds: tuple[float, ...]  # in km/h, in the order driven


class SlowDown(NamedTuple):
    """A place between two arcs of a route where the driver slows down."""

    reason: Reason
    has_lights: bool  # which a turn or a roundabout may have as well
    angle: float  # of the turn, in degrees; positive is to the left
    arcs_before: int  # how many of the route's arcs have been driven
    point: int  # an index into the track
    after_seconds: float  # since the start
    seconds: float  # that it takes


class Track(NamedTuple):
    """The points that a route passes, from the start on, as columns."""

    points: Ints  # indices into the network's points
    lat: Floats  # degrees
    lon: Floats
    seconds: Floats  # from the start to arriving there, so before any slow-down at that point
    kmh: Floats  # from each point to the next, so it is one shorter


@dataclass(frozen=True, eq=False, repr=False)
class Route:
    """The arcs that a plan drives. In a network without speeds, "seconds" are costs and "km/h" are levels."""

    network: StreetMap
    traffic: Conditions
    start: int  # the index of a node
    arcs: Ints
    junctions: bool = False  # whether slowing down is a step

    @property
    def nodes(self) -> list[str]:
        """The ids of the nodes passed, including the start and the goal."""
        indices = [self.start, *self.network.target[self.arcs].tolist()]
        return [self.network.node_id(node) for node in indices]

    @property
    def seconds(self) -> float:
        """The time that the whole drive takes."""
        return self._seconds_of(slice(None))

    @property
    def metres(self) -> float:
        """The length of the whole drive."""
        return float(self._arc_metres.sum())

    @property
    def guessed_share(self) -> float:
        """The share of the length, from 0 to 1, whose speed was guessed from the kind of street."""
        if not self.metres:
            return 0
        network, arcs = self.network, self.arcs
        is_unjammed = self.traffic.speed[arcs] == network.speed[arcs]
        is_guessed = (network.guessed[arcs] > 0) & is_unjammed
        return float(self._arc_metres[is_guessed].sum() / self.metres)

    @cached_property
    def slow_downs(self) -> list[SlowDown]:
        """The places where the driver slows down, in order. Without `junctions` there are none."""
        network, unit = self.network, self.network.cost_unit
        index = np.flatnonzero(self._reasons)
        if not len(index):
            return []
        arrival, departure = self.arcs[index - 1], self.arcs[index]
        columns = (
            map(Reason, self._reasons[index].tolist()),
            (network.sign[arrival] == Sign.LIGHTS).tolist(),
            turn_angles(network, arrival, departure).tolist(),
            index.tolist(),
            self._track_indices[index].tolist(),
            (self._arrival_costs[index] / unit).tolist(),
            (DELAY[self._reasons[index]] / unit).tolist(),
        )
        return list(map(SlowDown, *columns))

    @cached_property
    def steps(self) -> tuple[Ints, Ints]:
        """The cost and the level of each arc and of each slow-down, in order."""
        cost = self._with_slow_downs(self.traffic.cost[self.arcs], DELAY[self._reasons[self._reasons > 0]])
        return cost, self._with_slow_downs(self.traffic.level[self.arcs], SLOW_LEVEL)

    @cached_property
    def speeds(self) -> list[tuple[float, float]]:
        """The seconds and the mean km/h of each stretch at one level. A slow-down is such a stretch."""
        if not len(self.arcs):
            return []
        cost, level = self.steps
        starts = np.flatnonzero(np.diff(level, prepend=-1))
        seconds = np.add.reduceat(cost, starts) / self.network.cost_unit
        weight = np.maximum(cost, 1)  # the edges of a weighted graph may cost nothing
        step_kmh = self._with_slow_downs(self._arc_kmh, SLOW_LEVEL)
        kmh = np.add.reduceat(step_kmh * weight, starts) / np.add.reduceat(weight, starts)
        return list(zip(seconds.tolist(), kmh.round(3).tolist(), strict=True))

    @cached_property
    def track(self) -> Track:
        """The nodes and bends passed, with their positions and times."""
        network = self.network
        points = np.append(self.start, network.points_along(self.arcs)[0])
        lat, lon = (axis[points] for axis in network.point_positions)
        # Times are known at nodes, and interpolated at bends, for which distances must strictly increase.
        steps = great_circle(lat[:-1], lon[:-1], lat[1:], lon[1:]) + 1e-6
        distance = np.append(0, np.cumsum(steps))
        driving = np.append(0, np.cumsum(self.traffic.cost[self.arcs]))
        delays = np.repeat(np.cumsum(DELAY[self._reasons]), np.diff(self._track_indices))
        seconds = (
            np.interp(distance, distance[self._track_indices], driving) + np.append(0, delays)
        ) / network.cost_unit
        kmh = np.repeat(self._arc_kmh, np.diff(self._track_indices))
        return Track(points, lat / DEGREE, lon / DEGREE, seconds, kmh)

    @cached_property
    def directions(self) -> list[Leg]:
        """A leg for each street. In a network that is not on the Earth, a leg for each node."""
        network = self.network
        names = [self._street_name(network.streets[i]) for i in network.street[self.arcs // 2].tolist()]
        destinations = [""] * len(names) if network.frame == "earth" else self.nodes[1:]
        legs = []
        first = 0  # the leg's first arc, counted along the route
        for (name, destination), group in groupby(zip(names, destinations, strict=True)):
            if not destination:
                previous = names[first - 1] if first else None
                instruction = self._instruction(int(self._track_indices[first]), name, previous)
            elif name:
                instruction = f"Drive to {destination} along {name}"
            else:
                instruction = f"Drive to {destination}"
            arc_count = len(list(group))
            legs.append(self._leg(instruction, slice(first, first + arc_count)))
            first += arc_count
        return legs

    def _leg(self, instruction: str, part: slice) -> Leg:
        metres = float(self._arc_metres[part].sum())
        speeds = tuple(kmh for kmh, _ in groupby(self._arc_kmh[part].round(1).tolist()))
        return Leg(instruction, metres, self._seconds_of(part), speeds)

    def _street_name(self, street: Street) -> str:
        """Return what directions call a street. On the Earth, that is never empty."""
        if self.network.frame != "earth":
            return street.name
        if street.kind == "roundabout":
            return ROUNDABOUT
        if street.name:
            return street.name
        if street.kind.endswith("_link"):
            return "the slip road"
        return UNNAMED.get(street.kind, "an unnamed road")

    def _instruction(self, point: int, name: str, previous: str | None) -> str:
        """Word the turn at a point of the track, from the street `previous` into the street `name`."""
        ahead = self._heading(point, step=1)
        if previous is None:
            return f"Head {COMPASS[round(ahead / 45) % 8]} on {name}"
        if name == ROUNDABOUT:
            return f"Enter {name}"
        if previous == ROUNDABOUT:
            return f"Leave it by {name}"
        behind = self._heading(point, step=-1)
        angle = (ahead - behind) % 360 - 180  # 0 is straight on, and positive is to the left
        if abs(angle) < BEAR_ANGLE:
            return f"Continue onto {name}"
        verb = "Bear" if abs(angle) < TURN_ANGLE else "Turn"
        side = "left" if angle > 0 else "right"
        return f"{verb} {side} onto {name}"

    def _heading(self, point: int, step: int) -> float:
        """Return the degrees anticlockwise from east to the track a little ahead (1) or behind (-1)."""
        lat, lon = self.track.lat, self.track.lon
        east = north = 0.0
        other = point + step
        while 0 <= other < len(lat) and math.hypot(east, north) < HEADING_DISTANCE:
            east, north = map(float, metres_east_north(lat[other], lon[other], (lat[point], lon[point])))
            other += step
        return math.degrees(math.atan2(north, east))

    def _seconds_of(self, part: slice) -> float:
        """Return the time for some of the arcs, with the slow-down before each."""
        return int(np.diff(self._arrival_costs)[part].sum()) / self.network.cost_unit

    def _with_slow_downs(self, by_arc: np.ndarray, inserted: Ints | int) -> np.ndarray:
        return np.insert(by_arc, np.flatnonzero(self._reasons), inserted)

    @cached_property
    def _reasons(self) -> Ints:
        """The `Reason` for slowing down before each arc."""
        found = np.zeros_like(self.arcs)
        if self.junctions and len(found) > 1:
            found[1:] = reasons(self.network, self.arcs[:-1], self.arcs[1:])
        return found

    @cached_property
    def _arrival_costs(self) -> Ints:
        """The cost so far on arriving at each node of the route, from 0 at the start."""
        return np.append(0, np.cumsum(DELAY[self._reasons] + self.traffic.cost[self.arcs]))

    @cached_property
    def _track_indices(self) -> Ints:
        """Where each node of the route comes in its track, which also has the bends."""
        _, point_counts = self.network.points_along(self.arcs)
        return np.append(0, np.cumsum(point_counts))

    @cached_property
    def _arc_metres(self) -> Floats:
        return self.network.metres[self.arcs // 2]

    @cached_property
    def _arc_kmh(self) -> Floats:
        if self.network.timed:
            return self.traffic.speed[self.arcs] / KMH
        return self.traffic.level[self.arcs] / self.network.cost_unit


def percent(share: float) -> str:
    """Format a share as a whole percentage, which is 0% or 100% only if it is exactly that.

    >>> percent(0.001), percent(0.456), percent(0.999), percent(1)
    ('1%', '46%', '99%', '100%')
    """
    if share not in (0, 1):
        share = min(max(share, 0.01), 0.99)
    return f"{share:.0%}"
