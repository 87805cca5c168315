"""Local search for a good, unproven front for Count: drop levels from known plans, and swap in others."""

import random
from collections import Counter

from ...model.task import LevelSet, ranks_in
from .ledger import Found
from .oracle import Oracle

ROUNDS_PER_LEVEL = 2  # the search stops after this many rounds a level without progress


def thin_out(oracle: Oracle) -> None:
    """Search for plans with few levels, and enter them in the ledger."""
    ledger, all_ranks = oracle.ledger, ranks_in(oracle.task.all_levels)
    rng = random.Random(0)  # seeded, so that a task always gets the same plans
    _drop_levels(oracle, oracle.cheapest())
    idle_rounds = 0
    while idle_rounds < ROUNDS_PER_LEVEL * len(all_ranks):
        front = ledger.front
        start = rng.choice([front[-1], rng.choice(front)])  # the steadiest plan at least half of the time
        if found := oracle.ask(_perturb(start.levels, all_ranks, rng)).found:
            _drop_levels(oracle, found)
        idle_rounds = idle_rounds + 1 if ledger.front is front else 0


def _perturb(levels: LevelSet, all_ranks: list[int], rng: random.Random) -> LevelSet:
    """Drop up to about a quarter of the levels at random, and add up to about half of the others."""
    used = ranks_in(levels)
    to_drop = rng.randint(1, 1 + len(used) // 4)
    kept = rng.sample(used, max(0, len(used) - to_drop))
    unused = [rank for rank in all_ranks if rank not in used]
    to_add = rng.randint(1, 2 + len(unused) // 2)
    added = rng.sample(unused, min(len(unused), to_add))
    return sum(1 << rank for rank in kept + added)


def _drop_levels(oracle: Oracle, found: Found) -> None:
    """Try to do without each level of a plan, least used first, going on from each plan that results."""
    tried: set[int] = set()
    while untried := [rank for rank in ranks_in(found.levels) if rank not in tried]:
        uses = Counter(oracle.task.rank[found.actions].tolist())
        rank = min(untried, key=uses.__getitem__)
        tried.add(rank)
        found = oracle.ask(found.levels & ~(1 << rank)).found or found
