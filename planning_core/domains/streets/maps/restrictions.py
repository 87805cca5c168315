"""Turn OpenStreetMap's turn restrictions into the paths of arcs that a car may not drive.

A restriction names ways. It is first traced as a path: the arc that arrives, the arcs of any ways that it
goes through, and the arc that leaves. A `no_…` rule bans that path, and an `only_…` rule every step off it.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from ....model.task import Ints
from .network import MAX_PATH_ARCS, StreetMap

Path = tuple[int, ...]  # of arcs

# Why a restriction is ignored, in words that follow "Turn restrictions".
APART = "whose members do not meet"
AMBIGUOUS = "that do not say which arm of a way they mean"
TOO_LONG = "through too long a way"
OFF_THE_MAP = -1  # stands for the arc of a way that is not in the network


class Restriction(NamedTuple):
    """A turn restriction, in OpenStreetMap's ids."""

    rule: str  # `no_…` or `only_…`
    from_ways: Sequence[int]
    via: int | Sequence[int]  # a node, or ways
    to_ways: Sequence[int]


class _Ignored(Exception):
    """A restriction cannot be traced. The argument says why."""


def with_restrictions(
    network: StreetMap, way_of_segment: Ints, restrictions: Sequence[Restriction]
) -> tuple[StreetMap, Counter[str]]:
    """Return the network with these restrictions added, and how many were ignored for each reason.

    `way_of_segment` holds the id of each segment's way.
    """
    ignored: Counter[str] = Counter()
    if not restrictions:
        return network, ignored
    tracer = _Tracer(network, way_of_segment)
    banned: set[Path] = set(zip(network.ban_from.tolist(), network.ban_to.tolist(), strict=True))
    # What may follow each beginning of an `only_` path. Several such rules offer a choice.
    allowed: dict[Path, set[int]] = defaultdict(set)
    for restriction in restrictions:
        paths, reasons = tracer.paths(restriction)
        ignored.update(reasons[:1])
        if restriction.rule.startswith("no_"):
            banned.update(path for path in paths if path[-1] != OFF_THE_MAP)
            continue
        for path in paths:
            for length in range(1, len(path)):
                allowed[path[:length]].add(path[length])
    for beginning, onward in allowed.items():
        banned.update((*beginning, arc) for arc in tracer.arcs_after(beginning[-1]) if arc not in onward)

    turns = np.array(sorted(path for path in banned if len(path) == 2), np.int64).reshape(-1, 2)
    longer = sorted(path for path in banned if len(path) > 2)
    network = replace(
        network,
        ban_from=turns[:, 0].copy(),
        ban_to=turns[:, 1].copy(),
        path_arcs=np.array([arc for path in longer for arc in path], np.int64),
        path_sizes=np.array(list(map(len, longer)), np.int64),
    )
    return network, ignored


