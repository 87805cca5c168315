"""One configuration on one task, from the text of its files to a record."""

import math
from dataclasses import replace
from statistics import pstdev
from typing import NamedTuple

from .. import engines
from ..api import build_task
from ..engines.external_planner import Planner
from ..engines.fast_downward import FastDownward
from ..engines.protocol import Engine
from ..engines.symk import WithSymK
from ..files.loading import read
from ..files.raw.text import File
from ..files.stored.scenario import AnyScenario
from ..methods import front, weighted
from ..methods.catalog import METRICS, Metric
from ..methods.search.ledger import Found, Ledger
from ..methods.search.oracle import Oracle, Unsolvable
from ..model.errors import InputError, LimitReached, PlannerError
from ..model.task import Task, in_units
from ..runtime.watch import Watch
from .configs import BENCH_METRICS, ENUMERATE, PLAIN, PLAIN_SWITCHING, Config
from .forbid_iterative import optimal_plans
from .results_file import STDEV, Record, Settings


class Trial(NamedTuple):
    suite: str
    domain: str
    task: str
    contents: AnyScenario | tuple[File, File]
    config: Config
    settings: Settings

    def record(self, outcome: str, seconds: float, message: str = "") -> Record:
        return Record(
            self.suite, self.domain, self.task, self.config.name, outcome, round(seconds, 3), message
        )


def run_trial(trial: Trial) -> Record:
    """Whatever happens, the record says what."""
    config, settings = trial.config, trial.settings
    # The baselines have no metric; enumeration must see the detours that Delta can use.
    metric = METRICS[config.metric or ("delta" if config.method == ENUMERATE else "range")]
    engines.load("graph")  # starting Python is not the task's time
    watch, task, engine = Watch(settings.time_limit, settings.memory_limit), None, None
    try:
        scenario = read(trial.contents) if isinstance(trial.contents, tuple) else trial.contents
        task = build_task(scenario, metric, watch)
        polish = metric.polish if config.method in ("bounded", "symk", "auto") else None
        engine = _engine(task, trial, metric, watch)
        oracle = Oracle(engine, Ledger(task, metric.measure), polish)
        plans, proven = _solve(oracle, config, metric)
        watch.check()
        record = _measured(trial.record("solved", watch.elapsed), task, plans)
        record = replace(record, proven=proven or _confirmed(oracle, metric, config.order, settings))
    except Unsolvable:
        record = trial.record("unsolvable", watch.elapsed, "The task has no plan.")
    except LimitReached as limit:
        record = trial.record(limit.status, watch.elapsed, str(limit))
    except InputError as error:
        record = trial.record("refused", watch.elapsed, str(error))
    except PlannerError as error:
        record = trial.record("crashed", watch.elapsed, str(error))
    if task is not None and config.method == PLAIN:
        record = replace(
            record, action_costs=[in_units(c, task.cost_unit) for c in sorted(set(task.cost.tolist()))]
        )
    if _switches(config, trial.suite):
        longest = engine.longest_question if isinstance(engine, Planner) else 0
        record = replace(record, longest_question=math.ceil(longest * 100) / 100)
    return record


def _switches(config: Config, suite: str) -> bool:
    return suite == "pddl" and (
        config.method in ("bounded", PLAIN_SWITCHING) or config.without_symk is not None
    )


def _engine(task: Task, trial: Trial, metric: Metric, watch: Watch) -> Engine:
    config = trial.config
    if config.method == "auto":
        return engines.load(engines.automatic(task, metric.search.planner_runs(task))[0])(task, watch)
    if config.without_symk and not task.is_graph:
        return WithSymK(task, watch)
    return FastDownward(task, watch, only=None if _switches(config, trial.suite) else "lmcut")


def _solve(oracle: Oracle, config: Config, metric: Metric) -> tuple[list[Found], bool]:
    """The plans, and whether they are proven without a further question."""
    ledger = oracle.ledger
    if config.is_plain:
        return [oracle.cheapest()], True
    if config.method == ENUMERATE:
        plans = [ledger.enter(actions) for actions in optimal_plans(oracle.task, oracle.watch)]
        if not plans:
            raise Unsolvable
        return plans, True
    if config.method == "weighted":
        certain = weighted.solve_compiled(oracle, metric, config.order)
        return ledger.front, certain
    if config.order == "cost":
        front.cheapest_end(oracle, metric)
        return ledger.front[:1], True
    front.steadiest_end(oracle, metric)
    return ledger.front[-1:], True


def _confirmed(oracle: Oracle, metric: Metric, order: str, settings: Settings) -> bool:
    """The weighted method's confirming question, on a clock of its own."""
    watch = Watch(settings.time_limit, settings.memory_limit)
    try:
        weighted.confirm(Oracle(FastDownward(oracle.task, watch), oracle.ledger), metric, order)
    except LimitReached:
        return False
    return True


def _measured(record: Record, task: Task, plans: list[Found]) -> Record:
    sequences = {tuple(in_units(level, task.level_unit) for level in plan.sequence) for plan in plans}
    dispersion = {name: min(map(METRICS[name].of, sequences)) for name in BENCH_METRICS}
    dispersion[STDEV] = round(min(pstdev(bag or [0]) for bag in {tuple(sorted(s)) for s in sequences}), 4)
    return replace(record, cost=in_units(plans[0].cost, task.cost_unit), dispersion=dispersion)
