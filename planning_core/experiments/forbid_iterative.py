"""The paper's second baseline: list all optimal plans with ForbidIterative, to pick the steadiest.

This module is also the child process that runs it, since by itself ForbidIterative works in its own
installation or in a fixed folder, and logs nothing by which to tell a finished list from a failure.
"""

import importlib.util
import json
import logging
import runpy
import sys
from pathlib import Path

import numpy as np

from ..interchange.sas_out import SasWriter
from ..model.compiled import unchanged
from ..model.errors import OutOfMemory, PlannerError, Refused
from ..model.replay import holds, initial_state
from ..model.task import Ints, Task
from ..runtime import processes
from ..runtime.watch import Watch

MAX_PLANS = 100_000  # as in the paper
MODE = "topq_via_topk"  # the "unordered" modes leave out reorderings, which Delta needs
COMPLETE = "proved that there are no more plans"


def is_installed() -> bool:
    return importlib.util.find_spec("forbiditerative") is not None


def optimal_plans(task: Task, watch: Watch) -> list[Ints]:
    if task.axioms or task.has_conditional_effects:
        feature = "axioms, from derived predicates, quantifiers or a disjunctive goal"
        raise Refused(f"ForbidIterative cannot take {feature if task.axioms else 'conditional effects'}.")
    if holds(task.goal, initial_state(task)):
        return [np.empty(0, np.int64)]
    with processes.private_folder() as folder:
        SasWriter(task, watch).write(unchanged(task), folder / "task.sas")
        code, output = processes.run([sys.executable, "-m", __name__], folder, watch)
        listed = json.loads((folder / "results.json").read_text())["plans"] if code == 0 else []
    if len(listed) >= MAX_PLANS:
        raise OutOfMemory(f"There are more than {MAX_PLANS:,} optimal plans.")
    if code or COMPLETE not in output:
        raise PlannerError(f"ForbidIterative ended without a complete list of plans (exit code {code}).")
    cheapest = min((plan["cost"] for plan in listed), default=0)
    return [np.array(plan["actions"], np.int64) for plan in listed if plan["cost"] == cheapest]


def _run_here() -> None:
    work = Path("work").absolute()
    work.mkdir()
    logging.basicConfig(level=logging.INFO)
    vars(importlib.import_module("forbiditerative.copy_plans"))["create_local_folder"] = lambda _: str(work)
    # It would strip the actions' names between rounds, and then not find them in its own rewritten task.
    planner = importlib.import_module("forbiditerative.iterative.planners").TopQualityViaTopKPlanner
    planner.cleanup_plans = lambda *_: None
    sys.argv[1:] = [
        *("--planner", MODE, "--sas-file", str(Path("task.sas").absolute()), "--quality-bound", "1.0"),
        *("--number-of-plans", str(MAX_PLANS), "--upper-bound-on-number-of-plans", str(MAX_PLANS)),
        *("--symmetries", "--use-local-folder", "--suppress-planners-output", "--plans-as-json"),
    ]
    runpy.run_module("forbiditerative.plan", run_name="__main__", alter_sys=True)


if __name__ == "__main__":
    _run_here()
