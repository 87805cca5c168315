"""Ask the core for what a workspace shows."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from planning_core import Answer, Navigation, Pddl, pareto_front, solve
from planning_core.api import plain_plan
from planning_core.engines import find_binary
from planning_core.methods import METRICS
from planning_core.reports import colours
from planning_core.reports.choice import Choice, Option, choose
from planning_core.reports.wording import Words
from planning_core.runtime import Listener

from ..session import dispatch, session_jobs
from ..session.session_jobs import Outcome
from ..session.workspace import Workspace

LARGE_GRID = 60_000  # cells; certainly heavy
METHODS: dict[str, Callable[..., Answer]] = {"front": pareto_front, "plain": plain_plan}
MARKS = {
    "plain": ("Plain planner", colours.NEUTRAL),
    "cost": ("Paper, cost first", "#c2571a"),
    "uniformity": ("Paper, uniformity first", "#7048d6"),
}


@dataclass(frozen=True)
class Solution:
    front: Outcome[Answer]
    marks: dict[str, Outcome[Answer]]
    choice: Choice | None  # None until there is a plan


def solution(work: Workspace[Any], words: Words) -> Solution:
    front = front_of(work, work.metric)
    marks = {name: _ask(work, work.metric, name) for name in (["plain", *work.marks] if work.marks else [])}
    options = [
        Option(f"mark-{name}", *MARKS[name], outcome.plans[0])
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
    return _ask(work, metric, "front")


def is_large(scenario: object) -> bool:
    return isinstance(scenario, Navigation) and len(scenario.grid) * len(scenario.grid[0]) > LARGE_GRID


def _ask(work: Workspace[Any], metric: str, what: str) -> Outcome[Answer]:
    scenario, engine, seconds, memo = work.scenario, work.engine, work.time_limit, work.memo
    settings: dict[str, Any] = {
        "engine": engine,
        "time_limit": seconds,
        "ignore_zero_cost": work.ignore_zero_cost,
    }
    method = METHODS.get(what) or partial(solve, order=what, method="weighted")
    call = partial(method, scenario, metric, memory_limit=dispatch.MEMORY_LIMIT, **settings)
    heavy = f"heavy {what} {metric} {engine}"  # remembered, so that the next edit does not try here again

    def place(tell: Listener) -> Answer:
        if _is_planners_work(scenario, engine):
            return call(on_progress=tell)
        found = None if memo.get(heavy) or is_large(scenario) else dispatch.here_if_light(call, tell)
        if found is None:
            found = dispatch.apart(call, tell, seconds, Answer("timeout", metric, engine, 0, (), ()))
            memo[heavy] = found.seconds > dispatch.LIGHT
        return found

    return session_jobs.answer(
        f"{what}-{metric}", (work.fingerprint, metric, what, *settings.values()), place
    )


def _is_planners_work(scenario: object, engine: str) -> bool:
    """PDDL is grounded and searched by processes of their own already."""
    return isinstance(scenario, Pddl) and engine not in ("graph", "pyperplan") and find_binary() is not None
