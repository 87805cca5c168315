"""The options of a knapsack as tables, with a row for each stage, and what its searches share."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...model.errors import OutOfMemory
from ...model.task import NO_LEVEL, Flags, Ints, Moves, Picks, Task

Floats = NDArray[np.float64]
Outcome = tuple[Ints | None, float]  # a column for each row, and their cost; or None, and a floor

MAX_LABELS = 2_500_000  # at one stage
DUST = 1e-12  # relative; more than floating point can lose in a sum over the stages
WIDENING = 2  # how much further above its lower bound each new attempt looks


class Menu(NamedTuple):
    cost: Floats  # infinite where there is no such option
    worth: Floats
    level: Ints
    rank: Ints
    need: float
    actions: Callable[[Ints], Ints]  # the task's actions for a column of each row

    @classmethod
    def of(cls, task: Task) -> "Menu":
        moves = task.actions
        assert isinstance(moves, Moves) and moves.picks
        picks, pick = moves.picks
        first = np.array(picks.stages)
        shape = len(first) - 1, int(np.diff(first).max())
        cell = (picks.source * shape[1] + np.arange(len(picks)) - first[picks.source])[pick]
        cost, level = np.full(shape, np.inf), np.full(shape, NO_LEVEL)
        cost.ravel()[cell], level.ravel()[cell] = task.cost, task.level
        rank = np.where(level == NO_LEVEL, len(task.levels), np.searchsorted(task.levels, level))
        keys = moves.source * len(picks) + pick

        def actions(columns: Ints) -> Ints:
            if isinstance(moves, Picks):
                return first[:-1] + columns
            value, taken = task.initial[0], []
            for option in (first[:-1] + columns).tolist():
                taken.append(keys.searchsorted(value * len(picks) + option))
                value = moves.target.item(taken[-1])
            return np.array(taken, np.int64)

        return cls(cost, np.outer(picks.weights, np.arange(shape[1])), level, rank, picks.need, actions)

    def only(self, ranks: Flags) -> "Menu":
        return self._replace(cost=np.where(ranks[self.rank], self.cost, np.inf))

    @staticmethod
    def along(table: NDArray, columns: Ints) -> NDArray:
        return table[np.arange(len(table)), columns]

    def first_gap(self, price: float) -> float:
        """How far above its lower bound to look for a plan at first: about the bend of a row's costs."""
        columns = self.cost.shape[1]
        return max(1, price * self.worth[:, -1].mean() / columns**2)


def undominated(cost: Floats, worth: Floats, group: Ints | None = None) -> Ints:
    """The labels that no other of their group matches in both respects, by group and then by cost."""
    if not len(cost):
        return np.empty(0, np.int64)
    key = (cost - cost.min()).astype(np.int64)
    if group is not None:
        key += group * (key.max() + 1)
    order = np.argsort(key, kind="stable")
    # Complex numbers compare by their real part first, so the record starts afresh in each group.
    record = np.maximum.accumulate(worth[order] if group is None else group[order] + 1j * worth[order])
    order = order[np.concatenate(([True], record[1:] != record[:-1]))]
    key = key[order]
    return order[np.concatenate((key[1:] != key[:-1], [True]))]


def check_size(labels: int) -> None:
    if labels > MAX_LABELS:
        raise OutOfMemory("Too many plans come close to the best to compare them all. Use a larger step.")
