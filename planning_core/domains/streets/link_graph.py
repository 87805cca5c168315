"""The steps that one trip can take, and which may follow which.

A *link* is a stretch of one street at one level, driven in one direction, with no junction inside.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...model.task import Flags, Ints
from .maps.geometry import runs
from .maps.network import StreetMap
from .traffic import Conditions

PRUNINGS = 4  # each takes one more link off every dead end; further rounds cost more than they save


@dataclass(frozen=True, eq=False)
class Links:
    """Columns in which the links from one node stand together, in order of target."""

    network: StreetMap
    source: Ints
    target: Ints
    first: Ints  # its first arc
    last: Ints
    cost: Ints
    level: Ints

    @cached_property
    def _leaving(self) -> tuple[Ints, Ints]:
        """By node, the first link from it and how many there are."""
        first = np.zeros(len(self.network.lat), np.int64)
        begins = np.flatnonzero(np.diff(self.source, prepend=-1))
        first[self.source[begins]] = begins
        return first, np.bincount(self.source, minlength=len(first))

    def leaving(self, node: int) -> range:
        first, count = (column.item(node) for column in self._leaving)
        return range(first, first + count)

    def name(self, link: int) -> str:
        """No two links from one node have the same name."""
        network, source, target = self.network, self.source.item(link), self.target.item(link)
        twin = link
        while twin and self.source.item(twin - 1) == source and self.target.item(twin - 1) == target:
            twin -= 1
        street = network.streets[network.street.item(self.first.item(link) // 2)].name
        which, along = f" ({link - twin + 1})" * (twin < link), f" along {street}" * bool(street)
        return f"drive {network.node_id(source)} {network.node_id(target)}{which}{along}"

    def arcs(self, links: Ints) -> tuple[Ints, Ints]:
        """The arcs along some links, and how many each link has."""
        first = self.first[links]
        sizes = np.abs(self.last[links] - first) // 2 + 1
        return runs(first, sizes, 2 - 4 * (first % 2)), sizes

    def turns(self) -> tuple[Ints, Ints]:
        """Every pair of links that a car may drive one after the other."""
        network = self.network
        first_on, ways_on = (column[self.target] for column in self._leaving)
        ways_on[network.is_barrier[self.target]] = 0
        before, after = np.repeat(np.arange(len(ways_on)), ways_on), runs(first_on, ways_on)
        arrival, departure = self.last[before], self.first[after]
        allowed = ~turns_back(network, arrival, departure)
        ruled = np.flatnonzero(network.has_ban[self.target][before])
        allowed[ruled] &= ~is_banned(network, arrival[ruled], departure[ruled])
        return before[allowed], after[allowed]


def links_of(network: StreetMap, now: Conditions, stops: tuple[int, ...], prunings: int = PRUNINGS) -> Links:
    """Links end at the `stops`. Dead ends without a stop are left out: no car could turn round in them."""
    state = np.where(now.speed > 0, now.level, -1)
    continued = network.continued & (state[:-2:2] == state[2::2]) & (state[1:-2:2] == state[3::2])
    for stop in stops:
        continued &= network.head[:-1] != stop
    first = np.flatnonzero(np.append(True, ~continued))
    last = np.append(first[1:], len(network.tail)) - 1
    forward, backward = (np.add.reduceat(now.cost[side::2], first) for side in (0, 1))

    kept = np.arange(len(first))
    for _ in range(prunings if network.timed else 0):
        tail, head = network.tail[first[kept]], network.head[last[kept]]
        is_end = np.bincount(np.concatenate((tail, head, stops, stops)).astype(np.int64)) == 1
        kept = kept[~(is_end[tail] | is_end[head])]
    first, last = first[kept], last[kept]
    begins, ends = np.concatenate((2 * first, 2 * last + 1)), np.concatenate((2 * last, 2 * first + 1))
    cost = np.concatenate((forward[kept], backward[kept]))
    source, target = network.source[begins], network.target[ends]
    order = np.flatnonzero(now.speed[begins])
    order = order[np.argsort((network.sort_key[source] * len(network.lat) + target)[order], kind="stable")]
    begins = begins[order]
    return Links(network, source[order], target[order], begins, ends[order], cost[order], now.level[begins])


def turns_back(network: StreetMap, arrival: Ints, departure: Ints) -> Flags:
    """Back along the same segment, or along one that is drawn on top of it."""
    back = network.source[arrival] == network.target[departure]
    if len(network.length):  # two edges between the same nodes may be different streets
        there, again = network.length[arrival // 2], network.length[departure // 2]
        back &= np.abs(there - again) <= there // 20
    return back


def is_banned(network: StreetMap, arrival: Ints, departure: Ints) -> Flags:
    pairs = arrival * len(network.speed) + departure
    return network.bans.searchsorted(pairs, "right") > network.bans.searchsorted(pairs)
