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
        levels, first, last = self
        top = bisect_right(levels, levels[last] + limit) - 1
        found, floor = oracle.ask(window(first, top), ceiling=ceiling)
        if found is None or found.dispersion <= limit:
            return floor, [self]
        # Cut where one part loses this plan's highest level and the other its lowest.
        lowest = bisect_left(levels, min(found.sequence))
        too_low = bisect_left(levels, max(found.sequence) - limit) - 1
        cut = (lowest + too_low) // 2
        return floor, [LowestLevelIn(levels, first, cut), LowestLevelIn(levels, cut + 1, last)]


def everything(oracle: Oracle) -> Region:
    levels = oracle.task.levels.tolist()
    return LowestLevelIn(levels, 0, len(levels) - 1)


def steadiest(oracle: Oracle) -> None:
    """Try windows from the narrowest up, widening each that has no plan."""
    levels, ledger = oracle.task.levels.tolist(), oracle.ledger
    seen = set(_narrowest_windows(oracle))
    windows = sorted((levels[high] - levels[low], low, high) for low, high in seen)
    while windows and not (ledger.front and ledger.front[-1].dispersion < windows[0][0]):
        width, low, high = heapq.heappop(windows)
        if oracle.ask(window(low, high), ceiling=ledger.best_cost(width) - 1).floor == math.inf:
            for wider in {(max(low - 1, 0), high), (low, min(high + 1, len(levels) - 1))} - seen:
                seen.add(wider)
                heapq.heappush(windows, (levels[wider[1]] - levels[wider[0]], *wider))


def _narrowest_windows(oracle: Oracle) -> Iterator[tuple[int, int]]:
    """The windows that pass the reachability test, and hold no smaller one that does."""
    ranks, low, high = range(len(oracle.task.levels)), 0, 0

    def high_enough(top: int) -> bool:
        return oracle.may_reach_goal(window(low, top))

    def too_high(bottom: int) -> bool:
        return not oracle.may_reach_goal(window(bottom, high))

    while low < len(ranks) and high_enough(ranks[-1]):
        high = bisect_left(ranks, True, max(low, high), ranks[-1], key=high_enough)
        low = bisect_left(ranks, True, low + 1, high + 1, key=too_high)
        yield low - 1, high


def planner_runs(task: Task) -> float:
    return 2 + len(task.levels) ** 2 / 4
