"""The graph engine: a question about a one-variable task is a shortest path with some arcs masked."""

import math
from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np

from ..model.compiled import Compiled
from ..model.errors import Refused
from ..model.state_graph import Network, arcs_of, level_network
from ..model.task import Ints, LevelSet, Moves, Picks, Task
from ..runtime.watch import Watch
from . import integer_program
from .changes_front import front_by_changes
from .knapsack import Knapsack
from .last_level_graph import with_last_level
from .protocol import Engine, Question, Result
from .staged_delta import cheapest_by_stages


class Graph(Engine):
    """The in-process engine for one-variable tasks. It takes the bounded method's questions only."""

    name = "graph"
    instant = True
    takes_picks = True

    def __init__(self, task: Task, watch: Watch) -> None:
        super().__init__(task, watch)
        if not task.is_graph:
            raise Refused(
                "The graph engine takes only tasks with one variable and no conditional effects; "
                f"this one has {len(task.variables)} variable(s). Use Fast Downward."
            )

    def solve(self, compiled: Compiled, ceiling: float = math.inf) -> Result:
        """Raise `Refused`: a compiled task is not a graph."""
        raise Refused(
            "The graph engine cannot run the weighted method, whose compiled tasks have several variables. "
            "Use Fast Downward or pyperplan."
        )

    def ask(self, question: Question) -> Result:
        """Answer a question with the quickest algorithm that the task's form allows."""
        assert question.changes is None, "that front is traced in one pass"
        allowed = self.task.allowed_ranks(question.levels)
        if isinstance(self.task.actions, Picks):
            return Result(*self._knapsack.cheapest(allowed, question.jump, question.ceiling))
        if question.jump is None:
            return Result(self._network.cheapest(allowed))
        if isinstance(self.task.actions, Moves) and self.task.actions.stages:
            return Result(cheapest_by_stages(self.task, allowed, question.jump, self.watch))
        network, rank, jump = self._jump_network
        return Result(network.cheapest(allowed[rank] & (jump <= question.jump)))

    def trace(self, metric: str) -> Iterator[Ints] | None:
        """Return the front in one pass for Changes, and for Range on some knapsacks. Otherwise None."""
        if isinstance(self.task.actions, Moves) and self.task.actions.picks:
            return self._knapsack.trace(metric)
        return front_by_changes(self.task, self.watch) if metric == "changes" else None

    def bound_counts(self, most: int, report: Callable[[int, LevelSet | None], None]) -> None:
        """Report the best sets of levels from an integer program, where the task suits one."""
        if not isinstance(self.task.actions, Picks) and integer_program.is_worthwhile(self.task):
            integer_program.run(self.task, most, report, self.watch)

    @cached_property
    def _knapsack(self) -> Knapsack:
        return Knapsack(self.task, self.watch)

    @cached_property
    def _network(self) -> Network:
        return level_network(self.task)

    @cached_property
    def _jump_network(self) -> tuple[Network, Ints, Ints]:
        """The graph of (value, last level) pairs, and the rank and the jump of each arc label."""
        task = self.task
        arcs, rank_before = with_last_level(arcs_of(task), task)
        no_rank = len(task.levels)
        is_action = arcs.target != arcs.goal
        rank = np.where(is_action, task.rank[arcs.action], no_rank)
        cost = np.where(is_action, task.cost[arcs.action], 0)
        levels = np.append(task.levels, 0)  # the extra entry makes `no_rank` a valid index
        has_jump = (rank != no_rank) & (rank_before != no_rank)
        jump = np.where(has_jump, np.abs(levels[rank] - levels[rank_before]), 0)
        # Arcs with the same jump and rank share a label, so a question tests each such pair only once.
        pairs, label = np.unique(jump * (no_rank + 1) + rank, return_inverse=True)
        label_jump, label_rank = np.divmod(pairs, no_rank + 1)
        return _NetworkWithSink(arcs, cost, label), label_rank, label_jump


class _NetworkWithSink(Network):
    """A network in which a path's last arc only joins the goal's pairs into one node, and is no action."""

    def cheapest(self, labels: np.ndarray) -> Ints | None:
        """Return the actions along a cheapest path without that last arc, or None if there is no path."""
        actions = super().cheapest(labels)
        return None if actions is None else actions[:-1]
