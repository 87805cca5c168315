"""A one-variable task as a directed graph, searched by SciPy with some of its arcs switched off."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, dijkstra

from .task import Flags, Ints, Moves, Task


class Arcs(NamedTuple):
    """A directed graph with a start and a goal, and its arcs as columns."""

    nodes: int  # how many there are
    start: int
    goal: int
    source: Ints
    target: Ints
    action: Ints  # for each arc, the index of the task's action that it comes from


def arcs_of(task: Task) -> Arcs:
    """Return the graph of a one-variable task: a node for each value, and arcs for the actions."""
    nodes, start = len(task.variables[0].values), task.initial[0]
    goal = task.goal[0][1] if task.goal else start
    if isinstance(task.actions, Moves):
        return Arcs(nodes, start, goal, task.actions.source, task.actions.target, np.arange(len(task.cost)))
    # An action without a precondition leaves from every node, and one without an effect is a loop.
    row_starts = [
        (source, action.effects[0].value if action.effects else source, index)
        for index, action in enumerate(task.actions)
        for source in ([action.pre[0][1]] if action.pre else range(nodes))
    ]
    source, target, action = np.array(row_starts, np.int64).reshape(-1, 3).T
    return Arcs(nodes, start, goal, source, target, action)


class Network:
    """A graph whose arcs each have a cost and a label. Each search takes a flag a label: on or off.

    The sparse matrix is built once. A search only swaps its arrays, to switch arcs off.
    """

    def __init__(self, arcs: Arcs, cost: Ints, label: Ints) -> None:
        self._start, self._goal = arcs.start, arcs.goal
        order = np.argsort(arcs.source * arcs.nodes + arcs.target, kind="stable")
        source, target = arcs.source[order], arcs.target[order]

        # SciPy may sum parallel arcs, so all but the first of them go through a node of their own.
        repeats = np.flatnonzero((source[1:] == source[:-1]) & (target[1:] == target[:-1])) + 1
        self._real_nodes, self._nodes = arcs.nodes, arcs.nodes + len(repeats)
        midpoints = np.arange(arcs.nodes, self._nodes)
        source, target = np.concatenate((source, midpoints)), np.concatenate((target, target[repeats]))
        target[repeats] = midpoints
        arc = np.concatenate((order, order[repeats]))

        # Sorted by (source, target), the arcs are in the matrix's order and can be looked up by key.
        keys = source * self._nodes + target
        order = np.argsort(keys, kind="stable")
        arc, source = arc[order], source[order]

        self._keys, self._action, self._label = keys[order], arcs.action[arc], label[arc]
        # An arc that was split is paid for on its first half.
        self._cost = np.where(source < arcs.nodes, cost[arc], 0).astype(float)
        self._source, self._target = source.astype(np.int32), target[order].astype(np.int32)
        row_starts = np.searchsorted(source, np.arange(self._nodes + 1)).astype(np.int32)
        # Built from its three arrays, the matrix keeps arcs of cost 0.
        self._matrix = csr_array((self._cost, self._target, row_starts), shape=(self._nodes, self._nodes))

    def connects(self, labels: Flags) -> bool:
        """Return whether a path leads from the start to the goal over the arcs whose label is on."""
        self._matrix.data = self._cost
        # Breadth-first search ignores costs, so an arc is switched off by turning it into a loop.
        self._matrix.indices = np.where(labels[self._label], self._target, self._source)
        _, previous = breadth_first_order(self._matrix, self._start)
        return self._goal == self._start or bool(previous[self._goal] >= 0)

    def cheapest(self, labels: Flags) -> Ints | None:
        """Return the actions of a cheapest path over the arcs whose label is on, or None if there is none."""
        self._matrix.data = self._cost + np.where(labels, 0, np.inf)[self._label]
        self._matrix.indices = self._target
        distance, previous = dijkstra(self._matrix, indices=self._start, return_predecessors=True)
        if distance[self._goal] == np.inf:
            return None
        backwards = [self._goal]
        while backwards[-1] != self._start:
            backwards.append(previous.item(backwards[-1]))
        path = np.array(backwards[::-1], np.int64)
        taken = np.searchsorted(self._keys, path[:-1] * self._nodes + path[1:])
        from_real_node = path[:-1] < self._real_nodes  # leaves out the second half of each split arc
        return self._action[taken[from_real_node]]


def level_network(task: Task) -> Network:
    """Return the task's graph, with each arc labelled by the rank of its level."""
    arcs = arcs_of(task)
    return Network(arcs, task.cost[arcs.action], task.rank[arcs.action])
