"""The whole front for Changes on a graph, in one pass from the steady end.

Two searches from the goal give each (node, last level) pair its least cost and its fewest changes
still to come. An arc is then charged only its *reduced* cost and changes, as in A*: what it adds to the
best that was still possible. Layer j holds the paths with j reduced changes. It is seeded by the arcs
with reduced changes out of earlier layers, and completed by one Dijkstra over the arcs with none.
Every layer reaches the goal, so the next need only look at cheaper paths, and the search narrows as it goes.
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
from .knapsack.arrays import Floats, concatenated_ranges, is_first_of_run
from .last_level_graph import with_last_level

NO_LABEL = -1


class _ArcTable(NamedTuple):
    """Arcs sorted by source and then target, no two of them parallel."""

    source: Ints
    target: Ints
    cost: Floats
    changes: Ints
    action: Ints

    def select(self, chosen: NDArray) -> "_ArcTable":
        """Return the arcs that a mask or an array of indices chooses."""
        return _ArcTable(*(column[chosen] for column in self))

    def row_starts(self, nodes: int) -> Ints:
        """Return the index of each node's first arc, and then the number of arcs, as in a CSR matrix."""
        return np.append(0, np.cumsum(np.bincount(self.source, minlength=nodes)))


class _Seeds(NamedTuple):
    """Where paths enter a layer, their reduced cost so far, and the label that each comes from."""

    node: Ints
    cost: Floats
    parent: Ints


def front_by_changes(task: Task, watch: Watch) -> Iterator[Ints]:
    """Yield the actions of a plan for each point of the front, steadiest first. The task must have a plan."""
    arcs, nodes, start, goal = _build_graph(task)
    watch.check()
    arcs = _reduce(arcs, nodes, goal)
    arc_keys = arcs.source * nodes + arcs.target
    within_layer = _MultiSourceDijkstra(arcs.select(arcs.changes == 0), nodes)
    exits = arcs.select(arcs.changes > 0)
    exit_starts = exits.row_starts(nodes)

    best = np.full(nodes, np.inf)  # each node's least reduced cost in the layers so far
    labels = _LabelTree(nodes)
    pending: dict[int, list[_Seeds]] = defaultdict(list)  # by layer
    pending[0].append(_Seeds(np.array([start]), np.zeros(1), np.array([NO_LABEL])))
    while pending and best[goal] > 0:  # a reduced cost of 0 is the cheap end of the front
        watch.check()
        layer = min(pending)
        to_beat = best[goal]
        seeds = _cheapest_seeds(pending.pop(layer), best, to_beat)
        if not len(seeds.node):
            continue

        cost, previous = within_layer.search(seeds, below=to_beat)
        improved = np.flatnonzero(cost < best)
        best[improved] = cost[improved]
        labels.add(improved, previous[improved], seeds)
        if best[goal] < to_beat:
            path = labels.path_to(goal)[:-1]  # the arc into the goal is no action
            yield arcs.action[np.searchsorted(arc_keys, path[:-1] * nodes + path[1:])]

        # Seed later layers from the nodes that may still lead to a cheaper plan.
        promising = improved[best[improved] < best[goal]]
        first_exit = exit_starts[promising]
        leaving = concatenated_ranges(first_exit, exit_starts[promising + 1] - first_exit)
        source, target = exits.source[leaving], exits.target[leaving]
        cost = best[source] + exits.cost[leaving]
        useful = np.flatnonzero(cost < np.minimum(best[target], best[goal]))
        layers_ahead = exits.changes[leaving[useful]]
        for ahead in np.flatnonzero(np.bincount(layers_ahead)).tolist():
            group = useful[layers_ahead == ahead]
            pending[layer + ahead].append(_Seeds(target[group], cost[group], labels.newest[source[group]]))


def _build_graph(task: Task) -> tuple[_ArcTable, int, int, int]:
    """Return the arcs between (node, last level) pairs, the number of pairs, the start and the goal."""
    arcs, rank_before = with_last_level(arcs_of(task), task)
    no_rank = len(task.levels)
    is_action = arcs.target != arcs.goal
    # The arcs into the goal point at action 0. The appended entry keeps that valid in a task with no actions.
    rank = np.where(is_action, np.append(task.rank, no_rank)[arcs.action], no_rank)
    cost = np.where(is_action, np.append(task.cost, 0)[arcs.action], 0).astype(float)
    changes = ((rank != rank_before) & (rank != no_rank) & (rank_before != no_rank)).astype(np.int64)

    keys = arcs.source * arcs.nodes + arcs.target
    order = np.argsort(keys, kind="stable")
    has_parallel_arcs = not np.diff(keys[order]).all()
    if has_parallel_arcs:  # they agree in changes, so the cheapest will do
        order = np.lexsort((cost, keys))
        order = order[is_first_of_run(keys[order])]
    table = _ArcTable(arcs.source, arcs.target, cost, changes, arcs.action).select(order)
    return table, arcs.nodes, arcs.start, arcs.goal


