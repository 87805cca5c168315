"""Speeds that differ from the signs: measured ones, which become part of a network, and painted jams."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ...model.errors import InputError
from ...model.task import Ints
from ...model.validation import is_number, listed, shown
from .maps.network import StreetMap
from .maps.osm_tags import MAX_SPEED
from .maps.speeds import speed_level, thousandths, time_taken

Jams = tuple[tuple[int, float], ...]  # a segment, and the most km/h on it in either direction

NO_SPEEDS = (
    "This network has costs and no speeds, so traffic cannot slow it. A speed of 0 still closes a street."
)


class Conditions(NamedTuple):
    """By arc, with the jams in."""

    speed: Ints
    cost: Ints
    level: Ints


def with_speeds(network: StreetMap, lines: Iterable[tuple[str, str, float]]) -> tuple[StreetMap, str]:
    """The network with a speed for each `(from, to, km/h)`, and a note. No line opens a closed direction."""
    arcs: dict[tuple[int | None, int | None], list[int]] = defaultdict(list)
    driven = np.flatnonzero(network.speed)
    for arc, source, target in np.column_stack(
        (driven, network.source[driven], network.target[driven])
    ).tolist():
        arcs[source, target].append(arc)
    given: dict[int, float] = {}
    matched = unmatched = 0
    for tail, head, kmh in lines:
        found = arcs.get((network.node(tail), network.node(head)), ())
        given.update(dict.fromkeys(found, kmh))
        matched, unmatched = matched + bool(found), unmatched + (not found)
    changed, speeds = np.array(list(given), np.int64), thousandths(np.array(list(given.values())))
    if speeds.any() and not network.timed:
        raise InputError(NO_SPEEDS)
    speed, guessed, time = network.speed.copy(), network.guessed.copy(), network.time.copy()
    speed[changed], guessed[changed] = speeds, 0
    if len(time):
        time[changed] = time_taken(network.metres[changed // 2], speeds)
    note = f"Of the traffic file's lines, {matched:,} set a speed and {unmatched:,} matched nothing."
    if unmatched:
        note += " A line must name two neighbouring nodes, in a direction that cars may drive."
    return replace(network, speed=speed, guessed=guessed, time=time), note


def checked_jams(network: StreetMap, jams: Any) -> Jams:
    """In order of segment. Of two jams on one segment, the later holds."""
    pairs = list(jams.items()) if isinstance(jams, Mapping) else listed("The jams", jams)
    checked = {}
    for pair in pairs:
        segment, kmh = pair if isinstance(pair, list | tuple) and len(pair) == 2 else (-1, -1)
        is_pair = (type(segment) is int and type(kmh) is int) or (is_number(segment) and is_number(kmh))
        if not (is_pair and 0 <= segment < len(network.tail) and segment % 1 == 0 and 0 <= kmh <= MAX_SPEED):
            raise InputError(
                f"A jam must be a segment from 0 to {len(network.tail) - 1:,} and a speed from 0 to "
                f"{MAX_SPEED:,} km/h, not {shown(pair)}."
            )
        checked[int(segment)] = int(kmh) if kmh % 1 == 0 else float(kmh)
    if any(checked.values()) and not network.timed:
        raise InputError(NO_SPEEDS)
    return tuple(sorted(checked.items()))


def conditions(network: StreetMap, jams: Jams) -> Conditions:
    if not jams:
        return Conditions(network.speed, network.cost, network.level)
    segments, kmh = np.array(jams, float).T
    arcs, most = (2 * segments.astype(np.int64)[:, None] + (0, 1)).ravel(), np.repeat(thousandths(kmh), 2)
    slower = most < network.speed[arcs]
    arcs, most = arcs[slower], most[slower]
    speed, cost, level = network.speed.copy(), network.cost.copy(), network.level.copy()
    speed[arcs], level[arcs] = most, speed_level(most)
    cost[arcs] = np.maximum(cost[arcs], time_taken(network.metres[arcs // 2], most))
    return Conditions(speed, cost, level)
