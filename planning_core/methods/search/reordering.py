"""Lower a plan's Delta for free, by putting steps that do not depend on each other in another order.

A planner wanders among the countless orders of independent steps, all of the same cost. A local
search over those orders alone is much quicker, and every plan that it finds saves a question.
"""

import random
from itertools import pairwise

import numpy as np

from ...model.metrics import delta
from ...model.task import NO_LEVEL, Action, Ints, Task
from ...runtime.watch import Watch

MAX_STEPS = 300
TRIES_PER_STEP = 100  # without progress, before it stops


def smoothed(task: Task, actions: Ints, watch: Watch) -> Ints:
    """The same actions in an order that is as valid, and whose biggest jump is no bigger."""
    if task.is_graph or task.axioms or len(actions) > MAX_STEPS:
        return actions
    level, steps = task.level[actions].tolist(), [task.actions[index] for index in actions.tolist()]
    tied = _ties(steps)
    least = delta(sorted(set(level) - {NO_LEVEL}))  # no order avoids the widest gap

    def roughness(order: list[int]) -> list[int]:
        """The jumps above the least possible, biggest first, so that orders compare as they should."""
        levels = [level[step] for step in order if level[step] != NO_LEVEL]
        return sorted([jump for a, b in pairwise(levels) if (jump := abs(a - b)) > least], reverse=True)

    order, dice, stale = list(range(len(steps))), random.Random(0), 0
    rough = roughness(order)
    while rough and stale < TRIES_PER_STEP * len(steps):
        watch.check()
        other = _moved(order, dice.randrange(len(order)), dice.randrange(len(order)), tied)
        other_rough = roughness(other)
        stale = 0 if other_rough < rough else stale + 1
        if other_rough <= rough:
            order, rough = other, other_rough
    return actions[np.array(order, np.int64)]


def _ties(steps: list[Action]) -> list[int]:
    """For each step, as bits, the steps that it may not pass: one of the two changes what the other uses."""
    changes = [{effect.variable for effect in step.effects} for step in steps]
    uses = [
        changed | {variable for variable, _ in step.pre + sum((effect.when for effect in step.effects), ())}
        for step, changed in zip(steps, changes, strict=True)
    ]
    every = range(len(steps))
    return [sum(1 << b for b in every if changes[a] & uses[b] or changes[b] & uses[a]) for a in every]


def _moved(order: list[int], source: int, target: int, tied: list[int]) -> list[int]:
    """Move a step, pushing ahead of it the steps that it may not pass."""
    if target < source:
        return _moved(order[::-1], len(order) - 1 - source, len(order) - 1 - target, tied)[::-1]
    passed, pushed, blocked = [], [order[source]], tied[order[source]]
    for step in order[source + 1 : target + 1]:
        if blocked >> step & 1:
            pushed.append(step)
            blocked |= tied[step]
        else:
            passed.append(step)
    return order[:source] + passed + pushed + order[target + 1 :]
