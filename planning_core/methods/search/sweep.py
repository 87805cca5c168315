"""Walk the front from its cheap end: find the cheapest plan within a limit, then tighten the limit.

The plans are divided into regions, each with a floor under its costs. The region with the lowest
floor is examined next, until no floor is below the best plan known. Floors stay true as the limit
tightens, so nothing is proven twice.
"""

import heapq
import math
from collections.abc import Sequence
from itertools import count
from typing import Protocol

from ...model.errors import OutOfMemory
from .oracle import Oracle

MAX_REGIONS = 1_000_000  # waiting to be examined; past this the solve ends as out of memory


class Region(Protocol):
    """A set of plans that a metric's search can ask about, and split into smaller sets."""

    def examine(self, oracle: Oracle, limit: int, ceiling: float) -> tuple[float, Sequence["Region"]]:
        """Return a floor for this region's plans within `limit`, and regions that together hold those plans.

        It may return itself only once it has found its cheapest such plan, or a floor above `ceiling`.
        """


def sweep(oracle: Oracle, everything: Region, max_cost: float = math.inf) -> None:
    """Prove every point of the front that costs at most `max_cost`."""
    ledger = oracle.ledger
    tie_breaker = count(0, -1)  # among equal floors, the newest region goes first
    cheapest = oracle.cheapest()
    limit = cheapest.dispersion - 1
    regions: list[tuple[float, int, Region]] = [(cheapest.cost, next(tie_breaker), everything)]
    while True:
        # The regions hold every plan within the limit, so the lowest floor, on top of the heap, is proven.
        ledger.prove(limit, regions[0][0] if regions else math.inf)
        floor, best = ledger.floor(limit), ledger.best(limit)
        if floor > max_cost or floor == math.inf:
            return
        if best and best.cost <= floor:
            limit = best.dispersion - 1  # nothing within the limit is cheaper, so look for a steadier plan
            continue
        old_floor, _, region = heapq.heappop(regions)
        ceiling = min(max_cost, ledger.best_cost(limit) - 1)
        new_floor, parts = region.examine(oracle, limit, ceiling)
        if new_floor < math.inf:
            for part in parts:
                heapq.heappush(regions, (max(old_floor, new_floor), next(tie_breaker), part))
        if len(regions) > MAX_REGIONS:
            raise OutOfMemory("The proof has more open cases than fit in memory.")
