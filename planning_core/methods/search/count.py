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
MIN_CHOICES_TO_COMBINE = 4  # sets of levels, for one question about their union to be tried first

# Shares of the remaining time for the optional steps, which must leave some for the exact search.
COMBINED_QUESTION_SHARE = 0.15
LOCAL_SEARCH_SHARE = 0.3
ENGINE_PROOF_SHARE = 0.9


class LevelChoice(NamedTuple):
    """The plans that use every level in `required`, and none outside `allowed`."""

    required: LevelSet
    allowed: LevelSet

    def examine(self, oracle: Oracle, limit: int, ceiling: float) -> tuple[float, Sequence[Region]]:
        """Ask about the allowed levels, and branch on the cheapest plan's levels if it has too many."""
        required, allowed = self
        room = limit - required.bit_count()  # for further levels
        if room < 0:
            return math.inf, []
        found, floor = oracle.ask(allowed if room else required, ceiling=ceiling)
        if found is None or found.dispersion <= limit:
            return floor, [self]
        # Ban the most used level; require it and ban the next; and so on, until there is no room left.
        uses = Counter(oracle.task.rank[found.actions].tolist())
        most_used_first = sorted(ranks_in(found.levels & ~required), key=lambda rank: -uses[rank])
        parts = []
        for rank in most_used_first[:room]:
            parts.append(LevelChoice(required, allowed & ~(1 << rank)))
            required |= 1 << rank
        return floor, [*parts, LevelChoice(required, required)]


def everything(oracle: Oracle) -> Region:
    """Return the region that holds all plans. It requires the levels that the goal is unreachable without."""
    all_levels = oracle.task.all_levels
    required = 0
    for rank in ranks_in(oracle.cheapest().levels):  # a level that every plan needs is in this plan too
        if not oracle.may_reach_goal(all_levels & ~(1 << rank)):
            required |= 1 << rank
    return LevelChoice(required, all_levels)


def steadiest(oracle: Oracle) -> None:
    """Find the cheapest of the steadiest plans: try sets of levels in order of size.

    If a set has no plan, every plan uses one of the levels that it left out. So only the hitting sets
    of those left-out sets are worth trying.
    """
    ledger, all_levels = oracle.ledger, oracle.task.all_levels
    left_out: list[LevelSet] = []
    for size in range(all_levels.bit_length() + 1):
        for levels in _hitting_sets(oracle, left_out, chosen=0, banned=0, room=size):
            if not oracle.may_reach_goal(levels):
                left_out.append(all_levels & ~_widen(oracle, levels))
            elif oracle.ask(levels, ceiling=ledger.best_cost(size) - 1).floor == math.inf:
                left_out.append(all_levels & ~levels)
        if ledger.best(size):
            return
        ledger.prove(size, math.inf)


def _hitting_sets(
    oracle: Oracle, to_hit: list[LevelSet], chosen: LevelSet, banned: LevelSet, room: int
) -> Iterator[LevelSet]:
    """Yield sets that have a level from each set in `to_hit`: `chosen`, plus up to `room` levels not banned.

    The caller may append to `to_hit` between yields, and the search then takes the new sets into account.
    """
    oracle.watch.check()
    if all(levels & chosen for levels in to_hit):
        yield chosen
    not_hit = sorted((levels & ~banned for levels in to_hit if not levels & chosen), key=int.bit_count)
    if not not_hit or _hitting_set_bound(not_hit) > room:
        return
    choices = not_hit[0]  # the smallest set gives the fewest branches
    if room == 1:
        _rule_out_together(oracle, chosen, choices)
    for rank in ranks_in(choices):
        yield from _hitting_sets(oracle, to_hit, chosen | 1 << rank, banned, room - 1)
        banned |= 1 << rank  # the sets with this level have been covered


def _rule_out_together(oracle: Oracle, chosen: LevelSet, choices: LevelSet) -> None:
    """Ask about `chosen` with all of `choices` at once.

    If that cannot beat the best plan, neither can `chosen` with any one of them. The oracle remembers
    the floor, and answers those questions without the engine.
    """
    best = oracle.ledger.best(chosen.bit_count() + 1)
    if best and choices.bit_count() >= MIN_CHOICES_TO_COMBINE and not oracle.engine.instant:
        with oracle.watch.share(COMBINED_QUESTION_SHARE):
            oracle.ask(chosen | choices, ceiling=best.cost - 1)


def _hitting_set_bound(sets: list[LevelSet]) -> float:
    """Return a lower bound on the size of a hitting set: sets that share no level each need their own."""
    covered = disjoint_sets = 0
    for levels in sets:
        if not levels:
            return math.inf
        if not levels & covered:
            covered |= levels
            disjoint_sets += 1
    return disjoint_sets


def _widen(oracle: Oracle, levels: LevelSet) -> LevelSet:
    """Add levels for as long as the goal stays out of reach, so that the failure rules out more."""
    for rank in ranks_in(oracle.task.all_levels & ~levels):
        if not oracle.may_reach_goal(levels | 1 << rank):
            levels |= 1 << rank
    return levels


def head_start(oracle: Oracle) -> None:
    """Get a good front by local search, then let the engine prove what it can of it.

    Count is NP-hard, so with many levels the exact search may not finish. The local search asks very
    many questions, and so needs an instant engine.
    """
    ledger = oracle.ledger
    if not oracle.engine.instant or len(oracle.task.levels) <= FEW_LEVELS:
        return
    with oracle.watch.share(LOCAL_SEARCH_SHARE):
        thin_out(oracle)

    def record_bound(limit: int, levels: LevelSet | None) -> None:
        ledger.prove(limit, math.inf if levels is None else oracle.ask(levels).floor)

    if ledger.front[0].dispersion:
        oracle.watch.message = "Proving the points"
        with oracle.watch.share(ENGINE_PROOF_SHARE):
            oracle.engine.bound_counts(ledger.front[0].dispersion - 1, record_bound)


def planner_runs(task: Task) -> float:
    """Estimate the planner runs for a whole front: half of all sets of levels, counting up to 30 levels."""
    return 2 + 2 ** min(len(task.levels), 30) / 2
