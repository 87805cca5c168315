"""The smallest weights that turn two objectives in order into one cost.

The paper multiplies costs by a million, which overflows Fast Downward. Here a plan is charged for
the *rank* of its dispersion among the possible values, which keeps the same order far more cheaply.
"""

from typing import NamedTuple

import numpy as np

from ..model.errors import Refused
from ..model.task import Ints, Task

MAX_PENALTY = 2**27  # Fast Downward wraps at 2**29, and its heuristics need room below that
MAX_LEVELS_TO_PAIR = 2000  # `differences` builds a table of levels × levels


class Weights(NamedTuple):
    """The weights of a compilation, in which a plan costs scale × its cost + ω × its dispersion's rank."""

    scale: int  # multiplies every original cost
    omega: int  # the paper's ω: the price of one rank of dispersion
    certain: bool = True  # False if they may be too small to keep the order


def differences(task: Task) -> Ints:
    """Return the paper's *abs*: every value that Delta or Range can take, ascending from 0."""
    levels = task.levels
    if len(levels) > MAX_LEVELS_TO_PAIR:
        raise Refused(f"{len(levels):,} levels are too many to compile. Use the bounded method.")
    return np.unique(np.append(np.abs(levels[:, None] - levels), 0))


def choose(task: Task, ranks: int, order: str) -> Weights:
    """Return weights that put `order` ("cost" or "uniformity") first, for a metric with `ranks` values."""
    if order == "cost":
        return Weights(scale=ranks, omega=1)  # one unit of cost outweighs every rank
    largest_safe = MAX_PENALTY // max(1, ranks - 1)
    if task.cost_bound is not None and task.cost_bound < largest_safe:
        return Weights(scale=1, omega=task.cost_bound + 1)  # one rank outweighs the answer's cost
    # No safe ω is known to exceed the answer's cost, so the caller has to confirm the result.
    return Weights(scale=1, omega=largest_safe, certain=False)
