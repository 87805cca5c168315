"""The best plans found so far, and what is proven about all the others."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from ...model import metrics
from ...model.replay import replay
from ...model.task import NO_LEVEL, Ints, LevelSet, Task

Measure = Callable[[Sequence[float]], float]


@dataclass(frozen=True, eq=False)
class Found:
    """A plan that has been replayed, in the task's whole-number units."""

    actions: Ints
    cost: int
    dispersion: int
    sequence: list[int]  # the levels of the steps that count
    levels: LevelSet

    @cached_property
    def jump(self) -> float:
        return metrics.delta(self.sequence)

    @cached_property
    def changes(self) -> float:
        return metrics.changes(self.sequence)


class Ledger:
    def __init__(self, task: Task, measure: Measure) -> None:
        self._task, self._measure = task, measure
        self.front: list[Found] = []  # the undominated plans, cheapest first
        self._limits, self._floors = [-1.0], [math.inf]  # a staircase: as the limits rise, the floors fall

    def enter(self, actions: Ints) -> Found:
        """Replay and measure a plan, and keep it unless another is at least as good in both respects."""
        task = self._task
        replay(task, actions)
        sequence = [level for level in task.level[actions].tolist() if level != NO_LEVEL]
        levels = sum(1 << rank for rank in set(task.rank[actions].tolist())) & task.all_levels
        found = Found(actions, int(task.cost[actions].sum()), int(self._measure(sequence)), sequence, levels)
        if found.cost < self.best_cost(found.dispersion):
            cheaper = bisect_left(self.front, found.cost, key=lambda plan: plan.cost)
            self.front = [
                *self.front[:cheaper],
                found,
                *self.front[self._first_within(found.dispersion - 1) :],
            ]
        return found

    def best(self, limit: float) -> Found | None:
        """The cheapest known plan whose dispersion is at most `limit`."""
        index = self._first_within(limit)
        return self.front[index] if index < len(self.front) else None

    def _first_within(self, limit: float) -> int:
        return bisect_left(self.front, -limit, key=lambda plan: -plan.dispersion)

    def best_cost(self, limit: float) -> float:
        best = self.best(limit)
        return best.cost if best else math.inf

    def prove(self, limit: float, floor: float) -> None:
        """Record that no plan with a dispersion of at most `limit` costs less than `floor`."""
        if floor > self.floor(limit):
            stop = bisect_right(self._limits, limit)
            start = bisect_left(self._floors, -floor, hi=stop, key=lambda known: -known)
            self._limits[start:stop], self._floors[start:stop] = [limit], [floor]

    def prove_steadiest(self) -> None:
        """Record that the steadiest known plan is the steadiest of all, and the cheapest such."""
        steadiest = self.front[-1]
        self.prove(steadiest.dispersion, steadiest.cost)
        self.prove(steadiest.dispersion - 1, math.inf)

    def floor(self, limit: float) -> float:
        index = bisect_left(self._limits, limit)
        return self._floors[index] if index < len(self._floors) else 0

    def is_proven(self, found: Found) -> bool:
        """Whether the plan is certainly Pareto-optimal."""
        return self.floor(found.dispersion) >= found.cost and self.floor(found.dispersion - 1) > found.cost

    def knows_steadiest(self) -> bool:
        if not self.front:
            return False
        return self.is_proven(self.front[-1]) and self.floor(self.front[-1].dispersion - 1) == math.inf
