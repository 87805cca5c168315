"""The paper's Compilation 2, ΠΔ: track the biggest jump from step to step, and pay for it at the end.

The code follows the paper's section in order: *abs*, the propositions, the three types of action,
and the definition of ΠΔ. Read "level" where the paper says "action cost". Each set of propositions,
such as F_prev, is one variable here, so setting a value also deletes the old one.

It departs from the paper in these ways:

- The paper starts with prev_cost and max_delta at the smallest cost, which charges the first action
  a jump and keeps Delta from being 0. Here there is no previous cost at first, and max_delta is 0.
- *abs* holds only differences between levels. The paper adds each level's difference from 0.
- A_δ also requires that no delta_i holds, and A_end that ¬end does. Neither rules out a useful step.
- A_end pays ω times the rank of max_delta in *abs*, not its value. `weights.py` says why.
"""

from collections.abc import Iterator
from itertools import product

from ..model.compiled import FALSE, TRUE, Compiled, Family, flag, names_of, without_level
from ..model.task import Task, Variable
from .weights import Weights, differences


def ranks(task: Task) -> int:
    """Return how many values Delta can take: |abs|."""
    return len(differences(task))


def size(task: Task) -> int:
    """Return the number of compiled actions: about |A| × (levels + 1) + |abs|² + |abs|."""
    uncounted = len(task.by_rank[-1])
    counted = len(task.cost) - uncounted
    jumps = ranks(task)
    return counted * (len(task.levels) + 1) + uncounted + jumps**2 + jumps


def build(task: Task, weights: Weights) -> Compiled:
    """Return ΠΔ = ⟨F′, A′, I′, G′, ω⟩."""
    new = _Propositions(task)
    families = [
        *_original_actions(task, new),  # A_δ
        *_check_actions(new),  # A_Δ and A_¬Δ
        *_end_actions(task, new, weights.omega),  # A_end
    ]
    # I′: no previous level, no jump to check, max_delta at 0, ¬check and ¬end.
    initial = (new.no_level, new.no_jump, 0, FALSE, FALSE)
    goal = ((new.end, TRUE),)  # G′
    return Compiled(task, new.variables, initial, goal, families, weights.scale)


class _Propositions:
    """The propositions that ΠΔ adds to F, as five variables. Their values are ranks of levels or of jumps."""

    def __init__(self, task: Task) -> None:
        self.jumps = differences(task).tolist()  # abs
        self.level_names = [*names_of(task, task.levels), "none"]
        self.jump_names = names_of(task, self.jumps)
        self.variables = [
            Variable("prev_cost", self.level_names),  # F_prev: the level of the last action
            Variable("delta", [*self.jump_names, "none"]),  # F_δ: the jump that it made
            Variable("max_delta", self.jump_names),  # F_Δ: the biggest jump so far
            flag("check"),  # delta has yet to be compared with max_delta
            flag("end"),  # the goal is reached, and Delta is paid for
        ]
        # The variables' indices, which follow those of the task's own.
        first = len(task.variables)
        self.prev_cost, self.delta, self.max_delta, self.check, self.end = range(first, first + 5)
        # The value "none" means that no proposition of the paper's set is true.
        self.no_level = len(task.levels)
        self.no_jump = len(self.jumps)


def _original_actions(task: Task, new: _Propositions) -> Iterator[Family]:
    """Yield A_δ: each original action, once for each previous level. It records its level and its jump."""
    yield without_level(task, pre=((new.check, FALSE),))  # not in the paper, where every action counts

    levels = task.levels.tolist()
    jump_rank = {jump: rank for rank, jump in enumerate(new.jumps)}
    for current, previous in product(range(len(levels)), range(len(levels) + 1)):
        jump = 0 if previous == new.no_level else abs(levels[current] - levels[previous])
        yield Family(
            f"after {new.level_names[previous]}",
            task.by_rank[current],
            pre=((new.prev_cost, previous), (new.delta, new.no_jump), (new.check, FALSE)),
            effects=((new.prev_cost, current), (new.delta, jump_rank[jump]), (new.check, TRUE)),
        )


def _check_actions(new: _Propositions) -> Iterator[Family]:
    """Yield A_Δ and A_¬Δ: the free actions that compare delta_i with max_delta_j after each step."""
    for i, j in product(range(len(new.jumps)), repeat=2):
        pair = f"{new.jump_names[i]} {new.jump_names[j]}"
        pre = ((new.check, TRUE), (new.delta, i), (new.max_delta, j))
        end_check = ((new.check, FALSE), (new.delta, new.no_jump))
        if i > j:
            # A_Δ: the jump is the biggest so far, so it becomes max_delta.
            yield Family(f"raise-max-delta {pair}", None, pre, effects=(*end_check, (new.max_delta, i)))
        else:
            # A_¬Δ: it is not, so only the check is switched off.
            yield Family(f"keep-max-delta {pair}", None, pre, effects=end_check)


def _end_actions(task: Task, new: _Propositions, omega: int) -> Iterator[Family]:
    """Yield A_end: once G holds, pay i × ω for max_delta_i."""
    for i, name in enumerate(new.jump_names):
        yield Family(
            f"end {name}",
            None,
            pre=(*task.goal, (new.check, FALSE), (new.max_delta, i), (new.end, FALSE)),
            effects=((new.end, TRUE),),
            cost=i * omega,
        )
