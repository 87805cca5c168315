"""The steps that one trip can take, and which step may follow which.

A *link* is a stretch of one street at one level, driven in one direction, with no junction inside. It is
a run of arcs on consecutive segments (see `maps/network.py`). Links depend on a trip's start, goal and
jams, so each trip has its own.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...model.task import Flags, Ints
from .maps.geometry import concatenated_ranges
from .maps.network import StreetMap
from .traffic import Conditions

PRUNINGS = 4  # each round takes one more link off every dead end; further rounds cost more than they save


@dataclass(frozen=True, eq=False)
class Links:
    """A trip's links, as columns. The links that leave one node are consecutive, in order of target."""

    network: StreetMap
    source: Ints  # the node at which it begins
    target: Ints
    first_arc: Ints
    last_arc: Ints
    cost: Ints
    level: Ints

    @cached_property
    def _outgoing(self) -> tuple[Ints, Ints]:
        """By node, the first link that leaves it, and how many do."""
        node_count = len(self.network.lat)
        group_starts = np.flatnonzero(np.diff(self.source, prepend=-1))
        first = np.zeros(node_count, np.int64)
        first[self.source[group_starts]] = group_starts
        return first, np.bincount(self.source, minlength=node_count)

    @property
    def is_ends_only(self) -> Flags:
        """Whether each link is only for leaving the start or reaching the goal."""
        return self.network.is_ends_only[self.first_arc]

    def leaving(self, node: int) -> range:
        """Return the links that begin at a node."""
        first, count = (column.item(node) for column in self._outgoing)
        return range(first, first + count)

    def name(self, link: int) -> str:
        """Return the link's action, such as `drive 2 3 along Main Road`.

        Parallel links are numbered from the second on, so that no two links from one node share a name.
        """
        network = self.network
        source, target = self.source.item(link), self.target.item(link)
        name = f"drive {network.node_id(source)} {network.node_id(target)}"
        previous = link - 1
        while previous >= 0 and self.source.item(previous) == source and self.target.item(previous) == target:
            previous -= 1
        number = link - previous
        if number > 1:
            name += f" ({number})"
        street = network.streets[network.street.item(self.first_arc.item(link) // 2)]
        if street.name:
            name += f" along {street.name}"
        return name

    def arcs(self, links: Ints) -> tuple[Ints, Ints]:
        """Return the arcs of these links in the order driven, and how many each link has."""
        first = self.first_arc[links]
        sizes = np.abs(self.last_arc[links] - first) // 2 + 1
        step = np.where(first % 2 == 0, 2, -2)  # a backward link counts its segments down
        return concatenated_ranges(first, sizes, step), sizes

    def turns(self) -> tuple[Ints, Ints]:
        """Return every pair of links that a car may drive in succession, sorted by the first of the two.

        This is where barriers, banned turns and the rule against turning back take effect.
        `legal_turns.py` adds the rules that concern more than two links.
        """
        network = self.network
        first_onward, onward_count = (column[self.target] for column in self._outgoing)
        onward_count[network.is_barrier[self.target]] = 0
        before = np.repeat(np.arange(len(onward_count)), onward_count)
        after = concatenated_ranges(first_onward, onward_count)

        arrival, departure = self.last_arc[before], self.first_arc[after]
        allowed = ~turns_back(network, arrival, departure)
        to_check = np.flatnonzero(network.has_ban[self.target][before])  # few junctions have any ban
        allowed[to_check] &= ~is_banned(network, arrival[to_check], departure[to_check])
        return before[allowed], after[allowed]


def links_of(
    network: StreetMap,
    traffic: Conditions,
    stops: tuple[int, ...],
    prunings: int = PRUNINGS,
    junctions: bool = False,
) -> Links:
    """Merge a network's segments into links, and keep those that are open.

    `stops` are the nodes at which links must end: a trip's start and goal. With `junctions`, they also end
    at signs. Dead ends without a stop or a turning place are pruned, since no car could turn round in them.
    """
    first, last = _stretches(network, traffic, stops, junctions)
    forward_cost = np.add.reduceat(traffic.cost[0::2], first)
    backward_cost = np.add.reduceat(traffic.cost[1::2], first)

    # Without speeds a route may turn back, so a dead end can be a useful detour.
    kept = _without_dead_ends(network, first, last, stops, rounds=prunings if network.timed else 0)
    first, last = first[kept], last[kept]

    # Each stretch gives a forward link and a backward one.
    first_arc = np.concatenate((2 * first, 2 * last + 1))
    last_arc = np.concatenate((2 * last, 2 * first + 1))
    cost = np.concatenate((forward_cost[kept], backward_cost[kept]))
    source, target = network.source[first_arc], network.target[last_arc]

    open_links = np.flatnonzero(traffic.speed[first_arc])
    sort_key = network.sort_key[source] * len(network.lat) + target
    order = open_links[np.argsort(sort_key[open_links], kind="stable")]
    first_arc = first_arc[order]
    return Links(
        network,
        source=source[order],
        target=target[order],
        first_arc=first_arc,
        last_arc=last_arc[order],
        cost=cost[order],
        level=traffic.level[first_arc],
    )


def turns_back(network: StreetMap, arrival: Ints, departure: Ints) -> Flags:
    """Return whether each departing arc goes back where that is not allowed.

    It does so along the arriving arc, or along one that is drawn on top of that.
    """
    goes_back = network.source[arrival] == network.target[departure]
    if len(network.turning_places):
        goes_back &= ~network.is_turning_place[network.target[arrival]]
    if len(network.length):
        # A graph's parallel edges may be different streets. They count as one if within 5% in length.
        length_in, length_out = network.length[arrival // 2], network.length[departure // 2]
        goes_back &= np.abs(length_in - length_out) <= length_in // 20
    return goes_back


def is_banned(network: StreetMap, arrival: Ints, departure: Ints) -> Flags:
    """Return whether a turn restriction bans each pair of arcs."""
    keys, banned = network.turn_key(arrival, departure), network.banned_turn_keys
    return banned.searchsorted(keys, "right") > banned.searchsorted(keys, "left")


def _stretches(
    network: StreetMap, traffic: Conditions, stops: tuple[int, ...], junctions: bool
) -> tuple[Ints, Ints]:
    """Return the first and the last segment of each run of segments that can be one link each way."""
    level = np.where(traffic.speed > 0, traffic.level, -1)  # being closed counts as a level of its own
    forward, backward = level[0::2], level[1::2]
    merges_with_next = network.joins_next & (forward[:-1] == forward[1:]) & (backward[:-1] == backward[1:])
    for stop in stops:
        merges_with_next &= network.head[:-1] != stop
    if junctions:
        merges_with_next &= (network.sign[0:-2:2] == 0) & (network.sign[3::2] == 0)
    first = np.flatnonzero(np.append(True, ~merges_with_next))
    last = np.append(first[1:], len(network.tail)) - 1
    return first, last


def _without_dead_ends(
    network: StreetMap, first: Ints, last: Ints, stops: tuple[int, ...], rounds: int
) -> Ints:
    """Return the indices of the stretches that remain after removing the dead ends, `rounds` times over."""
    kept = np.arange(len(first))
    useful = np.append(network.turning_places, stops).astype(
        np.int64
    )  # counted twice, so their degree is never 1
    for _ in range(rounds):
        tail, head = network.tail[first[kept]], network.head[last[kept]]
        degree = np.bincount(np.concatenate((tail, head, useful, useful)))
        is_dead_end = degree == 1
        kept = kept[~(is_dead_end[tail] | is_dead_end[head])]
    return kept
