"""A good front for Count without proof: take levels away from known plans, and shake them up."""

import random
from collections import Counter

from ...model.task import ranks_in
from .ledger import Found
from .oracle import Oracle

ROUNDS_PER_LEVEL = 2  # without progress, before it stops


def thin_out(oracle: Oracle) -> None:
    """Enter plans with few levels in the ledger."""
    ledger, every = oracle.ledger, ranks_in(oracle.task.all_levels)
    dice = random.Random(0)
    _descend(oracle, oracle.cheapest())
    stale = 0
    while stale < ROUNDS_PER_LEVEL * len(every):
        before = ledger.front
        used = ranks_in(dice.choice([before[-1], dice.choice(before)]).levels)
        kept = dice.sample(used, max(0, len(used) - dice.randint(1, 1 + len(used) // 4)))
        others = [rank for rank in every if rank not in used]
        fresh = dice.sample(others, min(len(others), dice.randint(1, 2 + len(others) // 2)))
        if found := oracle.ask(sum(1 << rank for rank in kept + fresh)).found:
            _descend(oracle, found)
        stale = stale + 1 if ledger.front is before else 0


def _descend(oracle: Oracle, found: Found) -> None:
    """Drop the least used level that a plan can do without, until it needs them all."""
    needed: set[int] = set()
    while spare := [rank for rank in ranks_in(found.levels) if rank not in needed]:
        uses = Counter(oracle.task.rank[found.actions].tolist())
        rank = min(spare, key=uses.__getitem__)
        needed.add(rank)
        found = oracle.ask(found.levels & ~(1 << rank)).found or found
