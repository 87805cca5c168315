"""Measures of how uneven a plan's levels are: the paper's three, and Changes.

The empty plan scores 0 in each.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import Protocol


class MetricTraits(Protocol):
    """What a domain may need to know about the metric that its task is for."""

    @property
    def name(self) -> str: ...

    @property
    def in_level_units(self) -> bool:
        """False for a metric that only tells levels apart."""

    @property
    def needs_detours(self) -> bool:
        """Whether an action that does not help the goal can lower it."""


def changes(levels: Sequence[float]) -> float:
    """How many steps differ in level from the step before.

    >>> changes([3, 3, 5, 3])
    2
    """
    return sum(a != b for a, b in pairwise(levels))


def count(levels: Sequence[float]) -> float:
    """The number of different levels.

    >>> count([1, 2, 2, 4])
    3
    """
    return len(set(levels))


def delta(levels: Sequence[float]) -> float:
    """The biggest jump from one step to the next.

    >>> delta([1, 2, 2, 4])
    2
    """
    return max((abs(a - b) for a, b in pairwise(levels)), default=0)


def spread(levels: Sequence[float]) -> float:
    """The paper's Range: the highest level minus the lowest.

    >>> spread([1, 2, 2, 4])
    3
    """
    return max(levels) - min(levels) if levels else 0
