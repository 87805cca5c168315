"""Delete-relaxed reachability: a quick, sound way to see that some levels cannot reach the goal."""

from collections.abc import Callable
from itertools import accumulate, chain

import numpy as np

from .task import Fact, LevelSet, Task


def relaxed_test(task: Task) -> Callable[[LevelSet], bool]:
    """A test that is False only if no plan keeps to the given levels. On a graph it is exact."""
    if not task.is_graph:
        return _Relaxation(task).reaches_goal
    from .state_graph import level_network

    network = level_network(task)
    return lambda levels: network.connects(task.allowed_ranks(levels))


class _Relaxation:
    """Facts only accumulate. Conditions of effects are ignored and derived facts taken for granted."""

    def __init__(self, task: Task) -> None:
        self._task = task
        first = [0, *accumulate(len(variable.values) for variable in task.variables)]

        def columns(facts: list[tuple[Fact, ...]]) -> tuple[np.ndarray, np.ndarray]:
            owner = np.repeat(np.arange(len(facts)), [len(row) for row in facts])
            return owner, np.array([first[fact[0]] + fact[1] for fact in chain(*facts)], np.int64)

        self._needer, self._needed = columns([action.pre for action in task.actions])
        self._adder, self._added = columns([tuple(e[:2] for e in action.effects) for action in task.actions])
        self._goal = columns([task.goal])[1]
        self._initial = np.zeros(first[-1], bool)
        for index, variable in enumerate(task.variables):
            self._initial[first[index] + task.initial[index]] = True
            if variable.layer >= 0:
                self._initial[first[index] : first[index + 1]] = True

    def reaches_goal(self, levels: LevelSet) -> bool:
        allowed = self._task.allowed_ranks(levels)[self._task.rank]
        reached = self._initial.copy()
        while not reached[self._goal].all():
            ready = allowed.copy()
            ready[self._needer[~reached[self._needed]]] = False
            added = self._added[ready[self._adder]]
            if reached[added].all():
                return False
            reached[added] = True
        return True
