"""Count by the bounded method: every question is a set of levels."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...model.task import LevelSet, Task, ranks_in
from .count_heuristic import thin_out
from .oracle import Oracle
from .sweep import Region

FEW_LEVELS = 12  # up to here the exact search is quick enough to need no head start


class Using(NamedTuple):
    """The plans that use every level in `kept`, and none outside `allowed`."""

    kept: LevelSet
    allowed: LevelSet

    def examine(self, oracle: Oracle, limit: int, ceiling: float) -> tuple[float, Sequence[Region]]:
        kept, allowed = self
        room = limit - kept.bit_count()
        if room < 0:
            return math.inf, []
        found, floor = oracle.ask(allowed if room else kept, ceiling=ceiling)
        if found is None or found.dispersion <= limit:
            return floor, [self]
        # Too many levels: ban the first; keep the first and ban the second; and so on.
        parts, uses = [], Counter(oracle.task.rank[found.actions].tolist())
        for rank in sorted(ranks_in(found.levels & ~kept), key=lambda rank: -uses[rank])[:room]:
            parts.append(Using(kept, allowed & ~(1 << rank)))
            kept |= 1 << rank
        return floor, [*parts, Using(kept, kept)]


def everything(oracle: Oracle) -> Region:
    every = oracle.task.all_levels
    used = ranks_in(oracle.cheapest().levels)
    return Using(sum(1 << rank for rank in used if not oracle.may_reach_goal(every & ~(1 << rank))), every)


def steadiest(oracle: Oracle) -> None:
    """Try sets by size. A set is worth trying only if it has a level that each failed set left out."""
    ledger, every = oracle.ledger, oracle.task.all_levels
    left_out: list[LevelSet] = []

    def candidates(kept: LevelSet, banned: LevelSet, room: int) -> Iterator[LevelSet]:
        oracle.watch.check()
        if all(needed & kept for needed in left_out):
            yield kept  # the caller may add to `left_out` meanwhile
        missing = sorted((needed & ~banned for needed in left_out if not needed & kept), key=int.bit_count)
        if missing and _disjoint(missing) <= room:
            if room == 1:
                _try_together(oracle, kept, missing[0])
            for rank in ranks_in(missing[0]):
                yield from candidates(kept | 1 << rank, banned, room - 1)
                banned |= 1 << rank

    for size in range(every.bit_length() + 1):
        for levels in candidates(0, 0, size):
            if not oracle.may_reach_goal(levels):
                left_out.append(every & ~_widen(oracle, levels))
            elif oracle.ask(levels, ceiling=ledger.best_cost(size) - 1).floor == math.inf:
                left_out.append(every & ~levels)
        if ledger.best(size):
            return
        ledger.prove(size, math.inf)


def _try_together(oracle: Oracle, kept: LevelSet, choices: LevelSet) -> None:
    """If `kept` with all of `choices` cannot beat the best plan, `kept` with any one of them cannot."""
    best = oracle.ledger.best(kept.bit_count() + 1)
    if best and choices.bit_count() > 3 and not oracle.engine.instant:
        with oracle.watch.share(0.15):
            oracle.ask(kept | choices, ceiling=best.cost - 1)


def _disjoint(sets: list[LevelSet]) -> float:
    """A lower bound on the levels that it takes to have one from each set."""
    taken, number = 0, 0
    for levels in sets:
        if not levels:
            return math.inf
        if not levels & taken:
            taken, number = taken | levels, number + 1
    return number


def _widen(oracle: Oracle, levels: LevelSet) -> LevelSet:
    """Add levels for as long as the goal stays out of reach, so that the failure rules out more."""
    for rank in ranks_in(oracle.task.all_levels & ~levels):
        if not oracle.may_reach_goal(levels | 1 << rank):
            levels |= 1 << rank
    return levels


def head_start(oracle: Oracle) -> None:
    """Count is NP-hard, so with many levels get a good front first, and let the engine prove what it can."""
    ledger = oracle.ledger
    if not oracle.engine.instant or len(oracle.task.levels) <= FEW_LEVELS:
        return
    with oracle.watch.share(0.3):
        thin_out(oracle)

    def settled(limit: int, levels: LevelSet | None) -> None:
        ledger.prove(limit, math.inf if levels is None else oracle.ask(levels).floor)

    if ledger.front[0].dispersion:
        oracle.watch.message = "Proving the points"
        with oracle.watch.share(0.9):
            oracle.engine.bound_counts(ledger.front[0].dispersion - 1, settled)


def planner_runs(task: Task) -> float:
    return 2 + 2 ** min(len(task.levels), 30) / 2
