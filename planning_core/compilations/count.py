"""The paper's Compilation 1, Π#: pay ω the first time that each level is used.

`build` follows the paper's section in order. Read "level" where the paper says "action cost".
"""

from ..model.compiled import FALSE, TRUE, Compiled, Family, flag, names_of, without_level
from ..model.task import Task
from .weights import Weights


def ranks(task: Task) -> int:
    """Return how many values Count can take: 0 for the empty plan, up to the number of levels."""
    return len(task.levels) + 1


def size(task: Task) -> int:
    """Return the number of compiled actions: the paper's 2 × |A|, but one copy of those without a level."""
    uncounted = len(task.by_rank[-1])
    counted = len(task.cost) - uncounted
    return 2 * counted + uncounted


def build(task: Task, weights: Weights) -> Compiled:
    """Return Π# = ⟨F′, A′, I′, G, ω⟩."""
    # F_u: a proposition used_i for each level i.
    variables = [flag(f"used_{name}") for name in names_of(task, task.levels)]

    families = [without_level(task)]  # not in the paper, where every action counts
    for rank, actions in enumerate(task.by_rank[:-1]):
        used = len(task.variables) + rank
        # A_u: the action's level is in the plan already, so it costs c(a).
        families.append(Family("used", actions, pre=((used, TRUE),)))
        # A_¬u: its level is new, so it marks the level as used and costs c(a) + ω.
        families.append(
            Family("new", actions, pre=((used, FALSE),), effects=((used, TRUE),), cost=weights.omega)
        )

    # I′: no level is used yet. The goal stays G.
    initial = (FALSE,) * len(variables)
    return Compiled(task, variables, initial, task.goal, families, weights.scale)
