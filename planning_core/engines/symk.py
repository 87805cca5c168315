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
from .external_planner import Planner
from .fast_downward import FastDownward, in_wheel
from .protocol import Result
from .search_process import MAX_G, ExitCode, Log, Search

JOINS_AFTER = 1.5  # seconds. It needs about 0.3 s and 430 MB just to start.
MISSING = "SymK is not installed: install Evenplan with its [symk] extra, on Linux or macOS."
BOUND = re.compile(r"\] BOUND: (\d+) <")
INFINITY = 2**31 - 1


def find_binary() -> Path | None:
    return in_wheel("up_symk", "symk")


def _symbolic(task: Task) -> Search:
    binary = find_binary()
    if binary is None:
        raise PlannerError(MISSING)
    # The preprocessor finds the facts that exclude each other, without which the backward search drowns.
    is_strips = not (task.is_graph or task.axioms or task.has_conditional_effects)
    return Search(
        *("symbolic", "symk", "SymK", binary, "sym_bd(bound={bound})", _SymbolicLog),
        trial=0.5,
        joins_after=JOINS_AFTER,
        preprocessor=binary.with_name("preprocess") if is_strips else None,
        breaks_plateaus=True,
    )


class SymK(Planner):
    name, title = "symk", "SymK"

    def __init__(self, task: Task, watch: Watch) -> None:
        super().__init__(task, watch)
        self._search = _symbolic(task)

    def searches(self, compiled: Compiled) -> list[Search]:
        return [self._search]

    def solve(self, compiled: Compiled, ceiling: float = math.inf) -> Result:
        if holds(compiled.goal, initial_state(self.task) + compiled.initial):
            return Result(np.empty(0, np.int64))
        return super().solve(compiled, ceiling)


class WithSymK(FastDownward):
    """Fast Downward, joined by SymK on hard questions. It takes the name of the one that won the hardest."""

    def searches(self, compiled: Compiled) -> list[Search]:
        return [*super().searches(compiled), _symbolic(self.task)]


class _SymbolicLog(Log):
    """Its bound can pass the cost of a plan that it has already found, so it is no floor."""

    _explored = False

    def read(self, line: str) -> None:
        if bound := BOUND.search(line):
            self.reached = int(bound[1])
        self._explored |= "Number of plans: 0" in line

    def is_exhausted(self, code: int) -> bool:
        return code in (ExitCode.UNSOLVABLE, ExitCode.GAVE_UP) and self._explored

    def cut_nothing(self, bound: int, dearest: int) -> bool:
        return bound == MAX_G and (self.reached or 0) in (0, INFINITY)
