"""The best plans found so far, and what is proven about all the others.

Throughout the search, a *limit* is an upper bound on dispersion, a *floor* is a proven lower bound
on cost, and a *ceiling* is the highest cost that is still of interest. A floor of infinity means that
there is no plan. Costs and dispersions are whole numbers, so "below x" is written "at most x - 1".
"""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from ...model import metrics
from ...model.replay import replay
from ...model.task import NO_LEVEL, Ints, LevelSet, Task

Measure = Callable[[Sequence[float]], float]  # from a plan's levels to its dispersion


@dataclass(frozen=True, eq=False)
class Found:
    """A plan that has been replayed, in the task's whole-number units."""

    actions: Ints
    cost: int
    dispersion: int
    sequence: list[int]  # the levels of the steps that count
    levels: LevelSet  # the set of those levels

    @cached_property
    def jump(self) -> float:
        """The plan's Delta, whatever the metric being optimised."""
        return metrics.delta(self.sequence)

    @cached_property
    def changes(self) -> float:
        """The plan's number of changes, whatever the metric being optimised."""
        return metrics.changes(self.sequence)


class Ledger:
    """The undominated plans found so far, and the cost floors proven for each limit on dispersion."""

    def __init__(self, task: Task, measure: Measure) -> None:
        self._task, self._measure = task, measure
        self.front: list[Found] = []  # the undominated plans, cheapest first
        # The proofs, as parallel lists in which the limits rise and the floors fall.
        # The first says that no plan has a negative dispersion.
        self._limits = [-1.0]
        self._floors = [math.inf]

    def enter(self, actions: Ints) -> Found:
        """Replay and measure a plan, and keep it unless another is at least as good in both respects."""
        task = self._task
        replay(task, actions)
        sequence = [level for level in task.level[actions].tolist() if level != NO_LEVEL]
        levels = sum(1 << rank for rank in set(task.rank[actions].tolist())) & task.all_levels
        found = Found(actions, int(task.cost[actions].sum()), int(self._measure(sequence)), sequence, levels)
        if found.cost < self.best_cost(found.dispersion):
            cheaper = self.front[: bisect_left(self.front, found.cost, key=lambda plan: plan.cost)]
            steadier = self.front[self._first_within(found.dispersion - 1) :]
            # A new list, not an edit: `thin_out` detects progress by the list's identity.
            self.front = [*cheaper, found, *steadier]
        return found

    def best(self, limit: float) -> Found | None:
        """Return the cheapest known plan whose dispersion is at most `limit`, if there is one."""
        index = self._first_within(limit)
        return self.front[index] if index < len(self.front) else None

    def _first_within(self, limit: float) -> int:
        """Return the index in `front` of the first plan whose dispersion is at most `limit`."""
        return bisect_left(self.front, -limit, key=lambda plan: -plan.dispersion)

    def best_cost(self, limit: float) -> float:
        """Return the cost of `best(limit)`, or infinity if there is no such plan."""
        best = self.best(limit)
        return best.cost if best else math.inf

    def prove(self, limit: float, floor: float) -> None:
        """Record that no plan with a dispersion of at most `limit` costs less than `floor`."""
        if floor > self.floor(limit):
            # Replace the proofs that this one implies: those with no higher a limit and no higher a floor.
            stop = bisect_right(self._limits, limit)
            start = bisect_left(self._floors, -floor, hi=stop, key=lambda known: -known)
            self._limits[start:stop] = [limit]
            self._floors[start:stop] = [floor]

    def prove_steadiest(self) -> None:
        """Record that the steadiest known plan is the steadiest of all, and the cheapest such."""
        steadiest = self.front[-1]
        self.prove(steadiest.dispersion, steadiest.cost)
        self.prove(steadiest.dispersion - 1, math.inf)

    def floor(self, limit: float) -> float:
        """Return the highest floor proven for the plans whose dispersion is at most `limit`."""
        index = bisect_left(self._limits, limit)
        return self._floors[index] if index < len(self._floors) else 0

    def is_proven(self, found: Found) -> bool:
        """Return whether the plan is certainly Pareto-optimal."""
        return self.floor(found.dispersion) >= found.cost and self.floor(found.dispersion - 1) > found.cost

    def knows_steadiest(self) -> bool:
        """Return whether the steadiest known plan is proven to be the steady end of the front."""
        if not self.front:
            return False
        return self.is_proven(self.front[-1]) and self.floor(self.front[-1].dispersion - 1) == math.inf
