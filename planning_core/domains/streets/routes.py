"""A plan as a drive: where it goes, when it gets there, and the directions."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ...model.task import Ints
from .maps.features import Street
from .maps.geometry import DEGREE, Floats, flattened, great_circle
from .maps.network import StreetMap
from .maps.speeds import KMH
from .traffic import Conditions

UNNAMED = {
    "roundabout": "the roundabout",
    "motorway": "the motorway",
    "service": "a service road",
    "residential": "an unnamed street",
    "living_street": "an unnamed street",
}
COMPASS = ("east", "north-east", "north", "north-west", "west", "south-west", "south", "south-east")
SIGHT = 15  # metres before and after a junction by which a turn is judged


class Leg(NamedTuple):
    """One line of the directions."""

    instruction: str
    metres: float
    seconds: float
    speeds: tuple[float, ...]  # in km/h, in the order driven


class Track(NamedTuple):
    """By point, from the start on."""

    points: Ints
    lat: Floats
    lon: Floats
    seconds: Floats
    kmh: Floats  # from each point to the next


@dataclass(frozen=True, eq=False, repr=False)
class Route:
    """In a network without speeds, `seconds` are its costs and `speeds` its levels."""

    network: StreetMap
    now: Conditions
    start: int
    arcs: Ints

    @property
    def nodes(self) -> list[str]:
        return [self.network.node_id(node) for node in (self.start, *self.network.target[self.arcs].tolist())]

    @property
    def seconds(self) -> float:
        return int(self.now.cost[self.arcs].sum()) / self.network.cost_unit

    @property
    def metres(self) -> float:
        return float(self._metres.sum())

    @property
    def guessed_share(self) -> float:
        """How much of the length has speeds that were guessed from the kind of street."""
        network, arcs = self.network, self.arcs
        guessed = (network.guessed[arcs] > 0) & (self.now.speed[arcs] == network.speed[arcs])
        return float(self._metres[guessed].sum() / self.metres) if self.metres else 0

    @cached_property
    def speeds(self) -> list[tuple[float, float]]:
        """For each stretch at one level, its seconds and its km/h."""
        if not len(self.arcs):
            return []
        level, cost = self.now.level[self.arcs], self.now.cost[self.arcs]
        first = np.flatnonzero(np.diff(level, prepend=-1))
        seconds = np.add.reduceat(cost, first)
        kmh = np.add.reduceat(self._kmh * np.maximum(cost, 1), first) / np.add.reduceat(
            np.maximum(cost, 1), first
        )
        return list(zip((seconds / self.network.cost_unit).tolist(), kmh.round(3).tolist(), strict=True))

    @cached_property
    def track(self) -> Track:
        network = self.network
        points, sizes = network.points(self.arcs)
        points = np.append(self.start, points)
        lat, lon = (axis[points] for axis in network.point_positions)
        along = np.append(0, np.cumsum(great_circle(lat[:-1], lon[:-1], lat[1:], lon[1:]) + 1e-6))
        reached = np.append(0, np.cumsum(self.now.cost[self.arcs])) / network.cost_unit
        seconds = np.interp(along, along[np.append(0, np.cumsum(sizes))], reached)
        return Track(points, lat / DEGREE, lon / DEGREE, seconds, np.repeat(self._kmh, sizes))

    @cached_property
    def directions(self) -> list[Leg]:
        """A leg for each street. Where streets have no names and no map, for each node."""
        network, legs, done = self.network, [], 0
        names = [self._title(network.streets[index]) for index in network.street[self.arcs // 2].tolist()]
        ends = self.nodes[1:] if network.frame != "earth" else [""] * len(names)
        points = np.append(0, np.cumsum(network.points(self.arcs)[1]))
        for (name, end), same in groupby(zip(names, ends, strict=True)):
            part = slice(done, done + len(list(same)))
            if end:
                instruction = f"Drive to {end}" + f" along {name}" * bool(name)
            else:
                instruction = self._instruction(int(points[done]), name, names[done - 1] if done else None)
            seconds = int(self.now.cost[self.arcs[part]].sum()) / network.cost_unit
            speeds = tuple(kmh for kmh, _ in groupby(self._kmh[part].round(1).tolist()))
            legs.append(Leg(instruction, float(self._metres[part].sum()), seconds, speeds))
            done = part.stop
        return legs

    def _title(self, street: Street) -> str:
        if self.network.frame != "earth" or (street.name and street.kind != "roundabout"):
            return street.name
        return (
            "the slip road" if street.kind.endswith("_link") else UNNAMED.get(street.kind, "an unnamed road")
        )

    def _instruction(self, point: int, name: str, previous: str | None) -> str:
        onward = self._heading(point, 1)
        if previous is None:
            return f"Head {COMPASS[round(onward / 45) % 8]} on {name}"
        if name == UNNAMED["roundabout"]:
            return f"Enter {name}"
        if previous == UNNAMED["roundabout"]:
            return f"Leave it by {name}"
        angle = (onward - self._heading(point, -1)) % 360 - 180
        side = "left" if angle > 0 else "right"
        verb = "Continue" if abs(angle) < 25 else f"Bear {side}" if abs(angle) < 50 else f"Turn {side}"
        return f"{verb} onto {name}"

    def _heading(self, point: int, step: int) -> float:
        """Degrees left of east, from a point of the track to one a little after it or before it."""
        lat, lon = self.track.lat, self.track.lon
        east, north, other = 0.0, 0.0, point + step
        while 0 <= other < len(lat) and math.hypot(east, north) < SIGHT:
            east, north = map(float, flattened(lat[other], lon[other], (lat[point], lon[point])))
            other += step
        return math.degrees(math.atan2(north, east))

    @cached_property
    def _metres(self) -> Floats:
        return self.network.metres[self.arcs // 2]

    @cached_property
    def _kmh(self) -> Floats:
        now, network = self.now, self.network
        return now.speed[self.arcs] / KMH if network.timed else now.level[self.arcs] / network.cost_unit


def percent(share: float) -> str:
    """Never 0% or 100% unless it is.

    >>> percent(0.001), percent(0.456), percent(0.999), percent(1)
    ('1%', '46%', '99%', '100%')
    """
    return f"{share if share in (0, 1) else min(max(share, 0.01), 0.99):.0%}"
