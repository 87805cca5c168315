"""Fast Downward: where its binary is, and which of its A* searches can take a task."""

import importlib.util
import os
import re
import shutil
from collections import Counter
from functools import cached_property
from pathlib import Path

from ..model.compiled import Compiled
from ..model.errors import PlannerError
from ..model.task import Fact, Task
from ..runtime.watch import Watch
from .external_planner import Planner
from .search_process import MAX_G, ExitCode, Log, Search

BINARY_VARIABLE = "EVENPLAN_DOWNWARD"
MAX_ESTIMATE = 2**31 - MAX_G  # a heuristic that passes this wraps, and LM-cut then never returns
# Skips orders of independent steps, and turns itself off where that saves little.
STUBBORN_SETS = "pruning=limited_pruning(pruning=atom_centric_stubborn_sets()),"

F_LAYER = re.compile(r"\] f = (\d+), \d+ evaluated, (\d+) expanded")
EXPANDED = re.compile(r"Expanded (\d+) state")
EXPLORED = "Completely explored state space"


def find_binary() -> Path | None:
    """The binary that EVENPLAN_DOWNWARD names, else the wheel's. None if it is not there."""
    if named := os.environ.get(BINARY_VARIABLE):
        path = Path(shutil.which(named) or named)
        return path.absolute() if path.is_file() else None
    return in_wheel("up_fast_downward", "downward")


def in_wheel(package: str, folder: str) -> Path | None:
    """Importing the package would need Unified Planning; only its binary is of use."""
    spec = importlib.util.find_spec(package)
    if spec is None or spec.origin is None:
        return None
    name = "downward.exe" if os.name == "nt" else "downward"
    path = Path(spec.origin).parent / folder / "builds/release/bin" / name
    return path.absolute() if path.is_file() else None


def why_missing() -> str:
    if named := os.environ.get(BINARY_VARIABLE):
        return f"Fast Downward is missing: {BINARY_VARIABLE} names {named}, which is not a file."
    return f"Fast Downward is not installed here; {BINARY_VARIABLE} can name a binary."


class FastDownward(Planner):
    """`only` names the one heuristic to use where it can be, and turns off switching and pruning."""

    name, title = "fast-downward", "Fast Downward"

    def __init__(self, task: Task, watch: Watch, only: str | None = None) -> None:
        super().__init__(task, watch)
        binary = find_binary()
        if binary is None:
            raise PlannerError(why_missing())
        self._binary, self._only = binary, only
        self.prunes = only is None and not task.is_graph

    def searches(self, compiled: Compiled) -> list[Search]:
        task, blind = self.task, self._astar("blind()", trial=0.1)
        if task.is_graph and self._only is None:
            return [
                blind._replace(heeds_ceiling=False)
            ]  # starting it costs more, so get an answer that lasts
        if task.axioms or not self._estimates_fit(compiled):
            return [blind]
        if self._only:
            return [self._astar(f"{'hmax' if task.has_conditional_effects else self._only}()")]
        if task.has_conditional_effects:
            return [self._astar("hmax()"), blind]
        # What a compilation remembers makes all steps depend on each other.
        orders = "" if compiled.variables else STUBBORN_SETS
        searches = [self._astar("lmcut()", orders), blind, self._astar("ipdb(max_time=0.3)", orders)]
        return searches if int(compiled.cost.max(initial=0)) * self._facts < MAX_G else searches[:2]

    def _astar(self, heuristic: str, options: str = "", trial: float = 0.15) -> Search:
        search = f"astar({heuristic},{options}bound={{bound}})"
        return Search(heuristic, FastDownward.name, self.title, self._binary, search, _AStarLog, trial)

    @cached_property
    def _facts(self) -> int:
        return sum(len(variable.values) for variable in self.task.variables)

    def _estimates_fit(self, compiled: Compiled) -> bool:
        """A relaxed plan makes each fact once at most, and so costs no more than their dearest makers."""
        penalties: Counter[Fact] = Counter()
        for family in compiled.families:
            for fact in family.effects if family.cost else ():
                penalties[fact] = max(penalties[fact], family.cost)
        room = (MAX_ESTIMATE - penalties.total()) // max(1, compiled.scale)
        return int(self.task.cost.max(initial=0)) * self._facts < room or self._dearest_makers < room

    @cached_property
    def _dearest_makers(self) -> int:
        dearest: Counter[Fact] = Counter()
        for action, cost in zip(self.task.actions, self.task.cost.tolist(), strict=True):
            for variable, value, _ in action.effects:
                dearest[variable, value] = max(dearest[variable, value], cost)
        return dearest.total()


class _AStarLog(Log):
    _explored, expanded = False, 0

    def read(self, line: str) -> None:
        if layer := F_LAYER.search(line):
            self.reached = self.floor = int(layer[1])
            self.expanded = int(layer[2])
        elif total := EXPANDED.search(line):
            self.expanded = int(total[1])
        self._explored |= EXPLORED in line

    def is_exhausted(self, code: int) -> bool:
        """Up to release 24.06, an exhausted search exits like one that gave up."""
        if code == ExitCode.GAVE_UP:
            return self._explored
        return code in (ExitCode.UNSOLVABLE, ExitCode.NOTHING_WITHIN_BOUND)

    def cut_nothing(self, bound: int, dearest: int) -> bool:
        return self.floor + dearest < bound
