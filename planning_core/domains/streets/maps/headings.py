"""The angles at junctions, as a driver sees them."""

from functools import lru_cache

import numpy as np

from ....model.task import Flags, Ints
from .geometry import DEGREE, Floats, metres_east_north
from .network import StreetMap

HEADING_DISTANCE = 15  # metres before and after a node by which a turn is judged
MAX_SEGMENTS_FOLLOWED = 12  # so that a tiny ring without a junction is not followed for ever


def turn_angles(network: StreetMap, arrival: Ints, departure: Ints) -> Floats:
    """Return the degrees by which each pair of arcs turns: 0 is straight on, and positive is to the left."""
    heading = headings(network)
    return (heading[departure] - heading[arrival ^ 1]) % 360 - 180


@lru_cache(maxsize=4)
def headings(network: StreetMap) -> Floats:
    """Return, by arc, the degrees anticlockwise from east to a point a little way along it.

    A short segment says little about where a street goes, so it is followed as far as the next junction.
    """
    lat, lon = (axis / DEGREE for axis in network.point_positions)
    heading = np.zeros(len(network.speed))
    arcs = along = np.arange(len(network.speed))  # those not settled, and the arc that each has come to
    for _ in range(MAX_SEGMENTS_FOLLOWED):
        points, counts = network.points_along(along)
        origin = np.repeat(network.source[arcs], counts)
        east, north = metres_east_north(lat[points], lon[points], (lat[origin], lon[origin]))
        is_far = np.hypot(east, north) >= HEADING_DISTANCE

        # Of each arc's points, take the first that is far enough, or else its last.
        ends = np.cumsum(counts)
        candidates = np.where(is_far, np.arange(len(points)), np.repeat(ends - 1, counts))
        taken = np.minimum.reduceat(candidates, ends - counts)
        heading[arcs] = np.degrees(np.arctan2(north[taken], east[taken]))

        onward = network.onward_arc[along]
        goes_on = ~is_far[taken] & (onward >= 0)
        arcs, along = arcs[goes_on], onward[goes_on]
        if not len(arcs):
            break
    return heading


@lru_cache(maxsize=4)
def is_junction(network: StreetMap) -> Flags:
    """Return whether three or more streets meet at each node. Two on top of each other are one."""
    arcs = np.flatnonzero(network.degree[network.source] > 2)
    points, counts = network.points_along(arcs)
    first_point = points[np.cumsum(counts) - counts]
    point_count = len(network.point_positions[0])
    distinct = np.unique(network.source[arcs] * point_count + first_point)
    return np.bincount(distinct // point_count, minlength=len(network.lat)) > 2
