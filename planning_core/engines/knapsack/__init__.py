"""The graph engine's part for `Picks`: one option a stage, whose worths must add up to a need.

That is a multiple-choice knapsack. Every search here keeps (cost, worth) labels stage by stage,
drops the dominated ones, and drops those that a Lagrangian bound shows to be too dear.
"""

from collections.abc import Iterator

import numpy as np

from ...model.metrics import changes
from ...model.task import NO_LEVEL, Flags, Ints, Task
from ...runtime.watch import Watch
from . import independent_stages, label_search, range_front
from .option_tables import Menu
from .transition_rules import FewRuns, SmallJumps


class Knapsack:
    def __init__(self, task: Task, watch: Watch) -> None:
        self._watch, self._menu = watch, Menu.of(task)

    def cheapest(self, ranks: Flags, jump: int | None, ceiling: float) -> tuple[Ints | None, float]:
        """The actions of a cheapest plan; or None, and the least that one could cost."""
        menu = self._menu.only(ranks)
        if jump is None:
            columns, floor = independent_stages.cheapest(menu, ceiling, self._watch)
        else:
            columns, floor = next(
                label_search.Search(menu, SmallJumps(jump), self._watch).cheapest([0], ceiling)
            )
        return None if columns is None else menu.actions(columns), floor

    def trace(self, metric: str) -> Iterator[Ints] | None:
        if metric == "changes":
            return map(self._menu.actions, self._by_changes())
        if metric == "range" and range_front.applies(self._menu):
            return map(self._menu.actions, range_front.front(self._menu, self._watch))
        return None

    def _by_changes(self) -> Iterator[Ints]:
        menu = self._menu
        cheapest, least = independent_stages.cheapest(menu, np.inf, self._watch)
        assert cheapest is not None
        most = int(changes([x for x in menu.along(menu.level, cheapest).tolist() if x != NO_LEVEL]))
        to_beat = np.inf
        for columns, cost in label_search.Search(menu, FewRuns(), self._watch).cheapest(range(1, most + 1)):
            if columns is not None and cost < to_beat:
                to_beat = cost
                yield columns
            if to_beat == least:
                return
        yield cheapest
