"""Delta by the bounded method: every question is a bound on jumps within one group of levels.

No plan crosses a gap between neighbouring levels that is wider than the bound, so the groups
between such gaps are independent.
"""

import math
from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...compilations.weights import MAX_LEVELS_TO_PAIR, differences
from ...model.task import Task, window
from .oracle import Oracle
from .sweep import Region


class Group(NamedTuple):
    """The plans whose levels all have a rank from `first` to `last`."""

    first: int
    last: int

    def split(self, task: Task, jump: int) -> list["Group"]:
        gaps = self.first + np.flatnonzero(np.diff(task.levels[self.first : self.last + 1]) > jump)
        return list(map(Group, [self.first, *(gaps + 1).tolist()], [*gaps.tolist(), self.last]))

    def ask(self, oracle: Oracle, jump: int, ceiling: float) -> float:
        span = oracle.task.levels[self.last] - oracle.task.levels[self.first]
        return oracle.ask(window(*self), jump if span > jump else None, ceiling).floor

    def parts(self, oracle: Oracle, jump: int) -> list["Group"]:
        """An instant engine answers for all groups at once sooner than for each."""
        return [self] if oracle.engine.instant else self.split(oracle.task, jump)

    def examine(self, oracle: Oracle, limit: int, ceiling: float) -> tuple[float, Sequence[Region]]:
        parts = self.parts(oracle, limit)
        return (self.ask(oracle, limit, ceiling) if len(parts) == 1 else 0), parts


def everything(oracle: Oracle) -> Group:
    return Group(0, len(oracle.task.levels) - 1)


def head_start(oracle: Oracle) -> None:
    """If a cheapest plan comes quickly, its best order is often the steadiest plan too."""
    if len(oracle.task.levels) > 2 and not oracle.task.is_graph:
        with oracle.watch.share(0.06):
            oracle.cheapest()


def steadiest(oracle: Oracle) -> None:
    """Try bounds from the tight side by doubling, then bisect."""
    task, ledger, root = oracle.task, oracle.ledger, everything(oracle)
    pairable = len(task.levels) <= MAX_LEVELS_TO_PAIR
    jumps: Sequence[int] = differences(task).tolist() if pairable else range(int(np.ptp(task.levels)) + 1)

    def may_work(jump: int) -> bool:
        return any(oracle.may_reach_goal(window(*group)) for group in root.split(task, jump))

    def works(jump: int) -> bool:
        for group in root.parts(oracle, jump):
            group.ask(oracle, jump, ledger.best_cost(jump) - 1)
        return ledger.best_cost(jump) < math.inf

    low = 0 if oracle.engine.instant else bisect_left(jumps, True, key=may_work)
    if ledger.front and not task.is_graph and (tighter := ledger.front[-1].dispersion - 1) >= 0:
        # If this fails, the one proof does for all the tighter bounds.
        low = low if works(tighter) else len(jumps)
    stride = 0
    while low < (high := bisect_left(jumps, ledger.front[-1].dispersion) if ledger.front else len(jumps)):
        trial = min(low + stride, (low + high) // 2)
        if not works(jumps[trial]):
            low, stride = trial + 1, 2 * stride + 1
    if ledger.front:
        works(ledger.front[-1].dispersion)


def planner_runs(task: Task) -> float:
    """Each run also reads a flag a level for each action."""
    return (2 + len(task.levels)) * (1 + len(task.levels) / 8)
