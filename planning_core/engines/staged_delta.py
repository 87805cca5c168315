"""The cheapest plan with bounded jumps in a task that goes stage by stage, such as month by month.

A table holds the least cost of reaching each value with each last level, and is filled one stage
at a time. That is far quicker than spelling the same table out as a graph.
"""

from itertools import pairwise

import numpy as np

from ..model.errors import OutOfMemory
from ..model.task import Flags, Ints, Moves, Task
from ..runtime.watch import Watch
from .knapsack.transition_rules import window_minima

MAX_CELLS = 30_000_000


def cheapest_by_stages(task: Task, allowed: Flags, jump: int, watch: Watch) -> Ints | None:
    moves, none = task.actions, len(task.levels)
    assert isinstance(moves, Moves)
    values = len(task.variables[0].values)
    if values * (none + 1) > MAX_CELLS:
        raise OutOfMemory("Remembering the last level takes too much memory. Use a larger deposit step.")
    low = np.searchsorted(task.levels, task.levels - jump)
    high = np.searchsorted(task.levels, task.levels + jump, side="right")
    stages = [
        start + np.flatnonzero(allowed[task.rank[start:stop]]) for start, stop in pairwise(moves.stages)
    ]

    best = np.full((none + 1, values), np.inf)
    best[none, task.initial[0]] = 0
    for actions in stages:
        watch.check()
        if not len(actions):
            return None
        source, target = moves.source[actions], moves.target[actions]
        rank, cost, first = task.rank[actions], task.cost[actions], source.min()
        before = best[:, first : source.max() + 1]
        may_follow = np.minimum(window_minima(before[:none], low, high), before[none])
        counts = rank != none
        arrival = may_follow[rank[counts], source[counts] - first] + cost[counts]
        np.minimum.at(best.reshape(-1), rank[counts] * values + target[counts], arrival)
        if not counts.all():  # such a step keeps the last level as it is
            np.minimum.at(best.T, target[~counts], best.T[source[~counts]] + cost[~counts, None])

    value = task.goal[0][1]
    last, plan = int(best[:, value].argmin()), []
    if best[last, value] == np.inf:
        return None
    for actions in reversed(stages):
        arriving = actions[(moves.target[actions] == value) & np.isin(task.rank[actions], (last, none))]
        action, last = next(
            (action, earlier)
            for action in arriving.tolist()
            for earlier in ([last] if task.rank[action] == none else [*range(low[last], high[last]), none])
            if best[earlier, moves.source[action]] + task.cost[action] == best[last, value]
        )
        value = int(moves.source[action])
        plan.append(action)
    return np.array(plan[::-1], np.int64)
