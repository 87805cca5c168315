"""A graph whose nodes also remember the last level, for the metrics that compare neighbouring steps."""

import numpy as np

from ..model.errors import OutOfMemory
from ..model.state_graph import Arcs
from ..model.task import Ints, Task
from .knapsack.arrays import concatenated_ranges, is_first_of_run

MAX_ARCS = 8_000_000


def with_last_level(arcs: Arcs, task: Task) -> tuple[Arcs, Ints]:
    """Split each node by the last level seen on the way in.

    Returns the new graph, and for each of its arcs the rank of the last level before it, which is
    `len(task.levels)` if there has been none. The goal becomes one new node, and the arcs into it stand
    for no action. On a grid all arcs into a cell share a level, so hardly anything is split.
    """
    no_rank = len(task.levels)
    width = no_rank + 1  # a (node, rank) pair is coded as node × width + rank
    rank = task.rank[arcs.action]
    start_pair = arcs.start * width + no_rank

    # The new nodes are the pairs that can occur, numbered in sorted order.
    # An uncounted step keeps the last level, so the node that it enters can have any.
    after_uncounted = np.unique(arcs.target[rank == no_rank])
    _check_size(len(after_uncounted) * width)
    with_any_rank = (after_uncounted[:, None] * width + np.arange(width)).ravel()
    pairs = np.sort(np.concatenate((arcs.target * width + rank, with_any_rank, [start_pair])))
    pairs = pairs[is_first_of_run(pairs)]  # several times quicker than np.unique's hash table

    # Each old arc is copied once for every pair of its source.
    first_pair = np.searchsorted(pairs, np.arange(arcs.nodes + 1) * width)
    copies = np.diff(first_pair)[arcs.source]
    _check_size(int(copies.sum()))
    old_arc = np.repeat(np.arange(len(copies)), copies)
    source = concatenated_ranges(first_pair[arcs.source], copies)
    rank_before = pairs[source] % width
    rank_after = np.where(rank[old_arc] == no_rank, rank_before, rank[old_arc])
    target = np.searchsorted(pairs, arcs.target[old_arc] * width + rank_after)

    goal_pairs = np.arange(first_pair[arcs.goal], first_pair[arcs.goal + 1])
    sink = len(pairs)
    split = Arcs(
        nodes=sink + 1,
        start=int(np.searchsorted(pairs, start_pair)),
        goal=sink,
        source=np.concatenate((source, goal_pairs)),
        target=np.concatenate((target, np.full_like(goal_pairs, sink))),
        action=np.concatenate((arcs.action[old_arc], np.zeros_like(goal_pairs))),
    )
    return split, np.concatenate((rank_before, np.full_like(goal_pairs, no_rank)))


def _check_size(arcs: int) -> None:
    if arcs > MAX_ARCS:
        raise OutOfMemory("Remembering the last level makes the graph too large. Use fewer levels.")
