"""The whole front for Changes on a graph, in one pass from the steady end.

Two searches from the goal give each (node, last level) pair its least cost and its fewest changes
still to come. An arc is then charged only what it *wastes* of each, as in A*. Layer j holds the
paths that waste j changes: it starts from the wasteful arcs out of earlier layers, and is closed by
one Dijkstra over the arcs that waste none. Every layer reaches the goal, so the next need only
look at paths that waste less cost than that, and the search narrows as it goes.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from ..model.state_graph import arcs_of
from ..model.task import Ints, Task
from ..runtime.watch import Watch
from .last_level_graph import with_last_level

Costs = NDArray[np.float64]
NONE = -1


class _Rows(NamedTuple):
    """Arcs sorted by source and then target, no two of them parallel."""

    source: Ints
    target: Ints
    cost: Costs
    changes: Ints
    action: Ints

    def where(self, chosen: NDArray) -> "_Rows":
        return _Rows(*(column[chosen] for column in self))

    def starts(self, nodes: int) -> Ints:
        return np.append(0, np.cumsum(np.bincount(self.source, minlength=nodes)))


class _Seeds(NamedTuple):
    """Where paths enter a layer, what they have wasted, and the label that each comes from."""

    node: Ints
    cost: Costs
    parent: Ints


def front_by_changes(task: Task, watch: Watch) -> Iterator[Ints]:
    """The task must have a plan."""
    rows, nodes, start, goal = _graph(task)
    watch.check()
    rows = _wastes(rows, nodes, goal)
    keys = rows.source * nodes + rows.target
    thrifty, wasteful = rows.where(rows.changes == 0), rows.where(rows.changes > 0)
    closure, exits = _Closure(thrifty, nodes), wasteful.starts(nodes)

    best, labels = np.full(nodes, np.inf), _Labels(nodes)
    waiting: dict[int, list[_Seeds]] = defaultdict(list)
    waiting[0].append(_Seeds(np.array([start]), np.zeros(1), np.array([NONE])))
    while waiting and best[goal] > 0:
        watch.check()
        layer, to_beat = min(waiting), best[goal]
        seeds = _cheapest_seeds(waiting.pop(layer), best, to_beat)
        if not len(seeds.node):
            continue
        cost, previous = closure.from_seeds(seeds, to_beat)
        better = np.flatnonzero(cost < best)
        best[better] = cost[better]
        labels.add(better, previous[better], seeds)
        if best[goal] < to_beat:
            path = labels.path_to(goal)[:-1]
            yield rows.action[np.searchsorted(keys, path[:-1] * nodes + path[1:])]

        better = better[best[better] < best[goal]]
        counts = exits[better + 1] - exits[better]
        arcs = np.arange(counts.sum()) + np.repeat(exits[better] - np.cumsum(counts) + counts, counts)
        source, target = wasteful.source[arcs], wasteful.target[arcs]
        cost = best[source] + wasteful.cost[arcs]
        useful = np.flatnonzero(cost < np.minimum(best[target], best[goal]))
        later = wasteful.changes[arcs[useful]]
        for waste in np.flatnonzero(np.bincount(later)).tolist():
            these = useful[later == waste]
            waiting[layer + waste].append(_Seeds(target[these], cost[these], labels.newest[source[these]]))


def _graph(task: Task) -> tuple[_Rows, int, int, int]:
    arcs, before = with_last_level(arcs_of(task), task)
    none, is_action = len(task.levels), arcs.target != arcs.goal
    rank = np.where(is_action, np.append(task.rank, none)[arcs.action], none)
    cost = np.where(is_action, np.append(task.cost, 0)[arcs.action], 0).astype(float)
    changes = ((rank != before) & (rank != none) & (before != none)).astype(np.int64)
    keys = arcs.source * arcs.nodes + arcs.target
    order = np.argsort(keys, kind="stable")
    if not np.diff(keys[order]).all():  # parallel arcs agree in changes, so the cheapest will do
        order = np.lexsort((cost, keys))
        order = order[np.diff(keys[order], prepend=-1) > 0]
    rows = _Rows(arcs.source, arcs.target, cost, changes, arcs.action).where(order)
    return rows, arcs.nodes, arcs.start, arcs.goal


def _wastes(rows: _Rows, nodes: int, goal: int) -> _Rows:
    """The arcs that can lead to the goal, each with what it adds to the best that was still possible."""
    numbered = csr_array((np.arange(len(rows.cost)), rows.target, rows.starts(nodes)), shape=(nodes, nodes))
    back = numbered.tocsc()
    columns = back.indices.astype(np.int32), back.indptr.astype(np.int32)
    cost, changes = (
        dijkstra(csr_array((weight[back.data].astype(float), *columns), shape=back.shape), indices=goal)
        for weight in (rows.cost, rows.changes)
    )
    rows = rows.where(cost[rows.target] < np.inf)
    return rows._replace(
        cost=rows.cost + cost[rows.target] - cost[rows.source],
        changes=rows.changes + (changes[rows.target] - changes[rows.source]).astype(np.int64),
    )


def _cheapest_seeds(parts: list[_Seeds], best: Costs, to_beat: float) -> _Seeds:
    """One for each node that they improve, in the nodes' order."""
    node, cost, parent = (np.concatenate(column) for column in zip(*parts, strict=True))
    useful = np.flatnonzero(cost < np.minimum(best[node], to_beat))
    useful = useful[np.lexsort((cost[useful], node[useful]))]
    useful = useful[np.diff(node[useful], prepend=-1) > 0]
    return _Seeds(node[useful], cost[useful], parent[useful])


