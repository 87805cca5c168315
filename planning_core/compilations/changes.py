"""Πc, for the number of changes: remember the last level, and pay ω to let go of it.

The paper has no such metric. This follows the pattern of Π#, which also pays as it goes.
"""

import math

from ..model.compiled import Compiled, Family, names_of, without_level
from ..model.task import Moves, Task, Variable
from .weights import Weights

FEWEST_RANKS, MOST_RANKS = 32, 1000  # allowed for, where nothing limits the length of a plan
MAX_SCALED_COST = 2**24


def ranks(task: Task) -> int:
    if task.is_graph:
        return _longest_plan(task)
    affordable = MAX_SCALED_COST // int(task.cost.max(initial=1) or 1)
    return min(_longest_plan(task), MOST_RANKS, max(FEWEST_RANKS, affordable))


def ranks_suffice(task: Task) -> bool:
    """Whether no plan on the front can have as many changes as there are ranks."""
    return ranks(task) == _longest_plan(task)


def size(task: Task) -> int:
    """2 × |A| + levels"""
    return 2 * len(task.cost) - len(task.by_rank[-1]) + len(task.levels)


def build(task: Task, weights: Weights) -> Compiled:
    variable, families = holding_a_level(task)
    last, free = len(task.variables), len(task.levels)
    for rank, name in enumerate(variable.values[:free]):
        families.append(Family(f"change {name}", None, ((last, rank),), ((last, free),), weights.omega))
    return Compiled(task, [variable], (free,), task.goal, families, weights.scale)


def holding_a_level(task: Task) -> tuple[Variable, list[Family]]:
    """A variable for the last level, and the actions: each keeps that level, or takes one if it is free."""
    last, free = len(task.variables), len(task.levels)
    families = [without_level(task)]
    for rank, actions in enumerate(task.by_rank[:-1]):
        families.append(Family("same", actions, ((last, rank),)))
        families.append(Family("first", actions, ((last, free),), ((last, rank),)))
    return Variable("last_level", [*names_of(task, task.levels), "free"]), families


def _longest_plan(task: Task) -> int:
    """Cutting a loop out of a plan adds neither cost nor changes, so no state need be visited twice."""
    if isinstance(task.actions, Moves) and task.actions.stages:
        return len(task.actions.stages) - 1
    return max(1, math.prod(len(variable.values) for variable in task.variables if variable.layer < 0) - 1)
