"""Compilation 1, Π#: pay ω the first time that each level is used."""

from ..model.compiled import FALSE, TRUE, Compiled, Family, flag, names_of, without_level
from ..model.task import Task
from .weights import Weights


def ranks(task: Task) -> int:
    return len(task.levels) + 1


def size(task: Task) -> int:
    """2 × |A|"""
    return 2 * len(task.cost) - len(task.by_rank[-1])


def build(task: Task, weights: Weights) -> Compiled:
    # F_u: one proposition a level, false at first.
    variables = [flag(f"used_{name}") for name in names_of(task, task.levels)]

    families = [without_level(task)]
    for rank, actions in enumerate(task.by_rank[:-1]):
        used = len(task.variables) + rank
        # A_u: the level is in the plan already.
        families.append(Family("used", actions, pre=((used, TRUE),)))
        # A_¬u: it is new, so mark it and pay.
        families.append(Family("new", actions, ((used, FALSE),), ((used, TRUE),), weights.omega))

    return Compiled(task, variables, (FALSE,) * len(variables), task.goal, families, weights.scale)