class _Closure:
    """Dijkstra from many nodes at once, by way of one more node that has an arc to each."""

    def __init__(self, rows: _Rows, nodes: int) -> None:
        self._nodes, self._arcs = nodes, len(rows.cost)
        self._cost = np.append(rows.cost, np.zeros(nodes))
        self._target = np.append(rows.target, np.zeros(nodes, np.int64)).astype(np.int32)
        self._starts = rows.starts(nodes + 1).astype(np.int32)

    def from_seeds(self, seeds: _Seeds, below: float) -> tuple[Costs, Ints]:
        nodes, end = self._nodes, self._arcs + len(seeds.node)
        self._cost[self._arcs : end], self._target[self._arcs : end] = seeds.cost, seeds.node
        self._starts[-1] = end
        matrix = csr_array((self._cost[:end], self._target[:end], self._starts), shape=(nodes + 1, nodes + 1))
        cost, previous = dijkstra(matrix, indices=nodes, return_predecessors=True, limit=below - 0.5)
        return cost[:nodes], previous[:nodes]


class _Labels:
    """A tree of every path that was once the best to its node."""

    def __init__(self, nodes: int) -> None:
        self.newest = np.full(nodes + 1, NONE)  # each node's latest label
        self._rows, self._size = np.empty((nodes, 2), np.int32), 0  # a label's node and its parent

    def add(self, nodes: Ints, previous: Ints, seeds: _Seeds) -> None:
        start, self._size = self._size, self._size + len(nodes)
        if self._size > len(self._rows):
            self._rows = np.concatenate((self._rows, np.empty_like(self._rows)))
        self.newest[nodes] = np.arange(start, self._size)
        parent, seeded = self.newest[previous], previous == len(self.newest) - 1
        parent[seeded] = seeds.parent[np.searchsorted(seeds.node, nodes[seeded])]
        self._rows[start : self._size, 0], self._rows[start : self._size, 1] = nodes, parent

    def path_to(self, node: int) -> Ints:
        labels, parent_of = [int(self.newest[node])], self._rows[:, 1].item
        while (parent := parent_of(labels[-1])) != NONE:
            labels.append(parent)
        return self._rows[labels[::-1], 0].astype(np.int64)
