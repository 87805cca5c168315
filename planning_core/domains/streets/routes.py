"""A plan as a drive: its track on the map, its speeds over time, and turn-by-turn directions."""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from ...model.task import Ints
from .directions import Course, instructions
from .maps.features import Sign
from .maps.geometry import DEGREE, Floats, great_circle
from .maps.headings import turn_angles
from .maps.network import StreetMap
from .maps.speeds import KMH
from .slow_downs import DELAY, SLOW_LEVEL, Reason, SlowDown, reasons
from .traffic import Conditions


class Leg(NamedTuple):
    """One line of the directions."""

    instruction: str
    metres: float
    seconds: float
    speeds: tuple[float, ...]  # in km/h, in the order driven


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
            [Sign(sign) if sign else None for sign in network.sign[arrival].tolist()],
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
        """A leg for each street, and with `junctions` for each turn. Off the Earth, a leg for each node."""
        course = Course(
            self.network,
            self.arcs,
            self.track.lat,
            self.track.lon,
            self._track_indices,
            self.slow_downs,
            self.junctions,
        )
        by_first_arc = instructions(course)
        bounds = pairwise([*by_first_arc, len(self.arcs)])
        return [self._leg(by_first_arc[first], slice(first, end)) for first, end in bounds]

    def _leg(self, instruction: str, part: slice) -> Leg:
        metres = float(self._arc_metres[part].sum())
        speeds = tuple(kmh for kmh, _ in groupby(self._arc_kmh[part].round(1).tolist()))
        return Leg(instruction, metres, self._seconds_of(part), speeds)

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
