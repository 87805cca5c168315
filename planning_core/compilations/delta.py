"""Compilation 2, ΠΔ: track the biggest jump between neighbouring steps, and pay for it at the end.

The paper starts with prev_cost and max_delta at the smallest cost, which charges the first action
a jump and puts a floor under Delta. Here there is no previous cost at first, and max_delta is 0.
"""

from itertools import product

from ..model.compiled import FALSE, TRUE, Compiled, Family, flag, names_of, without_level
from ..model.task import Task, Variable
from .weights import Weights, differences


def ranks(task: Task) -> int:
    return len(differences(task))


def size(task: Task) -> int:
    """|A| × (levels + 1) + |abs|² + |abs|"""
    uncounted, values = len(task.by_rank[-1]), ranks(task)
    return (len(task.cost) - uncounted) * (len(task.levels) + 1) + uncounted + values**2 + values


def build(task: Task, weights: Weights) -> Compiled:
    levels, jumps = task.levels.tolist(), differences(task).tolist()
    jump_rank = {jump: rank for rank, jump in enumerate(jumps)}
    level_names, jump_names = [*names_of(task, levels), "none"], names_of(task, jumps)
    no_level, no_jump = len(levels), len(jumps)

    # F_prev, F_δ, F_Δ, check and end.
    prev_cost, delta, max_delta, check, end = range(len(task.variables), len(task.variables) + 5)
    variables = [
        Variable("prev_cost", level_names),
        Variable("delta", [*jump_names, "none"]),
        Variable("max_delta", jump_names),
        flag("check"),
        flag("end"),
    ]
    initial = (no_level, no_jump, 0, FALSE, FALSE)

    # A_δ: an original action notes its level and its jump, then asks for a check.
    families = [without_level(task, pre=((check, FALSE),))]
    for now, before in product(range(len(levels)), range(len(levels) + 1)):
        jump = 0 if before == no_level else abs(levels[now] - levels[before])
        pre = ((prev_cost, before), (delta, no_jump), (check, FALSE))
        effects = ((prev_cost, now), (delta, jump_rank[jump]), (check, TRUE))
        families.append(Family(f"after {level_names[before]}", task.by_rank[now], pre, effects))

    # A_Δ raises max_delta to a bigger jump; A_¬Δ only ends the check.
    for i, j in product(range(len(jumps)), repeat=2):
        name = f"{'raise' if i > j else 'keep'}-max-delta {jump_names[i]} {jump_names[j]}"
        pre = ((check, TRUE), (delta, i), (max_delta, j))
        done = ((check, FALSE), (delta, no_jump))
        families.append(Family(name, None, pre, (*done, (max_delta, i)) if i > j else done))

    # A_end: at the goal, pay for max_delta.
    for i, name in enumerate(jump_names):
        at_goal = (*task.goal, (check, FALSE), (max_delta, i), (end, FALSE))
        families.append(Family(f"end {name}", None, at_goal, ((end, TRUE),), i * weights.omega))

    return Compiled(task, variables, initial, ((end, TRUE),), families, weights.scale)
