"""A graph whose nodes also remember the last level, for the metrics that compare neighbouring steps."""

import numpy as np

from ..model.errors import OutOfMemory
from ..model.state_graph import Arcs
from ..model.task import Ints, Task

MAX_ARCS = 8_000_000


def with_last_level(arcs: Arcs, task: Task) -> tuple[Arcs, Ints]:
    """Split each node by the last level seen on the way in. Also gives that level for each new arc.

    On a grid all arcs into a cell share a level, so hardly anything is split. The goal becomes
    one new node, and the arcs into it stand for no action.
    """
    none = len(task.levels)
    width, rank = none + 1, task.rank[arcs.action]
    inherits = np.unique(arcs.target[rank == none])  # reached by an uncounted step: any level may be the last
    _check_size(len(inherits) * width)
    inherited = (inherits[:, None] * width + np.arange(width)).ravel()
    pairs = np.sort(np.concatenate((arcs.target * width + rank, inherited, [arcs.start * width + none])))
    pairs = pairs[np.diff(pairs, prepend=-1) > 0]  # several times quicker than np.unique's hash table

    first = np.searchsorted(pairs, np.arange(arcs.nodes + 1) * width)
    copies = np.diff(first)[arcs.source]
    _check_size(int(copies.sum()))
    arc = np.repeat(np.arange(len(copies)), copies)
    source = first[arcs.source][arc] + np.arange(len(arc)) - (np.cumsum(copies) - copies)[arc]
    before = pairs[source] % width
    target = np.searchsorted(pairs, arcs.target[arc] * width + np.where(rank[arc] == none, before, rank[arc]))

    goals, sink = np.arange(first[arcs.goal], first[arcs.goal + 1]), len(pairs)
    split = Arcs(
        nodes=sink + 1,
        start=int(np.searchsorted(pairs, arcs.start * width + none)),
        goal=sink,
        source=np.concatenate((source, goals)),
        target=np.concatenate((target, np.full_like(goals, sink))),
        action=np.concatenate((arcs.action[arc], np.zeros_like(goals))),
    )
    return split, np.concatenate((before, np.full_like(goals, none)))


def _check_size(arcs: int) -> None:
    if arcs > MAX_ARCS:
        raise OutOfMemory("Remembering the last level makes the graph too large. Use fewer levels.")
