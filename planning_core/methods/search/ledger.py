"""The best plans found so far, and what is proven about all the others."""

import math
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


class Ledger:
    def __init__(self, task: Task, measure: Measure) -> None:
        self._task, self._measure = task, measure
        self.front: list[Found] = []  # the undominated plans, cheapest first
        self._floors: dict[float, float] = {-1: math.inf}

    def enter(self, actions: Ints) -> Found:
        """Replay and measure a plan, and keep it unless another is at least as good in both respects."""
        task = self._task
        replay(task, actions)
        sequence = [level for level in task.level[actions].tolist() if level != NO_LEVEL]
        levels = sum(1 << rank for rank in set(task.rank[actions].tolist())) & task.all_levels
        found = Found(actions, int(task.cost[actions].sum()), int(self._measure(sequence)), sequence, levels)
        if found.cost < self.best_cost(found.dispersion):
            kept = [old for old in self.front if old.cost < found.cost or old.dispersion < found.dispersion]
            self.front = sorted([*kept, found], key=lambda plan: plan.cost)
        return found

    def best(self, limit: float) -> Found | None:
        """The cheapest known plan whose dispersion is at most `limit`."""
        return next((found for found in self.front if found.dispersion <= limit), None)

    def best_cost(self, limit: float) -> float:
        best = self.best(limit)
        return best.cost if best else math.inf

    def prove(self, limit: float, floor: float) -> None:
        """Record that no plan with a dispersion of at most `limit` costs less than `floor`."""
        self._floors[limit] = max(floor, self._floors.get(limit, 0))

    def prove_steadiest(self) -> None:
        """Record that the steadiest known plan is the steadiest of all, and the cheapest such."""
        steadiest = self.front[-1]
        self.prove(steadiest.dispersion, steadiest.cost)
        self.prove(steadiest.dispersion - 1, math.inf)

    def floor(self, limit: float) -> float:
        return max((floor for known, floor in self._floors.items() if known >= limit), default=0)

    def is_proven(self, found: Found) -> bool:
        """Whether the plan is certainly Pareto-optimal."""
        return self.floor(found.dispersion) >= found.cost and self.floor(found.dispersion - 1) > found.cost

    def knows_steadiest(self) -> bool:
        if not self.front:
            return False
        return self.is_proven(self.front[-1]) and self.floor(self.front[-1].dispersion - 1) == math.inf