class _Tracer:
    """Finds the arcs of the ways and nodes that restrictions name."""

    def __init__(self, network: StreetMap, way_of_segment: Ints) -> None:
        self._network = network
        self._way_of_segment = way_of_segment
        self._segments_by_way = np.argsort(way_of_segment, kind="stable")
        self._sorted_ways = way_of_segment[self._segments_by_way]
        self._arcs_by_source = np.argsort(network.source, kind="stable")
        self._first_exit = np.append(0, np.cumsum(network.degree))

    def paths(self, restriction: Restriction) -> tuple[list[Path], list[str]]:
        """Return the paths that a restriction names, and why any pair of its ways was ignored.

        There are no paths if no car can arrive along it. A `no_entry` or a `no_exit` has several pairs of
        ways, and one faulty pair does not lift the ban on the others.
        """
        paths, reasons = [], []
        for from_way, to_way in product(filter(self._segments, restriction.from_ways), restriction.to_ways):
            try:
                paths += self._paths_between(from_way, restriction, to_way)
            except _Ignored as reason:
                reasons.append(str(reason))
        return paths, reasons

    def arcs_after(self, arc: int) -> list[int]:
        """Return the arcs that a car could take after this one, if no restriction held."""
        network = self._network
        node = network.target.item(arc)
        return [
            onward
            for onward in self._exits(node)
            if network.speed[onward] and (onward != arc ^ 1 or network.is_turning_place[node])
        ]

    def _paths_between(self, from_way: int, restriction: Restriction, to_way: int) -> list[Path]:
        speed = self._network.speed
        is_on_map = bool(self._segments(to_way))
        paths: list[Path] = []
        meets = False
        for first, through, last in self._courses(restriction.via):
            arrivals = [arc ^ 1 for arc in self._exits(first, from_way)]
            departures = self._exits(last, to_way)
            meets = meets or bool(arrivals and (departures or not is_on_map))
            if from_way == to_way and not through and restriction.rule.endswith("u_turn"):
                return self._turns_back(arrivals, restriction.rule)
            # One-way streets often settle which arm is meant. A way that leaves the map may be the only one.
            departures = [arc for arc in departures if speed[arc]] or (
                departures if is_on_map else [OFF_THE_MAP]
            )
            paths += [
                (arrival, *through, arc) for arrival in arrivals if speed[arrival] for arc in departures
            ]
        if not meets:
            raise _Ignored(APART)
        paths = [path for path in paths if path[1] != path[0] ^ 1]
        # A way that runs through a junction has only one way straight on, from either side.
        is_straight_on = from_way == to_way and restriction.rule.endswith("straight_on")
        if len(paths) > (2 if is_straight_on else 1):
            raise _Ignored(AMBIGUOUS)
        if any(len(path) > MAX_PATH_ARCS for path in paths):
            raise _Ignored(TOO_LONG)
        return paths

    def _turns_back(self, arrivals: list[int], rule: str) -> list[Path]:
        """Return the U-turns on one way. A ban matters only where a car could otherwise turn back."""
        turns: list[Path] = [(arc, arc ^ 1) for arc in arrivals if self._network.speed[arc]]
        if rule.startswith("no_"):
            return [turn for turn in turns if turn[1] in self.arcs_after(turn[0])]
        if len(turns) > 1:
            raise _Ignored(AMBIGUOUS)
        return turns

    def _courses(self, via: int | Sequence[int]) -> Iterator[tuple[int, Path, int]]:
        """Yield each way through the `via` member: its first node, its arcs and its last node."""
        network = self._network
        if isinstance(via, int):
            if (node := network.node_index(str(via))) is not None:
                yield node, (), node
            return
        ways = [self._arcs_along(way) for way in dict.fromkeys(via)]  # one may be listed twice
        if not all(ways):
            return
        ends = Counter(
            node for way in ways for node in (network.source.item(way[0]), network.target.item(way[-1]))
        )
        # The ways may be listed in any order, so begin at each loose end.
        for first in (node for node, count in ends.items() if count == 1):
            if through := self._chain(first, ways):
                yield first, through, network.target.item(through[-1])

    def _chain(self, node: int, ways: list[Path]) -> Path:
        """Return the arcs along all these ways, end to end from a node, or nothing if they do not join up."""
        source, target = self._network.source, self._network.target
        through: Path = ()
        left = list(ways)
        while left:
            way = next((way for way in left if node in (source[way[0]], target[way[-1]])), None)
            if way is None:
                return ()
            left.remove(way)
            through += way if source[way[0]] == node else tuple(arc ^ 1 for arc in reversed(way))
            node = target.item(through[-1])
        return through

    def _arcs_along(self, way: int) -> Path:
        """Return a way's forward arcs, or nothing if part of it is not on the map."""
        arcs = 2 * np.array(self._segments(way), np.int64)
        is_whole = np.array_equal(self._network.target[arcs[:-1]], self._network.source[arcs[1:]])
        return tuple(arcs.tolist()) if is_whole else ()

    def _segments(self, way: int) -> list[int]:
        first, end = self._sorted_ways.searchsorted([way, way + 1])
        return self._segments_by_way[first:end].tolist()

    def _exits(self, node: int, way: int | None = None) -> list[int]:
        """Return the arcs that leave a node, open or not: all of them, or those of one way."""
        arcs = self._arcs_by_source[self._first_exit[node] : self._first_exit[node + 1]].tolist()
        return [arc for arc in arcs if way is None or self._way_of_segment[arc // 2] == way]
