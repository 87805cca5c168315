"""Changes by the bounded method: every question is a limit on the number of changes.

Counting the changes down copies the states once for each change allowed. At the front's two ends, a
known plan gives weights that are exact, so Πc can be solved there instead, which needs no copies.
"""

import math
from collections.abc import Sequence

from ...compilations.changes import build
from ...compilations.weights import MAX_PENALTY, Weights
from ...model.task import Task, ranks_in
from .oracle import Oracle, Unsolvable
from .sweep import Region

TYPICAL_CHANGES = 60  # the most that `planner_runs` assumes of a plan
# From this many changes a level, Πc replaces the countdown at the steady end: the copies of the states
# then cost more time than the countdown's better heuristic saves.
MANY_PER_LEVEL = 3


class AllPlans:
    """The only region for Changes. A question can state the limit exactly, so it never needs splitting."""

    def examine(self, oracle: Oracle, limit: int, ceiling: float) -> tuple[float, Sequence[Region]]:
        """Ask for the cheapest plan with at most `limit` changes, by weights if that is the cheap end."""
        is_cheap_end = ceiling == oracle.ledger.floor(math.inf)
        if is_cheap_end:
            weighted_cost = (max(ceiling, oracle.task.cost.max()) + 1) * (limit + 1)
            if _can_use_weights(oracle, weighted_cost):
                return _fewest_at_cost(oracle, int(ceiling), limit), [self]
        return oracle.ask(oracle.task.all_levels, ceiling=ceiling, changes=limit).floor, [self]


def everything(oracle: Oracle) -> Region:
    """Return the region that holds all plans."""
    return AllPlans()


def steadiest(oracle: Oracle) -> None:
    """Find the cheapest of the steadiest plans: try limits from the tight side by doubling, then bisect."""
    ledger = oracle.ledger

    def solve_within(limit: int) -> bool:
        """Enter the cheapest plan within this limit in the ledger, and return whether there is one."""
        floor, _ = AllPlans().examine(oracle, limit, ledger.best_cost(limit) - 1)
        ledger.prove(limit, floor)
        return ledger.best_cost(limit) < math.inf

    # No plan has fewer than `low` changes. At first that is one for each needed level after the first.
    low = max(0, _needed_levels(oracle) - 1)
    stride = 0
    while not ledger.front or low < ledger.front[-1].dispersion:
        trial = low
        if ledger.front:
            trial = min(low + stride, (low + ledger.front[-1].dispersion) // 2)
        if trial >= MANY_PER_LEVEL * len(oracle.task.levels) and _can_use_weights(oracle, 0):
            low = _fewest_of_all(oracle)
            if _cheapest_of_the_steadiest(oracle):
                return
        elif not solve_within(trial):
            low = trial + 1
            stride = 2 * stride + 1
    solve_within(ledger.front[-1].dispersion)  # the steadiest known plan may not be the cheapest such


def _can_use_weights(oracle: Oracle, weighted_cost: float) -> bool:
    """Return whether to solve Πc: not on a graph, nor if plans of `weighted_cost` could overflow."""
    return not oracle.task.is_graph and weighted_cost <= MAX_PENALTY


def _fewest_at_cost(oracle: Oracle, cost: int, limit: int) -> float:
    """Find the fewest changes, up to `limit`, among the cheapest plans. Return a floor for that limit."""
    scale = limit + 1  # one unit of cost outweighs all the changes allowed
    actions = oracle.engine.solve(build(oracle.task, Weights(scale, omega=1)), cost * scale + limit).actions
    if actions is None:
        return cost + 1
    found = oracle.ledger.enter(actions)
    if found.cost > cost or found.dispersion > limit:  # an engine may answer past the ceiling
        return cost + 1
    oracle.ledger.prove(found.dispersion - 1, cost + 1)
    return cost


def _fewest_of_all(oracle: Oracle) -> int:
    """Return the fewest changes of any plan, from a search in which only changes have a cost."""
    actions = oracle.engine.solve(build(oracle.task, Weights(scale=0, omega=1))).actions
    if actions is None:
        raise Unsolvable
    fewest = oracle.ledger.enter(actions).dispersion
    oracle.ledger.prove(fewest - 1, math.inf)
    return fewest


def _cheapest_of_the_steadiest(oracle: Oracle) -> bool:
    """Find the cheapest plan with the fewest changes. Return False if the weights would be too large.

    The steadiest known plan must already have the fewest changes.
    """
    known = oracle.ledger.front[-1]
    omega = known.cost + 1  # one more change outweighs any saving in cost
    if not _can_use_weights(oracle, omega * (known.dispersion + 1)):
        return False
    ceiling = omega * known.dispersion + known.cost - 1
    actions = oracle.engine.solve(build(oracle.task, Weights(1, omega)), ceiling).actions
    if actions is not None:
        oracle.ledger.enter(actions)
    return True


def _needed_levels(oracle: Oracle) -> int:
    """Count the levels that every plan uses, as far as reachability shows."""
    all_levels = oracle.task.all_levels
    if not oracle.may_reach_goal(all_levels):
        oracle.cheapest()  # raises Unsolvable
    return sum(not oracle.may_reach_goal(all_levels & ~(1 << rank)) for rank in ranks_in(all_levels))


def planner_runs(task: Task) -> float:
    """Estimate the work for a whole front, in runs of a planner on the plain task."""
    changes = min(TYPICAL_CHANGES, math.isqrt(len(task.cost)))
    runs = 2 + changes
    work_per_run = 1 + changes / 8  # each run searches a copy of the states for each change left
    return runs * work_per_run
