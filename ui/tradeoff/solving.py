"""Ask the core for what a workspace shows."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from planning_core import Answer, pareto_front, solve
from planning_core.api import plain_plan
from planning_core.methods import METRICS
from planning_core.runtime import Listener, Watch

from .. import colours
from ..session import solves
from ..session.solves import Outcome
from ..session.workspace import Workspace
from .choice import Choice, Option, choose
from .words import Words

MEMORY_LIMIT = 2048  # megabytes for each planner of a server that many may share
MARKS = {
    "plain": ("Plain planner", colours.NEUTRAL, "x-thin-open"),
    "cost": ("Paper, cost first", "#c2571a", "diamond-open"),
    "uniformity": ("Paper, uniformity first", "#7048d6", "square-open"),
}


@dataclass(frozen=True)
class Solution:
    front: Outcome[Answer]
    marks: dict[str, Outcome[Answer]]
    choice: Choice | None  # None until there is a plan


def solution(work: Workspace[Any], words: Words) -> Solution:
    front = front_of(work, work.metric)
    marks = {name: _mark(work, name) for name in (["plain", *work.marks] if work.marks else [])}
    options = [
        Option(f"mark-{name}", MARKS[name][0], MARKS[name][1], outcome.plans[0], MARKS[name][2])
        for name, outcome in marks.items()
        if outcome.plans and is_complete(outcome)
    ]
    if not front.plans:
        return Solution(front, marks, None)
    wanted = work.plan, work.compare
    return Solution(
        front, marks, choose(METRICS[work.metric], words, front.plans, is_complete(front), wanted, options)
    )


def is_complete(outcome: Outcome[Answer]) -> bool:
    return outcome.result is not None and outcome.result.status == "optimal"


def front_of(work: Workspace[Any], metric: str) -> Outcome[Answer]:
    scenario, settings = work.scenario, _settings(work)
    return _ask(
        work, metric, "front", lambda tell: pareto_front(scenario, metric, on_progress=tell, **settings)
    )


def _mark(work: Workspace[Any], name: str) -> Outcome[Answer]:
    scenario, metric, settings = work.scenario, work.metric, _settings(work)

    def run(tell: Listener) -> Answer:
        if name != "plain":
            return solve(scenario, metric, order=name, method="weighted", on_progress=tell, **settings)
        watch = Watch(settings["time_limit"], MEMORY_LIMIT, tell)
        return plain_plan(scenario, metric, settings["engine"], watch, settings["ignore_zero_cost"])

    return _ask(work, metric, name, run)


def _settings(work: Workspace[Any]) -> dict[str, Any]:
    chosen = {name: getattr(work, name) for name in ("engine", "time_limit", "ignore_zero_cost")}
    return {**chosen, "memory_limit": MEMORY_LIMIT}


def _ask(work: Workspace[Any], metric: str, what: str, run: Callable[[Listener], Answer]) -> Outcome[Answer]:
    key = work.fingerprint, metric, what, *_settings(work).values()
    return solves.answer(f"{what}-{metric}", key, run)
