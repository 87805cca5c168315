"""Drop the actions that are in no plan, by pairwise reachability (h²) from both ends.

A pair of facts is possible if a state along some plan may hold both. Each pass, forwards from the
start or backwards from the goal, rules out pairs and actions, which lets the next rule out more.
Unlike the delete relaxation, this sees dead ends, and jumps that every order of the steps needs.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ..model.compiled import Compiled
from ..model.task import Flags, Task

MAX_TOTAL_WORK = 10**10  # multiplications, about half a second; long plans need a round for each step


class _Side(NamedTuple):
    """For each action and fact: whether it must hold on this side of the action, and whether it may."""

    must: Flags
    may: Flags


def pruned(
    compiled: Compiled, check: Callable[[], None], most_work: int, passes: float = math.inf
) -> Compiled | None:
    """The task without actions that no plan can use, or None if it has no plan.

    One that is not plain STRIPS is returned as it is, and so is one whose actions × facts², the
    multiplications in a round, exceed `most_work`. `check` is called often.
    """
    task = compiled.task
    facts = sum(len(variable.values) for variable in (*task.variables, *compiled.variables))
    if len(compiled.origin) * facts**2 > most_work or task.axioms or task.has_conditional_effects:
        return compiled
    pairs = _Pairs(compiled.as_task(), check)
    if not pairs.narrow(passes):
        return None
    kept = np.zeros(len(compiled.origin), bool)
    kept[pairs.useful] = True
    return compiled if kept.all() else keeping(compiled, kept)


def keeping(compiled: Compiled, kept: Flags) -> Compiled:
    """The compiled task with only some of its actions."""
    families, end = [], 0
    for family in compiled.families:
        start, end = end, end + len(family.origins)
        if (own := kept[start:end]).any():
            families.append(
                family if family.members is None else family._replace(members=family.members[own])
            )
    return replace(compiled, families=families)


class _Pairs:
    def __init__(self, task: Task, check: Callable[[], None]) -> None:
        self._check, self._work_left = check, MAX_TOTAL_WORK
        self._first = np.array([0, *accumulate(len(variable.values) for variable in task.variables)])
        self._sizes, first = np.diff(self._first), self._first.tolist()
        needs, adds = np.zeros((2, len(task.actions), first[-1]), bool)
        for index, (_, pre, effects) in enumerate(task.actions):
            if not index % 5000:
                check()
            needs[index, [first[variable] + value for variable, value in pre]] = True
            adds[index, [first[variable] + value for variable, value, _ in effects]] = True
        self._changed = self._spread(self._values(adds) > 0)
        self._needs, self._leaves = needs, adds | needs & ~self._changed
        self._ends = np.zeros((2, first[-1]), bool)  # the start and the goal
        self._ends[0, self._first[:-1] + task.initial] = True
        self._ends[1, [first[variable] + value for variable, value in task.goal]] = True
        variable = np.repeat(np.arange(len(task.variables)), self._sizes)
        self._possible = (variable[:, None] != variable) | np.eye(first[-1], dtype=bool)
        self.useful = np.arange(len(task.actions))

    def narrow(self, passes: float) -> bool:
        """Narrow `useful` until a pass from each end changes nothing, or the work runs out.

        False if the task has no plan.
        """
        done = idle = 0
        while idle < 2 and done < passes:
            before, end = (self._possible.sum(), len(self.useful)), done % 2
            sides = self._sides()
            if not self._spread_from(end, sides[end], sides[1 - end]):
                break
            ends = _beside(self._ends, self._possible)
            if not ((ends >= self._ends).all() and self._values(ends).all()):
                return False
            done, idle = done + 1, idle + 1 if before == (self._possible.sum(), len(self.useful)) else 0
        return True

    def _sides(self) -> tuple[_Side, _Side]:
        """What holds before and after each action. A variable with only one value left must have it."""
        before, after = _beside(self._needs, self._possible), _beside(self._leaves, self._possible)
        kept = before & after
        before, after = np.where(self._changed, before, kept), np.where(self._changed, after, kept)
        left_before, left_after = self._values(before), self._values(after)
        self._needs = self._needs | before & self._spread(left_before == 1)
        self._leaves = self._leaves | after & self._spread(left_after == 1)
        sound = np.minimum(left_before, left_after).min(axis=1) > 0
        self._keep(sound)
        return _Side(self._needs, before[sound]), _Side(self._leaves, after[sound])

    def _spread_from(self, end: int, near: _Side, far: _Side) -> bool:
        """One pass. If the work runs out first it proves nothing, and returns False."""
        start = _beside(self._ends, self._possible)[end]
        together = np.outer(start, start) & self._possible
        made = far.may & self._changed
        must, makes = near.must.astype(np.float32), made.astype(np.float32)
        kept = near.may & ~self._changed
        while True:
            self._check()
            self._work_left -= len(must) * together.size
            if self._work_left < 0:
                return False
            beside = (must @ (~together).astype(np.float32) == 0) & together.diagonal()
            ready = (beside >= near.must).all(axis=1)
            new = makes[ready].T @ (beside[ready] & kept[ready] | made[ready]).astype(np.float32) > 0
            new &= self._possible
            if (new <= together).all():
                break
            together |= new | new.T
        self._possible = together
        self._keep(ready)
        return True

    def _keep(self, rows: Flags) -> None:
        self.useful, self._changed = self.useful[rows], self._changed[rows]
        self._needs, self._leaves = self._needs[rows], self._leaves[rows]

    def _values(self, facts: Flags) -> np.ndarray:
        """For each row and variable, how many of its values are set."""
        return np.add.reduceat(facts, self._first[:-1], axis=1, dtype=np.int32)

    def _spread(self, by_variable: np.ndarray) -> np.ndarray:
        return np.repeat(by_variable, self._sizes, axis=1)


def _beside(facts: Flags, together: Flags) -> Flags:
    """For each row of facts, those that can hold with every one of them."""
    return (facts.astype(np.float32) @ (~together).astype(np.float32) == 0) & together.diagonal()
