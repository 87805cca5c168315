"""Speeds that differ from the signs.

Measured speeds, from a traffic file, make a new network. Jams belong to one trip, and leave the shared
network as it is, so that painting one is cheap.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ...model.errors import InputError
from ...model.task import Ints
from ...model.validation import check_list, format_value, is_number
from .maps.network import StreetMap
from .maps.speeds import MAX_SPEED, speed_level, to_stored_speed, travel_time

Jams = tuple[tuple[int, float], ...]  # a segment, and the most km/h on it in either direction

NO_SPEEDS = (
    "This network has costs and no speeds, so traffic cannot slow it. A speed of 0 still closes a street."
)


class Conditions(NamedTuple):
    """A network's columns of the same names, by arc, after a trip's jams are applied."""

    speed: Ints
    cost: Ints
    level: Ints


def conditions(network: StreetMap, jams: Jams) -> Conditions:
    """Return the arcs' speeds, costs and levels under these jams. A jam never makes an arc faster."""
    if not jams:
        return Conditions(network.speed, network.cost, network.level)
    segments, kmh = np.array(jams, float).T
    forward_arcs = 2 * segments.astype(np.int64)
    arcs = np.column_stack((forward_arcs, forward_arcs + 1)).ravel()
    limit = np.repeat(to_stored_speed(kmh), 2)
    is_slower = limit < network.speed[arcs]
    arcs, limit = arcs[is_slower], limit[is_slower]

    speed, cost, level = network.speed.copy(), network.cost.copy(), network.level.copy()
    speed[arcs] = limit
    level[arcs] = speed_level(limit)
    # A graph's own travel time may already be longer than its length at the jam's speed.
    cost[arcs] = np.maximum(cost[arcs], travel_time(network.metres[arcs // 2], limit))
    return Conditions(speed, cost, level)


def checked_jams(network: StreetMap, jams: Any) -> Jams:
    """Validate pairs or a mapping of segment and km/h, and sort them. A segment's last jam counts."""
    pairs = list(jams.items()) if isinstance(jams, Mapping) else check_list("The jams", jams)
    kmh_by_segment = {}
    for pair in pairs:
        if not _is_jam(pair, len(network.tail)):
            raise InputError(
                f"A jam must be a segment from 0 to {len(network.tail) - 1:,} and a speed from 0 to "
                f"{MAX_SPEED:,} km/h, not {format_value(pair)}."
            )
        segment, kmh = pair
        kmh_by_segment[int(segment)] = int(kmh) if kmh % 1 == 0 else float(kmh)
    if any(kmh_by_segment.values()) and not network.timed:
        raise InputError(NO_SPEEDS)
    return tuple(sorted(kmh_by_segment.items()))


def with_measured_speeds(
    network: StreetMap, lines: Iterable[tuple[str, str, float]]
) -> tuple[StreetMap, str]:
    """Return a copy of the network with each `(from id, to id, km/h)` applied, and a note with the counts.

    A line never opens a direction that is closed.
    """
    open_arcs = _open_arcs_by_ends(network)
    kmh_by_arc: dict[int, float] = {}
    matched = unmatched = 0
    for source, target, kmh in lines:
        if arcs := open_arcs.get((network.node_index(source), network.node_index(target))):
            kmh_by_arc.update(dict.fromkeys(arcs, kmh))
            matched += 1
        else:
            unmatched += 1
    changed = np.array(list(kmh_by_arc), np.int64)
    new_speeds = to_stored_speed(np.array(list(kmh_by_arc.values())))
    if new_speeds.any() and not network.timed:
        raise InputError(NO_SPEEDS)

    speed, guessed, time = network.speed.copy(), network.guessed.copy(), network.time.copy()
    speed[changed] = new_speeds
    guessed[changed] = 0
    if len(time):
        time[changed] = travel_time(network.metres[changed // 2], new_speeds)
    note = f"Of the traffic file's lines, {matched:,} set a speed and {unmatched:,} matched nothing."
    if unmatched:
        note += " A line must name two neighbouring nodes, in a direction that cars may drive."
    return replace(network, speed=speed, guessed=guessed, time=time), note


def _is_jam(pair: Any, segment_count: int) -> bool:
    if not isinstance(pair, list | tuple) or len(pair) != 2:
        return False
    segment, kmh = pair
    are_ints = type(segment) is int and type(kmh) is int  # the usual case, and quicker than `is_number`
    if not are_ints and not (is_number(segment) and is_number(kmh)):
        return False
    return 0 <= segment < segment_count and segment % 1 == 0 and 0 <= kmh <= MAX_SPEED


def _open_arcs_by_ends(network: StreetMap) -> dict[tuple[int | None, int | None], list[int]]:
    arcs = np.flatnonzero(network.speed)
    by_ends: dict[tuple[int | None, int | None], list[int]] = defaultdict(list)
    for arc, source, target in np.column_stack((arcs, network.source[arcs], network.target[arcs])).tolist():
        by_ends[source, target].append(arc)
    return by_ends
