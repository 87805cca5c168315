"""Pairwise reachability (h²). Unlike the delete relaxation, it sees that facts exclude each other."""

from itertools import accumulate

import numpy as np

from ...model.compiled import Compiled
from ...model.task import Flags, Task
from ...runtime.watch import Watch

MAX_WORK = 100_000_000  # actions × facts², the multiplications in one round


def refutes(compiled: Compiled, watch: Watch) -> bool:
    """True only if the task has no plan. A task that is too large or not plain STRIPS is let through."""
    facts = sum(len(variable.values) for variable in (*compiled.task.variables, *compiled.variables))
    if (
        len(compiled.origin) * facts**2 > MAX_WORK
        or compiled.task.axioms
        or compiled.task.has_conditional_effects
    ):
        return False
    task = compiled.as_task()
    first = np.array([0, *accumulate(len(variable.values) for variable in task.variables)])
    needs, adds, keeps = _tables(task, first)
    initial, goal = first[:-1] + task.initial, [first[variable] + value for variable, value in task.goal]
    # A goal that no action brings about must never be undone.
    harmless = keeps[:, [fact for fact in goal if not adds[:, fact].any()]].all(axis=1)

    together = np.zeros((facts, facts), bool)  # whether some reachable state may hold both facts
    together[np.ix_(initial, initial)] = True
    while not together[np.ix_(goal, goal)].all():
        watch.check()
        beside = (needs @ (~together).astype(np.float32) == 0) & together.diagonal()
        ready = (beside >= needs).all(axis=1) & harmless
        after = np.maximum(beside[ready] & keeps[ready], adds[ready])
        new = adds[ready].T @ after > 0
        if (new <= together).all():
            return True
        together |= new | new.T
    return False


def _tables(task: Task, first: np.ndarray) -> tuple[np.ndarray, np.ndarray, Flags]:
    """For each action and fact: whether it needs it, adds it, and leaves its variable alone."""
    needs, adds = np.zeros((2, len(task.actions), first[-1]), np.float32)
    starts = first.tolist()
    for index, (_, pre, effects) in enumerate(task.actions):
        needs[index, [starts[variable] + value for variable, value in pre]] = 1
        adds[index, [starts[variable] + value for variable, value, _ in effects]] = 1
    return needs, adds, np.repeat(np.add.reduceat(adds, first[:-1], axis=1) == 0, np.diff(first), axis=1)
