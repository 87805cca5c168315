"""Compilation 3, ΠR: track the lowest and highest level, and pay for their difference at the end.

The counters start crossed, the minimum above the maximum. The paper's end action would pay a
negative amount for that; here it pays nothing, as the empty plan has no dispersion.
"""

from itertools import product

from ..model.compiled import FALSE, TRUE, Compiled, Family, flag, names_of, without_level
from ..model.task import Task, Variable
from .weights import Weights, differences


def ranks(task: Task) -> int:
    return len(differences(task))


def size(task: Task) -> int:
    """|A| × levels² + levels²"""
    uncounted, pairs = len(task.by_rank[-1]), max(1, len(task.levels)) ** 2
    return (len(task.cost) - uncounted) * pairs + uncounted + pairs


def build(task: Task, weights: Weights) -> Compiled:
    levels = task.levels.tolist() or [0]
    names = names_of(task, levels)
    spread_rank = {spread: rank for rank, spread in enumerate(differences(task).tolist())}

    # F_min, F_max and end.
    min_cost, max_cost, end = range(len(task.variables), len(task.variables) + 3)
    variables = [Variable("min_cost", names), Variable("max_cost", names), flag("end")]
    initial = (len(levels) - 1, 0, FALSE)

    families = [without_level(task)]
    for i, j in product(range(len(levels)), repeat=2):
        counters = ((min_cost, i), (max_cost, j))

        # A_both, A_min, A_max and A_none: an original action moves the counters that it passes.
        for rank, actions in enumerate(task.by_rank[:-1]):
            lower = ((min_cost, rank),) if rank < i else ()
            higher = ((max_cost, rank),) if rank > j else ()
            kind = "both" if lower and higher else "min" if lower else "max" if higher else "none"
            families.append(Family(f"{kind} {names[i]} {names[j]}", actions, counters, lower + higher))

        # A_end: at the goal, pay for the range.
        price = spread_rank[max(0, levels[j] - levels[i])] * weights.omega
        at_goal = (*task.goal, *counters, (end, FALSE))
        families.append(Family(f"end {names[i]} {names[j]}", None, at_goal, ((end, TRUE),), price))

    return Compiled(task, variables, initial, ((end, TRUE),), families, weights.scale)