def _reduce(arcs: _ArcTable, nodes: int, goal: int) -> _ArcTable:
    """Return the arcs that can lead to the goal, with their reduced cost and changes."""
    # Transposing a matrix of the arcs' numbers reverses the graph once for both searches.
    numbers = np.arange(len(arcs.cost))
    reverse = csr_array((numbers, arcs.target, arcs.row_starts(nodes)), shape=(nodes, nodes)).tocsc()
    indices, row_starts = reverse.indices.astype(np.int32), reverse.indptr.astype(np.int32)

    def distance_to_goal(weight: NDArray) -> Floats:
        matrix = csr_array((weight[reverse.data].astype(float), indices, row_starts), shape=reverse.shape)
        return dijkstra(matrix, indices=goal)

    cost_to_go = distance_to_goal(arcs.cost)
    changes_to_go = distance_to_goal(arcs.changes)
    arcs = arcs.select(cost_to_go[arcs.target] < np.inf)
    return arcs._replace(
        cost=arcs.cost + cost_to_go[arcs.target] - cost_to_go[arcs.source],
        changes=arcs.changes + (changes_to_go[arcs.target] - changes_to_go[arcs.source]).astype(np.int64),
    )


def _cheapest_seeds(batches: list[_Seeds], best: Floats, to_beat: float) -> _Seeds:
    """Return the cheapest seed for each node that the seeds improve, sorted by node."""
    node, cost, parent = (np.concatenate(column) for column in zip(*batches, strict=True))
    useful = np.flatnonzero(cost < np.minimum(best[node], to_beat))
    useful = useful[np.lexsort((cost[useful], node[useful]))]
    useful = useful[is_first_of_run(node[useful])]
    return _Seeds(node[useful], cost[useful], parent[useful])


class _MultiSourceDijkstra:
    """Dijkstra from many seeds at once, by way of a virtual source that has an arc to each.

    The virtual source is the last node. The CSR arrays keep room for its row, so that a search only
    overwrites that, and need not copy the graph.
    """

    def __init__(self, arcs: _ArcTable, nodes: int) -> None:
        self._nodes = nodes
        self._arc_count = len(arcs.cost)
        self._cost = np.append(arcs.cost, np.zeros(nodes))
        self._target = np.append(arcs.target, np.zeros(nodes, np.int64)).astype(np.int32)
        self._row_starts = arcs.row_starts(nodes + 1).astype(np.int32)

    def search(self, seeds: _Seeds, below: float) -> tuple[Floats, Ints]:
        """Return each node's distance, or infinity if that is not below `below`, and its predecessor."""
        nodes = self._nodes
        end = self._arc_count + len(seeds.node)
        self._cost[self._arc_count : end] = seeds.cost
        self._target[self._arc_count : end] = seeds.node
        self._row_starts[-1] = end
        matrix = csr_array(
            (self._cost[:end], self._target[:end], self._row_starts), shape=(nodes + 1, nodes + 1)
        )
        limit = below - 0.5  # SciPy's limit is inclusive, and costs are whole numbers
        cost, previous = dijkstra(matrix, indices=nodes, return_predecessors=True, limit=limit)
        return cost[:nodes], previous[:nodes]


class _LabelTree:
    """Every path that was once the best to its node. A label is a path's last node and its parent label."""

    def __init__(self, nodes: int) -> None:
        self.newest = np.full(nodes + 1, NO_LABEL)  # each node's latest label
        self._virtual_source = nodes
        self._labels = np.empty((nodes, 2), np.int32)  # rows of (node, parent); doubles when it is full
        self._size = 0

    def add(self, nodes: Ints, previous: Ints, seeds: _Seeds) -> None:
        """Add a label for each of a layer's improved nodes, given their predecessors in its search."""
        start = self._size
        self._size += len(nodes)
        if self._size > len(self._labels):
            self._labels = np.concatenate((self._labels, np.empty_like(self._labels)))
        self.newest[nodes] = np.arange(start, self._size)  # first, because predecessors are among these nodes
        parent = self.newest[previous]
        is_seed = previous == self._virtual_source
        parent[is_seed] = seeds.parent[np.searchsorted(seeds.node, nodes[is_seed])]
        self._labels[start : self._size, 0] = nodes
        self._labels[start : self._size, 1] = parent

    def path_to(self, node: int) -> Ints:
        """Return the nodes of the newest path from the start to `node`."""
        backwards = [int(self.newest[node])]
        parent_of = self._labels[:, 1].item
        while (parent := parent_of(backwards[-1])) != NO_LABEL:
            backwards.append(parent)
        return self._labels[backwards[::-1], 0].astype(np.int64)
