"""Range by the bounded method: every question is a window of levels."""

import heapq
import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...model.task import Task, window
from .oracle import Oracle
from .sweep import Region


class LowestLevelIn(NamedTuple):
    """The plans whose lowest level has a rank from `first` to `last`."""

    levels: list[int]
    first: int
    last: int

    def examine(self, oracle: Oracle, limit: int, ceiling: float) -> tuple[float, Sequence[Region]]:
        """Ask about the window that holds all these plans, and split if its cheapest plan is too spread."""
        levels, first, last = self
        top = bisect_right(levels, levels[last] + limit) - 1
        found, floor = oracle.ask(window(first, top), ceiling=ceiling)
        if found is None or found.dispersion <= limit:
            return floor, [self]
        # Cut so that neither part finds this plan again: the window of the lower part ends below the
        # plan's highest level, and that of the upper part starts above its lowest.
        lowest = bisect_left(levels, min(found.sequence))
        too_low = bisect_left(levels, max(found.sequence) - limit) - 1
        cut = (lowest + too_low) // 2
        return floor, [LowestLevelIn(levels, first, cut), LowestLevelIn(levels, cut + 1, last)]


def everything(oracle: Oracle) -> Region:
    """Return the region that holds all plans."""
    levels = oracle.task.levels.tolist()
    return LowestLevelIn(levels, 0, len(levels) - 1)


def steadiest(oracle: Oracle) -> None:
    """Find the cheapest of the steadiest plans: try windows from the narrowest up, widening any that fail."""
    levels, ledger = oracle.task.levels.tolist(), oracle.ledger

    def heap_entry(low: int, high: int) -> tuple[int, int, int]:
        return levels[high] - levels[low], low, high

    seen = set(_narrowest_windows(oracle))
    windows = sorted(heap_entry(low, high) for low, high in seen)  # a sorted list is a heap
    while windows:
        width, low, high = heapq.heappop(windows)
        if ledger.front and ledger.front[-1].dispersion < width:
            return
        reply = oracle.ask(window(low, high), ceiling=ledger.best_cost(width) - 1)
        if reply.floor == math.inf:
            wider_below = (max(low - 1, 0), high)
            wider_above = (low, min(high + 1, len(levels) - 1))
            for wider in {wider_below, wider_above} - seen:
                seen.add(wider)
                heapq.heappush(windows, heap_entry(*wider))


def _narrowest_windows(oracle: Oracle) -> Iterator[tuple[int, int]]:
    """Yield the lowest and highest rank of each minimal window that passes the reachability test."""
    ranks, low, high = range(len(oracle.task.levels)), 0, 0

    def high_enough(top: int) -> bool:
        return oracle.may_reach_goal(window(low, top))

    def too_high(bottom: int) -> bool:
        return not oracle.may_reach_goal(window(bottom, high))

    while low < len(ranks) and high_enough(ranks[-1]):
        # Raise the top until the window passes, then raise the bottom until it just fails.
        high = bisect_left(ranks, True, max(low, high), ranks[-1], key=high_enough)
        low = bisect_left(ranks, True, low + 1, high + 1, key=too_high)
        yield low - 1, high


def planner_runs(task: Task) -> float:
    """Estimate the planner runs for a whole front. The number of windows is quadratic in the levels."""
    return 2 + len(task.levels) ** 2 / 4
