"""Fast Downward: A* in the real binary, on SAS that is written directly."""

import importlib.util
import math
import os
import re
import shutil
from enum import IntEnum
from pathlib import Path

from ..interchange.sas_out import SasWriter
from ..model.compiled import Compiled
from ..model.errors import OutOfMemory, OutOfTime, PlannerError, Refused
from ..model.task import Task
from ..runtime import processes
from ..runtime.watch import Watch
from .protocol import Engine, Result

BINARY_VARIABLE = "EVENPLAN_DOWNWARD"
MAX_G = 2**29  # it keeps g in 30 signed bits, and wraps silently past this
MAX_ACTION_COST = 2**27 + 2**26  # room for the largest penalty on top of an ordinary cost
MAX_FLAG_EFFECTS = 20_000_000

F_LAYER = re.compile(r"\] f = (\d+), \d+ evaluated, (\d+) expanded")
EXPANDED = re.compile(r"Expanded (\d+) state")
PLAN_FILE = re.compile(r"((?:\(\d+\)\n)*); cost = (\d+) \(\w+ cost\)\n")


class ExitCode(IntEnum):
    PLAN_FOUND = 0
    UNSOLVABLE = 11
    GAVE_UP = 12
    NOTHING_WITHIN_BOUND = 13
    OUT_OF_MEMORY = 22
    OUT_OF_TIME = 23
    OUT_OF_MEMORY_AND_TIME = 24
    CRITICAL_ERROR = 32
    INPUT_ERROR = 33
    UNSUPPORTED = 34


def find_binary() -> Path | None:
    """The binary that EVENPLAN_DOWNWARD names, else the wheel's. None if it is not there."""
    if named := os.environ.get(BINARY_VARIABLE):
        path = Path(shutil.which(named) or named)
    else:
        # Importing the package would need Unified Planning; only its folder is of use.
        spec = importlib.util.find_spec("up_fast_downward")
        if spec is None or spec.origin is None:
            return None
        name = "downward.exe" if os.name == "nt" else "downward"
        path = Path(spec.origin).parent / "downward/builds/release/bin" / name
    return path.absolute() if path.is_file() else None


def why_missing() -> str:
    if named := os.environ.get(BINARY_VARIABLE):
        return f"Fast Downward is missing: {BINARY_VARIABLE} names {named}, which is not a file."
    return f"Fast Downward is not installed here; {BINARY_VARIABLE} can name a binary."


def best_heuristic(task: Task) -> str:
    """The strongest heuristic that is admissible on the task, and worth its time."""
    facts = sum(len(variable.values) for variable in task.variables)
    sums_could_overflow = int(task.cost.max(initial=0)) * facts >= 2**31
    if task.is_graph or task.axioms or sums_could_overflow:
        return "blind"
    return "hmax" if task.has_conditional_effects else "lmcut"


class FastDownward(Engine):
    name = "fast-downward"

    def __init__(self, task: Task, watch: Watch, heuristic: str | None = None) -> None:
        super().__init__(task, watch)
        binary = find_binary()
        if binary is None:
            raise PlannerError(why_missing())
        self._binary, self._heuristic = binary, heuristic or best_heuristic(task)
        self._writer = SasWriter(task, watch)

    def solve(self, compiled: Compiled, ceiling: float = math.inf) -> Result:
        dearest = int(compiled.cost.max(initial=0))
        if dearest > MAX_ACTION_COST:
            raise self._too_costly(compiled)
        if sum(len(f.effects) * len(f.origins) for f in compiled.families) > MAX_FLAG_EFFECTS:
            raise Refused("The task has too many actions and levels for Fast Downward. Use the graph engine.")
        if self.task.is_graph and self._heuristic == "blind":
            ceiling = math.inf  # starting it costs more than the search, so get an answer that lasts
        bound = int(min(ceiling + 1, MAX_G))
        log = _SearchLog(ceiling)
        with processes.private_folder() as folder:
            self._writer.write(compiled, folder / "task.sas")
            search = f"astar({self._heuristic}(),bound={bound})"
            command = [str(self._binary), "--search", search, "--internal-plan-file", "plan"]
            try:
                ended = processes.run(
                    command, folder, self.watch, stdin=folder / "task.sas", on_line=log.read
                )
            finally:
                self.expanded = (self.expanded or 0) + log.expanded
            if ended.code == ExitCode.PLAN_FOUND:
                return Result(compiled.original(_read_plan(folder / "plan", compiled)))

        exhausted = ended.code in (ExitCode.UNSOLVABLE, ExitCode.NOTHING_WITHIN_BOUND)
        if ended.code is not None and not exhausted:
            raise _failure(ended.code, ended.output)
        if exhausted and log.f + dearest < bound:  # the bound cut nothing off
            return Result(None)
        if bound <= ceiling:
            raise self._too_costly(compiled)
        return Result(None, bound)

    def _too_costly(self, compiled: Compiled) -> Refused:
        if compiled.cost.max() > self.task.cost.max():
            return Refused(
                "No weights fit: the compiled costs overflow Fast Downward. Use the bounded method."
            )
        return Refused(
            f"The costs are too large for Fast Downward, which overflows at a total of {MAX_G:,}. "
            "Scale them down, or use another engine."
        )


class _SearchLog:
    """Follows the search, because `bound` prunes on g alone and f passes the ceiling much sooner."""

    def __init__(self, ceiling: float) -> None:
        self._ceiling = ceiling
        self.f = self.expanded = 0

    def read(self, line: str) -> bool:
        if layer := F_LAYER.search(line):
            self.f, self.expanded = int(layer[1]), int(layer[2])
        elif total := EXPANDED.search(line):
            self.expanded = int(total[1])
        return self.f > self._ceiling


def _read_plan(path: Path, compiled: Compiled) -> list[int]:
    whole = PLAN_FILE.fullmatch(path.read_text("ascii", "replace")) if path.is_file() else None
    if whole:
        plan = [int(line.strip("()")) for line in whole[1].split()]
        if max(plan, default=-1) < len(compiled.cost) and compiled.cost[plan].sum() == int(whole[2]):
            return plan
    raise PlannerError("Fast Downward reported a plan, but its plan file is missing or incomplete.")


def _failure(code: int, output: str) -> Exception:
    if code in (ExitCode.OUT_OF_MEMORY, ExitCode.OUT_OF_MEMORY_AND_TIME):
        return OutOfMemory("Fast Downward ran out of memory.")
    if code == ExitCode.OUT_OF_TIME:
        return OutOfTime("Fast Downward ran out of time.")
    if code < 0:
        return PlannerError(f"Fast Downward was killed by signal {-code} before it finished.")
    outcome = ExitCode(code).name.lower().replace("_", " ") if code in list(ExitCode) else "unknown cause"
    last_words = " ".join(output.strip().splitlines()[-2:])[-200:]
    return PlannerError(f"Fast Downward failed with exit code {code} ({outcome}). {last_words}".strip())
