"""Solve a scenario: build its task, pick an engine, run a method, and report what is proven."""

from collections.abc import Callable
from functools import partial
from typing import Protocol

from . import engines
from .methods import front
from .methods.catalog import METHODS, ORDERS, Metric, metric_named
from .methods.search.ledger import Found, Ledger
from .methods.search.oracle import Oracle, Unsolvable
from .methods.weighted import weighted_end
from .model.answer import Answer, Plan, Step
from .model.errors import LimitReached, one_of
from .model.metrics import MetricTraits
from .model.task import NO_LEVEL, Moves, Picks, Task, in_units
from .runtime.watch import MEMORY_LIMIT, TIME_LIMIT, Listener, Watch

__all__ = ["Scenario", "build_task", "pareto_front", "plain_plan", "solve"]


class Domain(Protocol):
    """Anything that makes a task. A new domain needs nothing more in order to be solved."""

    def make_task(self, metric: MetricTraits, watch: Watch) -> Task: ...


class _FirstReleaseDomain(Protocol):
    def _task(self, metric: Metric, watch: Watch) -> Task: ...


Scenario = Domain | _FirstReleaseDomain


def pareto_front(
    scenario: Scenario,
    metric: str = "range",
    *,
    engine: str = "auto",
    time_limit: float = TIME_LIMIT,
    memory_limit: float = MEMORY_LIMIT,
    ignore_zero_cost: bool = False,
    on_progress: Listener | None = None,
) -> Answer:
    """Every Pareto-optimal pair of cost and dispersion, with one plan each, cheapest first.

    `on_progress` is called about twenty times a second; an exception from it cancels the solve.

    >>> from planning_core import Savings
    >>> answer = pareto_front(Savings(target=300, step=100, spare=[400, 200]))
    >>> [(plan.cost, plan.dispersion) for plan in answer.plans]
    [(50, 100), (125, 0)]
    """
    watch = Watch(time_limit, memory_limit, on_progress)
    return _answer(scenario, metric_named(metric), engine, watch, ignore_zero_cost, None, "bounded")


def solve(
    scenario: Scenario,
    metric: str = "range",
    *,
    order: str = "cost",
    method: str = "bounded",
    engine: str = "auto",
    time_limit: float = TIME_LIMIT,
    memory_limit: float = MEMORY_LIMIT,
    ignore_zero_cost: bool = False,
    on_progress: Listener | None = None,
) -> Answer:
    """One end of the front: the plan that is best in `order` first, and in the other objective second."""
    watch = Watch(time_limit, memory_limit, on_progress)
    order, method = one_of("order", order, ORDERS), one_of("method", method, METHODS)
    return _answer(scenario, metric_named(metric), engine, watch, ignore_zero_cost, order, method)


def plain_plan(
    scenario: Scenario,
    metric: str,
    *,
    engine: str,
    time_limit: float,
    memory_limit: float,
    ignore_zero_cost: bool,
    on_progress: Listener | None = None,
) -> Answer:
    """What an ordinary cost-optimal planner returns. It is the cheapest, and need not be on the front."""
    watch = Watch(time_limit, memory_limit, on_progress)
    return _answer(scenario, metric_named(metric), engine, watch, ignore_zero_cost, "cost", "plain")


def build_task(scenario: Scenario, metric: Metric, watch: Watch, ignore_zero_cost: bool = False) -> Task:
    # The older name comes first: a subclass of one of our scenarios may override only that.
    make = scenario._task if hasattr(scenario, "_task") else scenario.make_task
    task = make(metric, watch)
    return task.ignoring_zero_cost() if ignore_zero_cost else task


def _method(method: str, order: str | None) -> Callable[[Oracle, Metric], object]:
    if order is None:
        return front.whole_front
    if method == "plain":
        return lambda oracle, metric: oracle.cheapest()
    if method == "weighted":
        return partial(weighted_end, order=order)
    return front.cheapest_end if order == "cost" else front.steadiest_end


def _answer(
    scenario: Scenario,
    metric: Metric,
    engine: str,
    watch: Watch,
    ignore_zero_cost: bool,
    order: str | None,
    method: str,
) -> Answer:
    one_of("engine", engine, engines.CHOICES)
    try:
        task = build_task(scenario, metric, watch, ignore_zero_cost)
    except LimitReached as limit:
        engine = "fast-downward" if engine == "auto" else engine
        return Answer(limit.status, metric.name, engine, watch.elapsed, (str(limit),), ())

    notes, status = task.notes, "optimal"
    if engine == "auto" and isinstance(task.actions, Picks):
        engine = "graph"
    elif engine == "auto":
        runs = None if method == "weighted" else metric.search.planner_runs(task)
        engine, remarks = engines.automatic(task, runs)
        notes += remarks
    ledger = Ledger(task, metric.measure)
    oracle = Oracle(engines.load(engine)(task, watch), ledger, metric.polish if method == "bounded" else None)
    plans = _Plans(task, metric, ledger, order)
    watch.plans = plans.so_far
    try:
        _method(method, order)(oracle, metric)
    except Unsolvable:
        status, notes = "unsolvable", (*notes, task.why_no_plan)
    except LimitReached as limit:
        status, notes = limit.status, (*notes, str(limit))
    finally:
        watch.plans = tuple  # breaks a cycle that would keep the task in memory
    found = plans.so_far(finished=status == "optimal")
    if task.remarks and found:
        notes += task.remarks([plan.actions for plan in plans.chosen])
    return Answer(
        status, metric.name, oracle.engine.name, watch.elapsed, notes, found, oracle.engine.expanded
    )


class _Plans:
    """The ledger's plans in the user's units: the whole front, or the end that `order` asks for."""

    def __init__(self, task: Task, metric: Metric, ledger: Ledger, order: str | None) -> None:
        self._task, self._ledger, self._order = task, ledger, order
        self._unit = task.level_unit if metric.in_level_units else 1
        self._steps: dict[Found, tuple[Step, ...]] = {}

    @property
    def chosen(self) -> list[Found]:
        known = self._ledger.front
        return {None: known, "cost": known[:1], "uniformity": known[-1:]}[self._order]

    def so_far(self, finished: bool = False) -> tuple[Plan, ...]:
        ledger, chosen = self._ledger, self.chosen
        self._steps = {found: self._steps.get(found) or self._spell_out(found) for found in chosen}
        return tuple(
            Plan(
                in_units(found.cost, self._task.cost_unit),
                in_units(found.dispersion, self._unit),
                finished or (self._order is None and ledger.is_proven(found)),
                steps,
            )
            for found, steps in self._steps.items()
        )

    def _spell_out(self, found: Found) -> tuple[Step, ...]:
        task, actions = self._task, found.actions
        name = task.actions.name if isinstance(task.actions, Moves) else lambda i: task.actions[i].name
        rows = zip(actions.tolist(), task.cost[actions].tolist(), task.level[actions].tolist(), strict=True)
        return tuple(
            Step(
                name(index),
                in_units(cost, task.cost_unit),
                None if level == NO_LEVEL else in_units(level, task.level_unit),
            )
            for index, cost, level in rows
        )
