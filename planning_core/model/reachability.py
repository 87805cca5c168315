"""Delete-relaxed reachability: a quick, sound way to see that some levels cannot reach the goal."""

from collections.abc import Callable
from itertools import accumulate, chain

import numpy as np

from .task import Fact, LevelSet, Task


def relaxed_test(task: Task) -> Callable[[LevelSet], bool]:
    """Return a test of a set of levels, which is False only if no plan uses those levels alone.

    On a graph task the test is exact.
    """
    if not task.is_graph:
        return _Relaxation(task).reaches_goal
    from .state_graph import level_network  # imported late, as it loads SciPy

    network = level_network(task)
    return lambda levels: network.connects(task.allowed_ranks(levels))


class _Relaxation:
    """The task without delete effects, so that facts only accumulate.

    Conditions of effects are ignored, and derived facts are assumed to hold. Both can only make more
    facts reachable, so a goal that is out of reach here is out of reach in the task.
    """

    def __init__(self, task: Task) -> None:
        self._task = task
        # Facts are numbered variable by variable, so a fact's number is first_fact[variable] + value.
        first_fact = [0, *accumulate(len(variable.values) for variable in task.variables)]

        def flatten(rows: list[tuple[Fact, ...]]) -> tuple[np.ndarray, np.ndarray]:
            """Return two columns with an entry for each fact of each row: the row, and the fact's number."""
            row_index = np.repeat(np.arange(len(rows)), [len(row) for row in rows])
            numbers = [first_fact[variable] + value for variable, value in chain(*rows)]
            return row_index, np.array(numbers, np.int64)

        self._pre_action, self._pre_fact = flatten([action.pre for action in task.actions])
        added = [tuple(effect[:2] for effect in action.effects) for action in task.actions]
        self._add_action, self._add_fact = flatten(added)
        _, self._goal = flatten([task.goal])
        self._initial = np.zeros(first_fact[-1], bool)
        for index, variable in enumerate(task.variables):
            self._initial[first_fact[index] + task.initial[index]] = True
            if variable.layer >= 0:
                self._initial[first_fact[index] : first_fact[index + 1]] = True

    def reaches_goal(self, levels: LevelSet) -> bool:
        """Return whether the actions of these levels reach the goal in the relaxation."""
        allowed = self._task.allowed_ranks(levels)[self._task.rank]
        reached = self._initial.copy()
        while not reached[self._goal].all():
            applicable = allowed.copy()
            applicable[self._pre_action[~reached[self._pre_fact]]] = False
            added = self._add_fact[applicable[self._add_action]]
            if reached[added].all():
                return False
            reached[added] = True
        return True
