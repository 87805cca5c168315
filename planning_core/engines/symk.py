"""SymK: symbolic search from both ends, which handles whole sets of states at once. It is optional."""

import math
import re
from pathlib import Path

import numpy as np

from ..model.compiled import Compiled
from ..model.errors import PlannerError
from ..model.replay import holds, initial_state
from ..model.task import Task
from ..runtime.watch import Watch
from .external_planner import ExternalPlanner
from .fast_downward import FastDownward, find_bundled_binary
from .protocol import Result
from .search_process import MAX_G, ExitCode, SearchConfig, SearchLog

JOINS_AFTER = 1.5  # seconds. It needs about 0.3 s and 430 MB just to start.
MISSING = "SymK is not installed: install Evenplan with its [symk] extra, on Linux or macOS."

BOUND = re.compile(r"\] BOUND: (\d+) <")
NO_PLANS = "Number of plans: 0"
INFINITY = 2**31 - 1  # as SymK prints it


def find_binary() -> Path | None:
    """Return SymK's search binary, or None if it is not installed."""
    return find_bundled_binary("up_symk", "symk")


class SymK(ExternalPlanner):
    """The engine that runs SymK alone."""

    name = "symk"
    title = "SymK"

    def __init__(self, task: Task, watch: Watch) -> None:
        super().__init__(task, watch)
        self._search = _symbolic_search(task)

    def searches(self, compiled: Compiled) -> list[SearchConfig]:
        """Return its one search."""
        return [self._search]

    def solve(self, compiled: Compiled, ceiling: float = math.inf) -> Result:
        """Find a cheapest plan. SymK is not started if the goal holds from the start."""
        if holds(compiled.goal, initial_state(self.task) + compiled.initial):
            return Result(np.empty(0, np.int64))
        return super().solve(compiled, ceiling)


class WithSymK(FastDownward):
    """Fast Downward, joined by SymK on hard questions. It takes the name of the one that won the longest."""

    def searches(self, compiled: Compiled) -> list[SearchConfig]:
        """Return Fast Downward's searches, and then SymK's."""
        return [*super().searches(compiled), _symbolic_search(self.task)]


def _symbolic_search(task: Task) -> SearchConfig:
    binary = find_binary()
    if binary is None:
        raise PlannerError(MISSING)
    # The preprocessor finds the facts that exclude each other. Without them the backward search is
    # swamped by states that cannot occur.
    is_strips = not (task.is_graph or task.axioms or task.has_conditional_effects)
    return SearchConfig(
        name="symbolic",
        engine=SymK.name,
        planner=SymK.title,
        binary=binary,
        option="sym_bd(bound={bound})",
        log_type=_SymbolicLog,
        trial_seconds=0.5,
        joins_after=JOINS_AFTER,
        preprocessor=binary.with_name("preprocess") if is_strips else None,
        breaks_plateaus=True,
    )


class _SymbolicLog(SearchLog):
    """SymK's log. The bound that it prints can pass the cost of a plan already found, so it is no floor."""

    _found_no_plans = False

    def read(self, line: str) -> None:
        """Take the cost reached from a line."""
        if bound := BOUND.search(line):
            self.reached = int(bound[1])
        if NO_PLANS in line:
            self._found_no_plans = True

    def is_exhausted(self, code: int) -> bool:
        """Return whether the search ended in order, and reported that there are no plans."""
        return code in (ExitCode.UNSOLVABLE, ExitCode.GAVE_UP) and self._found_no_plans

    def bound_pruned_nothing(self, bound: int, max_action_cost: int) -> bool:
        """Return whether it had the widest bound, and ran out of states or never got past cost 0."""
        return bound == MAX_G and self.reached in (None, 0, INFINITY)
