"""The options of a knapsack as tables, and what its searches share."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...model.errors import OutOfMemory
from ...model.task import NO_LEVEL, Flags, Ints, Moves, Picks, Task
from .arrays import Floats

# The chosen column of each row, and their cost; or None, and the least that a plan could cost.
Outcome = tuple[Ints | None, float]

MAX_LABELS = 2_500_000  # at one stage
RELATIVE_TOLERANCE = 1e-12  # more than floating point can lose in a sum over the stages
ABSOLUTE_TOLERANCE = 1e-6
# How much further above its lower bound each new attempt looks. Growing fourfold overshoots, and is slower.
GAP_GROWTH = 2


class OptionTable(NamedTuple):
    """A knapsack as tables: a row for each stage, and a column for each option, by rising worth."""

    cost: Floats  # infinite where there is no such option
    worth: Floats
    level: Ints
    rank: Ints
    needs: Floats  # the least total worth after each row
    actions: Callable[[Ints], Ints]  # the task's actions for a chosen column of each row

    @classmethod
    def from_task(cls, task: Task) -> "OptionTable":
        """Build the tables for a task whose actions are `Picks`, or `Moves` that have picks."""
        moves = task.actions
        assert isinstance(moves, Moves) and moves.picks
        picks, pick_of_action = moves.picks
        first_pick = np.array(picks.stages)[:-1]  # of each row
        rows, width = len(first_pick), int(np.diff(picks.stages).max())
        column_of_pick = np.arange(len(picks)) - first_pick[picks.source]
        cell_of_action = (picks.source * width + column_of_pick)[pick_of_action]

        cost = np.full((rows, width), np.inf)
        cost.ravel()[cell_of_action] = task.cost
        level = np.full((rows, width), NO_LEVEL)
        level.ravel()[cell_of_action] = task.level
        rank = np.where(level == NO_LEVEL, len(task.levels), np.searchsorted(task.levels, level))
        worth = np.outer(picks.weights, np.arange(width, dtype=float))
        action_keys = moves.source * len(picks) + pick_of_action  # ascending, as `Moves` promises

        def actions(columns: Ints) -> Ints:
            chosen_picks = first_pick + columns
            if isinstance(moves, Picks):
                return chosen_picks
            # The task has an action for each value and pick, so follow the values from the start.
            value = task.initial[0]
            plan = []
            for pick in chosen_picks.tolist():
                action = action_keys.searchsorted(value * len(picks) + pick)
                plan.append(action)
                value = moves.target.item(action)
            return np.array(plan, np.int64)

        return cls(cost, worth, level, rank, picks.needs, actions)

    def restricted_to(self, ranks: Flags) -> "OptionTable":
        """Return the table with only the options whose rank is flagged."""
        return self._replace(cost=np.where(ranks[self.rank], self.cost, np.inf))

    def largest_picks(self) -> Ints:
        """Return each row's last option, which is worth most."""
        return self.cost.shape[1] - 1 - (self.cost[:, ::-1] < np.inf).argmax(axis=1)

    def is_plan(self, columns: Ints) -> bool:
        """Return whether these picks exist and meet every need."""
        meets_needs = (chosen_cells(self.worth, columns).cumsum() >= self.needs).all()
        return bool(meets_needs and chosen_cells(self.cost, columns).sum() < np.inf)

    def first_gap(self, price: float) -> float:
        """Return how far above the lower bound to look at first: about the curvature of a row's costs."""
        columns = self.cost.shape[1]
        return max(1, price * self.worth[:, -1].mean() / columns**2)


def chosen_cells(table: NDArray, columns: Ints) -> NDArray:
    """Return each row's entry in its chosen column."""
    return table[np.arange(len(table)), columns]


def undominated(cost: Floats, worth: Floats, group: Ints | None = None) -> Ints:
    """Return the indices of the labels on each group's Pareto front of low cost and high worth.

    They are sorted by group and then by cost. Of equal labels, one is kept.
    """
    if not len(cost):
        return np.empty(0, np.int64)
    key = (cost - cost.min()).astype(np.int64)
    if group is not None:
        key += group * (key.max() + 1)
    order = np.argsort(key, kind="stable")

    # Keep a label if it is worth more than all before it in its group.
    # Complex numbers compare by their real part first, so the running maximum starts afresh in each group.
    running_max = np.maximum.accumulate(worth[order] if group is None else group[order] + 1j * worth[order])
    order = order[np.concatenate(([True], running_max[1:] != running_max[:-1]))]

    # Of those with one cost, the last is worth most.
    key = key[order]
    return order[np.concatenate((key[1:] != key[:-1], [True]))]


def check_size(labels: int, most: int = MAX_LABELS) -> None:
    """Raise `OutOfMemory` if a stage has too many labels."""
    if labels > most:
        raise OutOfMemory("Too many plans come close to the best to compare them all. Use a larger step.")
