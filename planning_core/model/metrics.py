"""Measures of how uneven a plan's levels are: the paper's three, and Changes.

The empty plan scores 0 in each.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import Protocol


class MetricTraits(Protocol):
    """What a domain may need to know about the metric that its task is for."""

    @property
    def name(self) -> str:
        """The metric's key in `METRICS`, such as "range"."""

    @property
    def in_level_units(self) -> bool:
        """Whether the metric has the levels' unit. False for one that only counts, such as Count."""

    @property
    def needs_detours(self) -> bool:
        """Whether an action that does not help to reach the goal can lower the metric."""


def changes(levels: Sequence[float]) -> float:
    """Count the steps whose level differs from that of the step before.

    >>> changes([3, 3, 5, 3])
    2
    """
    return sum(a != b for a, b in pairwise(levels))


def count(levels: Sequence[float]) -> float:
    """Count the different levels.

    >>> count([1, 2, 2, 4])
    3
    """
    return len(set(levels))


def delta(levels: Sequence[float]) -> float:
    """Return the biggest jump in level from one step to the next.

    >>> delta([1, 2, 2, 4])
    2
    """
    return max((abs(a - b) for a, b in pairwise(levels)), default=0)


def spread(levels: Sequence[float]) -> float:
    """Return the paper's Range: the highest level minus the lowest.

    >>> spread([1, 2, 2, 4])
    3
    """
    return max(levels) - min(levels) if levels else 0
