"""Changes by the bounded method: every question is a number of changes that a plan may spend."""

import math
from collections.abc import Sequence

from ...model.task import Task
from .oracle import Oracle
from .sweep import Region

TYPICAL_CHANGES = 60


class AllPlans:
    """A question can state this limit exactly, so the plans need no dividing."""

    def examine(self, oracle: Oracle, limit: int, ceiling: float) -> tuple[float, Sequence[Region]]:
        return oracle.ask(oracle.task.all_levels, ceiling=ceiling, changes=limit).floor, [self]


def everything(oracle: Oracle) -> Region:
    return AllPlans()


def steadiest(oracle: Oracle) -> None:
    """Try limits from the tight side by doubling, then bisect."""
    ledger = oracle.ledger

    def works(limit: int) -> bool:
        floor, _ = AllPlans().examine(oracle, limit, ledger.best_cost(limit) - 1)
        ledger.prove(limit, floor)
        return ledger.best_cost(limit) < math.inf

    low, stride = max(0, _needed_levels(oracle) - 1), 0
    while not ledger.front or low < ledger.front[-1].dispersion:
        trial = min(low + stride, (low + ledger.front[-1].dispersion) // 2) if ledger.front else low
        if not works(trial):
            low, stride = trial + 1, 2 * stride + 1
    works(ledger.front[-1].dispersion)


def _needed_levels(oracle: Oracle) -> int:
    """How many levels every plan uses, as far as reachability shows. Each but the first takes a change."""
    every = oracle.task.all_levels
    if not oracle.may_reach_goal(every):
        oracle.cheapest()
    ranks = range(every.bit_length())
    return sum(not oracle.may_reach_goal(every & ~(1 << rank)) for rank in ranks)


def planner_runs(task: Task) -> float:
    """Each run also searches a copy of the states for each change left."""
    changes = min(TYPICAL_CHANGES, math.isqrt(len(task.cost)))
    return (2 + changes) * (1 + changes / 8)
