"""The paper's second baseline: list all optimal plans with ForbidIterative, to pick the steadiest.

ForbidIterative is run as a library, in a worker process, so that it can be patched. By itself it works
in its own installation or in a fixed folder, and only its log tells a finished list from a failure.
"""

import importlib.util
import io
import json
import logging
import runpy
import sys
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from ..interchange.sas_out import SasWriter
from ..model.compiled import unchanged
from ..model.errors import OutOfMemory, PlannerError, Refused
from ..model.replay import holds, initial_state
from ..model.task import Ints, Task
from ..runtime import processes
from ..runtime.watch import Watch
from ..runtime.worker import WorkerCrashed, call_in_worker

MAX_PLANS = 100_000  # as in the paper
MODE = "topq_via_topk"  # the "unordered" modes leave out reorderings, which Delta needs
COMPLETE = "proved that there are no more plans"  # in ForbidIterative's log


def is_installed() -> bool:
    """Return whether the optional ForbidIterative package can be imported."""
    return importlib.util.find_spec("forbiditerative") is not None


def optimal_plans(task: Task, watch: Watch) -> list[Ints]:
    """Return the actions of every cheapest plan. The list is empty if the task has no plan."""
    if task.axioms:
        raise Refused(
            "ForbidIterative cannot take axioms, from derived predicates, quantifiers or a disjunctive goal."
        )
    if task.has_conditional_effects:
        raise Refused("ForbidIterative cannot take conditional effects.")
    if holds(task.goal, initial_state(task)):
        return [np.empty(0, np.int64)]
    with processes.private_folder() as folder:
        sas_file = folder / "task.sas"
        SasWriter(task, watch).write(unchanged(task), sas_file)
        try:
            plans = call_in_worker(partial(_list_plans, sas_file), watch)
        except WorkerCrashed as crash:
            raise _incomplete_list(crash.code) from None
    cheapest = min((plan["cost"] for plan in plans), default=0)
    return [np.array(plan["actions"], np.int64) for plan in plans if plan["cost"] == cheapest]


def _incomplete_list(exit_code: int | None) -> PlannerError:
    return PlannerError(f"ForbidIterative ended without a complete list of plans (exit code {exit_code}).")


def _list_plans(sas_file: Path) -> list[dict[str, Any]]:
    """Run ForbidIterative in the working directory, and return the plans from its results file.

    This changes global state, so it is only for a worker process.
    """
    log = io.StringIO()
    logging.basicConfig(level=logging.INFO, stream=log)
    _patch_forbid_iterative()
    sys.argv[1:] = [
        f"--planner={MODE}",
        f"--sas-file={sas_file}",
        "--quality-bound=1.0",
        f"--number-of-plans={MAX_PLANS}",
        f"--upper-bound-on-number-of-plans={MAX_PLANS}",
        "--symmetries",
        "--use-local-folder",
        "--suppress-planners-output",
        "--plans-as-json",
    ]
    runpy.run_module("forbiditerative.plan", run_name="__main__", alter_sys=True)

    plans = json.loads(Path("results.json").read_text())["plans"]
    if len(plans) >= MAX_PLANS:
        raise OutOfMemory(f"There are more than {MAX_PLANS:,} optimal plans.")
    if COMPLETE not in log.getvalue():
        raise _incomplete_list(0)
    return plans


def _patch_forbid_iterative() -> None:
    # Its own choice of folder would be shared by all runs.
    work_folder = Path("work").absolute()
    work_folder.mkdir()
    copy_plans: Any = importlib.import_module("forbiditerative.copy_plans")
    copy_plans.create_local_folder = lambda _: str(work_folder)
    # It would strip the actions' names between rounds, and then not find them in its own rewritten task.
    planner = importlib.import_module("forbiditerative.iterative.planners").TopQualityViaTopKPlanner
    planner.cleanup_plans = lambda *_: None
