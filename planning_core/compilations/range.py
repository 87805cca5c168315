"""The paper's Compilation 3, ΠR: track the lowest and highest level, and pay for their difference at the end.

`build` follows the paper's section in order. Read "level" where the paper says "action cost". F_min
and F_max are one variable each here, so setting a value also deletes the old one.

It departs from the paper in two ways:

- The counters start crossed, the minimum above the maximum, so for the empty plan the paper's A_end
  would pay a negative amount. Here it pays nothing, as the empty plan has no dispersion.
- A_end pays ω times the rank of the range in *abs*, not its value. `weights.py` says why.
"""

from itertools import product

from ..model.compiled import FALSE, TRUE, Compiled, Family, flag, names_of, without_level
from ..model.task import Fact, Task, Variable
from .weights import Weights, differences


def ranks(task: Task) -> int:
    """Return how many values Range can take: |abs|."""
    return len(differences(task))


def size(task: Task) -> int:
    """Return the number of compiled actions: about |A| × levels² + levels²."""
    uncounted = len(task.by_rank[-1])
    counted = len(task.cost) - uncounted
    pairs = max(1, len(task.levels)) ** 2
    return counted * pairs + uncounted + pairs


def build(task: Task, weights: Weights) -> Compiled:
    """Return ΠR = ⟨F′, A′, I′, G′, ω⟩."""
    levels = task.levels.tolist() or [0]  # a variable needs a value even if no action has a level
    names = names_of(task, levels)
    range_rank = {difference: rank for rank, difference in enumerate(differences(task).tolist())}

    # F_min, F_max and end. The counters' values are ranks of levels.
    min_cost, max_cost, end = range(len(task.variables), len(task.variables) + 3)
    variables = [Variable("min_cost", names), Variable("max_cost", names), flag("end")]

    families = [without_level(task)]  # not in the paper, where every action counts
    for i, j in product(range(len(levels)), repeat=2):
        counters = ((min_cost, i), (max_cost, j))
        pair = f"{names[i]} {names[j]}"

        # The first type: each original action, with the counters that its level passes set to that level.
        for rank, actions in enumerate(task.by_rank[:-1]):
            effects: tuple[Fact, ...]
            if j < rank < i:  # A_both, which only the crossed counters of I′ allow
                kind, effects = "both", ((min_cost, rank), (max_cost, rank))
            elif rank < i:  # A_min
                kind, effects = "min", ((min_cost, rank),)
            elif rank > j:  # A_max
                kind, effects = "max", ((max_cost, rank),)
            else:  # A_none
                kind, effects = "none", ()
            families.append(Family(f"{kind} {pair}", actions, pre=counters, effects=effects))

        # The second type, A_end: once G holds, pay for the range from min_cost_i to max_cost_j.
        penalty = range_rank[max(0, levels[j] - levels[i])] * weights.omega
        at_goal = (*task.goal, *counters, (end, FALSE))
        families.append(Family(f"end {pair}", None, pre=at_goal, effects=((end, TRUE),), cost=penalty))

    # I′: min_cost at the highest level and max_cost at the lowest, so that the first action sets both.
    initial = (len(levels) - 1, 0, FALSE)
    goal = ((end, TRUE),)  # G′
    return Compiled(task, variables, initial, goal, families, weights.scale)
