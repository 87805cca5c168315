"""Changes by the bounded method: every question is a number of changes that a plan may spend.

Counting the changes down copies the states once for each. At the front's two ends, a known plan
gives weights that are exact, and paying for each change needs no copies.
"""

import math
from collections.abc import Sequence

from ...compilations.changes import build
from ...compilations.weights import MAX_PENALTY, Weights
from ...model.task import Task
from .oracle import Oracle, Unsolvable
from .sweep import Region

TYPICAL_CHANGES = 60
MANY_PER_LEVEL = 3  # changes; from here on, the copies cost more than the heuristic that they keep saves


class AllPlans:
    """A question can state this limit exactly, so the plans need no dividing."""

    def examine(self, oracle: Oracle, limit: int, ceiling: float) -> tuple[float, Sequence[Region]]:
        is_cheap_end = ceiling == oracle.ledger.floor(math.inf)
        if is_cheap_end and _can_weigh(oracle, (max(ceiling, oracle.task.cost.max()) + 1) * (limit + 1)):
            return _fewest_at_cost(oracle, int(ceiling), limit), [self]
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
        if trial >= MANY_PER_LEVEL * len(oracle.task.levels) and _can_weigh(oracle, 0):
            low = _fewest_of_all(oracle)
            if _cheapest_of_the_steadiest(oracle):
                return
        elif not works(trial):
            low, stride = trial + 1, 2 * stride + 1
    works(ledger.front[-1].dispersion)


def _can_weigh(oracle: Oracle, total: float) -> bool:
    """Whether a search whose plans weigh up to `total` is safe, and worth having."""
    return not oracle.task.is_graph and total <= MAX_PENALTY


def _fewest_at_cost(oracle: Oracle, cost: int, limit: int) -> float:
    """Find the fewest changes, up to `limit`, among the cheapest plans. Returns a floor for that limit."""
    scale = limit + 1
    actions = oracle.engine.solve(build(oracle.task, Weights(scale, omega=1)), cost * scale + limit).actions
    if actions is None:
        return cost + 1
    found = oracle.ledger.enter(actions)
    if found.cost > cost or found.dispersion > limit:  # an engine may answer past the ceiling
        return cost + 1
    oracle.ledger.prove(found.dispersion - 1, cost + 1)
    return cost


def _fewest_of_all(oracle: Oracle) -> int:
    """The fewest changes of any plan, from a search in which nothing else has a price."""
    actions = oracle.engine.solve(build(oracle.task, Weights(scale=0, omega=1))).actions
    if actions is None:
        raise Unsolvable
    fewest = oracle.ledger.enter(actions).dispersion
    oracle.ledger.prove(fewest - 1, math.inf)
    return fewest


def _cheapest_of_the_steadiest(oracle: Oracle) -> bool:
    """The steadiest known plan has the fewest changes, so one more change can outweigh its cost."""
    known = oracle.ledger.front[-1]
    omega = known.cost + 1
    if not _can_weigh(oracle, omega * (known.dispersion + 1)):
        return False
    ceiling = omega * known.dispersion + known.cost - 1
    actions = oracle.engine.solve(build(oracle.task, Weights(1, omega)), ceiling).actions
    if actions is not None:
        oracle.ledger.enter(actions)
    return True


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
