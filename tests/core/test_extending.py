"""A new metric or domain takes one module and one registration, as docs/architecture.md says."""

import json
from dataclasses import dataclass
from types import SimpleNamespace

import numpy as np
import pytest

from planning_core import Navigation, pareto_front, solve, to_json
from planning_core.files.stored.scenario import KINDS
from planning_core.methods.catalog import METRICS, Metric
from planning_core.methods.search.sweep import sweep
from planning_core.model.compiled import Compiled, Family, without_level
from planning_core.model.task import Moves, Task, Variable, window
from tests.support import opened, points


class UnderALimit:
    """The one region that the highest level needs."""

    def examine(self, oracle, limit, ceiling):
        top = int(np.searchsorted(oracle.task.levels, limit, side="right")) - 1
        return oracle.ask(window(0, top), ceiling=ceiling).floor, [self]


def pay_for_each_rise(task, weights):
    peak, ranks = len(task.variables), range(len(task.levels))
    families = [
        Family("rise", task.by_rank[now], ((peak, old),), ((peak, new),), (new - old) * weights.omega)
        for old in ranks
        for now in ranks
        for new in [max(old, now)]
    ]
    variables = [Variable("peak", list(map(str, ranks)))]
    return Compiled(task, variables, (0,), task.goal, [without_level(task), *families], weights.scale)


PEAK = Metric(
    "peak",
    "Peak",
    "P",
    "the highest level",
    lambda levels: max(levels, default=0),
    SimpleNamespace(
        everything=lambda oracle: UnderALimit(),
        steadiest=lambda oracle: sweep(oracle, UnderALimit()),
        planner_runs=lambda task: len(task.levels),
    ),
    SimpleNamespace(
        ranks=lambda task: len(task.levels),
        size=lambda task: len(task.cost) * len(task.levels),
        build=pay_for_each_rise,
    ),
)


@dataclass(frozen=True)
class Stairs:
    """Climb one step at a time for 2, or two at a time for 3."""

    steps: int
    notes: tuple = ()

    def make_task(self, metric, watch):
        source, stride = np.array([(at, by) for by in (1, 2) for at in range(self.steps - by + 1)]).T
        moves = Moves(source, source + stride, lambda index: f"climb {stride[index]}")
        height = Variable("height", list(map(str, range(self.steps + 1))))
        return Task([height], (0,), ((0, self.steps),), moves, stride + 1, stride + 1)


def test_a_fourth_metric(monkeypatch):
    monkeypatch.setitem(METRICS, "peak", PEAK)
    city = Navigation([[1, 5, 1], [3, 3, 3]], (0, 0), (0, 2))
    assert points(pareto_front(city, "peak")) == [(6, 5), (10, 3)]
    assert points(solve(city, "peak", order="uniformity", method="weighted")) == [(10, 3)]


@pytest.mark.parametrize("engine", ["graph", "pyperplan"])
def test_a_third_domain(engine, monkeypatch):
    monkeypatch.setitem(KINDS, "stairs", Stairs)
    stored = to_json(Stairs(5))
    assert json.loads(stored) == {"version": 1, "kind": "stairs", "steps": 5}
    assert points(pareto_front(opened(stored, "stairs.json"), engine=engine)) == [(8, 1), (10, 0)]
