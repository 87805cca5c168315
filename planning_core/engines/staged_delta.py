"""The cheapest plan with bounded jumps in a task that goes stage by stage, such as month by month.

A table holds the least cost of reaching each value with each last level, and is filled one stage
at a time. That is far quicker than spelling the same table out as a graph.
"""

from itertools import pairwise

import numpy as np

from ..model.errors import OutOfMemory
from ..model.task import Flags, Ints, Moves, Task
from ..runtime.watch import Watch
from .knapsack.arrays import window_minima

MAX_CELLS = 30_000_000


def cheapest_by_stages(task: Task, allowed: Flags, jump: int, watch: Watch) -> Ints | None:
    """Return the actions of a cheapest plan whose level never jumps by more than `jump`, or None.

    `allowed` flags the ranks of the levels that the plan may use.
    """
    table = _CostTable(task, jump)
    stages = [
        start + np.flatnonzero(allowed[task.rank[start:stop]]) for start, stop in pairwise(table.moves.stages)
    ]
    for actions in stages:
        watch.check()
        if not len(actions):
            return None
        table.fill_stage(actions)
    return table.plan_to_goal(stages)


class _CostTable:
    """The least cost by (rank of the last level, value). Stages share no values, so one table serves all."""

    def __init__(self, task: Task, jump: int) -> None:
        assert isinstance(task.actions, Moves)
        self.moves = task.actions
        self._task = task
        self._no_rank = len(task.levels)  # of an uncounted action, and of the last level before there is one
        self._values = len(task.variables[0].values)
        if self._values * (self._no_rank + 1) > MAX_CELLS:
            raise OutOfMemory("Remembering the last level takes too much memory. Use a larger deposit step.")
        # Rank r may follow the ranks in range(low[r], high[r]).
        self._low = np.searchsorted(task.levels, task.levels - jump)
        self._high = np.searchsorted(task.levels, task.levels + jump, side="right")
        self._best = np.full((self._no_rank + 1, self._values), np.inf)
        self._best[self._no_rank, task.initial[0]] = 0

    def fill_stage(self, actions: Ints) -> None:
        """Fill in the values that one stage's actions reach."""
        best, no_rank = self._best, self._no_rank
        source, target = self.moves.source[actions], self.moves.target[actions]
        rank, cost = self._task.rank[actions], self._task.cost[actions]
        first_value = source.min()
        before = best[:, first_value : source.max() + 1]
        # By (rank, value): the least cost of being at the value with a last level that the rank may follow.
        ready = np.minimum(window_minima(before[:no_rank], self._low, self._high), before[no_rank])

        counted = rank != no_rank
        arrival = ready[rank[counted], source[counted] - first_value] + cost[counted]
        np.minimum.at(best.reshape(-1), rank[counted] * self._values + target[counted], arrival)
        if not counted.all():  # an uncounted step keeps the last level as it is
            uncounted = ~counted
            np.minimum.at(best.T, target[uncounted], best.T[source[uncounted]] + cost[uncounted, None])

    def plan_to_goal(self, stages: list[Ints]) -> Ints | None:
        """Read a cheapest plan from the filled table, from the goal back. None if there is none."""
        value = self._task.goal[0][1]
        last_rank = int(self._best[:, value].argmin())
        if self._best[last_rank, value] == np.inf:
            return None
        backwards = []
        for actions in reversed(stages):
            action, last_rank = self._step_back(actions, value, last_rank)
            value = int(self.moves.source[action])
            backwards.append(action)
        return np.array(backwards[::-1], np.int64)

    def _step_back(self, actions: Ints, value: int, last_rank: int) -> tuple[int, int]:
        """Return an action that gives a cell its cost, and the rank of the last level before that action."""
        task, moves, best = self._task, self.moves, self._best
        arrives = (moves.target[actions] == value) & np.isin(task.rank[actions], (last_rank, self._no_rank))
        for action in actions[arrives].tolist():
            if task.rank[action] == self._no_rank:
                earlier_ranks = [last_rank]
            else:
                earlier_ranks = [*range(self._low[last_rank], self._high[last_rank]), self._no_rank]
            for earlier in earlier_ranks:
                if best[earlier, moves.source[action]] + task.cost[action] == best[last_rank, value]:
                    return action, earlier
        raise AssertionError("every finite cell was filled by some action")
