"""One search by Fast Downward or a planner built on it: its command, its log, and how it ends."""

import re
from abc import ABC, abstractmethod
from enum import IntEnum
from pathlib import Path
from textwrap import shorten
from typing import NamedTuple

from ..model.compiled import Compiled
from ..model.errors import OutOfMemory, OutOfTime, PlannerError
from ..runtime.child_process import Exit

MAX_G = 2**29  # Fast Downward keeps g in 30 signed bits, and wraps silently past this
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


class Log(ABC):
    """Follows what a search prints."""

    reached: int | None = None  # the cost that it has got to; None while it prepares
    floor = 0  # no plan costs less
    expanded: int | None = None

    @abstractmethod
    def read(self, line: str) -> None: ...

    @abstractmethod
    def is_exhausted(self, code: int) -> bool:
        """Whether this exit proves that no plan costs less than the bound."""

    @abstractmethod
    def cut_nothing(self, bound: int, dearest: int) -> bool:
        """Whether an exhausted search would have been the same without the bound."""


class Search(NamedTuple):
    name: str
    engine: str
    planner: str  # for messages
    binary: Path
    option: str  # the value of --search, with a gap for the bound
    log: type[Log]
    trial: float  # the seconds of searching after which its progress can be judged
    joins_after: float = 0  # seconds that a question must have lasted
    preprocessor: Path | None = None  # rewrites the task as output.sas first
    heeds_ceiling: bool = True
    breaks_plateaus: bool = False  # whether it handles many states of one cost at once

    def command(self, bound: int) -> list[str]:
        return [str(self.binary), "--search", self.option.format(bound=bound), "--internal-plan-file", "plan"]

    def plan_in(self, folder: Path, compiled: Compiled) -> list[int]:
        path = folder / "plan"
        whole = PLAN_FILE.fullmatch(path.read_text("ascii", "replace")) if path.is_file() else None
        if whole:
            plan = [int(line.strip("()")) for line in whole[1].split()]
            if max(plan, default=-1) < len(compiled.cost) and compiled.cost[plan].sum() == int(whole[2]):
                return plan
        raise PlannerError(f"{self.planner} reported a plan, but its plan file is missing or incomplete.")

    def failure(self, ended: Exit) -> Exception:
        code = ended.code or 0
        if code in (ExitCode.OUT_OF_MEMORY, ExitCode.OUT_OF_MEMORY_AND_TIME):
            return OutOfMemory(f"{self.planner} ran out of memory.")
        if code == ExitCode.OUT_OF_TIME:
            return OutOfTime(f"{self.planner} ran out of time.")
        if code < 0:
            return PlannerError(f"{self.planner} was killed by signal {-code} before it finished.")
        outcome = ExitCode(code).name.lower().replace("_", " ") if code in list(ExitCode) else "unknown cause"
        last_words = shorten(" ".join(ended.output.strip().splitlines()[-2:]), 200, placeholder=" …")
        return PlannerError(f"{self.planner} failed with exit code {code} ({outcome}). {last_words}".strip())
